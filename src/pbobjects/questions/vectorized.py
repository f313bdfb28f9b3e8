"""Calling a user's numpy function on batches, with one answer for each row."""

from collections.abc import Callable, Iterator
from numbers import Real

from pbobjects.core.cases import Piece
from pbobjects.core.family import Family
from pbobjects.core.stacking import Batch, exact_array, in_batches
from pbobjects.guards.calling import call, check_value
from pbobjects.guards.errors import PBObjectsError, SlipError
from pbobjects.guards.integers import brief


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
