"""The result of toppling, without simulating it. docs/toppling.md gives the argument."""

from heapq import heapify, heappushpop
from itertools import repeat
from operator import neg

from pbobjects.core.plain import Word


def _least_first(held: list[int], arriving: Word) -> list[int]:
    heapify(held)
    return list(map(heappushpop, repeat(held), arriving))


def topple(word: Word, p: int) -> Word:
    """Each chip from the right pushes the least of the first p out to the left; and mirrored."""
    left = _least_first(list(word[:p]), word[p:])
    negated = tuple(map(neg, word))
    right = _least_first(list(negated[p:]), negated[p - 1 :: -1])
    return (*left, *map(neg, reversed(right)))
