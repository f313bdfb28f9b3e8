"""A user's Dyck paths against code written by hand:  python tests/benchmarks/own.py [ROW...]"""

from collections import Counter, deque
from functools import cache
from random import Random

from harness import chosen, load, measure

ROUNDS = 3


def steps_to(n):
    def steps(state):
        ups, downs = state
        if ups < n:
            yield "U", (ups + 1, downs)
        if downs < ups:
            yield "D", (ups, downs + 1)

    return steps


def gain(state, label):
    return state[0] - state[1] - 1 if label == "D" else 0


def ours(name, n):
    pb = load()
    make, distribution = pb.Paths, pb.distribution
    work = {
        "count": lambda x: x.cardinality(),
        "area": lambda x: distribution(x, x.per_step(gain)),
        "iterate": lambda x: deque(x, maxlen=0),
        "sample": lambda x: x.sample(10_000, seed=1),
    }[name]
    return lambda: [work(make((0, 0), steps_to(n), (n, n)))]


def by_hand(name, n):
    steps, end, random = steps_to(n), (n, n), Random(1)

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


if __name__ == "__main__":
    for name, n in chosen([("count", 150), ("area", 60), ("iterate", 12), ("sample", 50)]):
        rounds = [(measure(ours, name, n), measure(by_hand, name, n)) for _ in range(ROUNDS)]
        mine, theirs = map(min, zip(*rounds, strict=True))
        print(f"{name} at {n}: {mine.seconds:.3g} s, {mine.seconds / theirs.seconds:.2f}× by hand")
