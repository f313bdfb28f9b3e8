"""The usual statistics of each kind of object. A first or last letter of nothing is 0."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, TypeAlias

from pbobjects.core.bijection import cycles
from pbobjects.objects.alternative_tableau import AlternativeTableau
from pbobjects.objects.callan import CallanPermutation
from pbobjects.objects.configuration import Chips, MarkedConfiguration
from pbobjects.objects.grids import BinaryGrid
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.objects.orientation import AcyclicOrientation
from pbobjects.objects.parade import Parade
from pbobjects.objects.vesztergombi import VesztergombiPermutation
from pbobjects.objects.words import LONG_WORD, WordElement

Table: TypeAlias = dict[str, Callable[[Any], Any]]


def _descents(word: WordElement) -> list[int]:
    return [i for i, (a, b) in enumerate(pairwise(word), 1) if a > b]


def _inversions(word: Sequence[int]) -> int:
    if len(word) >= LONG_WORD:
        from pbobjects.objects import arrays

        return arrays.inversions(word)
    later: list[int] = []
    total = 0
    for value in reversed(word):
        total += bisect_left(later, value)
        insort(later, value)
    return total


def _longest_increasing(word: WordElement) -> int:
    tops: list[int] = []
    for value in word:
        pile = bisect_left(tops, value)
        tops[pile : pile + 1] = [value]
    return len(tops)


def _position(word: WordElement, value: int) -> int:
    return word._data.index(value) + 1 if 1 <= value <= len(word) else 0


def _longest_path(orientation: AcyclicOrientation) -> int:
    """A longest path visits each run of the Callan permutation once."""
    low, high = orientation._data
    return max(0, len(set(low)) + len(set(high)) - 1)


def _row_sums(matrix: Any) -> list[int]:
    return matrix.row_sums() if isinstance(matrix, LonesumMatrix) else list(map(sum, matrix._data))


def _columns(grid: Any) -> list[tuple[Any, ...]]:
    return list(zip(*grid._data, strict=True)) or [()] * grid.shape[1]


def _column_sums(matrix: Any) -> list[int]:
    is_implicit = isinstance(matrix, LonesumMatrix)
    return matrix.column_sums() if is_implicit else list(map(sum, _columns(matrix)))


_WORD: Table = {
    "descents": lambda x: len(_descents(x)),
    "ascents": lambda x: sum(a < b for a, b in pairwise(x)),
    "inversions": lambda x: _inversions(x._data),
    "major_index": lambda x: sum(_descents(x)),
    "excedances": lambda x: sum(value > i for i, value in enumerate(x, 1)),
    "fixed_points": lambda x: sum(value == i for i, value in enumerate(x, 1)),
    "cycles": lambda x: sum(1 for _ in cycles([value - 1 for value in x])),
    "records": lambda x: len(x.records()),
    "right_to_left_minima": lambda x: len(x.right_to_left_minima()),
    "increasing_runs": lambda x: len(_descents(x)) + bool(x),
    "peaks": lambda x: sum(x[i - 1] < x[i] > x[i + 1] for i in range(1, len(x) - 1)),
    "longest_increasing": _longest_increasing,
    "displacement": lambda x: sum(abs(value - i) for i, value in enumerate(x, 1)),
    "first_letter": lambda x: sum(x[:1]),
    "last_letter": lambda x: sum(x[-1:]),
    "position_of_1": lambda x: _position(x, 1),
}
_RUNS: Table = {
    "runs": lambda x: len(x.runs()),
    "first_run": lambda x: sum(map(len, x.runs()[:1])),
    "last_run": lambda x: sum(map(len, x.runs()[-1:])),
    "longest_run": lambda x: max(map(len, x.runs()), default=0),
}
_MATRIX: Table = {
    "ones": lambda x: sum(_row_sums(x)),
    "zero_rows": lambda x: _row_sums(x).count(0),
    "zero_columns": lambda x: _column_sums(x).count(0),
    "full_rows": lambda x: _row_sums(x).count(x.shape[1]),
    "full_columns": lambda x: _column_sums(x).count(x.shape[0]),
    "first_row_sum": lambda x: sum(_row_sums(x)[:1]),
    "first_column_sum": lambda x: sum(_column_sums(x)[:1]),
}

# An element has the statistics of all its base classes.
USUAL: dict[type[Any], Table] = {
    WordElement: _WORD,
    CallanPermutation: {
        **_RUNS,
        "low_runs": lambda x: sum(run[0] <= x.shape[0] for run in x.runs()),
        "high_runs": lambda x: sum(run[0] > x.shape[0] for run in x.runs()),
    },
    VesztergombiPermutation: {
        "position_of_k": lambda x: _position(x, x.shape[1]),
        "position_of_k_plus_1": lambda x: _position(x, x.shape[1] + 1),
        "on_upper_edge": lambda x: sum(v - i == x.shape[1] for i, v in enumerate(x, 1)),
        "on_lower_edge": lambda x: sum(i - v == x.shape[0] for i, v in enumerate(x, 1)),
    },
    Parade: {
        **_RUNS,
        "girl_runs": lambda x: sum(run[0][0] == "g" for run in x.runs()),
        "boy_runs": lambda x: sum(run[0][0] == "b" for run in x.runs()),
    },
    LonesumMatrix: {
        **_MATRIX,
        "distinct_rows": lambda x: len(set(x._data[0])),
        "distinct_columns": lambda x: len(set(x._data[1])),
        "matrix_rank": lambda x: len(set(x.row_sums()) - {0}),
    },
    BinaryGrid: {
        **_MATRIX,
        "distinct_rows": lambda x: len(set(x._data)),
        "distinct_columns": lambda x: len(set(_columns(x))),
    },
    AcyclicOrientation: {
        "sources": lambda x: len(x.sources()),
        "sinks": lambda x: len(x.sinks()),
        "longest_path": _longest_path,
        "low_to_high_arcs": lambda x: sum(x.to(LonesumMatrix).row_sums()),
    },
    AlternativeTableau: {
        "left_arrows": lambda x: "".join(x._data).count("L"),
        "up_arrows": lambda x: "".join(x._data).count("U"),
        "free_rows": lambda x: sum("L" not in row for row in x._data),
        "free_columns": lambda x: sum("U" not in column for column in _columns(x)),
    },
    Chips: {
        "smaller_chip": lambda x: min(x.pair),
        "greater_chip": lambda x: max(x.pair),
        "result_inversions": lambda x: _inversions(x.topple()._data),
    },
    MarkedConfiguration: {
        "marked_chip": lambda x: x.marked_chip,
        "unmarked_chip": lambda x: x.pair[0],
    },
}

# Methods that take an element to one of its own class, perhaps of the transposed shape.
SYMMETRIES = (
    "complement",
    "exchange",
    "inverse",
    "mirror",
    "move_mark",
    "reverse",
    "reverse_complement",
    "transpose",
)
