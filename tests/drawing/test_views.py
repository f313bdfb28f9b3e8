"""Pipes, trees, borders, layers, captions and joint distributions, read back from the marks."""

from itertools import product

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import sympy
from marks import check_labels, texts

import pbobjects as pb
from pbobjects.drawing.scene import Circle, Label, Path

f = pb.ferrers
BORDERS = ["".join(x) for length in range(6) for x in product("cr", repeat=length)]


def marks(picture, kind):
    return [mark for mark in picture._scene.marks if isinstance(mark, kind)]


def nearest(labels, point):
    return int(min(labels, key=lambda label: np.hypot(*np.subtract(label.at, point))).text)


def test_pipes_lead_from_the_border_to_the_permutation():
    for x in (x for border in BORDERS[1:] for x in f.LeDiagrams.from_border(border)):
        picture, sigma = pb.draw(x, "pipes"), x.to("vesztergombi")
        labels = marks(picture, Label)
        left = sorted((mark for mark in labels if mark.at[0] < 24), key=lambda mark: -mark.at[1])
        top = sorted(mark for mark in labels if mark.at[1] < 24)
        assert [int(mark.text) for mark in left + top] == sigma.tolist()
        pipes = [path.points for path in marks(picture, Path) if path.width > 2]
        assert all(nearest(labels, pipe[0]) == nearest(labels, pipe[-1]) for pipe in pipes)
        straight = sum(
            np.abs(np.diff(pipe, axis=0)).max(axis=1).tolist().count(48) for pipe in pipes
        )
        assert straight == 2 * sigma.statistic("inversions") == 2 * picture.text().count("┼")
        assert pb.draw(sigma, "pipes").svg() == picture.svg()
    assert pb.draw(pb.LeDiagram([[1, 1], [0, 1]]), "pipes").text().splitlines() == [
        "  3 4",
        "1 ╲ ╲ 4",
        "2 ┼ ╲ 3",
        "  1 2",
    ]


def test_a_tree_like_tableau_is_drawn_as_a_tree():
    for x in f.TreeLikeTableaux.of_length(6):
        picture = pb.draw(x)
        tree = nx.Graph([path.points for path in marks(picture, Path) if path.width == 2])
        assert nx.is_tree(tree)
        assert set(tree) == {point.at for point in marks(picture, Circle)}
        assert len(tree) == x.statistic("ones") == picture.text().count("●")
        assert max(degree for _, degree in tree.degree) <= 3


def test_the_labels_of_a_border_count_its_steps():
    for border in BORDERS:
        picture = pb.draw(f.LeDiagrams.from_border(border)[0].to("excedance"), "border")
        steps = sorted(marks(picture, Label), key=lambda label: label.at[0] - label.at[1])
        assert [int(label.text) for label in steps] == list(range(1, len(border) + 1))
        assert "".join("c" if label.colour == "high" else "r" for label in steps) == border


def test_layers_show_a_whole_orientation():
    large = pb.AcyclicOrientations(9, 6).sample(20, seed=1)
    for x in *large, *f.AcyclicOrientations([5, 4, 4, 2, 1]).sample(60, seed=1):
        picture, graph = pb.draw(x, "layers"), x.to_networkx()
        labels = marks(picture, Label)
        across = {int(label.text): label.at[0] for label in labels}
        assert all(across[tail] < across[head] for tail, head in graph.edges)
        shown, tail = nx.DiGraph(), None
        for path in marks(picture, Path):  # the shaft of an arrow, and then its head
            end = nearest(labels, path.points[0])
            if path.fill:
                shown.add_edge(tail, end)
            tail = None if path.fill else tail or end
        assert nx.transitive_closure(shown).edges == nx.transitive_closure(graph).edges
        assert picture._scene.width < 900
        check_labels(picture)
    callan = pb.CallanPermutation([2, 4, 1, 3, 5], (3, 2))
    assert pb.draw(callan, "layers").text() == "2 → 4 → 1 3 → 5"


@pytest.mark.parametrize("view", ["pipes", "border", "layers", "five"])
def test_the_views_keep_their_labels_apart(view):
    for rows in [], [0, 0], [3, 2, 0], range(8, 0, -1), range(52, 0, -1):
        if view != "five" or len(rows) < 50:
            picture = pb.draw(f.LeDiagrams(rows, 1 + max(rows, default=0)).random_element(1), view)
            check_labels(picture)


def test_a_gallery_has_captions_and_no_sorted_copies():
    matrices = pb.LonesumMatrices(2, 2)[:2]
    picture = pb.draw(matrices, captions=["before", "<after>"])
    assert [x for x in texts(picture.svg()) if not x.isdigit()] == ["before", "<after>"]
    assert picture.text().splitlines()[0] == "before"
    assert "sorted" in texts(pb.draw(matrices, sorted_twin=True).svg())
    assert "17" in texts(pb.draw(matrices, captions=np.array([17, 18])).svg())
    assert r"{$\sigma$}" in pb.draw(matrices[0], captions=[r"$\sigma$"], math=True).tikz()
    column = sympy.Matrix([sympy.Symbol("q") ** 2, 1])
    assert "{$q^{2}$}" in pb.draw(matrices, captions=column, math=True).tikz()


def test_five_names_the_objects_and_the_maps():
    lines = pb.draw(pb.parse("1,(5,2*),3,4"), "five").text().splitlines()
    assert "Callan permutation, by callan_to_vesztergombi⁻¹" in lines
    assert "lonesum filling, by pivot⁻¹" in pb.draw(f.LeDiagram([[1]]), "five").text()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"captions": ["one"]}, "each of the 2"),
        ({"captions": iter(int, 1)}, "not more"),
        ({"captions": "ab"}, "a list"),
        ({"captions": pd.DataFrame({"a": [1], "b": [2]})}, "a list"),
        ({"captions": ["$a", "b"], "math": True}, "never closed"),
        ({"captions": "ab", "view": "five"}, "of its own"),
        ({"view": "pipes"}, "convert it first"),
        ({"view": "border"}, "on a diagram"),
        ({"view": "tree"}, "pipes, layers, border"),
    ],
)
def test_bad_views_and_captions(options, cause):
    with pytest.raises(pb.PBObjectsError, match=cause):
        pb.draw(pb.CallanPermutations(1, 1), **options)


def test_the_command_takes_the_views(cli):
    assert "┼" in cli("draw", "le", "11/01", "--view", "pipes").out
    assert cli("draw", "01/11/01", "--view", "layers").out == "2 → 4 → 1 3 → 5\n"


def test_a_joint_distribution_fills_its_cells():
    counts = pb.distribution(pb.Permutations(6), "inversions", "displacement")
    figure = counts.plot()
    (cells,) = figure.axes[0].collections
    boxes = [path.get_extents().bounds for path in cells.get_paths()]
    assert boxes == [(a - 0.5, b - 1, 1, 2) for a, b in counts]
    assert cells.get_array().tolist() == [count / 720 for count in counts.values()]
    figure.draw_without_rendering()
    assert all(tick == round(tick, 2) for tick in figure.axes[1].get_yticks().round(9))


def test_a_joint_distribution_of_other_values_names_them():
    counts = pb.distribution(pb.LonesumMatrices(2, 2), lambda m: 0 in m.row_sums(), "ones")
    axes = counts.plot().axes[0]
    assert [label.get_text() for label in axes.get_xticklabels()] == ["False", "True"]
    corners = [path.get_extents().bounds[:2] for path in axes.collections[0].get_paths()]
    assert corners == [(has_zero_row - 0.5, ones - 0.5) for has_zero_row, ones in counts]
