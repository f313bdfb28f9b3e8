"""The search for the fewest plain moves that carry a user's elements onto one of our families.

The elements come by shape, and each constant of a move is a ``Term`` in n and k. A single family
is the case of one shape, whose terms are all numbers.
"""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import cycle, islice, product
from random import Random
from typing import Any, NamedTuple, TypeAlias

from pbobjects.core.catalogue import FamilyClass, catalogue
from pbobjects.core.catalogued import CataloguedFamily
from pbobjects.core.plain import Shape
from pbobjects.discovery.plain_moves import Move, Sort, letters_of
from pbobjects.numbers.counts import count

# Two routes count as one if they agree on so many elements, taken from the largest families.
_PROBES, _PROBED_SHAPES = 24, 4
# A set answers faster than the definition does, but takes memory.
_MOST_IN_A_SET = 50_000

ONE_SHAPE = 0, 0  # under which the elements of a single family stand
Elements: TypeAlias = Mapping[Shape, Sequence[Any]]


class Term(NamedTuple):
    """A number plus multiples of n and k, which ``base`` spells. Alone, it may also be a row."""

    added: Any
    base: str = ""
    factors: Shape = 0, 0

    def at(self, shape: Shape) -> Any:
        (a, b), (n, k) = self.factors, shape
        return a * n + b * k + self.added if self.base else self.added

    def __str__(self) -> str:
        if self.base and self.added:
            return f"{self.base} {'+' if self.added > 0 else '−'} {abs(self.added)}"
        return self.base or str(self.added)


def terms_within(most: int, n: str, k: str) -> list[Term]:
    """The terms in two named sides whose number is at most ``most`` in size, the simplest first."""
    bases = {"": (0, 0), n: (1, 0), k: (0, 1), f"{n} + {k}": (1, 1)}
    bases |= {f"{n} − {k}": (1, -1), f"{k} − {n}": (-1, 1)}
    shifts = sorted(range(-most, most + 1), key=abs)
    return [Term(added, x, bases[x]) for added in shifts for x in bases if x or added > 0]


Route: TypeAlias = tuple[tuple[Move, Term], ...]


class Target(NamedTuple):
    """One of our families for each shape."""

    family: FamilyClass
    n: Term
    k: Term
    kind: str

    def at(self, shape: Shape) -> CataloguedFamily[Any]:
        return self.family._from_key((self.n.at(shape), self.k.at(shape)), self.kind)

    def __str__(self) -> str:
        kind = "" if self.kind == "B" else f", kind={self.kind!r}"
        return f"{self.family.__name__}({self.n}, {self.k}{kind})"


def _has_size(n: Term, k: Term, kind: str, shape: Shape, size: int) -> bool:
    sides = n.at(shape), k.at(shape)
    return size == (count(*sides, kind) if min(sides) >= 0 else 0)


def targets_for(elements: Elements, sort: Sort, sides: Sequence[Term]) -> list[Target]:
    """Our families of this sort that have as many elements at every shape."""
    return [
        Target(family, n, k, kind)
        for kind, n, k in product("BCD", sides, sides)
        if all(_has_size(n, k, kind, shape, len(some)) for shape, some in elements.items())
        for family in catalogue._sealed_families.values()
        if family.element.form == sort.form and kind in family.kinds
    ]


def carried(route: Route, shape: Shape, data: object) -> Any:
    """The data after all the moves, or None if one of them does not apply."""
    for move, term in route:
        data = None if data is None else move.image(data, term.at(shape))
    return data


class MoveSearch:
    """A search, breadth first, that follows a few elements and confirms a hit on all of them."""

    def __init__(self, elements: Elements, sort: Sort, terms: Sequence[Term]) -> None:
        self._elements, self._sort, self._members = elements, sort, cache(self._list_members)
        shapes = sorted(filter(elements.get, elements), key=lambda shape: -len(elements[shape]))
        self._shapes = list(islice(cycle(shapes[:_PROBED_SHAPES]), _PROBES))
        random = Random(0)
        self._probes = tuple(random.choice(elements[shape]) for shape in self._shapes)
        # Each term goes by its values on the probes. Of two with the same, the simpler stays.
        self._terms: dict[tuple[object, ...], Term] = {}
        for term in terms:
            self._terms.setdefault(tuple(map(term.at, self._shapes)), term)
        self.tried = 0

    def _list_members(self, target: Target, shape: Shape) -> Container[object]:
        family = target.at(shape)
        is_large = family._order.exceeds(_MOST_IN_A_SET)
        return family if is_large else set(map(self._sort.read, family))

    def _constants(self, move: Move, images: Sequence[Any]) -> Iterable[tuple[Any, Term]]:
        """A pair (its values on the probes, the term) for each term to try in a move."""
        if move.dropped is None:
            return islice(self._terms.items(), None if "{c}" in move.does else 1)
        try:
            values = tuple(map(move.dropped, images))
        except (IndexError, ValueError):  # there is nothing left to drop
            return []
        if values in self._terms:
            return [(values, self._terms[values])]
        return [(values, Term(values[0]))] if len(set(values)) == 1 else []

    def _routes(self) -> Iterator[tuple[Route, Iterable[Any]]]:
        """Each different route, the shortest first, with the images of the probes."""
        yield (), self._probes
        level: dict[Any, Route] = {self._probes: ()}
        seen = set(level)
        for moves_left in reversed(range(self._sort.most_moves)):
            earlier, level = level, {}
            for (images, route), move in product(earlier.items(), self._sort.moves):
                for values, term in self._constants(move, images):
                    longer = (*route, (move, term))
                    if not moves_left:  # most routes end here, and fail on their first images
                        yield longer, map(move.forward, images, values)
                    elif (moved := tuple(map(move.forward, images, values))) not in seen:
                        seen.add(moved)
                        level[moved] = longer
                        yield longer, moved

    def holds(self, route: Route, target: Target, shape: Shape, elements: Sequence[Any]) -> bool:
        """Whether the route carries these different elements one to one onto the target."""
        return _has_size(*target[1:], shape, len(elements)) and all(
            carried(route, shape, data) in self._members(target, shape) for data in elements
        )

    def shortest(self, targets: Sequence[Target]) -> tuple[Route, Target] | None:
        """The first route that holds at every shape, with its target. None if there is none."""
        near = [
            (target, [self._members(target, shape) for shape in self._shapes])
            for target in targets
            if self._is_within_reach(target)
        ]
        for route, images in self._routes() if near else ():
            self.tried += 1
            fitting = near
            for at, image in enumerate(images):
                if not (fitting := [pair for pair in fitting if image in pair[1][at]]):
                    break
            for target, _ in fitting:
                if all(self.holds(route, target, *pair) for pair in self._elements.items()):
                    return route, target
        return None

    def _is_within_reach(self, target: Target) -> bool:
        """Whether the moves can drop as many letters as the target has fewer."""
        example = self._sort.read(target.at(self._shapes[0]).random_element(0))
        return 0 <= letters_of(self._probes[0]) - letters_of(example) <= self._sort.most_moves
