"""What the rectangular objects share."""

from collections.abc import Iterable
from itertools import groupby
from typing import Any, Self

from pbobjects.core.diagram import column_heights
from pbobjects.core.element import ShapedElement
from pbobjects.core.plain import Rows, Shape, as_binary_rows
from pbobjects.guards.errors import PBObjectsError


def columns_of(grid: ShapedElement) -> list[tuple[Any, ...]]:
    """Each stretch of equally high columns is turned at once, so no missing cell is visited."""
    columns: list[tuple[Any, ...]] = []
    for height, same in groupby(column_heights(grid._shape)):
        start, width = len(columns), len(list(same))
        rows = (row[start : start + width] for row in grid._data[:height])
        columns += zip(*rows, strict=True) if height else [()] * width
    return columns


def check_no_zero_line(kind: str, zero_rows: list[int], zero_columns: list[int]) -> None:
    if zero_columns:
        column = zero_columns[0]
        raise PBObjectsError(f"not of kind {kind}: column {column} is zero", column)
    if kind == "D" and zero_rows:
        raise PBObjectsError(f"not of kind D: row {zero_rows[0]} is zero", zero_rows[0])


class Grid(ShapedElement):
    """An object that stores all its n × k cells."""

    __slots__ = ()

    def _entries(self) -> int:
        return self._shape[0] * max(1, self._shape[1])

    def _glimpse(self) -> str:
        return "too large to print"

    def _arguments(self) -> tuple[Any, ...]:
        return (self.tolist(),) if self._data else ([], self._shape)


class BinaryGrid(Grid):
    """A matrix of 0 and 1. Kind C has no zero column, and kind D no zero row either."""

    __slots__ = ()
    _data: Rows
    form = "grid"

    @classmethod
    def _read(cls, data: Any, shape: Any) -> tuple[Rows, Shape]:
        return as_binary_rows(data, shape)

    @classmethod
    def _of(cls, rows: Iterable[Iterable[int]], shape: Shape) -> Self:
        return cls._trusted(tuple(map(tuple, rows)), shape)

    def tolist(self) -> list[list[int]]:
        """The rows."""
        return list(map(list, self._data))

    def check_kind(self, kind: str) -> None:
        """Kind C has no zero column, and kind D no zero row either."""
        sides = self._data, columns_of(self)
        rows, columns = ([i for i, line in enumerate(x, 1) if not any(line)] for x in sides)
        check_no_zero_line(kind, rows, columns)
