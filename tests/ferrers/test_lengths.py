"""The families on all diagrams of one length, and the statistics of tableaux."""

import json
import pickle
from collections import Counter
from itertools import combinations, permutations, product
from math import factorial

import definitions as d
import numpy as np
import pytest
from scipy.stats import chisquare

import pbobjects as pb
from pbobjects import ferrers as f

CLASSES = [x for x in map(vars(f).get, f.__all__) if issubclass(x, pb.Family)]
each_family = pytest.mark.parametrize(
    ("cls", "kind"), [(x, kind) for x in CLASSES for kind in x.kinds]
)
FREE = "free_cells", "free_rows", "free_columns"


def by_borders(cls, length, kind):
    borders = map("".join, product("cr", repeat=length))
    return [x for border in borders for x in cls.from_border(border, kind)]


@each_family
def test_it_is_the_union_over_all_borders(cls, kind):
    for length in range(6):
        family, expected = cls.of_length(length, kind), by_borders(cls, length, kind)
        assert Counter(family) == Counter(expected)
        assert eval(repr(family), vars(pb)) == family
        others = by_borders(cls, length, cls.kinds[0]) + by_borders(cls, length + 1, kind)[:9]
        assert {family(x) for x in others if x in family} == set(expected)
        assert all(x.tolist() in family for x in set(others) - set(expected) if x in family)
        if length < 5:
            report = pb.check_laws(family)
            assert report.ok, report


def test_published_counts():
    assert [len(f.LeDiagrams.of_length(n)) for n in range(6)] == [1, 2, 5, 16, 65, 326]  # A000522
    assert [len(f.ScoreVectors.of_length(n, "D")) for n in range(7)] == [1, 0, 1, 2, 9, 44, 265]
    for kind in "BD":
        family = f.LeDiagrams.of_length(40, kind)
        assert family.cardinality() == pb.distribution(family, "zero_rows").total()
    for cls, size in (f.AlternativeTableaux, 101), (f.TreeLikeTableaux, 99), (f.EWTableaux, 99):
        assert cls.of_length(100).cardinality() == factorial(size)


@each_family
def test_length_100(cls, kind):
    family = cls.of_length(100, kind)
    x = family.random_element(seed=1)
    assert family[family.rank(x)] == x
    assert x.tolist() in cls.from_border(x.border, kind)


@each_family
def test_the_default_maps_are_those_of_each_diagram(cls, kind):
    target = cls.of_length(4, kind)
    source = f.LeDiagrams.of_length(sum(target[0].to("le").shape), kind)
    images = [x.to(cls) for x in source]
    assert list(map(pb.bijection(source, target), source)) == images == list(target)
    assert [x.to(target) for x in source] == images
    assert pb.check_bijection(lambda x: x.to(cls), source, target).exhaustive


def test_permutation_tableaux_and_permutations():
    tableaux, words = f.LeDiagrams.of_length(6, kind="C"), pb.Permutations(6)
    there = pb.bijection(tableaux, words)
    assert [tuple(there(x)) for x in tableaux] == list(permutations(range(1, 7)))
    for x in tableaux:
        word = there(x)
        assert there.inverse(word.tolist()) == x
        assert x.to(words) == word == x.to("vesztergombi").to(words)
        assert word.excedances() == [i for i, side in enumerate(x.border, 1) if side == "c"]
        crossings = d.crossings([7 - value for value in reversed(word)])
        assert (
            x.statistic("superfluous_ones") == crossings == x.to("tableau").statistic("free_cells")
        )


def test_one_word_on_two_diagrams_is_two_elements():
    family = f.ExcedancePermutations.of_length(2)
    first = {x.tolist()[0]: x for x in family}
    for options in {}, {"samples": 50}:
        assert pb.check_bijection(lambda x: x, family, family, **options).ok
        assert not pb.check_bijection(lambda x: first[x(1)], family, family, **options).ok
    with pytest.raises(pb.PBObjectsError, match="does not show its diagram"):
        _ = [1, 2] in family
    assert family([2, 1]).border == "cr"


def free_statistics(x):
    rows, cells = x.tolist(), [(i, j) for i, row in enumerate(x.tolist()) for j in range(len(row))]
    free = sum(
        rows[i][j] == "." and "L" not in rows[i][j:] and all(r[j : j + 1] != "U" for r in rows[i:])
        for i, j in cells
    )
    text = "".join(rows)
    values = free, x.shape[0] - text.count("L"), x.shape[1] - text.count("U")
    return dict(zip(FREE, values, strict=True)) | {
        "left_arrows": text.count("L"),
        "up_arrows": text.count("U"),
    }


def le_statistics(x):
    rows = x.tolist()
    return d.le_statistics(rows) | {
        "ones": sum(map(sum, rows)),
        "zero_rows": sum(1 not in r for r in rows),
    }


def word_statistics(x):
    return {
        "crossings": d.crossings(x),
        "inversions": len(x.inversions()),
        "excedances": len(x.excedances()),
    }


def places(on_rectangle, on_diagram):
    for kind in on_diagram.kinds:
        yield from (on_rectangle(*shape, kind) for shape in [(0, 0), (0, 2), (2, 0), (3, 3)])
        yield from (on_diagram(rows, 4, kind) for rows in ([4, 2, 2], [3, 1, 0]))
        yield from (on_diagram.of_length(length, kind) for length in (0, 1, 5))


CASES = [
    *((x, free_statistics) for x in places(pb.AlternativeTableaux, f.AlternativeTableaux)),
    *((x, le_statistics) for x in places(pb.LeDiagrams, f.LeDiagrams)),
    *((x, word_statistics) for x in places(pb.ExcedancePermutations, f.ExcedancePermutations)),
    (pb.Permutations(6), word_statistics),
    *(
        (
            f.VesztergombiPermutations.of_length(5, kind),
            lambda x: {"inversions": len(x.inversions())},
        )
        for kind in "BCD"
    ),
]


@pytest.mark.parametrize(("family", "definitions"), CASES, ids=[repr(x) for x, _ in CASES])
def test_statistics_with_no_listing(family, definitions, monkeypatch):
    values = {x: definitions(x) for x in family}
    names = list(next(iter(values.values()), ()))
    assert all(x.statistic(name) == values[x][name] for x in family for name in names)
    monkeypatch.setattr("pbobjects.questions.counting._by_listing", None)
    for a, b in [*permutations(names, 2), *zip(names, names, strict=True)]:
        assert pb.distribution(family, a, b) == Counter((v[a], v[b]) for v in values.values())
    for name in names:
        assert pb.moments(family, name).sum == sum(v[name] for v in values.values())
    for some in [*combinations(names, 1), *combinations(names, 2)]:
        part = family.where(**dict.fromkeys(some, range(1, 4)))
        expected = {x for x, v in values.items() if all(1 <= v[name] < 4 for name in some)}
        assert (set(part), len(part)) == (expected, len(expected))
        assert all(part.rank(part[rank]) == rank for rank in range(0, len(part), 17))


@pytest.mark.parametrize(
    ("family", "weight"),
    [
        (f.AlternativeTableaux.of_length(3), {"free_cells": 3, "free_rows": 0.5}),
        (f.LeDiagrams([3, 3, 3], kind="D"), {"superfluous_ones": 0.7, "unrestricted_rows": 2}),
        (pb.Permutations(4), {"crossings": 3, "inversions": 0.6}),
    ],
    ids=repr,
)
def test_weighted_samples(family, weight):
    weights = np.array([np.prod([q ** x.statistic(s) for s, q in weight.items()]) for x in family])
    drawn = Counter(family.sample(5000, seed=1, weight=weight))
    assert chisquare([drawn[x] for x in family], 5000 * weights / weights.sum()).pvalue > 1e-4


def test_the_joint_distribution_at_length_20():
    """Without the cells, it is the coefficients of (x + y)(x + y + 1)…(x + y + 19)."""
    joint = pb.distribution(f.AlternativeTableaux.of_length(20), *FREE)
    total = sum(count * 2**rows * 5**columns for (_, rows, columns), count in joint.items())
    assert total == factorial(26) // factorial(6)
    cells = Counter()
    for values, count in joint.items():
        cells[values[0]] += count
    assert pb.distribution(pb.Permutations(21), "crossings") == cells


def test_a_rare_condition_is_sampled():
    x = f.LeDiagrams.of_length(30, "D").where(unrestricted_rows=15).random_element(seed=1)
    assert d.le_statistics(x.tolist())["unrestricted_rows"] == 15


def test_released_conditions_keep_the_order_of_the_whole():
    for family in pb.AlternativeTableaux(3, 3), f.AlternativeTableaux([3, 2, 2]):
        expected = [x for x in family if x.statistic("free_rows") in (1, 2)]
        assert list(family.where(free_rows=[1, 2])) == expected


@pytest.mark.parametrize(
    ("family", "name"),
    [
        (pb.ExcedancePermutations(4, 4), "crossings"),
        (pb.AlternativeTableaux(2, 3), "free_cells"),
        (pb.LeDiagrams(4, 4), "superfluous_ones"),
        (f.LeDiagrams([3, 2]), "unrestricted_rows"),
    ],
)
def test_a_user_keeps_a_name_that_is_now_built_in(family, name, own_catalogue):
    before, ours = family.where(**{name: 1}), pb.statistics.of(family)[name]
    pb.statistics.register(family, name, lambda x: family.rank(x) % 3)
    assert pb.distribution(family, name) == Counter(rank % 3 for rank in range(len(family)))
    assert list(family.where(**{name: 1})) == list(family[1::3])
    assert (family[2].statistic(name), pb.moments(family[:3], name).sum) == (2, 3)
    assert [x for x in family if x in before] == [x for x in family if ours(x) == 1]


def test_the_tools():
    family = f.LeDiagrams.of_length(7, "C")
    assert pb.distribution(family, "full_rows") == Counter(x.statistic("full_rows") for x in family)
    family = f.LeDiagrams.of_length(5, "C")
    found = pb.statistics.identify(lambda x: x.to("tableau").statistic("free_rows"), family)
    assert "equals unrestricted_rows − 1 on ferrers.LeDiagrams.of_length(5, kind='C')" in map(
        repr, found
    )
    wide = f.LeDiagrams.of_length(4)
    assert pb.statistics.identify_map(f.LeDiagram.transpose, wide, wide)[0].name == "transpose"
    named = pb.statistics.identify_map(
        lambda x: x.to("excedance").tolist(), family, pb.Permutations(5)
    )
    assert named[0] == pb.bijection(family, pb.Permutations(5))
    assert pb.table(family, "tableau").rows[7] == [family[7], family[7].to("tableau")]
    assert "120 elements" in family._repr_html_()
    assert pb.check_property(
        lambda x: len(x.border) == 40, f.EWTableaux.of_length(40), samples=30
    ).ok
    words = f.ExcedancePermutations.of_length(4)
    assert np.allclose(pb.density(words), pb.density(list(words)))
    assert np.allclose(
        pb.density(banded := f.VesztergombiPermutations.of_length(4)), pb.density(list(banded))
    )
    assert pickle.loads(pickle.dumps(family.where(ones=4)))[3] == family.where(ones=4)[3]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: f.LeDiagrams.of_length(-1), "at least 0"),
        (lambda: f.EWTableaux.of_length(3, "B"), "must be C"),
        (lambda: f.LeDiagrams.of_length(3).border, "different diagrams"),
        (lambda: f.LeDiagrams.of_length(3).batches(), "no array"),
        (lambda: f.LeDiagrams.of_length(2)([[1, 1]]), "length is 3"),
        (lambda: f.LeDiagrams.of_length(3, "C")([[1]]), "column 2 is zero"),
        (lambda: f.LeDiagrams.of_length(10**5, "C").random_element(), "limit"),
        (lambda: f.LeDiagrams.of_length(2000).random_element(), "Kind C works"),
        (lambda: f.LeDiagrams.of_length(5)(pb.BinaryMatrix([[1, 1], [1, 1]])), "length is 4"),
        (lambda: f.LeDiagram([[0]]).to(pb.Permutations(2)), "not of kind C"),
        (lambda: f.LeDiagrams.of_length(10**9).cardinality(), "limit"),
        (lambda: pb.distribution(f.AlternativeTableaux.of_length(900), "free_cells"), "limit"),
        (lambda: pb.bijection(f.LeDiagrams.of_length(3), pb.Permutations(3)), "no bijection"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(pb.PBObjectsError, match=cause):
        call()


@each_family
def test_the_commands(cli, cls, kind):
    family, flags = cls.of_length(4, kind), ["--length", 4, "--kind", kind]
    count = json.loads(cli("count", cls.name, *flags, "--json").out)
    assert (count["length"], count["count"]) == (4, len(family))
    expected = "".join(f"{x.to('le')}\n" for x in family)
    records, text = (cli("list", cls.name, *flags, *more).out for more in (["--json"], []))
    assert cli("convert", cls.name, "le", *flags, stdin=records).out == expected
    assert cli("convert", cls.name, "le", stdin=records).out == expected
    if cls.element.form in ("grid", "arrows") or (cls.name == "excedance" and kind != "B"):
        assert [pb.parse(line, family) for line in text.splitlines()] == list(family)
        assert cli("convert", cls.name, "le", *flags, stdin=text).out == expected
    else:
        assert "diagram" in cli("convert", cls.name, "le", *flags, stdin=text).err
    by_border = cli("count", cls.name, "--diagram", "ccrrcr", "--kind", kind).out
    assert int(by_border) == len(cls([3, 2, 2], kind=kind))
