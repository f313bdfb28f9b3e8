"""Permutations that topple to sorted order when a chip is added."""

from functools import partial

from pbobjects.core.editions import per_edition
from pbobjects.core.element import Element
from pbobjects.core.family import Origin, Step, as_element
from pbobjects.families.configurations import ChipFamily, MarkedToppleableConfigurations
from pbobjects.families.first_letter import StartingWith
from pbobjects.families.skeletal import VesztergombiPermutations
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.flaws import Flaw
from pbobjects.guards.integers import brief
from pbobjects.objects.configuration import MarkedConfiguration
from pbobjects.objects.words import Permutation


def sized_permutation(permutation: Permutation, size: int) -> Permutation:
    if len(permutation) != size:
        raise PBObjectsError(f"expected {brief(size)} letters, and got {len(permutation)}")
    return permutation


def _bare(word: Element) -> Permutation:
    return Permutation._trusted(word._data)


class ToppleablePermutations(ChipFamily[Permutation]):
    """The permutations of ``sites`` letters that topple to sorted order with chip r on site p.

    With r they correspond to ``StartingWith(family, r)`` at shape (sites − p + 1, p). Without it
    they topple for every r, and are the kind C Vesztergombi permutations of shape (p, sites − p).

    >>> [pb.ToppleablePermutations(sites=5, p=2, r=r).cardinality() for r in range(1, 7)]
    [46, 32, 22, 15, 15, 16]
    """

    element = Permutation

    def _member_or_flaw(self, data: object) -> Permutation | Flaw:
        permutation = sized_permutation(as_element(self, data), self._sites)
        # The least r raises every letter and the greatest raises none, so these two decide for all.
        for r in (1, self._sites + 1) if self._r is None else (self._r,):
            if flaw := MarkedConfiguration.from_permutation(
                permutation, r, self._p
            )._toppling_flaw():
                return Flaw("with r = {}, " + flaw.wording, r, *flaw.values, witness=flaw.witness)
        return permutation

    @per_edition
    def _origin(self) -> Origin | None:
        if self._r is None:
            window = VesztergombiPermutations(self._p, self._sites - self._p, "C")
            return Origin(window, Step("same_word", _bare, window))
        marked = MarkedToppleableConfigurations(sites=self._sites, p=self._p)
        add_chip = partial(MarkedConfiguration.from_permutation, r=self._r, p=self._p)
        step = Step("remove_chip", MarkedConfiguration.permutation, add_chip)
        return Origin(StartingWith(marked, self._r), step)
