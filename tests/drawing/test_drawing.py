import shutil
import subprocess
import sys
from itertools import combinations
from xml.etree import ElementTree

import pytest
from examples import SHAPED, one_of_each

import pbobjects as pb
from pbobjects.drawing.scene import FONT_SIZE, PALETTE, Label, text_width

SVG = "{http://www.w3.org/2000/svg}"
MARKED = pb.MarkedConfiguration([2, (4, 1), 5, 3])
HOSTILE = r"</svg><script>&amp; $x_1$ \input{a} 100% #~^"
ELEMENTS = [
    *(family.random_element(seed=1) for size in (3, 12) for family in one_of_each(size, size - 1)),
    *(family(*shape)[0] for family in SHAPED for shape in [(0, 0), (0, 2), (2, 0)]),
    pb.CallanPermutations(60, 55).random_element(seed=1),
]


def texts(svg):
    return [node.text for node in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def pictures(x):
    yield pb.draw(x, title="title")
    if isinstance(x, pb.CallanPermutation):
        yield pb.draw(x, "five")
    if isinstance(x, pb.Configuration):
        yield pb.draw(x, "toppling")


@pytest.mark.parametrize("x", ELEMENTS, ids=lambda x: type(x).__name__)
def test_labels_stay_inside_and_apart(x):
    for picture in pictures(x):
        scene = picture._scene
        boxes = sorted(
            (mark.at[0] - half, mark.at[0] + half, mark.at[1])
            for mark in scene.marks
            if isinstance(mark, Label)
            for half in [text_width(mark.text) / 2]
        )
        assert all(
            -1 < left < right < scene.width + 1 and 0 < y < scene.height for left, right, y in boxes
        )
        for (_, right, y), (left, _, other_y) in combinations(boxes[:1500], 2):
            assert right <= left or abs(y - other_y) >= FONT_SIZE
        assert picture.tikz().count(r"\node") == len(boxes)
        assert texts(picture.svg())


def test_pictures_show_the_object():
    assert texts(MARKED.to(pb.CallanPermutation)._repr_svg_()) == list("15234")
    assert pb.draw(pb.LonesumMatrix([[0, 1], [1, 1]])).text().splitlines() == [
        "  3 4       4 3",
        "1 0 1     2 1 1",
        "2 1 1     1 1 0",
    ]
    assert pb.draw(pb.VesztergombiPermutation([2, 1, 3], (1, 2))).text().splitlines() == [
        "  1 2 3",
        "1 · ● ·",
        "2 ● · ·",
        "3   · ●",
    ]


def test_the_animation_ends_in_the_result():
    c = pb.Configuration([7, 3, 1, 5, (2, 4), 6, 8])
    ends = {}
    for chip in ElementTree.fromstring(pb.draw(c, "toppling").svg()).iter(f"{SVG}g"):
        stops = chip.find(f"{SVG}animateTransform").get("values").split(";")
        ends[int(chip.find(f"{SVG}text").text)] = float(stops[-1].split(",")[0])
    assert sorted(ends, key=ends.get) == c.topple().tolist()


def test_colours_have_contrast_on_both_grounds():
    def luminance(colour):
        red, green, blue = (
            ((byte / 255 + 0.055) / 1.055) ** 2.4 for byte in bytes.fromhex(colour[1:])
        )
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05

    for name in "ink", "low", "high":
        for pair in zip(PALETTE[name], PALETTE["paper"], strict=True):
            dark, light = sorted(map(luminance, pair))
            assert light / dark > 4.5


def test_a_title_stays_text():
    picture = pb.draw(MARKED, title=HOSTILE + "\0")
    assert texts(picture.svg())[0].strip() == HOSTILE
    assert r"\input" not in picture.tikz()
    assert picture.png().startswith(b"\x89PNG")


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_tikz_compiles(tmp_path):
    pb.draw(MARKED, "five", HOSTILE).save(tmp_path / "five.tex")
    subprocess.run(
        ["pdflatex", "-halt-on-error", "five"], cwd=tmp_path, check=True, capture_output=True
    )
    assert (tmp_path / "five.pdf").stat().st_size > 1000


def test_large_objects_never_flood_a_notebook(cli, tmp_path):
    sigma = pb.VesztergombiPermutations(50_000, 50_000).random_element(seed=1)
    assert sigma._repr_svg_() is None
    density = pb.plot(sigma).axes[0].images[0].get_array()
    assert (density.sum(), density[0, -1], density[-1, 0]) == (100_000, 0, 0)
    path = tmp_path / "plot.svg"
    assert cli("draw", "-o", path, stdin=pb.to_json(sigma)).status == 0
    assert path.stat().st_size < 200_000


@pytest.mark.parametrize(
    "family", [family(3, 0) for family in SHAPED[:4]] + one_of_each(4, 3)[4:12], ids=repr
)
def test_everything_can_be_plotted(family):
    assert pb.plot(family[-1], HOSTILE)._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("ending", "start"),
    [("svg", b"<svg"), ("PNG", b"\x89PNG"), ("tikz", b"\\begin{tikz"), ("tex", b"\\documentclass")],
)
def test_the_ending_chooses_the_format(cli, tmp_path, ending, start):
    path = tmp_path / f"picture.{ending}"
    assert cli("draw", "2,(1,4),5,3", "--view", "five", "-o", path).status == 0
    assert path.read_bytes().startswith(start)


def test_a_file_is_replaced_only_once_it_is_complete(cli, tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "old.png"
    path.write_text("old")
    monkeypatch.setattr("os.fsync", full_disk)
    assert "No space" in cli("draw", "11/10", "-o", path).err
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    assert 'pip install ".[plot]"' in cli("draw", "11/10", "-o", path).err
    assert [(file, file.read_text()) for file in tmp_path.iterdir()] == [(path, "old")]
