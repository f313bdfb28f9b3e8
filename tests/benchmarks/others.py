"""The other figures of docs/performance.md:  python tests/benchmarks/others.py [WORD...]"""

import sys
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
    for name, run in chosen([("memory", memory), ("search", search), ("error", sampler_error)]):
        print(name, flush=True)
        run()
