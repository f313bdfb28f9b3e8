"""Ascending-to-max permutations and parades."""

from pbobjects.core.maps import Map, Reason, Reasons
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


def why_ascending_to_parade(permutation: AscendingToMaxPermutation) -> Reasons:
    n, k = permutation.shape
    for letter, q in enumerate(inverse_word(permutation._data)[:-1], 1):
        side, name = ("left", f"g{q}") if q <= n else ("right", f"b{n + k + 2 - q}")
        text = f"{letter} is at position {q}, {side} of the greatest letter, so {name} is next."
        yield Reason(text, (q,), {letter: name})


def why_parade_to_ascending(parade: Parade) -> Reasons:
    n, k = parade.shape
    yield Reason(f"The greatest letter goes to position {n + 1}.", (), {n + 1: n + k + 1})
    for letter, name in enumerate(parade.tolist(), 1):
        q = int(name[1:]) if name[0] == "g" else n + k + 2 - int(name[1:])
        text = f"{name} is number {letter} in the line, so {letter} goes to position {q}."
        yield Reason(text, (letter,), {q: letter})


MAP = Map(
    "ascending_to_parade",
    """The parade of an ascending-to-max permutation.

    List the positions of the letters 1..n+k. A position q ≤ n is girl q, and a later one is boy
    n + k + 2 − q.

    >>> print(pb.bijections.ascending_to_parade([2, 3, 1], shape=(1, 1)))
    b1 g1
    """,
    there=(ascending_to_parade, why_ascending_to_parade),
    back=(parade_to_ascending, why_parade_to_ascending),
)
