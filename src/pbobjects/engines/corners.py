"""Corner cases: the objects that uniform samples of a large family never meet.

A uniform object has about the typical number of runs, of about equal sizes, with its labels well
shuffled. A corner takes each of these to an extreme, or ties the two sides together.
"""

from collections.abc import Sequence
from itertools import pairwise
from random import Random


def corner_order(values: Sequence[int], random: Random) -> list[int]:
    """Return the values in order, reversed, rotated, nearly in order or shuffled."""
    word = list(values)
    if len(word) < 2:
        return word
    style = random.choice(["kept"] * 5 + ["swapped", "rotated", "shuffled", "shuffled"])
    if style == "swapped":
        i, j = random.sample(range(len(word)), 2)
        word[i], word[j] = word[j], word[i]
    elif style == "rotated":
        cut = random.choice([1, len(word) // 2, len(word) - 1])
        word = word[cut:] + word[:cut]
    elif style == "shuffled":
        random.shuffle(word)
    return word[::-1] if random.random() < 0.5 else word


def _run_of_each(size: int, runs: int, random: Random) -> list[int]:
    """Return the run of each value. Runs are even, very uneven or random, and none is empty."""
    if not size:
        return []
    style = random.choice(["even", "dealt", "one long", "one long", "random"])
    if style == "even":
        assigned = [value * runs // size for value in range(size)]
    elif style == "dealt":
        assigned = [value % runs for value in range(size)]
    elif style == "one long":
        long = random.choice([0, runs - 1, random.randrange(runs)])
        assigned = sorted([*range(runs), *[long] * (size - runs)])
    else:
        cuts = [0, *sorted(random.sample(range(1, size), runs - 1)), size]
        assigned = [run for run, (a, b) in enumerate(pairwise(cuts)) for _ in range(a, b)]
    return corner_order(assigned, random)


def corner_heights(n: int, k: int, random: Random) -> tuple[list[int], list[int]]:
    """Return heights of the low and the high values, for ``Skeleton.from_heights``."""
    most = max(1, min(n, k))
    # These come first and ignore the shape, so that a seed keeps its style as the shape shrinks.
    style, fraction = random.randrange(7), random.random()
    low_first, wants_extra = random.random() < 0.5, random.random() < 0.3
    runs = min(most, [1, 2, 3, most, most, max(2, most - 1), 2 + int(fraction * most)][style])
    # The side that goes first may have one more run than the other, and then also goes last.
    extra = int(wants_extra and runs < (n if low_first else k))
    low_runs, high_runs = (runs + extra, runs) if low_first else (runs, runs + extra)
    low, high = _run_of_each(n, low_runs, random), _run_of_each(k, high_runs, random)
    if n == k and not extra and random.random() < 0.4:
        mirrored = [runs - 1 - run for run in low]  # this makes the matrix symmetric
        high = random.choice([mirrored, mirrored[::-1], low, low[::-1]])
    low_start, high_start = (0, 1) if low_first else (1, 0)
    return [low_start + 2 * run for run in low], [high_start + 2 * run for run in high]
