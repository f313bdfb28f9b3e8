"""Matrices of 0 and 1 with no further condition."""

from __future__ import annotations

from collections.abc import Iterator

from pbobjects.core.plain import Rows, Word
from pbobjects.objects.grids import Matrix, Transposable, columns_of


class BinaryMatrix(Matrix, Transposable):
    """Any matrix of 0 and 1. Other families read it as they read its rows.

    >>> matrix = pb.BinaryMatrix([[1, 0], [0, 1]])
    >>> matrix[0, 1], matrix.row_sums(), list(matrix), matrix in pb.LonesumMatrices(2, 2)
    (0, [1, 1], [(1, 0), (0, 1)], False)
    """

    __slots__ = ()
    _is_plain_data = True

    @staticmethod
    def check(data: Rows, n: int, k: int) -> None:
        """Refuse nothing."""

    def __iter__(self) -> Iterator[Word]:
        return iter(self._data)

    def row_sums(self) -> list[int]:
        """The number of ones in each row, from the top."""
        return list(map(sum, self._data))

    def column_sums(self) -> list[int]:
        """The number of ones in each column, from the left."""
        return list(map(sum, columns_of(self)))

    def complement(self) -> BinaryMatrix:
        """Exchange 0 and 1."""
        return self._of(([1 - entry for entry in row] for row in self._data), self._shape)
