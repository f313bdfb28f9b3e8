"""The catalogue of statistics, and the questions that it can answer."""

from pbobjects.core.statistic import of, register
from pbobjects.discovery.compare import Match, carried, identify
from pbobjects.discovery.dynamics import homomesies, sievings
from pbobjects.discovery.naming_maps import identify_map
from pbobjects.discovery.search import Obstruction, all_bijections, find_bijection
from pbobjects.questions.distribution import Distribution

__all__ = [
    "Distribution",
    "Match",
    "Obstruction",
    "all_bijections",
    "carried",
    "find_bijection",
    "homomesies",
    "identify",
    "identify_map",
    "of",
    "register",
    "sievings",
]
