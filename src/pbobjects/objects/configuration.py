"""Chip configurations: one chip on each of the sites 1..sites, and a second one on site p."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sized
from typing import Any, Self

from pbobjects.core.element import E, Element, ShapedElement, Target
from pbobjects.core.foreign import is_sequence, is_set
from pbobjects.core.plain import Shape, Word, as_integers, as_tuple, permutation_flaw
from pbobjects.core.seeds import Seed
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.flaws import Flaw, accepted
from pbobjects.guards.integers import as_integer, brief
from pbobjects.objects.vesztergombi import outside_window
from pbobjects.objects.words import Permutation, as_permutation, reverse_complement
from pbobjects.toppling.firing import Firing, FiringOrder, Simulation, State, chooser, topple


def _swap_pair(word: Word, p: int) -> Word:
    return (*word[: p - 1], word[p], word[p - 1], *word[p + 1 :])


class Chips(Element):
    """The base of marked and unmarked configurations. It stores the chips from left to right."""

    __slots__ = ()
    _data: Word
    _shape: Shape
    _is_marked: bool
    form = "chips"

    def __init__(self, sites: object) -> None:
        piles = as_tuple(sites, "a configuration")
        doubled = [
            site
            for site, pile in enumerate(piles, 1)
            if type(pile) is not int and (is_sequence(pile) or is_set(pile))
        ]
        for site in doubled:
            if isinstance(pile := piles[site - 1], Sized) and len(pile) != 2:
                raise PBObjectsError(
                    f"site {site} holds {len(pile)} chips, in {brief(pile)}: one site holds "
                    "two chips, and each of the others one, without brackets",
                    site,
                )
        if len(doubled) != 1:
            raise PBObjectsError(
                "a configuration has a pair on exactly one site, as in [2, (1, 4), 5, 3], "
                f"but {brief(list(piles))} has {len(doubled)}"
            )
        p = doubled[0]
        pile = piles[p - 1]
        pair = as_tuple(list(pile) if is_set(pile) and not self._is_marked else pile, "the pair")
        if len(pair) != 2:
            raise PBObjectsError(f"site {p} must hold two chips, not {brief(pair)}", p)
        word = as_integers((*piles[: p - 1], *pair, *piles[p:]), "the chips")
        accepted(permutation_flaw(word, len(word), "chip"))
        built = self._of(word, p)
        self._data, self._shape = built._data, built._shape

    @classmethod
    def _of(cls, word: Word, p: int) -> Self:
        if not cls._is_marked and word[p - 1] > word[p]:
            word = _swap_pair(word, p)
        return cls._trusted(word, (len(word) - p, p))

    @classmethod
    def from_permutation(cls, permutation: object, r: int, p: int) -> Self:
        """Lay out a permutation, raise its values from r up by one, and add chip r on site p.

        >>> print(pb.Configuration.from_permutation([6, 2, 1, 4, 3, 5, 7], r=2, p=5))
        7,3,1,5,(2,4),6,8
        """
        letters = as_permutation(permutation)._data
        p, r = as_integer(p, "p", 1, len(letters)), as_integer(r, "r", 1, len(letters) + 1)
        raised = [value + 1 if value >= r else value for value in letters]
        return cls._of((*raised[:p], r, *raised[p:]), p)

    @property
    def shape(self) -> Shape:
        """(sites − p + 1, p), the shape of the objects that correspond to it."""
        return self._shape

    @property
    def sites(self) -> int:
        """The number of sites that hold a chip at the start. There is one chip more."""
        return len(self._data) - 1

    @property
    def p(self) -> int:
        """The site that holds two chips, from 1."""
        return self._shape[1]

    @property
    def pair(self) -> tuple[int, int]:
        """The chips on site p: in increasing order, or with the marked one second."""
        return self._data[self.p - 1], self._data[self.p]

    def tolist(self) -> list[Any]:
        """The sites from left to right, with a list on site p."""
        return [*self._data[: self.p - 1], list(self.pair), *self._data[self.p + 1 :]]

    def _arguments(self) -> tuple[object, ...]:
        return (self.tolist(),)

    def _start(self) -> State:
        """Return the chips on each of the sites 0..sites+1, before any firing."""
        return tuple(Simulation(self._data, self.p).piles)

    def mirror(self) -> Self:
        """Reverse the sites and the order of the chips. Toppling commutes with it."""
        p = len(self._data) - self.p
        return self._of(_swap_pair(reverse_complement(self._data), p), p)

    def is_toppleable(self) -> bool:
        """Whether it topples to sorted order. This takes linear time."""
        return self._toppling_flaw() is None

    def _toppling_flaw(self) -> Flaw | None:
        """Return the first chip that starts too far from its place in sorted order, as a flaw."""
        word, (n, p) = self._data, self._shape
        position = outside_window(word, -p, n)
        if position is None:
            return None
        chip, site = word[position - 1], position - 1 if position > p else position
        wording = (
            "the configuration does not topple to sorted order: chip {} is on site {}, and must "
            "start on sites {}..{}"
        )
        return Flaw(wording, chip, site, max(1, chip - n), min(n, chip) + p - 1, witness=chip)

    def topple(
        self, method: str = "direct", order: FiringOrder = None, seed: Seed = None
    ) -> Permutation:
        """The chips, from left to right, when no site can fire.

        ``"direct"`` takes linear time. ``"passes"`` and ``"firings"`` simulate, the latter
        with ``order`` and ``seed`` as in ``firings``. All three give the same result.

        >>> print(pb.Configuration([7, 3, 1, 5, (2, 4), 6, 8]).topple())
        1 2 3 7 4 5 6 8
        """
        if method not in ("direct", "passes", "firings"):
            raise PBObjectsError(
                f'method must be "direct", "passes" or "firings", not {brief(method)}'
            )
        if method != "firings" and (order is not None or seed is not None):
            raise PBObjectsError('order and seed go only with method="firings"')
        if method == "direct":
            return Permutation._trusted(topple(self._data, self.p))
        total = self._shape[0] * self.p
        limits.FIRINGS.check(total, "this simulation")
        simulation = Simulation(self._data, self.p)
        if method == "passes":
            deque(simulation.passes(), maxlen=0)
        else:
            deque(simulation.firings(chooser(order, seed, total)), maxlen=0)
        return Permutation._trusted(simulation.word())

    def firings(self, order: FiringOrder = None, seed: Seed = None) -> Iterator[Firing]:
        """A lazy trace, one firing at a time.

        ``order`` is "leftmost" (the default), "rightmost", "random" (the default with a seed),
        a sequence of sites, or a function that picks from the list of sites that can fire.

        >>> next(pb.Configuration([2, (1, 3)]).firings())
        Firing(site=2, left=1, right=3, state=((), (1, 2), (), (3,)))
        """
        simulation = Simulation(self._data, self.p)
        steps = simulation.firings(chooser(order, seed, self._shape[0] * self.p))
        return (Firing(site, left, right, tuple(simulation.piles)) for site, (left, right) in steps)

    def passes(self) -> Iterator[State]:
        """Lazily, the chips on each of the sites 0..sites+1 after each pass."""
        return Simulation(self._data, self.p).passes()


class MarkedConfiguration(Chips, ShapedElement):
    """A configuration with one chip of its pair marked. The marked chip is written second.

    >>> marked = pb.MarkedConfiguration([2, (4, 1), 5, 3])
    >>> print(marked, marked.marked_chip, marked.permutation(), sep=" | ")
    2,(4,1*),5,3 | 1 | 1 3 4 2
    """

    __slots__ = ()
    _is_marked = True

    @classmethod
    def _from_plain(cls, data: object, shape: Shape | None = None) -> Self:
        return cls(data)

    @classmethod
    def _element_or_flaw(cls, data: object, shape: Shape) -> Self:
        return cls(data)

    @property
    def marked_chip(self) -> int:
        """The chip with the mark. It is the first letter of the Callan permutation."""
        return self._data[self.p]

    def _text(self) -> str:
        return super()._text().replace(")", "*)")

    def unmark(self) -> Configuration:
        """The same chips on the same sites, with no mark."""
        return Configuration._of(self._data, self.p)

    def move_mark(self) -> Self:
        """The same configuration, with the other chip of the pair marked."""
        return self._of(_swap_pair(self._data, self.p), self.p)

    def permutation(self) -> Permutation:
        """The permutation that ``from_permutation`` turns into this, with r the marked chip."""
        r = self._data[self._shape[1]]
        others = [chip - 1 if chip > r else chip for chip in self._data if chip != r]
        return Permutation._trusted(tuple(others))


class Configuration(Chips):
    """The chips 1..sites+1 on the sites 1..sites, two of them on site p.

    A site with two chips fires the smaller to the left and the greater to the right.

    >>> configuration = pb.Configuration([2, (1, 4), 5, 3])
    >>> configuration.is_toppleable()
    True
    >>> [str(x) for x in configuration.to_pair(pb.CallanPermutation)]
    ['1 5 2 3 4', '4 2 3 5 1']
    """

    __slots__ = ()
    _is_marked = False

    def mark(self, chip: int) -> MarkedConfiguration:
        """This configuration with a mark on one chip of its pair."""
        chip = as_integer(chip, "the chip")
        if chip not in self.pair:
            raise PBObjectsError(f"chip {brief(chip)} is not in the pair {self.pair}", chip)
        marked = MarkedConfiguration._of(self._data, self.p)
        return marked if marked.marked_chip == chip else marked.move_mark()

    def to_pair(self, target: Target[E] | str) -> tuple[E, E]:
        """Its two objects, if it is toppleable: the smaller chip marked, then the greater."""
        smaller, greater = self.pair
        return self.mark(smaller).to(target), self.mark(greater).to(target)

    def to(self, target: Target[E] | str) -> E:
        """Refused, since there are two images: use ``to_pair``, or ``mark`` first."""
        accepted(self._toppling_flaw())
        raise PBObjectsError(
            "an unmarked configuration corresponds to two objects: use .to_pair(...), "
            f"or mark a chip first, as in .mark({self.pair[0]}).to(...)"
        )


def expect_chips(value: object) -> Chips:
    if not isinstance(value, Chips):
        raise PBObjectsError(f"expected a configuration, not {brief(value)}")
    return value
