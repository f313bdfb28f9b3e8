"""The claims on how toppling runs, and on what topples to sorted order."""

from collections.abc import Iterator

from pbobjects import bijections, numbers
from pbobjects.core.routes import bijection
from pbobjects.families.first_letter import StartingWith
from pbobjects.families.skeletal import CallanPermutations, VesztergombiPermutations
from pbobjects.families.toppleable_permutations import ToppleablePermutations
from pbobjects.families.unmarked import ToppleableConfigurations
from pbobjects.objects.configuration import Configuration
from pbobjects.paper import brute
from pbobjects.paper.brute import State, Word
from pbobjects.paper.claim import Comparisons, Where, claim
from pbobjects.toppling.firing import state_text


def as_configuration(start: State) -> Configuration:
    return Configuration([pile if len(pile) == 2 else pile[0] for pile in start[1:-1]])


def _configurations(letters: int) -> Iterator[tuple[Where, int, int, State, Word]]:
    """Yield each configuration as its description, n, p, its state and what it topples to."""
    for n, p in brute.placements(letters):
        for start, result in brute.results(n, p).items():
            yield {"configuration": state_text(start[1:-1])}, n, p, start, result


def _counts_by_chip(letters: int) -> Iterator[tuple[dict[str, int], int]]:
    """Yield the keywords sites, p and r, with the number of toppleable permutations."""
    for n, p in brute.placements(letters):
        for r in range(1, n + 2):
            yield {"sites": n, "p": p, "r": r}, _count(n, p, r)


def _count(n: int, p: int, r: int) -> int:
    """Return the number of permutations that topple to sorted order with chip r on site p."""
    return len(brute.toppleable(n, p, r))


@claim("prop:determ")
def _deterministic(letters: int) -> Comparisons:
    for where, n, p, start, _ in _configurations(letters):
        piles = [(chip,) for chip in as_configuration(start).topple()]
        yield where, brute.final_states(start), {(*piles[: n + 1 - p], (), *piles[n + 1 - p :])}


@claim("prop:symm", printed="p ↦ n − p and chip ↦ n + 1 − chip")
def _symmetry(letters: int, printed: bool = False) -> Comparisons:
    def mirrored(state: State, top: int) -> State:
        return tuple(tuple(top - chip for chip in reversed(pile)) for pile in reversed(state))

    for where, n, p, start, _ in _configurations(letters):
        if printed and p == n:
            continue
        state, image = start, mirrored(start, n + 2 - printed)
        found = brute.unstable_sites(image), sorted(brute.flat(image))
        yield where, found, ([n + 1 - printed - p], list(range(1, n + 2)))
        yield where, brute.flat(image), tuple(as_configuration(start).mirror()._data)
        while sites := brute.unstable_sites(state):
            state, image = brute.fire(state, sites[0]), brute.fire(image, n + 1 - sites[0])
            yield where, image, mirrored(state, n + 2)


@claim("passes", printed="the first pass has n + 1 topplings")
def _passes(letters: int, printed: bool = False) -> Comparisons:
    for where, n, p, start, _ in _configurations(letters):
        states, fired = zip(*brute.passes(start, p), strict=True)
        yield where, len(fired[0]), n + printed
        yield where, len(states), min(p, n + 1 - p)
        yield where, states, tuple(as_configuration(start).passes())


def _move_outwards(chip: int, others: list[int], sign: int) -> list[int]:
    """Return the line after a chip moves outwards past the others.

    Each smaller chip that it meets moves on in its stead; each greater one, if ``sign`` is -1.
    """
    behind = []
    for other in others:
        chip, stays = (other, chip) if sign * other < sign * chip else (chip, other)
        behind.append(stays)
    return [*behind, chip]


@claim("rem:passes")
def _remarks(letters: int) -> Comparisons:
    for where, n, p, before, result in _configurations(letters):
        for j, (after, fired) in enumerate(brute.passes(before, p), 1):
            yield where, brute.flat(after[:j] + after[-j:]), result[:j] + result[-j:]
            active = brute.flat(before[j : n + 2 - j])
            yield where, {chip for pair in fired for chip in pair}, set(active)
            smaller, greater = before[p]
            left = _move_outwards(smaller, list(brute.flat(before[j:p]))[::-1], 1)[::-1]
            right = _move_outwards(greater, list(brute.flat(before[p + 1 : n + 2 - j])), -1)
            found = list(brute.flat(after[j - 1 : n + 3 - j]))
            # The two chips that come back to site p stand there in either order.
            middle = sorted([left.pop(), right.pop(0)]) if len(left) > 1 < len(right) else []
            yield where, found, left + middle + right
            before = after
        yield where, [site for site, pile in enumerate(before) if len(pile) != 1], [n - p + 1]


@claim("thm:config_char")
def _characterisation(letters: int) -> Comparisons:
    for where, n, p, start, result in _configurations(letters):
        is_sorted = result == brute.identity(n + 1)
        window = all(p + i - n - 1 <= s <= p + i - 1 for i, s in brute.sites_of(start).items())
        yield where, (is_sorted, is_sorted), (window, as_configuration(start).is_toppleable())


def _after_pass(letters: int) -> Iterator[tuple[Where, int, int, int, dict[int, int]]]:
    """Yield the description, n, p, j and each chip's site after pass j, for toppleable starts."""
    for where, n, p, start, result in _configurations(letters):
        if result == brute.identity(n + 1):
            for j, (state, _) in enumerate(brute.passes(start, p), 1):
                yield {**where, "j": j}, n, p, j, brute.sites_of(state)


def _lower_bound(where: Where, i: int, site: int, bound: int, strict: bool) -> Comparisons:
    yield {**where, "chip": i, "site": site, "bound": bound}, site >= bound + strict, True


@claim("lem:j_pass_char", printed="a strict lower bound, for all i from p to n − j + 1")
def _first_lemma(letters: int, printed: bool = False) -> Comparisons:
    for where, n, p, j, site in _after_pass(letters):
        for i in range(1, j + 1):
            yield where, (site[i], site[n + 2 - i]), (i - 1, n + 2 - i)
        for i in range(j + 1, p + 1):
            yield {**where, "chip": i}, site[i] < p + i - j, True
        for i in range(p if printed else max(p, j + 1), n - j + 2):
            yield from _lower_bound(where, i, site[i], p + i - 1 - n + j, printed)


@claim("lem:j_pass_char_2", printed="a strict lower bound, for all i < p")
def _second_lemma(letters: int, printed: bool = False) -> Comparisons:
    for where, n, p, j, site in _after_pass(letters):
        for i in range(1 if printed else j + 1, p):
            yield from _lower_bound(where, i, site[i], p + i - 1 - n + j, printed)


@claim("thm:top-pB")
def _toppleable_configurations(letters: int) -> Comparisons:
    for n, p in brute.placements(letters):
        where, found = {"n": n, "p": p}, brute.toppleable(n, p)
        yield where, 2 * len(found), numbers.poly_bernoulli(n - p + 1, p)
        yield where, found, {c._data for c in ToppleableConfigurations(sites=n, p=p)}


@claim("map-w", printed="the last case ends at i = n")
def _w(letters: int, printed: bool = False) -> Comparisons:
    for where, n, p, start, _ in _configurations(letters):
        for other, r in start[p], start[p][::-1]:
            c = [other if i == p else pile[0] if pile else 0 for i, pile in enumerate(start)]
            word = (*c[1 : p + 1], r, *(c[i - 1] for i in range(p + 2, n + 2 - printed)))
            marked = as_configuration(start).mark(r)
            yield where, len(word), n + 1
            claimed = tuple(bijections.w(marked)), bijections.w_inverse(word, p)
            yield where, (word, marked), claimed


@claim("prop:perm_char")
def _permutations(letters: int) -> Comparisons:
    for n, p in brute.placements(letters):
        shape = n - p + 1, p
        vesztergombi, callan = brute.vesztergombi(*shape), brute.callan(*shape)
        for r in range(1, n + 2):
            family = ToppleablePermutations(sites=n, p=p, r=r)
            for target, expected in (
                (VesztergombiPermutations, [word for word in vesztergombi if word[r - 1] == p + 1]),
                (CallanPermutations, [word for word in callan if word[0] == r]),
            ):
                f = bijection(family, StartingWith(target(*shape), r))
                images = [tuple(f(word)) for word in brute.toppleable(n, p, r)]
                yield {"n": n, "p": p, "r": r}, sorted(expected), sorted(images)


@claim("thm:r-p-top-perm")
def _by_differences(letters: int) -> Comparisons:
    for where, count in _counts_by_chip(letters):
        yield where, count, numbers.toppleable_by_differences(**where)


@claim("cor:aht-theorem", printed="C((n−1)/2, (n−1)/2)")
def _middle(letters: int, printed: bool = False) -> Comparisons:
    for n in range(1, letters, 2):
        p = (n + 1) // 2
        for r in (p, p + 1):
            yield {"n": n, "r": r}, _count(n, p, r), numbers.poly_bernoulli_c(p - printed, p - 1)


@claim("thm:top-perms-fixed-p")
def _every_r(letters: int) -> Comparisons:
    for n, p in brute.placements(letters):
        where = {"n": n, "p": p}
        found = set.intersection(*(brute.toppleable(n, p, r) for r in range(1, n + 2)))
        window = {
            word
            for word in brute.words(n)
            if all(p + i - n <= s <= p + i - 1 for i, s in enumerate(brute.inverse(word), 1))
        }
        yield where, (found, len(found)), (window, numbers.poly_bernoulli_c(p, n - p))
        yield where, found, set(map(tuple, ToppleablePermutations(sites=n, p=p)))


@claim("prop:1p_top_perm")
def _first_chip(letters: int) -> Comparisons:
    for n, p in brute.placements(letters):
        claimed = 1 if p == n else sum(_count(n - 1, p, r) for r in range(1, n + 1))
        yield {"n": n, "p": p}, _count(n, p, 1), claimed


@claim("cor:1p-count")
def _first_chip_count(letters: int) -> Comparisons:
    for n, p in brute.placements(letters):
        yield {"n": n, "p": p}, _count(n, p, 1), numbers.poly_bernoulli(n - p, p)


@claim("thm:general-rec")
def _recursion(letters: int) -> Comparisons:
    for where, count in _counts_by_chip(letters):
        n, p, r = where.values()
        yield where, count, numbers.toppleable_by_recursion(**where)
        if r <= n - p + 1 and p < n:
            yield where, count, sum(_count(n - 1, p, i) for i in range(r, n + 1))
        if r > n - p + 1 and p > 1:
            yield where, count, sum(_count(n - 1, p - 1, i) for i in range(1, r))


# Its sum equals the differences of thm:r-p-top-perm.
@claim(
    "cor:Tn-formula",
    "sum((-1)^(r-j)*binom(r,j)*B(n+j,k), j, 0, r) = sum(binom(n,i)*C(k,n+r-i), i, 0, n)",
)
def _by_kind_c(letters: int) -> Comparisons:
    for where, count in _counts_by_chip(letters):
        yield where, count, numbers.toppleable_by_c(**where)


@claim("cor:Tn-sums", printed="the second sum ends at r = n")
def _sums(letters: int, printed: bool = False) -> Comparisons:
    for n, p in brute.placements(letters):
        where, counts = {"n": n, "p": p}, [_count(n, p, r) for r in range(1, n + 2 - printed)]
        yield where, sum(counts[: n - p + 1]), numbers.poly_bernoulli_c(n - p + 1, p)
        yield where, sum(counts[n - p + 1 :]), numbers.poly_bernoulli_c(p, n - p + 1)
