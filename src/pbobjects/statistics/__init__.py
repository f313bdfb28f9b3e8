"""The catalogue of statistics, and the questions that it can answer."""

from pbobjects.core.statistic import of, register
from pbobjects.statistics.compare import Match, carried, identify
from pbobjects.statistics.distribution import Distribution
from pbobjects.statistics.dynamics import homomesies, sievings
from pbobjects.statistics.naming_maps import identify_map
from pbobjects.statistics.search import Obstruction, all_bijections, find_bijection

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
