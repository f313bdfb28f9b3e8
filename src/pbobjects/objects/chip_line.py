"""Chips in any piles on a line, and the statistics of all chips."""

from collections import deque
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from typing import Any

from pbobjects.core.element import Element
from pbobjects.core.foreign import is_mapping, is_sequence, is_set
from pbobjects.core.plain import Word, as_integers, as_tuple, permutation_flaw
from pbobjects.core.seeds import Seed
from pbobjects.core.statistic import statistic
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError, warn
from pbobjects.guards.flaws import accepted
from pbobjects.guards.integers import as_integer, brief
from pbobjects.guards.scalars import fraction
from pbobjects.objects.configuration import Chips, MarkedConfiguration
from pbobjects.objects.shortcuts import on_batches
from pbobjects.objects.word_statistics import inversions
from pbobjects.objects.words import Permutation, as_permutation
from pbobjects.toppling import line
from pbobjects.toppling.firing import Firing, State, pile_text

_search = lru_cache(maxsize=1)(line.Search)
_reach = lru_cache(maxsize=16)(line.reach)


def _numbered(piles: Any) -> Any:
    """Return pairs (site, pile) from a mapping, from such pairs, or from piles alone."""
    if is_mapping(piles):
        if not hasattr(piles, "ndim") or list(piles.keys()) != list(range(len(piles))):
            return piles.items()
        warn("the index 0, 1, ... is ignored, and sites start at 1: give a dict to start at 0")
    items = as_tuple(piles.tolist() if isinstance(piles, Chips | ChipLine) else piles, "the piles")
    is_numbered = all(is_sequence(x) and len(x) == 2 and is_sequence(x[1]) for x in items)
    return items if is_numbered else enumerate(items, 1)


class ChipLine(Element):
    """The chips 1..N on any sites. The outcome of toppling them can depend on the order of moves.

    A move takes two chips on one site, and sends the smaller left and the greater right. Give a
    mapping from sites to their chips, or the piles on the sites 1, 2, ..., or a configuration.

    >>> chips = pb.ChipLine({0: [1, 2, 3]})
    >>> {str(outcome): str(chance) for outcome, chance in chips.probabilities().items()}
    {'1 2 3': '1/3', '1 3 2': '1/3', '2 1 3': '1/3'}
    """

    __slots__ = ()
    _data: Word  # the site of each chip
    form = "chips"

    def __init__(self, piles: object) -> None:
        placed = []
        for site, pile in _numbered(piles):
            chips = list(pile) if is_set(pile) else pile if is_sequence(pile) else [pile]
            site = as_integer(site, "a site")
            placed += [
                (chip, site) for chip in as_integers(chips, f"the pile on site {brief(site)}")
            ]
        limits.LINE.check(len(placed), "this line")
        accepted(permutation_flaw(tuple(chip for chip, _ in placed), len(placed), "chip"))
        self._data, self._shape = tuple(site for _, site in sorted(placed)), None

    def tolist(self) -> list[Any]:
        """A pair [site, chips] for each site that holds any, from left to right."""
        return list(map(list, sorted(line.piles_at(self._data).items())))

    def _arguments(self) -> tuple[object, ...]:
        return (dict(self.tolist()),)

    def _text(self) -> str:
        """Return the piles, each with its site unless that is the next one, starting from 1."""
        parts, expected = [], 1
        for site, pile in self.tolist():
            parts.append(pile_text(pile) if site == expected else f"{site}:{pile_text(pile)}")
            expected = site + 1
        return ",".join(parts) or "[]"

    @property
    def sites(self) -> range:
        """The sites from the first to the last that a chip can visit."""
        return _reach(self._data)[0]

    def _state(self, piles: line.Piles) -> State:
        limits.SPAN.check(self.sites.stop - self.sites.start, "writing out every site")
        return tuple(tuple(piles.get(site, ())) for site in self.sites)

    def _piles(self) -> tuple[int, State]:
        return self.sites.start, self._state(line.piles_at(self._data))

    def _play(self, order: object, seed: Seed) -> tuple[line.Piles, Iterator[line.Move]]:
        piles = line.piles_at(self._data)
        return piles, line.play(piles, line.chooser(order, seed, _reach(self._data)[1]))

    def firings(self, order: object = None, seed: Seed = None) -> Iterator[Firing]:
        """A lazy trace, one move at a time. Each state has the piles on ``sites``.

        ``order`` is "leftmost" (the default: the two smallest chips of the first site that can
        fire), "rightmost" (the two greatest of the last), "random" (the default with a seed: every
        legal move is as likely), a sequence of moves (site, chip, chip), or a function that picks
        from the list of legal moves. A site alone stands for its two smallest chips.
        """
        piles, moves = self._play(order, seed)
        return (Firing(*move, self._state(piles)) for move in moves)

    def topple(self, order: object = None, seed: Seed = None) -> Permutation:
        """The chips, from left to right, when no move is left. It takes what ``firings`` does."""
        piles, moves = self._play(order, seed)
        deque(moves, maxlen=0)
        return Permutation._trusted(tuple(chip for site in sorted(piles) for chip in piles[site]))

    def outcomes(self) -> list[Permutation]:
        """Every result that some order of moves gives, sorted."""
        return list(self.probabilities())

    def probabilities(self) -> dict[Permutation, Fraction]:
        """The exact chance of each outcome, if at each step every legal move is as likely."""
        return {
            Permutation._trusted(x): fraction(chance)
            for x, chance in _search(self._data).chances.items()
        }

    def moves(self, outcome: object) -> list[tuple[int, int, int]]:
        """One sequence of moves (site, chip, chip) that ends in this outcome.

        >>> chips = pb.ChipLine({0: [1, 2, 3]})
        >>> print(chips.moves([2, 1, 3]), chips.topple(chips.moves([2, 1, 3])))
        [(0, 2, 3)] 2 1 3
        """
        word, search = as_permutation(outcome)._data, _search(self._data)
        if word not in search.chances:
            raise PBObjectsError(f"no order of moves ends in {brief(list(word))}")
        return [(site, left, right) for site, left, right in search.moves(word)]


@on_batches(lambda stack: stack.pair.min(axis=1))
@statistic(Chips)
def smaller_chip(x: Chips) -> int:
    """The smaller of the two chips on site p."""
    return min(x.pair)


@on_batches(lambda stack: stack.pair.max(axis=1))
@statistic(Chips)
def greater_chip(x: Chips) -> int:
    """The greater of the two chips on site p."""
    return max(x.pair)


@statistic(Chips)
def result_inversions(x: Chips) -> int:
    """The number of inversions of the permutation that it topples to."""
    return inversions(x.topple())


@on_batches(lambda stack: stack.pair[:, 1])
@statistic(MarkedConfiguration)
def marked_chip(x: MarkedConfiguration) -> int:
    """The chip with the mark."""
    return x.marked_chip


@on_batches(lambda stack: stack.pair[:, 0])
@statistic(MarkedConfiguration)
def unmarked_chip(x: MarkedConfiguration) -> int:
    """The other chip on site p."""
    return x.pair[0]
