"""The bijections that keep statistics, intertwine permutations and hold given pairs.

Nothing is guessed. Colour each element by its statistics, and the two of a given pair with a colour
of their own. A bijection exists exactly when both sides have equally many orbits of each type.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, Generic, TypeAlias

from pbobjects.core.bijection import A, B, Bijection, listing, rank_table
from pbobjects.core.family import Family
from pbobjects.core.listed import as_family
from pbobjects.core.statistic import Statistic, resolve
from pbobjects.discovery.orbit_types import Code, Orbit, orbit_types
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief, grouped
from pbobjects.guards.progress import tracked
from pbobjects.guards.public import shown_in

Pairs: TypeAlias = Iterable[tuple[object, object]]
Actions: TypeAlias = tuple[Callable[[A], object], Callable[[B], object]]


@shown_in("pbobjects.statistics")
@dataclass(frozen=True, repr=False)
class Obstruction:
    """Why no bijection exists. It is false.

    ``kind`` is "fiber", "orbit" or, if only the given pairs rule it out, "given". ``values`` are
    the statistics on the fiber, or those around the orbit. The two sides have different numbers of
    such elements or orbits, and ``example`` is an element from the side with more.
    """

    kind: str
    values: tuple[Any, ...]
    in_domain: int
    in_codomain: int
    example: Any

    def __bool__(self) -> bool:
        return False

    def __repr__(self) -> str:
        if self.kind == "given":
            return f"No such bijection holds the given pairs: they fail at {brief(self.example)}."
        what = "elements" if self.kind == "fiber" else f"orbits of length {len(self.values)}"
        has_statistics = self.values if self.kind == "fiber" else self.values[0]
        values = f" with values {brief(self.values)}" if has_statistics else ""
        return (
            f"No such bijection: of {what}{values}, the domain has {self.in_domain:,} "
            f"and the codomain {self.in_codomain:,}, such as {brief(self.example)}."
        )


def _look_up(
    source: Family[object], target: Family[object], ranks: list[int], element: object
) -> object:
    return target._order.unrank(ranks[source._order.rank(element)])


def _pair(value: object, what: str) -> tuple[Any, Any]:
    if not isinstance(value, tuple | list) or len(value) != 2:
        raise PBObjectsError(f"{what} must be a pair, one for each side, not {brief(value)}")
    return value[0], value[1]


class Solutions(Generic[A, B]):
    """All the bijections that meet some demands. It is false if there is none.

    ``obstruction`` then says why.
    """

    def __init__(
        self, domain: Family[A], codomain: Family[B], keep: Pairs, intertwine: Any, given: Any
    ) -> None:
        self._domain, self._codomain = domain, codomain
        sides: list[Family[object]] = [domain, codomain]
        statistics = [_pair(pair, "each item of keep") for pair in keep]
        self._palette: dict[Hashable, int] = {}
        colours = [self._colours(x, [s[at] for s in statistics]) for at, x in enumerate(sides)]
        self.obstruction = self._match("fiber", colours, [[], []])
        pairs = _pairs_of_actions(intertwine)
        actions: list[list[list[int]]] = [[], []]
        if self.obstruction is None and pairs:
            actions = [[rank_table(pair[at], x) for pair in pairs] for at, x in enumerate(sides)]
            self.obstruction = self._match("orbit", colours, actions)
        items = given.items() if isinstance(given, Mapping) else given
        fixed = [_pair(x, "each given item") for x in items]
        ranks = [(domain.rank(x), codomain.rank(y)) for x, y in fixed]
        if self.obstruction is None and ranks:
            for number, pair in enumerate(ranks):
                for side, rank in zip(colours, pair, strict=True):
                    colour = "given", number, side[rank]
                    side[rank] = self._palette.setdefault(colour, len(self._palette))
            self.obstruction = self._match("given", colours, actions)

    def _colours(self, family: Family[object], statistics: list[Statistic]) -> list[int]:
        """Return a number for each element, which is equal where all the statistics are."""
        functions, palette = [resolve(each, family) for each in statistics], self._palette
        elements = tracked(listing(family, "this search"), "searching", family.cardinality())
        values = (tuple([function(x) for function in functions]) for x in elements)
        return [palette.setdefault(value, len(palette)) for value in values]

    def _match(
        self, kind: str, colours: list[list[int]], actions: list[list[list[int]]]
    ) -> Obstruction | None:
        """Group the orbits of both sides by type. Return an Obstruction if their numbers differ."""
        left, right = self._left, self._right = list(map(orbit_types, colours, actions))
        unequal = [code for code in {**left, **right} if len(left[code]) != len(right[code])]
        if not unequal:
            return None
        code, named = min(unequal, key=len), list[Any](self._palette)
        counts = len(left[code]), len(right[code])
        larger = 0 if counts[0] > counts[1] else 1
        points = (left, right)[larger][code][0].points
        around = () if kind == "given" else tuple(named[colours[larger][x]] for x in points)
        example = (self._domain, self._codomain)[larger]._order.unrank(points[0])
        return Obstruction(kind, around[0] if kind == "fiber" else around, *counts, example)

    def __bool__(self) -> bool:
        return self.obstruction is None

    def _types(self) -> list[tuple[list[Orbit], list[Orbit], int]]:
        """Return for each type its orbits on both sides, and the number of symmetries of one."""
        pairs = ((orbits, self._right[code]) for code, orbits in self._left.items() if self)
        return [(a, b, a[0].labels.count(a[0].labels[0])) for a, b in pairs]

    def cardinality(self) -> int:
        """The exact number of these bijections."""
        # The orbits of one type go to each other in any order, and each under any symmetry.
        each = (math.factorial(len(a)) * turns ** len(a) for a, _, turns in self._types())
        return math.prod(each) if self else 0

    def possible(self, data: object) -> list[B]:
        """The images that some solution gives an element of the domain, in rank order."""
        rank = self._domain.rank(data)
        if not self:
            return []
        code, orbit, place = self._places[rank]
        places = [at for at, label in enumerate(orbit.labels) if label == orbit.labels[place]]
        ranks = sorted(partner.points[at] for partner in self._right[code] for at in places)
        return list(map(self._codomain._order.unrank, ranks))

    @cached_property
    def _places(self) -> dict[int, tuple[Code, Orbit, int]]:
        """Return for each rank in the domain its orbit's code, the orbit, and its index there."""
        orbits = ((code, orbit) for code, some in self._left.items() for orbit in some)
        return {x: (code, orbit, at) for code, orbit in orbits for at, x in enumerate(orbit.points)}

    def forced(self) -> list[tuple[A, B]]:
        """The pairs (x, f(x)) that all solutions share, in the order of the domain."""
        rigid = [(a[0], b[0]) for a, b, turns in self._types() if len(a) == turns == 1]
        ranks = sorted(pair for a, b in rigid for pair in zip(a.points, b.points, strict=True))
        return [(self._domain._order.unrank(x), self._codomain._order.unrank(y)) for x, y in ranks]

    def _first(self) -> Bijection[A, B]:
        """Return the solution that pairs the orbits of each type in their order."""
        size, sides = len(self._domain), (self._domain, self._codomain)
        forward, backward = [0] * size, [0] * size
        for orbits, partners, _ in self._types():
            for orbit, partner in zip(orbits, partners, strict=True):
                for rank, image in zip(orbit.points, partner.points, strict=True):
                    forward[rank], backward[image] = image, rank
        there, back = partial(_look_up, *sides, forward), partial(_look_up, *sides[::-1], backward)
        return Bijection(*sides, there, back, "found")

    def __repr__(self) -> str:
        if self.obstruction is not None:
            return repr(self.obstruction)
        count, forced = grouped(self.cardinality()), len(self.forced())
        ends = f"from {self._domain!r} to {self._codomain!r}"
        return f"Bijections {ends}: {count}. Forced pairs: {forced:,}."


def _pairs_of_actions(intertwine: Any) -> list[tuple[Any, Any]]:
    if intertwine is None:
        return []
    is_one = not isinstance(intertwine, tuple | list) or any(map(callable, intertwine))
    return [_pair(pair, "intertwine") for pair in ([intertwine] if is_one else intertwine)]


def all_bijections(
    domain: Iterable[A],
    codomain: Iterable[B],
    keep: Pairs = (),
    intertwine: Actions[A, B] | Sequence[Actions[A, B]] | None = None,
    given: Pairs | Mapping[A, object] = (),
) -> Solutions[A, B]:
    """All the solutions of ``find_bijection``: they are counted, and never listed.

    >>> row = pb.LonesumMatrices(1, 2)
    >>> solutions = pb.statistics.all_bijections(row, row, keep=[("ones", "ones")])
    >>> solutions.cardinality(), len(solutions.forced()), solutions.possible([[0, 1]])
    (2, 2, [LonesumMatrix([[0, 1]]), LonesumMatrix([[1, 0]])])
    """
    sides = as_family(domain, distinct=True), as_family(codomain, distinct=True)
    return Solutions(*sides, keep, intertwine, given)


def find_bijection(
    domain: Iterable[A],
    codomain: Iterable[B],
    keep: Pairs = (),
    intertwine: Actions[A, B] | Sequence[Actions[A, B]] | None = None,
    given: Pairs | Mapping[A, object] = (),
) -> Bijection[A, B] | Obstruction:
    """A bijection f with s(x) = t(f(x)) for each (s, t) in ``keep``, or the proof that none exists.

    With ``intertwine=(a, b)``, permutations of the two sides, also f(a(x)) = b(f(x)); a list of
    such pairs asks for all at once. With ``given``, f(x) = y for each of its pairs (x, y).

    >>> words = pb.CallanPermutations(2, 2), pb.VesztergombiPermutations(2, 2)
    >>> pb.statistics.find_bijection(*words, keep=[("first_letter", "position_of_k")]).name
    'found'
    >>> pb.statistics.find_bijection(*words, keep=[("descents", "descents")]).kind
    'fiber'
    """
    solutions = all_bijections(domain, codomain, keep, intertwine, given)
    return solutions._first() if solutions.obstruction is None else solutions.obstruction
