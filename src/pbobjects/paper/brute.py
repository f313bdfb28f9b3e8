"""Brute force from the definitions. It uses nothing else in the package, on purpose."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from graphlib import CycleError, TopologicalSorter
from itertools import chain, pairwise, permutations, product
from typing import TypeAlias

Word: TypeAlias = tuple[int, ...]
State: TypeAlias = tuple[Word, ...]


def words(size: int) -> Iterator[Word]:
    return permutations(range(1, size + 1))


def identity(size: int) -> Word:
    return tuple(range(1, size + 1))


def inverse(word: Word) -> Word:
    return tuple(word.index(value) + 1 for value in identity(len(word)))


def shapes(letters: int, least: int = 0) -> Iterator[tuple[int, int]]:
    for size in range(2 * least, letters + 1):
        yield from ((n, size - n) for n in range(least, size - least + 1))


def placements(chips: int) -> Iterator[tuple[int, int]]:
    """Yield each number of sites n and each doubled site p, for at most ``chips`` chips."""
    return ((n, p) for n in range(1, chips) for p in range(1, n + 1))


def left_to_right_maxima(word: Word) -> list[int]:
    return [value for i, value in enumerate(word) if value == max(word[: i + 1])]


def right_to_left_minima(word: Word) -> list[int]:
    return [value for i, value in enumerate(word) if value == min(word[i:])]


@lru_cache(maxsize=4096)
def window_count(size: int, least: int, most: int) -> int:
    """Return the number of permutations with least ≤ σ(i) − i ≤ most for all i."""
    ways: dict[frozenset[int], int] = {frozenset(): 1}
    for i in range(1, size + 1):
        extended: dict[frozenset[int], int] = defaultdict(int)
        for used, count in ways.items():
            for value in set(range(max(1, i + least), min(size, i + most) + 1)) - used:
                extended[used | {value}] += count
        ways = extended
    return sum(ways.values())


def b(n: int, k: int) -> int:
    return window_count(n + k, -n, k)


def c(n: int, k: int) -> int:
    return window_count(n + k, 1 - n, k)


def vesztergombi(n: int, k: int) -> set[Word]:
    return {w for w in words(n + k) if all(-n <= v - i <= k for i, v in enumerate(w, 1))}


def callan(n: int, k: int) -> set[Word]:
    return {w for w in words(n + k) if not any(y < x <= n or n < x < y for x, y in pairwise(w))}


def lonesum_count(n: int, k: int) -> int:
    matrices = product(product((0, 1), repeat=k), repeat=n)
    sums = Counter((*map(sum, rows), *map(sum, zip(*rows, strict=True))) for rows in matrices)
    return sum(count == 1 for count in sums.values())


def sinks_of_acyclic_orientations(n: int, k: int) -> Iterator[set[int]]:
    edges = product(range(1, n + 1), range(n + 1, n + k + 1))
    for arcs in product(*((edge, edge[::-1]) for edge in edges)):
        sorter: TopologicalSorter[int] = TopologicalSorter()
        for tail, head in arcs:
            sorter.add(head, tail)
        try:
            sorter.prepare()
        except CycleError:
            continue
        yield set(identity(n + k)) - {tail for tail, _ in arcs}


def lay_out(word: Word, p: int) -> State:
    """Return the piles on sites 0..n+1, with letters p and p + 1 together on site p."""
    singles = [(chip,) for chip in word]
    return ((), *singles[: p - 1], tuple(sorted(word[p - 1 : p + 1])), *singles[p + 1 :], ())


def add_chip(word: Word, r: int, p: int) -> State:
    raised = tuple(value + (value >= r) for value in word)
    return lay_out((*raised[:p], r, *raised[p:]), p)


def flat(state: State) -> Word:
    return tuple(chain.from_iterable(state))


def sites_of(state: State) -> dict[int, int]:
    return {chip: site for site, pile in enumerate(state) for chip in pile}


def unstable_sites(state: State) -> list[int]:
    return [site for site, pile in enumerate(state) if len(pile) > 1]


def fire(state: State, site: int) -> State:
    if not 0 < site < len(state) - 1:
        raise IndexError("a chip leaves the line")
    smaller, greater = state[site]
    left, right = sorted((*state[site - 1], smaller)), sorted((*state[site + 1], greater))
    return (*state[: site - 1], tuple(left), (), tuple(right), *state[site + 2 :])


def final_states(state: State) -> set[State]:
    """The final states, over every order of firing."""
    layer, ends = {state}, set()
    while layer:
        ends |= {state for state in layer if not unstable_sites(state)}
        layer = {fire(state, site) for state in layer for site in unstable_sites(state)}
    return ends


def passes(state: State, p: int) -> Iterator[tuple[State, list[Word]]]:
    """Yield the state after each pass, with the pairs of chips that it fired."""
    while unstable_sites(state):
        fired, sites = [], [p]
        while sites:
            fired.append(state[sites[0]])
            state = fire(state, sites[0])
            sites = [site for site in unstable_sites(state) if site != p]
        yield state, fired


@lru_cache(maxsize=64)
def results(n: int, p: int) -> dict[State, Word]:
    """Return every configuration with what it topples to, found firing by firing."""
    found = {}
    for word in words(n + 1):
        if word[p - 1] < word[p]:
            start = state = lay_out(word, p)
            while sites := unstable_sites(state):
                state = fire(state, sites[0])
            found[start] = flat(state)
    return found


@lru_cache(maxsize=512)
def fibers(n: int, p: int, r: int | None = None) -> dict[Word, set[Word]]:
    """Return for each result the flat configurations, or with r the permutations, that give it."""
    outcome = results(n, p)
    pairs: Iterable[tuple[Word, Word]]
    if r is None:
        pairs = ((flat(start), result) for start, result in outcome.items())
    else:
        pairs = ((word, outcome[add_chip(word, r, p)]) for word in words(n))
    found = defaultdict(set)
    for source, result in pairs:
        found[result].add(source)
    return dict(found)


def toppleable(n: int, p: int, r: int | None = None) -> set[Word]:
    return fibers(n, p, r).get(identity(n + 1), set())
