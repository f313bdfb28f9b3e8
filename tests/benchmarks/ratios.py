"""The ratios of docs/performance.md:  python tests/benchmarks/ratios.py [ROW...]

A row is chosen by its name, or by the first words of it.
"""

import random
from collections import Counter, deque
from compileall import compile_dir
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from importlib.util import find_spec
from itertools import pairwise, permutations

from harness import chosen, compare, load, public_names

MILLION = 10**6
V, L = "VesztergombiPermutations", "LonesumMatrices"
FIVE = [
    "MarkedConfiguration",
    "VesztergombiPermutation",
    "CallanPermutation",
    "LonesumMatrix",
    "AcyclicOrientation",
]


def is_callan(word):
    for a, b in pairwise(word):  # noqa: SIM110, since all() would flatter us by being slower
        if b < a <= 5 or 5 < a < b:
            return False
    return True


def is_vesztergombi(word):
    for i, value in enumerate(word, 1):  # noqa: SIM110
        if not -5 <= value - i <= 5:
            return False
    return True


def filtering(definition):
    return lambda: deque(map(list, filter(definition, permutations(range(1, 11)))), maxlen=0)


def iterating(name, side):
    family = getattr(load(), name)(side, side)

    def work():
        for element in family:
            element.tolist()

    return work


def sage():
    graph = import_module("sage.graphs.graph").Graph(
        [(i, j + 4) for i in range(4) for j in range(4)]
    )
    return lambda: deque(graph.acyclic_orientations(), maxlen=0)


def batches():
    family = load().VesztergombiPermutations(5, 5)
    return lambda: deque(family.batches(), maxlen=0)


def stirling_row(n):
    def work():
        row = [1]
        for size in range(1, n + 1):
            row = [0, *[row[j - 1] + j * row[j] for j in range(1, size)], 1]

    return work


def counting(side):
    pb = load()
    return lambda: [pb.poly_bernoulli(side, side)]


def shuffling():
    items = list(range(2 * MILLION))
    return lambda: random.shuffle(items)


def sampling(side):
    family = load().CallanPermutations(side, side)
    return lambda: family.random_element(seed=1)


def converting(source, target, side):
    pb = load()
    x = pb.LonesumMatrices(side, side).random_element(seed=1).to(getattr(pb, source))
    return lambda: x.to(getattr(pb, target))


def configuration(chips):
    return load().Configurations(sites=chips - 1, p=chips // 2).random_element(seed=1)


def sorting():
    chips = load().bijections.w((c := configuration(MILLION)).mark(c.pair[0])).tolist()
    return lambda: sorted(chips)


def toppling(chips):
    return configuration(chips).topple


def ranking(side):
    family = load().CallanPermutations(side, side)
    x = load().CallanPermutations(side, side).random_element(seed=1)  # which computes no rank
    return lambda: [family.rank(x)]


def unranking(side):
    family = load().CallanPermutations(side, side)
    rank = random.Random(1).getrandbits(int(load().numbers.log_estimate(side, side) / 0.6932))
    return lambda: family.unrank(rank)


def importing(name):
    return lambda: import_module(name)


def first_letter_is_in_range(callan):
    return 1 <= callan[0] <= 12


def checking(processes):
    pb = load()

    def work():
        with ProcessPoolExecutor(processes) as pool:
            family = pb.CallanPermutations(6, 6)
            report = pb.check_property(first_letter_is_in_range, family, pool, progress=False)
        assert report.checked == 22_934_774

    return work


SHAPED = "lonesum orientation vesztergombi excedance parade gamma-free le ascending-to-max tableau"
TOPPLING = "MarkedToppleableConfigurations ToppleableConfigurations Configurations"
PERMUTATIONS = "ToppleablePermutations ResultantPermutations"
LISTED = {
    **{
        name: f"catalogue.family({name!r})(5, 4)"
        for name in [*SHAPED.split(), "unique-sink", "score"]
    },
    **{name: f"{name}(sites=8, p=4)" for name in [*TOPPLING.split(), *PERMUTATIONS.split()]},
    "toppleable, low r": "ToppleablePermutations(sites=8, p=4, r=2)",
    "toppleable, high r": "ToppleablePermutations(sites=8, p=4, r=7)",
    "resultant with r": "ResultantPermutations(sites=8, p=4, r=2)",
    "fiber": "Fiber(range(1, 10), p=4)",
    "fiber with r": "Fiber(range(1, 10), p=4, r=7)",
    "starting with": "StartingWith(LeDiagrams(5, 4), 7)",
}


def listing(text):
    """The time is for each object."""
    family = eval(text, public_names())

    def work():
        for element in family:
            element.tolist()
        return len(family)

    return work


def comparing(by_hand):
    pb = load()
    domain, codomain = pb.CallanPermutations(5, 4), pb.VesztergombiPermutations(5, 4)

    def f(x):
        return pb.bijections.callan_to_vesztergombi(x)

    def work():
        assert set(map(f, domain)) == set(codomain) if by_hand else check(f, domain, codomain)

    check = pb.check_bijection
    return work


def summing(side):
    pb = load()
    return lambda: pb.moments(pb.VesztergombiPermutations(side, side), "inversions")


def permuting():
    import numpy as np

    rows, generator = np.tile(np.arange(1, 21), (MILLION, 1)), np.random.default_rng(1)
    return lambda: len(generator.permuted(rows, axis=1))


def sampling_many(method, count):
    sample = getattr(load().CallanPermutations(10, 10), method)
    return lambda: len(sample(count, seed=1))


EXPRESSIONS = {
    "descents": lambda x: (x[:, :-1] > x[:, 1:]).sum(axis=1),
    "fixed_points": lambda x: (x == range(1, 12)).sum(axis=1),
    "major_index": lambda x: (x[:, :-1] > x[:, 1:]) @ range(1, 11),
    "displacement": lambda x: abs(x - range(1, 12)).sum(axis=1),
    "first_letter": lambda x: x[:, 0],
}


def distributing(family_name, shape, name):
    pb = load()
    distribution, family = pb.distribution, getattr(pb, family_name)(*shape)
    return lambda: distribution(family, name)


def over_batches(name):
    import numpy as np

    family = load().VesztergombiPermutations(6, 5)
    return lambda: deque((np.bincount(EXPRESSIONS[name](x)) for x in family.batches()), maxlen=0)


def by_listing(family_name, name):
    pb = load()
    family = getattr(pb, family_name)(5, 5)
    return lambda: Counter(map(pb.statistics.of(family)[name], family))


def has_few_descents(batch):
    return EXPRESSIONS["descents"](batch) < 12


def checking_batches(by_hand):
    pb = load()
    family, check = pb.VesztergombiPermutations(6, 6), pb.check_property

    def work():
        if by_hand:
            assert all(has_few_descents(batch).all() for batch in family.batches())
        else:
            assert check(has_few_descents, family, vectorized=True, progress=False).exhaustive

    return work


VESZTERGOMBI_FILTER = (filtering, is_vesztergombi)
# Each row: its name, the work, what it is compared with, and the least baseline / work wanted.
ROWS = [
    ("iterate Callan", (iterating, "CallanPermutations", 5), (filtering, is_callan), 4),
    ("iterate Vesztergombi", (iterating, "VesztergombiPermutations", 5), VESZTERGOMBI_FILTER, 4),
    ("iterate orientations", (iterating, "AcyclicOrientations", 4), (sage,), 40),
    ("batches", (batches,), VESZTERGOMBI_FILTER, 15),
    ("sample", (sampling, MILLION), (shuffling,), 1 / 2),
    *(
        (f"convert {a} to {b}", (converting, a, b, MILLION), (shuffling,), 1 / 3)
        for a, b in permutations(FIVE, 2)
    ),
    ("topple", (toppling, MILLION), (sorting,), 1 / 2),
    ("rank", (ranking, 1000), (stirling_row, 1000), 1 / 10),
    ("unrank", (unranking, 1000), (stirling_row, 1000), 1 / 10),
    ("import", (importing, "pbobjects"), (importing, "networkx"), 3),
    ("check on two processes", (checking, 2), (checking, 1), 1.6),
    *(
        (f"list {name}", (listing, text), (listing, "CallanPermutations(5, 4)"), 1 / 25)
        for name, text in LISTED.items()
    ),
    ("check_bijection", (comparing, False), (comparing, True), 1 / 1.5),
    ("sample_array", (sampling_many, "sample_array", MILLION), (permuting,), 1 / 4),
    ("many samples", (sampling_many, "sample", 10**5), (permuting,), 1 / 10),
    *(
        (f"distribution of {name}", (distributing, V, (6, 5), name), (over_batches, name), 1 / 2)
        for name in EXPRESSIONS
    ),
    ("vectorized", (checking_batches, False), (checking_batches, True), 1 / 2),
    (
        "paths inversions",
        (distributing, V, (50, 50), "inversions"),
        (by_listing, V, "inversions"),
        1 / 5,
    ),
    ("moments", (summing, 200), (distributing, V, (50, 50), "inversions"), 1 / 2),
    ("paths ones", (distributing, L, (30, 30), "ones"), (by_listing, L, "ones"), 1 / 2),
]


if __name__ == "__main__":
    # pip compiles what it installs, networkx included, but not an editable checkout.
    compile_dir(find_spec("pbobjects").submodule_search_locations[0], quiet=1)
    for name, work, baseline, wanted in chosen(ROWS):
        if baseline == (sage,) and not find_spec("sage"):
            print(f'{name}: skipped; pip install ".[benchmark]"')
        else:
            compare(name, work, baseline, wanted)
