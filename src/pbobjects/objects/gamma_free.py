"""Γ-free matrices."""

from itertools import compress, count

from pbobjects.core.plain import Rows, Shape
from pbobjects.guards.flaws import Flaw
from pbobjects.objects.grids import Transposable


class GammaFreeMatrix(Transposable):
    """A matrix of 0 and 1 in which no 1 has both a 1 to its right and a 1 below it.

    >>> [[1, 1], [1, 0]] in pb.GammaFreeMatrices(2, 2)
    False
    """

    __slots__ = ()

    @staticmethod
    def _first_flaw(data: Rows, shape: Shape) -> Flaw | None:
        below: dict[int, int] = {}
        for i in range(shape[0], 0, -1):
            ones = [*compress(count(1), data[i - 1])]
            for j in ones:
                if j in below and j < ones[-1]:
                    cells = (i, j), (i, ones[-1]), (below[j], j)
                    wording = (
                        "not Γ-free: the 1 at {} has a 1 to its right at {} and a 1 below it at {}"
                    )
                    return Flaw(wording, *cells, witness=cells)
                below[j] = i
        return None
