"""The other figures of docs/performance.md:  python tests/benchmarks/others.py [WORD...]"""

import sys
from functools import partial
from pathlib import Path

from harness import chosen, load, measure


def searching(side, intertwine):
    pb = load()
    sides = pb.CallanPermutations(side, side), pb.VesztergombiPermutations(side, side)
    keep = [("first_letter", "position_of_k_plus_1")]
    actions = pb.CallanPermutation.move_mark, pb.VesztergombiPermutation.move_mark

    def work():
        assert pb.statistics.find_bijection(*sides, keep, actions if intertwine else None)

    return work


def checking(side):
    pb = load()
    return lambda: pb.check_property(len, pb.CallanPermutations(side, side), progress=False)


STAIRCASE = "pb.ferrers.{}(range(300, 0, -1))"
LE, LONESUM = STAIRCASE.format("LeDiagrams"), STAIRCASE.format("LonesumFillings")
CALLS = {
    "paths": [
        'pb.distribution(pb.VesztergombiPermutations(100, 100), "inversions")',
        'pb.distribution(pb.LonesumMatrices(60, 60), "ones")',
        'pb.distribution(pb.CallanPermutations(3000, 3000), "runs")',
        "pb.VesztergombiPermutations(50, 50).where(inversions=1000).random_element(seed=1)",
        'pb.VesztergombiPermutations(500, 500).sample(1, seed=1, weight={"inversions": 0.9})',
        'pb.LonesumMatrices(100, 100).sample(1, seed=1, weight={"ones": 0.9})',
        "pb.check_property(bool, pb.LonesumMatrices(10, 10), up_to_relabelling=True)",
    ],
    "averages": [
        "pb.density(pb.VesztergombiPermutations(500, 500))",
        'pb.density(pb.LonesumMatrices(500, 500, "C"))',
        "pb.tabulate(lambda n, k: n**k, up_to=10).formula()",
    ],
    "own": [
        "pb.LonesumMatrices(100, 100).where({pb.per_run(lambda x: x.length > 2): 0}).sample(10)",
        "pb.CallanPermutations(100, 100).where(longest_run=range(3)).sample(10)",
        "pb.Paths(0, lambda at: [(0, at + 1), (1, at + 1)], 10**5).random_element()",
    ],
    "diagrams": [
        f"{LE}.cardinality()",
        f"{LE}.random_element(seed=1)",
        f"(f := {LONESUM}).rank(f[10**900])",
        f'{STAIRCASE.format("ExcedancePermutations")}[10**900].to("orientation")',
    ],
    "lengths": [
        *(
            f"(f := pb.ferrers.LeDiagrams.of_length(100, {kind!r})).rank(f.random_element(seed=1))"
            for kind in "BC"
        ),
        'pb.distribution(pb.ferrers.AlternativeTableaux.of_length(20), "free_cells", "free_rows", '
        '"free_columns")',
        'pb.LonesumMatrices(10**5, 10**5).random_element(seed=1).to("score").to("lonesum")',
    ],
    "chips": [f"pb.ChipLine({{0: range(1, {n + 1})}}).probabilities()" for n in (9, 10)],
    "naming": [
        "pb.statistics.identify_map(lambda m: m.transpose().complement().to('le'), "
        "pb.LonesumMatrices(3, 3), pb.LeDiagrams(3, 3))",
        "pb.statistics.identify_map([(pb.LonesumMatrices(3, 3)[99], pb.LeDiagrams(3, 3)[7])], "
        "pb.LonesumMatrices(3, 3), pb.LeDiagrams(3, 3))",
    ],
}


def calling(text):
    names = {"pb": load()}
    return lambda: [eval(text, names)]


def calls(name):
    for text in CALLS[name]:
        seconds, megabytes = measure(calling, text)
        print(f"  {text}: {seconds:.1f} s, {megabytes:.0f} MB", flush=True)


def sampler_error():
    sys.path.append(str(Path(__file__).parents[1] / "engines"))
    from test_float_sampler import total_variation

    for shape in (1000, 1000), (3000, 3000), (2000, 500), (20_000, 2000), (10**5, 500), (10**6, 3):
        print(f"  {shape}: {max(total_variation(*shape, kind) for kind in 'BCD'):.0e}", flush=True)


def search():
    for intertwine in False, True:
        print(f"  (5,5), {intertwine=}: {measure(searching, 5, intertwine).seconds:.1f} s")


def memory():
    for side in 5, 6:
        print(f"  ({side},{side}): {measure(checking, side).megabytes:.0f} MB")


if __name__ == "__main__":
    # Memory comes first, since a child process inherits the peak of its parent.
    timed = [(name, partial(calls, name)) for name in CALLS]
    rows = [("memory", memory), *timed, ("search", search), ("error", sampler_error)]
    for name, run in chosen(rows):
        print(name, flush=True)
        run()
