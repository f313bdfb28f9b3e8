"""Lonesum fillings and Le-diagrams, by pivots."""

from collections.abc import Sequence

from pbobjects.core.diagram import row_lengths
from pbobjects.core.maps import Map
from pbobjects.core.reasons import Reason, Reasons, entries_of, ones_above, spaced
from pbobjects.guards import limits
from pbobjects.objects.le_diagram import LeDiagram
from pbobjects.objects.lonesum import LonesumMatrix


def _tops(rows: Sequence[Sequence[int]], k: int) -> list[int]:
    """Each column as a set of bits, with bit i for row i."""
    tops = [0] * k
    for i, row in enumerate(rows):
        for j, entry in enumerate(row):
            tops[j] |= entry << i
    return tops


def lonesum_to_le(matrix: LonesumMatrix) -> LeDiagram:
    limits.GRID.check(matrix.shape[0] * matrix.shape[1], "filling this rectangle")
    rows = matrix.tolist()
    tops = _tops(rows, matrix.shape[1])
    for i in reversed(range(len(rows))):
        row = rows[i] = [0] * len(rows[i])
        ones = [j for j in range(len(row)) if tops[j] >> i]
        for j in ones:
            tops[j] ^= 1 << i
        if ones:
            pivot = min(ones, key=lambda j: tops[j].bit_count())
            row[pivot:] = [1, *(int(top > 0) for top in tops[pivot + 1 : len(row)])]
            for j in ones:
                if j > pivot and tops[j] == tops[pivot]:
                    tops[j], row[j] = 0, 1
    return LeDiagram._of(rows, matrix._shape)


def le_to_filling(diagram: LeDiagram) -> list[list[int]]:
    """Back, from the top down: a row's first 1 is its pivot."""
    tops = [0] * diagram.shape[1]
    for i, row in enumerate(diagram._data):
        if 1 in row:
            pivot = row.index(1)
            top = tops[pivot]
            for j, entry in enumerate(row):
                if j == pivot or (entry and not tops[j]):
                    tops[j] = top | 1 << i
                elif tops[j].bit_count() > top.bit_count():
                    tops[j] |= 1 << i
    return [[top >> i & 1 for top in tops[: len(row)]] for i, row in enumerate(diagram._data)]


def le_to_lonesum(diagram: LeDiagram) -> LonesumMatrix:
    return LonesumMatrix(le_to_filling(diagram), diagram.shape)


def why_lonesum_to_le(matrix: LonesumMatrix) -> Reasons:
    cells = entries_of(matrix)
    yield Reason("Start from the filling, and take its rows from the bottom up.", (), dict(cells))
    for i, length in reversed(list(enumerate(row_lengths(matrix._shape), 1))):
        tops = {j: ones_above(cells, i, j) for j in range(1, length + 1)}
        if not (ones := [j for j in tops if cells[i, j]]):
            continue
        pivot = min(ones, key=lambda j: len(tops[j]))
        copies = [j for j in ones if j > pivot and tops[j] == tops[pivot]]
        writes = {
            (i, j): int(j == pivot or j in copies or (j > pivot and tops[j] != [])) for j in tops
        }
        writes |= {(row, j): 0 for j in copies for row in tops[j]}
        cells |= writes
        yield Reason(
            f"In row {i}, the pivot is {(i, pivot)}, the first 1 with the fewest ones above it. "
            f"Left of it the row gets 0, and right of it 1 under any 1. Columns with a 1 here and "
            f"the pivot's top have that top erased: {spaced(copies)}.",
            ((i, pivot),),
            writes,
        )


def why_le_to_lonesum(diagram: LeDiagram) -> Reasons:
    cells = entries_of(diagram)
    yield Reason("Start from the diagram, and take its rows from the top down.", (), dict(cells))
    for i, row in enumerate(diagram.tolist(), 1):
        if 1 not in row:
            continue
        pivot, tops = row.index(1) + 1, {j: ones_above(cells, i, j) for j in range(1, len(row) + 1)}
        copies = [j for j in tops if j > pivot and row[j - 1] and not tops[j]]
        writes = {
            (i, j): int(j in (pivot, *copies) or len(tops[j]) > len(tops[pivot])) for j in tops
        }
        writes |= {(above, j): 1 for j in copies for above in tops[pivot]}
        cells |= writes
        yield Reason(
            f"In row {i}, the pivot is the first 1, at {(i, pivot)}. Columns with a 1 here and "
            f"none above get its top: {spaced(copies)}. Any other gets 1 if its top has more ones.",
            ((i, pivot),),
            writes,
        )


MAP = Map(
    "pivot",
    """A Le-diagram with the same zero rows and zero columns as a lonesum matrix or filling.

    Take the rows from the bottom up, and skip a zero row. A column's *top* is its part above
    the row. Among the columns with a 1 in the row, the pivot is the leftmost whose top has the
    fewest ones. Left of it, the row gets 0. Right of it, a column with a 1 here and the pivot's
    top has its top erased, and any other column with a nonzero top gets a 1 here.

    >>> print(pb.bijections.pivot([[1, 1], [1, 1]]))
    10/11
    """,
    there=(lonesum_to_le, why_lonesum_to_le),
    back=(le_to_lonesum, why_le_to_lonesum),
)
