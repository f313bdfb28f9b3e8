"""Lonesum fillings and Le-diagrams, by pivots."""

from pbobjects.core.diagram import row_lengths
from pbobjects.core.forms import text_of
from pbobjects.core.maps import Cell, Map, Reason, Reasons, entries_of, ones_above
from pbobjects.guards import limits
from pbobjects.objects.le_diagram import LeDiagram
from pbobjects.objects.lonesum import LonesumMatrix

_MOST_CELLS_QUOTED = 150


def lonesum_to_le(matrix: LonesumMatrix) -> LeDiagram:
    limits.GRID.check(matrix.shape[0] * matrix.shape[1], "filling this rectangle")
    rows = matrix.tolist()
    tops = [0] * matrix.shape[1]  # each column as a set of bits, with bit i for row i
    for i, row in enumerate(rows):
        for j, entry in enumerate(row):
            tops[j] |= entry << i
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
    """Return the rows of the lonesum filling. From the top down, a row's first 1 is its pivot."""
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


def _cells_text(i: int, columns: list[int]) -> str:
    return ", ".join(str((i, j)) for j in columns)


def _so_far(cells: dict[Cell, int], grid: LonesumMatrix | LeDiagram) -> str:
    """Return a sentence that shows the filling so far, since the next reason speaks of that."""
    if len(cells) > _MOST_CELLS_QUOTED:
        return ""
    lengths = enumerate(row_lengths(grid._shape), 1)
    rows = [[cells[i, j] for j in range(1, length + 1)] for i, length in lengths]
    return f" That gives {text_of('grid', rows)}."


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
        text = f"Of the ones in row {i}, {(i, pivot)} is the first with the fewest ones above it."
        if erased := [j for j in copies if tops[j]]:
            text += f" Erase the ones above the others with the same top: {_cells_text(i, erased)}."
        elif copies:
            text += f" The others with no 1 above them stay: {_cells_text(i, copies)}."
        text += " Write 0 left of this pivot, and 1 right of it under any 1."
        yield Reason(f"{text}{_so_far(cells, matrix)}", ((i, pivot),), writes)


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
        text = f"The pivot of row {i} is its first 1, at {(i, pivot)}."
        if copies:
            text += f" Copy its top to the other ones with no 1 above: {_cells_text(i, copies)}."
        text += " Any other cell gets 1 if it has more ones above it than the pivot, and else 0."
        yield Reason(f"{text}{_so_far(cells, diagram)}", ((i, pivot),), writes)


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
