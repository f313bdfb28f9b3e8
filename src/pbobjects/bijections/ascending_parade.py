"""Ascending-to-max ↔ parade: list the positions q of 1..n+k, as girl q or boy n + k + 2 − q."""

from pbobjects.core.plain import Word
from pbobjects.objects.ascending_to_max import AscendingToMaxPermutation
from pbobjects.objects.parade import Parade
from pbobjects.objects.words import inverse_word


def ascending_to_parade(permutation: AscendingToMaxPermutation) -> list[str]:
    n, k = permutation.shape
    positions = inverse_word(tuple(permutation))[:-1]
    return [f"g{q}" if q <= n else f"b{n + k + 2 - q}" for q in positions]


def parade_to_ascending(parade: Parade) -> Word:
    n, k = parade.shape
    positions = (int(x[1:]) if x[0] == "g" else n + k + 2 - int(x[1:]) for x in parade.tolist())
    return inverse_word((*positions, n + 1))
