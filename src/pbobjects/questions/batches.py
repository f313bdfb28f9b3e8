"""Evaluating statistics and a user's numpy functions on a whole batch, and counting the values.

numpy is imported inside the functions, since most distributions and checks never need it.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from numbers import Real
from typing import Any

from pbobjects.core.cases import Piece
from pbobjects.core.diagram import Diagram
from pbobjects.core.family import Family
from pbobjects.core.plain import Shape
from pbobjects.core.stacking import Batch, exact_array, in_batches
from pbobjects.core.statistic import is_built_in, of
from pbobjects.guards.calling import call, check_value
from pbobjects.guards.errors import PBObjectsError, SlipError
from pbobjects.guards.integers import brief
from pbobjects.objects.configuration import Chips
from pbobjects.objects.grids import BinaryGrid
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.objects.shortcuts import batch_forms
from pbobjects.objects.words import WordElement

# The numpy versions assume that a word is a permutation, so a user's other words are left out.
_WITH_BATCH_FORMS = WordElement, BinaryGrid, LonesumMatrix, Chips


def refuse_both_modes(up_to_relabelling: bool, vectorized: bool) -> None:
    if up_to_relabelling and vectorized:
        raise PBObjectsError("give up_to_relabelling or vectorized, not both")


def batches_of(piece: Piece) -> Iterator[Batch]:
    return piece.batches() if isinstance(piece, Family) else in_batches(piece, 256)


def batch_form(family: Family[Any], name: str) -> Callable[[Batch], Batch] | None:
    """Return a built-in statistic as a function of the family's batches, or None if it has none."""
    if not (issubclass(family.element, _WITH_BATCH_FORMS) and is_built_in(name, family.element)):
        return None
    if issubclass(family.element, BinaryGrid) and family._element_shape() is None:
        return None
    form, shape = batch_forms.get(of(family)[name]), next(iter(family))._shape if family else None
    if form is None or (form.needs_rectangle and isinstance(shape, Diagram)):
        return None
    return partial(_apply, name, family.element, shape)


def _apply(name: str, element: type, shape: Shape | None, batch: Batch) -> Batch:
    """Return a statistic's values on a batch. It takes a name, since our lambdas do not pickle."""
    from pbobjects.objects.arrays import Stack

    return batch_forms[of(element)[name]].function(Stack(batch, shape))


def call_on_batch(function: Callable[[object], object], batch: Batch, who: str) -> Batch:
    """Return a user's answers on a batch. Raise SlipError unless each row has one, in numbers."""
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


def count_values(answers: Sequence[Batch]) -> dict[Any, int]:
    """Return how often each value occurs, given the answers of each statistic on one batch.

    Several statistics give tuples, and so does a statistic whose answers have two dimensions.
    """
    columns = [column for x in answers for column in (x.T if x.ndim > 1 else [x])]
    has_tuples = any(x.ndim > 1 for x in answers)
    counts = _count_rows(columns, as_tuples=len(answers) > 1 or has_tuples)
    if len(answers) > 1 and has_tuples:
        return {_split_row(iter(row), answers): count for row, count in counts.items()}
    return counts


def _split_row(row: Iterator[object], answers: Sequence[Batch]) -> tuple[object, ...]:
    """Return a flat row as one value for each statistic."""
    return tuple(tuple(islice(row, x.shape[1])) if x.ndim > 1 else next(row) for x in answers)


def _count_rows(columns: Sequence[Batch], as_tuples: bool) -> dict[Any, int]:
    """Return how often each row of these columns occurs."""
    import numpy as np

    first = columns[0]
    if not as_tuples and first.dtype.kind == "i" and 0 <= first.min() <= first.max() < 2**20:
        return {value: count for value, count in enumerate(np.bincount(first).tolist()) if count}
    # A row's entries become the digits of one key. Keys are renumbered to stay small for bincount.
    keys, span = np.zeros(len(first), np.int64), 1
    for column in columns:
        if column.dtype.kind in "fO" or int(column.max()) - int(column.min()) > 2**20:
            column = np.unique(column, return_inverse=True)[1]
        digits = np.subtract(column, column.min(), dtype=np.int64, casting="unsafe")
        base = int(digits.max()) + 1
        keys, span = keys * base + digits if span > 1 else digits, span * base
        if span > 2**20:
            keys, span = np.unique(keys, return_inverse=True)[1], len(keys)
    counts, row_with_key = np.bincount(keys), np.empty(span, np.intp)
    row_with_key[keys] = np.arange(len(keys))
    found = np.flatnonzero(counts)
    values = [column[row_with_key[found]].tolist() for column in columns]
    labels = zip(*values, strict=True) if as_tuples else values[0]
    return dict(zip(labels, counts[found].tolist(), strict=True))
