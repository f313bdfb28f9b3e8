"""Le-diagram ↔ Vesztergombi, by pipe dreams: each 0 is a crossing of two neighbouring pipes.

Start from the identity and visit the cells (i, j), 0-based, in reverse reading order. At each 0,
swap the 0-based positions a and a + 1, where a = n − 1 − i + j.
"""

from pbobjects.core.diagram import row_lengths
from pbobjects.guards import limits
from pbobjects.objects.le_diagram import LeDiagram
from pbobjects.objects.vesztergombi import VesztergombiPermutation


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
