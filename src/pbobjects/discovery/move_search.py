"""The search for the fewest plain moves that carry a user's elements onto one of our families.

The elements come by shape, and each constant of a move is an ``Expression`` in n and k. A single
family is the case of one shape, whose expressions are all numbers.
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

# Routes are followed on a few elements of the largest families, the probes. Two routes that agree
# on all probes count as one.
_PROBES, _PROBED_SHAPES = 24, 4
# A set tests membership faster than the definition does, but takes memory.
_MOST_IN_A_SET = 50_000

ONE_SHAPE = 0, 0  # the key of the elements of a single family
Elements: TypeAlias = Mapping[Shape, Sequence[Any]]


class Expression(NamedTuple):
    """The value ``added`` + a·n + b·k, where (a, b) is ``factors``, and ``base`` spells a·n + b·k.

    Without a base, ``added`` may also be a row of a matrix.
    """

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


def expressions(most: int, n: str, k: str) -> list[Expression]:
    """Return the expressions in the names n and k that add at most ±``most``, simplest first."""
    bases = {"": (0, 0), n: (1, 0), k: (0, 1), f"{n} + {k}": (1, 1)}
    bases |= {f"{n} − {k}": (1, -1), f"{k} − {n}": (-1, 1)}
    shifts = sorted(range(-most, most + 1), key=abs)
    return [Expression(added, x, bases[x]) for added in shifts for x in bases if x or added > 0]


Route: TypeAlias = tuple[tuple[Move, Expression], ...]


class Target(NamedTuple):
    """One of our families, whose two sides are expressions in the user's n and k."""

    family: FamilyClass
    n: Expression
    k: Expression
    kind: str

    def at(self, shape: Shape) -> CataloguedFamily[Any]:
        return self.family._from_key((self.n.at(shape), self.k.at(shape)), self.kind)

    def __str__(self) -> str:
        kind = "" if self.kind == "B" else f", kind={self.kind!r}"
        return f"{self.family.__name__}({self.n}, {self.k}{kind})"


def _has_size(n: Expression, k: Expression, kind: str, shape: Shape, size: int) -> bool:
    sides = n.at(shape), k.at(shape)
    return size == (count(*sides, kind) if min(sides) >= 0 else 0)


def follow_route(route: Route, shape: Shape, data: object) -> Any:
    """The data after all the moves, or None if one of them does not apply."""
    for move, c in route:
        data = None if data is None else move.image(data, c.at(shape))
    return data


class MoveSearch:
    """A breadth-first search that follows the probes, and confirms a hit on all elements.

    ``targets`` are our families of the right size at every shape, with sides among ``sides``.
    Each move is tried with the ``constants``, and ``tried`` counts the routes.
    """

    def __init__(
        self, elements: Elements, sort: Sort, sides: list[Expression], constants: list[Expression]
    ) -> None:
        self._elements, self.sort, self._members = elements, sort, cache(self._list_members)
        self.targets = [
            Target(family, n, k, kind)
            for kind, n, k in product("BCD", sides, sides)
            if all(_has_size(n, k, kind, shape, len(some)) for shape, some in elements.items())
            for family in catalogue._sealed_families.values()
            if family.element.form == sort.form and kind in family.kinds
        ]
        shapes = sorted(filter(elements.get, elements), key=lambda shape: -len(elements[shape]))
        self._shapes = list(islice(cycle(shapes[:_PROBED_SHAPES]), _PROBES))
        random = Random(0)
        self._probes = tuple(random.choice(elements[shape]) for shape in self._shapes)
        # Of the constants that have the same values on the probes, only the simplest is tried.
        self._expressions: dict[tuple[object, ...], Expression] = {}
        for c in constants:
            self._expressions.setdefault(tuple(map(c.at, self._shapes)), c)
        self.tried = 0

    def _list_members(self, target: Target, shape: Shape) -> Container[object]:
        family = target.at(shape)
        is_large = family._order.exceeds(_MOST_IN_A_SET)
        return family if is_large else set(map(self.sort.read, family))

    def _constants(self, move: Move, images: Sequence[Any]) -> Iterable[tuple[Any, Expression]]:
        """Return the constants to try in a move, each as (its values on the probes, expression)."""
        if move.dropped is None:
            return islice(self._expressions.items(), None if "{c}" in move.does else 1)
        try:
            values = tuple(map(move.dropped, images))
        except (IndexError, ValueError):  # there is nothing left to drop
            return []
        if values in self._expressions:
            return [(values, self._expressions[values])]
        return [(values, Expression(values[0]))] if len(set(values)) == 1 else []

    def _routes(self) -> Iterator[tuple[Route, Iterable[Any]]]:
        """Yield each different route with the images of the probes, the shortest routes first."""
        yield (), self._probes
        level: dict[Any, Route] = {self._probes: ()}
        seen = set(level)
        for moves_left in reversed(range(self.sort.most_moves)):
            earlier, level = level, {}
            for (images, route), move in product(earlier.items(), self.sort.moves):
                for values, c in self._constants(move, images):
                    longer = (*route, (move, c))
                    if not moves_left:  # lazily, since most routes fail on their first images
                        yield longer, map(move.forward, images, values)
                    elif (moved := tuple(map(move.forward, images, values))) not in seen:
                        seen.add(moved)
                        level[moved] = longer
                        yield longer, moved

    def holds(self, route: Route, target: Target, shape: Shape, elements: Sequence[Any]) -> bool:
        """Return whether the route maps these elements, which are distinct, onto the target."""
        return _has_size(*target[1:], shape, len(elements)) and all(
            follow_route(route, shape, data) in self._members(target, shape) for data in elements
        )

    def shortest(self) -> tuple[Route, Target] | None:
        """The first route that holds at every shape, with its target. None if there is none."""
        near = [
            (target, [self._members(target, shape) for shape in self._shapes])
            for target in self.targets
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
        """Return whether the moves can drop enough letters to reach the target's elements."""
        example = self.sort.read(target.at(self._shapes[0]).random_element(0))
        return 0 <= letters_of(self._probes[0]) - letters_of(example) <= self.sort.most_moves
