"""The order of Callan permutations, from the words of docs/ranks.md."""

from itertools import pairwise, product

import pytest

import pbobjects as pb


def side_key(runs, spare):
    blocks = {0: [0, *spare]} if spare is not None else {}
    blocks |= dict(enumerate(runs, 1))
    indices = sorted(blocks, key=lambda index: min(blocks[index]))
    places = {
        value: len(blocks) if value == min(blocks[index]) else at
        for at, index in enumerate(indices)
        for value in blocks[index]
    }
    return indices, [places[value] for value in sorted(places, reverse=True)]


def key(x, kind):
    runs, n = x.runs(), x.shape[0]
    spare_low = spare_high = None
    if kind == "B":
        spare_low = runs.pop(0) if runs[0][0] <= n else []
        spare_high = runs.pop() if runs and runs[-1][0] > n else []
    elif kind == "C":
        spare_low = runs.pop() if runs[-1][0] <= n else []
    lows, highs = ([run for run in runs if (run[0] <= n) == is_low] for is_low in (True, False))
    return len(lows), side_key(lows, spare_low), side_key(highs, spare_high)


@pytest.mark.parametrize("kind", "BCD")
def test_the_order_of_a_shape(kind):
    for n, k in product(range(1, 5), range(1, 4)):
        keys = [key(x, kind) for x in pb.CallanPermutations(n, k, kind)]
        assert all(earlier < later for earlier, later in pairwise(keys))
