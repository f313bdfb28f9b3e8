"""A user's Paths against code written by hand:  python tests/benchmarks/own.py [ROW...]"""

from collections import Counter, deque
from functools import cache
from random import Random

from harness import chosen, compare, load


def dyck(n):
    """Each family is its steps from (0, 0), its end, and what a step adds to the area."""

    def steps(state):
        ups, downs = state
        if ups < n:
            yield "U", (ups + 1, downs)
        if downs < ups:
            yield "D", (ups, downs + 1)

    return steps, (n, n), lambda state, label: state[0] - state[1] - 1 if label == "D" else 0


def motzkin(n):
    def steps(state):
        done, height = state
        for rise in 1, 0, -1:
            if 0 <= height + rise < n - done:
                yield rise, (done + 1, height + rise)

    return steps, (n, 0), lambda state, rise: state[1] + rise


def partitions(n):
    """These paths differ in length, and some lead nowhere."""

    def steps(state):
        total, part = state
        if total == n:
            yield "stop", None
        elif total + part + 1 <= n:
            yield "take", (total + part + 1, part)
            yield "grow", (total, part + 1)

    return steps, None, None


def ours(name, family, n):
    pb, (steps, end, gain) = load(), family(n)
    make, distribution = pb.Paths, pb.distribution
    work = {
        "count": lambda x: x.cardinality(),
        "area": lambda x: distribution(x, x.per_step(gain)),
        "iterate": lambda x: deque(x, maxlen=0),
        "sample": lambda x: x.sample(10_000, seed=1),
    }[name]
    return lambda: [work(make((0, 0), steps, end))]


def by_hand(name, family, n):
    (steps, end, gain), random = family(n), Random(1)

    @cache
    def count(state):
        return 1 if state == end else sum([count(after) for _, after in steps(state)])

    @cache
    def area(state):
        found = Counter([0] if state == end else [])
        for label, after in steps(state):
            added = gain(state, label)
            for value, paths in area(after).items():
                found[value + added] += paths
        return found

    def iterate(state):
        if state == end:
            yield ()
        for label, after in steps(state):
            for rest in iterate(after):
                yield label, *rest

    def sample(state):
        rank, path = random.randrange(count(state)), []
        while state != end:
            for label, after in steps(state):
                if rank < count(after):
                    path.append(label)
                    state = after
                    break
                rank -= count(after)
        return tuple(path)

    work = {
        "count": count,
        "area": area,
        "iterate": lambda start: deque(iterate(start), maxlen=0),
        "sample": lambda start: [sample(start) for _ in range(10_000)],
    }[name]
    return lambda: [work((0, 0))]


ROWS = [
    ("count Dyck", dyck, 150, 1 / 2),
    ("count Motzkin", motzkin, 240, 1 / 2),
    ("count partitions", partitions, 200, 1 / 2),
    ("area Dyck", dyck, 60, 4),
    ("area Motzkin", motzkin, 120, 4),
    ("iterate Dyck", dyck, 12, 1),
    ("sample Dyck", dyck, 50, 1),
]

if __name__ == "__main__":
    for name, *arguments, wanted in chosen(ROWS):
        task = name.split()[0]
        compare(name, (ours, task, *arguments), (by_hand, task, *arguments), wanted)
