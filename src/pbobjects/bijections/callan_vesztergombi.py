"""Callan ↔ Vesztergombi: the paper's map for kind B, and its siblings for kinds C and D.

Inside a run, σ of each letter is the letter before it, shifted. A sentinel stands before the
first letter of a spare run. The heads of the other runs take the values that are left over.
"""

from pbobjects.core.bijection import with_explain
from pbobjects.core.element import expect
from pbobjects.core.plain import Word
from pbobjects.objects.callan import CallanPermutation
from pbobjects.objects.vesztergombi import VesztergombiPermutation, shifts
from pbobjects.objects.words import LONG_WORD


@with_explain
def callan_to_vesztergombi(callan: CallanPermutation, kind: str = "B") -> VesztergombiPermutation:
    """In kind B, σ(a′) = a + k + 1 for low neighbours, and σ(b′) = b − n − 1 for high ones.

    >>> callan = pb.CallanPermutation([1, 2, 4, 3], shape=(2, 2))
    >>> print(pb.bijections.callan_to_vesztergombi(callan))
    3 4 1 2
    """
    n, k = expect(callan, CallanPermutation).shape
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
        if letter <= n and 0 <= before <= n:
            sigma[letter] = before + low_shift
        elif letter > n and before > n:
            sigma[letter] = before + high_shift
        else:
            (low_heads if letter <= n else high_heads).append(letter)
        before = letter
    if is_last_spare and kind == "B":  # its head follows the sentinel n + k + 1
        sigma[high_heads.pop()] = n + k + 1 + high_shift
    elif is_last_spare:  # and here the sentinel 0
        sigma[low_heads.pop()] = low_shift
    unused = sorted(set(range(1, n + k + 1)).difference(sigma))
    for head, value in zip(low_heads + high_heads, unused, strict=True):
        sigma[head] = value
    return VesztergombiPermutation._trusted(tuple(sigma[1:]), (n, k))


@with_explain
def vesztergombi_to_callan(sigma: VesztergombiPermutation, kind: str = "B") -> CallanPermutation:
    """The inverse. A low letter heads a run when σ of it is at most k; a high one when it is not.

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
