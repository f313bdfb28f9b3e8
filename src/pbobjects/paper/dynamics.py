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
from pbobjects.paper.claim import Cases, claim
from pbobjects.toppling.firing import state_text


def as_configuration(start: State) -> Configuration:
    return Configuration([pile if len(pile) == 2 else pile[0] for pile in start[1:-1]])


def _configurations(letters: int) -> Iterator[tuple[dict[str, object], int, int, State, Word]]:
    for n, p in brute.placements(letters):
        for start, result in brute.results(n, p).items():
            yield {"configuration": state_text(start[1:-1])}, n, p, start, result


def _chips(letters: int) -> Iterator[tuple[dict[str, int], int]]:
    """The keywords sites, p and r, with the number of toppleable permutations."""
    for n, p in brute.placements(letters):
        for r in range(1, n + 2):
            yield {"sites": n, "p": p, "r": r}, _t(n, p, r)


def _t(n: int, p: int, r: int) -> int:
    return len(brute.toppleable(n, p, r))


@claim("prop:determ")
def _deterministic(letters: int) -> Cases:
    for where, n, p, start, _ in _configurations(letters):
        piles = [(chip,) for chip in as_configuration(start).topple()]
        yield where, brute.endings(start), {(*piles[: n + 1 - p], (), *piles[n + 1 - p :])}


@claim("prop:symm", printed="p ↦ n − p and chip ↦ n + 1 − chip")
def _symmetry(letters: int, printed: bool = False) -> Cases:
    def mirrored(state: State, top: int) -> State:
        return tuple(tuple(top - chip for chip in reversed(pile)) for pile in reversed(state))

    for where, n, p, start, _ in _configurations(letters):
        if printed and p == n:
            continue
        state, image = start, mirrored(start, n + 2 - printed)
        found = brute.ready(image), sorted(brute.flat(image))
        yield where, found, ([n + 1 - printed - p], list(range(1, n + 2)))
        yield where, brute.flat(image), tuple(as_configuration(start).mirror()._data)
        while sites := brute.ready(state):
            state, image = brute.fire(state, sites[0]), brute.fire(image, n + 1 - sites[0])
            yield where, image, mirrored(state, n + 2)


@claim("passes", printed="the first pass has n + 1 topplings")
def _passes(letters: int, printed: bool = False) -> Cases:
    for where, n, p, start, _ in _configurations(letters):
        states, fired = zip(*brute.passes(start, p), strict=True)
        yield where, len(fired[0]), n + printed
        yield where, len(states), min(p, n + 1 - p)
        yield where, states, tuple(as_configuration(start).passes())


def _carry(chip: int, others: list[int], sign: int) -> list[int]:
    """A chip runs outwards, and hands over to each smaller chip (greater, if sign < 0)."""
    behind = []
    for other in others:
        chip, stays = (other, chip) if sign * other < sign * chip else (chip, other)
        behind.append(stays)
    return [*behind, chip]


@claim("rem:passes")
def _remarks(letters: int) -> Cases:
    for where, n, p, before, result in _configurations(letters):
        for j, (after, fired) in enumerate(brute.passes(before, p), 1):
            yield where, brute.flat(after[:j] + after[-j:]), result[:j] + result[-j:]
            active = brute.flat(before[j : n + 2 - j])
            yield where, {chip for pair in fired for chip in pair}, set(active)
            smaller, greater = before[p]
            left = _carry(smaller, list(brute.flat(before[j:p]))[::-1], 1)[::-1]
            right = _carry(greater, list(brute.flat(before[p + 1 : n + 2 - j])), -1)
            found = list(brute.flat(after[j - 1 : n + 3 - j]))
            # The two chips that come back to site p stand there in either order.
            middle = sorted([left.pop(), right.pop(0)]) if len(left) > 1 < len(right) else []
            yield where, found, left + middle + right
            before = after
        yield where, [site for site, pile in enumerate(before) if len(pile) != 1], [n - p + 1]


@claim("thm:config_char")
def _characterisation(letters: int) -> Cases:
    for where, n, p, start, result in _configurations(letters):
        is_sorted = result == brute.identity(n + 1)
        window = all(p + i - n - 1 <= s <= p + i - 1 for i, s in brute.sites_of(start).items())
        yield where, (is_sorted, is_sorted), (window, as_configuration(start).is_toppleable())


def _positions(letters: int) -> Iterator[tuple[dict[str, object], int, int, int, dict[int, int]]]:
    for where, n, p, start, result in _configurations(letters):
        if result == brute.identity(n + 1):
            for j, (state, _) in enumerate(brute.passes(start, p), 1):
                yield {**where, "j": j}, n, p, j, brute.sites_of(state)


def _lower_bound(where: dict[str, object], i: int, site: int, bound: int, strict: bool) -> Cases:
    yield {**where, "chip": i, "site": site, "bound": bound}, site >= bound + strict, True


@claim("lem:j_pass_char", printed="a strict lower bound, for all i from p to n − j + 1")
def _first_lemma(letters: int, printed: bool = False) -> Cases:
    for where, n, p, j, site in _positions(letters):
        for i in range(1, j + 1):
            yield where, (site[i], site[n + 2 - i]), (i - 1, n + 2 - i)
        for i in range(j + 1, p + 1):
            yield {**where, "chip": i}, site[i] < p + i - j, True
        for i in range(p if printed else max(p, j + 1), n - j + 2):
            yield from _lower_bound(where, i, site[i], p + i - 1 - n + j, printed)


@claim("lem:j_pass_char_2", printed="a strict lower bound, for all i < p")
def _second_lemma(letters: int, printed: bool = False) -> Cases:
    for where, n, p, j, site in _positions(letters):
        for i in range(1 if printed else j + 1, p):
            yield from _lower_bound(where, i, site[i], p + i - 1 - n + j, printed)


@claim("thm:top-pB")
def _toppleable_configurations(letters: int) -> Cases:
    for n, p in brute.placements(letters):
        where, found = {"n": n, "p": p}, brute.toppleable(n, p)
        yield where, 2 * len(found), numbers.poly_bernoulli(n - p + 1, p)
        yield where, found, {c._data for c in ToppleableConfigurations(sites=n, p=p)}


@claim("map-w", printed="the last case ends at i = n")
def _w(letters: int, printed: bool = False) -> Cases:
    for where, n, p, start, _ in _configurations(letters):
        for other, r in start[p], start[p][::-1]:
            c = [other if i == p else pile[0] if pile else 0 for i, pile in enumerate(start)]
            word = (*c[1 : p + 1], r, *(c[i - 1] for i in range(p + 2, n + 2 - printed)))
            marked = as_configuration(start).mark(r)
            yield where, len(word), n + 1
            yield (
                where,
                (word, marked),
                (tuple(bijections.w(marked)), bijections.w_inverse(word, p)),
            )


@claim("prop:perm_char")
def _permutations(letters: int) -> Cases:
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
def _by_differences(letters: int) -> Cases:
    for where, count in _chips(letters):
        yield where, count, numbers.toppleable_by_differences(**where)


@claim("cor:aht-theorem", printed="C((n−1)/2, (n−1)/2)")
def _middle(letters: int, printed: bool = False) -> Cases:
    for n in range(1, letters, 2):
        p = (n + 1) // 2
        for r in (p, p + 1):
            yield {"n": n, "r": r}, _t(n, p, r), numbers.poly_bernoulli_c(p - printed, p - 1)


@claim("thm:top-perms-fixed-p")
def _every_r(letters: int) -> Cases:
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
def _first_chip(letters: int) -> Cases:
    for n, p in brute.placements(letters):
        claimed = 1 if p == n else sum(_t(n - 1, p, r) for r in range(1, n + 1))
        yield {"n": n, "p": p}, _t(n, p, 1), claimed


@claim("cor:1p-count")
def _first_chip_count(letters: int) -> Cases:
    for n, p in brute.placements(letters):
        yield {"n": n, "p": p}, _t(n, p, 1), numbers.poly_bernoulli(n - p, p)


@claim("thm:general-rec")
def _recursion(letters: int) -> Cases:
    for where, count in _chips(letters):
        n, p, r = where.values()
        yield where, count, numbers.toppleable_by_recursion(**where)
        if r <= n - p + 1 and p < n:
            yield where, count, sum(_t(n - 1, p, i) for i in range(r, n + 1))
        if r > n - p + 1 and p > 1:
            yield where, count, sum(_t(n - 1, p - 1, i) for i in range(1, r))


# Its sum equals the differences of thm:r-p-top-perm.
@claim(
    "cor:Tn-formula",
    "sum((-1)^(r-j)*binom(r,j)*B(n+j,k), j, 0, r) = sum(binom(n,i)*C(k,n+r-i), i, 0, n)",
)
def _by_kind_c(letters: int) -> Cases:
    for where, count in _chips(letters):
        yield where, count, numbers.toppleable_by_c(**where)


@claim("cor:Tn-sums", printed="the second sum ends at r = n")
def _sums(letters: int, printed: bool = False) -> Cases:
    for n, p in brute.placements(letters):
        where, counts = {"n": n, "p": p}, [_t(n, p, r) for r in range(1, n + 2 - printed)]
        yield where, sum(counts[: n - p + 1]), numbers.poly_bernoulli_c(n - p + 1, p)
        yield where, sum(counts[n - p + 1 :]), numbers.poly_bernoulli_c(p, n - p + 1)
