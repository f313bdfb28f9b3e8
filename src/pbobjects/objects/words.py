"""Permutations in one-line notation."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, Any, Self, overload

from pbobjects.core.bijection import cycles
from pbobjects.core.element import Element, ShapedElement
from pbobjects.core.foreign import is_sequence
from pbobjects.core.plain import Shape, Word, as_integers, as_shape, permutation_flaw
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError, import_extra
from pbobjects.guards.flaws import Flaw, accepted
from pbobjects.guards.integers import as_integer, brief
from pbobjects.guards.near_misses import refused_operator
from pbobjects.objects import patterns

# From this many letters on, the numpy version of a map repays the import of numpy.
LONG_WORD = 20_000


def inverse_word(word: Word) -> Word:
    if len(word) >= LONG_WORD:
        from pbobjects.objects import arrays

        return arrays.inverse_word(word)
    inverse = [0] * len(word)
    for position, value in enumerate(word, 1):
        inverse[value - 1] = position
    return tuple(inverse)


def count_inversions(word: Sequence[int]) -> int:
    if len(word) >= LONG_WORD:
        from pbobjects.objects import arrays

        return arrays.inversions(word)
    later: list[int] = []
    total = 0
    for value in reversed(word):
        total += bisect_left(later, value)
        insort(later, value)
    return total


def reverse_complement(word: Word) -> Word:
    top = len(word) + 1
    return tuple([top - value for value in reversed(word)])


def records(word: Iterable[int]) -> list[int]:
    found: list[int] = []
    for value in word:
        if not found or value > found[-1]:
            found.append(value)
    return found


def right_to_left_minima(word: Sequence[int]) -> list[int]:
    found: list[int] = []
    for value in reversed(word):
        if not found or value < found[-1]:
            found.append(value)
    return found[::-1]


def split_flaw(word: Word, p: int) -> Flaw | None:
    """Return a flaw unless the last p letters are the greatest, as in the result of a toppling."""
    cut = len(word) - p
    greatest = max(word[:cut])
    wording = "no toppling with p = {} has this result: {} is among the first {} letters"
    return Flaw(wording, p, greatest, cut, witness=greatest) if greatest > cut else None


class Vector(Element):
    """A sequence of integers. ``x[i]`` counts from 0, as Python does."""

    __slots__ = ()
    _data: Word

    def tolist(self) -> list[int]:
        """The entries, in order."""
        return list(self._data)

    def __len__(self) -> int:
        return len(self._data)

    def __iter__(self) -> Iterator[int]:
        return iter(self._data)

    @overload
    def __getitem__(self, index: int) -> int: ...

    @overload
    def __getitem__(self, index: slice) -> Word: ...

    def __getitem__(self, index: int | slice) -> int | Word:
        return self._data[index]


class WordElement(Vector):
    """The base of all permutations. ``x(i)`` counts from 1."""

    __slots__ = ()
    form = "word"

    if not TYPE_CHECKING:
        __mul__ = refused_operator("*", "write p @ q for p after q, or q @ p for p and then q")
        __pow__ = __invert__ = refused_operator("** or ~", "write p @ p, or p.inverse()")

    def __contains__(self, item: Any) -> bool:
        """Whether it has this letter, or this pattern as in ``contains``."""
        return self.contains(item) if is_sequence(item) else item in self._data

    def __call__(self, position: int) -> int:
        """The letter at a position, counted from 1."""
        return self._data[as_integer(position, "a position", 1, len(self._data)) - 1]

    @staticmethod
    def _windows(shape: Shape) -> list[range] | None:
        """The letters that may stand at each position, where the definition is such a list."""
        return None

    def descents(self) -> list[int]:
        """The positions i with x(i) > x(i + 1).

        >>> x = pb.Permutation([3, 1, 2, 4])
        >>> x.descents(), x.excedances(), x.fixed_points(), x.inversions(), x.cycles()
        ([1], [1], [4], [(1, 2), (1, 3)], [[1, 3, 2], [4]])
        """
        return [i for i, (a, b) in enumerate(pairwise(self._data), 1) if a > b]

    def excedances(self) -> list[int]:
        """The positions i with x(i) > i."""
        return [i for i, value in enumerate(self._data, 1) if value > i]

    def fixed_points(self) -> list[int]:
        """The positions i with x(i) = i."""
        return [i for i, value in enumerate(self._data, 1) if value == i]

    def inversions(self) -> list[tuple[int, int]]:
        """The pairs of positions i < j with x(i) > x(j), sorted. ``statistic`` only counts them."""
        if len(self) > 1000:
            limit = limits.LETTERS._replace(instead='x.statistic("inversions") counts them.')
            limit.check(2 * count_inversions(self._data), "listing these inversions")
        earlier: list[tuple[int, int]] = []
        pairs = []
        for j, value in enumerate(self._data, 1):
            at = bisect_left(earlier, (value, j))
            pairs += [(i, j) for _, i in earlier[at:]]
            earlier.insert(at, (value, j))
        return sorted(pairs)

    def cycles(self) -> list[list[int]]:
        """The cycles, fixed points included. Each starts at its least letter."""
        return list(cycles((0, *self._data)))[1:]

    def cycle_type(self) -> dict[int, int]:
        """How many cycles there are of each length."""
        return dict(sorted(Counter(map(len, self.cycles())).items()))

    def contains(self, pattern: Iterable[int]) -> bool:
        """Whether some letters, not necessarily adjacent, stand in the order of the pattern's.

        >>> x = pb.Permutation([3, 1, 4, 2])
        >>> x.contains([2, 1, 3]), x.avoids([3, 2, 1])
        (True, True)
        """
        wanted = patterns.read_one(pattern, as_permutation, depth=1)
        return patterns.contains(self._data, wanted._data)

    def avoids(self, pattern: Iterable[int], *more: Iterable[int]) -> bool:
        """Whether it contains none of the patterns."""
        return not (self.contains(pattern) or any(map(self.contains, more)))

    def __matmul__(self, first: Iterable[int]) -> Permutation:
        """This permutation after ``first``: (x @ y)(i) = x(y(i))."""
        inner = as_permutation(first)._data
        if len(inner) != len(self):
            raise PBObjectsError(f"one permutation has {len(self)} letters, the other {len(inner)}")
        return Permutation._trusted(tuple([self._data[value - 1] for value in inner]))

    def inverse(self) -> WordElement:
        """The ``Permutation`` that gives the position of each letter."""
        return Permutation._trusted(inverse_word(self._data))

    def reverse(self) -> Permutation:
        """The ``Permutation`` with the letters in the opposite order."""
        return Permutation._trusted(self._data[::-1])

    def complement(self) -> Permutation:
        """The ``Permutation`` with N + 1 − v in place of each letter v."""
        return Permutation._trusted(reverse_complement(self._data)[::-1])

    def reverse_complement(self) -> WordElement:
        """The ``Permutation`` whose diagram is this one, turned by 180°."""
        return Permutation._trusted(reverse_complement(self._data))

    def split(self, p: int) -> tuple[list[int], list[int]]:
        """The left and right of a p-resultant permutation: its last p letters are the greatest."""
        p = as_integer(p, "p", 1, len(self) - 1)
        accepted(split_flaw(self._data, p))
        return list(self._data[:-p]), list(self._data[-p:])

    def records(self) -> list[int]:
        """The values of the left-to-right maxima."""
        return records(self._data)

    def right_to_left_minima(self) -> list[int]:
        """The letters that are less than all to their right, from left to right."""
        return right_to_left_minima(self._data)

    def to_sympy(self) -> Any:
        """The same permutation in sympy, where values start at 0."""
        permutation = import_extra("sympy.combinatorics", "sympy").Permutation
        return permutation([value - 1 for value in self._data])

    @classmethod
    def from_sympy(cls, permutation: Any, shape: Shape | None = None) -> Self:
        """Convert sympy's 0-based permutation. Every class but Permutation needs the shape."""
        if not hasattr(permutation, "array_form"):
            raise PBObjectsError(f"expected a sympy Permutation, not {brief(permutation)}")
        if cls._is_plain_data and shape is not None:
            raise PBObjectsError(f"a {cls.__name__} has no shape")
        constructor: Any = cls
        element: Self = constructor(permutation, *([] if shape is None else [shape]))
        return element


class Permutation(WordElement):
    """A permutation of 1..N, with no further condition.

    >>> result = pb.Permutation([2, 1, 4, 3])
    >>> result(1), result.records(), result.split(p=2)
    (2, [2, 4], ([2, 1], [4, 3]))
    """

    __slots__ = ()
    _is_plain_data = True

    if TYPE_CHECKING:

        def inverse(self) -> Permutation: ...

    def __init__(self, word: object) -> None:
        self._data, self._shape = as_integers(word, "a permutation"), None
        accepted(permutation_flaw(self._data, len(self._data)))


def as_permutation(word: object) -> Permutation:
    return word if isinstance(word, Permutation) else Permutation(word)


class ShapedWord(WordElement, ShapedElement):
    """A permutation of n + k letters, or of ``_extra_letters`` more."""

    __slots__ = ()
    _extra_letters = 0

    @classmethod
    def _read(cls, data: object, shape: object) -> tuple[Word, Shape] | Flaw:
        word, sides = as_integers(data, "a permutation"), as_shape(shape)
        return permutation_flaw(word, sides[0] + sides[1] + cls._extra_letters) or (word, sides)
