"""The maps between the families on a diagram. Most are the rectangle's own, on ragged rows."""

from collections.abc import Callable
from functools import partial
from typing import Any

from pbobjects.bijections import excedance_vesztergombi, le_tableau, le_vesztergombi, lonesum_le
from pbobjects.core.diagram import Diagram
from pbobjects.ferrers import families
from pbobjects.ferrers.elements import (
    AcyclicOrientation,
    AlternativeTableau,
    LeDiagram,
    LonesumFilling,
    TreeLikeTableau,
    catalogue,
)
from pbobjects.objects.grids import columns_of


def recast(element_class: Any, function: Callable[[Any], Any], element: Any) -> Any:
    """The image under a map of rectangles, in the class that holds it on a diagram."""
    image = function(element)
    return element_class._trusted(image._data, image._shape)


def le_to_lonesum(diagram: Any) -> LonesumFilling:
    return LonesumFilling._of(lonesum_le.le_to_filling(diagram), diagram._shape)


def lonesum_to_orientation(filling: LonesumFilling) -> AcyclicOrientation:
    """A 1 is an arc from its row to its column, and a 0 the arc back."""
    n = filling.shape[0]
    cells = ((i, j, x) for i, row in enumerate(filling._data, 1) for j, x in enumerate(row, n + 1))
    arcs = sorted((i, j) if entry else (j, i) for i, j, entry in cells)
    return AcyclicOrientation._trusted(tuple(arcs), filling._shape)


def orientation_to_lonesum(orientation: AcyclicOrientation) -> LonesumFilling:
    shape, arcs = orientation._shape, set(orientation._data)
    lengths = enumerate(shape.rows, 1)
    rows = ([int((i, shape[0] + j + 1) in arcs) for j in range(length)] for i, length in lengths)
    return LonesumFilling._of(rows, shape)


def tableau_to_tree(tableau: AlternativeTableau) -> TreeLikeTableau:
    """Add a top row and a left column. Arrows become points, as do the corner and the new cell of
    each row without ← and of each column without ↑."""
    top = [1, *(int("U" not in column) for column in columns_of(tableau))]
    rows = [top, *([int("L" not in row), *(int(x != ".") for x in row)] for row in tableau._data)]
    return TreeLikeTableau._of(rows, Diagram(list(map(len, rows)), len(top)))


def tree_to_tableau(tree: TreeLikeTableau) -> AlternativeTableau:
    """The first point of a row becomes ←, since its parent is above it. The others become ↑."""
    rows = []
    for row in tree._data[1:]:
        cells = ["U" if entry else "." for entry in row]
        cells[row.index(1)] = "L"
        rows.append("".join(cells[1:]))
    shape = Diagram(list(map(len, rows)), tree.shape[1] - 1)
    return AlternativeTableau._trusted(tuple(rows), shape)


def _share(name: str, source: Any, target: Any, forward: Any, inverse: Any) -> None:
    kinds = "".join(kind for kind in source.kinds if kind in target.kinds)
    maps = partial(recast, target.element, forward), partial(recast, source.element, inverse)
    catalogue.add(name, source, target, *maps, kinds)


def fill_catalogue() -> None:
    """A map has the name of its twin on rectangles. The order fixes the ranks for good."""
    words, sigma = families.ExcedancePermutations, families.VesztergombiPermutations
    le, lonesum, tableau = (
        families.LeDiagrams,
        families.LonesumFillings,
        families.AlternativeTableaux,
    )
    rotation, pipes = excedance_vesztergombi, le_vesztergombi

    catalogue._plant(words)
    _share(
        "excedance_to_vesztergombi",
        words,
        sigma,
        rotation.excedance_to_vesztergombi,
        rotation.vesztergombi_to_excedance,
    )
    _share("pipe_dream", le, sigma, pipes.le_to_vesztergombi, pipes.vesztergombi_to_le)
    pivot = partial(recast, LeDiagram, lonesum_le.lonesum_to_le)
    catalogue.add("pivot", lonesum, le, pivot, le_to_lonesum, "BCD")
    graphs = families.AcyclicOrientations
    catalogue.add(
        "lonesum_to_orientation",
        lonesum,
        graphs,
        lonesum_to_orientation,
        orientation_to_lonesum,
        "BCD",
    )
    _share("le_to_tableau", le, tableau, le_tableau.le_to_tableau, le_tableau.tableau_to_le)
    catalogue.add(
        "tableau_to_tree", tableau, families.TreeLikeTableaux, tableau_to_tree, tree_to_tableau, "C"
    )
    catalogue._seal()
