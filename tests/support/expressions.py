"""Random expressions that ``prove`` should decide, and their values by Python's own eval."""

from fractions import Fraction
from functools import cache
from math import comb, factorial


@cache
def S(n, m):
    if min(n, m) <= 0:
        return int(n == m == 0)
    return m * S(n - 1, m) + S(n - 1, m - 1)


def _number(a, b):
    @cache
    def number(n, k):
        terms = (factorial(m) ** 2 * S(n + a, m + a) * S(k + b, m + b) for m in range(n + 1))
        return sum(terms) if min(n, k) >= 0 else 0

    return number


NAMES = {
    "B": _number(1, 1),
    "C": _number(1, 0),
    "D": _number(0, 0),
    "S": S,
    "binom": lambda n, j: comb(n, j) if 0 <= j <= n else 0,
    "fact": factorial,
}


def value(text, **point):
    """The text must be Python. Its powers of constants have no negative exponents."""
    return Fraction(eval(text, {**NAMES, **point}))


def _product(random, parts, least):
    """``parts`` count as variables, and each stands in at most one argument."""
    waiting = random.sample(parts, len(parts))

    def argument():
        some = [waiting.pop() for _ in range(min(len(waiting), random.choice([0, 1, 1, 1, 2])))]
        return "+".join([*some, str(random.randint(least if some else 0, 2))])

    factors = [f"{random.choice('BCD')}({argument()}, {argument()})"]
    for _ in range(random.randint(0, 3)):
        part = random.choice(parts)
        choice = random.randrange(5)
        if choice == 0:
            factors.append(f"{random.choice('BCD')}({argument()}, {argument()})")
        elif choice == 1:
            factors.append(f"S({argument()}, {random.randint(0, 3)})")
        elif choice == 2:
            factors.append(f"({random.choice([-2, -1, 0, 2, 3])})**({part})")
        elif choice == 3:
            factors.append(f"binom({part}+{random.randint(least, 1)}, {random.randint(0, 2)})")
        else:
            factors.append(f"({part} - {random.randint(0, 2)})")
    return "*".join(factors)


def _binomial_sum(random, parts, least):
    n, j = random.choice(parts), "ijl"[len(parts) - 2]
    c, d = (random.randint(-1, 2), random.randint(0, 1)) if n in "nk" else (0, 0)
    # Both parts run from 0 over the whole sum.
    inner = [*(x for x in parts if x != n), f"({j}+{d})", f"({n}+{c}-{j}-{d})"]
    is_plain = len(parts) == 2
    first, stop = (
        (random.randint(-d, 2), c - d + random.randint(-1, 1)) if is_plain else (-d, c - d + 1)
    )
    body = _binomial_sum if is_plain and random.random() < 0.3 else _product
    term = f"binom({n}+{c}, {j}+{d})*{body(random, inner, 0)}"
    return f"sum({term} for {j} in range({first}, {n}+{stop}))"


def _stirling_sum(random, parts, least):
    n, k = random.sample(parts, 2)
    b = random.randint(0, 1)
    factors = [f"fact(m+{b + random.randint(-b, 1)})*S({n}+{random.randint(-1, 2)}, m+{b})"]
    factors.append(random.choice(["1", "(-1)**m", "2**m", f"(m-{n})", "(m+1)**2", f"(-1)**{n}"]))
    others = [f"(m+{random.randint(-1, 2)})**({k}+{b})", f"fact(m)*S({k}+{b}, m+{b})", f"B({k}, 1)"]
    term = "*".join([*factors, random.choice(others)])
    return f"sum({term} for m in range({random.randint(0, 2)}, {n}+3))"


def _short_sum(random, parts, least):
    shifted = [f"({parts[0]}+t)", *parts[1:]]
    return f"sum((t+1)*{_product(random, shifted, least)} for t in range({random.randint(0, 3)}))"


def expression(random):
    sorts = [_product, _product, _binomial_sum, _binomial_sum, _stirling_sum, _short_sum]
    terms = (random.choice(sorts)(random, ["n", "k"], -2) for _ in range(random.randint(1, 2)))
    return " - ".join(terms) + " + 0*n*k"
