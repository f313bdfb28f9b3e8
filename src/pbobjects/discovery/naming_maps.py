"""Naming an unknown map, as a composition of catalogued maps and symmetries.

Default maps commute, so a composition is fixed by its other moves: the symmetries, and the detours,
which are the maps that are no defaults. The search follows each move on the root of the catalogue.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import product
from random import Random
from typing import Any, TypeAlias

from pbobjects import ferrers
from pbobjects.core.bijection import A, B, Bijection
from pbobjects.core.catalogue import catalogue_of
from pbobjects.core.catalogued import CataloguedFamily
from pbobjects.core.family import Family
from pbobjects.core.routes import TRY_RECOGNIZE, bijection, expect_end, key_of
from pbobjects.discovery.images import apply_symmetry, symmetries_of
from pbobjects.families.unrestricted import Permutations
from pbobjects.guards import limits
from pbobjects.guards.calling import call
from pbobjects.guards.console import for_console
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief

_MOST_SYMMETRIES, _MOST_DETOURS = 3, 2
# A family with more than _MOST_ELEMENTS is tested on _SAMPLES of them.
_MOST_ELEMENTS, _SAMPLES = 1100, 100
_MOST_SHOWN = 8
_LETTERS = limits.PICTURE._replace(instead="Try a smaller shape.")


def _test_elements(family: Family[A]) -> list[A]:
    """Return all elements of a small family, or uniform and extreme samples of a large one."""
    if not family._order.exceeds(_MOST_ELEMENTS):
        return list(family)
    random, draws = Random(0), [family._order.draw, family._order.corner] * (_SAMPLES // 2)
    return list(dict.fromkeys(draw(random) for draw in draws))


class _Move:
    """A symmetry or a detour ``f``. ``apply`` is f between the roots, and ends in ``target``."""

    def __init__(self, f: Bijection[object, object], symmetries: int) -> None:
        self.f, self.symmetries, self.detours = f, symmetries, 0 if symmetries else 1
        self.target = f.codomain._root()
        whole = bijection(f.codomain, self.target) @ f @ bijection(f.domain._root(), f.domain)
        self.apply = cache(whole._carry)


Chain: TypeAlias = tuple[_Move, ...]


def _turn(names: Sequence[str], element: object) -> Any:
    for name in names:
        element = None if element is None else apply_symmetry(name, element)
    return element


def _symmetry(family: CataloguedFamily[object], names: Sequence[str]) -> _Move | None:
    """Return the move that applies these symmetries in turn, or None if it is no bijection."""
    there, back = partial(_turn, names), partial(_turn, names[::-1])
    with suppress(PBObjectsError, AttributeError):
        elements = _test_elements(family)[:: 1 if family.kind != "B" else 10]
        target = family._from_key(family._key_shape(there(elements[0])._shape), family.kind)
        is_undone = all(back(target(there(x))) == x for x in elements)
        if is_undone and len(target[:999]) == len(family[:999]):
            return _Move(Bijection(family, target, there, back, ", then ".join(names)), len(names))
    return None


def _moves(root: Any) -> Iterator[_Move]:
    """Yield the symmetries and detours of all families that have this root."""
    known, key = catalogue_of(root), root._key
    for family_class in known._families.values():
        with suppress(PBObjectsError):  # it has no such kind or shape
            family = family_class._from_key(*key)
            # Every family has move_mark, so list it only for the class that defines it.
            names = symmetries_of(family.random_element(0))
            names = [x for x in names if x != "move_mark" or x in vars(family.element)]
            singles = {name: _symmetry(family, [name]) for name in names}
            yield from filter(None, singles.values())
            # In kind C, two symmetries may keep the kind although neither does alone.
            strays = [name for name, move in singles.items() if move is None]
            pairs = ([a, b] for a, b in product(strays, repeat=2) if a != b)
            yield from filter(None, (_symmetry(family, pair) for pair in pairs))
    for name, entry in known._entries.items():
        if not entry.attaches and key.kind in entry.kinds:
            with suppress(PBObjectsError):
                f = bijection(entry.source._from_key(*key), entry.target._from_key(*key), name)
                yield from (_Move(f, 0), _Move(f.inverse, 0))


def _apply_chain(chain: Chain, element: object) -> object:
    for move in chain:
        element = move.apply(element)
    return element


def _fitting_chains(
    start: Family[object], end: Family[object], pairs: list[tuple[object, object]]
) -> Iterator[Chain]:
    """Yield the chains of moves from one root to the other that agree with the pairs (x, image)."""
    moves = cache(lambda root: list(_moves(root)))
    (first, goal), rest = pairs[0], pairs[1:]  # only the first pair is followed move by move
    stack: list[Any] = [((), moves(start), start == end, first, _MOST_SYMMETRIES, _MOST_DETOURS)]
    onward: dict[_Move, tuple[list[_Move], bool]] = {}  # the next moves, and if it reaches the end
    while stack:
        chain, options, is_there, image, symmetries, detours = stack.pop()
        if is_there and image == goal and all(_apply_chain(chain, x) == y for x, y in rest):
            yield chain
        for move in options:
            if move.symmetries <= symmetries and move.detours <= detours:
                if move not in onward:
                    onward[move] = moves(move.target), move.target == end
                left = symmetries - move.symmetries, detours - move.detours
                stack.append(((*chain, move), *onward[move], move.apply(image), *left))


class Candidates(list[Bijection[A, B]]):
    """The different compositions that fit, shortest first.

    ``question`` is the element whose image would best tell them apart, if there are several.
    ``evidence`` says on what they were checked.
    """

    question: A | None = None
    evidence: str = ""

    def __repr__(self) -> str:
        if not self:
            return f"No composition fits {self.evidence}."
        count = "1 composition fits" if len(self) == 1 else f"{len(self):,} compositions fit"
        lines = [f"{count} {self.evidence}:"]
        for f in self[:_MOST_SHOWN]:
            image = "" if self.question is None else f"  [gives {f(self.question)}]"
            lines.append(f"  {f.name}{image}")
        if len(self) > _MOST_SHOWN:
            lines.append("  ...")
        if self.question is not None:
            lines.append(f"To tell them apart, work out the image of {self.question}.")
        return for_console("\n".join(lines))


def _root(family: Family[object]) -> Family[object]:
    """Return the root in the catalogue. ``Permutations`` gets the root of kind C of its length."""
    if isinstance(family, Permutations):
        return ferrers.ExcedancePermutations.of_length(family._n, "C")
    return family._root()


def _examples(given: Any, domain: Family[A], codomain: Family[B]) -> tuple[list[tuple[A, B]], str]:
    """Return the pairs (x, image) that a user's function or pairs give, and a phrase for them."""
    if callable(given):
        elements = _test_elements(domain)
        pairs = [(x, call(given, x)) for x in elements]
        share = "samples from" if domain._order.exceeds(len(elements)) else "elements, all of"
        evidence = f"on {len(elements):,} {share} {domain!r}"
    else:
        items = given.items() if isinstance(given, Mapping) else given
        pairs = list(items) if isinstance(given, Iterable) else [given]
        evidence = f"the {len(pairs)} given pair{'' if len(pairs) == 1 else 's'} on {domain!r}"
    if not pairs or not all(isinstance(pair, tuple | list) and len(pair) == 2 for pair in pairs):
        raise PBObjectsError(f"expected a function, or pairs (x, image), not {brief(given)}")
    return [(domain(x), codomain(y)) for x, y in pairs], evidence


def identify_map(
    f_or_pairs: Callable[[A], object] | Iterable[tuple[object, object]] | Mapping[Any, Any],
    domain: Family[A],
    codomain: Family[B],
) -> Candidates[A, B]:
    """The shortest compositions of catalogued maps and symmetries that agree with yours.

    Give a function, or a few pairs (x, image). A composition has at most three symmetries, and at
    most two maps that are no defaults. If several are the same map, the shortest is listed.

    >>> callan, matrices = pb.CallanPermutations(3, 2), pb.LonesumMatrices(2, 3)
    >>> pb.statistics.identify_map(lambda x: x.to("lonesum").transpose(), callan, matrices)
    1 composition fits on 46 elements, all of CallanPermutations(3, 2):
      callan_to_lonesum, then transpose
    """
    for family in expect_end(domain, "the domain"), expect_end(codomain, "the codomain"):
        key = key_of(_root(family))
        if key is None or not family:
            advice = "" if key else f". {TRY_RECOGNIZE}"
            raise PBObjectsError(f"no map of the catalogue leads to {family!r}{advice}")
        _LETTERS.check(sum(key.shape), "naming a map")
    start, end = _root(domain), _root(codomain)
    up, down = bijection(domain, start), bijection(codomain, end)
    pairs, evidence = _examples(f_or_pairs, domain, codomain)
    Random(0).shuffle(pairs)  # the first ranks are special, and so tell little
    distance = cache(lambda a, b: len(bijection(a, b)._steps))

    def length(chain: Chain) -> tuple[int, int]:
        stops = [domain, *(x for move in chain for x in (move.f.domain, move.f.codomain)), codomain]
        moves = sum(move.symmetries + move.detours for move in chain)
        return moves + sum(map(distance, stops[::2], stops[1::2])), moves

    elements = _test_elements(domain)
    roots = list(map(up, elements))
    distinct: dict[tuple[object, ...], Chain] = {}
    chains = _fitting_chains(start, end, [(up(x), down(y)) for x, y in pairs])
    for chain in sorted(chains, key=length):
        distinct.setdefault(tuple(_apply_chain(chain, x) for x in roots), chain)

    found: Candidates[A, B] = Candidates()
    for chain in distinct.values():
        f: Bijection[A, object] = bijection(domain, domain)
        for move in chain:
            f = move.f @ bijection(f.codomain, move.f.domain) @ f
        found.append(bijection(f.codomain, codomain) @ f)
    found.evidence = evidence
    if len(found) > 1:
        variety = [len(set(images)) for images in zip(*distinct, strict=True)]
        found.question = elements[variety.index(max(variety))]
    return found
