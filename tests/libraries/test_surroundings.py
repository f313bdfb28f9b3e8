"""What may differ in matplotlib, LaTeX, the console and the file system."""

import io
import os
import subprocess
import sys
from collections import Counter

import latex
import matplotlib as mpl
import nbclient
import nbformat
import numpy as np
import pytest
from matplotlib.figure import Figure

import pbobjects as pb
from pbobjects.guards.progress import Progress
from pbobjects.statistics import Distribution

L = pb.LonesumMatrices(2, 2)


def test_a_tableau_is_plotted_as_itself():
    axes = pb.plot(pb.AlternativeTableau([".L.", "U.."])).axes[0]
    assert axes.images[0].get_array().shape == (2, 3)
    assert [x.get_offsets().tolist() for x in axes.collections] == [[[2, 1]], [[1, 2]]]


def test_a_large_diagram_is_plotted_in_blocks():
    hook = pb.ferrers.LeDiagram([[1] * 3000] + [[0]] * 2999)
    image = pb.plot(hook).axes[0].images[0].get_array()
    assert (image.shape, image[0, 500], image[500, 0]) == ((1000, 1000), 1, 0)
    assert image[500, 500] is np.ma.masked


def test_a_gap_in_a_distribution_stays_empty():
    counts = Distribution(Counter([*range(70), *range(1000, 1070)]))
    shapes = counts.plot().axes[0].collections[0].get_paths()
    assert [sum(s.contains_point((x, 0.001)) for s in shapes) for x in (30, 100, 900, 1030)] == [
        1,
        0,
        0,
        1,
    ]


def test_large_values_are_told_apart():
    axes = Distribution({10**18: 1, 10**18 + 1: 2}).plot().axes[0]
    assert [bar.get_center()[0] for bar in axes.patches] == pytest.approx([0, 1])
    assert axes.get_xlabel() == "value − 1,000,000,000,000,000,000"


def test_names_and_values_are_text(own_catalogue):
    name = r"ones $\le 3$"
    pb.statistics.register(L, name, lambda m: "$\\bad$" * m[0, 0])
    pb.statistics.register(L, "$\\worse$", lambda m: m[0, 0])
    for names in [name], ["ones", "$\\worse$"]:
        assert pb.distribution(L, *names).plot()._repr_png_().startswith(b"\x89PNG")


def test_axes_of_the_users_own():
    figure = Figure()
    axes = figure.subfigures(1, 2)[0].add_subplot(xticks=[0, 4], yticks=[0, 2])
    assert pb.distribution(L, "ones", "zero_rows").plot(ax=axes) is figure
    assert axes.get_xticks().tolist() == [0, 4]


def test_the_users_settings_leave_a_png_alone():
    picture = pb.draw(L[3], width=100)
    with mpl.rc_context({"savefig.bbox": "tight", "savefig.transparent": True, "savefig.dpi": 9}):
        changed = picture.png()
    assert changed == picture.png()


@latex.needs_latex
def test_any_heading_compiles(tmp_path):
    text = "".join(map(chr, [*range(0xA0, 0x180), *range(0x391, 0x3CA)])) + "x²₃⁻¹ ≠ ∮ 漢 😀"
    table = pb.table([text[at : at + 7] for at in range(0, len(text), 7)]).latex()
    assert r"$\tau$" in table
    latex.compiled(tmp_path, table)


def test_a_picture_is_saved_without_a_word(tmp_path):
    """In a new process, since an older matplotlib warns as it is imported."""
    command = [sys.executable, "-m", "pbobjects", "draw", "11/10", "-o", tmp_path / "a.png"]
    run = subprocess.run(command, capture_output=True)
    assert (run.returncode, run.stderr) == (0, b"")


def test_progress_in_a_notebook():
    cell = nbformat.v4.new_code_cell(
        "import pbobjects as pb; pb.check_property(bool, [1], progress=True);"
    )
    nbclient.NotebookClient(nbformat.v4.new_notebook(cells=[cell])).execute()
    shown = "".join(output.text for output in cell.outputs)
    assert (shown[0], shown[-1], shown.count("\n")) == ("\r", "\r", 0)


def test_progress_in_a_log(capsys, monkeypatch):
    import ipykernel  # noqa: F401 (a script that imports it is still no notebook)

    with Progress("outer", 10, True) as outer, Progress("inner", 5, True) as inner:
        outer.update(0)
        inner.update(0)
        monkeypatch.setattr(outer, "_due", 0)
        outer.update(5)
    first, second, third = capsys.readouterr().err.split("\n")[:-1]
    assert (first[:14], second[:13], third[-4:]) == ("outer: 0 of 10", "inner: 0 of 5", "left")
    assert not set("?\x1b\r") & set(first + second + third)
    closed = io.StringIO()
    closed.close()
    for stream in None, closed:
        monkeypatch.setattr(sys, "stderr", stream)
        assert pb.check_property(bool, [1], progress=True).ok


def test_progress_leaves_the_start_method_open():
    code = (
        "import multiprocessing, pbobjects as pb\n"
        "pb.check_property(bool, [1], progress=True)\n"
        "multiprocessing.set_start_method('spawn')"
    )
    subprocess.run([sys.executable, "-c", code], check=True, capture_output=True)


@pytest.mark.parametrize("words", ["verify --up-to 4", "--help", "count callan 2 2", "list le 5 5"])
def test_a_closed_pipe_is_no_failed_check(words):
    reading, writing = os.pipe()
    os.close(reading)
    environment = {name: x for name, x in os.environ.items() if name != "PYTHONUNBUFFERED"}
    command = [sys.executable, "-m", "pbobjects", *words.split()]
    run = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE, env=environment)
    os.close(writing)
    assert (run.returncode, run.stderr) == (0, b"")


def test_saving_minds_the_file(tmp_path):
    picture, path = pb.draw(L[0]), tmp_path / ("漢" * 83 + ".txt")
    picture.save(path)
    path.chmod(0o444)
    with pytest.raises(pb.PBObjectsError, match="read-only"):
        pb.draw(L[5]).save(path)
    assert path.read_text() == picture.text() + "\n"


def test_arguments_as_they_are_typed(cli):
    assert cli("count", "le", "--diagram", "(3,2,2)").out == "92\n"
    assert cli("topple", "-1:(1,2)", "--order", "leftmost").out == "1 2\n"
    assert "thousands" in cli("count", "lonesum", 2, 2, "--where", "ones=1,000").err
    assert "thousands" in cli("count", "lonesum", 2, 2, "--where", "ones=1,200").err
    assert "thousands" in cli("count", "le", "--diagram", "1,000").err
