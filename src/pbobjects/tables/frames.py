"""Values on their way into pandas, which would let integers wrap round or turn into floats."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from pbobjects.core.plain import sorted_if_possible
from pbobjects.guards.errors import import_extra


def _absolute_sum(cells: Iterable[object], power: int = 1) -> int:
    return sum(abs(cell**power) for cell in cells if type(cell) is int)


def _dtype(cells: Sequence[object], bound: int) -> object:
    """Return the pandas type for some cells, if arithmetic on them may reach ``bound``."""
    types = set(map(type, cells))
    if types <= {int} and bound < 2**63:
        return "int64"
    if float in types and types <= {int, float} and _absolute_sum(cells) <= 2**53:
        return "float64"
    return "bool" if types == {bool} else "str" if types == {str} else object


def series_of(columns: Sequence[Sequence[object]], labels: Sequence[object] = ()) -> list[Any]:
    """Return a pandas Series for each column, with Python's integers if 64 bits could overflow.

    Columns of values leave room for the sum of the products of any two. Columns of counts, which
    stand against ``labels``, leave room for their total, weighted by a product of four labels.
    """
    pandas = import_extra("pandas", "pandas")
    bounds = [_absolute_sum(cells, 1 if labels else 2) for cells in columns]
    if labels:
        parts = (part for x in labels for part in (x if isinstance(x, tuple) else [x]))
        largest = max([1, *(abs(x) for x in parts if type(x) is int)])
        bounds = [sum(bounds) * largest**4] * len(columns)
    return [
        pandas.Series(cells, dtype=object if dtype == "str" else dtype)
        for cells, dtype in zip(columns, map(_dtype, columns, bounds), strict=True)
    ]


def distinct_names(names: Sequence[object]) -> list[object]:
    """Return the names with repeats numbered as pandas does: "<lambda>", "<lambda>.1" and so on."""
    seen: Counter[object] = Counter()
    renamed = []
    for name in names:
        renamed.append(f"{name}.{seen[name]}" if seen[name] else name)
        seen[name] += 1
    return renamed


def index_of(values: Sequence[Any], names: Sequence[str]) -> Any:
    """Return a pandas Index of the values, or with several names a MultiIndex of their entries."""
    pandas = import_extra("pandas", "pandas")
    if len(names) < 2:
        dtype = _dtype(values, _absolute_sum(values, 2))
        return pandas.Index(values, dtype, name="".join(names) or None, tupleize_cols=False)
    levels, codes = [], []
    for at in range(len(names)):
        entries = [value[at] for value in values]
        level = sorted_if_possible(dict.fromkeys(entries))
        code = {entry: place for place, entry in enumerate(level)}
        levels.append(index_of(level, ()))
        codes.append([code[entry] for entry in entries])
    # Verifying would make None a missing label, and with it the integers floats.
    return pandas.MultiIndex(levels, codes, names=distinct_names(names), verify_integrity=False)
