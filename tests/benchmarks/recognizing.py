"""From a definition to a bijection:  python tests/benchmarks/recognizing.py [ROW...]"""

from itertools import combinations, pairwise, permutations
from random import Random

from harness import chosen, compare, load

SWITCHES = [[1, 0], [0, 1]], [[0, 1], [1, 0]]


def filtering():
    def fits(word):
        return all(-4 <= value - i <= 4 for i, value in enumerate(word, 1))

    return lambda: list(filter(fits, permutations(range(1, 9))))


def collection(pb, name):
    """About 1,000 elements, as plain data."""
    callan = [x.tolist() for x in pb.CallanPermutations(4, 3)]
    words = list(permutations(range(1, 9)))
    match name:
        case "one move":
            return [
                word
                for word in permutations(range(1, 8))
                if all(a < b for a, b in pairwise(word) if (a <= 4) == (b <= 4))
            ]
        case "three moves":
            return [[8, *[(v + 1) % 7 + 1 for v in word[5:] + word[:5]]] for word in callan]
        case "none, on 8 letters":
            return Random(1).sample(words, 1066)
        case "none, on 11 letters":
            return [Random(seed).sample(range(1, 12), 11) for seed in range(1024)]
        case "matrices":
            return [[row[::-1] for row in x.tolist()[::-1]] for x in pb.LeDiagrams(4, 3)]


def recognizing(name):
    pb = load()
    recognize, items = pb.recognize, collection(pb, name)
    return lambda: recognize(items)


def avoiding():
    matrices = list(load().BinaryMatrices(4, 4))
    return lambda: [x for x in matrices if x.avoids(*SWITCHES)]


def avoiding_by_hand():
    matrices = [x.tolist() for x in load().BinaryMatrices(4, 4)]

    def avoids(rows):
        return not any(
            [[a[i], a[j]], [b[i], b[j]]] in SWITCHES
            for a, b in combinations(rows, 2)
            for i, j in combinations(range(4), 2)
        )

    return lambda: list(filter(avoids, matrices))


CASES = "one move", "three moves", "none, on 8 letters", "none, on 11 letters", "matrices"
ROWS = [(name, (recognizing, name), (filtering,), 1 / 10) for name in CASES]
ROWS.append(("submatrices", (avoiding,), (avoiding_by_hand,), 1))

if __name__ == "__main__":
    for row in chosen(ROWS):
        compare(*row)
