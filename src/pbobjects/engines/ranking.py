"""Small pieces of ranking: disjoint unions and arrangements."""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, permutations


class Strata:
    """Ranks in a disjoint union, whose parts have the given sizes."""

    def __init__(self, sizes: Iterable[int]) -> None:
        self.starts = list(accumulate(sizes, initial=0))
        self.total = self.starts[-1]

    def locate(self, rank: int) -> tuple[int, int]:
        """The part that holds a rank, and the rank inside it."""
        part = bisect_right(self.starts, rank) - 1
        return part, rank - self.starts[part]


def arrangement_rank(word: Iterable[int], pool: Iterable[int]) -> int:
    """The index of ``word`` in ``permutations(pool, len(word))``, for an increasing pool."""
    # more_itertools.permutation_index scans the pool, and takes four times as long at 700 letters.
    left, rank = list(pool), 0
    for value in word:
        index = bisect_left(left, value)
        rank = rank * len(left) + index
        del left[index]
    return rank


def arrangement_unrank(pool: Iterable[int], length: int, rank: int) -> list[int]:
    """Item ``rank`` of ``permutations(pool, length)``."""
    # Importing more_itertools for nth_permutation, in each call, would take longer than this.
    left, digits = list(pool), []
    for base in range(len(left) - length + 1, len(left) + 1):
        digits.append(rank % base)
        rank //= base
    return list(map(left.pop, reversed(digits)))


def arrangements_from(pool: Iterable[int], first: Sequence[int]) -> Iterator[Sequence[int]]:
    """The items of ``permutations(pool, len(first))``, from ``first`` on."""
    yield first
    free = sorted(set(pool).difference(first))
    for place in reversed(range(len(first))):
        insort(free, first[place])
        for at in range(bisect_right(free, first[place]), len(free)):
            head = (*first[:place], free[at])
            rests = permutations(free[:at] + free[at + 1 :], len(first) - place - 1)
            yield from map(head.__add__, rests)


def advance_permutation(word: list[int]) -> bool:
    """Step to the lexicographic successor, in place. False after the last."""
    for i in range(len(word) - 2, -1, -1):
        if word[i] < word[i + 1]:
            word[i + 1 :] = word[:i:-1]
            j = bisect_right(word, word[i], i + 1)
            word[i], word[j] = word[j], word[i]
            return True
    return False
