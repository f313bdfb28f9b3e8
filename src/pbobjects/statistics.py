"""The catalogue of statistics, and the questions that it can answer."""

from pbobjects.tools.statistics.compare import Match, carried, identify
from pbobjects.tools.statistics.distribution import Distribution
from pbobjects.tools.statistics.registry import of, register
from pbobjects.tools.statistics.search import Obstruction, find_bijection

__all__ = [
    "Distribution",
    "Match",
    "Obstruction",
    "carried",
    "find_bijection",
    "identify",
    "of",
    "register",
]
