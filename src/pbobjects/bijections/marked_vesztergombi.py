"""Configuration ↔ Vesztergombi: the inverse of the word that the map w reads off the chips."""

from typing import Any

from pbobjects.core.bijection import with_explain
from pbobjects.core.element import expect
from pbobjects.guards.integers import as_integer
from pbobjects.objects.configuration import MarkedConfiguration
from pbobjects.objects.vesztergombi import VesztergombiPermutation
from pbobjects.objects.words import Permutation, as_permutation, inverse_word


@with_explain
def w(marked: MarkedConfiguration) -> Permutation:
    """Read the chips from left to right, with the marked chip second in its pair.

    The configuration is toppleable exactly when the inverse of this word is a Vesztergombi
    permutation of shape (sites − p + 1, p).

    >>> print(pb.bijections.w(pb.MarkedConfiguration([2, (4, 1), 5, 3])))
    2 4 1 5 3
    """
    return Permutation._trusted(expect(marked, MarkedConfiguration)._data)


@with_explain
def w_inverse(word: Any, p: int) -> MarkedConfiguration:
    """Put letters p and p + 1 on one site, and mark the second.

    >>> print(pb.bijections.w_inverse([2, 4, 1, 5, 3], p=2))
    2,(4,1*),5,3
    """
    letters = as_permutation(word)._data
    return MarkedConfiguration._of(letters, as_integer(p, "p", 1, len(letters) - 1))


def marked_to_vesztergombi(marked: MarkedConfiguration) -> VesztergombiPermutation:
    return VesztergombiPermutation._trusted(inverse_word(marked._data), marked.shape)


def vesztergombi_to_marked(sigma: VesztergombiPermutation) -> MarkedConfiguration:
    return MarkedConfiguration._trusted(inverse_word(sigma._data), sigma._shape)
