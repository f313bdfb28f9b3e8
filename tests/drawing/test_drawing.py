import base64
import io
import re
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
from browser import needs_browser, opened
from examples import SHAPED, one_of_each
from latex import compiled, needs_latex
from marks import SVG, check_labels, texts
from matplotlib.figure import Figure
from matplotlib.image import imread

import pbobjects as pb
from pbobjects.drawing.scene import PALETTE

MARKED = pb.MarkedConfiguration([2, (4, 1), 5, 3])
HOSTILE = r"</svg><script>&amp; $x_1$ \input{a} 100% #~^"
ELEMENTS = [
    *(family.random_element(seed=1) for size in (3, 12) for family in one_of_each(size, size - 1)),
    *(family(*shape)[0] for family in SHAPED for shape in [(0, 0), (0, 2), (2, 0)]),
    pb.CallanPermutations(60, 55).random_element(seed=1),
]


def pictures(x):
    yield pb.draw(x, title="title")
    if isinstance(x, pb.CallanPermutation):
        yield pb.draw(x, "five")
    if isinstance(x, pb.Configuration):
        yield pb.draw(x, "toppling")


@pytest.mark.parametrize("x", ELEMENTS, ids=lambda x: type(x).__name__)
def test_labels_stay_inside_and_apart(x):
    for picture in pictures(x):
        check_labels(picture)
        assert texts(picture.svg())


def test_pictures_show_the_object():
    assert texts(MARKED.to(pb.CallanPermutation)._repr_svg_()) == list("15234")
    matrix = pb.LonesumMatrix([[0, 1], [1, 1]])
    assert pb.draw(matrix).text().splitlines() == [
        "  3 4       4 3",
        "1 0 1     2 1 1",
        "2 1 1     1 1 0",
        "          sorted",
    ]
    assert "sorted" in texts(pb.draw(matrix).svg())
    assert len(texts(pb.draw(matrix, sorted_twin=False).svg())) == 8
    assert pb.draw(pb.ExcedancePermutation([2, 3, 1], (1, 2))).text().splitlines() == [
        "  2 3 1",
        "3 · ● ·",
        "2 ● · ·",
        "1 ·   ●",
    ]
    assert {"start", "pass 1", "pass 2"} <= set(
        re.findall(r"\{([a-z 0-9]+)\};", pb.draw(MARKED, "toppling").tikz())
    )


def test_draw_and_plot_have_the_same_axes():
    word = pb.Permutation([2, 4, 1, 3, 5][::-1])
    circles = ElementTree.fromstring(pb.draw(word).svg()).iter(f"{SVG}circle")
    drawn = np.array([(float(x.get("cx")), -float(x.get("cy"))) for x in circles])
    axes = pb.plot(word).axes[0]
    plotted = axes.transData.transform(axes.collections[0].get_offsets())
    assert (drawn.argsort(axis=0) == plotted.argsort(axis=0)).all()


def wide_pictures(**options):
    for side in 3, 9, 40:
        x = pb.CallanPermutations(side, side - 1).random_element(seed=1)
        yield pb.draw(x, "five" if side < 20 else "object", "a long title, " * 12, **options)
    yield pb.draw(pb.LonesumMatrices(3, 2), **options)
    yield pb.draw(pb.LonesumMatrices(30, 45).random_element(seed=1), **options)
    yield pb.draw(pb.LeDiagrams(50, 2).random_element(seed=1), **options)
    yield pb.draw(pb.Configurations(sites=16, p=8).random_element(seed=1), "toppling", **options)


@pytest.mark.parametrize("width", [None, 300])
def test_pictures_keep_to_the_width(width):
    for picture in wide_pictures(width=width):
        assert float(ElementTree.fromstring(picture.svg()).get("width")) <= (width or 900)
    assert int.from_bytes(picture.png()[16:20]) <= (width or 900)


def test_black_and_white():
    for view in "five", "toppling":
        colours = set(
            re.findall(r"#(..)(..)(..)\"", pb.draw(MARKED, view, black_and_white=True).svg())
        )
        assert colours
        assert all(len(set(colour)) == 1 for colour in colours)


def test_mathematics_only_on_request():
    title = r"50% of $\sigma_{n,k}$"
    assert r"50\% of $\sigma_{n,k}$" in pb.draw(MARKED, title=title, math=True).tikz()
    assert title not in texts(pb.draw(MARKED, title=title, math=True).svg())
    assert title in texts(pb.draw(MARKED, title=title).svg())
    assert pb.plot(MARKED, title, math=True).axes[0].title.get_parse_math()
    for bad in "$x", r"$\nosuchsign$":
        with pytest.raises(pb.PBObjectsError, match=r"never closed|cannot set"):
            pb.draw(MARKED, title=bad, math=True).svg()


def test_a_gallery():
    family = pb.CallanPermutations(2, 2)
    assert texts(pb.draw(family).svg()) == [str(letter) for x in family for letter in x]
    assert pb.draw(list(family)).text() == pb.draw(family).text()
    with pytest.raises(pb.LimitError, match="slice"):
        pb.draw(pb.CallanPermutations(10**4, 10**4))


def test_a_plot_keeps_logarithmic_axes():
    family = pb.CallanPermutations(3, 3)
    for subject in MARKED, pb.distribution(family, "runs"):
        axes = Figure().add_subplot(xscale="log")
        pb.plot(subject, ax=axes)
        assert (axes.get_xscale(), axes.has_data()) == ("log", True)


def test_a_plot_goes_on_given_axes_and_into_a_pdf(tmp_path):
    figure = Figure()
    left, right = figure.subplots(1, 2)
    assert pb.plot(MARKED, ax=right) is figure
    assert (len(left.collections), len(right.collections)) == (0, 1)
    figure.savefig(tmp_path / "plot.pdf")
    assert (tmp_path / "plot.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("x", ELEMENTS, ids=lambda x: type(x).__name__)
def test_the_latex_form_reads_back(x):
    assert pb.parse(f"${x._latex_()}$", type(x), getattr(x, "shape", None)) == x


@needs_browser
@pytest.mark.parametrize("system", ["light", "dark"])
def test_pictures_read_well_in_every_theme(tmp_path, system):
    svg = pb.draw(MARKED, "five").svg()
    image = f'<img src="data:image/svg+xml;base64,{base64.b64encode(svg.encode()).decode()}">'
    cells = (
        f'<p style="width:400px;background:{x}">{y}</p>'
        for x in ("#fff", "#111")
        for y in (svg, image)
    )
    (tmp_path / "notebook.html").write_text("".join(cells), encoding="utf-8")
    with opened(tmp_path / "notebook.html", color_scheme=system) as page:
        for shown in page.locator("svg, img").all():
            grey = imread(io.BytesIO(shown.screenshot()))[8:-8, 8:-8, :3].mean(axis=2)
            assert (np.median(grey), grey.min() < 0.5) == (1, True)
        assert page.locator("svg").first.bounding_box()["width"] <= 400


def test_the_animation_ends_in_the_result():
    c = pb.Configuration([7, 3, 1, 5, (2, 4), 6, 8])
    ends = {}
    for chip in ElementTree.fromstring(pb.draw(c, "toppling").svg()).iter(f"{SVG}g"):
        stops = chip.find(f"{SVG}animateTransform").get("values").split(";")
        ends[int(chip.find(f"{SVG}text").text)] = float(stops[-1].split(",")[0])
    assert sorted(ends, key=ends.get) == c.topple().tolist()


def test_colours_have_contrast():
    def luminance(colour):
        red, green, blue = (
            ((byte / 255 + 0.055) / 1.055) ** 2.4 for byte in bytes.fromhex(colour[1:])
        )
        return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05

    for name in "ink", "solid", "low", "high":
        assert luminance(PALETTE["paper"]) / luminance(PALETTE[name]) > 4.5


def test_a_title_stays_text():
    picture = pb.draw(MARKED, title=HOSTILE + "\0")
    assert texts(picture.svg())[0].strip() == HOSTILE
    assert r"\input" not in picture.tikz()
    assert picture.png().startswith(b"\x89PNG")


@needs_latex
def test_tikz_fits_an_article(tmp_path):
    figures = [
        *wide_pictures(),
        pb.draw(MARKED, "five", HOSTILE),
        *(pb.draw(MARKED.to("le"), x, captions=[HOSTILE]) for x in ("pipes", "layers", "border")),
        pb.draw(MARKED, title=r"$\sigma$ & more", math=True, black_and_white=True, width=200),
    ]
    forms = [f"${x._latex_()}$" for x in ELEMENTS if len(str(x)) < 40]
    compiled(tmp_path, "\n\n".join([*(figure.tikz() for figure in figures), *forms]))
    assert "ttfamily" not in figures[0].tikz()
    pb.draw(MARKED, "five").save(tmp_path / "five.tex")
    subprocess.run(
        ["pdflatex", "-halt-on-error", "five"], cwd=tmp_path, check=True, capture_output=True
    )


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
    [
        ("svg", b"<svg"),
        ("PNG", b"\x89PNG"),
        ("pdf", b"%PDF"),
        ("tikz", b"\\begin{tikz"),
        ("tex", b"\\documentclass"),
    ],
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
