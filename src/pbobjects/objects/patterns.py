"""Whether a permutation contains a pattern, or a matrix a submatrix."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import combinations, count
from typing import Any, TypeAlias, TypeVar

from pbobjects.core.foreign import is_sequence
from pbobjects.core.plain import Word
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError

X = TypeVar("X")
Lines: TypeAlias = Sequence[Sequence[Any]]
# A matrix with at most this many rows has so few choices of them that it needs no limit.
_FEW_ROWS = 8


def longest_increasing(word: Iterable[int]) -> int:
    tops: list[int] = []
    for value in word:
        pile = bisect_left(tops, value)
        tops[pile : pile + 1] = [value]
    return len(tops)


def _has_231(word: Iterable[int]) -> bool:
    """Whether a word contains 231, which is exactly when a stack cannot sort it."""
    stack: list[int] = []
    popped = None
    for value in word:
        if popped is not None and value < popped:
            return True
        while stack and stack[-1] < value:
            popped = stack.pop()
        stack.append(value)
    return False


def _neighbours(pattern: Word) -> tuple[list[int], list[int]]:
    """Return, for each letter, the places of the next smaller and next greater one before it.

    Two places past the end stand for none. The letters leave a linked list, from the last.
    """
    size = len(pattern)
    place = {letter: at for at, letter in enumerate(pattern)} | {0: size, size + 1: size + 1}
    smaller, greater = list(range(-1, size + 1)), list(range(1, size + 3))
    below, above = [0] * size, [0] * size
    for at in reversed(range(size)):
        low, high = smaller[pattern[at]], greater[pattern[at]]
        below[at], above[at], greater[low], smaller[high] = place[low], place[high], high, low
    return below, above


def _search(word: Word, pattern: Word) -> bool:
    """Whether a word contains a pattern, by backtracking.

    Letters are chosen from the left, each between its two neighbours in value among the chosen.
    """
    size, values = len(pattern), [0] * len(pattern) + [0, len(word) + 1]
    below, above = _neighbours(pattern)
    chosen: list[int] = []
    at = 0
    for _ in range(limits.PATTERN.most):
        depth = len(chosen)
        if depth == size:
            return True
        if len(word) - at < size - depth:
            if not chosen:
                return False
            at = chosen.pop()
        elif values[below[depth]] < word[at] < values[above[depth]]:
            values[depth] = word[at]
            chosen.append(at)
        at += 1
    raise limits.PATTERN.refusal("this search for a pattern", "larger")


def contains(word: Word, pattern: Word) -> bool:
    """Whether a word contains a pattern."""
    # Monotone patterns and those of three letters take about linear time.
    flipped = [-value for value in word]
    if list(pattern) == sorted(pattern):
        return longest_increasing(word) >= len(pattern)
    if list(pattern) == sorted(pattern, reverse=True):
        return longest_increasing(flipped) >= len(pattern)
    if len(pattern) == 3:
        letters = word if pattern[1] == 3 else flipped
        return _has_231(letters if pattern[0] == 2 else reversed(letters))
    return _search(word, pattern)


def read_one(pattern: Any, read: Callable[[object], X], depth: int) -> X:
    """Return ``read(pattern)``. A list of patterns, nested past ``depth``, raises with a hint."""
    try:
        return read(pattern)
    except PBObjectsError:
        for _ in range(depth):
            pattern = next(iter(pattern), None) if type(pattern) in (list, tuple, set) else None
        if is_sequence(pattern):
            raise PBObjectsError("give patterns one by one, as in x.avoids(*patterns)") from None
        raise


def _height_and_columns(pattern: object, read: Callable[[object], Lines]) -> tuple[int, Lines]:
    rows = read_one(pattern, read, depth=2)
    return len(rows), tuple(zip(*rows, strict=True))


# A filter passes the same pattern at every call.
_remembered = lru_cache(maxsize=256)(_height_and_columns)


def as_submatrix(pattern: Any, read: Callable[[object], Lines]) -> tuple[int, Lines]:
    """Return a pattern's number of rows, and its columns."""
    if type(pattern) is list or type(pattern) is tuple:
        try:
            return _remembered(tuple(map(tuple, pattern)), read)
        except TypeError:
            pass  # read says what is wrong
    return _height_and_columns(pattern, read)


def has_submatrix(rows: Lines, height: int, wanted: Lines) -> bool:
    """Whether some ``height`` rows have the wanted columns in order, with all their cells.

    On each choice of rows, a wanted column takes the first that fits after the one before.
    """
    choices: Iterable[Lines] = combinations(rows, height)
    if len(rows) > _FEW_ROWS:
        choices = _within_limit(choices, len(rows[0]))
    for chosen in choices:
        columns: Any = zip(*chosen)  # noqa: B905, since they end with the shortest row
        for column in wanted:
            if column not in columns:
                break
        else:
            return True
    return False


def _within_limit(choices: Iterable[Lines], width: int) -> Iterator[Lines]:
    """Yield the choices of rows, and raise LimitError once they have taken too many steps."""
    limit = limits.PATTERN._replace(instead="Take a smaller matrix, or a pattern of fewer rows.")
    # Ten columns take about as long as one step.
    for steps, chosen in zip(count(0, 5 + width // 10), choices):
        limit.check_at_least(steps, "this search for a submatrix")
        yield chosen
