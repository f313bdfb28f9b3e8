"""Elements as the rows of numpy arrays."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any, TypeAlias

from pbobjects.core.plain import Value
from pbobjects.guards.errors import PBObjectsError

if TYPE_CHECKING:
    from numpy.typing import NDArray

Batch: TypeAlias = "NDArray[Any]"

BATCH_ROWS = 2**16
BATCH_ENTRIES = 2**22


def stacked(elements: Iterable[Any]) -> Batch:
    import numpy as np

    try:
        batch = np.array([x._row() if isinstance(x, Value) else x for x in elements])
    except ValueError:
        raise PBObjectsError("these elements have ragged data, which no array can hold") from None
    return batch if batch.size else batch.astype(np.int64)


def in_batches(elements: Iterable[Any], size: int = BATCH_ROWS) -> Iterator[Batch]:
    remaining = iter(elements)
    return map(stacked, iter(lambda: list(islice(remaining, size)), []))
