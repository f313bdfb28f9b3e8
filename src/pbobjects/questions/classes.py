"""Classes under relabelling the low values among themselves, and the high ones likewise."""

from collections.abc import Iterator
from functools import cached_property
from math import comb, prod
from random import Random
from typing import Any

from pbobjects.core.family import Family, T, limited
from pbobjects.engines.paths import Path
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.questions.level_sets import Selected, paths_of
from pbobjects.questions.views import View

# With so few classes, one copy of each would easily miss that the labels matter.
_FEW_CLASSES, _COPIES_IF_FEW = 100, 20


class Classes(Family[tuple[T, int]]):
    """Pairs (representative, size). A representative's labels rise from run to run on each side."""

    element = tuple

    def __init__(self, family: Family[T]) -> None:
        self._family = family

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self._family,), {}

    def __repr__(self) -> str:
        return f"{self._family!r}.classes()"

    @cached_property
    def _view(self) -> View:
        labelled = paths_of(self._family)[0]
        view = labelled and labelled.unlabelled()
        if view is None:
            raise PBObjectsError(
                f"{self._family!r} has no classes under relabelling: lonesum matrices, "
                "orientations, Callan permutations and parades have"
            )
        return view

    @cached_property
    def _selected(self) -> Selected:
        return Selected(self._view, paths_of(self._family)[1])

    def _is_quick(self) -> bool:
        return sum(self._view.route.domain._element_shape()) <= 60

    def _count(self) -> int:
        return self._selected.strata.total

    def _pair(self, path: Path) -> tuple[T, int]:
        """Each run may hold any of the values that are left on its side."""
        n, k = self._view.route.domain._element_shape()
        free = (n - run.lows_before if run.is_low else k - run.highs_before for run, _ in path)
        return self._view.element(path), prod(map(comb, free, [run.length for run, _ in path]))

    def _member(self, data: Any) -> tuple[T, int]:
        if isinstance(data, tuple | list) and len(data) == 2:
            element = self._family._member(data[0])
            pair = self._pair(self._view.path(element))
            if pair == (element, data[1]):
                return pair
        raise PBObjectsError(f"{brief(data)} is no representative with the size of its class")

    def _rank(self, element: tuple[T, int]) -> int:
        return self._selected.rank(self._view.path(element[0]))

    def _unrank(self, rank: int) -> tuple[T, int]:
        return next(self._iterate(rank, None))

    def _iterate(self, start: int, stop: int | None) -> Iterator[tuple[T, int]]:
        return map(self._pair, limited(self._selected.paths(start), start, stop))

    @cached_property
    def _copies_each(self) -> int:
        return 1 if self._exceeds(_FEW_CLASSES) else _COPIES_IF_FEW

    @cached_property
    def _to_matrix(self) -> Any:
        return self._view.route.inverse

    def _copies(self, representative: T) -> Iterator[T]:
        """Relabelled copies for a spot check, the same in every process."""
        matrix = self._to_matrix._carry(representative)
        random = Random(hash(matrix._data))
        for _ in range(self._copies_each):
            levels = tuple(tuple(random.sample(side, len(side))) for side in matrix._data)
            if levels != matrix._data:
                yield self._view.route._carry(matrix._trusted(levels, matrix.shape))


def classes(family: Family[T]) -> Classes[T]:
    found = Classes(family)
    _ = found._view
    return found
