"""The claims on resultant permutations. Here n is the number of sites, and π has n + 1 letters."""

from collections.abc import Iterator

from pbobjects import bijections, numbers
from pbobjects.families.fiber import Fiber, ResultantPermutations
from pbobjects.paper import brute
from pbobjects.paper.brute import Word
from pbobjects.paper.claim import Comparisons, claim
from pbobjects.paper.dynamics import as_configuration


def _kept_chips(result: Word, p: int) -> tuple[list[int], list[int]]:
    """Return the records that φ keeps: maxima before the last p letters, and minima among them."""
    return brute.left_to_right_maxima(result[:-p]), brute.right_to_left_minima(result[-p:])


def _fibers(letters: int) -> Iterator[tuple[dict[str, object], Word, int, set[Word]]]:
    for n, p in brute.placements(letters):
        for result, fiber in sorted(brute.fibers(n, p).items()):
            yield {"π": result, "p": p}, result, p, fiber


def _decomposable(n: int, p: int) -> set[Word]:
    return {word for word in brute.words(n + 1) if max(word[:-p]) == n + 1 - p}


@claim("thm:p-resultant-perms")
def _resultant(letters: int) -> Comparisons:
    for n, p in brute.placements(letters):
        found = set(brute.fibers(n, p))
        yield {"n": n, "p": p}, found, _decomposable(n, p)
        yield {"n": n, "p": p}, found, set(map(tuple, ResultantPermutations(sites=n, p=p)))


@claim("lem:topp_lrm")
def _depends_on_records(letters: int) -> Comparisons:
    sizes: dict[tuple[int, ...], int] = {}
    for where, result, p, fiber in _fibers(letters):
        records = tuple(map(len, _kept_chips(result, p)))
        yield where, len(fiber), sizes.setdefault(records, len(fiber))


@claim("thm:p-resultant-configs", printed="φ⁻¹ inserts chips only between two kept ones")
def _fiber_sizes(letters: int, printed: bool = False) -> Comparisons:
    for where, result, p, fiber in _fibers(letters):
        left, right = _kept_chips(result, p)
        i, j = len(left), len(right)
        if printed:
            placed = result[: result.index(left[-1]) + 1] + result[result.index(right[0]) :]
            yield where, sorted(placed), sorted(result)
        yield where, 2 * len(fiber), numbers.poly_bernoulli(i, j)
        yield where, fiber, {configuration._data for configuration in Fiber(result, p=p)}
        configurations = [as_configuration(brute.lay_out(word, p)) for word in fiber]
        images = list(map(bijections.phi, configurations))
        yield where, sorted(brute.toppleable(i + j - 1, j)), sorted(c._data for c in images)
        yield where, configurations, [bijections.phi_inverse(c, result) for c in images]


@claim("thm:p-resultant-perms-r")
def _resultant_with_chip(letters: int) -> Comparisons:
    for n, p in brute.placements(letters):
        kept = {word: _kept_chips(word, p) for word in _decomposable(n, p)}
        for r in range(1, n + 2):
            where, found = {"n": n, "p": p, "r": r}, set(brute.fibers(n, p, r))
            yield where, found, {word for word, sides in kept.items() if r in sides[r > n + 1 - p]}
            yield where, found, set(map(tuple, ResultantPermutations(sites=n, p=p, r=r)))


@claim("thm:num-p-resultant-perms")
def _n_pi(letters: int) -> Comparisons:
    for where, result, p, _ in _fibers(letters):
        left, right = _kept_chips(result, p)
        for below, r in enumerate(left):
            found = brute.fibers(len(result) - 1, p, r)[result]
            claimed = numbers.n_pi(below=below, above=len(left) - below - 1, minima=len(right))
            yield {**where, "r": r}, len(found), claimed
            yield {**where, "r": r}, found, set(map(tuple, Fiber(result, p=p, r=r)))


@claim("cor:Npi-C", printed="C(j−1, i−1)")
def _n_pi_of_kind_c(letters: int, printed: bool = False) -> Comparisons:
    for where, result, p, _ in _fibers(letters):
        i, j = map(len, _kept_chips(result, p))
        for r in (len(result) - p, len(result) - p + 1):
            found = len(brute.fibers(len(result) - 1, p, r)[result])
            yield {**where, "r": r}, found, numbers.poly_bernoulli_c(j - printed, i - 1)
