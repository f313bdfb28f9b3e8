"""Γ-free matrices."""

from pbobjects.core.plain import Rows
from pbobjects.guards.errors import PBObjectsError
from pbobjects.objects.grids import Transposable


class GammaFreeMatrix(Transposable):
    """A matrix of 0 and 1 in which no 1 has both a 1 to its right and a 1 below it.

    >>> [[1, 1], [1, 0]] in pb.GammaFreeMatrices(2, 2)
    False
    """

    __slots__ = ()

    @staticmethod
    def check(data: Rows, n: int, k: int) -> None:
        """Refuse rows in which a 1 has both a 1 to its right and a 1 below it."""
        below: dict[int, int] = {}
        for i in range(n, 0, -1):
            ones = [j for j, entry in enumerate(data[i - 1], 1) if entry]
            for j in ones[:-1]:
                if j in below:
                    cells = (i, j), (i, ones[-1]), (below[j], j)
                    raise PBObjectsError(
                        f"not Γ-free: the 1 at {cells[0]} has a 1 to its right at {cells[1]} "
                        f"and a 1 below it at {cells[2]}",
                        cells,
                    )
            below.update(dict.fromkeys(ones, i))
