"""The ratios of docs/performance.md:  python tests/benchmarks/ratios.py [WORD...]"""

import random
from collections import deque
from compileall import compile_dir
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from importlib.util import find_spec
from itertools import pairwise, permutations

from harness import chosen, load, measure

MILLION = 10**6
ROUNDS = 3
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
    return lambda: pb.poly_bernoulli(side, side)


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
    return lambda: family.rank(x)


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


VESZTERGOMBI_FILTER = (filtering, is_vesztergombi)
# Each row: its name, the work, what it is compared with, and the least baseline / work wanted.
ROWS = [
    ("iterate Callan", (iterating, "CallanPermutations", 5), (filtering, is_callan), 4),
    ("iterate Vesztergombi", (iterating, "VesztergombiPermutations", 5), VESZTERGOMBI_FILTER, 4),
    ("iterate orientations", (iterating, "AcyclicOrientations", 4), (sage,), 40),
    ("batches", (batches,), VESZTERGOMBI_FILTER, 15),
    ("count", (counting, 3000), (stirling_row, 3000), 5),
    ("sample", (sampling, MILLION), (shuffling,), 1 / 2),
    *(
        (f"convert {a} to {b}", (converting, a, b, MILLION), (shuffling,), 1 / 3)
        for a, b in permutations(FIVE, 2)
    ),
    ("topple", (toppling, MILLION), (sorting,), 1 / 5),
    ("rank", (ranking, 1000), (stirling_row, 1000), 1 / 10),
    ("unrank", (unranking, 1000), (stirling_row, 1000), 1 / 10),
    ("import", (importing, "pbobjects"), (importing, "networkx"), 3),
    ("check on two processes", (checking, 2), (checking, 1), 1.6),
]


def main():
    # pip compiles what it installs, networkx included, but not an editable checkout.
    compile_dir(find_spec("pbobjects").submodule_search_locations[0], quiet=1)
    for name, work, baseline, wanted in chosen(ROWS):
        if baseline == (sage,) and not find_spec("sage"):
            print(f'{name}: skipped; pip install ".[benchmark]"')
            continue
        rounds = [(measure(*work), measure(*baseline)) for _ in range(ROUNDS)]
        ours, theirs = map(min, zip(*rounds, strict=True))
        ratio = theirs.seconds / ours.seconds
        verdict = f"{ratio:.1f}× faster" if wanted > 1 else f"{1 / ratio:.2f}× its time"
        print(
            f"{name}: {ours.seconds:.3f} s and {ours.megabytes:.0f} MB, against "
            f"{theirs.seconds:.3f} s: {verdict}{'' if ratio >= wanted else ', BELOW THE TARGET'}",
            flush=True,
        )


if __name__ == "__main__":
    main()
