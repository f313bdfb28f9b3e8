"""Time and memory at ten times the size:  python tests/benchmarks/growth.py [WORD...]"""

from harness import chosen, load, measure
from own import dyck
from ratios import MILLION, converting, counting, ranking, sampling, toppling, unranking


def on_paths(task, states):
    """Dyck paths with about so many states."""
    pb, (steps, end, gain) = load(), dyck(round((2 * states) ** 0.5))
    make, moments = pb.Paths, pb.moments
    work = {
        "count": lambda x: x.cardinality(),
        "sample": lambda x: x.sample(2000, seed=1),
        "moments": lambda x: moments(x, x.per_step(gain)),
    }[task]
    return lambda: [work(make((0, 0), steps, end))]


ROWS = [
    ("sample", (sampling,), MILLION),
    ("convert", (converting, "MarkedConfiguration", "AcyclicOrientation"), MILLION),
    ("topple", (toppling,), MILLION),
    ("rank", (ranking,), 1000),
    ("unrank", (unranking,), 1000),
    ("count", (counting,), 2000),
    *((f"paths {task}", (on_paths, task), 10**5) for task in ("count", "sample", "moments")),
]

if __name__ == "__main__":
    for name, work, size in chosen(ROWS):
        small, large = measure(*work, size), measure(*work, 10 * size)
        print(
            f"{name} at {size:,}: {small.seconds:.2f} s, {small.megabytes:.0f} MB; at 10×: "
            f"{large.seconds:.1f} s, {large.megabytes:.0f} MB",
            flush=True,
        )
