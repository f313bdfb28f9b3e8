"""The search for a bijection that keeps statistics and intertwines two permutations.

Nothing is guessed. Colour each element by its statistics, and each orbit by its cyclic word of
colours. A bijection exists exactly when both sides have equally many orbits of each colour.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from pbobjects.core.bijection import A, B, Bijection, cycles, listing, rank_table
from pbobjects.core.family import Family
from pbobjects.core.listed import as_family
from pbobjects.core.statistic import Statistic, resolve
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.guards.progress import tracked
from pbobjects.guards.public import shown_in


@shown_in("pbobjects.statistics")
@dataclass(frozen=True, repr=False)
class Obstruction:
    """Why no bijection exists. It is false.

    ``kind`` is "fiber" or "orbit". ``values`` are the statistics on the fiber, or those around the
    orbit. The two sides have unequally many, and ``example`` lies in one on the side with more.
    """

    kind: str
    values: tuple[Any, ...]
    in_domain: int
    in_codomain: int
    example: Any

    def __bool__(self) -> bool:
        return False

    def __repr__(self) -> str:
        what = "elements" if self.kind == "fiber" else f"orbits of length {len(self.values)}"
        has_statistics = self.values if self.kind == "fiber" else self.values[0]
        values = f" with values {brief(self.values)}" if has_statistics else ""
        return (
            f"No such bijection: of {what}{values}, the domain has {self.in_domain:,} "
            f"and the codomain {self.in_codomain:,}, such as {brief(self.example)}."
        )


def _least_rotation(word: Sequence[int]) -> int:
    """Where the lexicographically least rotation starts, in linear time."""
    size, best, rival, agreed = len(word), 0, 1, 0
    while rival < size and agreed < size:
        a, b = word[(best + agreed) % size], word[(rival + agreed) % size]
        if a == b:
            agreed += 1
            continue
        if a < b:
            rival += agreed + 1
        else:
            best = max(best + agreed + 1, rival)
            rival = best + 1
        agreed = 0
    return best


Classes = dict[tuple[int, ...], list[list[int]]]


def _classes(colours: list[int], orbits: Iterable[list[int]]) -> Classes:
    classes: Classes = defaultdict(list)
    for orbit in orbits:
        start = _least_rotation([colours[rank] for rank in orbit])
        turned = orbit[start:] + orbit[:start]
        classes[tuple(colours[rank] for rank in turned)].append(turned)
    return classes


def _look_up(source: Family[Any], target: Family[Any], ranks: list[int], element: Any) -> Any:
    return target._unrank(ranks[source._rank(element)])


def _pair(value: Any, what: str) -> tuple[Any, Any]:
    if not isinstance(value, tuple | list) or len(value) != 2:
        raise PBObjectsError(f"{what} must be a pair, one for each side, not {brief(value)}")
    return value[0], value[1]


def find_bijection(
    domain: Iterable[A],
    codomain: Iterable[B],
    keep: Iterable[tuple[Statistic, Statistic]] = (),
    intertwine: tuple[Callable[[A], object], Callable[[B], object]] | None = None,
) -> Bijection[A, B] | Obstruction:
    """A bijection f with s(x) = t(f(x)) for each (s, t) in ``keep``, or the proof that none exists.

    With ``intertwine=(a, b)``, permutations of the two sides, also f(a(x)) = b(f(x)).

    >>> words = pb.CallanPermutations(2, 2), pb.VesztergombiPermutations(2, 2)
    >>> pb.statistics.find_bijection(*words, keep=[("first_letter", "position_of_k")]).name
    'found'
    >>> pb.statistics.find_bijection(*words, keep=[("descents", "descents")]).kind
    'fiber'
    """
    sides: tuple[Family[Any], Family[Any]] = (
        as_family(domain, distinct=True),
        as_family(codomain, distinct=True),
    )
    pairs = [_pair(pair, "each item of keep") for pair in keep]
    palette: dict[Hashable, int] = {}
    colours = []
    for index, family in enumerate(sides):
        functions = [resolve(pair[index], family) for pair in pairs]
        elements = tracked(listing(family, "this search"), "searching", family.cardinality())
        values = (tuple([function(x) for function in functions]) for x in elements)
        colours.append([palette.setdefault(value, len(palette)) for value in values])

    def obstruction(kind: str, left: Classes, right: Classes) -> Obstruction | None:
        unequal = [word for word in {**left, **right} if len(left[word]) != len(right[word])]
        if not unequal:
            return None
        word, named = min(unequal, key=len), list[Any](palette)
        counts = len(left[word]), len(right[word])
        family, orbits = (
            (sides[0], left[word]) if counts[0] > counts[1] else (sides[1], right[word])
        )
        example = family._unrank(orbits[0][0])
        around = tuple(named[colour] for colour in word)
        return Obstruction(kind, around[0] if kind == "fiber" else around, *counts, example)

    left, right = (_classes(side, ([rank] for rank in range(len(side)))) for side in colours)
    found = obstruction("fiber", left, right)
    if found is None and intertwine is not None:
        actions = zip(colours, _pair(intertwine, "intertwine"), sides, strict=True)
        left, right = (_classes(c, cycles(rank_table(a, family))) for c, a, family in actions)
        found = obstruction("orbit", left, right)
    if found is not None:
        return found

    forward, backward = [0] * len(colours[0]), [0] * len(colours[0])
    for word, orbits in left.items():
        for orbit, partner in zip(orbits, right[word], strict=True):
            for rank, image in zip(orbit, partner, strict=True):
                forward[rank], backward[image] = image, rank
    there, back = partial(_look_up, *sides, forward), partial(_look_up, *sides[::-1], backward)
    return Bijection(*sides, there, back, "found")
