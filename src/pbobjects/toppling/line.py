"""Labelled chips on any sites. A move sends the smaller of two chips left, and the greater right.

Chip c stands on site ``sites[c - 1]``. Every order of moves has one length, and ends on one set of
sites, so the states can be searched level by level.
"""

import math
from bisect import insort
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from itertools import combinations
from typing import NamedTuple, TypeAlias

from pbobjects.core.foreign import is_sequence
from pbobjects.core.plain import Word, as_integers
from pbobjects.core.seeds import Seed, as_random
from pbobjects.guards import limits
from pbobjects.guards.calling import call
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, brief
from pbobjects.guards.progress import Progress
from pbobjects.toppling.firing import read_order

Piles: TypeAlias = dict[int, list[int]]


class Move(NamedTuple):
    """``site`` sends the chip ``left`` to the left and ``right`` to the right."""

    site: int
    left: int
    right: int


def piles_at(sites: Iterable[int]) -> Piles:
    piles: Piles = defaultdict(list)
    for chip, site in enumerate(sites, 1):
        piles[site].append(chip)
    return piles


def reach(sites: Word) -> tuple[range, int]:
    """Return the sites that chips on these sites can visit, and the number of moves to the end.

    Neither depends on the chips' labels, or on the order of the moves.
    """
    heights, moves = Counter(sites), 0
    while crowded := [(site, height // 2) for site, height in heights.items() if height > 1]:
        for site, pairs in crowded:
            heights[site] -= 2 * pairs
            heights[site - 1] += pairs
            heights[site + 1] += pairs
            moves += pairs
    return range(min(heights, default=0), max(heights, default=-1) + 1), moves


def _legal_moves(piles: Piles, crowded: set[int]) -> list[Move]:
    return [Move(site, *pair) for site in sorted(crowded) for pair in combinations(piles[site], 2)]


def _checked(choice: object, piles: Piles) -> Move:
    """Return a user's choice as a legal move. A site alone fires its two smallest chips."""
    if is_sequence(choice):
        site, *pair = as_integers(choice, "a move") or [0]
    else:
        site = as_integer(choice, "a move")
        pair = piles[site][:2]
    if len(set(pair)) != 2 or len(pair) != 2 or not set(pair) <= set(piles[site]):
        raise PBObjectsError(
            f"{brief(choice)} is no legal move (site, chip, chip): site {site} holds "
            f"{brief(piles[site])}",
            choice,
        )
    return Move(site, *sorted(pair))


def chooser(order: object, seed: Seed, total: int) -> Callable[[Piles, set[int]], Move]:
    """The rule that picks the next move, given the piles and the sites with several chips."""
    name, choices = read_order(order, seed, total)
    if name == "random":
        random = as_random(seed)

        def any_move(piles: Piles, crowded: set[int]) -> Move:
            sites = sorted(crowded)
            (site,) = random.choices(sites, [math.comb(len(piles[x]), 2) for x in sites])
            return Move(site, *sorted(random.sample(piles[site], 2)))

        return any_move
    if name == "leftmost":
        return lambda piles, crowded: Move(min(crowded), *piles[min(crowded)][:2])
    if name == "rightmost":
        return lambda piles, crowded: Move(max(crowded), *piles[max(crowded)][-2:])
    if callable(order):
        return lambda piles, crowded: _checked(call(order, _legal_moves(piles, crowded)), piles)
    return lambda piles, _: _checked(next(choices), piles)


def play(piles: Piles, choose: Callable[[Piles, set[int]], Move]) -> Iterator[Move]:
    """Make moves on ``piles`` until there is none, and yield each."""
    crowded = {site for site, pile in piles.items() if len(pile) > 1}
    while crowded:
        site, left, right = move = choose(piles, crowded)
        for chip, target in (left, site - 1), (right, site + 1):
            piles[site].remove(chip)
            insort(piles[target], chip)
            if len(piles[target]) > 1:
                crowded.add(target)
        if len(piles[site]) < 2:
            crowded.remove(site)
        yield move


# How many states 0, 1, 2, ... chips on one site can reach. Eleven and more pass the limit.
_STATES_OF_A_PILE = 1, 1, 2, 4, 15, 56, 289, 1_699, 11_281, 84_793, 712_024, limits.STATES.most + 1


class Search:
    """Every state that can be reached, with one way there and the chance of passing through it.

    A state is one integer, with a field of bits for each chip that holds its site's number.
    """

    def __init__(self, sites: Word) -> None:
        size = len(sites)
        # Chips move fewer than ``size`` sites, so a longer gap between them can be shortened.
        near = {site + step for site in set(sites) for step in range(-size, size + 1)}
        self._site = sorted(near)
        bits, number = len(near).bit_length(), {site: at for at, site in enumerate(self._site)}
        self._shifts, self._mask = range(0, bits * size, bits or 1), (1 << bits) - 1
        start = sum(number[site] << shift for site, shift in zip(sites, self._shifts, strict=True))
        self._before: dict[int, int | None] = {start: None}
        self._most = limits.STATES.most // (1 + size // 32)  # states of many chips are long
        # Each pile can make its moves as if it were alone, whatever the others do.
        piles = (min(pile, len(_STATES_OF_A_PILE) - 1) for pile in Counter(sites).values())
        self._check_states(math.prod(_STATES_OF_A_PILE[pile] for pile in piles))
        level, total = {start: 1}, 1
        with Progress("states", None) as progress:
            while self._steps(next(iter(level))):
                level, scale = self._advance(level)
                total *= scale
                progress.update(len(self._before))
        self._ends = {self._word(state): state for state in level}
        self.chances = {
            word: Fraction(level[end], total) for word, end in sorted(self._ends.items())
        }

    def _check_states(self, count: int) -> None:
        if count > self._most:
            raise limits.STATES._replace(most=self._most).refusal("this search", "larger")

    def _sites(self, state: int) -> Word:
        return tuple(self._site[state >> shift & self._mask] for shift in self._shifts)

    def _word(self, state: int) -> Word:
        sites = self._sites(state)
        return tuple(sorted(range(1, len(sites) + 1), key=lambda chip: sites[chip - 1]))

    def _steps(self, state: int) -> list[int]:
        """Return, for each legal move, the integer that it adds to the packed state."""
        units: dict[int, list[int]] = {}
        for shift in self._shifts:
            units.setdefault(state >> shift & self._mask, []).append(1 << shift)
        return [b - a for pile in units.values() for a, b in combinations(pile, 2)]

    def _advance(self, level: dict[int, int]) -> tuple[dict[int, int], int]:
        """Return the states one move later with their weights, and a factor.

        A weight is the numerator of a chance. The common denominator grows by that factor.
        """
        following: dict[int, int] = {}
        before, scale = self._before, 1
        for state, weight in level.items():
            steps = self._steps(state)
            if scale % len(steps):
                factor = math.lcm(scale, len(steps)) // scale
                following, scale = {x: w * factor for x, w in following.items()}, scale * factor
            share = weight * (scale // len(steps))
            for step in steps:
                if state + step in following:
                    following[state + step] += share
                else:
                    following[state + step], before[state + step] = share, state
            self._check_states(len(before))
        return following, scale

    def moves(self, word: Word) -> list[Move]:
        """Return one sequence of moves that ends in this word."""
        state, moves = self._ends[word], []
        while (earlier := self._before[state]) is not None:
            pairs = list(zip(self._sites(earlier), self._sites(state), strict=True))
            left, right = (chip for chip, (a, b) in enumerate(pairs, 1) if a != b)
            moves.append(Move(pairs[left - 1][0], left, right))
            state = earlier
        return moves[::-1]
