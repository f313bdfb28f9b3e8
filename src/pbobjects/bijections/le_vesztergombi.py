"""Le-diagram ↔ Vesztergombi, by pipe dreams: each 0 is a crossing of two neighbouring pipes."""

from itertools import product

from pbobjects.guards import limits
from pbobjects.objects.le_diagram import LeDiagram
from pbobjects.objects.vesztergombi import VesztergombiPermutation


def le_to_vesztergombi(diagram: LeDiagram) -> VesztergombiPermutation:
    (n, k), rows = diagram.shape, diagram.tolist()
    word = list(range(1, n + k + 1))
    for i, j in product(reversed(range(n)), reversed(range(k))):
        if not rows[i][j]:
            a = n - 1 - i + j
            word[a], word[a + 1] = word[a + 1], word[a]
    return VesztergombiPermutation._trusted(tuple(word), (n, k))


def vesztergombi_to_le(sigma: VesztergombiPermutation) -> LeDiagram:
    (n, k), word = sigma.shape, sigma.tolist()
    limits.GRID.check(n * k, "filling this rectangle")
    rows = [[1] * k for _ in range(n)]
    for i, j in product(range(n), range(k)):
        a = n - 1 - i + j
        if word[a] > word[a + 1]:
            word[a], word[a + 1] = word[a + 1], word[a]
            rows[i][j] = 0
    return LeDiagram._of(rows, (n, k))
