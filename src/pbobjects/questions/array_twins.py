"""Statistics on a whole batch at once. Tests hold each to its definition."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeAlias

import numpy as np

from pbobjects.core.diagram import Diagram
from pbobjects.core.family import Family
from pbobjects.core.stacking import Batch
from pbobjects.core.statistic import is_built_in
from pbobjects.objects.configuration import Chips
from pbobjects.objects.grids import BinaryGrid
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.objects.words import WordElement

Twin: TypeAlias = Callable[[Batch, Any], Batch]


def _count(marks: Any) -> Batch:
    """Along each row. einsum is several times faster than sum over such short rows."""
    counts: Batch = np.einsum("ij->i", marks.astype(np.int32))
    return counts


def _positions(words: Batch) -> Batch:
    return np.arange(1, words.shape[1] + 1)


def _falls(words: Batch) -> Batch:
    return words[:, :-1] > words[:, 1:]


def _position(words: Batch, letter: int) -> Batch:
    found: Batch = (words == letter) @ _positions(words)
    return found


def _inversions(words: Batch, _: Any) -> Batch:
    total = np.zeros(len(words), np.int64)
    for gap in range(1, words.shape[1]):
        total += _count(words[:, :-gap] > words[:, gap:])
    return total


def _cycles(words: Batch, _: Any) -> Batch:
    """Each cycle has one least letter, which doubling the steps spreads round it."""
    steps = (words - 1 + words.shape[1] * np.arange(len(words))[:, None]).ravel()
    least = np.arange(words.size)
    for _ in range(words.shape[1].bit_length()):
        least, steps = np.minimum(least, least[steps]), steps[steps]
    return _count((least == np.arange(words.size)).reshape(words.shape))


def _longest_increasing(words: Batch, _: Any) -> Batch:
    columns = np.ascontiguousarray(words.T)
    ending = np.zeros(columns.shape, np.int32)
    for i, letters in enumerate(columns):
        ending[i] = 1 + (ending[:i] * (columns[:i] < letters)).max(axis=0, initial=0)
    longest: Batch = ending.max(axis=0, initial=0)
    return longest


def _distinct(grids: Batch) -> Batch:
    """The rows that equal no earlier row."""
    rows = np.ascontiguousarray(grids.transpose(1, 2, 0), bool)
    total = np.zeros(len(grids), np.int64)
    for i, row in enumerate(rows):
        total += (rows[:i] != row).any(axis=1).all(axis=0)
    return total


# Each takes a batch and the shape, if there is one.
_WORDS: dict[str, Twin] = {
    "descents": lambda x, _: _count(_falls(x)),
    "ascents": lambda x, _: _count(~_falls(x)),
    "inversions": _inversions,
    "cycles": _cycles,
    "longest_increasing": _longest_increasing,
    "major_index": lambda x, _: _falls(x) @ _positions(x)[:-1],
    "excedances": lambda x, _: _count(x > _positions(x)),
    "fixed_points": lambda x, _: _count(x == _positions(x)),
    "records": lambda x, _: _count(x == np.maximum.accumulate(x, axis=1)),
    "right_to_left_minima": lambda x, _: _count(x[:, ::-1] == np.minimum.accumulate(x[:, ::-1], 1)),
    "increasing_runs": lambda x, _: _count(_falls(x)) + min(1, x.shape[1]),
    "peaks": lambda x, _: _count(~_falls(x)[:, :-1] & _falls(x)[:, 1:]),
    "displacement": lambda x, _: np.einsum("ij->i", np.abs(x - _positions(x))),
    "first_letter": lambda x, _: x[:, 0] if x.shape[1] else _count(x),
    "last_letter": lambda x, _: x[:, -1] if x.shape[1] else _count(x),
    "position_of_1": lambda x, _: _position(x, 1),
    "position_of_k": lambda x, shape: _position(x, shape[1]),
    "position_of_k_plus_1": lambda x, shape: _position(x, shape[1] + 1),
    "on_upper_edge": lambda x, shape: _count(x - _positions(x) == shape[1]),
    "on_lower_edge": lambda x, shape: _count(x - _positions(x) == -shape[0]),
}
_GRIDS: dict[str, Twin] = {
    "ones": lambda x, _: x.sum(axis=(1, 2)),
    "zero_rows": lambda x, _: _count(~x.any(axis=2)),
    "zero_columns": lambda x, _: _count(~x.any(axis=1)),
    "full_rows": lambda x, _: _count(x.all(axis=2)),
    "full_columns": lambda x, _: _count(x.all(axis=1)),
    "distinct_rows": lambda x, _: _distinct(x),
    "distinct_columns": lambda x, _: _distinct(x.swapaxes(1, 2)),
    "first_row_sum": lambda x, _: x[:, :1].sum(axis=(1, 2)),
    "first_column_sum": lambda x, _: x[:, :, :1].sum(axis=(1, 2)),
}
_CHIPS: dict[str, Twin] = {
    "smaller_chip": lambda x, shape: np.minimum(x[:, shape[1] - 1], x[:, shape[1]]),
    "greater_chip": lambda x, shape: np.maximum(x[:, shape[1] - 1], x[:, shape[1]]),
    "marked_chip": lambda x, shape: x[:, shape[1]],
    "unmarked_chip": lambda x, shape: x[:, shape[1] - 1],
}
# These go by the full rectangle, which a diagram does not fill.
_ON_RECTANGLES = "on_upper_edge on_lower_edge full_rows full_columns distinct_rows distinct_columns"
_TWINS = {WordElement: _WORDS, BinaryGrid: _GRIDS, LonesumMatrix: _GRIDS, Chips: _CHIPS}


def twin_of(family: Family[Any], name: str) -> Callable[[Batch], Batch] | None:
    element = family.element
    for holder, twins in _TWINS.items():
        if issubclass(element, holder) and name in twins and is_built_in(name, element):
            shape = next(iter(family))._shape if family else None
            if not (isinstance(shape, Diagram) and name in _ON_RECTANGLES.split()):
                return partial(_apply, twins[name], shape)
    return None


def _apply(twin: Twin, shape: Any, batch: Batch) -> Batch:
    return twin(batch, shape)


def tallied(columns: Sequence[Batch], are_tuples: bool) -> dict[Any, int]:
    """How often each row of these columns occurs."""
    first = columns[0]
    if not are_tuples and first.dtype.kind == "i" and 0 <= first.min() <= first.max() < 2**20:
        return {value: count for value, count in enumerate(np.bincount(first).tolist()) if count}
    keys, span = np.zeros(len(first), np.int64), 1
    for column in columns:
        if column.dtype.kind in "fO" or int(column.max()) - int(column.min()) > 2**20:
            column = np.unique(column, return_inverse=True)[1]
        digits = np.subtract(column, column.min(), dtype=np.int64, casting="unsafe")
        base = int(digits.max()) + 1
        keys, span = keys * base + digits if span > 1 else digits, span * base
        if span > 2**20:
            keys, span = np.unique(keys, return_inverse=True)[1], len(keys)
    counts, rows = np.bincount(keys), np.empty(span, np.intp)
    rows[keys] = np.arange(len(keys))
    found = np.flatnonzero(counts)
    values = [column[rows[found]].tolist() for column in columns]
    labels = zip(*values, strict=True) if are_tuples else values[0]
    return dict(zip(labels, counts[found].tolist(), strict=True))
