"""The small calls that users make in a loop:  python tests/benchmarks/loops.py [ROW...]"""

import io
from itertools import pairwise, permutations, product
from random import Random

from harness import chosen, compare, load, public_names


def is_permutation(w, letters):
    return sorted(w) == list(range(1, letters + 1))


def is_vesztergombi(w, n=4, k=4):
    return is_permutation(w, n + k) and all(-n <= v - i <= k for i, v in enumerate(w, 1))


def is_callan(w, n=4, k=4):
    return is_permutation(w, n + k) and not any(b < a <= n or n < a < b for a, b in pairwise(w))


def is_excedance(w, n=4, k=4):
    return is_permutation(w, n + k) and all(
        v >= i if i <= k else v <= i for i, v in enumerate(w, 1)
    )


def is_ascending_to_max(w, n=4):
    if not is_permutation(w, 8) or w[n] != 8:
        return False
    places = [w.index(v) for v in range(1, 8)]
    return not any(b < a < n or n < a < b for a, b in pairwise(places))


def is_on_staircase(w, rows=(2, 4, 6, 8)):
    return is_permutation(w, 8) and all(v <= i if i in rows else v >= i for i, v in enumerate(w, 1))


def is_lonesum(rows):
    sets = sorted(({j for j, entry in enumerate(row) if entry} for row in rows), key=len)
    return all(a <= b for a, b in pairwise(sets))


def is_le(rows):
    return not any(
        not entry and any(row[:j]) and any(above[j] for above in rows[:i])
        for i, row in enumerate(rows)
        for j, entry in enumerate(row)
    )


def is_gamma_free(rows):
    return not any(
        entry and any(row[j + 1 :]) and any(below[j] for below in rows[i + 1 :])
        for i, row in enumerate(rows)
        for j, entry in enumerate(row)
    )


def is_tableau(rows):
    return not any(
        (cell == "L" and row[:j].strip(".")) or (cell == "U" and any(x[j] != "." for x in rows[:i]))
        for i, row in enumerate(rows)
        for j, cell in enumerate(row)
    )


def is_parade(line, people=("b1", "b2", "b3", "b4", "g1", "g2", "g3", "g4")):
    return sorted(line) == list(people) and not any(
        a[0] == b[0] and int(a[1:]) > int(b[1:]) for a, b in pairwise(line)
    )


def is_acyclic(arcs):
    if sorted(map(sorted, arcs)) != [[i, j] for i in range(1, 5) for j in range(5, 8)]:
        return False
    heads = ({head for tail, head in arcs if tail == low} for low in range(1, 5))
    return all(a <= b for a, b in pairwise(sorted(heads, key=len)))


def is_score_vector(scores):
    lows, highs = list(scores[:4]), list(scores[4:])
    while len(highs) in lows or len(lows) in highs:
        lows = [score for score in lows if score != len(highs)]
        highs = [score for score in highs if score != len(lows)]
    return not lows and not highs


def is_toppleable(sites):
    return is_vesztergombi([*sites[:3], *sites[3], *sites[4:]])


def words():
    return list(permutations(range(1, 9)))


def matrices():
    return [list(map(list, rows)) for rows in product(product((0, 1), repeat=4), repeat=4)]


def tableaux():
    return list(map(list, product(map("".join, product(".LU", repeat=3)), repeat=3)))


def parades():
    return list(permutations(f"{sex}{i}" for sex in "gb" for i in range(1, 5)))


def orientations():
    both_ways = [((i, j), (j, i)) for i in range(1, 5) for j in range(5, 8)]
    return list(map(list, product(*both_ways)))


def vectors():
    return list(product(*[range(4)] * 4, *[range(5)] * 3))


def configurations():
    return [[*w[:3], w[3:5], *w[5:]] for w in words()]


def asking(text, candidates, definition):
    family, candidates = eval(text, public_names()), candidates()
    assert [x in family for x in candidates[::37]] == list(map(definition, candidates[::37]))
    return lambda: [x in family for x in candidates]


def asking_by_hand(candidates, definition):
    candidates = candidates()
    return lambda: [definition(x) for x in candidates]


def drawing(name):
    random = Random(1)
    if name is None:
        return lambda: [random.sample(range(1, 21), 20) for _ in range(20_000)]
    family = getattr(load(), name)(10, 10)
    return lambda: [family.random_element(random) for _ in range(20_000)]


def reading(by_hand):
    pb = load()
    family, read = pb.VesztergombiPermutations(5, 4), pb.read
    text = "".join(f"{x}\n" for x in family)

    def read_by_hand():
        found = [tuple(map(int, line.split())) for line in io.StringIO(text)]
        assert all(is_vesztergombi(w, 5, 4) for w in found)

    return read_by_hand if by_hand else lambda: read(io.StringIO(text), family)


def generating(name):
    from hypothesis import given, settings, strategies

    pb = load()
    strategy = strategies.permutations(range(1, 21))
    if name:
        strategy = pb.strategies.elements(getattr(pb, name)(10, 10))
    test = settings(max_examples=300, database=None, derandomize=True)(lambda x: None)
    test = given(strategy)(test)
    # On its first integers, Hypothesis reads the source of all that is not in site-packages.
    given(strategies.integers())(lambda x: None)()
    return test


ASKED = [
    ("VesztergombiPermutations(4, 4)", words, is_vesztergombi),
    ("CallanPermutations(4, 4)", words, is_callan),
    ("LonesumMatrices(4, 4)", matrices, is_lonesum),
]
ALSO_ASKED = [
    ("ExcedancePermutations(4, 4)", words, is_excedance),
    ("AscendingToMaxPermutations(4, 3)", words, is_ascending_to_max),
    ("LeDiagrams(4, 4)", matrices, is_le),
    ("GammaFreeMatrices(4, 4)", matrices, is_gamma_free),
    ("AlternativeTableaux(3, 3)", tableaux, is_tableau),
    ("Parades(4, 4)", parades, is_parade),
    ("AcyclicOrientations(4, 3)", orientations, is_acyclic),
    ("ScoreVectors(4, 3)", vectors, is_score_vector),
    ("MarkedToppleableConfigurations(sites=7, p=4)", configurations, is_toppleable),
    ("ferrers.ExcedancePermutations([4, 3, 2, 1])", words, is_on_staircase),
    ("ferrers.LeDiagrams([4] * 4)", matrices, is_le),
    ("ferrers.LonesumFillings([4] * 4)", matrices, is_lonesum),
]
DRAWN = ["LonesumMatrices", "CallanPermutations", "VesztergombiPermutations"]
ROWS = [
    *((f"in {x}", (asking, x, *how), (asking_by_hand, *how), 1 / 2.5) for x, *how in ASKED),
    *((f"in {x}", (asking, x, *how), (asking_by_hand, *how), 1 / 5) for x, *how in ALSO_ASKED),
    *((f"random_element of {x}", (drawing, x), (drawing, None), 1 / 4) for x in DRAWN),
    ("read", (reading, False), (reading, True), 1 / 3),
    *((f"strategy for {x}", (generating, x), (generating, None), 1 / 2) for x in DRAWN),
]

if __name__ == "__main__":
    for row in chosen(ROWS):
        compare(*row)
