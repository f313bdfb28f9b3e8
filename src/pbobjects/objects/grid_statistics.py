"""The statistics of any grid of 0 and 1."""

from collections.abc import Hashable, Sequence
from operator import eq

from pbobjects.core.diagram import column_heights, row_lengths
from pbobjects.core.element import ShapedElement
from pbobjects.core.statistic import statistic
from pbobjects.engines.arc_graph import fixes_column, fixes_row, ones_at
from pbobjects.objects.grids import columns_of
from pbobjects.objects.levels import LevelElement, sums_of
from pbobjects.objects.shortcuts import on_batches, on_pipes, on_pivots, on_run_counts, on_runs


def _row_sums(x: ShapedElement) -> list[int]:
    return sums_of(*x._data)[0] if isinstance(x, LevelElement) else list(map(sum, x._data))


def _column_sums(x: ShapedElement) -> list[int]:
    return sums_of(*x._data)[1] if isinstance(x, LevelElement) else list(map(sum, columns_of(x)))


def _lines(x: ShapedElement) -> tuple[Sequence[Hashable], Sequence[Hashable]]:
    """Return the rows and the columns, or levels that are equal exactly when those are."""
    return x._data if isinstance(x, LevelElement) else (x._data, columns_of(x))


@on_batches(lambda stack: stack.array.sum(axis=(1, 2)))
@on_runs(lambda _, run: 0 if run.is_low else run.lows_before * run.length)
@on_pipes(ones_at, slope=-1)
@statistic("grid")
def ones(x: ShapedElement) -> int:
    """The number of entries that are 1."""
    return sum(_row_sums(x))


@on_batches(lambda stack: stack.constant_lines(axis=1, entry=0))
@on_runs(lambda _, run: run.length if run.is_low and run.is_last else 0)
@on_pipes(fixes_row)
@on_pivots(fixes_row)
@statistic("grid")
def zero_rows(x: ShapedElement) -> int:
    """The number of rows without a 1."""
    return _row_sums(x).count(0)


@on_batches(lambda stack: stack.constant_lines(axis=2, entry=0))
@on_runs(lambda _, run: run.length if not run.is_low and run.is_first else 0)
@on_pipes(fixes_column)
@on_pivots(fixes_column)
@statistic("grid")
def zero_columns(x: ShapedElement) -> int:
    """The number of columns without a 1."""
    return _column_sums(x).count(0)


@on_batches(lambda stack: stack.constant_lines(axis=1, entry=1), needs_rectangle=True)
@on_runs(lambda _, run: run.length if run.is_low and run.is_first else 0)
@statistic("grid")
def full_rows(x: ShapedElement) -> int:
    """The number of rows without a 0."""
    return sum(map(eq, _row_sums(x), row_lengths(x._shape)))


@on_batches(lambda stack: stack.constant_lines(axis=2, entry=1), needs_rectangle=True)
@on_runs(lambda _, run: run.length if not run.is_low and run.is_last else 0)
@statistic("grid")
def full_columns(x: ShapedElement) -> int:
    """The number of columns without a 0."""
    return sum(map(eq, _column_sums(x), column_heights(x._shape)))


@on_batches(lambda stack: stack.array[:, :1].sum(axis=(1, 2)))
@statistic("grid")
def first_row_sum(x: ShapedElement) -> int:
    """The number of ones in the top row, or 0 if there is none."""
    return sum(_row_sums(x)[:1])


@on_batches(lambda stack: stack.array[:, :, :1].sum(axis=(1, 2)))
@statistic("grid")
def first_column_sum(x: ShapedElement) -> int:
    """The number of ones in the leftmost column, or 0 if there is none."""
    return sum(_column_sums(x)[:1])


@on_batches(lambda stack: stack.distinct_lines(axis=1), needs_rectangle=True)
@on_runs(lambda _, run: run.is_low)
@on_run_counts(lambda _, counts: counts.lows)
@statistic("grid")
def distinct_rows(x: ShapedElement) -> int:
    """The number of different rows."""
    return len(set(_lines(x)[0]))


@on_batches(lambda stack: stack.distinct_lines(axis=2), needs_rectangle=True)
@on_runs(lambda _, run: not run.is_low)
@on_run_counts(lambda _, counts: counts.highs)
@statistic("grid")
def distinct_columns(x: ShapedElement) -> int:
    """The number of different columns."""
    return len(set(_lines(x)[1]))
