"""Which statistics agree: across a bijection, or with a user's own."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from random import Random
from typing import Any, NamedTuple

from pbobjects.core.bijection import Bijection, expect_bijection, listing
from pbobjects.core.family import Family, T
from pbobjects.core.listed import as_family
from pbobjects.core.statistic import for_search, resolve, search_table
from pbobjects.discovery.combinations import find_combinations
from pbobjects.discovery.images import Images, all_images
from pbobjects.guards.calling import name_of
from pbobjects.guards.console import for_console
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.progress import tracked
from pbobjects.guards.public import shown_in

_PROBES = 30
# On fewer elements, some three statistics fit nearly anything.
_FEWEST_TO_COMBINE = 20


@shown_in("pbobjects.statistics")
class Match(NamedTuple):
    """A finding that your statistic is ``offset + sign * statistic``, of the image in ``family``.

    ``relation`` is "equal" if that holds for each element, and "equidistributed" if only the
    distributions agree. The image is taken through the map ``via``, or else the default route,
    and then through the method named by ``symmetry``. For a combination, ``statistic`` is its
    text, which can be called on an element and has ``terms``.
    """

    relation: str
    family: Family[Any]
    statistic: str
    offset: int | Fraction = 0
    sign: int = 1
    via: str | None = None
    symmetry: str | None = None

    def __repr__(self) -> str:
        value = str(self.statistic)
        if self.sign < 0:
            value = f"{self.offset} − {value}"
        elif self.offset:
            value += f" + {self.offset}" if self.offset > 0 else f" − {-self.offset}"
        verb = "equals" if self.relation == "equal" else "is equidistributed with"
        via = f" via {self.via}" if self.via else ""
        after = f" after {self.symmetry}" if self.symmetry else ""
        return for_console(f"{verb} {value} on {self.family!r}{via}{after}")


def _elements(family: Family[T], work: str) -> list[T]:
    elements = list(listing(family, work))
    if not elements:
        raise PBObjectsError(f"{family!r} is empty, so all statistics agree on it")
    return elements


def carried(f: Bijection[object, object]) -> list[tuple[str, str]]:
    """The pairs (s, t) of catalogued statistics, not constant, with s(x) = t(f(x)) for every x.

    >>> f = pb.bijection(pb.LonesumMatrices(3, 3), pb.AcyclicOrientations(3, 3))
    >>> pb.statistics.carried(f)
    [('ones', 'low_to_high_arcs')]
    """
    elements = _elements(expect_bijection(f).domain, "comparing statistics")
    images = list(map(f, tracked(elements, "mapping", len(elements))))
    sources, targets = search_table(f.domain), search_table(f.codomain)
    return [
        (source, target)
        for source, s in sources.items()
        if any(s(x) != s(elements[0]) for x in elements)
        for target, t in targets.items()
        if all(s(x) == t(y) for x, y in zip(elements, images, strict=True))
    ]


def _is_number(value: object) -> bool:
    return type(value) is int or type(value) is Fraction


def _relation(values: list[Any], others: Iterable[Any]) -> tuple[int, int] | None:
    """Return the (offset, sign) with value = offset + sign·other for all pairs, or None."""
    pairs = zip(values, others, strict=True)
    first, other = next(pairs)
    if not (_is_number(first) and _is_number(other)):
        return (0, 1) if first == other and all(a == b for a, b in pairs) else None
    difference, total, rises, falls = first - other, first + other, True, True
    for value, other in pairs:
        if type(value) is type(other) is int or (_is_number(value) and _is_number(other)):
            rises, falls = rises and value - other == difference, falls and value + other == total
        else:
            rises, falls = rises and value == other and difference == 0, False
        if not (rises or falls):
            return None
    return (difference, 1) if rises else (total, -1)


def _shift(counts: Mapping[Any, int], others: Mapping[Any, int]) -> int | None:
    """Return the offset that moves the distribution ``others`` onto ``counts``, or None."""
    if not all(map(_is_number, [*counts, *others])):
        return 0 if dict(counts) == dict(others) else None
    offset: int = min(counts) - min(others)
    return offset if dict(counts) == {v + offset: c for v, c in others.items()} else None


def _probe_ranks(values: list[object]) -> list[int]:
    """Return the ranks of a few elements, chosen so that nearly every wrong guess fails on them."""
    examples = list({value: rank for rank, value in enumerate(values)}.values())
    others = Random(0).sample(range(len(values)), min(_PROBES, len(values)))
    return list(dict.fromkeys([*examples[:_PROBES], *others]))


def _match(images: Images, name: str, values: list[object], probes: list[int]) -> Match | None:
    """Return how the named statistic equals ``values``, perhaps after a symmetry, or None."""
    function, expected = images.statistics[name], [values[rank] for rank in probes]
    for symmetry in None, *images.symmetries:
        probed = (images.probe(rank, symmetry) for rank in probes)
        if not _relation(expected, (object() if x is None else function(x) for x in probed)):
            continue
        if fit := _relation(values, images.values(name, symmetry)):
            return Match("equal", images.family, name, *fit, images.via, symmetry)
    return None


def _plainest_first(match: Match) -> tuple[int, ...]:
    is_weak = match.relation != "equal"
    return is_weak, bool(match.via), bool(match.symmetry), -match.sign, match.offset != 0


def identify(statistic: str | Callable[[T], object], family: Iterable[T]) -> list[Match]:
    """The catalogued statistics that yours equals, or is equidistributed with.

    It looks in every family that known maps reach, after each symmetry, and up to an offset and a
    sign. If none equals yours, it looks for an integer combination of up to three. The plainest
    matches come first. A match on one small family can be a coincidence.

    >>> for match in pb.statistics.identify(lambda x: x[0], pb.CallanPermutations(3, 2))[:3]:
    ...     print(match)
    equals first_letter on CallanPermutations(3, 2)
    equals position_of_k_plus_1 on VesztergombiPermutations(3, 2)
    equals marked_chip on MarkedToppleableConfigurations(sites=4, p=2)
    """
    source = as_family(family)
    elements = _elements(source, "identifying a statistic")
    label = statistic if isinstance(statistic, str) else name_of(statistic)
    values = list(map(for_search(resolve(statistic, source), label), elements))
    counts = Counter(values)
    if len(counts) == 1:
        raise PBObjectsError(f"the statistic is constant on {source!r}: try a larger family")

    matches, probes, related = [], _probe_ranks(values), list(all_images(source, elements))
    for images in tracked(related, "comparing families", len(related)):
        for name in images.statistics:
            if match := _match(images, name, values, probes):
                matches.append(match)
            elif images.via is None and (others := images.counts(name, max(counts.values()))):
                offset = _shift(counts, others)
                if offset is not None:
                    matches.append(Match("equidistributed", images.family, name, offset))
    is_new = all(match.relation != "equal" for match in matches)
    if is_new and len(values) > _FEWEST_TO_COMBINE:
        found = find_combinations(related, values, probes)
        matches += [Match("equal", source, combination, offset) for combination, offset in found]
    return sorted(matches, key=_plainest_first)
