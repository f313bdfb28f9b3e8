"""Statistics and a user's numpy functions, on a whole batch at once."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from numbers import Real
from typing import Any

import numpy as np

from pbobjects.core.cases import Piece
from pbobjects.core.diagram import Diagram
from pbobjects.core.family import Family
from pbobjects.core.plain import Shape
from pbobjects.core.stacking import Batch, exact_array, in_batches
from pbobjects.core.statistic import is_built_in, of
from pbobjects.guards.calling import call, check_value
from pbobjects.guards.errors import PBObjectsError, SlipError
from pbobjects.guards.integers import brief
from pbobjects.objects.arrays import Stack
from pbobjects.objects.configuration import Chips
from pbobjects.objects.grids import BinaryGrid
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.objects.shortcuts import batch_forms
from pbobjects.objects.words import WordElement

# A user's own words need not be permutations, which the forms for batches take for granted.
_STACKED = WordElement, BinaryGrid, LonesumMatrix, Chips


def batch_form(family: Family[Any], name: str) -> Callable[[Batch], Batch] | None:
    if not (issubclass(family.element, _STACKED) and is_built_in(name, family.element)):
        return None
    if issubclass(family.element, BinaryGrid) and family._element_shape() is None:
        return None
    form, shape = batch_forms.get(of(family)[name]), next(iter(family))._shape if family else None
    if form is None or (form.needs_rectangle and isinstance(shape, Diagram)):
        return None
    return partial(_apply, name, family.element, shape)


def _apply(name: str, element: type, shape: Shape | None, batch: Batch) -> Batch:
    """It goes by name, since a worker gets no lambda of ours."""
    return batch_forms[of(element)[name]].function(Stack(batch, shape))


def tallied(columns: Sequence[Batch], are_tuples: bool) -> dict[object, int]:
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


def batches_of(piece: Piece) -> Iterator[Batch]:
    return piece.batches() if isinstance(piece, Family) else in_batches(piece, 256)


def for_each_row(function: Callable[[object], object], batch: Batch, who: str) -> Batch:
    import numpy as np

    answer = call(function, batch)
    check_value(answer, who, batch)
    answers = np.asarray(answer)
    if answers.dtype == object or not hasattr(answer, "dtype"):
        answers = exact_array(answer)
    if answers.shape[:1] != (len(batch),) or answers.ndim > (1 if who == "the property" else 2):
        raise SlipError(
            f"{who} got a batch of shape {batch.shape}, and returned shape {answers.shape}: "
            "it must give one answer for each row, as with axis=1"
        )
    if answers.dtype.kind in "fO":
        for place in np.argwhere(answers != answers)[:1]:
            check_value(answers[tuple(place)], who, batch.tolist()[place[0]])
    are_numbers = answers.dtype.kind in "biuf" or (
        answers.dtype == object and all(isinstance(x, Real) for x in answers.flat)
    )
    if not are_numbers or np.ma.is_masked(answer):
        raise SlipError(f"{who} must return booleans or numbers, not {brief(answer)}")
    return answers


def check_one_way(up_to_relabelling: bool, vectorized: bool) -> None:
    if up_to_relabelling and vectorized:
        raise PBObjectsError("give up_to_relabelling or vectorized, not both")
