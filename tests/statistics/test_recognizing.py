"""From a definition to a bijection. The moves are written out here again, on lists."""

import pickle
from itertools import combinations, pairwise, permutations, product
from random import Random

import definitions
import numpy as np
import pytest
import sympy.combinatorics

import pbobjects as pb
from pbobjects.discovery import move_search, plain_moves

IS_MEMBER = {
    pb.CallanPermutations: definitions.is_callan,
    pb.VesztergombiPermutations: definitions.is_vesztergombi,
    pb.ExcedancePermutations: definitions.is_excedance,
    pb.AscendingToMaxPermutations: definitions.is_ascending_to_max,
    pb.LonesumMatrices: definitions.is_lonesum,
    pb.GammaFreeMatrices: definitions.is_gamma_free,
    pb.LeDiagrams: definitions.is_le,
}


def assert_is_bijection(f, items):
    target = f.codomain
    images = [f(item) for item in items]
    assert len(set(images)) == len(items) == len(target)
    assert all(IS_MEMBER[type(target)](x.tolist(), *target.shape, target.kind) for x in images)
    assert list(map(f.inverse, images)) == list(items)


def words_with(test, extra=0):
    return lambda n, k: pb.Permutations(n + k + extra).where(lambda p: test(p.tolist(), n, k))


def matrices_with(test):
    return lambda n, k: pb.BinaryMatrices(n, k).where(lambda m: test(m.tolist()))


def excedances(word):
    return [i for i, value in enumerate(word, 1) if value > i]


def is_min_closed(rows):
    ones = {(i, j) for i, row in enumerate(rows) for j, entry in enumerate(row) if entry}
    return all((min(a, c), min(b, d)) in ones for (a, b), (c, d) in combinations(ones, 2))


OEIS_CALLAN = words_with(lambda w, n, k: all(a < b for a, b in pairwise(w) if (a > n) == (b > n)))
ONE_AFTER_EXCEDANCES = words_with(
    lambda w, n, k: w[k] == 1 and excedances(w) == list(range(1, k + 1)), extra=1
)
OTHER_WINDOW = words_with(lambda w, n, k: all(-k <= v - i <= n for i, v in enumerate(w, 1)))
STATED = [
    (OEIS_CALLAN, ["complement the values above n"], "CallanPermutations(n, k)"),
    (OTHER_WINDOW, [], "VesztergombiPermutations(k, n)"),
    (
        ONE_AFTER_EXCEDANCES,
        ["drop the letter 1 (always at position k + 1) and lower the others by 1"],
        "ExcedancePermutations(n, k)",
    ),
    (
        words_with(lambda w, n, k: {b for a, b in pairwise(w) if a > b} == set(range(1, k + 1))),
        ["add n to each value, cyclically"],
        "CallanPermutations(n, k, kind='C')",
    ),
    (
        words_with(lambda w, n, k: excedances(w) == list(range(1, k + 1))),
        [],
        "ExcedancePermutations(n, k, kind='C')",
    ),
    (
        matrices_with(is_min_closed),
        ["reverse the order of the rows", "reverse the order of the columns"],
        "LeDiagrams(n, k)",
    ),
]


@pytest.mark.parametrize(("definition", "moves", "target"), STATED)
def test_definitions_from_their_statements(definition, moves, target):
    one = pb.recognize(definition(4, 3))
    assert (len(one.moves), one.checked) == (len(moves), len(definition(4, 3)))
    assert_is_bijection(one.bijection, definition(4, 3))

    rule = pb.recognize(definition, up_to=6)
    assert rule.moves == moves
    assert target in repr(rule)
    assert "tested, and not proved" in repr(rule)
    assert rule.checked == sum(len(definition(n, k)) for n in range(7) for k in range(7 - n))
    assert_is_bijection(rule.at(2, 5), definition(2, 5))
    large = (30, 20) if "Le" in target else (300, 200)  # that definition tries all pairs of ones
    f = rule.at(*large)
    x = f.inverse(f.codomain.random_element(seed=1))
    assert x in definition(*large)
    onward = pb.bijection(f.codomain, pb.Parades(*f.codomain.shape, f.codomain.kind)) @ f
    assert onward.inverse(onward(x)) == x


def cycles_in_a_word(word):
    cycles = sympy.combinatorics.Permutation([v - 1 for v in word]).full_cyclic_form
    turned = [c[c.index(max(c)) :] + c[: c.index(max(c))] for c in cycles]
    return [v + 1 for cycle in sorted(turned) for v in cycle]


def inserted(word, letter, position):
    raised = [v + (v >= letter) for v in word]
    return [*raised[: position - 1], letter, *raised[position - 1 :]]


ON_WORDS = [
    lambda w, c: w[::-1],
    lambda w, c: [len(w) + 1 - v for v in w],
    lambda w, c: [w.index(v) + 1 for v in sorted(w)],
    lambda w, c: w[c:] + w[:c],
    lambda w, c: [(v + c) % len(w) or len(w) for v in w],
    lambda w, c: [v if v <= c else len(w) + c + 1 - v for v in w],
    lambda w, c: w[:c] + w[c:][::-1],
    lambda w, c: cycles_in_a_word(w),
    lambda w, c: inserted(w, c, 1),
    lambda w, c: inserted(w, c, len(w) + 1),
    lambda w, c: inserted(w, 1, c),
    lambda w, c: inserted(w, len(w) + 1, c),
]
ON_MATRICES = [
    lambda m, c: np.transpose(m).tolist(),
    lambda m, c: (1 - np.array(m)).tolist(),
    lambda m, c: m[::-1],
    lambda m, c: [row[::-1] for row in m],
    lambda m, c: [[c >> j & 1 for j in range(len(m[0]))], *m],
    lambda m, c: [*m, [c % 2] * len(m[0])],
    lambda m, c: [[*row, c % 2] for row in m],
]


@pytest.mark.parametrize("seed", range(42))
def test_our_families_under_random_moves(seed):
    random, cls = Random(seed), list(IS_MEMBER)[seed % 7]
    family = cls(*random.choice([(3, 3), (2, 4), (3, 2)]), random.choice(cls.kinds))
    moves, most = (ON_WORDS, 3) if cls.element.form == "word" else (ON_MATRICES, 5)
    items, taken = [x.tolist() for x in family], random.randint(1, most)
    for move, c in [(random.choice(moves), random.randint(1, 4)) for _ in range(taken)]:
        items = [move(item, c) for item in items]
    found = pb.recognize(items)
    assert len(found.moves) <= taken
    assert_is_bijection(found.bijection, items)


def test_no_shorter_route_is_missed():
    """Two moves are reported only where no single one, nor none, would do."""
    ours = [
        {tuple(x) for x in cls(n, 5 - n)}
        for cls in (pb.CallanPermutations, pb.VesztergombiPermutations, pb.ExcedancePermutations)
        for n in (2, 3)
    ]
    keeping = [(move, c) for move in ON_WORDS[:7] for c in range(1, 5)]
    lengths = set()
    for (f, c), (g, d) in Random(1).sample(list(product(keeping, keeping)), 40):
        items = [g(f(x.tolist(), c), d) for x in pb.CallanPermutations(3, 2)]
        is_near = any({tuple(move(x, e)) for x in items} in ours for move, e in keeping)
        length = len(pb.recognize(items).moves)
        assert (length == 0) == (set(map(tuple, items)) in ours)
        assert length <= (1 if is_near else 2)
        lengths.add(length)
    assert lengths == {0, 1, 2}


def test_foatas_move_against_sympy():
    move = plain_moves._move_named("cut_into_cycles")
    for word in definitions.words(5) + definitions.words(0):
        assert list(move.backward(tuple(word), 0)) == cycles_in_a_word(word)
        assert list(move.forward(tuple(cycles_in_a_word(word)), 0)) == word


@pytest.mark.parametrize("seed", range(3))
def test_random_sets_of_the_right_size_get_no_answer(seed):
    for pool, named in (definitions.words(6), "Callan"), (definitions.matrices(3, 3), "LeDiagrams"):
        found = pb.recognize(Random(seed).sample(pool, 230))
        assert not found
        assert named in repr(found)
        assert "moves or fewer" in repr(found)
        with pytest.raises(pb.PBObjectsError, match="No bijection was found"):
            _ = found.bijection


def test_one_wrong_element_gets_no_answer():
    words = [x.tolist() for x in pb.CallanPermutations(4, 3)]
    assert not pb.recognize([*words[:500], [2, 1, 3, 4, 5, 6, 7], *words[501:]])


def test_what_a_false_answer_says():
    catalan = pb.Permutations(6).where(lambda x: x.avoids([1, 3, 2]))
    assert "none of our families of a shape has this size, 132" in repr(pb.recognize(catalan))
    assert "has these sizes" in repr(pb.recognize(pb.BinaryMatrices, up_to=4))
    assert "too large or too small" in repr(pb.recognize(pb.BinaryMatrices(3, 3)))
    assert "empty" in repr(pb.recognize([]))
    assert "empty" in repr(pb.recognize(lambda n, k: []))

    def avoiders(n, k):
        return pb.BinaryMatrices(n, k).where(lambda m: m.avoids([[0, 1], [1, 1]], [[1, 0], [1, 1]]))

    for found in pb.recognize(avoiders(3, 3)), pb.recognize(avoiders, up_to=5):
        assert not found
        assert "LonesumMatrices" in repr(found)


def test_a_rule_must_hold_at_every_small_shape():
    def odd_one_out(n, k):
        return (pb.VesztergombiPermutations if (n, k) == (1, 3) else OEIS_CALLAN)(n, k)

    assert pb.recognize(odd_one_out(3, 2))
    assert not pb.recognize(odd_one_out, up_to=5)


def test_a_rule_that_fails_later_raises_and_gives_no_wrong_image():
    def changing(n, k):
        return pb.Permutations(n + k + 1) if n > 9 else ONE_AFTER_EXCEDANCES(n, k)

    def narrowing(n, k):
        return OEIS_CALLAN(n, k).where(lambda p: len(p) < 20)

    with pytest.raises(pb.PBObjectsError, match="the rule fails"):
        pb.recognize(changing, up_to=5).at(10, 2)(range(1, 14))
    f = pb.recognize(narrowing, up_to=5).at(10, 10)
    with pytest.raises(pb.PBObjectsError, match="the rule fails"):
        f.inverse(f.codomain[0])


def test_a_listed_family_of_another_size_refutes_the_rule():
    def capped(n, k):
        return [x for x in pb.VesztergombiPermutations(n, k) if x(n + k) >= n + k - 5]

    with pytest.raises(pb.PBObjectsError, match="sizes differ"):
        pb.recognize(capped, up_to=5).at(6, 1)


def test_a_rule_speaks_in_the_names_of_the_function():
    rule = pb.recognize(lambda k, n: OEIS_CALLAN(n, k), up_to=5)
    assert "above n: this is a bijection onto CallanPermutations(n, k)" in repr(rule)
    assert rule.at(n=3, k=2).codomain == rule.at(2, 3).codomain == pb.CallanPermutations(3, 2)

    def by_length(k, N):
        return pb.Permutations(N).where(lambda p: p.excedances() == list(range(1, k + 1)))

    assert "ExcedancePermutations(N − k, k, kind='C')" in repr(pb.recognize(by_length))


def test_a_definition_that_makes_no_sense_on_the_border():
    def needs_a_column(n, k):
        return OEIS_CALLAN(n, k // k * k)

    rule = pb.recognize(needs_a_column, up_to=5)
    assert "n ≥ 0, k ≥ 1" in repr(rule)
    assert len(rule.at(0, 3).codomain) == 1
    with pytest.raises(pb.PBObjectsError, match="holds from shape"):
        rule.at(3, 0)


def test_a_function_that_lists_a_triangle():
    def triangle(n, k):
        assert n < 10
        words = permutations(range(1, n + 1)) if 1 <= k <= n else ()
        return (w for w in words if w[k - 1] == 1 and excedances(w) == list(range(1, k)))

    rule = pb.recognize(triangle)
    assert "ExcedancePermutations(n − k, k − 1)" in repr(rule)
    assert_is_bijection(rule.at(8, 4), list(triangle(8, 4)))
    f = rule.at(300, 200)
    word = f.inverse(f.codomain.random_element(seed=1)).tolist()
    assert (len(word), word[199], excedances(word)) == (300, 1, list(range(1, 200)))
    assert word[::-1] not in f.domain


def test_a_rule_that_drops_a_row_and_a_column():
    def framed(n, k):
        return [[[1] * (k + 1), *([0, *row] for row in x.tolist())] for x in pb.LeDiagrams(n, k)]

    rule = pb.recognize(framed)
    assert len(rule.moves) == 2
    assert "n + k ≤ 6" in repr(rule)
    assert_is_bijection(rule.at(4, 3), framed(4, 3))


def test_large_families_are_tested_by_the_definition(monkeypatch):
    monkeypatch.setattr(move_search, "_MOST_IN_A_SET", 0)
    for definition in ONE_AFTER_EXCEDANCES, matrices_with(is_min_closed):
        assert_is_bijection(pb.recognize(definition(3, 2)).bijection, definition(3, 2))


def test_the_bijection_explains_itself_both_ways_and_is_pickled():
    items = [tuple(x)[::-1] for x in ONE_AFTER_EXCEDANCES(3, 2)]
    f = pb.recognize(set(items)).bijection
    assert pickle.loads(pickle.dumps(f)) == f
    assert pb.check_bijection(f, items, f.codomain)
    for g in f, f.inverse:
        explanation = g.explain(g.domain[7])
        assert [len(step.reasons) for step in explanation.steps] == [1, 1]
        assert explanation.steps[-1].result == g(g.domain[7])
    assert "insert" in f.inverse.explain(f.codomain[7]).text()


def test_objects_of_other_libraries():
    le = [x.tolist()[::-1] for x in pb.LeDiagrams(2, 3)]
    for items in np.array(le), map(sympy.Matrix, le), (x.to_sympy() for x in OEIS_CALLAN(3, 2)):
        assert len(pb.recognize(items).moves) == 1


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        (permutations(range(3)), "0-based"),
        (pb.AcyclicOrientations(2, 2), "cannot read"),
        ([[1, 2], [1, 2]], "twice"),
        ([[1, 2], pb.Permutation([1, 2])], "same entries"),
        ([[1, 2], [1, 3, 2]], "one size"),
        (lambda p: True, "must take n and k"),
        (lambda n, k: True, "expected a family"),
        (7, "expected a family"),
        (pb.CallanPermutations(10, 10), "limit on the number of elements"),
        ([list(range(1, 99))], "limit on the number of letters"),
    ],
)
def test_refusals(given, cause):
    with pytest.raises(pb.PBObjectsError, match=cause):
        pb.recognize(given)


def test_one_family_and_a_rule_say_what_to_ask_for():
    with pytest.raises(pb.PBObjectsError, match="function of n and k"):
        pb.recognize(OEIS_CALLAN(2, 2)).at(3, 3)
    with pytest.raises(pb.PBObjectsError, match=r"\.at\(n, k\)"):
        _ = pb.recognize(OEIS_CALLAN, up_to=4).bijection


@pytest.mark.parametrize("own", [OEIS_CALLAN(2, 2), list(OEIS_CALLAN(2, 2))], ids=type)
def test_other_tools_point_here(own):
    callan = pb.CallanPermutations(2, 2)
    for ends in (own, callan), (callan, own):
        with pytest.raises(pb.PBObjectsError, match=r"pbobjects\.recognize"):
            pb.bijection(*ends)
        with pytest.raises(pb.PBObjectsError, match=r"pbobjects\.recognize"):
            pb.statistics.identify_map(lambda x: x, *ends)


def test_the_conventions_in_the_manual():
    for n, k in definitions.shapes(6):
        turned = {tuple(v if v <= n else 2 * n + k + 1 - v for v in x) for x in OEIS_CALLAN(n, k)}
        assert turned == set(map(tuple, pb.CallanPermutations(n, k)))
        window = set(map(tuple, OTHER_WINDOW(n, k)))
        assert window == set(map(tuple, pb.VesztergombiPermutations(k, n)))
        assert window == {tuple(x.inverse()) for x in pb.VesztergombiPermutations(n, k)}
    # Arakawa and Kaneko's series is Li(1 − e^−t)/(e^t − 1), and 1 − e^−t = (e^t − 1)·e^−t.
    t = sympy.Symbol("t")
    for n, k in product(range(5), repeat=2):
        series = sum(m**k * (1 - sympy.exp(-t)) ** (m - 1) for m in range(1, n + 2)) / sympy.exp(t)
        assert series.diff(t, n).subs(t, 0) == pb.poly_bernoulli_c(k, n)
