"""The rules of the maps on chip configurations, each worked out from its statement."""

from typing import Any

from pbobjects.bijections.kept_chips import kept_chips, phi, phi_inverse
from pbobjects.explaining.reason import Reason, Reasons, spaced, written
from pbobjects.objects.configuration import MarkedConfiguration
from pbobjects.objects.words import as_permutation


def w(marked: Any) -> Reasons:
    i = 0
    for site, pile in enumerate(marked.tolist(), 1):
        chips = pile if isinstance(pile, list) else [pile]
        note = f", with the marked chip {chips[-1]} second" if site == marked.p else ""
        places = written(chips, i + 1)
        yield Reason(f"From site {site}, w reads {spaced(chips)}{note}.", tuple(places), places)
        i += len(chips)


def w_inverse(word: Any, p: int) -> Reasons:
    for i, chip in enumerate(word, 1):
        note = ", and is marked" if i == p + 1 else ""
        site = i if i <= p else i - 1
        yield Reason(f"w({i}) = {chip} goes on site {site}{note}.", (i,), {i: chip})


def marked_to_vesztergombi(marked: Any) -> Reasons:
    yield from (reason._replace(writes={}) for reason in w(marked))
    for i, chip in enumerate(marked._data, 1):
        yield Reason(
            f"σ is the inverse of w, and w({i}) = {chip}, so σ({chip}) = {i}.", (i,), {chip: i}
        )


def vesztergombi_to_marked(sigma: Any) -> Reasons:
    p = sigma.shape[1]
    for chip, i in enumerate(sigma, 1):
        site, note = i if i <= p else i - 1, ", and is marked" if i == p + 1 else ""
        text = f"σ({chip}) = {i}, so chip {chip} is letter {i} of w. It goes on site {site}{note}."
        yield Reason(text, (chip,), {i: chip})


def _kept(result: Any, p: int) -> tuple[Reason, list[int]]:
    (left, right), (records, minima) = result.split(p), kept_chips(result, p)
    text = (
        f"The result splits as {spaced(left)} | {spaced(right)}. Kept are the records "
        f"{spaced(records)} of the left part, and the right-to-left minima {spaced(minima)} of "
        "the right part."
    )
    return Reason(text), records + minima


def shrink(configuration: Any) -> Reasons:
    """φ"""
    reason, kept = _kept(configuration.topple(), configuration.p)
    yield reason
    length = 0
    for i, chip in enumerate(configuration._data, 1):
        if chip in kept:
            length, label = length + 1, kept.index(chip) + 1
            yield Reason(f"Chip {chip} is kept, and numbered {label}.", (i,), {length: label})
        else:
            yield Reason(f"Chip {chip} is not kept, and is deleted.", (i,))


def grow(small: Any, result: Any) -> Reasons:
    """φ⁻¹"""
    result = as_permutation(result)
    cut = result._data.index(result.records()[small.shape[0]])
    p = len(result) - cut
    reason, kept = _kept(result, p)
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


def add_chip(permutation: Any, r: int, p: int) -> Reasons:
    raised = [value + 1 if value >= r else value for value in permutation]
    places = written(raised[:p]) | written(raised[p:], p + 2)
    changed = tuple(i for i, value in enumerate(permutation, 1) if value >= r)
    yield Reason(f"The letters from {r} up are raised by one: {spaced(raised)}.", changed, places)
    yield Reason(f"Chip {r} is added on site {p}, and marked.", (), {p + 1: r})


def remove_chip(marked: Any) -> Reasons:
    r = marked.marked_chip
    lowered = [chip - 1 if chip > r else chip for chip in marked._data if chip != r]
    text = f"The marked chip {r} is removed, and greater chips are lowered: {spaced(lowered)}."
    yield Reason(text, (marked.p + 1,), written(lowered))


def _with_a_chip(permutation: Any, r: int, p: int, middle: Any, rules: Any) -> Reasons:
    """On permutations, φ and its inverse act between adding the chip and removing it."""
    marked = MarkedConfiguration.from_permutation(permutation, r, p)
    yield from (Reason(reason.text) for reason in (*add_chip(permutation, r, p), *rules(marked)))
    yield from (reason._replace(reads=()) for reason in remove_chip(middle(marked)))


def shrink_permutation(permutation: Any, fiber: Any) -> Reasons:
    return _with_a_chip(permutation, fiber._r, fiber._p, phi, shrink)


def grow_permutation(small: Any, result: Any, r: int, p: int) -> Reasons:
    return _with_a_chip(small, r, p, lambda x: phi_inverse(x, result), lambda x: grow(x, result))
