"""The one door for objects: the matrices, graphs, permutations, sets and ranges of any library.

Each is known by what it can do, so no library is imported.
"""

import sys
from collections.abc import Iterable, Mapping, Set, Sized
from functools import lru_cache
from typing import Any

from pbobjects.core.forms import Value
from pbobjects.guards import limits
from pbobjects.guards.scalars import exact

_OWN = list, tuple, str, bytes, int, float, Value
# An object with one of these methods may well hold an element in a way that is not known here.
_HOLDS_DATA = "__iter__ __getitem__ __array__ __len__ matrix to_matrix to_permutation"


@lru_cache(maxsize=1024)
def _class_can(kind: object, abilities: str) -> bool:
    return all(hasattr(kind, name) for name in abilities.split())


def _can(data: object, abilities: str) -> bool:
    kind: object = type(data)
    return _class_can(kind, abilities)


def is_graph(data: object) -> bool:
    return _can(data, "is_directed edges")


def is_mapping(data: object) -> bool:
    """Return whether it has keys and items, as a dict, a pandas Series or Sage's family has."""
    return _can(data, "keys items") and getattr(data, "ndim", 1) == 1


def as_range(data: Any) -> range | None:
    """Return a finite range of integers, such as Sage's, as Python's range, or else None."""
    if isinstance(data, range):
        return data
    if "Range" not in type(data).__name__ or not _can(data, "__len__ __getitem__"):
        return None
    size = length(data)
    first, second = (exact(data[at]) if at < size else None for at in (0, 1))
    if size == sys.maxsize or not isinstance(first, int):
        return None
    step = second - first if isinstance(second, int) else 1
    return range(first, first + size * step, step)


def is_set(data: object) -> bool:
    """Return whether the data is a set of any library: its items have no meaningful order."""
    if isinstance(data, _OWN) or not _can(data, "__iter__"):
        return False
    has_no_order = _can(data, "union intersection") or _can(data, "an_element cardinality")
    return isinstance(data, Set) or (
        has_no_order and not (hasattr(data, "ndim") or is_graph(data)) and as_range(data) is None
    )


def is_sequence(data: object) -> bool:
    if isinstance(data, _OWN):
        return isinstance(data, Iterable) and not isinstance(data, str | bytes)
    if hasattr(data, "ndim") and not isinstance(data, type):
        return bool(data.ndim)
    is_listed = isinstance(data, Iterable) or _can(data, "__len__ __getitem__")
    is_other = isinstance(data, Mapping) or is_set(data) or is_graph(data)
    is_polynomial = _can(data, "__float__")
    return (is_listed and not is_other and not is_polynomial) or one_line(data) is not None


def length(data: Sized) -> int:
    """Return ``len(data)``, or sys.maxsize where that overflows or the set is infinite."""
    try:
        return len(data)
    except (OverflowError, NotImplementedError, TypeError, ValueError):
        return sys.maxsize


def one_line(data: Any) -> list[int] | None:
    """Return the word on 1..N of a permutation of sympy or of a Sage group, or else None."""
    if _can(data, "array_form"):
        return [value + 1 for value in data.array_form]
    return list(data.tuple()) if _can(data, "cycle_tuples tuple") else None


def table_shape(data: Any) -> tuple[int, int] | None:
    """Return (rows, columns) of a data frame or a dense or sparse matrix, or else None."""
    if isinstance(data, (*_OWN, type)) or _can(data, "an_element"):  # Sage's set of all matrices
        return None
    if _can(data, "nrows ncols"):
        return int(data.nrows()), int(data.ncols())
    shape = getattr(data, "shape", None)
    return (int(shape[0]), int(shape[1])) if isinstance(shape, tuple) and len(shape) == 2 else None


def table_rows(data: Any) -> list[object] | None:
    """Return the rows of a data frame or a dense or sparse matrix, or else None.

    Iterating over these gives labels, entries or more matrices, as each library sees fit.
    """
    if (shape := table_shape(data)) is None:
        return None
    limits.CELLS.check(shape[0] * shape[1], "reading this matrix")
    if _can(data, "columns dtypes astype"):  # one column of floats would round the others
        data = data.astype(object)
    for converter in "toarray", "to_numpy", "tolist":
        if _can(data, converter):
            dense = getattr(data, converter)()
            rows: list[object] = dense if isinstance(dense, list) else dense.tolist()
            return rows
    if not _can(data, "__getitem__"):
        return None
    return [[data[i, j] for j in range(shape[1])] for i in range(shape[0])]


def is_numbered(graph: Any) -> bool:
    """Whether a graph's vertices count up from 0 or from 1."""
    size = len(graph)
    return set(graph) in (set(range(size)), set(range(1, size + 1)))


def stated_sides(graph: Any) -> dict[Any, int] | None:
    """Return 0 for each low vertex and 1 for each high one, if networkx's attribute says so."""
    if not hasattr(graph, "nodes"):
        return None
    sides = {node: graph.nodes[node].get("bipartite") for node in graph}
    is_stated = all(side in (0, 1, "0", "1") for side in sides.values())
    return {node: int(side) for node, side in sides.items()} if is_stated else None


def unread_part(data: Any, depth: int = 3) -> list[object]:
    """Return a list with the first part of the data that no reader here understands, if any.

    Such a part may hold an element in a form that is not known here.
    """
    if type(data) in (list, tuple) and depth:
        inner = (unread_part(item, depth - 1) for item in data if type(item) is not int)
        return next(filter(None, inner), [])
    if is_graph(data):
        is_read = not data.is_directed() or is_numbered(data) or stated_sides(data) is not None
    else:
        is_known = is_sequence(data) or is_set(data) or table_shape(data) is not None
        is_plain = isinstance(data, (*_OWN, Mapping)) or _can(data, "__float__")
        is_known = is_known and not _can(data, "hasse_diagram")  # an order is more than its set
        is_read = is_known or is_plain or not any(_can(data, x) for x in _HOLDS_DATA.split())
    return [] if is_read else [data]
