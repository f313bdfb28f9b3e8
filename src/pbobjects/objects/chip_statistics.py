"""The statistics of chip configurations."""

from pbobjects.core.statistic import statistic
from pbobjects.objects.configuration import Chips, MarkedConfiguration
from pbobjects.objects.shortcuts import on_batches
from pbobjects.objects.word_statistics import inversions


@on_batches(lambda x: x.pair.min(axis=1))
@statistic(Chips)
def smaller_chip(x: Chips) -> int:
    """The smaller of the two chips on site p."""
    return min(x.pair)


@on_batches(lambda x: x.pair.max(axis=1))
@statistic(Chips)
def greater_chip(x: Chips) -> int:
    """The greater of the two chips on site p."""
    return max(x.pair)


@statistic(Chips)
def result_inversions(x: Chips) -> int:
    """The number of inversions of the permutation that it topples to."""
    return inversions(x.topple())


@on_batches(lambda x: x.pair[:, 1])
@statistic(MarkedConfiguration)
def marked_chip(x: MarkedConfiguration) -> int:
    """The chip with the mark."""
    return x.marked_chip


@on_batches(lambda x: x.pair[:, 0])
@statistic(MarkedConfiguration)
def unmarked_chip(x: MarkedConfiguration) -> int:
    """The other chip on site p."""
    return x.pair[0]
