"""What the rectangular objects share."""

from collections.abc import Iterable
from itertools import groupby
from typing import Any, Self

from pbobjects.core.diagram import Diagram, column_heights, transposed
from pbobjects.core.element import ShapedElement
from pbobjects.core.plain import Rows, Shape, as_binary_rows
from pbobjects.core.stacking import Batch, stacked
from pbobjects.guards.errors import PBObjectsError, RankError
from pbobjects.guards.integers import as_integer, brief
from pbobjects.objects.patterns import Lines, as_submatrix, has_submatrix


def columns_of(grid: ShapedElement) -> list[tuple[Any, ...]]:
    """Each stretch of equally high columns is turned at once, so no missing cell is visited."""
    columns: list[tuple[object, ...]] = []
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


class Indexed(ShapedElement):
    """An object with cells in rows."""

    __slots__ = ()
    __iter__: Any = None  # or Python would iterate through __getitem__

    def _entry(self, i: int, j: int) -> Any:
        return self._data[i][j]

    def __getitem__(self, index: tuple[int, int]) -> Any:
        """One entry, as ``tolist()[i][j]``: counted from 0, or backwards from −1."""
        if not isinstance(index, tuple) or len(index) != 2:
            raise PBObjectsError("index a matrix as matrix[i, j]; tolist() gives its rows")
        shape, (i, j) = self._shape, (as_integer(part, "an index") for part in index)
        n, k = shape
        if isinstance(shape, Diagram) and -n <= i < n:
            k = shape.rows[i]
        if not (-n <= i < n and -k <= j < k):
            raise RankError(
                f"no entry {brief(index)} in a matrix of shape {shape}: [] counts from 0"
            )
        return self._entry(i, j)

    def _rows(self) -> Lines:
        rows: Lines = self._data
        return rows

    @staticmethod
    def _read_pattern(pattern: object) -> Lines:
        return as_binary_rows(pattern, None)[0]

    def contains(self, pattern: object) -> bool:
        """Whether some rows and columns, not necessarily adjacent, hold the pattern as a submatrix.

        On a diagram, all the cells of the submatrix must lie within it.

        >>> x = pb.BinaryMatrix([[1, 1, 0], [0, 1, 1]])
        >>> x.contains([[1, 0], [0, 1]]), x.avoids([[0, 1], [1, 0]], [[0, 0]])
        (True, True)
        """
        return not self.avoids(pattern)

    def avoids(self, pattern: object, *more: object) -> bool:
        """Whether it contains none of the patterns."""
        rows, read = self._rows(), self._read_pattern
        return not any(has_submatrix(rows, *as_submatrix(x, read)) for x in (pattern, *more))


class Matrix(Indexed):
    """A rectangle of 0 and 1 that is converted as an array of numpy."""

    __slots__ = ()

    def to_numpy(self) -> Batch:
        """The matrix as an array of int64. The constructor takes arrays back."""
        return stacked([self])[0, ...]

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Batch:
        if copy is False:
            raise PBObjectsError(
                f"a {type(self).__name__} holds no array, so numpy must make a copy"
            )
        return self.to_numpy().astype(dtype or "int64", copy=False)


class Grid(Indexed):
    """An object that stores all its n × k cells."""

    __slots__ = ()

    def _entries(self) -> int:
        return self._shape[0] * max(1, self._shape[1])

    def _glimpse(self) -> str:
        return "too large to print"

    def _arguments(self) -> tuple[object, ...]:
        return (self.tolist(),) if self._data else ([], self._shape)


class BinaryGrid(Grid):
    """A matrix of 0 and 1. Kind C has no zero column, and kind D no zero row either."""

    __slots__ = ()
    _data: Rows
    form = "grid"

    @classmethod
    def _read(cls, data: object, shape: object) -> tuple[Rows, Shape]:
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


class Transposable(BinaryGrid):
    """One whose definition treats rows and columns alike."""

    __slots__ = ()

    def transpose(self) -> Self:
        """The same with rows and columns exchanged, of shape (k, n)."""
        return self._of(columns_of(self), transposed(self._shape))
