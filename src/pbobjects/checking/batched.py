"""Calling a user's numpy function on batches, with one answer for each row."""

from collections.abc import Callable, Iterator
from typing import Any

from pbobjects.checking.cases import Piece
from pbobjects.core.family import Family
from pbobjects.core.stacking import Batch, in_batches
from pbobjects.guards.calling import call, check_value
from pbobjects.guards.errors import PBObjectsError, SlipError
from pbobjects.guards.integers import brief


def batches_of(piece: Piece) -> Iterator[Batch]:
    return piece.batches() if isinstance(piece, Family) else in_batches(piece, 256)


def for_each_row(function: Callable[[Any], object], batch: Batch, who: str) -> Batch:
    import numpy as np

    answer = call(function, batch)
    check_value(answer, who)
    answers = np.asarray(answer)
    if answers.shape[:1] != (len(batch),) or answers.ndim > (1 if who == "the property" else 2):
        raise SlipError(
            f"{who} got a batch of shape {batch.shape}, and returned shape {answers.shape}: "
            "it must give one answer for each row, as with axis=1"
        )
    if answers.dtype.kind not in "biuf" or np.ma.is_masked(answer) or np.isnan(answers).any():
        raise SlipError(f"{who} must return booleans or numbers, not {brief(answer)}")
    return answers


def check_one_way(up_to_relabelling: bool, vectorized: bool) -> None:
    if up_to_relabelling and vectorized:
        raise PBObjectsError("give up_to_relabelling or vectorized, not both")
