"""Tables, naming maps and statistics, dynamics, and all bijections."""

import csv
import io
import pickle
from collections import Counter
from fractions import Fraction
from itertools import permutations
from math import comb
from random import Random

import numpy as np
import pytest
import sympy
from latex import compiled, needs_latex

import pbobjects as pb
from pbobjects import statistics

C, V, L = pb.CallanPermutations, pb.VesztergombiPermutations, pb.LonesumMatrices
TEXTS = ["=1+1", "-2+3", "@x", '<b>"a",\r\nb</b>', r"[\input{x}] 100% $_^~#&|", "*"]


def test_a_table_of_elements():
    family = C(3, 2, "C")
    f = pb.bijection(family, pb.Parades(3, 2, "C"))
    made = pb.table(
        family, pb.VesztergombiPermutation, f, "runs", "lonesum", "ones", len, "callan_to_lonesum"
    )
    assert made.rows == [
        [x, y, f(x), len(x.runs()), m, sum(m.row_sums()), 5, m]
        for x, y, m in zip(family, V(3, 2, "C"), L(3, 2, "C"), strict=True)
    ]
    frame = made.to_pandas()
    assert (frame.shape, frame["ones"].dtype, frame.iloc[3, 0]) == ((31, 8), "int64", family[3])
    assert list(csv.reader(io.StringIO(made.csv())))[1:] == [
        [str(x.tolist() if isinstance(x, pb.LonesumMatrix) else x) for x in row]
        for row in made.rows
    ]
    assert len(repr(pb.table(C(4, 4))).splitlines()) == 102
    for column in "nothing", 3, lambda x: x.runs:
        with pytest.raises(pb.PBObjectsError):
            pb.table(family, column)


def test_users_text_stays_text():
    made = pb.table(TEXTS, lambda x: -len(x))
    rows = list(csv.reader(io.StringIO(made.csv(), newline="")))[1:]
    assert [row[0] for row in rows] == [f"'{text}" for text in TEXTS[:3]] + TEXTS[3:]
    assert rows[0][1] == "-4"
    assert "<b>" not in made._repr_html_()
    assert r"\input" not in made.latex()
    assert made.to_pandas()["element"].tolist() == TEXTS


POLYNOMIALS = {
    "1 + 4*q*t^12 + q^(-1)": "$1 + 4qt^{12} + q^{-1}$",
    "q": "$q$",
    "-1/2*x0^2 + 3*x_1": r"$-\frac{1}{2}x_{0}^{2} + 3x_{1}$",
    "t/2*(q + 1)**2": r"$t/2 \cdot (q + 1)^{2}$",
    "2*alpha^-2*β + 0.5*theta_1": r"$2{\alpha}^{-2}{\beta} + 0.5{\theta}_{1}$",
    "2**q": "$2^{q}$",
    "q^2^3": r"q\textasciicircum{}2\textasciicircum{}3",
    "two words": "two words",
}


def test_elements_and_polynomials_are_set_as_mathematics():
    def cells(*arguments):
        return [
            line.removesuffix(r" \\") for line in pb.table(*arguments).latex().splitlines()[3:-1]
        ]

    assert cells(POLYNOMIALS) == list(POLYNOMIALS.values())
    assert cells(["q", "n/a"]) == ["q", "n/a"]
    assert cells([pb.Permutation([2, 1])], lambda x: -x[0]) == [r"$2\,1$ & $-2$"]
    assert cells([pb.distribution(C(1, 1), "descents").to_sympy() ** 2]) == ["$(q + 1)^{2}$"]
    q = sympy.Symbol("q")
    assert cells([-q / 2, sympy.Poly(q + 1)]) == ["$-q/2$", "$q + 1$"]


def test_a_table_knows_that_its_orientations_have_a_unique_sink():
    family = pb.UniqueSinkOrientations(2, 3)
    f = pb.bijection(family, C(2, 2, "C"))
    for x, callan, marked in pb.table(family[1:], "callan", "configuration").rows:
        assert (callan, marked) == (f(x), f(x).to("configuration"))


@needs_latex
def test_tables_compile(tmp_path):
    tables = [pb.table(TEXTS, len), pb.tabulate(C, 4), pb.table(POLYNOMIALS)]
    tables += [pb.table(C(2, 2), "orientation", "parade"), pb.table(C(2, 2), "le", "configuration")]
    compiled(tmp_path, "\n".join(table.latex() for table in tables))


@pytest.mark.parametrize(
    ("number", "least", "expected"),
    [
        (V, 0, "B(n, k)"),
        (lambda n, k: L(n, k).where(zero_rows=0), 0, "C(k, n)"),
        (lambda n, k: pb.ToppleableConfigurations(sites=n + k - 1, p=k), 1, "1/2 · B(n, k)"),
        (pb.UniqueSinkOrientations, 1, "C(n, k − 1)"),
        (lambda n, k: 3 * pb.poly_bernoulli_d(n + 2, k + 1), 0, "3 · D(n + 2, k + 1)"),
        (lambda n, k: comb(n + k, k), 0, None),
        (lambda n, k: pb.poly_bernoulli(n, k) + (n == k == 4), 0, None),
        (lambda n, k: 0, 0, None),
    ],
)
def test_tables_of_counts_are_named(number, least, expected):
    made = pb.tabulate(number, up_to=4, least=least)
    found = made.identify()
    assert bool(found) == bool(expected)
    assert f"= {expected}, on all {(5 - least) ** 2}" in repr(found) or "none of" in repr(found)
    assert made.to_pandas().loc[2, 3] == made.rows[2 - least][4 - least]


def test_the_table_command(cli):
    assert (
        cli("table", "callan", 1, 1, "lonesum", "runs", "--csv").out
        == "CallanPermutation,lonesum,runs\n1 2,[[1]],2\n2 1,[[0]],2\n"
    )
    assert cli("table", "le", 2, 2, "pipe_dream", "--where", "ones=4").out.split()[2:] == [
        "11/11",
        *"1234",
    ]
    assert cli("table", "callan", 1, 1, "--latex").out.startswith(r"\begin{tabular}")


def hidden(x):
    return pb.bijections.pipe_dream(x.to("lonesum").complement().to("le")).inverse().move_mark()


def test_a_function_is_named():
    (found,) = statistics.identify_map(hidden, C(3, 2), V(2, 3))
    assert [found(x) for x in C(3, 2)] == list(map(hidden, C(3, 2)))
    assert pb.check_bijection(found, C(3, 2), V(2, 3)).exhaustive
    default = pb.bijection(C(3, 3), V(3, 3))
    assert statistics.identify_map(default, C(3, 3), V(3, 3)) == [default]
    assert statistics.identify_map(lambda x: C(3, 2)[C(3, 2).rank(x) - 1], C(3, 2), C(3, 2)) == []
    narrow = V(3, 2, "C")
    found = statistics.identify_map(lambda x: x.inverse().reverse_complement(), narrow, narrow)
    assert found[0].name in ("inverse, then reverse_complement", "reverse_complement, then inverse")
    assert "samples" in repr(statistics.identify_map(lambda x: x.complement(), L(5, 4), L(5, 4)))


def test_the_question_leads_to_the_map():
    domain, codomain = C(3, 2), V(2, 3)
    pairs = [(domain[9].tolist(), hidden(domain[9]).tolist())]
    sizes = []
    while True:
        found = statistics.identify_map(pairs, domain, codomain)
        sizes.append(len(found))
        assert all(f(x).tolist() == y for f in found for x, y in pairs)
        assert len({tuple(map(f, domain)) for f in found}) == len(found)
        lengths = [f.name.count(", then ") for f in found]
        assert lengths == sorted(lengths)
        if found.question is None:
            break
        assert str(found.question) in repr(found)
        pairs.append((found.question, hidden(found.question).tolist()))
    assert sizes == sorted(set(sizes), reverse=True) != [1]
    assert list(map(found[0], domain)) == list(map(hidden, domain))


@pytest.mark.parametrize(
    "mine",
    [
        lambda x: 3 * x.statistic("peaks") - 1,
        lambda x: x.statistic("cycles") - 2 * x.statistic("records"),
        lambda x: 5 * x[0] + x.to("le").statistic("ones") - 7 * x.statistic("cycles") + 4,
    ],
)
def test_a_combination_is_found(mine):
    family = C(3, 3)
    match = pickle.loads(pickle.dumps(statistics.identify(mine, family)[0]))
    assert (match.relation, len(match.statistic.terms) <= 3) == ("equal", True)
    function = statistics.of(match.family)[match.statistic]
    assert [match.offset + function(x) for x in family] == list(map(mine, family))


def test_what_is_no_combination_is_not_called_one():
    special = C(3, 3)[77]
    for mine in lambda x: x[0] * x[2], lambda x: 2 * x[0] + (x == special):
        assert [m for m in statistics.identify(mine, C(3, 3)) if m.relation == "equal"] == []


def loops():
    le, sigma = pb.LeDiagrams(2, 3), V(2, 3)
    yield pb.bijection(sigma, le) @ pb.bijection(le, sigma, via="pipe_dream")
    yield pb.Bijection(L(3, 3), L(3, 3), *[pb.LonesumMatrix.complement] * 2)
    yield pb.Bijection(C(3, 3), C(3, 3), *[pb.CallanPermutation.exchange] * 2)
    turns = (lambda m, by=by: np.roll(m.to_numpy(), by, axis=1) for by in (1, -1))
    yield pb.Bijection(L(1, 6), L(1, 6), *turns)
    yield pb.Bijection(L(1, 3), L(1, 3), *[pb.LonesumMatrix.complement] * 2)


@pytest.mark.parametrize("f", list(loops()))
def test_homomesies_against_sympy(f):
    found, orbits, functions = statistics.homomesies(f), f.orbits(), statistics.of(f.domain)
    for item in found:
        averages = {Fraction(sum(map(functions[item.statistic], x)), len(x)) for x in orbits}
        assert averages == {item.average}
    named = list(functions.values())
    on_elements = sympy.Matrix(list({(1, *(s(x) for s in named)) for x in f.domain})).rank()
    on_orbits = sympy.Matrix(
        list({(len(x), *(sum(map(s, x)) for s in named)) for x in orbits})
    ).rank()
    rows = {(1, *(functions[item.statistic](x) for item in found)) for x in f.domain}
    assert sympy.Matrix(list(rows)).rank() - 1 == on_elements - on_orbits


def test_sievings_against_roots_of_unity():
    total = 0
    for f in loops():
        order, expected = f.order(), []
        fixed = [
            sum(len(x) for x in f.orbits() if power % len(x) == 0)
            for power in range(min(order, 50))
        ]
        for name, s in statistics.of(f.domain).items():
            values = np.array(list(map(s, f.domain)))
            sums = [
                np.exp(2j * np.pi * power * values / order).sum() for power in range(len(fixed))
            ]
            if np.allclose(sums, fixed):
                expected.append(name)
        assert [item.statistic for item in statistics.sievings(f)] == expected
        total += len(expected)
    assert total > 1


def test_all_bijections_against_trying_every_one():
    random, kinds = Random(1), Counter()
    for _ in range(700):
        size = random.randint(1, 6)
        points, hidden = range(size), random.sample(range(size), size)
        cyclic = [[(x + by) % size for x in points] for by in points]
        left = [
            random.choice([random.sample(points, size), *cyclic])
            for _ in range(random.randint(0, 3))
        ]
        right = [[hidden[a[hidden.index(y)]] for y in points] for a in left]
        if right and random.random() < 0.2:
            right[-1] = random.sample(points, size)
        s = random.choices(range(random.randint(1, 2)), k=size)
        t = random.choice(
            [[s[hidden.index(y)] for y in points]] * 4 + [random.choices(range(2), k=size)]
        )
        given = [
            (random.randrange(size), random.randrange(size))
            for _ in range(random.choice([0, 0, 1, 2]))
        ]
        actions = list(zip(left, right, strict=True))
        every = [
            f
            for f in permutations(points)
            if all(f[x] == y for x, y in given)
            and all(s[x] == t[f[x]] and all(f[a[x]] == b[f[x]] for a, b in actions) for x in points)
        ]
        demands = (
            [(s.__getitem__, t.__getitem__)],
            [(a.__getitem__, b.__getitem__) for a, b in actions],
            given,
        )
        solutions = statistics.all_bijections(points, points, *demands)
        possible = [sorted({f[x] for f in every}) for x in points]
        assert (solutions.cardinality(), bool(solutions)) == (len(every), bool(every))
        assert list(map(solutions.possible, points)) == possible
        assert solutions.forced() == [(x, ys[0]) for x, ys in enumerate(possible) if len(ys) == 1]
        found = statistics.find_bijection(points, points, *demands)
        assert tuple(map(found, points)) in every if every else repr(found) == repr(solutions)
        kinds[getattr(found, "kind", "found")] += 1
    assert min(kinds[kind] for kind in ("fiber", "orbit", "given", "found")) > 20


def test_a_large_orbit_with_many_symmetries():
    steps = [lambda x: (x + 1) % 5000] * 2, [lambda x: -x % 5000] * 2
    assert statistics.all_bijections(range(5000), range(5000), intertwine=steps).cardinality() == 2
