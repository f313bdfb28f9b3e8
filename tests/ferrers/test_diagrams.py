"""The families on Ferrers diagrams, against brute force from their definitions."""

import io
import pickle
from collections import Counter
from functools import cache
from itertools import combinations, combinations_with_replacement, permutations, product

import definitions as d
import networkx as nx
import pytest
from hypothesis import find, given
from hypothesis import strategies as st

import pbobjects as pb
from pbobjects import ferrers as f

WITH_KINDS = [
    f.ExcedancePermutations,
    f.VesztergombiPermutations,
    f.LeDiagrams,
    f.LonesumFillings,
    f.AcyclicOrientations,
    f.ScoreVectors,
]
ALL = [*WITH_KINDS, f.AlternativeTableaux, f.TreeLikeTableaux, f.EWTableaux]
TWINS = {
    f.ExcedancePermutations: pb.ExcedancePermutations,
    f.VesztergombiPermutations: pb.VesztergombiPermutations,
    f.LeDiagrams: pb.LeDiagrams,
    f.LonesumFillings: pb.LonesumMatrices,
    f.AcyclicOrientations: pb.AcyclicOrientations,
    f.AlternativeTableaux: pb.AlternativeTableaux,
    f.ScoreVectors: pb.ScoreVectors,
}


def diagrams(most_rows, most_columns):
    sizes = product(range(most_rows + 1), range(most_columns + 1))
    return [
        (list(rows), k)
        for n, k in sizes
        for rows in combinations_with_replacement(range(k, -1, -1), n)
    ]


SMALL = [(rows, k) for rows, k in diagrams(3, 4) if len(rows) + k <= 6 and sum(rows) <= 7]


def labels(rows, k):
    """By walking the border from the bottom left."""
    steps = ["row"] * len(rows)
    for column in reversed(range(k)):
        steps.insert(sum(length <= column for length in rows), "column")
    return [[x for x, step in enumerate(steps, 1) if step == side] for side in ("row", "column")]


def fillings(rows, entries=(0, 1)):
    return [list(map(list, x)) for x in product(*(product(entries, repeat=size) for size in rows))]


def column(filling, j):
    return [row[j] for row in filling if j < len(row)]


def has_kind(filling, k, kind):
    columns = all(any(column(filling, j)) for j in range(k))
    return kind == "B" or (columns and (kind == "C" or all(map(any, filling))))


def corners(filling):
    for upper, lower in combinations(filling, 2):
        yield from (
            (upper[c], upper[e], lower[c], lower[e]) for c, e in combinations(range(len(lower)), 2)
        )


def is_tree_like(filling, k):
    points = [(i, j) for i, row in enumerate(filling) for j, x in enumerate(row) if x]
    return (
        points[:1] == [(0, 0)]
        and has_kind(filling, k, "D")
        and all(any(column(filling[:i], j)) != any(filling[i][:j]) for i, j in points[1:])
    )


def by_definition(family, rows, k, kind):
    """The candidates, and the members among them."""
    n, (low, high) = len(rows), labels(rows, k)
    strict_rows, strict_columns = kind == "D", kind != "B"

    def is_acyclic(arcs):
        return d.is_acyclic(arcs, n, k, kind)

    def is_excedance(x):
        return all(x[t - 1] <= t - strict_rows for t in low) and all(
            x[t - 1] >= t + strict_columns for t in high
        )

    def is_vesztergombi(x):
        return all(v <= t - strict_rows for v, t in zip(x, low, strict=False)) and all(
            v >= t + strict_columns for v, t in zip(x[n:], high, strict=True)
        )

    def is_tableau(x):
        cells = [
            (i, j, cell) for i, row in enumerate(x) for j, cell in enumerate(row) if cell != "."
        ]
        return all(
            set(x[i][:j] if cell == "L" else column(x[:i], j)) <= {"."} for i, j, cell in cells
        )

    edges = [[i, n + j + 1] for i, length in enumerate(rows, 1) for j in range(length)]
    degrees = [sum(v in edge for edge in edges) for v in range(1, n + k + 1)]

    def orientations():
        return [sorted(x) for x in product(*([e, e[::-1]] for e in edges))]

    @cache
    def scores():
        tails = ([tail for tail, _ in arcs] for arcs in filter(is_acyclic, orientations()))
        return [[some.count(v) for v in range(1, n + k + 1)] for some in tails]

    def is_lonesum(x):
        return not {(1, 0, 0, 1), (0, 1, 1, 0)} & set(corners(x))

    candidates, definition = {
        f.ScoreVectors: (
            lambda: list(map(list, product(*(range(x + 1) for x in degrees)))),
            lambda x: x in scores(),
        ),
        f.EWTableaux: (
            lambda: fillings(rows),
            lambda x: k and x[:1] == [[1] * k] and all(0 in r for r in x[1:]) and is_lonesum(x),
        ),
        f.ExcedancePermutations: (lambda: d.words(n + k), is_excedance),
        f.VesztergombiPermutations: (lambda: d.words(n + k), is_vesztergombi),
        f.LeDiagrams: (
            lambda: fillings(rows),
            lambda x: all(c[1:] != (1, 1, 0) for c in corners(x)) and has_kind(x, k, kind),
        ),
        f.LonesumFillings: (
            lambda: fillings(rows),
            lambda x: is_lonesum(x) and has_kind(x, k, kind),
        ),
        f.AcyclicOrientations: (orientations, is_acyclic),
        f.AlternativeTableaux: (
            lambda: [list(map("".join, x)) for x in fillings(rows, ".LU")],
            is_tableau,
        ),
        f.TreeLikeTableaux: (lambda: fillings(rows), lambda x: is_tree_like(x, k)),
    }[family]
    every = candidates()
    return every, list(filter(definition, every))


@pytest.mark.parametrize(("family_class", "kind"), [(x, kind) for x in ALL for kind in x.kinds])
def test_each_family_is_its_definition(family_class, kind):
    for rows, k in SMALL:
        family = family_class(rows, k, kind)
        candidates, members = by_definition(family_class, rows, k, kind)
        assert sorted(x.tolist() for x in family) == sorted(members), family
        assert [data for data in candidates if data in family] == members, family


@pytest.mark.parametrize("family_class", ALL)
def test_the_laws_in_a_box(family_class):
    """The diagrams take the kinds in turn, and a larger family is cut short."""
    for at, (rows, k) in enumerate(diagrams(3, 4)):
        family = family_class(rows, k, family_class.kinds[at % len(family_class.kinds)])
        report = pb.check_laws(family[:40] if len(family) > 100 else family)
        assert report.ok, report


def test_published_counts():
    staircases = [range(n, 0, -1) for n in range(1, 6)]
    for family in WITH_KINDS:
        assert [len(family(x)) for x in staircases] == [2, 8, 56, 608, 9440]
        assert [len(family(x, kind="C")) for x in staircases] == [1, 3, 17, 155, 2073]
    assert sum(len(f.TreeLikeTableaux(x, k)) for x, k in diagrams(6, 6) if len(x) + k == 7) == 720
    graph = f.AcyclicOrientations([3, 2, 2])[0].to_networkx().to_undirected()
    assert abs(nx.chromatic_polynomial(graph).subs("x", -1)) == len(
        f.AcyclicOrientations([3, 2, 2])
    )


@pytest.mark.parametrize("kind", "BCD")
def test_default_bijections_keep_the_rank(kind):
    for rows, k in ([3, 2, 2], 3), ([2, 1, 0], 3), ([], 0):
        families = [family(rows, k, kind) for family in WITH_KINDS]
        if kind == "C" and rows[:1] == [k]:
            families += [
                f.AlternativeTableaux(rows[1:], k),
                f.TreeLikeTableaux([x + 1 for x in rows]),
                f.EWTableaux([x + 1 for x in rows]),
            ]
        for source, target in permutations(families, 2):
            assert list(map(pb.bijection(source, target), source)) == list(target)
            assert (
                [x.to(target) for x in source]
                == [x.to(target.name) for x in source]
                == list(target)
            )


def test_what_the_maps_keep():
    for rows, k in SMALL[::3]:
        for le in f.LeDiagrams(rows, k):
            filling = le.to("lonesum").tolist()
            assert le.to("vesztergombi").statistic("inversions") == sum(rows) - le.statistic("ones")
            assert list(map(any, filling)) == list(map(any, le.tolist()))
            assert all(any(column(filling, j)) == any(column(le.tolist(), j)) for j in range(k))


@pytest.mark.parametrize("family_class", TWINS)
def test_a_rectangle_converts_to_the_released_class(family_class):
    for (n, k), kind in product([(2, 3), (0, 2), (2, 0)], family_class.kinds):
        ours, released = family_class([k] * n, k, kind), TWINS[family_class](n, k, kind)
        assert sorted(x.to(released) for x in ours) == sorted(released)
        for x in ours:
            y = x.to(released.element)
            assert (y.tolist(), y.to(ours.element), y.to(ours), len({x, y})) == (
                x.tolist(),
                x,
                x,
                2,
            )
            assert all(s(x) == y.statistic(name) for name, s in pb.statistics.of(x).items())
    with pytest.raises(pb.PBObjectsError, match="no rectangle"):
        family_class([2, 1])[0].to(TWINS[family_class])


def test_the_pivot_is_another_route_on_rectangles():
    matrices, le = pb.LonesumMatrices(3, 3), pb.LeDiagrams(3, 3)
    pivot = pb.bijection(matrices, le, via="pivot")
    assert pb.check_bijection(pivot, matrices, le).exhaustive
    assert list(map(pivot, matrices)) != list(le)
    assert all(
        pb.bijections.pivot(x.to(f.LonesumFilling)).to(pb.LeDiagram) == pivot(x) for x in matrices
    )


def test_the_pivot_is_the_default_route_after_reversing_the_columns():
    large = pb.LonesumMatrices(30, 40).sample(5, seed=1)
    for x in [*pb.LonesumMatrices(3, 4), *pb.LonesumMatrices(4, 3), *large]:
        assert pb.bijections.pivot([row[::-1] for row in x.tolist()]) == x.to("le")


def test_an_earlier_program_may_name_its_own_map_pivot(own_catalogue):
    flip = pb.LonesumMatrix.complement
    own_catalogue.add("pivot", pb.LonesumMatrices, pb.LonesumMatrices, flip, flip)
    assert str(own_catalogue["pivot"]([[1, 0]])) == "01/"


@pytest.mark.parametrize(
    ("build", "cause", "witness"),
    [
        (lambda: f.LeDiagram([[0, 1, 1], [1, 0]]), "has a 1 above", ((2, 2), (1, 2), (2, 1))),
        (lambda: f.LonesumFilling([[1, 0, 1], [0, 1]]), "10/01", ((1, 2), (1, 2))),
        (lambda: f.TreeLikeTableau([[1, 1], [1, 1]]), "both", (2, 2)),
        (lambda: f.AlternativeTableau(["U.", "U"]), "points at", ((2, 1), (1, 1))),
        (lambda: f.ExcedancePermutation([1, 2, 4, 3][::-1], [2, 1]), "position 2", 2),
        (lambda: f.VesztergombiPermutation([3, 4, 1, 2], [2, 1]), "position 1", 1),
        (lambda: f.AcyclicOrientation([(1, 3)], [2, 1]), "no arc", (1, 4)),
        (lambda: f.LeDiagrams([1, 2]), "neither grow", 2),
        (lambda: f.LeDiagrams([3], columns=2), "at least 3", None),
        (lambda: f.ExcedancePermutation([1, 2]), "diagram is missing", None),
        (lambda: f.LeDiagrams([5000] * 5000).cardinality(), "limit", None),
    ],
)
def test_refusals_have_a_witness(build, cause, witness):
    with pytest.raises(pb.PBObjectsError, match=cause) as caught:
        build()
    assert caught.value.witness == witness


def test_a_cycle_is_its_own_witness():
    arcs = [(1, 3), (3, 2), (2, 4), (4, 1)]
    with pytest.raises(pb.PBObjectsError, match="cycle") as caught:
        f.AcyclicOrientation(arcs, [2, 2])
    assert nx.is_path(nx.DiGraph(arcs), caught.value.witness * 2)


@pytest.mark.parametrize("family_class", ALL)
def test_the_tools(family_class):
    for rows, k in ([3, 2, 2], 3), ([2, 1, 0], 3), ([2], 2), ([1, 1], 1), ([], 0):
        for kind in family_class.kinds:
            family = family_class(rows, k, kind)
            assert eval(repr(family), vars(pb)) == family == pickle.loads(pickle.dumps(family))
            for name, s in pb.statistics.of(family).items():
                assert pb.distribution(family, name) == Counter(map(s, family))
                assert set(family.where(**{name: 1})) == {x for x in family if s(x) == 1}
            assert sum(map(len, family.batches())) == len(pb.table(family, "le")) == len(family)
        for x in family[::5]:
            assert pb.parse(repr(x)) == pb.parse(pb.to_json(x)) == x
            for text in str(x), repr(x.tolist()), x._latex_():
                assert pb.parse(text, family) == x
            assert pb.draw(x, "five").svg().count("<text") >= 5
            assert pb.plot(x).axes


def test_statistics_on_batches_know_the_diagram():
    for family in (
        f.LeDiagrams([5, 4, 3, 2, 2])[:2100],
        f.VesztergombiPermutations([5, 4, 3, 2, 2])[:2100],
    ):
        for name, s in pb.statistics.of(family).items():
            assert pb.distribution(family, name) == Counter(map(s, family)), name


@pytest.mark.parametrize(
    "text",
    [
        "100\n10\n1",
        "1,0,0\n1,0,\n1,,",
        "a,b,c\n1,0,0\n1,0\n1",
        "[1 0 0]\n[1 0]\n[1]",
        "[1 0 0; 1 0; 1]",
    ],
)
def test_ragged_tables(text):
    assert pb.read(io.StringIO(text), f.LeDiagram) == [f.LeDiagram([[1, 0, 0], [1, 0], [1]])]


@pytest.mark.parametrize("text", [",0,1\n0,1\n1,1", ",0\n0\n1", ",1\n1"])
def test_a_first_row_that_lacks_a_cell_is_no_header(text):
    with pytest.raises(pb.PBObjectsError, match=r"line 1.*empty"):
        pb.parse(text, "ferrers-le")


def test_records_need_no_diagram_flag(cli):
    x = f.LeDiagram([[1, 0, 0], [1, 1], [1, 1]])
    for text in pb.to_json(x), repr(x), cli("show", stdin=repr(x)).out:
        assert cli("convert", "le", "vesztergombi", stdin=text).out == "1 2 3 6 4 5\n"
        assert "pipe_dream" in cli("explain", "le", "vesztergombi", stdin=text).out
        assert cli("convert", "callan", "le", stdin=text).status == 2
    with pytest.raises(pb.PBObjectsError, match=r"a LeDiagram, but this is a ferrers\.LeDiagram"):
        pb.parse(repr(x), "le")
    with pytest.raises(pb.PBObjectsError, match="for a Ferrers diagram, use"):
        pb.LeDiagrams(3, 3)(x)


@pytest.mark.parametrize("rows", [range(1001, 0, -1), [50_000, 1]], ids=["staircase", "thin"])
def test_a_diagram_past_the_limit_is_refused(rows):
    family = f.LeDiagrams(rows)
    for call in family.cardinality, family.random_element, lambda: family[5]:
        with pytest.raises(pb.LimitError, match=r"min\(n, k\)"):
            call()


def test_there_is_no_mark_on_a_diagram():
    with pytest.raises(pb.PBObjectsError, match="no mark"):
        f.LeDiagram([[1]]).move_mark()


def test_a_long_staircase():
    rows = range(60, 0, -1)
    family = f.LonesumFillings(rows, kind="C")
    x = family.random_element(seed=1)
    assert (
        family[family.rank(x.tolist())]
        == x
        == f.TreeLikeTableau(x.to("tree-like").tolist()).to(family)
    )
    assert nx.is_directed_acyclic_graph(x.to("orientation").to_networkx())
    report = pb.check_property(lambda x: x.statistic("ones") > 0, f.LeDiagrams(range(20, 0, -1)))
    assert report.case == "corner"


@given(st.data())
def test_strategies_draw_the_diagram(data):
    for family in ALL:
        kind = data.draw(st.sampled_from(family.kinds))
        x = data.draw(pb.strategies.any_shape(family, max_side=5, kind=kind))
        assert x.tolist() in family(x.diagram, x.shape[1], kind)


def test_a_drawn_diagram_shrinks():
    assert find(
        st.from_type(f.LeDiagram), lambda x: 0 < min(x.diagram, default=0) < x.diagram[0]
    ).diagram == [2, 1]


@pytest.mark.parametrize("family_class", ALL)
def test_the_commands(cli, family_class):
    name, family, flags = family_class.name, family_class([3, 2, 2]), ["--diagram", "3,2,2"]
    assert cli("count", name, *flags).out == f"{len(family)}\n"
    text, records = (
        cli("list", name, *flags, "--limit", 9, *more).out for more in ([], ["--json"])
    )
    assert text == "".join(f"{x}\n" for x in family[:9])
    expected = "".join(f"{x.to('le')}\n" for x in family[:9])
    for printed in text, records, cli("show", name, *flags, stdin=text).out:
        assert cli("convert", name, "le", *flags, stdin=printed).out == expected
    assert cli("show", stdin=records).out.count("family  ") == len(family[:9])
    one = cli("random", name, *flags, "--seed", 1).out
    assert (
        cli("draw", name, *flags, stdin=one).out == pb.draw(family.random_element(1)).text() + "\n"
    )
    assert "LeDiagram" in cli("explain", name, "le", *flags, stdin=one).out
    assert len(cli("table", name, "le", *flags).out.splitlines()) == len(family) + 1
    statistic = next(iter(pb.statistics.of(family)))
    assert (
        cli("distribution", name, statistic, *flags, "--polynomial").out.strip()
        == pb.distribution(family, statistic).polynomial()
    )


def test_the_examples_of_the_maps():
    for filling, scores, ew in (
        ("101/10/11", [2, 1, 2, 0, 2, 0], "1111/000/001"),
        ("00/11", [0, 2, 1, 1], "111/011"),
    ):
        x = pb.parse(filling, f.LonesumFilling)
        assert (x.to("score").tolist(), str(x.to("ew"))) == (scores, ew)


def test_borders():
    for rows, k in SMALL:
        family = f.LeDiagrams(rows, k)
        assert [x for x, side in enumerate(family.border, 1) if side == "r"] == labels(rows, k)[0]
        assert f.LeDiagrams.from_border(family[0].border) == family
    for border in "crx", "cxr", "CR", 3, None:
        with pytest.raises(pb.PBObjectsError, match="c for a column"):
            f.LeDiagrams.from_border(border)


def test_every_grid_has_entries_and_most_a_transpose():
    families = [pb.LeDiagrams(2, 3), pb.GammaFreeMatrices(2, 3), pb.AlternativeTableaux(2, 3)]
    families += [pb.LeDiagrams(0, 2), pb.AlternativeTableaux(2, 0)]
    for cls in ALL:
        if cls.element.form in ("grid", "arrows"):
            families += [cls([3, 2, 2]), cls([2, 0], 3)]
    for x in (x for family in families for x in family):
        rows, (n, k) = x.tolist(), x.shape
        for i, j in product(range(-4, 4), repeat=2):
            if -n <= i < n and -len(rows[i]) <= j < len(rows[i]):
                assert x[i, j] == rows[i][j]
            else:
                with pytest.raises(IndexError):
                    x[i, j]
        if type(x) is not f.EWTableau:
            turned = x.transpose()
            columns = [[{"L": "U", "U": "L"}.get(e, e) for e in column(rows, j)] for j in range(k)]
            assert list(map(list, turned.tolist())) == columns
            assert (turned.shape, turned.transpose()) == ((k, n), x)
            assert pickle.loads(pickle.dumps(turned)) == turned  # which validates it
