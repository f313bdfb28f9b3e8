"""Elements as the rows of numpy arrays."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any, TypeAlias

from pbobjects.core.forms import Value
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.scalars import scalar

if TYPE_CHECKING:
    from numpy.typing import NDArray

Batch: TypeAlias = "NDArray[Any]"

BATCH_ROWS = 2**16
BATCH_ENTRIES = 2**22


def exact_array(items: object) -> Batch:
    """An array that holds every value as it is: of objects, where numpy's own types would not."""
    import numpy as np

    array = np.array(items)
    if array.dtype.kind in "bi":
        return array
    objects = np.array(items, object)
    objects.flat[:] = [scalar(entry) for entry in objects.flat]
    types = set(map(type, objects.flat))
    is_safe = all(abs(x) <= 2**53 for x in objects.flat if type(x) is int)
    if types <= {int, bool, float} and is_safe:
        return objects.astype(float if float in types else np.int64)
    return array if types == {str} or types == {complex} else objects


def stacked(elements: Iterable[object]) -> Batch:
    """Return the elements as one array, with a row for each."""
    import numpy as np

    items = list(elements)
    first = items[0] if items else None
    rows = [x._row() if isinstance(x, Value) else x for x in items]
    try:
        if isinstance(first, Value) and first.form in ("names", "arrows"):
            batch = np.array(rows)
        else:
            batch = exact_array(rows)
    except ValueError:
        raise PBObjectsError("these elements have ragged data, which no array can hold") from None
    if isinstance(first, Value) and first.form in ("grid", "graph") and not batch.size:
        width = first._shape[1] if first.form == "grid" else 2  # type: ignore[attr-defined]
        batch = batch.reshape(*batch.shape[:2], width)  # which no row was there to show
    return batch if batch.size else batch.astype(np.int64)


def in_batches(elements: Iterable[object], size: int = BATCH_ROWS) -> Iterator[Batch]:
    remaining = iter(elements)
    return map(stacked, iter(lambda: list(islice(remaining, size)), []))
