"""The identities of the poly-Bernoulli numbers, and the objects that they count."""

from collections import Counter
from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise, product
from math import comb, exp, factorial, log, prod, sqrt

from pbobjects import bijections, numbers
from pbobjects.families.images import ExcedancePermutations, UniqueSinkOrientations
from pbobjects.families.skeletal import AcyclicOrientations, CallanPermutations, LonesumMatrices
from pbobjects.objects.callan import CallanPermutation
from pbobjects.paper import brute
from pbobjects.paper.claim import Comparisons, claim

Count = Callable[[int, int], int]
Formula = Callable[[int, int], object]


def _compare(letters: int, true: Count, claimed: Formula, least_k: int = 0) -> Comparisons:
    for n, k in brute.shapes(letters):
        if k >= least_k:
            yield {"n": n, "k": k}, true(n, k), claimed(n, k)


def _transposed_if(count: Count, printed: bool) -> Count:
    return (lambda n, k: count(k, n)) if printed else count


def _polylogarithm_coefficient(n: int, index: int, times_exp: int) -> Fraction:
    """Return n! [x^n] of e^(times_exp · x) Li_index(z) / z at z = 1 − e^−x, term by term."""
    total = Fraction()
    for m in range(n + 1):
        for j in range(m + 1):
            total += (-1) ** j * comb(m, j) * (times_exp - j) ** n / Fraction(m + 1) ** index
    return total


@claim("polylogarithm", from_zero="the rational form of Li_−m for m ≥ 0")
def _polylogarithm(letters: int, from_zero: bool = False) -> Comparisons:
    for m in range(0 if from_zero else 1, letters + 1):
        eulerian = Counter(sum(a < b for a, b in pairwise(word)) for word in brute.words(m))
        for i in range(1, letters + 1):
            yield {"m": m, "power": i}, i**m, sum(eulerian[j] * comb(i + j, m) for j in range(m))


@claim("bnk-gf")
def _b_series(letters: int) -> Comparisons:
    yield from _compare(letters, brute.b, lambda n, k: _polylogarithm_coefficient(n, -k, 0))
    yield from _compare(letters, brute.b, lambda n, k: numbers.kaneko_rational(n, -k))


@claim("bernoulli")
def _bernoulli(letters: int) -> Comparisons:
    series = [Fraction(1)]  # x / (1 − e^−x), by long division
    for n in range(1, letters + 1):
        terms = (series[n - j] * (-1) ** j / factorial(j + 1) for j in range(1, n + 1))
        series.append(-sum(terms, Fraction()))
        yield {"n": n}, series[n] * factorial(n), _polylogarithm_coefficient(n, 1, 0)
        yield {"n": n}, series[n] * factorial(n), numbers.kaneko_rational(n, 1)


@claim("cnk-gf", printed="the series gives C(n,k)")
def _c_series(letters: int, printed: bool = False) -> Comparisons:
    true = _transposed_if(brute.c, not printed)
    return _compare(letters, true, lambda n, k: _polylogarithm_coefficient(n, -k, -1))


def _times_denominator(count: Count, n: int, k: int) -> int:
    """A coefficient of the double exponential series of ``count``, times e^x + e^y − e^(x+y)."""
    return sum(
        comb(n, i) * comb(k, j) * count(i, j) * ((j == k) + (i == n) - 1)
        for i, j in product(range(n + 1), range(k + 1))
    )


@claim("b-double-series")
def _b_double_series(letters: int) -> Comparisons:
    return _compare(letters, lambda n, k: _times_denominator(brute.b, n, k), lambda n, k: 1)


@claim("c-double-series", printed="sums from 1")
def _c_double_series(letters: int, printed: bool = False) -> Comparisons:
    def count(n: int, k: int) -> int:
        return 0 if printed and not (n and k) else brute.c(n, k)

    return _compare(letters, lambda n, k: _times_denominator(count, n, k), lambda n, k: int(k == 0))


@claim("symmetries", "B(n,k) = B(k,n)", "C(n+1,k) = C(k+1,n)")
def _symmetries(letters: int) -> Comparisons:
    yield from _compare(letters, brute.b, lambda n, k: numbers.poly_bernoulli(k, n))
    yield from _compare(
        letters - 1, lambda n, k: brute.c(n + 1, k), lambda n, k: numbers.poly_bernoulli_c(k + 1, n)
    )


@claim("bnk-sum", "B(n,k) = sum(m!^2*S(n+1,m+1)*S(k+1,m+1), m, 0, min(n,k))")
def _b_sum(letters: int) -> Comparisons:
    return _compare(letters, brute.b, numbers.b_closed)


@claim("bnk-ie", "B(n,k) = sum((-1)^(n-m)*m!*S(n,m)*(m+1)^k, m, 0, n)")
def _b_inclusion_exclusion(letters: int) -> Comparisons:
    return _compare(letters, brute.b, numbers.b_inclusion_exclusion)


@claim("bnk-recur", "B(n,k+1) = B(n,k) + sum(binom(n,m)*B(n-m+1,k), m, 1, n)")
def _b_recurrence(letters: int) -> Comparisons:
    return _compare(letters, brute.b, numbers.b_recurrence)


@claim("cnk-sum", "C(n,k) = sum(m!^2*S(n+1,m+1)*S(k,m), m, 0, min(n,k))")
def _c_sum(letters: int) -> Comparisons:
    return _compare(letters, brute.c, numbers.c_closed)


@claim(
    "cnk-ie",
    "C(k,n) = sum((-1)^(n+m)*m!*(m+1)^k*S(n+1,m+1), m, 0, n)",
    printed="the sum over m ≤ n gives C(n,k)",
)
def _c_inclusion_exclusion(letters: int, printed: bool = False) -> Comparisons:
    return _compare(letters, brute.c, _transposed_if(numbers.c_inclusion_exclusion, printed))


@claim("cnk-recur", "C(n,k+1) = sum(binom(n,m)*C(n-m+1,k), m, 1, n)")
def _c_recurrence(letters: int) -> Comparisons:
    return _compare(letters, brute.c, numbers.c_recurrence)


@claim(
    "relationB_C",
    "B(n,k) = sum(binom(k,i)*C(n,i), i, 0, k)",
    "C(k,n) = (-1)^n*sum((-1)^i*binom(n,i)*B(i,k), i, 0, n)",
    "B(n,k+1) = C(n,k+1) + C(n+1,k)",
    printed="the alternating sum over i ≤ n gives C(n,k)",
)
def _relations(letters: int, printed: bool = False) -> Comparisons:
    yield from _compare(letters, brute.b, numbers.b_from_c)
    yield from _compare(letters, brute.c, _transposed_if(numbers.c_from_b, printed))
    yield from _compare(letters, brute.b, numbers.b_from_two_c, least_k=1)


@claim("binomial-transform", printed="Δ^m f(n) is ± term n+m of the transform of f")
def _binomial_transform(letters: int, printed: bool = False) -> Comparisons:
    for (m, n), k in product(brute.shapes(letters - 2), (1, 2)):
        terms = differences = [brute.b(i, k) for i in range(n + m + 1)]
        for _ in range(m):
            differences = [b - a for a, b in pairwise(differences)]
        claimed = (-1) ** m * numbers.binomial_transform(terms if printed else terms[n:])[-1]
        yield {"f": f"B(·,{k})", "m": m, "n": n}, differences[n], claimed
        yield {"f": f"B(·,{k})", "m": m, "n": n}, differences[n], numbers.b_difference(m, n, k)


def _on_diagonal(letters: int, count: Count, logarithm: Callable[[int], float]) -> Comparisons:
    """Yield whether the estimate's relative error is below 1/n. No finite check proves a limit."""
    for n in range(1, 10 * letters):
        ratio = exp(logarithm(n) - log(count(n, n)))
        yield {"n": n, "estimate / count": round(ratio, 3)}, abs(ratio - 1) < 1 / n, True


@claim("b-asymptotic")
def _b_asymptotic(letters: int) -> Comparisons:
    return _on_diagonal(letters, numbers.b_closed, numbers.log_diagonal_estimate)


@claim("c-asymptotic", printed="n! / (2 log 2)^n")
def _c_asymptotic(letters: int, printed: bool = False) -> Comparisons:
    def logarithm(n: int) -> float:
        if printed:
            return log(factorial(n) / (2 * log(2)) ** (n + 1) / sqrt(1 - log(2)))
        return numbers.log_diagonal_estimate(n, "C")

    yield from _on_diagonal(letters, numbers.c_closed, logarithm)
    for n in range(1, letters // 2 + 1):
        yield {"n": n}, 2 * brute.c(n, n), numbers.poly_bernoulli(n, n)


@claim("rem:bnk-even")
def _even(letters: int) -> Comparisons:
    for n, k in brute.shapes(letters, 1):
        yield {"n": n, "k": k}, brute.b(n, k) % 2, 0
        yield {"n": n, "k": 1}, brute.b(n, 1), 2**n


@claim("records")
def _records(letters: int) -> Comparisons:
    for n in range(1, letters + 1):
        for word in brute.words(n):
            positions = [word.index(value) + 1 for value in brute.left_to_right_maxima(word)]
            yield {"π": word}, brute.right_to_left_minima(brute.inverse(word)), positions
        # The Stirling numbers of the first kind are the coefficients of x(x + 1)...(x + n − 1).
        counts = Counter(len(brute.left_to_right_maxima(word)) for word in brute.words(n))
        for x in range(1, n + 2):
            yield {"n": n, "x": x}, sum(c * x**k for k, c in counts.items()), prod(range(x, x + n))


@claim("lonesum")
def _lonesum(letters: int) -> Comparisons:
    return _compare(letters, brute.lonesum_count, lambda n, k: len(list(LonesumMatrices(n, k))))


@claim("thm:num-veszt")
def _vesztergombi(letters: int) -> Comparisons:
    return _compare(letters, lambda n, k: len(brute.vesztergombi(n, k)), numbers.poly_bernoulli)


@claim("prop:bij-callan", printed="as many missing values above k as high runs, in the proof")
def _callan(letters: int, printed: bool = False) -> Comparisons:
    for n, k in brute.shapes(letters, 1):
        where, callan = {"n": n, "k": k}, sorted(brute.callan(n, k))
        orientations = sum(1 for _ in brute.sinks_of_acyclic_orientations(n, k))
        yield where, orientations, len(set(AcyclicOrientations(n, k)))
        yield where, (orientations, len(callan)), (numbers.poly_bernoulli(n, k),) * 2
        images = []
        for word in callan:
            element, case = CallanPermutation(word, (n, k)), {**where, "π": word}
            if printed:
                used = (word[0] <= n) + sum(max(pair) <= n for pair in pairwise(word))
                yield case, n - used, sum(run[0] > n for run in element.runs())
            sigma = bijections.callan_to_vesztergombi(element)
            images.append(tuple(sigma))
            yield case, word[0], images[-1].index(k + 1) + 1
            yield case, word, tuple(bijections.vesztergombi_to_callan(sigma))
        yield where, sorted(brute.vesztergombi(n, k)), sorted(images)


@claim("thm:polyC-objects", printed="orientations of K(n,k) with a unique sink")
def _kind_c(letters: int, printed: bool = False) -> Comparisons:
    for n, k in brute.shapes(letters, 1):
        where, count = {"n": n, "k": k}, numbers.poly_bernoulli_c(n, k)
        first, words = list(range(1, k + 1)), brute.words(n + k)
        excedance = {w for w in words if [i for i, v in enumerate(w, 1) if v > i] == first}
        starts_low = {word for word in brute.callan(n, k) if word[0] <= n}
        found = len(excedance), brute.window_count(n + k, -k, n - 1), len(starts_low)
        yield where, found, (count,) * 3
        yield where, excedance, set(map(tuple, ExcedancePermutations(n, k, "C")))
        yield where, starts_low, set(map(tuple, CallanPermutations(n, k, "C")))
        if printed:
            yield where, sum(len(s) == 1 for s in brute.sinks_of_acyclic_orientations(n, k)), count
        elif n + k < letters:
            fixed = sum(s == {n + k + 1} for s in brute.sinks_of_acyclic_orientations(n, k + 1))
            yield where, (fixed, fixed), (count, len(set(UniqueSinkOrientations(n, k + 1))))
