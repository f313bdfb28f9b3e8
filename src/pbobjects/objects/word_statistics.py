"""The statistics of any word of integers. Positions count from 1."""

from bisect import bisect_left
from itertools import count, pairwise
from math import comb
from operator import eq, gt, lt, sub

from pbobjects.core.element import Element
from pbobjects.core.statistic import statistic
from pbobjects.engines.arc_graph import crossings_at, displacement_at, inversions_at, zeros_at
from pbobjects.engines.run_graph import Run
from pbobjects.objects import patterns, words
from pbobjects.objects.shortcuts import on_arcs, on_batches, on_pipes, on_run_counts, on_runs


def position(x: Element, letter: int) -> int:
    """Return the position of a letter, or 0 if the word lacks it."""
    return int(x._data.index(letter) + 1) if letter in x._data else 0


def _descents_in(_: object, run: Run) -> int:
    """Count a run's descents: each letter of a high run is one, unless it ends the word."""
    return 0 if run.is_low else run.length - run.is_last


def _major_index_in(_: object, run: Run) -> int:
    falls = _descents_in(_, run)
    return falls * (run.lows_before + run.highs_before) + falls * (falls + 1) // 2


@on_batches(lambda stack: stack.sum(stack.falls))
@on_runs(_descents_in)
@on_run_counts(lambda _, counts: counts.k - (counts.last == "high"))
@statistic("word")
def descents(x: Element) -> int:
    """The number of positions i with x(i) > x(i + 1)."""
    return sum(map(gt, x._data, x._data[1:]))


@on_batches(lambda stack: stack.sum(~stack.falls))
@on_runs(lambda _, run: run.length - run.is_last if run.is_low else 0)
@on_run_counts(lambda _, counts: counts.n - (counts.last == "low"))
@statistic("word")
def ascents(x: Element) -> int:
    """The number of positions i with x(i) < x(i + 1)."""
    return sum(map(lt, x._data, x._data[1:]))


@on_batches(lambda stack: stack.inversions())
@on_arcs(inversions_at, slope=1)
@on_pipes(zeros_at, slope=1)
@statistic("word")
def inversions(x: Element) -> int:
    """The number of pairs i < j with x(i) > x(j)."""
    return words.count_inversions(x._data)


@on_batches(lambda stack: stack.falls @ stack.positions[:-1])
@on_runs(_major_index_in)
@statistic("word")
def major_index(x: Element) -> int:
    """The sum of the positions i with x(i) > x(i + 1)."""
    return sum(i for i, (a, b) in enumerate(pairwise(x._data), 1) if a > b)


@on_batches(lambda stack: stack.sum(stack.array > stack.positions))
@on_arcs(lambda _, move: move.name in ("open", "swap"))
@statistic("word")
def excedances(x: Element) -> int:
    """The number of positions i with x(i) > i."""
    return sum(map(gt, x._data, count(1)))


@on_batches(lambda stack: stack.sum(stack.array == stack.positions))
@on_arcs(lambda _, move: move.name == "fix")
@statistic("word")
def fixed_points(x: Element) -> int:
    """The number of positions i with x(i) = i."""
    return sum(map(eq, x._data, count(1)))


@on_batches(lambda stack: stack.cycles())
@statistic(words.WordElement)
def cycles(x: words.WordElement) -> int:
    """The number of cycles, fixed points included."""
    return len(x.cycles())


@on_batches(lambda stack: stack.crossings())
@on_arcs(crossings_at, slope=-1)
@statistic(words.WordElement)
def crossings(x: words.WordElement) -> int:
    """The number of pairs i < j with j ≤ x(i) < x(j), or with x(i) < x(j) < i."""
    # The arcs below are those above of the inverse, except that they may not touch.
    total = 0
    for word, reach in (x._data, 0), (words.inverse_word(x._data), 1):
        arcs = {start: end for start, end in enumerate(word, 1) if end > start}
        ends = sorted(arcs.values())
        nested = words.count_inversions(list(arcs.values()))
        apart = sum(bisect_left(ends, start + reach) for start in arcs)
        total += comb(len(arcs), 2) - nested - apart
    return total


@on_batches(lambda stack: stack.records(1))
@statistic("word")
def records(x: Element) -> int:
    """The number of letters that are greater than all to their left."""
    return len(words.records(x._data))


@on_batches(lambda stack: stack.records(-1))
@statistic("word")
def right_to_left_minima(x: Element) -> int:
    """The number of letters that are less than all to their right."""
    return len(words.right_to_left_minima(x._data))


@on_batches(lambda stack: stack.sum(stack.falls) + min(1, len(stack.positions)))
@statistic("word")
def increasing_runs(x: Element) -> int:
    """The number of maximal stretches without a descent."""
    return descents(x) + 1 if x._data else 0


@on_batches(lambda stack: stack.sum(~stack.falls[:, :-1] & stack.falls[:, 1:]))
@statistic("word")
def peaks(x: Element) -> int:
    """The number of positions i with x(i − 1) < x(i) > x(i + 1)."""
    return sum(a < b > c for a, b, c in zip(x._data, x._data[1:], x._data[2:], strict=False))


@on_batches(lambda stack: stack.longest_increasing())
@statistic("word")
def longest_increasing(x: Element) -> int:
    """The length of a longest increasing subsequence."""
    return patterns.longest_increasing(x._data)


@on_batches(lambda stack: stack.sum(abs(stack.array - stack.positions)))
@on_arcs(displacement_at)
@statistic("word")
def displacement(x: Element) -> int:
    """The sum of |x(i) − i|."""
    return sum(map(abs, map(sub, x._data, count(1))))


@on_batches(lambda stack: stack.sum(stack.array[:, :1]))
@statistic("word")
def first_letter(x: Element) -> int:
    """x(1), or 0 for the empty word."""
    return int(x._data[0]) if x._data else 0


@on_batches(lambda stack: stack.sum(stack.array[:, -1:]))
@statistic("word")
def last_letter(x: Element) -> int:
    """The letter at the last position, or 0 for the empty word."""
    return int(x._data[-1]) if x._data else 0


@on_batches(lambda stack: stack.position_of(1))
@statistic("word")
def position_of_1(x: Element) -> int:
    """The position of the letter 1, or 0 if there is none."""
    return position(x, 1)
