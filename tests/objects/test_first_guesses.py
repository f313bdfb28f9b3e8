"""One form has one set of methods, and a near miss says what to write."""

import collections
import math
import pickle

import numpy as np
import pandas as pd
import pytest
import sympy
from examples import one_of_each

import pbobjects as pb
from pbobjects.guards import near_misses

ON_DIAGRAMS = [getattr(pb.ferrers, name) for name in pb.ferrers.__all__]
FAMILIES = [
    *one_of_each(3, 2),
    pb.Permutations(4),
    pb.BinaryMatrices(2, 3),
    pb.LeDiagrams(0, 2),
    pb.LonesumMatrices(2, 0),
    pb.ferrers.AcyclicOrientations([2, 1, 0], columns=3),
    *(cls([3, 2, 2]) for cls in ON_DIAGRAMS if issubclass(cls, pb.Family)),
]
# What belongs to one class, since it needs more than the entries.
OWN = {"check", "check_kind", "shape", "to", "move_mark", "diagram", "border", "runs", "exchange"}
OWN |= {"from_sums", "from_order", "from_networkx"}


def of_form(*forms):
    return [family for family in FAMILIES if family.element.form in forms]


@pytest.mark.parametrize("form", ["word", "grid", "arrows", "graph", "scores"])
def test_the_classes_of_a_form_have_the_same_methods(form):
    classes = {family.element for family in of_form(form)}
    exported = [*ON_DIAGRAMS, *(getattr(pb, name) for name in pb.__all__)]
    assert classes == {x for x in exported if getattr(x, "form", None) == form}
    methods = [{name for name in dir(cls) if name[0] != "_"} - OWN for cls in classes]
    assert all(some == methods[0] for some in methods)


def assert_is_valid(x, data):
    """It has this data, and meets the definition of its class."""
    assert x.tolist() == data
    assert pickle.loads(pickle.dumps(x)) == x


@pytest.mark.parametrize("family", of_form("word"), ids=repr)
def test_symmetries_of_permutations(family):
    for x in family:
        word, top = x.tolist(), len(x) + 1
        assert_is_valid(x.inverse(), [word.index(v) + 1 for v in sorted(word)])
        assert_is_valid(x.reverse(), word[::-1])
        assert_is_valid(x.complement(), [top - v for v in word])
        assert_is_valid(x.reverse_complement(), [top - v for v in word[::-1]])
        is_closed = type(x) is pb.VesztergombiPermutation
        assert type(x.inverse()) is (type(x) if is_closed else pb.Permutation)


@pytest.mark.parametrize("family", of_form("grid"), ids=repr)
def test_rows_sums_and_symmetries_of_matrices(family):
    for x in family:
        rows = x.tolist()
        columns = [[row[j] for row in rows if j < len(row)] for j in range(x.shape[1])]
        assert list(x) == [x[i] for i in range(-len(rows), 0)] == list(map(tuple, rows))
        assert x.row_sums() == list(map(sum, rows)) == x.to_numpy().sum(axis=1).tolist()
        assert x.column_sums() == list(map(sum, columns)) == x.to_numpy().sum(axis=0).tolist()
        assert_is_valid(x.transpose(), columns)
        opposite = [[1 - entry for entry in row] for row in rows]
        if isinstance(x.complement(), list):
            assert x.complement() == opposite
        else:
            assert_is_valid(x.complement(), opposite)


@pytest.mark.parametrize("family", of_form("graph"), ids=repr)
def test_orientations_against_their_arcs(family):
    for x in family:
        arcs, vertices = x.tolist(), range(1, sum(x.shape) + 1)
        assert [[a, b] for a in vertices for b in vertices if x.has_arc(a, b)] == arcs
        assert_is_valid(x.reverse(), sorted(arc[::-1] for arc in arcs))
        order = x.topological_order()
        assert sorted(order) == list(vertices)
        assert all(order.index(tail) < order.index(head) for tail, head in arcs)


@pytest.mark.parametrize("cls", [pb.LonesumMatrix, pb.LeDiagram, pb.BinaryMatrix])
def test_in_finds_an_entry_a_row_or_a_submatrix(cls):
    x = cls([[1, 0, 0], [1, 1, 0]])
    assert all(item in x for item in (0, [1, 0, 0], (1, 1, 0), [[1, 0]], np.ones((2, 1))))
    assert not any(item in x for item in (2, [1, 0], [[0, 1]]))


def test_a_tableau_has_rows():
    x = pb.AlternativeTableau([".L", "U."])
    assert (list(x), x[1], "U" in x, ["L", "U"] in x) == ([".L", "U."], "U.", True, False)


def test_pandas_and_numpy_still_hold_a_matrix_as_one_value():
    diagrams = list(pb.LeDiagrams(2, 2))
    assert pd.Series(range(14), diagrams).loc[diagrams[3]] == 3
    assert pd.DataFrame(diagrams).shape == (14, 1)
    assert np.random.default_rng(1).choice(diagrams) in diagrams


@pytest.mark.parametrize("family", of_form("grid")[:3] + of_form("grid")[-2:], ids=repr)
def test_numpys_functions_take_the_entries(family):
    for x in family:
        rows = [row + [0] * (x.shape[1] - len(row)) for row in x.tolist()]
        assert np.linalg.matrix_rank(x) == sympy.Matrix(rows).rank()
        assert np.count_nonzero(x) == np.sum(x) == sum(map(sum, rows))
    assert np.stack(pd.Series(list(pb.LonesumMatrices(2, 2)))).shape == (14, 2, 2)


def test_a_released_pickle_of_a_method_opens():
    old = b"cpbobjects.objects.binary_matrix\nBinaryMatrix\n."
    assert pickle.loads(old) is pb.BinaryMatrix


@pytest.mark.parametrize("family", FAMILIES, ids=repr)
def test_sympy_sets_every_element(family):
    x = family[-1]
    assert sympy.latex(x) == x._latex_()
    assert x._latex_() in sympy.latex([x])


@pytest.mark.parametrize("family", FAMILIES, ids=repr)
def test_a_statistic_as_a_method_names_the_call(family):
    x = family[0]
    for name in pb.statistics.of(family):
        if not hasattr(type(x), name):
            with pytest.raises(AttributeError, match=rf'x\.statistic\("{name}"\)'):
                getattr(x, name)()


CALLAN, MATRICES = pb.CallanPermutations(2, 2), pb.LonesumMatrices(2, 2)
NAMES = {
    **{"pb": pb, "numpy": np, "sympy": sympy, "math": math, "collections": collections},
    **{"family": CALLAN, "p": CALLAN[3], "q": CALLAN[4], "matrix": MATRICES[3]},
    **{"f": pb.bijection(CALLAN, MATRICES), "d": pb.distribution(MATRICES, "ones")},
    "table": pb.tabulate(pb.poly_bernoulli, up_to=2),
}


@pytest.mark.parametrize(
    ("guess", "advice"),
    [
        ("pb.CallanPermutations(4)", "CallanPermutations(3, 2)"),
        ("pb.LeDiagrams((3, 2))", "LeDiagrams(*shape)"),
        ("pb.BinaryMatrices(3)", "BinaryMatrices(3, 2)"),
        ("family.filter(bool)", "family.where("),
        ("family.where(runs=2).filter(bool)", "family.where("),
        ("family.statistics()", "pb.statistics.of(family)"),
        ("matrix.T", "x.transpose()"),
        ("p * q", "p @ q"),
        ("pb.distribution(family, ['descents', 'runs'])", "'descents', 'runs', without"),
        ("pb.poly_bernoulli(sympy.Symbol('n'), 2)", "pb.prove("),
        ("pb.stirling2", "pb.numbers.stirling2"),
        # Sage
        ("family.an_element()", "family[0]"),
        ("family.count()", "cardinality()"),
        ("family.next(p)", "family.rank(x) + 1"),
        ("family & family", "family.where("),
        ("p.number_of_descents()", 'x.statistic("descents")'),
        ("p.to_cycles()", "x.cycles()"),
        ("p.has_pattern([2, 1])", "x.contains("),
        ("p.show()", "pb.draw(x)"),
        ("~p", "p.inverse()"),
        ("matrix.nrows()", "x.shape"),
        ("matrix.rank()", "matrix_rank"),
        ("f.inverse()", "without ()"),
        ("f * f", "g @ f"),
        ("p.to('orientation').edges()", "x.tolist()"),
        # sympy
        ("p.cyclic_form", "x.to_sympy().cyclic_form"),
        ("p.signature()", "(-1) **"),
        ("p ** 2", "p @ p"),
        ("d.subs('q', 1)", "d.evaluate(q)"),
        ("d.degree()", "max(d)"),
        ("d.evaluate(sympy.I)", "to_sympy()"),
        # permuta
        ("p.count_inversions()", 'x.statistic("inversions")'),
        ("p.avoids([[1, 2, 3], [3, 2, 1]])", "avoids(*patterns)"),
        ("p.compose(q)", "x @ y"),
        # numpy
        ("matrix.sum(axis=0)", "x.column_sums()"),
        ("matrix[:, 0]", "to_numpy()"),
        ("matrix @ matrix", "to_numpy()"),
        ("1 - matrix", "x.complement()"),
        ("family.size", "cardinality()"),
        ("d.std()", "d.variance()"),
        ("d.moment(1, 1)", "central="),
        ("pb.table(family, ['descents', 'runs'])", "without the brackets"),
        ("table[1][1]", "table[n, k]"),
        # our own names, misplaced
        ("pb.identify_map", "pb.statistics.identify_map"),
        ("pb.TreeLikeTableaux", "pb.ferrers.TreeLikeTableaux"),
        ("pb.distribution('runs', family)", "distribution(family, 'runs')"),
        ("pb.check_property(family, bool)", "order of the arguments"),
    ],
)
def test_a_near_miss_names_the_right_call(guess, advice):
    with pytest.raises((AttributeError, TypeError, pb.PBObjectsError)) as caught:
        eval(guess, dict(NAMES))
    assert advice in str(caught.value)


def test_guesses_that_work():
    assert pb.poly_bernoulli(3, 2, kind="C") == len(pb.LeDiagrams(3, 2, kind="C")) == 31
    assert CALLAN.list() == list(CALLAN)
    assert MATRICES[3][1][0] == MATRICES[3][1, 0]
    assert sympy.Matrix(pb.LeDiagram([[1, 0], [1, 1]])).det() == 1


def test_all_advice_runs_and_hides_no_real_attribute():
    cases = [
        (CALLAN, CALLAN, near_misses.OF_FAMILY),
        (NAMES["d"], CALLAN, near_misses.OF_DISTRIBUTION),
    ]
    for family in CALLAN, MATRICES, pb.AlternativeTableaux(2, 2), pb.AcyclicOrientations(2, 2):
        cases.append((family[3], family, near_misses.OF_FORM[family.element.form]))
    given = {
        "test": bool,
        "f": str,
        "statistic": "runs",
        "letter": 1,
        "i": 0,
        "pattern": [1],
        "q": 2,
    }
    for holder, family, table in cases:
        for guess, code in table.items():
            assert not hasattr(holder, guess)
            for each in code.split(" or "):
                eval(each, NAMES | given | {"family": family, "x": family[3], "y": family[3]})


def test_other_errors_stay_as_they_were():
    with pytest.raises(AttributeError, match="'CallanPermutation' object has no attribute 'zz'"):
        _ = CALLAN[0].zz
    with pytest.raises(AttributeError, match="different diagrams"):
        _ = pb.ferrers.LeDiagrams.of_length(3).shape
    with pytest.raises(TypeError, match="len"):
        pb.Bijection(CALLAN, CALLAN, lambda x: len(1), bool)(CALLAN[0])
    assert (MATRICES[3] @ np.eye(2)).tolist() == MATRICES[3].tolist()
