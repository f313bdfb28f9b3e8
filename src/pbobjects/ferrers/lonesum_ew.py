"""Lonesum fillings of kind C and EW-tableaux."""

from collections.abc import Sequence

from pbobjects.core.diagram import Diagram, column_heights
from pbobjects.core.maps import Cell, Map, Reason, Reasons, entries_of, spaced
from pbobjects.ferrers.elements import EWTableau, LonesumFilling

Filling = Sequence[Sequence[int]]


def _reached(rows: Filling, shape: Diagram, start: int) -> set[int]:
    """Return the vertices that ``start`` reaches. A 1 leads from row to column, and a 0 back."""
    n, heights, waiting, found = shape[0], column_heights(shape), [start], {start}
    for vertex in waiting:  # which grows meanwhile
        if vertex <= n:
            heads = {j for j, entry in enumerate(rows[vertex - 1], n + 1) if entry}
        else:
            j = vertex - n - 1
            heads = {i + 1 for i in range(heights[j]) if not rows[i][j]}
        waiting += heads - found
        found |= heads
    return found


def _flipped(rows: Filling, shape: Diagram, start: int) -> list[list[int]]:
    """Return the rows after a flip at the vertex ``start``, as ``MAP`` defines it."""
    found = _reached(rows, shape, start)
    return [
        [entry ^ (i in found) ^ (j in found) for j, entry in enumerate(row, shape[0] + 1)]
        for i, row in enumerate(rows, 1)
    ]


def _with_zero_column(filling: LonesumFilling) -> tuple[Filling, Diagram]:
    rows = [(0, *row) for row in filling._data]
    return rows, Diagram(list(map(len, rows)), filling.shape[1] + 1)


def lonesum_to_ew(filling: LonesumFilling) -> EWTableau:
    rows, shape = _with_zero_column(filling)
    return EWTableau._of(_flipped(rows, shape, 1), shape)


def ew_to_lonesum(tableau: EWTableau) -> LonesumFilling:
    n, k = shape = tableau._shape
    rows = [row[1:] for row in _flipped(tableau._data, shape, n + 1)]
    return LonesumFilling._of(rows, Diagram(list(map(len, rows)), k - 1))


def _why_flip(rows: Filling, shape: Diagram, start: int) -> tuple[str, list[Cell]]:
    """Return the end of a sentence on a flip, and the cells that the flip complements."""
    n, found = shape[0], _reached(rows, shape, start)
    cells = [(i, j) for i, row in enumerate(rows, 1) for j in range(1, len(row) + 1)]
    return (
        f"reaches the rows {spaced(sorted(v for v in found if v <= n))} and the columns "
        f"{spaced(sorted(v - n for v in found if v > n))}. Each cell with just one of its row and "
        "its column among them is complemented.",
        [(i, j) for i, j in cells if (i in found) != (n + j in found)],
    )


def why_lonesum_to_ew(filling: LonesumFilling) -> Reasons:
    rows, shape = _with_zero_column(filling)
    wider = LonesumFilling._of(rows, shape)
    cells, (text, flipped) = entries_of(wider), _why_flip(rows, shape, 1)
    yield Reason(f"A column of zeros is put on the left, which gives {wider}.", (), cells)
    reads = tuple((i, j - 1) for i, j in flipped if j > 1)
    yield Reason(
        f"Along its arcs, row 1 {text}", reads, {cell: 1 - cells[cell] for cell in flipped}
    )


def why_ew_to_lonesum(tableau: EWTableau) -> Reasons:
    cells, shape = entries_of(tableau), tableau._shape
    text, flipped = _why_flip(tableau._data, shape, shape[0] + 1)
    writes = {(i, j - 1): 1 - cells[i, j] for i, j in flipped if j > 1}
    yield Reason(f"Along arcs, column 1 {text}", tuple(flipped), writes)
    others = {(i, j - 1): entry for (i, j), entry in cells.items() if j > 1}
    yield Reason("The other cells stay, and column 1 is dropped.", (), others | writes)


MAP = Map(
    "lonesum_to_ew",
    """The EW-tableau of a lonesum filling of kind C, on the diagram with one more column.

    Read a 1 as an arc from its row to its column, and a 0 as one back. To *flip* at a row or
    column, take all that it reaches along arcs, and complement each cell that has just one of its
    row and its column among them. Put a column of zeros on the left, and flip at row 1. The way
    back is to flip at column 1, and drop it.
    """,
    there=(lonesum_to_ew, why_lonesum_to_ew),
    back=(ew_to_lonesum, why_ew_to_lonesum),
)
