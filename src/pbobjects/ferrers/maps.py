"""The maps between the families on a diagram. Most are the rectangle's own, on ragged rows."""

from collections import Counter
from functools import partial
from typing import Any

from pbobjects.bijections import (
    excedance_vesztergombi,
    le_tableau,
    le_vesztergombi,
    lonesum_le,
    lonesum_orientation,
    orientation_score,
)
from pbobjects.core.catalogue import FamilyClass, on_diagrams
from pbobjects.core.diagram import Diagram
from pbobjects.core.element import E
from pbobjects.core.maps import Cell, Map, Reason, Reasons, entries_of, ones_above, rules_of, spaced
from pbobjects.core.statistic import Function
from pbobjects.ferrers import families, lonesum_ew
from pbobjects.ferrers.elements import (
    AcyclicOrientation,
    AlternativeTableau,
    LonesumFilling,
    ScoreVector,
    TreeLikeTableau,
)
from pbobjects.guards import limits
from pbobjects.objects.grids import columns_of
from pbobjects.objects.scores import burning_order


def recast(element_class: type[E], function: Function, element: object) -> E:
    """Return ``function(element)``, a map written for rectangles, as an ``element_class``."""
    image = function(element)
    return element_class._trusted(image._data, image._shape)


def le_to_lonesum(diagram: Any) -> LonesumFilling:
    return LonesumFilling._of(lonesum_le.le_to_filling(diagram), diagram._shape)


def lonesum_to_orientation(filling: LonesumFilling) -> AcyclicOrientation:
    n = filling.shape[0]
    cells = ((i, j, x) for i, row in enumerate(filling._data, 1) for j, x in enumerate(row, n + 1))
    arcs = sorted((i, j) if entry else (j, i) for i, j, entry in cells)
    return AcyclicOrientation._trusted(tuple(arcs), filling._shape)


def orientation_to_lonesum(orientation: AcyclicOrientation) -> LonesumFilling:
    shape, arcs = orientation._shape, set(orientation._data)
    lengths = enumerate(shape.rows, 1)
    rows = ([int((i, shape[0] + j + 1) in arcs) for j in range(length)] for i, length in lengths)
    return LonesumFilling._of(rows, shape)


def orientation_to_score(orientation: AcyclicOrientation) -> ScoreVector:
    tails, shape = Counter(tail for tail, _ in orientation._data), orientation._shape
    return ScoreVector._trusted(tuple([tails[v] for v in range(1, sum(shape) + 1)]), shape)


def score_to_orientation(scores: ScoreVector) -> AcyclicOrientation:
    shape = scores._shape
    limits.GRID.check(sum(shape.rows), "this orientation")
    time = {vertex: at for at, vertex in enumerate(burning_order(scores._data, shape))}
    lengths = enumerate(shape.rows, 1)
    rows = ([int(time[i] < time[shape[0] + j + 1]) for j in range(size)] for i, size in lengths)
    return lonesum_to_orientation(LonesumFilling._of(rows, shape))


def tableau_to_tree(tableau: AlternativeTableau) -> TreeLikeTableau:
    top = [1, *(int("U" not in column) for column in columns_of(tableau))]
    rows = [top, *([int("L" not in row), *(int(x != ".") for x in row)] for row in tableau._data)]
    return TreeLikeTableau._of(rows, Diagram(list(map(len, rows)), len(top)))


def tree_to_tableau(tree: TreeLikeTableau) -> AlternativeTableau:
    # The first point of a row becomes ←, since its parent is above it. The others become ↑.
    rows = []
    for row in tree._data[1:]:
        cells = ["U" if entry else "." for entry in row]
        cells[row.index(1)] = "L"
        rows.append("".join(cells[1:]))
    shape = Diagram(list(map(len, rows)), tree.shape[1] - 1)
    return AlternativeTableau._trusted(tuple(rows), shape)


def _points_text(points: dict[Cell, int]) -> str:
    return spaced(cell for cell, is_point in points.items() if is_point)


def why_tableau_to_tree(tableau: AlternativeTableau) -> Reasons:
    (n, k), cells = tableau.shape, entries_of(tableau)
    arrows = {cell: arrow for cell, arrow in cells.items() if arrow != "."}
    points = {(i + 1, j + 1): int((i, j) in arrows) for i, j in cells} | {(1, 1): 1}
    yield Reason(
        "The arrows become points, one cell down and to the right. So does a new corner.",
        tuple(arrows),
        points,
    )
    rows = [i for i in range(1, n + 1) if "L" not in tableau._data[i - 1]]
    points = {(i + 1, 1): int(i in rows) for i in range(1, n + 1)}
    yield Reason(
        f"Each row without ← gets a point in a new column: {_points_text(points)}.", (), points
    )
    columns = set(range(1, k + 1)) - {j for (_, j), x in arrows.items() if x == "U"}
    points = {(1, j + 1): int(j in columns) for j in range(1, k + 1)}
    yield Reason(
        f"Each column without ↑ gets a point in a new row: {_points_text(points)}.", (), points
    )


def why_tree_to_tableau(tree: TreeLikeTableau) -> Reasons:
    cells = entries_of(tree)
    inner = [(i, j) for i, j in cells if i > 1 and j > 1]
    blank = {(i - 1, j - 1): "." for i, j in inner}
    yield Reason("The top row and the left column are dropped.", (), blank)
    for i, j in filter(cells.get, inner):
        side, sign, arrow = (
            ("above it", "←", "L") if ones_above(cells, i, j) else ("to its left", "↑", "U")
        )
        text = f"The point at {(i, j)} has a point {side}, so {(i - 1, j - 1)} gets {sign}."
        yield Reason(text, ((i, j),), {(i - 1, j - 1): arrow})


TO_TREE = Map(
    "tableau_to_tree",
    """The tree-like tableau of an alternative tableau.

    Add a top row and a left column. The arrows become points. So do the new corner, the new
    cell of each row without ←, and that of each column without ↑.
    """,
    there=(tableau_to_tree, why_tableau_to_tree),
    back=(tree_to_tableau, why_tree_to_tableau),
)


def _share(
    declared: Map,
    source: FamilyClass,
    target: FamilyClass,
    there: Function | None = None,
    back: Function | None = None,
) -> None:
    """Enter a map of rectangles in the catalogue of diagrams, with its name and its reasons.

    ``there`` or ``back`` replaces a direction that works on levels, which only rectangles have.
    """
    name, forward, backward = declared.step
    there = there or partial(recast, target.element, forward)
    back = back or partial(recast, source.element, backward)
    shared = Map(name, declared.definition, (there, rules_of[forward]), (back, rules_of[backward]))
    on_diagrams._enter(shared, source, target)


def fill_catalogue() -> None:
    """Enter the maps. Keep their order: a family's first is its default, and fixes its ranks."""
    words, sigma = families.ExcedancePermutations, families.VesztergombiPermutations
    le, lonesum = families.LeDiagrams, families.LonesumFillings
    graphs, tableau = families.AcyclicOrientations, families.AlternativeTableaux

    on_diagrams._set_root(words)
    _share(excedance_vesztergombi.MAP, words, sigma)
    _share(le_vesztergombi.MAP, le, sigma)
    _share(lonesum_le.MAP, lonesum, le, back=le_to_lonesum)
    _share(lonesum_orientation.MAP, lonesum, graphs, lonesum_to_orientation, orientation_to_lonesum)
    _share(le_tableau.MAP, le, tableau)
    on_diagrams._enter(TO_TREE, tableau, families.TreeLikeTableaux)
    scores = families.ScoreVectors
    _share(orientation_score.MAP, graphs, scores, orientation_to_score, score_to_orientation)
    on_diagrams._enter(lonesum_ew.MAP, lonesum, families.EWTableaux)
    on_diagrams._seal()
