"""Tables as our own command, pandas, R and spreadsheets save them."""

import csv
import io

import pandas as pd
import pytest
from examples import one_of_each

import pbobjects as pb

WORDS = [[1, 2, 3], [3, 1, 2], [2, 3, 1]]


def read(text, family=None):
    return pb.read(io.StringIO(text), family)


def written(rows, **options):
    file = io.StringIO()
    csv.writer(file, **options).writerows(rows)
    return file.getvalue()


def saved_again(text):
    rows = list(csv.reader(io.StringIO(text)))
    yield text
    yield written(rows, quoting=csv.QUOTE_ALL)
    yield written(rows, delimiter="\t")
    yield "sep=;\n" + written(rows, delimiter=";")
    yield written([*row, ""] for row in rows)
    yield written(([*row, ""] for row in rows), quoting=csv.QUOTE_ALL)
    yield "Table 1: all of shape (2, 2)\n\n" + text
    yield written([["My results", *[""] * (len(rows[0]) - 1)], *rows])


def saved_by_pandas_and_r(frame):
    yield frame.to_csv()
    yield frame.to_csv(index_label="id")
    yield pd.read_csv(io.StringIO(frame.to_csv())).to_csv()
    as_in_r = frame.set_axis([str(i + 1) for i in range(len(frame))]).add_prefix("V", axis=1)
    yield as_in_r.to_csv(quoting=csv.QUOTE_NONNUMERIC)
    yield as_in_r.to_csv(quoting=csv.QUOTE_NONNUMERIC, index=False)


@pytest.mark.filterwarnings("ignore:the two lines")
@pytest.mark.parametrize("family", [*one_of_each(2, 2), pb.ferrers.LeDiagrams([2, 1, 0])], ids=repr)
@pytest.mark.parametrize("columns", [(), (lambda _: 1,)], ids=["alone", "with a statistic"])
def test_our_own_table_is_read_back(family, columns):
    table = pb.table(family, *columns)
    for text in [*saved_again(table.csv()), table.to_pandas().to_csv()]:
        assert read(text, family) == list(family), text


def test_the_family_chooses_the_column():
    family = pb.CallanPermutations(2, 2)
    text = pb.table(family, "runs", "le", pb.LonesumMatrix, "orientation").csv()
    assert read(text, family) == list(family)
    for element in pb.LeDiagram, pb.LonesumMatrix, pb.AcyclicOrientation:
        assert read(text, element) == [x.to(element) for x in family]


@pytest.mark.parametrize(
    ("frame", "family", "expected"),
    [
        (pd.DataFrame(WORDS), None, WORDS),
        (pd.DataFrame({0: WORDS}), None, WORDS),
        (pd.DataFrame({0: ["1 2 3", "3 1 2", "2 3 1"], 1: [0, 1, 1]}), None, WORDS),
        (pd.DataFrame({0: [123, 312, 231]}), None, WORDS),
        (pd.DataFrame([3, 1, 2]), None, [[3, 1, 2]]),
        (pd.DataFrame([[0, 1, 1, 2]]), pb.ScoreVectors(2, 2), [[0, 1, 1, 2]]),
        (pd.DataFrame([0, 1, 1, 2]), pb.ScoreVectors(2, 2), [[0, 1, 1, 2]]),
        (pd.DataFrame([[1, 1], [1, 0]]), None, [[[1, 1], [1, 0]]]),
    ],
)
def test_a_data_frame(frame, family, expected):
    for saved in saved_by_pandas_and_r(frame):
        assert [x.tolist() for x in read(saved, family)] == expected, saved


@pytest.mark.parametrize(
    ("text", "family", "expected"),
    [
        ("0,1,2\n2,1,3\n3,1,2", None, "2 1 3|3 1 2"),
        ("0,1 3 2\n1,2 1 3", None, "1 3 2|2 1 3"),
        (", 0, 1, 2\n0, 3, 1, 2", None, "3 1 2"),
        ("W,LONESUM\n2 1,0/", "lonesum", "0/"),
        ("sep=;\n3;1;2", None, "3 1 2"),
        ("who,a,b,c\nAnn,3,1,2", None, "3 1 2"),
        ('"V1","V2","V3"\n"1",3,1,2', None, "3 1 2"),
        ('Mine\n"","to","from"\n"1",2,1\n"2",1,3', None, "1->2 3->1"),
        ("0,1,1,2\n1,0,1,2", pb.ScoreVectors(2, 2), "0 1 1 2|1 0 1 2"),
        ("0,1/1,1\n1,1/1,0", "lonesum", "01/11|11/10"),
        ("a,b\n0,1,0", "lonesum", "10/"),
        ("a,b\n0,1,0", pb.LonesumMatrices(1, 3), "010/"),
        ("r,a,b\nx,1,0\ny,1,\nz,,", pb.ferrers.LeDiagrams([2, 1, 0]), "[[1, 0], [1], []]"),
        (",a,b,c\n0,1,0.0,\n1,1,,", pb.ferrers.LeDiagrams([2, 1], 3), "10/1"),
    ],
)
def test_other_tables(text, family, expected):
    assert "|".join(map(str, read(text, family))) == expected


@pytest.mark.parametrize(
    ("text", "family", "cause"),
    [
        ("p1,p2,p3,p4,inversions\n3,4,2,1,5", None, "columns.*'inversions'"),
        ("w,inverse\n2 3 1,3 1 2", None, "columns.*'inverse'"),
        ("a,b,c,inverse\n2,3,1,3 1 2", None, "columns.*'inverse'"),
        (",0\n1,3\n0,1\n2,2", None, "first column.*not in order"),
        ("a,b,c\n,1,2", None, "line 2.*header"),
        ("w,runs\n1 2,1\n,2", None, "line 3.*header"),
        (",w\n0,0 2 1", "permutation", "0-based.*header 'w'"),
        ("0\n3\n1\n2", "permutation", "first line is a header"),
        ("Parade,runs\ng1 b1,1\nb1 g1,0", "lonesum", "header 'Parade'"),
        ("source,target,weight\n1,2,1", "orientation", "header 'source,target,weight'"),
        ("x3\n1\n2", "permutation", "line 1"),
    ],
)
def test_a_refusal_names_the_header_or_the_column(text, family, cause):
    with pytest.raises(pb.PBObjectsError, match=cause):
        read(text, family)


def test_a_short_header_that_may_be_a_title_gets_a_warning():
    with pytest.warns(UserWarning, match="first column is taken for entries"):
        assert str(pb.parse("left,right\n0,1,0")) == "010/"


def test_a_cell_may_be_longer_than_the_csv_module_allows():
    matrix, limit = pb.LonesumMatrix([[1] * 250] * 250), csv.field_size_limit()
    assert pb.parse(pb.table([matrix], "ones").csv(), "lonesum") == matrix
    assert csv.field_size_limit() == limit


@pytest.mark.parametrize("corner", ["row", "name", "label", "id"])
def test_a_frame_of_two_columns_with_a_named_index(corner):
    assert pb.parse(f"{corner},0,1\n0,1,1\n1,1,0").tolist() == [[1, 1], [1, 0]]
