"""A distribution as a polynomial, and a matrix's rows:  python tests/benchmarks/polynomials.py"""

from fractions import Fraction

from harness import chosen, compare, load


def inversions(pb):
    return pb.distribution(pb.VesztergombiPermutations(20, 20), "inversions")


def finding():
    pb = load()
    return lambda: inversions(pb)


def asking():
    d = inversions(load())
    values = d.coefficients, d.is_unimodal, d.is_log_concave, d.is_real_rooted
    return lambda: [d.evaluate(Fraction(2, 3)), d.moment(8, central=True), *(f() for f in values)]


def gamma():
    pb = load()
    d = pb.distribution(pb.LonesumMatrices(20, 20), "ones")
    return d.gamma


def rows(name, by_hand):
    matrices = list(getattr(load(), name)(4, 4)) * 5
    if by_hand:
        return lambda: [[sum(row) for row in x.tolist()] for x in matrices]
    return lambda: [[sum(row) for row in x] for x in matrices]


ROWS = [
    ("all questions but gamma", (asking,), (finding,), 1),
    ("gamma, of the ones", (gamma,), (finding,), 1),
    *(
        (f"rows of {x}", (rows, x, False), (rows, x, True), 1)
        for x in ("LeDiagrams", "LonesumMatrices")
    ),
]

if __name__ == "__main__":
    for row in chosen(ROWS):
        compare(*row)
