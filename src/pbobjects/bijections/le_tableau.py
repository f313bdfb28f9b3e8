"""Le-diagram of kind C, (n + 1) × k ↔ alternative tableau, n × k.

The top 1 of each column becomes ↑. In each row, the rightmost 0 with a 1 above it becomes ←.
The first row is dropped.
"""

from pbobjects.objects.alternative_tableau import AlternativeTableau
from pbobjects.objects.le_diagram import LeDiagram


def le_to_tableau(diagram: LeDiagram) -> AlternativeTableau:
    (n, k), rows = diagram.shape, diagram._data
    tops = [column.index(1) for column in zip(*rows, strict=True)]
    tableau = []
    for i, row in enumerate(rows[1:], 1):
        cells = ["U" if top == i else "." for top in tops]
        covered_zeros = [j for j, top in enumerate(tops) if top < i and not row[j]]
        if covered_zeros:
            cells[covered_zeros[-1]] = "L"
        tableau.append("".join(cells))
    return AlternativeTableau._trusted(tuple(tableau), (n - 1, k))


def tableau_to_le(tableau: AlternativeTableau) -> LeDiagram:
    rows = ["." * tableau.shape[1], *tableau.tolist()]
    tops = [column.index("U") if "U" in column else 0 for column in zip(*rows, strict=True)]
    arrows = [row.find("L") for row in rows]
    entries = [
        [int(i == top or (i > top and j > arrow)) for j, top in enumerate(tops)]
        for i, arrow in enumerate(arrows)
    ]
    return LeDiagram._of(entries, (len(rows), tableau.shape[1]))
