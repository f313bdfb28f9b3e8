import json
import subprocess
import sys

import interface
import pytest

import pbobjects as pb

COMMAND = [sys.executable, "-m", "pbobjects"]
SHAPED = list(pb.catalogue.graph())
TOPPLING = [
    ("unmarked", "--sites 4 --p 2", 23),
    ("all-configurations", "--sites 3 --p 2", 12),
    ("toppleable-permutation", "--sites 4 --p 2", 7),
    ("toppleable-permutation", "--sites 4 --p 2 --r 2", 10),
    ("resultant", "--sites 3 --p 2", 4),
    ("fiber", "--result 1243 --p 2", 2),
    ("fiber", "--result 213456 --p 2 --r 2", 14),
]


def test_show(cli):
    lines = [" ".join(line.split()) for line in cli("show", "2,(1,4),5,3").out.splitlines()]
    assert {
        "pass 1 1 _ (2,4) 3 _ 5",
        "result 1 2 3 4 5",
        "configuration 2,(4,1*),5,3",
        "vesztergombi 3 1 5 2 4",
        "callan 1 5 2 3 4",
        "lonesum 11/10/10",
        "orientation 1->4 1->5 2->4 3->4 5->2 5->3",
        f"rank {pb.CallanPermutations(3, 2).rank([1, 5, 2, 3, 4])} of 46",
    } <= set(lines)
    stuck = cli("show", "7,3,1,5,(2,4),6,8")
    assert "1 2 3 7 4 5 6 8" in stuck.out
    assert "chip 7" in stuck.out


def test_the_papers_example(cli):
    run = cli(
        "convert", "callan", "vesztergombi", "5 7 12 11 1 4 8 14 3 6 9 15 13 10 2", "--shape", 9, 6
    )
    assert run == (0, "1 6 4 8 7 10 12 11 13 3 2 9 5 14 15\n", "")


def test_json(cli):
    line = cli("convert", "lonesum", "callan", "11/10/10", "--json").out
    assert line == '{"format": 1, "family": "callan", "shape": [3, 2], "data": [1, 5, 2, 3, 4]}\n'
    assert json.loads(cli("count", "callan", 4, 4, "--json").out)["count"] == 6902
    assert len(pb.parse(cli("topple", "1(23)4", "--json").out)) == 4
    assert len(cli("show", "11/10", "--json").out.splitlines()) == 5


@pytest.mark.parametrize("name", SHAPED)
def test_every_command_reaches_every_family_and_reads_what_another_prints(cli, name):
    family = pb.catalogue.family(name)
    shape = [2 - side for side in family.offset]
    kind = family.kinds[0]
    expected = "".join(f"{x}\n" for x in pb.LonesumMatrices(2, 2, kind))
    assert cli("count", name, *shape).out == f"{expected.count('/')}\n"
    text, records = (cli("list", name, *shape, *flag).out for flag in ([], ["--json"]))
    shown = cli("show", name, "--shape", *shape, stdin=text).out
    for printed in text, records, shown:
        assert cli("convert", name, "lonesum", "--shape", *shape, stdin=printed).out == expected
    assert cli("convert", "lonesum", name, stdin=expected).out == text
    assert cli("convert", "lonesum", "lonesum", stdin=shown).out == expected
    sorted_order = "1 2 3 4 5\n" if name == "unique-sink" else "1 2 3 4\n"
    assert cli("topple", stdin=records).out == sorted_order * expected.count("/")
    sample = cli("random", name, *shape, "--seed", 1, "--count", 5).out
    assert sample == "".join(f"{x}\n" for x in family._from_key((2, 2), kind).sample(5, seed=1))
    one = records.splitlines()[-1]
    assert cli("draw", stdin=one).out == pb.draw(pb.parse(one)).text() + "\n"


@pytest.mark.parametrize(("name", "options", "size"), TOPPLING)
def test_toppling_families(cli, name, options, size):
    flags = options.split()
    assert cli("count", name, *flags).out == f"{size}\n"
    listed = cli("list", name, *flags).out
    assert len(set(listed.splitlines())) == size
    assert cli("random", name, *flags, "--seed", 3).out in listed
    shown = cli("show", name, *flags[2:], stdin=listed)
    assert shown.out.count("family  ") == size
    assert cli("show", name, *flags[2:], stdin=shown.out) == shown
    if name not in ("resultant", "all-configurations"):
        images = cli("convert", name, "callan", *flags[2:], "--json", stdin=listed).out
        assert len(set(images.splitlines())) == size * (2 if "(" in listed else 1)
        back = cli("convert", "callan", name, *(flags if name == "fiber" else []), stdin=images)
        assert list(dict.fromkeys(back.out.splitlines())) == listed.splitlines()


@pytest.mark.parametrize("kind", "CD")
def test_kinds_travel_in_records(cli, kind):
    records = cli("list", "callan", 3, 2, "--kind", kind, "--json").out
    expected = cli("list", "vesztergombi", 3, 2, "--kind", kind).out
    assert cli("convert", "callan", "vesztergombi", stdin=records).out == expected
    shown = cli("show", stdin=records).out
    assert cli("convert", "vesztergombi", "vesztergombi", stdin=shown).out == expected


def test_topple_and_routes(cli):
    assert cli("topple", "6214357", "--r", 2, "--p", 5).out == "1 2 3 7 4 5 6 8\n"
    traced = cli("topple", "(7,3,1,5,(2,4),6,8)", "--passes", "--seed", 1).out
    assert (traced.count("# pass"), traced.count("# fire")) == (3, 15)
    assert pb.parse(traced).tolist() == [1, 2, 3, 7, 4, 5, 6, 8]
    assert cli("convert", "le", "vesztergombi", "10/11", "--via", "pipe_dream").out == "1 2 4 3\n"
    assert cli("convert", "configuration", "callan", "2,(1,4),5,3").out == "1 5 2 3 4\n4 2 3 5 1\n"
    assert cli("list", "callan", 2, 2, "--start", 12, "--limit", 5).out == "3 2 4 1\n4 2 3 1\n"


def test_a_spreadsheets_file(cli, tmp_path):
    path = tmp_path / "matrix.csv"
    path.write_bytes("Matrix;\r\n1;1\r\n1;0\r\n1;0\r\n".encode("utf-16"))
    assert cli("convert", "lonesum", "callan", "--file", path).out == "1 5 2 3 4\n"
    assert "--file" in cli("convert", "lonesum", "callan", path).err


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("count calan 2 2", "Did you mean callan"),
        ("count callan 2", "two numbers"),
        ("count permutations 4", "Did you mean permutation"),
        ("count 4 4", "name a family"),
        ("count permutation 3 2", "one number"),
        ("count binary-matrix 2 2 --kind C", "--kind does not apply"),
        ("convert callan permutation 12 --shape 1 1", "no bijection"),
        ("convert binary-matrix lonesum 11/10", "no bijection"),
        ("count callan", "shape is missing"),
        ("count callan 2 2 --p 1", "--p does not apply"),
        ("count callan 2 2 --kind X", "kind"),
        ("count configuration 2 2 --kind C", "--kind does not apply"),
        ("count resultant 3 2", "--sites"),
        ("count callan 1000000000 1000000000", "limit"),
        ("count callan x 2", "Invalid value"),
        ("list callan 2 2 --start 14", "no rank 14"),
        ("show 15234", "name one"),
        ("show callan 15234", "shape is missing"),
        ("show callan 1 5 2", "quotes"),
        ("show 10/01", "submatrix"),
        ("show --file nowhere.csv", "cannot read"),
        ("show", "no object"),
        ("convert configuration callan 4(32)1", "chip 4"),
        ("convert callan lonesum 3124 --shape 2 2 --kind C", "starts with the high"),
        ("convert lonesum resultant 11/10", "topple"),
        ("convert lonesum tableau 10/10", "only objects of kind C"),
        ("convert lonesum callan 11/10 --via nothing", "no map"),
        ("topple 123", "--r and --p"),
        ("draw 11/10 -o picture.gif", "must end in"),
        ("verify nonsense", "no claim"),
        ("verify --up-to 30", "limit"),
    ],
)
def test_bad_input_gets_one_message_and_status_2(cli, arguments, cause):
    run = cli(*arguments.split())
    assert (run.status, run.out) == (2, "")
    assert cause in run.err


def test_a_closed_pipe_ends_quietly():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, "list", "callan", "50", "50"], **pipes) as process:
        assert process.stdout.readline().startswith(b"1 2 3")
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_version(cli):
    assert cli("--version").out == f"pbobjects {pb.__version__}\n"


@pytest.mark.parametrize("command", ["", *interface.commands()])
def test_help_reads_plainly(cli, command):
    run = cli(*command.split(), "-h")
    assert (run.status, run.out.split()[:2]) == (0, ["Usage:", "pbobjects"])
    assert not set(run.out) & set("<{")


@pytest.mark.parametrize("diagram", ["3,2,2", "[3, 2, 2]", "{3, 2, 2}"])
def test_a_diagram_may_stand_in_any_brackets(cli, diagram):
    assert cli("count", "le", "--diagram", diagram).out == "92\n"


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("r,a,b\nx,1,0\ny,1,\nz,,\n", ["2,1,0"], "[[1, 0], [1], []]\n"),
        (",a,b,c\n0,1,0.0,\n1,1,,\n", ["2,1", "--columns", 3], "10/1\n"),
    ],
)
def test_a_labelled_table_on_a_diagram(cli, text, options, expected):
    assert cli("convert", "le", "le", "--diagram", *options, stdin=text).out == expected


def test_all_permutations_and_all_matrices(cli):
    def out(line, stdin=""):
        return cli(*line.split(), stdin=stdin).out

    assert out("count permutation 5 --where fixed_points=0") == "44\n"
    assert json.loads(out("count permutation 4 --json"))["letters"] == 4
    assert out("distribution permutation 4 descents --polynomial") == "1 + 11*q + 11*q^2 + q^3\n"
    assert out("list permutation 2") == "1 2\n2 1\n"
    assert out("count binary-matrix 2 3") == "64\n"
    assert out("distribution binary-matrix 1 2 ones") == "0 1\n1 2\n2 1\n"
    for name, shape, family in [
        ("permutation", "5", pb.Permutations(5)),
        ("binary-matrix", "2 3", pb.BinaryMatrices(2, 3)),
    ]:
        for flag in "", "--json":
            shown = out(f"show {name}", out(f"random {name} {shape} --seed 1 {flag}"))
            assert f" {family.rank(pb.parse(shown))} of {len(family)}" in shown


def test_convert_says_which_object_is_of_another_kind(cli):
    words = "1 2 4 3\n1 3 2 4\n3 1 4 2"
    run = cli("convert", "callan", "lonesum", words, "--shape", 2, 2, "--kind", "C")
    assert run.out == ""
    assert "object 3: not of kind C" in run.err
