"""All permutations and all binary matrices. With ``where``, a definition alone makes a family."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, permutations, product, repeat
from typing import TYPE_CHECKING, Any

from pbobjects.core.catalogue import is_on_diagram
from pbobjects.core.editions import per_edition
from pbobjects.core.family import Arguments, Convert, Family, as_element
from pbobjects.core.forms import Value
from pbobjects.core.order import Image, Order, Relisted, limited
from pbobjects.core.plain import Shape, as_shape
from pbobjects.core.shaped import NEEDS_SHAPE
from pbobjects.core.stacking import Batch
from pbobjects.engines.ranking import Arrangements, Parts
from pbobjects.families.toppleable_permutations import sized_permutation
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, brief
from pbobjects.guards.near_misses import with_usage
from pbobjects.objects.grids import BinaryMatrix
from pbobjects.objects.words import Permutation, WordElement

if TYPE_CHECKING:
    from pbobjects.families.views import View

# Rows of up to so many entries are few enough to be listed beforehand.
_NARROW = 12


def _permutation(parts: Parts) -> Permutation:
    return Permutation._trusted(tuple(parts[0]))


class Permutations(Family[Permutation]):
    """All the permutations of 1..n, in lexicographic order.

    The statistics that need no listing are those of excedance permutations, such as inversions.

    >>> len(pb.Permutations(5).where(lambda x: x.avoids([1, 3, 2])))
    42
    >>> pb.Permutations(20).where(fixed_points=0).cardinality()
    895014631192902121
    """

    element = Permutation

    def __init__(self, n: int) -> None:
        self._n = as_integer(n, "n", 0)

    def _arguments(self) -> Arguments:
        return (self._n,), {}

    def _member_or_flaw(self, data: object) -> Permutation:
        word = Permutation._trusted(data._data) if isinstance(data, WordElement) else data
        return sized_permutation(as_element(self, word), self._n)

    def _convert_from(self, element: Any, convert: Convert) -> Permutation:
        """Return an element's word. One of kind C on a diagram becomes an excedance one first."""
        if is_on_diagram(element):
            element = element.to("excedance")
            element.check_kind("C")
        return self._member(element)

    @per_edition
    def _order(self) -> Order[Permutation]:
        arrangements = Arrangements([(range(1, self._n + 1), self._n)])
        return Relisted(
            Image(arrangements, _permutation, lambda x: [x._data]), self._from_the_start
        )

    def _from_the_start(self, start: int, stop: int | None) -> Iterator[Permutation] | None:
        limits.LETTERS.check(self._n, "listing")
        if start:
            return None
        return map(Permutation._trusted, limited(permutations(range(1, self._n + 1)), 0, stop))

    def _views(self) -> list[View]:
        from pbobjects.families import views

        return [views.permutation_view(self, self._n)]

    def _stored_entries(self) -> int:
        return self._n


class _ByBits(Order[BinaryMatrix]):
    """The binary matrices, ranked by reading the entries row by row as a binary number."""

    def __init__(self, shape: Shape) -> None:
        self._shape, self._cells = shape, shape[0] * shape[1]

    def check_rank_limit(self) -> None:
        limit = limits.GRID._replace(instead="Take a smaller shape.")
        limit.check(max(self._cells, *self._shape), "filling this rectangle")

    def count(self) -> int:
        self.check_rank_limit()
        return 1 << self._cells

    def exceeds(self, bound: int) -> bool:
        return self._cells >= bound.bit_length()

    def rank(self, element: BinaryMatrix) -> int:
        return int("".join(map(str, chain([0], *element))), 2)

    def unrank(self, rank: int) -> BinaryMatrix:
        (n, k), bits = self._shape, tuple(map(int, f"{rank:0{self._cells}b}"))
        return BinaryMatrix._trusted(tuple([bits[i * k : i * k + k] for i in range(n)]), (n, k))

    def iterate(self, start: int, stop: int | None) -> Iterator[BinaryMatrix]:
        self.check_rank_limit()
        n, k = shape = self._shape
        if start or k > _NARROW:
            return super().iterate(start, stop)
        matrices = limited(product(product((0, 1), repeat=k), repeat=n), start, stop)
        return map(BinaryMatrix._trusted, matrices, repeat(shape))

    def batches(self, start: int, stop: int | None, rows: int) -> Iterator[Batch]:
        import numpy as np

        if self._cells > 62:
            yield from super().batches(start, stop, rows)
            return
        stop, shifts = self.size if stop is None else stop, np.arange(self._cells)[::-1]
        for first in range(start, stop, rows):
            ranks = np.arange(first, min(first + rows, stop))
            yield (ranks[:, None] >> shifts & 1).reshape(len(ranks), *self._shape)


class BinaryMatrices(Family[BinaryMatrix]):
    """All the matrices of 0 and 1 with n rows and k columns, in lexicographic order of the rows.

    >>> len(pb.BinaryMatrices(3, 3).where(lambda m: m in pb.LonesumMatrices(3, 3)))
    230
    """

    element = BinaryMatrix

    @with_usage(NEEDS_SHAPE)
    def __init__(self, n: int, k: int) -> None:
        self._shape = as_shape((n, k))

    @property
    def shape(self) -> Shape:
        """(n, k): n rows and k columns."""
        return self._shape

    def _arguments(self) -> Arguments:
        return self._shape, {}

    def _member_or_flaw(self, data: object) -> BinaryMatrix:
        if type(data) is not BinaryMatrix and isinstance(data, Value) and data.form == "grid":
            data = data.tolist()
        matrix: BinaryMatrix = as_element(self, data, self._shape)
        if matrix._shape != self._shape:
            raise PBObjectsError(f"the shape is {matrix._shape}, not {brief(self._shape)}")
        return matrix

    @per_edition
    def _order(self) -> Order[BinaryMatrix]:
        return _ByBits(self._shape)

    def _stored_entries(self) -> int:
        return max(self._shape[0] * self._shape[1], sum(self._shape))
