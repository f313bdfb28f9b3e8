"""Marked configurations and Vesztergombi permutations, through the paper's map w."""

from collections.abc import Iterable

from pbobjects.core.bijection import with_explain
from pbobjects.core.element import expect
from pbobjects.core.maps import Map, Reason, Reasons, explains, spaced, written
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
def w_inverse(word: object, p: int) -> MarkedConfiguration:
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


@explains(w)
def why_w(marked: MarkedConfiguration) -> Reasons:
    i = 0
    for site, pile in enumerate(marked.tolist(), 1):
        chips = pile if isinstance(pile, list) else [pile]
        note = f", with the marked chip {chips[-1]} second" if site == marked.p else ""
        places = written(chips, i + 1)
        yield Reason(f"From site {site}, w reads {spaced(chips)}{note}.", tuple(places), places)
        i += len(chips)


def _site_text(i: int, p: int) -> str:
    """Return the words that say where letter i of w goes."""
    note = ", and is marked" if i == p + 1 else ""
    return f"goes on site {i if i <= p else i - 1}{note}"


@explains(w_inverse)
def why_w_inverse(word: Iterable[int], p: int) -> Reasons:
    for i, chip in enumerate(word, 1):
        yield Reason(f"w({i}) = {chip} {_site_text(i, p)}.", (i,), {i: chip})


def why_marked_to_vesztergombi(marked: MarkedConfiguration) -> Reasons:
    yield from (reason._replace(writes={}) for reason in why_w(marked))
    for i, chip in enumerate(marked._data, 1):
        text = f"σ is the inverse of w. Chip {chip} is letter {i} of w, so σ({chip}) = {i}."
        yield Reason(text, (i,), {chip: i})


def why_vesztergombi_to_marked(sigma: VesztergombiPermutation) -> Reasons:
    p = sigma.shape[1]
    for chip, i in enumerate(sigma, 1):
        text = f"σ({chip}) = {i}, so chip {chip} is letter {i} of w. It {_site_text(i, p)}."
        yield Reason(text, (chip,), {i: chip})


MAP = Map(
    "invert_w",
    """The Vesztergombi permutation of a marked toppleable configuration.

    Read the chips from left to right, with the marked chip second in its pair, and invert that
    word.

    >>> print(pb.bijections.invert_w([2, (4, 1), 5, 3]))
    3 1 5 2 4
    """,
    there=(marked_to_vesztergombi, why_marked_to_vesztergombi),
    back=(vesztergombi_to_marked, why_vesztergombi_to_marked),
)
