"""Values on their way into pandas, which would let integers wrap round or turn into floats."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from pbobjects.core.plain import sorted_if_possible
from pbobjects.guards.errors import import_extra


def _dtype(cells: Sequence[object]) -> object:
    types = set(map(type, cells))
    size = sum(abs(cell) for cell in cells if type(cell) is int)
    if types <= {int} and size < 2**63:
        return "int64"
    if float in types and types <= {int, float} and size <= 2**53:
        return "float64"
    return "bool" if types == {bool} else "str" if types == {str} else object


def series_of(columns: Sequence[Sequence[object]], are_alike: bool = False) -> list[Any]:
    """Series, which hold Python's integers if a sum of theirs could pass 64 bits.

    If the columns are alike, and so are added to each other, one large column counts for all.
    """
    pandas = import_extra("pandas", "pandas")
    dtypes = list(map(_dtype, columns))
    added = (cells for cells, x in zip(columns, dtypes, strict=True) if are_alike or x == "int64")
    is_large = sum(abs(cell) for cells in added for cell in cells if type(cell) is int) >= 2**63
    return [
        pandas.Series(cells, dtype=object if x == "str" or (is_large and x == "int64") else x)
        for cells, x in zip(columns, dtypes, strict=True)
    ]


def distinct(names: Sequence[object]) -> list[object]:
    """The second "<lambda>" becomes "<lambda>.1", as pandas names a repeated heading."""
    seen: Counter[object] = Counter()
    renamed = []
    for name in names:
        renamed.append(f"{name}.{seen[name]}" if seen[name] else name)
        seen[name] += 1
    return renamed


def index_of(values: Sequence[Any], names: Sequence[str]) -> Any:
    """With several names, each value is a tuple with an entry for each."""
    pandas = import_extra("pandas", "pandas")
    if len(names) < 2:
        return pandas.Index(
            values, _dtype(values), name="".join(names) or None, tupleize_cols=False
        )
    levels, codes = [], []
    for at in range(len(names)):
        entries = [value[at] for value in values]
        level = sorted_if_possible(dict.fromkeys(entries))
        code = {entry: place for place, entry in enumerate(level)}
        levels.append(index_of(level, ()))
        codes.append([code[entry] for entry in entries])
    # Verifying would make None a missing label, and with it the integers floats.
    return pandas.MultiIndex(levels, codes, names=distinct(names), verify_integrity=False)
