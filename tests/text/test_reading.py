import io
from contextlib import suppress

import networkx as nx
import numpy as np
import pytest
import sympy
from examples import SHAPED, one_of_each
from hypothesis import given, settings
from hypothesis import strategies as st

import pbobjects as pb

ROWS = [[1, 1, 0], [1, 0, 0], [1, 1, 1], [0, 0, 0]]
MATRIX = pb.LonesumMatrix(ROWS)
CSV = "1,1,0\n1,0,0\n1,1,1\n0,0,0\n"
ARCS = [(1, 3), (1, 4), (3, 2), (2, 4)]


def labelled(labels, corner=None, header="a,b,c"):
    lines = [f"{label},{line}" for label, line in zip(labels, CSV.split(), strict=True)]
    return "\n".join([f"{corner},{header}"] * (corner is not None) + lines)


def saved(array):
    file = io.StringIO()
    np.savetxt(file, array)
    return file.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        "3 1 4 2",
        "3,1,4,2",
        "[3, 1, 4, 2]",
        "3142",
        saved([3, 1, 4, 2]).replace("\n", " "),
        '[\n {\n  "format": 1, "family": "permutation", "data": [3, 1, 4, 2]\n }\n]',
        " 3;1;4;2;;\r\n",
        "[3 1\n 4 2]",
        "3\n1\n4\n2",
        '"3","1","4","2"',
        "array([3, 1, 4, 2])",
        "3.0\t1.0\t4.0\t2.0",
    ],
)
def test_words(text):
    assert pb.parse(text) == pb.Permutation([3, 1, 4, 2])
    assert pb.parse(text, "callan", (2, 2)) == pb.CallanPermutation([3, 1, 4, 2], (2, 2))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1(23)4", pb.Configuration([1, (2, 3), 4])),
        ("1 (3 2) 4", pb.Configuration([1, (2, 3), 4])),
        ("[1, [2, 3], 4]", pb.Configuration([1, (2, 3), 4])),
        ("(12)3", pb.Configuration([(1, 2), 3])),
        ("(7,3,1,5,(2,4),6,8)", pb.Configuration([7, 3, 1, 5, (2, 4), 6, 8])),
        ("2,(4,1*),5,3", pb.MarkedConfiguration([2, (4, 1), 5, 3])),
        ("2,(1*,4),5,3", pb.MarkedConfiguration([2, (4, 1), 5, 3])),
        ("2(1*4)53", pb.MarkedConfiguration([2, (4, 1), 5, 3])),
        ("(1,2*)", pb.MarkedConfiguration([(1, 2)])),
        ("g2b1b2g1", pb.Parade(["g2", "b1", "b2", "g1"], (2, 2))),
        ("·←\n↑·".replace("·", "."), pb.AlternativeTableau([".L", "U."])),
    ],
)
def test_forms_that_show_their_family(text, expected):
    assert pb.parse(text) == pb.parse(text, type(expected)) == expected


@pytest.mark.parametrize(
    "text",
    [
        "110/100/111/000",
        "1 1 0 / 1 0 0 / 1 1 1 / 0 0 0",
        "110\n100\n111\n000",
        str(ROWS),
        str(ROWS).replace("[", "{").replace("]", "}"),
        "[1 1 0; 1 0 0; 1 1 1; 0 0 0]",
        "[1 1 0]\n[1 0 0]\n[1 1 1]\n[0 0 0]",
        *(show(np.array(ROWS, kind)) for show in (str, repr) for kind in (int, float, bool, "u1")),
        saved(ROWS),
        repr(sympy.Matrix(ROWS)),
        *(CSV.replace(",", mark) for mark in (",", ";", "\t", " ", ", ", ",\t")),
        *(CSV.replace("\n", end) for end in ("\r\n", "\r", "\n\n", "\n,,\n", ",,\n")),
        *(CSV.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        f"Größe 4 × 3\n{CSV}".encode("cp1252"),
        CSV.replace("1", "1.0").replace(",0", ",0.00"),
        CSV.replace(",", ";").replace("1", "1,0"),
        CSV.replace("1", "TRUE").replace("0", "FALSE"),
        CSV.replace("1", '"1"'),
        "sep=;\n" + CSV.replace(",", ";"),
        f"My matrix,,\n,,\nc1,c2,c3\n{CSV}",
        f"1,2,3\n{CSV}",
        f"# a comment\n{CSV}",
        f"```csv\n{CSV}```",
        "".join(f",{line}\n" for line in CSV.split()),
        labelled("wxyz"),
        labelled("1234"),
        labelled("wxyz", "name"),
        labelled("0123", "", "0,1,2"),
        labelled("1234", "row", "1,2,3"),
        labelled("1234", "", "5,6,7"),
        "a,b,c\n" + labelled("wxyz"),
    ],
)
def test_matrices(text):
    assert pb.parse(text, "lonesum") == pb.parse(text) == MATRIX


@pytest.mark.parametrize(
    ("text", "shape"), [("0,1\n1,1\n0,1", (2, 2)), ("0,1,1\n1,1,1", (2, 2)), ("1\n0\n1", (2, 1))]
)
def test_a_wrong_shape_never_turns_entries_into_numbering(text, shape):
    with pytest.raises(pb.PBObjectsError, match="the rows have shape"):
        pb.parse(text, "lonesum", shape)


def test_numbering_that_looks_like_entries():
    assert pb.parse(",0,1\n0,1,1\n1,1,0").tolist() == [[1, 1], [1, 0]]
    assert pb.parse("id,a,b\n0,1,1\n1,1,0").tolist() == [[1, 1], [1, 0]]
    assert pb.parse("Row order\n1 1\n1 0").tolist() == [[1, 1], [1, 0]]
    assert pb.parse("a,b,c\n0,1,1\n1,1,1").tolist() == [[0, 1, 1], [1, 1, 1]]
    assert pb.parse(f"0,1,2\n{CSV}", "lonesum", (4, 3)) == MATRIX


@pytest.mark.parametrize(
    "text",
    [
        "1->3 1->4 3->2 2->4",
        "1 → 3, 1→4, 2 <- 3, 2>4",
        str(ARCS),
        str(set(ARCS)),
        str(np.array(ARCS)),
        repr(nx.DiGraph(ARCS).edges),
        "\n".join(nx.generate_edgelist(nx.DiGraph(ARCS))),
        "source,target\r\n1,3\r\n1,4\r\n3,2\r\n2,4\r\n",
        "1->3 1->4\n3->2\n2->4",
    ],
)
def test_edge_lists(text):
    assert pb.parse(text, "orientation") == pb.AcyclicOrientation(ARCS)


@pytest.mark.parametrize(
    ("text", "family", "cause"),
    [
        ("2 0 1", None, "0-based"),
        ("[1, 0]", "callan", "0-based"),
        ("1 5 2 3 4", "callan", "shape is missing"),
        ("(1,2,3)", None, "cycle"),
        ("(1,2,3)", "callan", "cycle"),
        ("(1 2)(3 4)", None, "cycle"),
        ("Permutation(1, 2)", None, "cycle"),
        ("12345678910", None, "ten letters"),
        ("1,(2,3),45", None, "45 is outside"),
        ("1*,(2,3)", None, "must be in the pair"),
        ("1,(2,3)", pb.MarkedConfiguration, "star"),
        ("1,1\n\n1\n", "lonesum", "line 3 has 1 entries"),
        ("[1 1]\n[1]", "lonesum", "line 2 has 1 entries"),
        ("[[1 1]\n [1]]", "lonesum", "row 2 has 1 entries"),
        ("1,,0\n1,1,0", "lonesum", "line 1: entry 2 is empty"),
        (",1\n1,0", "lonesum", "line 1: entry 1 is empty"),
        ("1,x\n1,1", "lonesum", "line 1: entry 2"),
        ("1x0\n110", "lonesum", "line 1: entry 2"),
        ("NA,NA\n1,1", "lonesum", "line 1"),
        ("#N/A,1\n1,1", "lonesum", "line 1"),
        ("1,2\n1,1", "lonesum", "give the shape"),
        ("1,0;0,0", "lonesum", "unclear"),
        ("a,b,c\n1,1,\n1,0,", "lonesum", "column 3"),
        (str(np.ones((99, 99), int)), "lonesum", "shortened"),
        ("[]", "lonesum", "shape is missing"),
        ("11/10\n10/10", None, "several objects"),
        ("target,other\n1,2", "orientation", "tails"),
        ("tail,head\nNaN,3\n1,2", "orientation", "line 2"),
        ("l 3\n1 2", "orientation", "line 1"),
        ("family  lonesum\nlonesum  1/\n11/10", None, "line 3"),
        ("1.5 2", "permutation", "whole number"),
        ("1-2", "orientation", "expected an arc"),
        ("a->b", "orientation", "from_networkx"),
        ("", None, "no object"),
        ("[" * 10**6, None, "too deep"),
        ('{"data":' + "[" * 10**5, None, "too deep"),
        ("1 " + "9" * 10**5, None, "18 digits"),
        ("1->999999999999", None, "limit"),
        ("1->49999999", None, "but there are 1 arcs"),
        ("LeDiagram([], shape=(0, 999999999999))", None, "limit"),
        (b"PK\x03\x04", None, "CSV"),
        ('{"format": 2, "family": "callan", "data": []}', None, "newer"),
        ('{"format": 1, "family": "lonesum", "data": [[1]]}', "le", "expected a LeDiagram"),
        ("__import__('os').getcwd()", "callan", "cycle"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_what_is_unclear_gets_a_message(text, family, cause):
    with pytest.raises(pb.PBObjectsError, match=cause):
        pb.parse(text, family)


FAMILIES = [
    *one_of_each(1, 1),
    *one_of_each(2, 2),
    *(family(n, k) for family in SHAPED for n, k in [(0, 0), (0, 2), (2, 0), (1, 3), (3, 1)]),
]


@pytest.mark.filterwarnings("ignore:the two lines")
@pytest.mark.parametrize("family", FAMILIES, ids=repr)
def test_all_that_is_printed_is_read_back(family):
    for show in str, repr, pb.to_json, lambda x: repr(x.tolist()):
        assert pb.read(io.StringIO("\n".join(map(show, family))), family) == list(family)
    for x in family:
        assert pb.parse(repr(x)) == pb.parse(pb.to_json(x)) == x


def test_long_forms_are_read_back():
    for x in (family.random_element(seed=1) for family in one_of_each(12, 11)):
        assert pb.parse(str(x), type(x), getattr(x, "shape", None)) == x


PIECES = [
    *"0112349 ,;\t\n/*()[]{}\"'.LU-<>#:",
    "->",
    "g1",
    "b1",
    "TRUE",
    "1.0",
    "sep=;",
    "family  ",
]
PIECES += ["array(", "Configuration(", "shape=(1, 1)", '{"format": 1, "family": "le", "data": ']
NAMES = [None, "unmarked", "permutation", *pb.catalogue.graph()]


@pytest.mark.filterwarnings("ignore::UserWarning")
@settings(max_examples=400)
@given(st.text() | st.binary() | st.lists(st.sampled_from(PIECES)).map("".join))
def test_any_text_gives_a_value_or_our_own_error(text):
    for name in NAMES:
        for shape in None, (1, 1):
            with suppress(pb.PBObjectsError):
                x = pb.parse(text, name, shape)
                assert pb.parse(repr(x)) == x


@pytest.mark.parametrize("form", [" {}  {} {} {} ", "{},{},{},{}", "[{}, {}, {}, {}]", "{}{}{}{}"])
def test_many_plain_words_are_read_as_single_ones_are(form):
    family = pb.CallanPermutations(2, 2)
    text = "# a title\n" + "".join(form.format(*x) + "\n" for x in family)
    assert pb.read(io.StringIO(text), family) == list(family)
    assert [x.tolist() for x in pb.read(io.StringIO(text))] == [x.tolist() for x in family]
    with pytest.raises(pb.PBObjectsError, match=r"line 16: not a Callan .* 2 stands before 1"):
        pb.read(io.StringIO(text + form.format(2, 1, 3, 4)), family)
    with pytest.raises(pb.PBObjectsError, match="the shape is missing"):
        pb.read(io.StringIO(text), "callan")


@pytest.mark.parametrize(
    ("text", "family", "message"),
    [
        ("1 2 4 3\n# next\n3 1 4 2\n", pb.CallanPermutations(2, 2, "C"), "object 2: not of kind C"),
        ("1 2 3\n2 1 3\n1 2\n", pb.Permutations(3), "object 3: expected 3 letters"),
        ("10/00\n11/00\n", pb.LonesumMatrices(2, 2).where(ones=1), "object 2: .* does not meet"),
        ("11/00\n", pb.LonesumMatrices(2, 2).where(ones=1), "LonesumMatrix.* does not meet"),
    ],
)
def test_an_object_outside_the_family_is_named_by_its_number(text, family, message):
    with pytest.raises(pb.PBObjectsError, match=f"^{message}"):
        pb.read(io.StringIO(text), family)
