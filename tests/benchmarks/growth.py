"""Time and memory at ten times the size:  python tests/benchmarks/growth.py [WORD...]"""

from harness import chosen, measure
from ratios import MILLION, converting, counting, ranking, sampling, toppling, unranking

ROWS = [
    ("sample", (sampling,), MILLION),
    ("convert", (converting, "MarkedConfiguration", "AcyclicOrientation"), MILLION),
    ("topple", (toppling,), MILLION),
    ("rank", (ranking,), 1000),
    ("unrank", (unranking,), 1000),
    ("count", (counting,), 2000),
]

if __name__ == "__main__":
    for name, work, size in chosen(ROWS):
        small, large = measure(*work, size), measure(*work, 10 * size)
        print(
            f"{name} at {size:,}: {small.seconds:.2f} s, {small.megabytes:.0f} MB; at 10×: "
            f"{large.seconds:.1f} s, {large.megabytes:.0f} MB",
            flush=True,
        )
