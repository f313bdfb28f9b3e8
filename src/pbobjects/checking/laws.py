"""The suite of laws that every family passes."""

import pickle
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import islice
from random import Random

from pbobjects import ferrers
from pbobjects.checking.report import Report
from pbobjects.core.bijection import listing
from pbobjects.core.element import LONGEST_REPR, Element, are_equal
from pbobjects.core.family import Family, T, expect_family
from pbobjects.core.order import same
from pbobjects.core.seeds import Seed, as_random
from pbobjects.core.values import plain_key
from pbobjects.guards.errors import AmbiguousError, PBObjectsError

# A law yields, for each trial, the value that it is about and whether it holds there.
Trials = Iterator[tuple[object, bool]]

_RUBBISH: tuple[object, ...] = (None, 1.5, "text", {}, [None], [[[1], 2], "x"], [0.5], object)


def _raises(error: type[Exception], function: Callable[[T], object], argument: T) -> bool:
    try:
        function(argument)
    except error:
        return True
    return False


def _mutated(data: object, other: object, random: Random) -> object:
    """Return ``data`` with two entries exchanged, or one taken from ``other``, at some depth."""
    if not isinstance(data, list | str) or not data or type(other) is not type(data) or not other:
        return other
    items = list(data)
    i, j = random.randrange(len(items)), random.randrange(len(items))
    if random.random() < 0.5:
        items[i], items[j] = items[j], items[i]
    elif isinstance(data, str):
        items[i] = random.choice(other)
    else:
        items[i] = _mutated(items[i], random.choice(other), random)
    return "".join(items) if isinstance(data, str) else items


def _is_uniform(counts: Iterable[int], cells: int) -> bool:
    """Return whether the counts pass a chi-squared test, which wrongly fails under 1 in 10⁶."""
    observed = list(counts)
    total, freedom = sum(observed), cells - 1
    if not freedom:
        return True
    statistic = cells / total * sum(count**2 for count in observed) - total
    variance = 2 / (9 * freedom)  # of the cube root, which is close to normal (Wilson–Hilferty)
    return bool((max(0, statistic) / freedom) ** (1 / 3) < 1 - variance + 5 * variance**0.5)


def _key_of(element: object) -> object:
    try:
        return plain_key(element)
    except PBObjectsError:
        return repr(element)


def _plain_data(element: object) -> object:
    """Return an element as plain data. A user's own object is returned unchanged."""
    if isinstance(element, Element):
        return element.tolist()
    return list(element) if type(element) is tuple else element


class _Laws:
    """Each public method is a law, and its name is the wording in a report. They run in order."""

    def __init__(
        self, family: Family[object], candidates: Iterable[object] | None, random: Random
    ) -> None:
        self.family, self.candidates, self.random = family, candidates, random
        self.elements: list[object] = []
        self._listing = listing(family, "checking the laws")
        # A user's objects may be unhashable, or equal only by their contents.
        self._key = same if issubclass(family.element, Element) else _key_of

    def _keys(self, elements: Iterable[object]) -> list[object]:
        return list(map(self._key, elements))

    def iteration_lists_each_element_once(self) -> Trials:
        seen = set()
        for element in islice(self._listing, self.family.cardinality() + 1):
            self.elements.append(element)
            yield element, self._key(element) not in seen
            seen.add(self._key(element))
        yield self.family, len(seen) == self.family.cardinality() == len(self.family)

    def every_element_meets_the_definition(self) -> Trials:
        for x in self.elements:
            data = x.tolist() if isinstance(x, Element) else x
            yield x, x in self.family and are_equal(self.family(x), x)  # ``in`` ignores the class
            with suppress(AmbiguousError):
                yield x, data in self.family and are_equal(self.family(data), x)

    def rank_and_unrank_follow_iteration(self) -> Trials:
        family, size = self.family, len(self.elements)
        for rank, x in enumerate(self.elements):
            found = {self._key(y) for y in (x, family.unrank(rank), family[rank - size])}
            yield x, family.rank(x) == rank and len(found) == 1
        for rank in (size, -size - 1):
            yield rank, _raises(IndexError, family.unrank, rank)

    def slices_follow_iteration(self) -> Trials:
        size = len(self.elements)
        for step in (None, None, None, 3, -1, -2):
            start, stop = self.random.choices(range(-size - 1, size + 2), k=2)
            cut = slice(start, stop, step)
            yield cut, self._keys(self.family[cut]) == self._keys(self.elements[cut])

    def membership_agrees_with_iteration(self) -> Trials:
        members, choice = set(self._keys(self.elements)), self.random.choice
        near = []
        for _ in range(min(500, 10 * len(members))):
            one, other = choice(self.elements), choice(self.elements)
            near.append(_mutated(_plain_data(one), _plain_data(other), self.random))
        for data in (*near, *_RUBBISH):
            with suppress(AmbiguousError):
                if data in self.family:
                    yield data, self._key(self.family(data)) in members
                else:
                    yield data, _raises(PBObjectsError, self.family, data)

    def the_members_among_the_candidates_are_the_elements(self) -> Trials:
        if self.candidates is not None:
            found = [self.family(data) for data in self.candidates if data in self.family]
            keys = set(self._keys(found)).symmetric_difference(self._keys(self.elements))
            yield from ((x, self._key(x) not in keys) for x in (*found, *self.elements))

    def elements_survive_pickle_and_repr(self) -> Trials:
        yield self.family, pickle.loads(pickle.dumps(self.family)) == self.family
        for x in (x for x in self.elements if isinstance(x, Element)):
            copy = pickle.loads(pickle.dumps(x))
            yield x, copy == x and hash(copy) == hash(x) and x != x.tolist()
            if x._entries() <= LONGEST_REPR:
                yield x, eval(repr(x), {type(x).__name__: type(x), "ferrers": ferrers}) == x

    def sampling_is_seeded_and_uniform(self) -> Trials:
        family, size = self.family, len(self.elements)
        if not size:
            yield family, _raises(PBObjectsError, family.random_element, 0)
            return
        yield family, self._keys(family.sample(3, seed=1)) == self._keys(family.sample(3, seed=1))
        counts = Counter(self._keys(family.sample(max(200, 10 * size), self.random)))
        yield family, counts.keys() <= set(self._keys(self.elements))
        yield family, _is_uniform(counts.values(), size)


_LAWS = [law for name, law in vars(_Laws).items() if callable(law) and not name.startswith("_")]


def check_laws(
    family: Family[object], candidates: Iterable[object] | None = None, seed: Seed = 0
) -> Report:
    """Test that a family's count, iteration, ranks, membership, storage and sampling agree.

    ``candidates`` is plain data that includes every member, such as all permutations of the right
    length. With it, the definition is compared with the enumeration by brute force.

    >>> pb.check_laws(pb.CallanPermutations(2, 2), itertools.permutations(range(1, 5)))
    OK: the laws on CallanPermutations(2, 2)
      All 14 elements passed.
    """
    laws = _Laws(expect_family(family), candidates, as_random(seed))
    subject = f"the laws on {family!r}"
    for law in _LAWS:
        detail = ""
        try:
            broken = list(islice((value for value, holds in law(laws) if not holds), 1))
        except Exception as error:
            broken, detail = [family], f" It raised {type(error).__name__}: {error}"
        if broken:
            return Report(
                subject=subject,
                covered=range(0),
                checked=len(laws.elements),
                failure="law",
                reason=f"This law fails: {law.__name__.replace('_', ' ')}.{detail}",
                counterexample=broken[0],
            )
    return Report(subject=subject, covered=range(len(laws.elements)), checked=len(laws.elements))
