"""The base classes of matrices, fillings and tableaux, and the plain ``BinaryMatrix``."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import TYPE_CHECKING, Any, Self

from pbobjects.core.diagram import Diagram, column_heights, transposed
from pbobjects.core.element import ShapedElement
from pbobjects.core.foreign import is_sequence
from pbobjects.core.plain import Rows, Shape, Word, as_binary_rows, as_tuple
from pbobjects.core.stacking import Batch, stacked
from pbobjects.guards.errors import PBObjectsError, RankError
from pbobjects.guards.flaws import Flaw
from pbobjects.guards.integers import as_integer, brief
from pbobjects.guards.near_misses import refused_operator
from pbobjects.objects.patterns import Lines, as_submatrix, has_submatrix


def columns_of(grid: ShapedElement) -> list[tuple[Any, ...]]:
    """Return the columns of a grid, which may lie on a diagram."""
    columns: list[tuple[object, ...]] = []
    # Each stretch of equally high columns is turned at once, so no missing cell is visited.
    for height, same in groupby(column_heights(grid._shape)):
        start, width = len(columns), len(list(same))
        rows = (row[start : start + width] for row in grid._data[:height])
        columns += zip(*rows, strict=True) if height else [()] * width
    return columns


def zero_line_flaw(kind: str, rows: list[int], columns: list[int]) -> Flaw | None:
    """Return the first of these zero columns, or in kind D of these zero rows, as a flaw."""
    if columns:
        return Flaw("not of kind {}: column {} is zero", kind, columns[0], witness=columns[0])
    if kind == "D" and rows:
        return Flaw("not of kind D: row {} is zero", rows[0], witness=rows[0])
    return None


class Tabular(ShapedElement):
    """An object with cells in rows. Iteration gives the rows."""

    __slots__ = ()

    def _entry(self, i: int, j: int) -> Any:
        return self._data[i][j]

    def _line(self, i: int) -> Any:
        return self._data[i]

    def __getitem__(self, index: int | tuple[int, int]) -> Any:
        """The entry ``x[i, j]``, or the row ``x[i]``: counted from 0, or backwards from −1."""
        if type(index) is int:
            return self._line(index)
        if isinstance(index, slice) or (type(index) is tuple and slice in map(type, index)):
            raise PBObjectsError("a matrix takes no slice: its tolist() and to_numpy() do")
        if not isinstance(index, tuple) or len(index) != 2:
            return self._line(as_integer(index, "the index of a row"))
        shape, (i, j) = self._shape, (as_integer(part, "an index") for part in index)
        n, k = shape
        if isinstance(shape, Diagram) and -n <= i < n:
            k = shape.rows[i]
        if not (-n <= i < n and -k <= j < k):
            raise RankError(
                f"no entry {brief(index)} in a matrix of shape {shape}: [] counts from 0"
            )
        return self._entry(i, j)

    # Python iterates through __getitem__. With __iter__, pandas would no longer take a matrix for
    # one value, as in frame.loc[x].
    if TYPE_CHECKING:

        def __iter__(self) -> Iterator[Any]: ...

    def __contains__(self, item: Any) -> bool:
        """Whether it has this entry, this row, or this submatrix as in ``contains``."""
        if not is_sequence(item):
            return any(item in row for row in self._rows())
        parts = as_tuple(item, "a row")
        if any(isinstance(part, str) or is_sequence(part) for part in parts):
            return self.contains(parts)
        return parts in map(tuple, self._rows())

    def _arguments(self) -> tuple[object, ...]:
        return (self.tolist(),) if self._shape[0] else ([], self._shape)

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


class Matrix(Tabular):
    """The base of all matrices and fillings of 0 and 1, however they are stored."""

    __slots__ = ()
    form = "grid"

    if not TYPE_CHECKING:
        __add__ = __sub__ = __mul__ = __rmul__ = __matmul__ = refused_operator(
            "+, -, * or @", "take x.to_numpy() first"
        )
        __invert__ = __rsub__ = refused_operator("~x or 1 - x", "write x.complement()")

    def row_sums(self) -> list[int]:
        """The number of ones in each row, from the top."""
        return list(map(sum, self._data))

    def column_sums(self) -> list[int]:
        """The number of ones in each column, from the left."""
        return list(map(sum, columns_of(self)))

    def complement(self) -> Any:
        """The entries with 0 and 1 exchanged, in the same class if that always has them.

        Otherwise it is a ``BinaryMatrix``, or on a diagram a list of rows.
        """
        rows = [[1 - entry for entry in row] for row in self._data]
        return rows if isinstance(self._shape, Diagram) else BinaryMatrix._of(rows, self._shape)

    def to_numpy(self) -> Batch:
        """The matrix as an array of int64, with 0 in the cells that a diagram lacks."""
        return stacked([self])[0, ...]

    def __array_function__(self, function: Any, _: object, arguments: Any, named: Any) -> Any:
        """What a function such as ``numpy.linalg.matrix_rank`` gives for the array."""
        arrays = (x.to_numpy() if isinstance(x, Matrix) else x for x in arguments)
        return function.__wrapped__(*arrays, **named)


class ArrayLike(Matrix):
    """A matrix that ``numpy.array`` converts.

    The others stay whole in an array, since programs rely on that for ``rng.choice(diagrams)``.
    """

    __slots__ = ()

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Batch:
        if copy is False:
            raise PBObjectsError(
                f"a {type(self).__name__} holds no array, so numpy must make a copy"
            )
        return self.to_numpy().astype(dtype or "int64", copy=False)


class Grid(Tabular):
    """An object that stores all its n × k cells."""

    __slots__ = ()

    def _entries(self) -> int:
        return self._shape[0] * max(1, self._shape[1])

    def _glimpse(self) -> str:
        return "too large to print"


class BinaryGrid(Grid, Matrix):
    """A matrix of 0 and 1. Kind C has no zero column, and kind D no zero row either."""

    __slots__ = ()
    _data: Rows

    @classmethod
    def _read(cls, data: object, shape: object) -> tuple[Rows, Shape]:
        return as_binary_rows(data, shape)

    @classmethod
    def _of(cls, rows: Iterable[Iterable[int]], shape: Shape) -> Self:
        return cls._trusted(tuple(map(tuple, rows)), shape)

    def tolist(self) -> list[list[int]]:
        """The rows."""
        return list(map(list, self._data))

    def _kind_flaw(self, kind: str) -> Flaw | None:
        rows = [i for i, row in enumerate(self._data, 1) if not any(row)]
        columns = [j for j, column in enumerate(columns_of(self), 1) if not any(column)]
        return zero_line_flaw(kind, rows, columns)


class Transposable(BinaryGrid):
    """A grid whose definition treats rows and columns alike."""

    __slots__ = ()

    def transpose(self) -> Self:
        """The same with rows and columns exchanged, of shape (k, n)."""
        return self._of(columns_of(self), transposed(self._shape))


class BinaryMatrix(ArrayLike, Transposable):
    """Any matrix of 0 and 1. Other families read it as they read its rows.

    >>> matrix = pb.BinaryMatrix([[1, 0], [0, 1]])
    >>> matrix[0, 1], matrix.row_sums(), list(matrix), matrix in pb.LonesumMatrices(2, 2)
    (0, [1, 1], [(1, 0), (0, 1)], False)
    """

    __slots__ = ()
    _is_plain_data = True

    @staticmethod
    def _first_flaw(data: Rows, shape: Shape) -> None:
        return None

    def __iter__(self) -> Iterator[Word]:
        return iter(self._data)
