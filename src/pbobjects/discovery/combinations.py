"""Integer combinations of catalogued statistics, and the search for one that equals a user's."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache
from operator import sub
from typing import Any, NamedTuple, Self

from pbobjects.core.bijection import Bijection
from pbobjects.core.stacking import Batch
from pbobjects.core.statistic import is_built_in
from pbobjects.discovery.images import Images
from pbobjects.guards.errors import warn

_MOST_FOUND = 3
_MOST_ROUNDS = 30
_TINY = 1e-7
_WIDEST = 2**31  # values that lie further apart are not fitted in floating point


class Term(NamedTuple):
    """A coefficient and a statistic, of the image under ``route`` if there is one."""

    coefficient: int
    name: str
    route: Bijection[Any, Any] | None = None


class Combination(str):
    """A text such as "2*ones − zero_rows". Call it on an element for its value."""

    terms: tuple[Term, ...]

    def __new__(cls, terms: Sequence[Term]) -> Self:
        parts = []
        for coefficient, name, route in terms:
            size = "" if abs(coefficient) == 1 else f"{abs(coefficient)}*"
            place = f"({route.name})" if route else ""
            parts.append(f"{'−' if coefficient < 0 else '+'} {size}{name}{place}")
        combination = super().__new__(cls, " ".join(parts).removeprefix("+ "))
        combination.terms = tuple(terms)
        return combination

    def __getnewargs__(self) -> tuple[Any, ...]:
        return (self.terms,)

    def __call__(self, element: Any) -> int:
        images = (route(element) if route else element for _, _, route in self.terms)
        return sum(
            c * x.statistic(name) for (c, name, _), x in zip(self.terms, images, strict=True)
        )


def _projected(vectors: Batch, direction: Batch) -> Batch:
    """Return each row less its component along ``direction``."""
    import numpy as np

    return np.asarray(vectors - np.outer(vectors @ direction, direction) / (direction @ direction))


def _are_parallel(vectors: Batch) -> Batch:
    """Return the matrix that says which pairs of rows are parallel. A zero row never is."""
    import numpy as np

    lengths = np.linalg.norm(vectors, axis=1)
    units = vectors / np.where(lengths > _TINY, lengths, np.inf)[:, None]
    return np.asarray(np.abs(units @ units.T) > 1 - _TINY**1.5)


def _spanning(vectors: Batch, target: Batch, size: int) -> Iterator[tuple[int, ...]]:
    """Yield the indices of ``size`` rows that seem, in floating point, to span the target."""
    import numpy as np

    if size == 1:
        found = _are_parallel(np.vstack((target, vectors)))[0, 1:]
        yield from ((row,) for row in np.flatnonzero(found).tolist())
    elif size == 2 and np.linalg.norm(target) > _TINY:
        found = _are_parallel(_projected(vectors, target)) & ~_are_parallel(vectors)
        yield from map(tuple, np.argwhere(np.triu(found)).tolist())
    elif size == 3:
        for first, vector in enumerate(vectors[:-2]):
            if np.linalg.norm(vector) > _TINY:
                rest = _projected(vectors[first + 1 :], vector)
                for b, c in _spanning(rest, _projected(target[None], vector)[0], 2):
                    yield first, first + 1 + b, first + 1 + c


def _can_combine(values: list[Any], name: str) -> bool:
    if not set(map(type, values)) <= {int, Fraction}:
        return False
    is_near = max(values) - min(values) < _WIDEST
    if not is_near:
        warn(f"the values of {name} lie too far apart to be tried in combinations")
    return bool(is_near)


class _Search:
    """A search that fits combinations on a few elements, the probes, and verifies them on all.

    An element that refutes a fit joins the probes. A column is a statistic on one family of images.
    """

    def __init__(self, related: list[Images], values: list[int], probes: list[int]) -> None:
        self._values, self._probes = values, probes
        self._column = cache(lambda images, name: list(images.values(name)))
        # Ours are integers. A user's must be seen to be numbers, and near enough for floats.
        self.columns = [
            (x, name)
            for x in related
            for name in x.statistics
            if is_built_in(name, x.family.element) or _can_combine(self._column(x, name), name)
        ]
        self._rows = [self._row(rank) for rank in probes]

    def _row(self, rank: int) -> list[int]:
        return [images.statistics[name](images.probe(rank)) for images, name in self.columns]

    def _candidates(self, size: int) -> Iterator[tuple[tuple[int, ...], list[int]]]:
        """Yield ``size`` columns with integer coefficients that fit the probes, plainest first."""
        import numpy as np

        rows = [[self._values[at], *row] for at, row in zip(self._probes, self._rows, strict=True)]
        shifted = np.array([list(map(sub, row, rows[0])) for row in rows], float).T
        target, vectors = shifted[0], shifted[1:]
        vectors, target = vectors - vectors.mean(axis=1, keepdims=True), target - target.mean()
        # Of columns that agree here up to offset and sign, the first stands for all. If it is the
        # wrong one, the element that refutes it tells them apart.
        patterns: dict[tuple[int, ...], int] = {}
        for column, row in enumerate(zip(*self._rows, strict=True)):
            steps = [x - row[0] for x in row]
            patterns.setdefault(max(tuple(steps), tuple(-x for x in steps)), column)
        kept = list(patterns.values())
        sets = [tuple(kept[at] for at in some) for some in _spanning(vectors[kept], target, size)]
        # Prefer combinations from fewer families, and then those of earlier statistics.
        sets.sort(key=lambda some: (len({id(self.columns[c][0]) for c in some}), max(some)))
        for some in sets:
            solution = np.linalg.lstsq(vectors[list(some)].T, target)[0]
            if np.abs(solution - solution.round()).max() < 1e-4 and solution.round().all():
                yield some, [round(x) for x in solution.tolist()]

    def of_size(self, size: int) -> list[tuple[tuple[int, ...], list[int], int]]:
        """Return up to three exact fits with ``size`` terms, as (columns, coefficients, offset)."""
        for _ in range(_MOST_ROUNDS):
            found, witness = [], None
            for some, coefficients in self._candidates(size):
                gaps = self._values
                for column, c in zip(some, coefficients, strict=True):
                    values = self._column(*self.columns[column])
                    gaps = [gap - c * x for gap, x in zip(gaps, values, strict=True)]
                offset = gaps[self._probes[0]]
                witness = next((rank for rank, gap in enumerate(gaps) if gap != offset), None)
                if witness is None:
                    found.append((some, coefficients, offset))
                if witness is not None or len(found) == _MOST_FOUND:
                    break
            if found or witness is None or witness in self._probes:
                return found
            self._probes.append(witness)
            self._rows.append(self._row(witness))
        return []


def find_combinations(
    related: list[Images], values: list[int], probes: list[int]
) -> list[tuple[Combination, int]]:
    """The plainest combinations with the fewest terms that give the values, with their offsets."""
    if not _can_combine(values, "your statistic"):
        return []
    search = _Search(related, values, probes[:])
    for size in (1, 2, 3) if search.columns else ():
        found = []
        for some, coefficients, offset in search.of_size(size):
            places = (search.columns[column] for column in some)
            terms = [
                Term(c, name, x.route if x.route._steps else None)
                for c, (x, name) in zip(coefficients, places, strict=True)
            ]
            found.append((Combination(terms), offset))
        if found:
            return found
    return []
