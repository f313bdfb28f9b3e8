"""The catalogue of statistics, and the questions that it can answer."""

from pbobjects.core.statistic import of, register
from pbobjects.statistics.compare import Match, carried, identify
from pbobjects.statistics.distribution import Distribution
from pbobjects.statistics.estimate import Estimate
from pbobjects.statistics.search import Obstruction, find_bijection

__all__ = [
    "Distribution",
    "Estimate",
    "Match",
    "Obstruction",
    "carried",
    "find_bijection",
    "identify",
    "of",
    "register",
]
