"""Reading plain data: sequences, shapes, permutations and rows of 0 and 1."""

import sys
from collections.abc import Collection, Mapping, Sequence, Sized
from itertools import count, islice, product
from typing import Any, TypeAlias

from pbobjects.core.foreign import is_sequence, is_set, length, one_line, table_rows, table_shape
from pbobjects.core.forms import Value
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError, warn
from pbobjects.guards.flaws import Flaw
from pbobjects.guards.integers import as_integer, brief
from pbobjects.guards.scalars import exact, scalar

Shape: TypeAlias = tuple[int, int]
Word: TypeAlias = tuple[int, ...]
Rows: TypeAlias = tuple[Word, ...]

_DEEPEST = 8
_BITS = {0: 0, 1: 1}
_INT, _LISTS, _ATOMS = frozenset([int]), frozenset([list, tuple]), frozenset([int, str])
# Looking a whole row up is three times as fast as reading its entries.
_SHORT_ROWS = {row: row for length in range(9) for row in product((0, 1), repeat=length)}


def as_tuple(data: Any, name: str) -> tuple[Any, ...]:
    if type(data) is tuple or type(data) is list:
        return tuple(data)
    for read in table_rows, one_line:
        if (items := read(data)) is not None:
            return tuple(items)
    if not is_sequence(data):
        hint = "; pbobjects.parse reads text" if isinstance(data, str) else ""
        raise PBObjectsError(f"{name} must be a sequence, not {brief(data)}{hint}")
    if isinstance(data, Sized):
        limits.LETTERS.check(length(data), f"reading {name}")
    if "numpy" in sys.modules and isinstance(data, sys.modules["numpy"].ndarray):
        return tuple(data.tolist())
    if hasattr(data, "sort_index"):  # a Series whose labels are numbers may have two orders
        labels = [str(label).removesuffix(".0") for label in data.index]
        if all(map(str.isdecimal, labels)) and labels != sorted(labels, key=int):
            warn(f"the unsorted index of {name} is ignored: pass .sort_index(), or else .tolist()")
    values = tuple(islice(data, limits.LETTERS.most + 1))
    limits.LETTERS.check(len(values), f"reading {name}")
    return values


def as_integers(data: object, name: str) -> Word:
    """A sequence of integers, or the one row or column of a table."""
    values = data if type(data) is tuple else as_tuple(data, name)
    if _INT.issuperset(map(type, values)):
        return values
    if 1 in (table_shape(data) or ()):
        values = tuple(entry for row in values for entry in row)
    return tuple(as_integer(value, f"entry {i} of {name}") for i, value in enumerate(values, 1))


def as_shape(shape: object) -> Shape:
    if type(shape) is tuple and len(shape) == 2:
        n, k = shape
        if type(n) is int and type(k) is int and n >= 0 and k >= 0:
            return shape
    if shape is None:
        raise PBObjectsError("the shape is missing: give shape=(n, k)")
    if isinstance(shape, tuple) and hasattr(shape, "rows"):  # a diagram, which is valid as it is
        return shape
    sides = as_tuple(shape, "the shape")
    if len(sides) != 2:
        raise PBObjectsError(f"a shape is a pair (n, k), not {brief(shape)}")
    return as_integer(sides[0], "n", 0), as_integer(sides[1], "k", 0)


def permutation_flaw(word: Word, size: int, noun: str = "letter") -> Flaw | None:
    """Return why a word is not a permutation of 1..size, or None if it is one."""
    if len(word) != size:
        return Flaw("expected {!r} {}s, and got {}", size, noun, len(word))
    letters = set(word)
    # Different positive integers have the least possible sum only if they are 1..size.
    if len(letters) == size and sum(word) == size * (size + 1) // 2 and min(word or (1,)) > 0:
        return None
    least, greatest = min(word), max(word)
    if len(letters) == size and (least, greatest) == (0, size - 1):
        return Flaw("the {}s are 0-based: add 1 to each, to get 1..{}", noun, size, witness=0)
    if least < 1 or greatest > size:
        stray = least if least < 1 else greatest
        return Flaw("{} {!r} is outside 1..{}", noun, stray, size, witness=stray)
    for value in word:
        if value not in letters:
            break
        letters.remove(value)
    return Flaw("{} {} appears twice", noun, value, witness=value)


def grid_shape(rows: Sequence[Sized], shape: object) -> Shape:
    """Return the shape of equally long rows. ``shape`` must agree, and is needed for no rows."""
    found = len(rows), len(rows[0]) if rows else 0
    for row in rows:
        if len(row) != found[1]:
            number = rows.index(row) + 1
            raise PBObjectsError(
                f"row {number} has {len(row)} entries, but row 1 has {found[1]}; "
                "for a Ferrers diagram, use pbobjects.ferrers or --diagram",
                number,
            )
    if shape is None:
        return found
    wanted = as_shape(shape)
    if wanted != found and (rows or wanted[0]):
        raise PBObjectsError(f"the rows have shape {found}, not {brief(wanted)}")
    return wanted


def _rows_and_shape(data: Any, shape: object) -> tuple[object, object]:
    """The rows of a matrix of any library, with the shape that it has or was given."""
    own = data.shape if isinstance(data, Value) and hasattr(data, "shape") else table_shape(data)
    if own is not None:  # an array with no rows still knows its width
        if shape is not None and as_shape(shape) != own:
            raise PBObjectsError(f"the shape is {own}, not {brief(shape)}")
        shape = own
    if (table := table_rows(data)) is not None:
        return table, shape
    return data.tolist() if hasattr(type(data), "tolist") else data, shape


def as_binary_rows(data: object, shape: object) -> tuple[Rows, Shape]:
    if type(data) is not list and type(data) is not tuple:
        data, shape = _rows_and_shape(data, shape)
    rows = binary_rows(as_tuple(data, "a matrix"))
    return rows, grid_shape(rows, shape)


def binary_rows(rows: tuple[Any, ...]) -> Rows:
    """Return rows of any lengths as tuples of 0 and 1."""
    if _LISTS.issuperset(map(type, rows)):
        try:
            return tuple([_SHORT_ROWS[tuple(row)] for row in rows])
        except (KeyError, TypeError):
            pass
    return tuple(map(_binary_row, rows, count(1)))


def _binary_row(row: object, number: int) -> Word:
    entries = as_tuple(row, f"row {number}")
    try:
        return tuple(map(_BITS.__getitem__, entries))
    except (KeyError, TypeError):
        pass  # some libraries' numbers equal ours only once they are converted
    try:
        return tuple(_BITS[scalar(entry)] for entry in entries)
    except (KeyError, TypeError):
        raise PBObjectsError(
            f"row {number} holds something other than 0 and 1: {brief(list(entries))}", number
        ) from None


def sorted_if_possible(values: Collection[Any]) -> list[Any]:
    try:
        return sorted(values)
    except TypeError:
        return list(values)


def freeze(data: object, depth: int = 0) -> object:
    """Nested sequences of integers and strings, as nested tuples."""
    if isinstance(data, str):
        return str(data)
    if not is_sequence(data):
        return as_integer(data, "an entry that is no string or sequence")
    if depth == _DEEPEST:
        raise PBObjectsError(f"the data is nested more than {_DEEPEST} deep")
    items = as_tuple(data, "the data")
    if _ATOMS.issuperset(map(type, items)):
        return items
    return tuple(freeze(item, depth + 1) for item in items)


def without_floats(data: Any, depth: int = 0) -> object:
    """The same data in lists, with an int for each whole float."""
    if isinstance(data, Mapping):
        return {key: without_floats(data[key], depth + 1) for key in data}
    if is_set(data) or is_sequence(data):
        items = list(data) if is_set(data) else as_tuple(data, "the data")
        return [without_floats(item, depth + 1) for item in items] if depth < _DEEPEST else None
    return exact(data) if isinstance(scalar(data), float) else data


def thaw(data: object) -> Any:
    return [thaw(item) for item in data] if isinstance(data, tuple) else data
