"""Lonesum matrices."""

from __future__ import annotations

from pbobjects.core.plain import Shape, as_binary_rows, as_integers
from pbobjects.core.stacking import Batch
from pbobjects.core.statistic import statistic
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.flaws import Flaw, accepted
from pbobjects.guards.integers import brief
from pbobjects.objects import levels
from pbobjects.objects.grids import ArrayLike, zero_line_flaw
from pbobjects.objects.shortcuts import on_run_counts, on_runs

_NOT_LONESUM = "not a lonesum matrix: rows {} and {} with columns {} and {} hold the submatrix {}"


class LonesumMatrix(ArrayLike, levels.LevelElement):
    """A matrix of 0 and 1 that is alone with its row and column sums.

    That is the same as having no 2 × 2 submatrix 10/01 or 01/10. Kind C has no zero column, and
    kind D no zero row either. It takes O(n + k) space. ``shape`` is needed only with no rows.

    >>> matrix = pb.LonesumMatrix([[1, 1], [1, 0], [1, 0]])
    >>> matrix.row_sums(), matrix.column_sums(), matrix[0, 1]
    ([2, 1, 1], [3, 1], 1)
    """

    __slots__ = ()

    def __init__(self, rows: object, shape: Shape | None = None) -> None:
        accepted(self._store_or_flaw(rows, shape))

    def _store_or_flaw(self, data: object, shape: Shape | None) -> Flaw | None:
        rows, (n, k) = as_binary_rows(data, shape)
        limits.LETTERS.check(n + k, "this matrix")
        if switch := levels.find_switch(rows):
            a, b, c, d = switch
            lines = (a, b) if a < b else (b, a), (c, d) if c < d else (d, c)
            entries = "10/01" if (a < b) == (c < d) else "01/10"
            return Flaw(_NOT_LONESUM, *lines[0], *lines[1], entries, witness=lines)
        self._data, self._shape = levels.levels_from_rows(rows, k), (n, k)
        return None

    @classmethod
    def from_sums(cls, row_sums: object, column_sums: object) -> LonesumMatrix:
        """The one matrix with these sums.

        >>> pb.LonesumMatrix.from_sums([2, 1, 1], [3, 1])
        LonesumMatrix([[1, 1], [1, 0], [1, 0]])
        """
        rows = as_integers(row_sums, "the row sums")
        columns = as_integers(column_sums, "the column sums")
        found = levels.levels_from_sums(rows, columns)
        if found is None:
            raise PBObjectsError(
                f"no lonesum matrix has row sums {brief(list(rows))} and column sums "
                f"{brief(list(columns))}: either no matrix has them, or several do"
            )
        return cls._trusted(found, (len(rows), len(columns)))

    def _kind_flaw(self, kind: str) -> Flaw | None:
        return zero_line_flaw(kind, levels.zero_rows(self._data), levels.zero_columns(self._data))

    def tolist(self) -> list[list[int]]:
        """The rows."""
        low, high = self._data
        limits.CELLS.check(len(low) * len(high), "writing out this matrix")
        return [[1 if a < b else 0 for b in high] for a in low]

    def to_numpy(self) -> Batch:
        """The matrix as an array of int64. The constructor takes arrays back."""
        from pbobjects.objects import arrays

        low, high = self._data
        limits.CELLS.check(len(low) * len(high), "writing out this matrix")
        return (arrays.as_array(low)[:, None] < arrays.as_array(high)).astype("int64")

    def _rows(self) -> list[list[int]]:
        return self.tolist()

    def _line(self, i: int) -> tuple[int, ...]:
        level, high = self._data[0][i], self._data[1]
        return tuple([1 if level < b else 0 for b in high])

    def _entry(self, i: int, j: int) -> int:
        low, high = self._data
        return int(low[i] < high[j])

    def row_sums(self) -> list[int]:
        """The number of ones in each row, from the top."""
        return levels.sums_of(*self._data)[0]

    def column_sums(self) -> list[int]:
        """The number of ones in each column, from the left."""
        return levels.sums_of(*self._data)[1]

    def transpose(self) -> LonesumMatrix:
        """The matrix with rows and columns exchanged, of shape (k, n)."""
        return self._trusted(levels.transpose(self._data), self._shape[::-1])

    def complement(self) -> LonesumMatrix:
        """Exchange 0 and 1."""
        return self._trusted(levels.complement(self._data), self._shape)

    def __reduce__(self) -> tuple[object, ...]:
        return LonesumMatrix.from_sums, levels.sums_of(*self._data)


@on_runs(lambda _, run: run.is_low and not run.is_last)
@on_run_counts(lambda _, counts: counts.lows - (counts.last == "low"))
@statistic(LonesumMatrix)
def matrix_rank(x: LonesumMatrix) -> int:
    """The rank over any field, which is the number of different nonzero rows."""
    return len(set(x.row_sums()) - {0})
