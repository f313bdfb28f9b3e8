"""Every character of an input is accounted for: it is read rightly, refused, or warned of."""

import csv
import gzip
import io
import re
import warnings
from fractions import Fraction
from itertools import product

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import sympy
from examples import one_of_each
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

import pbobjects as pb

SQUARE = [[1, 1], [1, 0]]
FRAMES = [SQUARE, [[1, 1], [1, 1]], [[0, 1, 1]], [[1, 0], [1, 1], [0, 0]], [[1], [0]]]


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("[1 1\n 1 0]", SQUARE),
        ("[1, 1\n 1, 0]", SQUARE),
        ("[1 1; 1 0];", SQUARE),
        ("A = [1 1;\n     1 0];  # mine", SQUARE),
        ("A =\n\n   1   1\n   1   0\n", SQUARE),
        ("matrix(ZZ, [[1,1],[1,0]])", SQUARE),
        ("M = matrix(GF(2), [[1,1],\n  [1,0]])", SQUARE),
        ("np.array([[1,1],[1,0]], dtype=np.int8)", SQUARE),
        (r"\begin{pmatrix}1&1\\1&0\end{pmatrix}", SQUARE),
        ("\\[\nM = \\begin{bmatrix}\n 1 & 1 \\\\\n 1 & 0 \\\\\n\\end{bmatrix}\n\\]", SQUARE),
        ("\\left(\\begin{array}{rr}\n1 & 1 \\\\\n1 & 0\n\\end{array}\\right)", SQUARE),
        (sympy.latex(sympy.Matrix(SQUARE)), SQUARE),
        ("     [,1] [,2]\n[1,]    1    1\n[2,]    1    0", SQUARE),
        ('"a" "b"\n"1" 1 1\n"2" 1 0', SQUARE),
        ("1 1\u20281 0", SQUARE),
        ("Matrix 1\n1,1\n1,0", SQUARE),
        ("n = 2\n1,1\n1,0", SQUARE),
        ("column 0,column 1\n1,1\n1,0", SQUARE),
        ("M = 11/10", SQUARE),
        ("M = 110\n    100", [[1, 1, 0], [1, 0, 0]]),
        ("110 # top\n100", [[1, 1, 0], [1, 0, 0]]),
        ("M=1,1,0", [[1, 1, 0]]),
        *((str(pd.DataFrame(rows)), rows) for rows in FRAMES),
        *((str(pd.DataFrame(rows).add_prefix("c")), rows) for rows in FRAMES),
        *((pd.DataFrame(rows).to_csv(), rows) for rows in FRAMES),
        (str(pd.DataFrame(SQUARE, index=[1, 0], columns=["a", "b"])), SQUARE),
    ],
)
def test_matrices(text, rows):
    assert pb.parse(text, "lonesum").tolist() == rows


@pytest.mark.parametrize(
    ("text", "family", "expected"),
    [
        ("{3, 1, 4, 2}", "permutation", "3 1 4 2"),
        ("[[1, 2], [2, 1]]", "permutation", "1 2|2 1"),
        ("[(1, 2), (2, 1)]", "permutation", "1 2|2 1"),
        (r"\overline{2}\underline{1}", None, "2 1"),
        (r"$2\,1$", None, "2 1"),
        (r"\begin{pmatrix}1&2&3\\3&1&2\end{pmatrix}", "permutation", "3 1 2"),
        ("w = [3, 1, 2];", None, "3 1 2"),
        ("2, (4, 1∗ ), 5, 3", None, "2,(4,1*),5,3"),
        ("$2,(4,1^*),5,3$", None, "2,(4,1*),5,3"),
        ("1\t2\t{}", "orientation", "1->2"),
        ("[(1, 2, None)]", "orientation", "1->2"),
        ("{1 -> 3, 3 -> 2}", None, "1->3 3->2"),
        ("destination,source\n2,1", "orientation", "1->2"),
        ("to_node\tfrom_node\n2\t1", "orientation", "1->2"),
        ("[\n[1 1]  [1 0]\n[1 0], [0 0]\n]", "lonesum", "11/10|10/00"),
        ("[\n       [1]\n[1 1]  [0]\n[1 0], [0],\n\n[0 0]\n]", "lonesum", "11/10|1/0/0|00/"),
        ("[\n[1 1]\n[1 0],\n\n[1 0]\n[0 0]\n]", "lonesum", "11/10|10/00"),
        ("[\n[1, 1],\n[1, 0]\n]", "lonesum", "11/10"),
    ],
)
def test_other_forms(text, family, expected):
    assert "|".join(map(str, pb.read(io.StringIO(text), family))) == expected


@pytest.mark.parametrize(
    ("text", "family", "cause"),
    [
        ("matrix([1,1,1,0], ncols=2)", "lonesum", "no code is run"),
        ("matrix(2, 2, [1,1,1,0])", "lonesum", "no code is run"),
        ("matrix([[1,1],[0,0]]).transpose()", None, "no code is run"),
        ("array([[1,1],[0,0]]) * array([[1,0],[0,0]])", "lonesum", "line|entry|list|bracket"),
        ("array([2, 1, 3]).argsort()", "permutation", "no code is run"),
        ("[[1,,0],[1,,0]]", "lonesum", "missing"),
        ("1,,0/1,,0", "lonesum", "missing"),
        ("rows: 110\n100", "lonesum", "line 1"),
        (",Unnamed: 0,0,1,2\n0,0,0,1,1\n1", "lonesum", "line 3 ends before"),
        ("0;Unnamed: 0\n1", None, "line 2 ends before"),
        ("110 (top)\n100", "lonesum", "line 1"),
        ("[1 1] top\n1 0", "lonesum", "line 1|entry"),
        ("{3, 1, 2}", None, "name the family"),
        (r"\underline{2}\overline{1}", None, "underlined"),
        (r"\begin{pmatrix}1&1\\0&0\end{pmatrix}^T", "lonesum", r"not '\^T'"),
        (".L U.", "tableau", "several rows"),
        ("1 2 {'weight': 3}", "orientation", "expected an arc"),
        ('{"format": 1, "family": "le", "data": [[1]], "data": [[0]]}', None, "twice"),
        ("digraph G {\n1 -> 2;\n}", None, "DOT"),
        ("\n".join(nx.generate_graphml(nx.DiGraph([(1, 2)]))), "orientation", "GraphML"),
        (gzip.compress(b"11/10", mtime=0), None, "gzip"),
        (b"\x93NUMPY\x01\x00", None, "npy"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_refusals(text, family, cause):
    with pytest.raises(pb.PBObjectsError, match=cause):
        pb.parse(text, family)


@pytest.mark.parametrize(
    ("text", "family", "expected", "assumption"),
    [
        ("1 1\n1 0\n\n1 0\n0 0", "lonesum", "11/10/10/00", "one matrix"),
        ("[1 1]\n[1 0]\n\n[1 0]\n[0 0]", "lonesum", "11/10/10/00", "one matrix"),
        ("1 2 3\n3 1 2", None, "1 2 3|3 1 2", "two-line"),
        ("0,1\n1,1\n0,1", "lonesum", "01/11/01", "header"),
        ("[1, 1,\n 1, 0]", "lonesum", "1110/", "single row"),
        ("l,O\n1,0", "lonesum", "10/", "damaged row"),
        ("a,b\n2,1", "orientation", "2->1", "first column is taken for the tails"),
    ],
)
def test_a_released_reading_is_kept_with_a_warning(cli, text, family, expected, assumption):
    with pytest.warns(UserWarning, match=assumption) as caught:
        assert "|".join(map(str, pb.read(io.StringIO(text), family))) == expected
    assert caught[0].filename == __file__
    if family:
        run = cli("convert", family, family, stdin=text)
        assert (run.status, run.out) == (0, expected + "\n")
        assert run.err.startswith("pbobjects: warning: ")


def test_the_shape_settles_a_doubt():
    assert pb.parse("0,1\n1,1\n\n0,1", "lonesum", (3, 2)).tolist() == [[0, 1], [1, 1], [0, 1]]


VALID = [
    *product(
        [
            *("110/100", "110\n100", "1,1,0\n1,0,0", "1 1 0\n1 0 0", "1,1,0", "1 1 0", "1\n1\n0"),
            *("[[1, 1], [1, 0]]", "[1 1]\n[1 0]", "[1 1; 1 0]", "array([[1, 1], [0, 0]])"),
            *("a,b\n1,1\n1,0", ",a,b\n0,1,1\n1,1,1", "   a  b\n0  1  1\n1  1  1", "11\n10\n00"),
        ],
        ["lonesum", None],
    ),
    *product(["3 1 2", "[3, 1, 2]", "312", "3\n1\n2", "array([3, 1, 2])"], ["permutation"]),
    *product(["1->2 1->3", "1 2\n1 3", "[(1, 2), (3, 1)]", "to,from\n1,2\n1,3"], ["orientation"]),
    *product(["2,(1,4),5,3", "g1 b1", "LonesumMatrix([[1, 0]])", ".L/U."], [None]),
]
# Digits and arrows are left out, since they can make more of the object itself.
JUNK = [*"xyT=:-+*^'\"?!%&|_@<()[]{}#,; \t\n", "M", "note", ".T", "()", "not ", " = ", "\\", "$"]
JUNK += ["transpose", "[::-1]", "//", "é"]
junk = st.lists(st.sampled_from(JUNK), max_size=4).map("".join)


@settings(max_examples=3000)
@given(st.sampled_from(VALID), junk, junk)
def test_text_before_or_after_never_changes_the_value_silently(valid, before, after):
    text, family = valid
    if "#" in before.rpartition("\n")[2]:  # that makes a comment of the first line
        before += "\n"
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            value = pb.parse(before + text + after, family)
        except pb.PBObjectsError:
            return
    assert caught or value == pb.parse(text, family)


@pytest.mark.parametrize(
    ("write", "read"),
    [
        (nx.write_graphml, nx.read_graphml),
        (nx.write_gml, nx.read_gml),
        (nx.write_edgelist, lambda path: nx.read_edgelist(path, create_using=nx.DiGraph)),
    ],
)
def test_an_orientation_survives_a_graph_file(tmp_path, write, read):
    for x in pb.AcyclicOrientations(11, 7).sample(3, seed=1):
        write(x.to_networkx(), tmp_path / "graph")
        assert pb.AcyclicOrientation.from_networkx(read(tmp_path / "graph")) == x


def test_other_labels_keep_their_order_with_a_warning():
    with pytest.warns(UserWarning, match="alphabetical"):
        x = pb.AcyclicOrientation.from_networkx(nx.DiGraph([("a", "b2"), ("b10", "a")]))
    assert x.tolist() == [[1, 3], [2, 1]]


@pytest.mark.parametrize(
    "table", [pd.DataFrame, sparse.csr_array, sparse.dok_matrix, sympy.Matrix, np.array]
)
def test_tables_of_other_libraries_give_their_values(table):
    assert table(SQUARE) in pb.LonesumMatrices(2, 2)
    assert table([[1, 0], [0, 1]]) not in pb.LonesumMatrices(2, 2)
    assert pb.LeDiagram(table([[1, 0, 1]])).tolist() == [[1, 0, 1]]
    assert pb.Permutation(table([[2, 1]])) == pb.Permutation(table([[2], [1]])) == pb.parse("21")
    assert table([[1, 2], [3, 4]]) not in pb.CallanPermutations(4, 0)
    assert pb.distribution(table([[2, 1], [2, 3]]), sum) == {3: 1, 5: 1}


def test_a_data_frames_labels_are_no_data():
    assert pb.Permutation(pd.DataFrame([[2, 1]], columns=[1, 2])).tolist() == [2, 1]
    arcs = pd.DataFrame([[2, 1]], columns=["target", "source"])
    assert pb.AcyclicOrientation(arcs).tolist() == [[1, 2]]


@pytest.mark.parametrize(
    ("text", "family", "expected"),
    [
        ("2×2 Matrix{Int64}:\n 1  1\n 1  0", "lonesum", "11/10"),
        (f"{pd.DataFrame(SQUARE)}\n\n[2 rows x 2 columns]", "lonesum", "11/10"),
        ('"V1" "V2"\n"1" 1 0', "lonesum", "10/"),
        ('"x"\n"1" 0', "lonesum", "0/"),
        ('a,b\n"1",1\n"1",0', "lonesum", "11/10"),
        ("1 1\n1 0\n# 10 more rows to do", "lonesum", "11/10"),
        (",source,target\n0,1,2", None, "1->2"),
        ("V1 V2\n1 1 0", "lonesum", "10/"),
        ("１ １\n1 0", "lonesum", "11/10"),
        ("١,١\n1,0", "lonesum", "11/10"),
        ("２１", None, "2 1"),
        (str(list(np.array([3, 1, 2]))), None, "3 1 2"),
        (str([list(row) for row in np.array(SQUARE, bool)]), None, "11/10"),
        (sympy.pretty(sympy.Matrix(SQUARE), use_unicode=True), None, "11/10"),
        (sympy.pretty(sympy.Matrix([[1], [0]]), use_unicode=False), "lonesum", "1/0"),
        ("[1] 3 1 4 2", None, "3 1 4 2"),
        (" [1] 3 1 4\n [4] 2", "permutation", "3 1 4 2"),
        (",source,target\n0,1,2\n1,3,1", "orientation", "1->2 3->1"),
        (str(pd.DataFrame([[2, 1]], columns=["target", "source"])), "orientation", "1->2"),
    ],
)
def test_what_other_programs_print(text, family, expected):
    assert str(pb.parse(text, family)) == expected


@pytest.mark.parametrize(
    ("text", "family", "cause"),
    [
        ("3×3 Matrix{Int64}:\n 1  1  1\n 1  0  0", "lonesum", "states a size.*2 × 3"),
        ("1 1\n1 0\n[2 rows x 3 columns]", None, "states a size"),
        ("size 3 by 2\n1,1\n1,1", "le", "states a size"),
        ("a b\n1 1\n1 0\n# ℹ 9 more rows", "lonesum", "left out"),
        ("1 2\n1 3\n# with 2 more rows", "orientation", "left out"),
        ("[1] 3 1\n[4] 2", "permutation", "position 4"),
        (str(pd.DataFrame(np.ones((70, 70), int))), "lonesum", "left out"),
        ("① ①\n1 0", "lonesum", "①"),
        (r"\begin{ytableau} 1 & 0 \\ 1 \end{ytableau}", "ferrers-le", "ytableau. is not read"),
        (r"\begin{ytableau} 1 & 0 \\ 1 \end{ytableau}", None, "ytableau. is not read"),
        ("[3,1,4,2] => 3", None, "'=>' follows"),
        ("%%MatrixMarket matrix coordinate pattern general\n%\n2 2 1\n1 1", None, "MatrixMarket"),
        (str(pb.table(pb.LonesumMatrices(2, 2), "zero_rows")), "lonesum", "is a matrix"),
    ],
)
def test_a_refusal_names_what_it_met(text, family, cause):
    with pytest.raises(pb.PBObjectsError, match=cause):
        pb.parse(text, family)


@pytest.mark.parametrize(
    ("text", "family", "cause"),
    [
        ("# A tibble: 12 × 2\n1 1\n1 0", "lonesum", "states a size"),
        ("[(1, 3, 4, 2)]", "permutation", "cycle"),
        ("10/1/", "ferrers-le", "last /"),
    ],
)
def test_a_doubt_is_named(text, family, cause):
    with pytest.warns(UserWarning, match=cause):
        pb.parse(text, family)


@pytest.mark.filterwarnings("ignore:.*the header that pandas writes")
@pytest.mark.parametrize("delimiter", ",;\t")
def test_the_empty_lines_of_a_diagram_count(delimiter):
    for rows, columns in ([2, 1, 0], 2), ([2, 0, 0], 4), ([1, 1], 3), ([0, 0], 2):
        family = pb.ferrers.LeDiagrams(rows, columns)
        for x in family:
            cells = [[*map(str, row), *[""] * (columns - len(row))] for row in x.tolist()]
            text = "\n".join(map(delimiter.join, cells)) + "\n"
            assert pb.parse(text, "ferrers-le") == pb.parse(text, family) == x
            assert pb.parse(x._latex_(), family) == x
            assert x._latex_().count("\\\\") == len(rows) - 1
    assert pb.parse("1 0\n1", pb.ferrers.LeDiagrams([2, 1, 0])).diagram == [2, 1, 0]


def test_csv_stays_text_in_a_spreadsheet():
    for family in [*one_of_each(1, 1), *one_of_each(2, 2), pb.ferrers.LeDiagrams([2, 1, 0])]:
        cells = [row[0] for row in csv.reader(io.StringIO(pb.table(family).csv()))][1:]
        assert [pb.parse(cell, family) for cell in cells] == list(family)
        assert not any(re.fullmatch(r"[0-9]+[-/:][-/:0-9]*|\([0-9,]+\)", cell) for cell in cells)
    assert pb.table([Fraction(9, 2), "1-2", 7]).csv().split() == ["element", "'9/2", "'1-2", "7"]


@pytest.mark.parametrize(
    "family",
    [pb.LonesumMatrices(1, 2), pb.LeDiagrams(2, 2), pb.CallanPermutations(2, 1), pb.Parades(1, 2)],
    ids=repr,
)
def test_the_column_of_a_table_is_read_back(family):
    text = pb.table(family).csv()
    for column in text, text.partition("\n")[2]:
        assert pb.read(io.StringIO(column), family) == list(family)
