"""Many elements in one array, and the parts of their statistics that take numpy's functions."""

import numpy as np

from pbobjects.core.plain import Shape
from pbobjects.core.stacking import Batch


class Stack:
    """``array`` is as from ``batches``. The elements have shape (n, k), or (0, 0) if none."""

    def __init__(self, array: Batch, shape: Shape | None) -> None:
        self.array, (self.n, self.k) = array, shape or (0, 0)

    @staticmethod
    def sum(entries: Batch) -> Batch:
        """Along each row. einsum is several times faster than sum over such short rows."""
        sums: Batch = np.einsum(
            "ij->i", entries.astype(np.int32) if entries.dtype == bool else entries
        )
        return sums

    @property
    def positions(self) -> Batch:
        return np.arange(1, self.array.shape[1] + 1)

    @property
    def falls(self) -> Batch:
        return self.array[:, :-1] > self.array[:, 1:]

    @property
    def pair(self) -> Batch:
        """Of configurations: the two chips on site p."""
        return self.array[:, self.k - 1 : self.k + 1]

    def lines(self, axis: int, entry: int) -> Batch:
        """How many rows, for axis 1, or columns, for axis 2, hold nothing but this entry."""
        return self.sum(np.asarray((self.array == entry).all(axis=3 - axis)))

    def position_of(self, letter: int) -> Batch:
        found: Batch = (self.array == letter) @ self.positions
        return found

    def records(self, sign: int) -> Batch:
        """The maxima from the left, for sign 1, or the minima from the right, for sign −1."""
        words = self.array[:, ::sign]
        return self.sum(words == (np.maximum if sign > 0 else np.minimum).accumulate(words, axis=1))

    def inversions(self) -> Batch:
        words, total = self.array, np.zeros(len(self.array), np.int64)
        for gap in range(1, words.shape[1]):
            total += self.sum(words[:, :-gap] > words[:, gap:])
        return total

    def crossings(self) -> Batch:
        words, places, total = self.array, self.positions, np.zeros(len(self.array), np.int64)
        for gap in range(1, words.shape[1]):
            left, right = words[:, :-gap], words[:, gap:]
            total += self.sum((left < right) & ((places[gap:] <= left) | (right < places[:-gap])))
        return total

    def cycles(self) -> Batch:
        """Each cycle has one least letter, which doubling the steps spreads round it."""
        words = self.array
        steps = (words - 1 + words.shape[1] * np.arange(len(words))[:, None]).ravel()
        least = np.arange(words.size)
        for _ in range(words.shape[1].bit_length()):
            least, steps = np.minimum(least, least[steps]), steps[steps]
        return self.sum((least == np.arange(words.size)).reshape(words.shape))

    def longest_increasing(self) -> Batch:
        columns = np.ascontiguousarray(self.array.T)
        ending = np.zeros(columns.shape, np.int32)
        for i, letters in enumerate(columns):
            ending[i] = 1 + (ending[:i] * (columns[:i] < letters)).max(axis=0, initial=0)
        longest: Batch = ending.max(axis=0, initial=0)
        return longest

    def distinct(self, axis: int) -> Batch:
        """The rows, for axis 1, or the columns, for axis 2, that equal no earlier one."""
        lines = np.ascontiguousarray(self.array.transpose(axis, 3 - axis, 0), bool)
        total = np.zeros(len(self.array), np.int64)
        for i, line in enumerate(lines):
            total += (lines[:i] != line).any(axis=1).all(axis=0)
        return total
