"""Classes under relabelling the low values among themselves, and the high ones likewise."""

from collections.abc import Iterator
from functools import cached_property
from math import comb, prod
from random import Random
from typing import Any

from pbobjects.core.bijection import Bijection
from pbobjects.core.editions import per_edition
from pbobjects.core.family import Arguments, Family, T, whole_of
from pbobjects.core.order import Image, Order
from pbobjects.core.routes import bijection
from pbobjects.engines.graphs import Path
from pbobjects.engines.run_graph import RunGraph
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.flaws import Flaw
from pbobjects.objects.shortcuts import on_runs
from pbobjects.questions.cuts import Cut, cuts_of

# With so few classes, one copy of each would easily miss that the labels matter.
_FEW_CLASSES, _COPIES_IF_FEW = 100, 20


class Classes(Family[tuple[T, int]]):
    """What ``family.classes()`` returns: a pair (representative, size) for each class.

    A class is a path of runs without the choice of their values. Its representative takes choice 0
    at every step, so that its labels rise from run to run on each side.
    """

    element = tuple

    def __init__(self, family: Family[T]) -> None:
        cuts = [cut for cut in cuts_of(family) if cut.view.reading is on_runs]
        if not cuts:
            raise PBObjectsError(
                f"{family!r} has no classes under relabelling: lonesum matrices, "
                "orientations, Callan permutations and parades have"
            )
        self._family, self._cut = family, cuts[0]
        self._whole = whole_of(family)
        self._shape = self._whole._element_shape()

    def _arguments(self) -> Arguments:
        return (self._family,), {}

    def __repr__(self) -> str:
        return f"{self._family!r}.classes()"

    @per_edition
    def _order(self) -> Order[tuple[T, int]]:
        cut, (n, k) = self._cut, self._shape
        graph = RunGraph(n, k, self._whole._stated_kind() or "B", is_labelled=False)
        paths = Cut(cut.view._replace(graph=graph), cut.element, cut.demands).path_order()
        return Image(paths, self._pair, lambda pair: self._representative_path(pair[0]))

    def _representative_path(self, element: T) -> Path:
        return [(step, 0) for step, _ in self._cut.view.path(element)]

    def _pair(self, path: Path) -> tuple[T, int]:
        """Return the representative and the size of the class with this path."""
        (n, k), runs = self._shape, [run for (run, _, _), _ in path]
        # Each run may hold any of the values that are left on its side.
        free = (n - run.lows_before if run.is_low else k - run.highs_before for run in runs)
        size = prod(map(comb, free, [run.length for run in runs]))
        return self._cut.view.bulk.element(path), size

    def _member_or_flaw(self, data: object) -> tuple[T, int] | Flaw:
        if isinstance(data, tuple | list) and len(data) == 2:
            element = self._family._member(data[0])
            pair = self._pair(self._representative_path(element))
            if pair == (element, data[1]):
                return pair
        return Flaw("{!r} is not a pair (element, size of its class) as classes() gives them", data)

    @cached_property
    def _copies_per_class(self) -> int:
        return 1 if self._order.exceeds(_FEW_CLASSES) else _COPIES_IF_FEW

    @cached_property
    def _to_matrices_and_back(self) -> tuple[Bijection[object, Any], Bijection[object, T]]:
        back = bijection(self._whole._root(), self._whole)
        return back.inverse, back

    def _copies(self, representative: T) -> Iterator[T]:
        """Yield random relabellings for a spot check, seeded so that all processes agree."""
        to_matrix, back = self._to_matrices_and_back
        matrix = to_matrix._carry(representative)
        random = Random(hash(matrix._data))
        for _ in range(self._copies_per_class):
            levels = tuple(tuple(random.sample(side, len(side))) for side in matrix._data)
            if levels != matrix._data:
                yield back._carry(matrix._trusted(levels, matrix.shape))
