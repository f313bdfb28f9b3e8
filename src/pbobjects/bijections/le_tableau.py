"""Le-diagrams of kind C and alternative tableaux."""

from pbobjects.core.diagram import with_top_row, without_top_row
from pbobjects.core.maps import Map, Reason, Reasons, entries_of
from pbobjects.objects.alternative_tableau import AlternativeTableau
from pbobjects.objects.grids import columns_of
from pbobjects.objects.le_diagram import LeDiagram


def le_to_tableau(diagram: LeDiagram) -> AlternativeTableau:
    tops = [column.index(1) for column in columns_of(diagram)]
    tableau = []
    for i, row in enumerate(diagram._data[1:], 1):
        cells = ["U" if top == i else "." for top in tops[: len(row)]]
        covered_zeros = [j for j, entry in enumerate(row) if tops[j] < i and not entry]
        if covered_zeros:
            cells[covered_zeros[-1]] = "L"
        tableau.append("".join(cells))
    return AlternativeTableau._trusted(tuple(tableau), without_top_row(diagram._shape))


def tableau_to_le(tableau: AlternativeTableau) -> LeDiagram:
    tops = [column.index("U") + 1 if "U" in column else 0 for column in columns_of(tableau)]
    entries = []
    for i, row in enumerate(["." * len(tops), *tableau._data]):
        arrow = row.find("L")
        entries.append(
            [int(i == top or (i > top and j > arrow)) for j, top in enumerate(tops[: len(row)])]
        )
    return LeDiagram._of(entries, with_top_row(tableau._shape))


def why_le_to_tableau(diagram: LeDiagram) -> Reasons:
    cells = entries_of(diagram)
    blank = {(i - 1, j): "." for i, j in cells if i > 1}
    yield Reason("The first row is dropped, and the others start empty.", (), blank)
    top = {j: i for (i, j), entry in reversed(cells.items()) if entry}
    for j, i in sorted(top.items()):
        if i > 1:
            yield Reason(
                f"The top 1 of column {j}, at {(i, j)}, becomes ↑.", ((i, j),), {(i - 1, j): "U"}
            )
    rightmost = {i: j for (i, j), entry in cells.items() if not entry and top[j] < i}
    for i, j in rightmost.items():
        text = f"The rightmost 0 of row {i} with a 1 above it, at {(i, j)}, becomes ←."
        yield Reason(text, ((i, j), (top[j], j)), {(i - 1, j): "L"})


def why_tableau_to_le(tableau: AlternativeTableau) -> Reasons:
    cells = entries_of(tableau)
    left = {i: j for (i, j), arrow in cells.items() if arrow == "L"}
    for j in range(1, tableau.shape[1] + 1):
        rows = [i for i, column in cells if column == j]
        top = next((i for i in rows if cells[i, j] == "U"), 0)
        entries = {
            (i + 1, j): int(i == top or (i > top and j > left.get(i, 0))) for i in (0, *rows)
        }
        start = f"in row {top + 1} of the image, for its ↑" if top else "on top, as it has no ↑"
        text = f"Column {j} has its top 1 {start}. Below it, only cells at or left of a ← are 0."
        yield Reason(text, tuple((i, j) for i in rows), entries)


MAP = Map(
    "le_to_tableau",
    """The alternative tableau of a Le-diagram of kind C, whose first row must span all columns.

    The top 1 of each column becomes ↑. In each row, the rightmost 0 with a 1 above it becomes
    ←. The first row is dropped.

    >>> print(pb.bijections.le_to_tableau([[0, 1], [0, 0], [1, 1]]))
    .L/U.
    """,
    there=(le_to_tableau, why_le_to_tableau),
    back=(tableau_to_le, why_tableau_to_le),
)
