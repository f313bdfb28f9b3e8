"""Toppling a configuration: one firing at a time, or at once as docs/toppling.md argues."""

from bisect import insort
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple, TypeAlias

from pbobjects.core.foreign import is_sequence
from pbobjects.core.plain import Word
from pbobjects.core.seeds import Seed, as_random
from pbobjects.guards.calling import call
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, brief

State: TypeAlias = tuple[Word, ...]
FiringOrder: TypeAlias = str | Iterable[int] | Callable[[list[int]], int] | None
Chooser: TypeAlias = Callable[[list[int]], int]


class Firing(NamedTuple):
    """``site`` sent the chip ``left`` to the left and ``right`` to the right.

    ``state`` holds the chips on each site afterwards:
    on 0..sites+1, or on a chip line's ``sites``.
    """

    site: int
    left: int
    right: int
    state: State


class Simulation:
    """The piles on the sites 0..N while they topple. No site ever holds more than two chips."""

    def __init__(self, word: Word, p: int) -> None:
        self.p = p
        singles = [(chip,) for chip in word]
        pair = tuple(sorted(word[p - 1 : p + 1]))
        self.piles: list[Word] = [(), *singles[: p - 1], pair, *singles[p + 1 :], ()]

    def fire(self, site: int) -> Word:
        """Send a site's two chips to its neighbours, and return them."""
        piles = self.piles
        left, right = fired = piles[site]
        piles[site] = ()
        piles[site - 1] = tuple(sorted((*piles[site - 1], left)))
        piles[site + 1] = tuple(sorted((*piles[site + 1], right)))
        return fired

    def firings(self, choose: Chooser) -> Iterator[tuple[int, Word]]:
        """Fire until no site can, and yield each site with its two chips."""
        ready = [self.p]
        while ready:
            site = choose(ready)
            ready.remove(site)
            fired = self.fire(site)
            for neighbour in (site - 1, site + 1):
                if len(self.piles[neighbour]) == 2:
                    insort(ready, neighbour)
            yield site, fired

    def passes(self) -> Iterator[State]:
        """Yield the state after each pass, which fires site p and then the two waves from it."""
        while len(self.piles[self.p]) == 2:
            self.fire(self.p)
            for direction in (-1, 1):
                site = self.p + direction
                while len(self.piles[site]) == 2:
                    self.fire(site)
                    site += direction
            yield tuple(self.piles)

    def word(self) -> Word:
        return tuple(chip for pile in self.piles for chip in pile)


def read_order(order: Any, seed: Seed, total: int) -> tuple[str | None, Iterator[object]]:
    """Check a user's order of ``total`` firings, and return its name and its choices.

    Only a string has a name, only a sequence has choices, and a function has neither.
    """
    if order is None:
        order = "leftmost" if seed is None else "random"
    name = order if isinstance(order, str) else None
    if seed is not None and name != "random":
        raise PBObjectsError('a seed goes only with order="random"')
    if name in ("leftmost", "rightmost", "random") or callable(order):
        return name, iter(())
    if not is_sequence(order):
        raise PBObjectsError(
            'order must be "leftmost", "rightmost", "random", a sequence of sites or a function, '
            f"not {brief(order)}"
        )
    choices = list(islice(order, total + 1))
    if len(choices) != total:
        found = "more" if len(choices) > total else len(choices)
        raise PBObjectsError(f"this toppling takes {total} firings, but the order has {found}")
    return None, iter(choices)


def chooser(order: FiringOrder, seed: Seed, total: int) -> Chooser:
    """The rule that picks the next site from the sorted list of those that can fire."""
    name, choices = read_order(order, seed, total)
    if name == "random":
        return as_random(seed).choice
    if name is not None:
        return min if name == "leftmost" else max
    if callable(order):
        return lambda ready: _legal(call(order, ready), ready)
    return lambda ready: _legal(next(choices), ready)


def _legal(choice: object, ready: list[int]) -> int:
    site = as_integer(choice, "a site")
    if site not in ready:
        raise PBObjectsError(f"site {brief(site)} cannot fire now; only {brief(ready)} can", site)
    return site


def state_text(state: State) -> str:
    """Return text such as ``1 _ (2,3) _ 4``, with an underscore on each empty site."""
    return " ".join(map(pile_text, state))


def pile_text(pile: Sequence[int]) -> str:
    text = ",".join(map(str, pile)) or "_"
    return f"({text})" if len(pile) > 1 else text


def _held(chips: Word, size: int) -> bytearray:
    """Return a table with a 1 at each of these chips."""
    is_held = bytearray(size + 1)
    for chip in chips:
        is_held[chip] = 1
    return is_held


def topple(word: Word, p: int) -> Word:
    """Return the result of toppling, in linear time.

    Hold the first p chips. Each later chip joins them, and pushes the least one out to the left
    part of the result. The right part is the mirror image of that. The least chip held never
    decreases, so a pointer that only moves up finds the next one.
    """
    left, is_held = list(word[p:]), _held(word[:p], len(word))
    least = is_held.find(1)
    for place, chip in enumerate(left):
        if chip > least:
            is_held[chip] = 1
            left[place], least = least, is_held.find(1, least + 1)

    right, is_held = list(word[p - 1 :: -1]), _held(word[p:], len(word))
    greatest = is_held.rfind(1)
    for place, chip in enumerate(right):
        if chip < greatest:
            is_held[chip] = 1
            right[place], greatest = greatest, is_held.rfind(1, 0, greatest)
    return (*left, *reversed(right))
