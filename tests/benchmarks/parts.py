"""Diagrams, conditions and weights:  python tests/benchmarks/parts.py [ROW...]"""

from collections import deque
from itertools import pairwise

from harness import chosen, compare, load, public_names
from ratios import listing

ON_DIAGRAMS = [
    "ExcedancePermutations",
    "VesztergombiPermutations",
    "LeDiagrams",
    "LonesumFillings",
    "AcyclicOrientations",
    "ScoreVectors",
    "AlternativeTableaux",
    "TreeLikeTableaux",
    "EWTableaux",
]
# A statistic, and one of its likelier values at (10,10).
STATISTICS = [
    ("LonesumMatrices", "ones", 50),
    ("LonesumMatrices", "matrix_rank", 7),
    ("AcyclicOrientations", "sources", 2),
    ("CallanPermutations", "major_index", 95),
    ("Parades", "first_run", 2),
    ("VesztergombiPermutations", "inversions", 60),
    ("ExcedancePermutations", "displacement", 130),
    ("LeDiagrams", "ones", 40),
    ("AlternativeTableaux", "free_cells", 25),
]
RECTANGLES = {
    "LonesumFillings": "LonesumMatrices",
    "TreeLikeTableaux": "LeDiagrams",
    "EWTableaux": "LeDiagrams",
}


def evaluating(text):
    names = public_names() | {"deque": deque}
    return lambda: [eval(text, names)]


def descents(by_hand):
    words = list(load().CallanPermutations(5, 5))
    if by_hand:
        return lambda: [sum(a > b for a, b in pairwise(x)) for x in words]
    return lambda: [x.statistic("descents") for x in words]


def starts_with_a_rise(x):
    return x[0] < x[1]


def selecting(how):
    family = load().CallanPermutations(5, 5)
    family.where(bool)  # which imports what conditions need
    return {
        "list": lambda: list(family.where(starts_with_a_rise)),
        "loop": lambda: [x for x in family.where(starts_with_a_rise)],  # noqa: C416
        "by hand": lambda: [x for x in family if starts_with_a_rise(x)],
        "statistic": lambda: list(family.where(descents=4)),
        "statistic by hand": lambda: [x for x in family if x.statistic("descents") == 4],
    }[how]


def samples(family, more=""):
    return evaluating, f"{family}.sample(50_000, seed=1{more})"


def batches(family):
    return evaluating, f"deque({family}.batches(), maxlen=0)"


CALLAN = listing, "CallanPermutations(5, 4)"
COUNT = evaluating, "poly_bernoulli(1000, 1000)"
RUN_COUNTS = [
    ("LonesumMatrices(1000, 1000)", "matrix_rank"),
    ("CallanPermutations(1000, 1000)", "runs"),
    ("AcyclicOrientations(1000, 1000)", "longest_path"),
]
ROWS = [
    ("statistic", (descents, False), (descents, True), 1 / 2),
    *((f"where, {x}", (selecting, x), (selecting, "by hand"), 1 / 1.3) for x in ("list", "loop")),
    ("where, statistic", (selecting, "statistic"), (selecting, "statistic by hand"), 1),
    *((f"list {x}", (listing, f"ferrers.{x}([4] * 5)"), CALLAN, 1 / 25) for x in ON_DIAGRAMS),
    (
        "batches",
        batches("ferrers.VesztergombiPermutations([5] * 5)"),
        batches("VesztergombiPermutations(5, 5)"),
        1 / 10,
    ),
    *(
        (f"sample {x}, {how} {name}", work, samples(f"{x}(10, 10)"), 1 / 4)
        for x, name, value in STATISTICS
        for how, work in [
            ("weight on", samples(f"{x}(10, 10)", f", weight={{{name!r}: 0.9}}")),
            ("condition on", samples(f"{x}(10, 10).where({name}={value})")),
        ]
    ),
    *(
        (
            f"sample {x} on a diagram",
            samples(f"ferrers.{x}([10] * 10)"),
            samples(f"{RECTANGLES.get(x, x)}(10, 10)"),
            1 / 4,
        )
        for x in ON_DIAGRAMS
    ),
    *(
        (f"runs: {how} {name}", (evaluating, text), COUNT, 1 / 10)
        for x, name in RUN_COUNTS
        for how, text in [
            ("distribution of", f"distribution({x}, {name!r})"),
            ("a sample weighted by", f"{x}.sample(1, seed=1, weight={{{name!r}: 0.5}})"),
        ]
    ),
]

if __name__ == "__main__":
    for row in chosen(ROWS):
        compare(*row)
