"""Ferrers diagrams. A rectangle is the diagram whose rows are all full."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any, Self

from pbobjects.core.plain import Shape, Word, as_integers
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, brief


class Diagram(tuple[int, int]):
    """The shape of a Ferrers diagram: a pair (n, k) that also knows the lengths of its rows."""

    rows: Word

    def __new__(cls, rows: Sequence[int], columns: int) -> Self:
        diagram = super().__new__(cls, (len(rows), columns))
        diagram.rows = tuple(rows)
        return diagram

    def __getnewargs__(self) -> tuple[object, ...]:
        return self.rows, self[1]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Diagram) and (self.rows, self[1]) == (other.rows, other[1])

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((self.rows, self[1]))

    def keywords(self) -> dict[str, int]:
        """Return the keyword ``columns`` for a repr, or none if the first row has all columns."""
        return {} if self[1] == max(self.rows, default=0) else {"columns": self[1]}

    def __repr__(self) -> str:
        return brief(list(self.rows)) + (f" with {self[1]} columns" if self.keywords() else "")


class Length(tuple[Any, ...]):
    """A stand-in shape for all the diagrams with n + k = N. Its sum is N, but it has no n or k."""

    def __new__(cls, letters: int) -> Self:
        return super().__new__(cls, (letters,))

    def __getnewargs__(self) -> tuple[object, ...]:
        return (self[0],)

    def __repr__(self) -> str:
        return f"the diagrams of length {brief(self[0])}"


def as_diagram(rows: object, columns: int | None = None) -> Diagram:
    if isinstance(rows, str) and rows.isalpha():
        raise PBObjectsError(f"a diagram is a list of rows: for {brief(rows)}, use from_border")
    lengths = as_integers(getattr(rows, "array", rows), "the diagram")  # a Series, without labels
    for number, length in enumerate(lengths, 1):
        if length < 0 or (number > 1 and length > lengths[number - 2]):
            raise PBObjectsError(
                f"the lengths of the rows may neither grow nor be negative, but row {number} "
                f"of {brief(list(lengths))} has {brief(length)}",
                number,
            )
    first = lengths[0] if lengths else 0
    return Diagram(lengths, first if columns is None else as_integer(columns, "columns", first))


def row_lengths(shape: Shape) -> Word:
    return shape.rows if isinstance(shape, Diagram) else (shape[1],) * shape[0]


def column_heights(shape: Shape) -> list[int]:
    heights = [0] * shape[1]
    lengths = (*row_lengths(shape), 0)
    for height in range(1, shape[0] + 1):
        narrow, wide = lengths[height], lengths[height - 1]
        heights[narrow:wide] = [height] * (wide - narrow)
    return heights


def border_labels(shape: Shape) -> tuple[Sequence[int], Sequence[int]]:
    """Return the labels of the rows and of the columns: their steps on the border from below."""
    if not isinstance(shape, Diagram):
        return range(shape[1] + 1, sum(shape) + 1), range(1, shape[1] + 1)
    rows = [length + place for place, length in enumerate(reversed(row_lengths(shape)), 1)]
    return rows, sorted(set(range(1, sum(shape) + 1)).difference(rows))


def border_of(shape: Shape) -> str:
    """Return the border's steps from the bottom left: c along a column, and r up a row."""
    widths = pairwise((0, *reversed(row_lengths(shape)), shape[1]))
    return "r".join("c" * (wide - narrow) for narrow, wide in widths)


def diagram_of(border: object) -> Diagram:
    if not isinstance(border, str) or border.strip("cr"):
        raise PBObjectsError(
            f'a border is a word such as "ccrrcr", with c for a column and r for a row, '
            f"not {brief(border)}"
        )
    *widths, columns = accumulate(map(len, border.split("r")))
    return Diagram(widths[::-1], columns)


def transposed(shape: Shape) -> Shape:
    n, k = shape
    return Diagram(column_heights(shape), n) if isinstance(shape, Diagram) else (k, n)


def with_top_row(shape: Shape) -> Shape:
    n, k = shape
    return Diagram((k, *shape.rows), k) if isinstance(shape, Diagram) else (n + 1, k)


def without_top_row(shape: Shape) -> Shape:
    n, k = shape
    return Diagram(shape.rows[1:], k) if isinstance(shape, Diagram) else (n - 1, k)
