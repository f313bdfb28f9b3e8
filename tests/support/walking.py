"""Random small graphs, and their paths by a plain walk."""

from random import Random

GAINS = [range(-3, 4), range(2), [0, 0, 0, 1], [-1000, 0, 3000], [10**18, 10**18 + 1, -(10**30)]]


class RandomGraph:
    """States 0..size, with dead ends, parallel steps, numbered choices and steps of no way."""

    def __init__(self, seed):
        self.random = random = Random(seed)
        self.size = size = random.randrange(7)
        self.table = {state: [] for state in range(size + 2)}
        for state in range(size):
            for label in random.sample("abcde", random.randint(1, 3)):
                ways = random.choice([(), (), (), (0,), (1,), (2,)])
                target = min(state + random.choice([1, 1, 1, 2, 3]), size + 1)
                self.table[state].append((label, target, *ways))
        self.stops = {size, *random.sample(range(size + 1), seed % 2)}
        self.end = self.stops.__contains__ if seed % 2 else size

    def steps(self, state):
        return self.table[state]

    def gain(self):
        values = self.random.choice(GAINS)
        return {(s, x[0]): self.random.choice(values) for s in self.table for x in self.table[s]}

    def walk(self, state=0):
        """Each path as its steps (state, bare label, label, choice)."""
        if state in self.stops:
            yield ()
        for label, target, *ways in self.table[state]:
            for choice in range(*ways or [1]):
                step = state, label, (label, choice) if ways else label, choice
                yield from ((step, *rest) for rest in self.walk(target))


def labels(path):
    return tuple(step[2] for step in path)


def total(gain, path):
    return sum(gain[step[:2]] for step in path)
