"""Le-diagrams and Vesztergombi permutations, by pipe dreams."""

from pbobjects.core.diagram import row_lengths
from pbobjects.core.maps import Map, Reason, Reasons, entries_of, spaced, written
from pbobjects.core.plain import Shape
from pbobjects.guards import limits
from pbobjects.objects.le_diagram import LeDiagram
from pbobjects.objects.vesztergombi import VesztergombiPermutation
from pbobjects.objects.words import inverse_word


def le_to_vesztergombi(diagram: LeDiagram) -> VesztergombiPermutation:
    word = list(range(1, sum(diagram.shape) + 1))
    for start, row in enumerate(reversed(diagram._data)):
        for a, entry in reversed(list(enumerate(row, start))):
            if not entry:
                word[a], word[a + 1] = word[a + 1], word[a]
    return VesztergombiPermutation._trusted(tuple(word), diagram._shape)


def vesztergombi_to_le(sigma: VesztergombiPermutation) -> LeDiagram:
    (n, k), word = sigma.shape, sigma.tolist()
    limits.GRID.check(n * k, "filling this rectangle")
    rows = [[1] * length for length in row_lengths(sigma._shape)]
    for i, row in enumerate(rows):
        for j, a in enumerate(range(n - 1 - i, n - 1 - i + len(row))):
            if word[a] > word[a + 1]:
                word[a], word[a + 1] = word[a + 1], word[a]
                row[j] = 0
    return LeDiagram._of(rows, sigma._shape)


def _pipes(shape: Shape) -> list[tuple[tuple[int, int], int]]:
    """The cells in reading order, each with the left one of the two positions that meet there."""
    lengths = enumerate(row_lengths(shape), 1)
    return [((i, j), shape[0] - i + j) for i, length in lengths for j in range(1, length + 1)]


def why_le_to_vesztergombi(diagram: LeDiagram) -> Reasons:
    cells, word = entries_of(diagram), written(range(1, sum(diagram.shape) + 1))
    yield Reason("Start from the identity, and read the cells backwards.", (), dict(word))
    for cell, a in reversed(_pipes(diagram._shape)):
        if not cells[cell]:
            word[a], word[a + 1] = word[a + 1], word[a]
            text = f"The 0 at {cell} swaps positions {a} and {a + 1}: {spaced(word.values())}."
            yield Reason(text, (cell,), {a: word[a], a + 1: word[a + 1]})


def why_vesztergombi_to_le(sigma: VesztergombiPermutation) -> Reasons:
    word, at = written(sigma), (0, *inverse_word(sigma._data))
    for cell, a in _pipes(sigma._shape):
        first, second = word[a], word[a + 1]
        text, reads = f"At {cell}, the pipes {first} and {second} meet", (at[first], at[second])
        if first > second:
            word[a], word[a + 1] = second, first
            yield Reason(f"{text} out of order, so they cross: write 0.", reads, {cell: 0})
        else:
            yield Reason(f"{text} in order, so they turn: write 1.", reads, {cell: 1})


MAP = Map(
    "pipe_dream",
    """The Vesztergombi permutation of a Le-diagram, in which each 0 is a crossing of two pipes.

    Start from the identity, and visit the cells (i, j) in reverse reading order. At each 0,
    swap the letters at positions n − i + j and n − i + j + 1. The result has an inversion for
    each 0.

    >>> print(pb.bijections.pipe_dream([[1, 1], [0, 1]]))
    2 1 3 4
    """,
    there=(le_to_vesztergombi, why_le_to_vesztergombi),
    back=(vesztergombi_to_le, why_vesztergombi_to_le),
)
