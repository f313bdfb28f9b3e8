"""Callan permutations and Vesztergombi permutations, with a map for each kind."""

from functools import partial
from itertools import pairwise

from pbobjects.core.bijection import with_explain
from pbobjects.core.element import expect
from pbobjects.core.maps import Map, Reason, Reasons, spaced
from pbobjects.core.plain import Word
from pbobjects.objects.callan import CallanPermutation
from pbobjects.objects.vesztergombi import VesztergombiPermutation, shifts
from pbobjects.objects.words import LONG_WORD, inverse_word


@with_explain
def callan_to_vesztergombi(callan: CallanPermutation, kind: str = "B") -> VesztergombiPermutation:
    """The Vesztergombi permutation of a Callan permutation, by the map of Ayyer and Bényi.

    Put the sentinel 0 before a first run that is low, and n + k + 1 before a last run that is high.
    For neighbours a, a′ in a low run, σ(a′) = a + k + 1, and for b, b′ in a high run,
    σ(b′) = b − n − 1. The unused values go, in increasing order, to the heads of the other runs,
    low runs first. With ``kind``, it is ``callan_to_vesztergombi_c`` or ``_d``.

    >>> callan = pb.CallanPermutation([1, 2, 4, 3], shape=(2, 2))
    >>> print(pb.bijections.callan_to_vesztergombi(callan))
    3 4 1 2
    """
    n, k = expect(callan, CallanPermutation)._shape
    low_shift, high_shift = shifts(n, k, kind)
    if kind != "B":
        callan.check_kind(kind)
    if n + k >= LONG_WORD:
        from pbobjects.bijections import vesztergombi_arrays

        return VesztergombiPermutation._trusted(
            vesztergombi_arrays.from_callan(callan._data, n, kind), (n, k)
        )

    word = callan._data
    is_first_spare = bool(word) and kind == "B" and word[0] <= n
    is_last_spare = bool(word) and kind == ("B" if word[-1] > n else "C")
    sigma = [0] * (n + k + 1)
    low_heads: list[int] = []
    high_heads: list[int] = []
    before = 0 if is_first_spare else -1
    for letter in word:
        if letter > n:
            if before > n:
                sigma[letter] = before + high_shift
            else:
                high_heads.append(letter)
        elif 0 <= before <= n:
            sigma[letter] = before + low_shift
        else:
            low_heads.append(letter)
        before = letter
    if is_last_spare and kind == "B":  # its head follows the sentinel n + k + 1
        sigma[high_heads.pop()] = n + k + 1 + high_shift
    elif is_last_spare:  # and here the sentinel 0
        sigma[low_heads.pop()] = low_shift
    used, value = set(sigma), 0
    for head in low_heads + high_heads:
        value += 1
        while value in used:
            value += 1
        sigma[head] = value
    return VesztergombiPermutation._trusted(tuple(sigma[1:]), (n, k))


@with_explain
def vesztergombi_to_callan(sigma: VesztergombiPermutation, kind: str = "B") -> CallanPermutation:
    """The inverse of ``callan_to_vesztergombi``.

    A low letter heads a run when σ of it is at most k, and a high one when it is not. Any other
    letter follows the one that its σ was shifted from.

    >>> sigma = pb.VesztergombiPermutation([2, 4, 1, 3], shape=(2, 2))
    >>> print(pb.bijections.vesztergombi_to_callan(sigma))
    4 3 1 2
    """
    n, k = expect(sigma, VesztergombiPermutation).shape
    low_shift, high_shift = shifts(n, k, kind)
    if kind != "B":
        sigma.check_kind(kind)
    if n + k >= LONG_WORD:
        from pbobjects.bijections import vesztergombi_arrays

        return CallanPermutation._trusted(
            vesztergombi_arrays.to_callan(sigma._data, n, kind), (n, k)
        )

    following: dict[int, int] = {}
    heads = []
    for letter, value in enumerate(sigma, 1):
        if (letter <= n) == (value <= k):
            heads.append(letter)
        else:
            following[value - (low_shift if letter <= n else high_shift)] = letter
    heads.sort(key=lambda head: sigma[head - 1])

    def run_after(letter: int) -> Word:
        run = []
        while letter in following:
            letter = following[letter]
            run.append(letter)
        return tuple(run)

    m = len(heads) // 2
    word = list(run_after(0)) if kind == "B" else []
    for low, high in zip(heads[:m], heads[m:], strict=True):
        for head in (high, low) if kind == "B" else (low, high):
            word += head, *run_after(head)
    word += run_after(n + k + 1 if kind == "B" else 0)
    return CallanPermutation._trusted(tuple(word), (n, k))


def _plus(letter: int, shift: int) -> str:
    return f"{letter} + {shift}" if shift >= 0 else f"{letter} − {-shift}"


def sentinels(callan: CallanPermutation, kind: str) -> dict[int, int]:
    """Return the sentinels of the map of a kind, each under the letter that it stands before."""
    (n, k), heads = callan.shape, [run[0] for run in callan.runs()]
    before_low = {"B": heads[:1], "C": heads[-1:]}.get(kind, [])
    before_high = heads[-1:] if kind == "B" else []
    return {x: 0 for x in before_low if x <= n} | {x: n + k + 1 for x in before_high if x > n}


def why_callan_to_vesztergombi(callan: CallanPermutation, kind: str = "B") -> Reasons:
    (n, k), runs, at = callan.shape, callan.runs(), (0, *inverse_word(callan._data))
    low_shift, high_shift = shifts(n, k, kind)
    yield Reason(f"The runs are {' | '.join(map(spaced, runs)) or 'none'}.")
    sentinel_before = sentinels(callan, kind)
    for run in runs:
        if (sentinel := sentinel_before.get(run[0])) is not None:
            which = "first" if kind == "B" and not sentinel else "last"
            side = "high" if sentinel else "low"
            text = f"The {which} run is {side}, so the sentinel {sentinel} goes before it."
            yield Reason(text, tuple(at[letter] for letter in run))
            run.insert(0, sentinel)
    unused = set(range(1, n + k + 1))
    for run in runs:
        side, shift = ("low", low_shift) if run[-1] <= n else ("high", high_shift)
        for before, letter in pairwise(run):
            unused.remove(before + shift)
            yield Reason(
                f"{letter} follows {before} in a {side} run, so σ({letter}) = "
                f"{_plus(before, shift)} = {before + shift}.",
                tuple(at[x] for x in (before, letter) if 1 <= x <= n + k),
                {letter: before + shift},
            )
    heads = sorted((run[0] for run in runs if 1 <= run[0] <= n + k), key=lambda head: head > n)
    if heads:
        yield Reason(
            f"The heads of the other runs, low ones first, are {spaced(heads)}. "
            f"They get the unused values {spaced(sorted(unused))}.",
            tuple(at[head] for head in heads),
        )
    for head, value in zip(heads, sorted(unused), strict=True):
        yield Reason(f"{head} heads a run, so σ({head}) = {value}.", (at[head],), {head: value})


def why_vesztergombi_to_callan(sigma: VesztergombiPermutation, kind: str = "B") -> Reasons:
    (n, k), letters = sigma.shape, range(1, len(sigma) + 1)
    low_shift, high_shift = shifts(n, k, kind)
    heads = sorted((x for x in letters if (x <= n) == (sigma(x) <= k)), key=sigma)
    lows, highs = heads[: len(heads) // 2], heads[len(heads) // 2 :]
    yield Reason(
        f"The heads of runs are the low letters x with σ(x) ≤ {k}, and the high ones with "
        f"σ(x) > {k}. In the order of σ, they are {spaced(lows)} and {spaced(highs)}.",
        tuple(heads),
    )
    shift = {x: low_shift if x <= n else high_shift for x in letters if x not in heads}
    after = {sigma(x) - shift[x]: x for x in shift}
    pairs = zip(highs, lows, strict=True) if kind == "B" else zip(lows, highs, strict=True)
    starts = [head for pair in pairs for head in pair]
    length = 0
    for letter in [0, *starts, n + k + 1] if kind == "B" else [*starts, 0]:
        if letter in heads:
            length += 1
            yield Reason(f"The next run starts at its head {letter}.", (letter,), {length: letter})
        while letter in after:
            before, letter, length = letter, after[letter], length + 1
            name = before if before in letters else f"the sentinel {before}"
            text = f"σ({letter}) = {_plus(before, shift[letter])}, so {letter} follows {name}."
            yield Reason(text, (letter,), {length: letter})


def _of_kind(name: str, kind: str, definition: str) -> Map:
    return Map(
        name,
        definition,
        there=(partial(callan_to_vesztergombi, kind=kind), why_callan_to_vesztergombi),
        back=(partial(vesztergombi_to_callan, kind=kind), why_vesztergombi_to_callan),
    )


MAPS = {
    "B": _of_kind("callan_to_vesztergombi", "B", callan_to_vesztergombi.__doc__ or ""),
    "C": _of_kind(
        "callan_to_vesztergombi_c",
        "C",
        """The Vesztergombi permutation of kind C for a Callan permutation of kind C.

        If the last run is low, put the sentinel 0 before it. For neighbours a, a′ in a low run,
        σ(a′) = a + k + 1, and for b, b′ in a high run, σ(b′) = b − n. The unused values go, in
        increasing order, to the heads of the other runs, low runs first.

        >>> print(pb.bijections.callan_to_vesztergombi_c([1, 5, 2, 3, 4], shape=(3, 2)))
        1 2 5 4 3
        """,
    ),
    "D": _of_kind(
        "callan_to_vesztergombi_d",
        "D",
        """The Vesztergombi permutation of kind D for a Callan permutation of kind D.

        For neighbours a, a′ in a low run, σ(a′) = a + k, and for b, b′ in a high run, σ(b′) = b −
        n. The unused values go, in increasing order, to the heads of the runs, low runs first.

        >>> print(pb.bijections.callan_to_vesztergombi_d([1, 2, 4, 3], shape=(2, 2)))
        1 3 2 4
        """,
    ),
}
