"""Ascending-to-max ↔ parade: list the positions q of 1..n+k, as girl q or boy n + k + 2 − q."""

from pbobjects.objects.ascending_to_max import AscendingToMaxPermutation
from pbobjects.objects.parade import Parade
from pbobjects.objects.words import inverse_word


def ascending_to_parade(permutation: AscendingToMaxPermutation) -> Parade:
    n, k = permutation.shape
    positions = inverse_word(permutation._data)[:-1]
    line = [f"g{q}" if q <= n else f"b{n + k + 2 - q}" for q in positions]
    return Parade._trusted(tuple(line), (n, k))


def parade_to_ascending(parade: Parade) -> AscendingToMaxPermutation:
    n, k = parade.shape
    positions = [int(x[1:]) if x[0] == "g" else n + k + 2 - int(x[1:]) for x in parade._data]
    return AscendingToMaxPermutation._trusted(inverse_word((*positions, n + 1)), (n, k))
