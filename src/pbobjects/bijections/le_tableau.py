"""Le-diagram of kind C, with a full first row ↔ alternative tableau, without that row.

The top 1 of each column becomes ↑. In each row, the rightmost 0 with a 1 above it becomes ←.
The first row is dropped.
"""

from pbobjects.core.diagram import with_top_row, without_top_row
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
