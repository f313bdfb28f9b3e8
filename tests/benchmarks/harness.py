"""Times each piece of work in an interpreter of its own, so that every cache is cold."""

import multiprocessing
import resource
import sys
from concurrent.futures import ProcessPoolExecutor
from time import perf_counter
from typing import NamedTuple

# Short work is the noisier, and gets more rounds while the time lasts.
FEWEST_ROUNDS, MOST_ROUNDS, SECONDS = 3, 9, 15


class Measure(NamedTuple):
    seconds: float
    megabytes: float


def _run(prepare, *arguments):
    work = prepare(*arguments)
    began = perf_counter()
    done = work()
    seconds = (perf_counter() - began) / (done if type(done) is int else 1)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return Measure(seconds, peak / (2**20 if sys.platform == "darwin" else 2**10))


def measure(prepare, *arguments):
    """``prepare(*arguments)`` sets up, off the clock, and returns the function to time.

    If that returns an integer, it is a number of objects, and the time is for each of them.
    """
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_run, prepare, *arguments).result()


def compare(name, work, baseline, wanted):
    """Print one row. ``wanted`` is the least baseline / work that meets the target."""
    rounds, until = [], perf_counter() + SECONDS
    while len(rounds) < (MOST_ROUNDS if perf_counter() < until else FEWEST_ROUNDS):
        rounds.append((measure(*work), measure(*baseline)))
    ours, theirs = map(min, zip(*rounds, strict=True))
    ratio = theirs.seconds / ours.seconds
    verdict = f"{ratio:.1f}× faster" if wanted > 1 else f"{1 / ratio:.2f}× its time"
    print(
        f"{name}: {ours.seconds:.3g} s and {ours.megabytes:.0f} MB, against "
        f"{theirs.seconds:.3g} s: {verdict}{'' if ratio >= wanted else ', BELOW THE TARGET'}",
        flush=True,
    )


def load():
    """The package, with the libraries that it loads on first use. Their import is not timed."""
    import flint  # noqa: F401
    import more_itertools  # noqa: F401
    import numpy.random  # noqa: F401

    import pbobjects

    return pbobjects


def public_names():
    package = load()
    return {name: getattr(package, name) for name in package.__all__}


def chosen(rows):
    """The rows whose name starts with a word on the command line; all if there is none."""
    words = sys.argv[1:] or [""]
    for word in words:
        if not any(row[0].startswith(word) for row in rows):
            sys.exit(f"no row {word!r}; there are: {', '.join(row[0] for row in rows)}")
    return [row for row in rows if row[0].startswith(tuple(words))]
