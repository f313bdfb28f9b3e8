"""Programs keep working, and stored data keeps opening.

A file in tests/stored/ was written by the commit that it is named after. The "paths" and "lengths"
files came with those families, and the others from 475f14c.
"""

import json
import pickle
import subprocess
import sys
from pathlib import Path

import interface
import pytest

import pbobjects as pb

STORED = Path(__file__).parents[1] / "stored"
C, V, L = pb.CallanPermutations, pb.VesztergombiPermutations, pb.LonesumMatrices


def lines(name):
    return [json.loads(line) for line in (STORED / name).read_text().splitlines()]


def stored(name):
    return pickle.loads((STORED / f"format-1-{name}.pickle").read_bytes())


def accepts_every_old_call(old, new):
    def positional(parameters):
        return [name for name, kind, _ in parameters if kind.startswith("POSITIONAL")]

    kept = all(parameter in new for parameter in old)
    added = [parameter for parameter in new if parameter not in old]
    are_optional = all(default or kind.startswith("VAR") for _, kind, default in added)
    return kept and are_optional and positional(new)[: len(positional(old))] == positional(old)


def test_the_comparison_of_parameters_can_fail():
    a, b = ["a", "POSITIONAL_OR_KEYWORD", None], ["b", "POSITIONAL_OR_KEYWORD", "1"]
    assert accepts_every_old_call([a], [a, b])
    for old, new in ([a, b], [a]), ([a], [b, a]), ([b], [b, a]), ([b], [[*b[:2], "2"]]):
        assert not accepts_every_old_call(old, new)


@pytest.mark.parametrize("release", ["475f14c", "04a9681", "7642fa8"])
def test_released_names_and_parameters(release):
    today = interface.python_names()
    released = [entry for entry in lines(f"interface-{release}.jsonl") if "name" in entry]
    assert len(released) > 400
    for entry in released:
        if entry["name"].endswith(".__iter__") and entry["parameters"] is None:
            continue  # it was None, to refuse iteration
        old, new = entry["parameters"], today[entry["name"]]
        if entry["name"] == "pbobjects.draw":
            # Its default is now None: True for one element, and False for a gallery.
            old = [[*x[:2], "None"] if x[0] == "sorted_twin" else x for x in old]
        assert old is None or accepts_every_old_call(old, new), entry["name"]


@pytest.mark.parametrize(
    ("release", "commands"), [("475f14c", 8), ("04a9681", 11), ("7642fa8", 12)]
)
def test_released_commands_and_flags(release, commands):
    today = interface.commands()
    released = [entry for entry in lines(f"interface-{release}.jsonl") if "command" in entry]
    assert len(released) == commands
    for entry in released:
        assert today[entry["command"]]["arguments"] == entry["arguments"]
        assert set(today[entry["command"]]["flags"]) >= set(entry["flags"])


def check_stored_elements(pairs, name):
    names = {name: getattr(pb, name) for name in pb.__all__}
    entries, records = lines(name), pb.read(STORED / name)
    for entry, (family, element), record in zip(entries, pairs, records, strict=True):
        assert family == eval(entry["in"], names)
        assert element == record == family[entry["rank"]] == pb.parse(entry["text"], family)
        assert element.tolist() == entry["data"]


def test_records_text_ranks_and_elements():
    pairs, bijection = pickle.loads((STORED / "format-1.pickle").read_bytes())
    check_stored_elements(pairs, "format-1.jsonl")
    assert bijection([1, 5, 2, 3, 4]).tolist() == [3, 1, 5, 2, 4]


def test_diagrams_conditions_and_chip_lines():
    pairs, (chips, text, record) = stored("paths")
    check_stored_elements(pairs, "format-1-paths.jsonl")
    assert chips == pb.parse(text) == pb.parse(record) == pb.ChipLine({-1: [1, 3, 4], 2: [2]})


def test_lengths_scores_and_ew_tableaux():
    check_stored_elements(stored("lengths"), "format-1-lengths.jsonl")


def plain(x):
    if isinstance(x, tuple):
        return list(map(plain, x))
    return x.tolist() if isinstance(x, pb.Element) else x


@pytest.mark.parametrize("release", ["04a9681", "7642fa8"])
def test_seeded_samples_and_their_ranks(release):
    for entry in lines(f"seeds-{release}.jsonl"):
        family = eval(entry["in"], {name: getattr(pb, name) for name in pb.__all__})
        drawn = family.sample(3, entry["seed"], entry.get("weight"))
        assert family.cardinality() == entry["count"], entry["in"]
        assert list(map(plain, drawn)) == entry["data"], entry["in"]
        assert list(map(family.rank, drawn)) == entry["ranks"], entry["in"]
        assert list(map(family.unrank, entry["ranks"])) == drawn, entry["in"]


def test_what_the_tools_returned():
    old = stored("04a9681")
    assert list(old["classes"]) == list(L(2, 3).classes())
    assert list(old["selection"]) == [x for x in C(3, 3) if x.statistic("peaks") in (1, 2)]
    assert list(old["predicate"]) == [x for x in C(2, 2) if x.descents()]
    assert old["table"] == pb.table(C(1, 2), "runs", "lonesum")
    assert old["shapes"].identify() == old["counts"] == pb.tabulate(L, up_to=3).identify()
    today = pb.estimate(L(3, 3), "ones", 50, seed=1)
    assert old["estimate"].interval == pytest.approx(today.interval)
    assert old["distribution"] == pb.distribution(L(2, 2), "ones", "zero_rows")
    assert old["explanation"].text() == pb.bijections.pipe_dream.explain([[1, 1], [0, 1]]).text()
    assert old["map"] == pb.catalogue["pivot"].inverse
    assert (old["homomesies"][0].average, old["sievings"][0].order) == (2, 2)
    assert old["solutions"].cardinality() == 2
    assert old["on_diagram"]([[1, 0], [1]]).tolist() == [[1, 3], [2, 3], [4, 1]]
    assert old["stopped"].covered.stop > 3


def test_own_families_statistics_and_formulas():
    old = stored("7642fa8")
    for name, (family, elements) in old["families"].items():
        assert list(map(plain, family)) == list(map(plain, elements)), name
        assert list(map(family.rank, elements)) == list(range(len(family))), name
    assert old["area"]((2, 2, 1, 1)) == 0 * 2 + 2 * 2 + 4 * 1 + 5 * 1
    assert pb.distribution(C(3, 3), old["lows"]) == pb.distribution(C(3, 3), "low_runs")
    assert (old["run"].is_low, old["run"].length, old["run"].is_last) == (True, 1, False)
    assert old["formula"](9, 6) == pb.moments(C(9, 6), "runs").sum
    assert old["table"].formula()(9, 6) == old["formula"](9, 6)
    assert old["moments"] == pb.moments(L(3, 3), "ones")
    assert old["stopped"].covered.start == 0 < old["stopped"].covered.stop <= 50


def test_slices():
    expected = V(3, 2)[5:40:7], pb.LeDiagrams(2, 2, "C")[::-1], L(30, 30)[10**40 : 10**40 + 3]
    assert [(x, list(x)) for x in stored("slice")] == [(x, list(x)) for x in expected]


@pytest.mark.parametrize("name", ["bijection", "bijection-via"])
def test_bijections(name):
    for f, route, images in stored(name):
        assert f.name == route
        assert [f(x) for x in f.domain] == list(map(f.codomain, images))
        assert list(map(f.inverse, images)) == list(f.domain)


def test_a_stored_bijection_equals_the_one_built_today():
    for f, _, _ in stored("bijection")[:28]:
        assert f == pb.bijection(f.domain, f.codomain)
    for f, _, _ in stored("bijection-via"):
        assert f == pb.bijection(f.domain, f.codomain, via="pipe_dream")


def test_reports():
    reports = stored("report")
    assert reports["passed"] == pb.check_property(len, C(2, 2))
    assert reports["failed"] == pb.check_property(lambda x: len(x.runs()) < 4, C(2, 2))
    assert "5 elements passed, by uniform sampling" in repr(reports["sampled"])
    assert reports["collision"].witness.tolist() == [[0, 1], [1, 1]]

    def stops(x):
        return x.to(pb.LonesumMatrix)

    stopped = reports["stopped"].report
    with pytest.warns(UserWarning, match="assumed"):
        assert pb.check_bijection(stops, C(3, 3), L(3, 3), resume=stopped).exhaustive


def test_distributions_and_matches():
    ones, joint = stored("distribution")
    assert ones == {0: 1, 1: 4, 2: 4, 3: 4, 4: 1}
    assert joint.polynomial() == "5 + 2*t + 2*q + 4*q*t + q^2*t^2"
    assert stored("match") == pb.statistics.identify(lambda x: x[0], C(3, 2))[:3]


def test_the_other_values():
    others = stored("others")
    assert others["obstruction"].kind == "fiber"
    assert others["statistic"](pb.CallanPermutation([1, 5, 2, 3, 4], (3, 2))) == 4
    assert others["firing"][:3] == (2, 1, 4)
    assert "animateTransform" in others["picture"].svg()
    assert others["picture"].tikz().startswith(r"\begin{tikzpicture}")
    assert others["errors"][0].witness == ((1, 2), (1, 2))
    assert isinstance(others["errors"][1], IndexError)


@pytest.mark.parametrize("name", ["report", "match", "bijection-via", "others"])
def test_a_pickle_opens_before_the_package_is_imported(name):
    code = "import pickle, sys; print(len(pickle.load(sys.stdin.buffer)))"
    with open(STORED / f"format-1-{name}.pickle", "rb") as file:
        printed = subprocess.check_output([sys.executable, "-c", code], stdin=file)
    assert int(printed) == len(stored(name))


def test_a_function_that_left_its_module_is_found_there():
    written_by_475f14c = b"cpbobjects.core.catalogue\nbijection\np0\n."
    assert pickle.loads(written_by_475f14c) is pb.bijection
