"""The reasons of each map spell out its image, and the page works in a browser."""

import json
import pickle
import re
from concurrent.futures import ProcessPoolExecutor
from itertools import permutations

import definitions as d
import pytest
from browser import needs_browser, opened
from examples import five, marked
from latex import compiled, needs_latex

import pbobjects as pb
from pbobjects import bijections, ferrers
from pbobjects.drawing.scene import Label
from pbobjects.explaining.figures import growing_pipes


def spelt(step):
    """The image from the writes alone, as plain data."""
    places = {}
    for reason in step.reasons:
        places.update(reason.writes)
    if step.result.form in ("word", "names", "scores", "chips"):
        return [places[i] for i in range(1, len(places) + 1)]
    n = step.result.shape[0]
    if step.result.form == "graph":
        return sorted([i, n + j] if one else [n + j, i] for (i, j), one in places.items())
    rows = [[x for (i, _), x in sorted(places.items()) if i == row] for row in range(1, n + 1)]
    return list(map("".join, rows)) if step.result.form == "arrows" else rows


def rebuilds(explanation, image):
    for step in explanation.steps:
        data = step.result.tolist()
        if step.result.form == "chips":
            data = [chip for pile in data for chip in (pile if isinstance(pile, list) else [pile])]
        assert spelt(step) == data, (explanation, step.name)
        assert step.reasons or not any(data)
    assert explanation.steps[-1].result == image


@pytest.mark.parametrize("name", pb.catalogue.names())
def test_every_map_in_both_directions(name):
    edges = pb.catalogue.graph().edges(keys=True, data=True)
    ((*ends, kinds),) = [(a, b, x["kinds"]) for a, b, key, x in edges if key == name]
    for kind in kinds:
        for shape in [*d.shapes(5, least=1), (7, 9)]:
            f = pb.bijection(
                *(pb.catalogue.family(end)._from_key(shape, kind) for end in ends), name
            )
            for g in f, f.inverse:
                for x in g.domain if sum(shape) < 7 else g.domain.sample(10, seed=1):
                    rebuilds(g.explain(x), g(x))


@pytest.mark.parametrize("diagram", [[3, 2, 2], [2, 1, 0], [4, 1]])
def test_the_maps_on_diagrams(diagram):
    words = ferrers.ExcedancePermutations(diagram)
    trees = ferrers.TreeLikeTableaux([length + 1 for length in diagram])
    for f in (
        pb.bijection(words, ferrers.ScoreVectors(diagram)),
        pb.bijection(trees, ferrers.EWTableaux(trees.diagram)),
        pb.bijection(
            ferrers.LeDiagrams.of_length(len(diagram), "C"), pb.Permutations(len(diagram))
        ),
        pb.bijection(ferrers.LeDiagrams(diagram, kind="C"), trees),
    ):
        for g in f, f.inverse:
            for x in g.domain:
                rebuilds(g.explain(x), g(x))


def test_w_phi_and_the_toppling_families():
    for x in marked(3, 2):
        rebuilds(bijections.w.explain(x), bijections.w(x))
        rebuilds(bijections.w_inverse.explain(bijections.w(x).tolist(), 2), x)
    for x in pb.Configurations(sites=4, p=2):
        rebuilds(bijections.phi.explain(x), bijections.phi(x))
        rebuilds(bijections.phi_inverse.explain(bijections.phi(x), x.topple()), x)
    for family in [
        pb.Fiber([2, 1, 3, 5, 4], p=2),
        pb.Fiber([2, 1, 3, 4, 5], p=2, r=4),
        pb.ToppleablePermutations(sites=4, p=2),
        pb.ToppleablePermutations(sites=4, p=2, r=5),
    ]:
        f = pb.bijection(family, family._root())
        for g in f, f.inverse:
            for x in g.domain:
                rebuilds(g.explain(x), g(x))


def test_a_route_names_its_maps_and_rules():
    for a, b in permutations(five(3, 2), 2):
        f = pb.bijection(a, b)
        assert ", then ".join(step.name for step in f.explain(a[18]).steps) == f.name
    text = repr(
        bijections.callan_to_vesztergombi.explain(pb.CallanPermutation([1, 5, 2, 3, 4], (3, 2)))
    )
    assert "3 follows 2 in a low run, so σ(3) = 2 + 3 = 5." in text
    assert (
        "The heads of the other runs, low ones first, are 2 5. They get the unused values 1 4."
        in text
    )


def test_a_users_map_is_one_step_and_its_name_stays_text():
    explanation = pb.Bijection([1], [2], lambda x: 2, lambda y: 1, "</script>\\x").explain(1)
    assert [(step.result, step.reasons) for step in explanation.steps] == [(2, [])]
    assert explanation.html().count("</script>") == 1
    assert "</script>" not in explanation._repr_html_()
    assert "\\x" not in explanation.latex()


EXPLANATION = pb.bijection(marked(3, 2), pb.LeDiagrams(3, 2), "pipe_dream").explain(
    [2, (4, 1), 5, 3]
)


@needs_latex
def test_the_latex_compiles(tmp_path):
    EXPLANATION.save(tmp_path / "saved.tex")
    back = pb.bijection(pb.AlternativeTableaux(3, 3), pb.UniqueSinkOrientations(4, 4))
    compiled(tmp_path, EXPLANATION.latex() + back.explain(back.domain[600]).latex())
    assert EXPLANATION.latex() in (tmp_path / "saved.tex").read_text()


@needs_browser
def test_the_page_in_a_browser(tmp_path):
    EXPLANATION.save(tmp_path / "page.html")
    reasons = [reason.text for reason in EXPLANATION.steps[0].reasons]
    with opened(tmp_path / "page.html") as page:
        assert (page.inner_text("#reason"), page.is_disabled("#back")) == (reasons[0], True)
        page.click("#next")
        assert page.locator("#argument .read").all_inner_texts() == ["4", "1"]
        for key in ["ArrowRight"] * 5 + ["ArrowLeft"]:
            page.keyboard.press(key)
        assert page.inner_text("#reason") == reasons[5]
        assert page.locator("#image td").all_inner_texts() == ["", "1", "", "2", ""]
        page.click("#back")
        assert page.inner_text("#reason") == reasons[4]
        page.hover("#argument td[data-value='5']")
        assert set(page.locator(".lit").all_text_contents()) == {"5"}
        assert page.locator("figure:has(.lit)").count() == 2  # a Le-diagram has no values
        assert page.locator("th.lit").count() == 0
        assert page.locator("figure:nth-child(2) .lit").count() == 2  # and not the position
        assert page.locator("#earlier li").all_inner_texts() == reasons[:4]
        for _ in range(30):
            page.keyboard.press("ArrowRight")
        image = EXPLANATION.steps[-1].result.tolist()
        assert page.locator("#image td").all_inner_texts() == [str(x) for row in image for x in row]
        assert page.is_disabled("#next")


@needs_browser
def test_the_page_shows_what_a_sentence_cites(tmp_path):
    explanation = bijections.pipe_dream.explain([[1, 1], [0, 0]])
    explanation.save(tmp_path / "pipes.html")
    with opened(tmp_path / "pipes.html") as page:
        assert page.locator("#pipes path[stroke-width='2.5']").count() == 0
        page.click("#next")
        assert page.inner_text("#reason").startswith("The 0 at (2, 2)")
        headings = page.locator("#argument .read").evaluate(
            "x => [x.parentNode.cells[0], x.closest('table').rows[0].cells[x.cellIndex]]"
            ".map((cell) => cell.textContent)"
        )
        assert headings == ["2", "2"]
        assert page.locator("#pipes path[stroke-width='2.5']").count() == 2
        page.click("#earlier li")
        assert page.is_disabled("#back")
    callan = pb.CallanPermutation([1, 5, 2, 3, 4], (3, 2))
    bijections.callan_to_vesztergombi.explain(callan).save(tmp_path / "runs.html")
    with opened(tmp_path / "runs.html") as page:
        assert page.locator("#argument td").all_inner_texts() == list("0152364")
        page.click("#next")
        assert page.locator("#argument .read").all_inner_texts() == ["0", "1"]


@pytest.mark.parametrize("kind", "BCD")
def test_a_picture_has_just_the_sentinels_that_are_cited(kind):
    f = pb.bijection(pb.CallanPermutations(2, 2, kind), pb.VesztergombiPermutations(2, 2, kind))
    for x in f.domain:
        for explanation in f.explain(x), f.inverse.explain(f(x)):
            cited = sorted(re.findall(r"sentinel (\d+)", explanation.text()))
            assert re.findall(r">\((\d+)\)<", explanation._repr_html_()) == cited
            assert re.findall(r"\{\((\d+)\)\}", explanation.latex()) == cited


def test_the_pivot_map_quotes_the_filling_that_it_speaks_of():
    for matrix in pb.LonesumMatrices(3, 3):
        image = bijections.pivot(matrix)
        for explanation in (
            bijections.pivot.explain(matrix),
            bijections.pivot.inverse.explain(image),
        ):
            (step,) = explanation.steps
            assert step.reasons[-1].text.endswith(f"{step.result}.") or not any(matrix.row_sums())


def test_the_pipes_grow_as_the_sentences_say():
    f = pb.bijection(ferrers.LeDiagrams([3, 2, 2]), ferrers.VesztergombiPermutations([3, 2, 2]))
    for x in f.domain:
        (step,) = f.explain(x).steps
        word, scenes = {}, growing_pipes(x, step)
        for at, reason in enumerate(step.reasons):
            word.update(reason.writes)
            # Of the two labels of a pipe, the later is at its tip.
            tips = {mark.text: mark.at for mark in scenes[at].marks if isinstance(mark, Label)}
            along = sorted(tips, key=lambda text: tips[text][0] - tips[text][1])
            assert list(map(int, along)) == list(word.values())


def test_the_command(cli, tmp_path):
    assert (
        "σ(3) = 2 + 3 = 5" in cli("explain", "callan", "vesztergombi", "15234", "--shape", 3, 2).out
    )
    assert cli("explain", "configuration", "callan", "2,(1,4),5,3").out.count("invert_w:") == 2
    assert "Chip 7 is not kept" in cli("explain", "fiber", "unmarked", "7,3,1,5,(2,4),6,8").out
    path = tmp_path / "page.html"
    assert (
        cli("explain", "le", "vesztergombi", "10/11", "--via", "pipe_dream", "-o", path).status == 0
    )
    assert json.dumps("pipe_dream") in path.read_text(encoding="utf-8")
    assert cli("explain", "lonesum", "resultant", "11/10").status == 2


def sentences(matrix):
    yield f"It has {matrix.statistic('ones')} ones."
    yield "<b>Each</b> entry is flipped."


def texts(explanation):
    return [[reason.text for reason in step.reasons] for step in explanation.steps]


def test_a_users_map_gives_its_reasons(own_catalogue):
    square, flip = pb.LonesumMatrices(1, 2), pb.LonesumMatrix.complement
    f = pb.Bijection(square, square, flip, flip, explain=sentences)
    told = [[f"It has {ones} ones.", "<b>Each</b> entry is flipped."] for ones in (2, 0)]
    assert (f.name, texts((f @ f).explain([[1, 1]]))) == ("complement", told)
    assert texts(f.inverse.explain([[1, 1]])) == [[]]
    assert texts(pickle.loads(pickle.dumps(f)).explain([[0, 0]])) == told[1:]
    assert "<b>Each" not in f.explain([[1, 1]]).html() + f.explain([[1, 1]])._repr_html_()
    pb.catalogue.add("flip", pb.LonesumMatrices, pb.LonesumMatrices, flip, flip, explain=sentences)
    assert texts(pb.catalogue["flip"].explain([[1], [1]])) == told[:1]
    assert pb.catalogue["flip"].__doc__ == "Exchange 0 and 1."
    assert texts(pb.Bijection([1], [1], abs, abs, explain=lambda x: "one sentence").explain(1)) == [
        ["one sentence"]
    ]
    for explain in "text", lambda x: None, lambda x: [1]:
        with pytest.raises(pb.PBObjectsError, match="explain"):
            pb.Bijection([1], [1], abs, abs, explain=explain).explain(1)


@needs_browser
def test_the_page_of_a_users_map(tmp_path):
    square, flip = pb.LonesumMatrices(1, 2), pb.LonesumMatrix.complement
    pb.Bijection(square, square, flip, flip, explain=sentences).explain([[1, 0]]).save(
        tmp_path / "x.html"
    )
    with opened(tmp_path / "x.html") as page:
        page.click("#next")
        assert page.inner_text("#reason") == "<b>Each</b> entry is flipped."
        page.click("#next")
        assert page.locator("#image td").all_inner_texts() == ["0", "1"]


def complement(filling):
    return [[1 - entry for entry in row] for row in filling.tolist()]


def test_a_users_map_on_diagrams(own_catalogue):
    fillings, graphs = ferrers.LonesumFillings, ferrers.AcyclicOrientations([3, 1])
    pb.catalogue.add("flip", fillings, fillings, complement, complement, explain=sentences)
    f = pb.bijection(graphs, graphs, via="flip")
    assert all(f(x).tolist() == sorted(arc[::-1] for arc in x.tolist()) for x in graphs)
    assert texts(f.explain(graphs[0]))[1][1] == "<b>Each</b> entry is flipped."
    assert pb.catalogue["flip"]([[1, 0], [1]]) == ferrers.LonesumFilling([[0, 1], [0]])
    assert "flip" in pb.catalogue.graph()["ferrers-lonesum"]["ferrers-lonesum"]
    assert pb.table(fillings([1]), "flip").rows == [
        [x, fillings([1])(complement(x))] for x in fillings([1])
    ]
    with ProcessPoolExecutor(1) as pool:
        assert pb.check_bijection(
            pb.catalogue["flip"], fillings([2, 1]), fillings([2, 1]), None, pool
        )
    rectangles = pb.LonesumMatrices(1, 1)
    for work, message in [
        (lambda: pb.bijection(rectangles, rectangles, via="flip"), "on diagrams"),
        (lambda: pb.catalogue["flip"](rectangles[0]), "takes a ferrers.LonesumFilling"),
        (lambda: pb.catalogue.add("x", fillings, pb.LeDiagrams, abs, abs), "two of ferrers"),
        (lambda: pb.catalogue.add("x", pb.LeDiagrams, fillings, abs, abs), "two of ferrers"),
        (lambda: pb.catalogue.add("pivot", fillings, fillings, abs, abs), "cannot name"),
    ]:
        with pytest.raises(pb.PBObjectsError, match=message):
            work()


def test_every_public_map_has_a_docstring_of_its_own():
    maps = [getattr(bijections, name) for name in bijections.__all__]
    assert len({f.__doc__.splitlines()[0] for f in maps}) == len(maps) == 21
    assert (
        bijections.pivot.__doc__
        == pb.catalogue["pivot"].__doc__
        in bijections.pivot.inverse.__doc__
    )
