"""The map φ, from the configurations that topple to a given result to toppleable ones.

The *kept* chips are the records of the result's left part and the right-to-left minima of its
right part. Where every other chip starts is fixed by the result.
"""

from collections.abc import Callable
from itertools import count
from operator import itemgetter
from typing import TypeVar

from pbobjects.core.bijection import with_explain
from pbobjects.core.maps import Reason, Reasons, explains, spaced
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.flaws import accepted
from pbobjects.objects.configuration import Chips, expect_chips
from pbobjects.objects.words import Permutation, as_permutation, records, right_to_left_minima

C = TypeVar("C", bound=Chips)


def kept_chips(result: Permutation, p: int) -> tuple[list[int], list[int]]:
    left, right = result.split(p)
    return records(left), right_to_left_minima(right)


@with_explain
def phi(configuration: C) -> C:
    """Delete all but the kept chips, and number those from 1. A mark stays on its chip.

    >>> print(pb.bijections.phi(pb.Configuration([7, 3, 1, 5, (2, 4), 6, 8])))
    3,1,5,(2,4),6,7
    """
    left, right = kept_chips(expect_chips(configuration).topple(), configuration.p)
    label = {chip: number for number, chip in enumerate(left + right, 1)}
    word = tuple(label[chip] for chip in configuration._data if chip in label)
    return configuration._of(word, len(right))


@with_explain
def phi_inverse(configuration: C, result: object) -> C:
    """The configuration that topples to ``result``, and whose φ is the given toppleable one.

    >>> small = pb.Configuration([3, 1, 5, (2, 4), 6, 7])
    >>> print(pb.bijections.phi_inverse(small, [1, 2, 3, 7, 4, 5, 6, 8]))
    7,3,1,5,(2,4),6,8
    """
    accepted(expect_chips(configuration)._toppling_flaw())
    grow: Callable[[C], C] = growth(as_permutation(result), *configuration.shape)
    return grow(configuration)


def growth(result: Permutation, i: int, j: int) -> Callable[[C], C]:
    """Return φ⁻¹ for one result, as a function of a toppleable configuration of shape (i, j)."""
    size, maxima = len(result), result.records()
    # The right part of the result starts at its record number i + 1.
    cut = result._data.index(maxima[i]) if i < len(maxima) else 0
    left, right = kept_chips(result, size - cut) if cut and maxima[i - 1] == cut else ([], [])
    if len(right) != j:
        raise PBObjectsError(
            f"the result has no split with {i} records on the left and {j} right-to-left minima "
            f"on the right, as a configuration of shape {(i, j)} needs"
        )
    p, kept = size - cut, left + right
    is_kept = set(kept)
    word = [0] * size
    for position, chip in enumerate(result):
        if chip not in is_kept:
            word[position + p if position < cut else position - cut] = chip
    # The other chips stand in ``word`` now, and the kept ones will fill its zeros in order.
    fixed = [chip for chip in word if chip]
    next_fixed, next_kept = count(), count(len(fixed))
    arrange = itemgetter(*(next(next_fixed if chip else next_kept) for chip in word))

    def grow(small: C) -> C:
        chips = fixed + [kept[label - 1] for label in small._data]
        return small._of(arrange(chips), p)

    return grow


def _why_kept(result: Permutation, p: int) -> tuple[Reason, list[int]]:
    """Return the reason that says which chips are kept, and those chips."""
    (left, right), (records, minima) = result.split(p), kept_chips(result, p)
    text = (
        f"The result splits as {spaced(left)} | {spaced(right)}. Kept are the records "
        f"{spaced(records)} of the left part, and the right-to-left minima {spaced(minima)} of "
        "the right part."
    )
    return Reason(text), records + minima


@explains(phi)
def why_phi(configuration: Chips) -> Reasons:
    reason, kept = _why_kept(configuration.topple(), configuration.p)
    yield reason
    length = 0
    for i, chip in enumerate(configuration._data, 1):
        if chip in kept:
            length, label = length + 1, kept.index(chip) + 1
            yield Reason(f"Chip {chip} is kept, and numbered {label}.", (i,), {length: label})
        else:
            yield Reason(f"Chip {chip} is not kept, and is deleted.", (i,))


@explains(phi_inverse)
def why_phi_inverse(small: Chips, result: object) -> Reasons:
    result = as_permutation(result)
    cut = result._data.index(result.records()[small.shape[0]])
    p = len(result) - cut
    reason, kept = _why_kept(result, p)
    yield reason
    free = set(range(1, len(result) + 1))
    for t, chip in enumerate(result, 1):
        if chip not in kept:
            place, rule = (t + p, f"{t} + {p}") if t <= cut else (t - cut, f"{t} − {cut}")
            free.remove(place)
            text = f"Chip {chip} is letter {t} of the result and not kept: it goes to place {rule}."
            yield Reason(text, (), {place: chip})
    for i, (label, place) in enumerate(zip(small._data, sorted(free), strict=True), 1):
        chip = kept[label - 1]
        text = f"Number {label} is the kept chip {chip}. It takes the next free place, {place}."
        yield Reason(text, (i,), {place: chip})
