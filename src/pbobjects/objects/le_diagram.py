"""Le-diagrams in a rectangle."""

from collections.abc import Iterator
from itertools import compress, count
from operator import or_

from pbobjects.core.plain import Rows, Shape
from pbobjects.core.statistic import statistic
from pbobjects.engines.arc_graph import superfluous_ones_at
from pbobjects.engines.arc_variants import is_least_at_row
from pbobjects.guards.flaws import Flaw
from pbobjects.objects.grids import Transposable
from pbobjects.objects.shortcuts import on_batches, on_pipes, on_split_pipes

_NOT_LE = "not a Le-diagram: the 0 at {} has a 1 above it at {} and a 1 to its left at {}"


class LeFilling(Transposable):
    """The base of the Le-diagrams on rectangles and on other diagrams."""

    __slots__ = ()

    @staticmethod
    def _first_flaw(data: Rows, shape: Shape) -> Flaw | None:
        covered: set[int] = set()  # the columns with a 1 so far
        for i, row in enumerate(data):
            if 1 in row:
                for j in range(row.index(1) + 1, len(row)):
                    if j in covered and not row[j]:
                        above = [earlier[j] for earlier in data[:i]].index(1)
                        cells = (i + 1, j + 1), (above + 1, j + 1), (i + 1, row.index(1) + 1)
                        return Flaw(_NOT_LE, *cells, witness=cells)
                covered.update(compress(count(), row))
        return None


class LeDiagram(LeFilling):
    """A matrix of 0 and 1 in which no 0 has both a 1 above it and a 1 to its left.

    >>> [[0, 1], [1, 0]] in pb.LeDiagrams(2, 2)
    False
    """

    __slots__ = ()


def _under_ones(x: LeFilling) -> Iterator[list[int]]:
    """Yield, for each row, the entries that have a 1 above them."""
    above = [0] * x._shape[1]
    for row in x._data:
        yield list(compress(row, above))
        above = list(map(or_, above, row))


@on_batches(lambda stack: stack.array.sum(axis=(1, 2)) - stack.array.any(axis=1).sum(axis=1))
@on_pipes(superfluous_ones_at, slope=-1)
@statistic(LeFilling)
def superfluous_ones(x: LeFilling) -> int:
    """The number of ones that have a 1 above them."""
    return sum(map(sum, _under_ones(x)))


@on_batches(
    lambda stack: stack.sum(((stack.array.cumsum(axis=1) > 0) == stack.array).all(axis=2)),
    needs_rectangle=True,
)
@on_split_pipes(is_least_at_row)
@statistic(LeFilling)
def unrestricted_rows(x: LeFilling) -> int:
    """The number of rows in which no 0 has a 1 above it."""
    return sum(map(all, _under_ones(x)))
