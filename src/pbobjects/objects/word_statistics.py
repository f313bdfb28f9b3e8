"""The statistics of any word of integers. Positions count from 1."""

from itertools import count, pairwise
from operator import eq, gt, lt, sub

from pbobjects.core.element import Element
from pbobjects.core.statistic import statistic
from pbobjects.objects import patterns, words


def position(x: Element, letter: int) -> int:
    return int(x._data.index(letter) + 1) if letter in x._data else 0


@statistic("word")
def descents(x: Element) -> int:
    """The number of positions i with x(i) > x(i + 1)."""
    return sum(map(gt, x._data, x._data[1:]))


@statistic("word")
def ascents(x: Element) -> int:
    """The number of positions i with x(i) < x(i + 1)."""
    return sum(map(lt, x._data, x._data[1:]))


@statistic("word")
def inversions(x: Element) -> int:
    """The number of pairs i < j with x(i) > x(j)."""
    return words.count_inversions(x._data)


@statistic("word")
def major_index(x: Element) -> int:
    """The sum of the positions i with x(i) > x(i + 1)."""
    return sum(i for i, (a, b) in enumerate(pairwise(x._data), 1) if a > b)


@statistic("word")
def excedances(x: Element) -> int:
    """The number of positions i with x(i) > i."""
    return sum(map(gt, x._data, count(1)))


@statistic("word")
def fixed_points(x: Element) -> int:
    """The number of positions i with x(i) = i."""
    return sum(map(eq, x._data, count(1)))


@statistic(words.WordElement)
def cycles(x: words.WordElement) -> int:
    """The number of cycles, fixed points included."""
    return len(x.cycles())


@statistic("word")
def records(x: Element) -> int:
    """The number of letters that are greater than all to their left."""
    return len(words.records(x._data))


@statistic("word")
def right_to_left_minima(x: Element) -> int:
    """The number of letters that are less than all to their right."""
    return len(words.right_to_left_minima(x._data))


@statistic("word")
def increasing_runs(x: Element) -> int:
    """The number of maximal stretches without a descent."""
    return descents(x) + 1 if x._data else 0


@statistic("word")
def peaks(x: Element) -> int:
    """The number of positions i with x(i − 1) < x(i) > x(i + 1)."""
    return sum(a < b > c for a, b, c in zip(x._data, x._data[1:], x._data[2:], strict=False))


@statistic("word")
def longest_increasing(x: Element) -> int:
    """The length of a longest increasing subsequence."""
    return patterns.longest_increasing(x._data)


@statistic("word")
def displacement(x: Element) -> int:
    """The sum of |x(i) − i|."""
    return sum(map(abs, map(sub, x._data, count(1))))


@statistic("word")
def first_letter(x: Element) -> int:
    """x(1), or 0 for the empty word."""
    return int(x._data[0]) if x._data else 0


@statistic("word")
def last_letter(x: Element) -> int:
    """The letter at the last position, or 0 for the empty word."""
    return int(x._data[-1]) if x._data else 0


@statistic("word")
def position_of_1(x: Element) -> int:
    """The position of the letter 1, or 0 if there is none."""
    return position(x, 1)
