"""The tables and worked examples of Ayyer and Bényi, recomputed. Their sizes are fixed."""

from itertools import product

from pbobjects import bijections
from pbobjects.objects.callan import CallanPermutation
from pbobjects.objects.configuration import Configuration
from pbobjects.paper import brute
from pbobjects.paper.brute import Word
from pbobjects.paper.claim import Comparisons, claim


def _rows(text: str) -> list[list[int]]:
    return [list(map(int, row.split())) for row in text.split("/")]


def _words(text: str) -> list[Word]:
    return [tuple(map(int, word)) for word in text.split()]


@claim("tab:data-polybern", printed="B(4,4) = 6906")
def _numbers(_: int, printed: bool = False) -> Comparisons:
    b = _rows(
        "1 1 1 1 1 1 / 1 2 4 8 16 32 / 1 4 14 46 146 454 / 1 8 46 230 1066 4718 /"
        f"1 16 146 1066 {6906 if printed else 6902} 41506 / 1 32 454 4718 41506 329462"
    )
    c = _rows(
        "1 0 0 0 0 0 / 1 1 1 1 1 1 / 1 3 7 15 31 63 / 1 7 31 115 391 1267 /"
        "1 15 115 675 3451 16275 / 1 31 391 3451 25231 164731"
    )
    for n, k in product(range(6), repeat=2):
        yield {"n": n, "k": k}, brute.b(n, k), b[n][k]
        yield {"n": n, "k": k}, brute.c(n, k), c[n][k]


@claim("tab:topp-confs", printed="rows 5 and 6 numbered 4 and 5")
def _configurations(_: int, printed: bool = False) -> Comparisons:
    rows = _rows("1 / 2 2 / 4 7 4 / 8 23 23 8 / 16 73 115 73 16 / 32 227 533 533 227 32")
    if printed:
        del rows[3]
    for n, row in enumerate(rows, 1):
        yield {"n": n}, [len(brute.toppleable(n, p)) for p in range(1, n + 1)], row


@claim("tab:n4-and-5rp")
def _permutations(_: int) -> Comparisons:
    tables = {
        4: "8 4 2 1 1 / 14 10 7 7 8 / 8 7 7 10 14 / 1 1 2 4 8",
        5: "16 8 4 2 1 1 / 46 32 22 15 15 16 / 46 38 31 31 38 46 /16 15 15 22 32 46 / 1 1 2 4 8 16",
    }
    for n, table in tables.items():
        for p, row in enumerate(_rows(table), 1):
            for r, count in enumerate(row, 1):
                yield {"n": n, "p": p, "r": r}, len(brute.toppleable(n, p, r)), count


@claim("table:data-p-resultant")
def _small_fibers(_: int) -> Comparisons:
    results = _words("1234 1243 2134 2143")
    fibers = "1234 1243 1342 2134 2143 3124 3142", "4123 4132", "2341 3241", "4231"
    yield {"p": 2}, sorted(brute.fibers(3, 2)), results
    for result, fiber in zip(results, fibers, strict=True):
        yield {"π": result}, sorted(brute.fibers(3, 2)[result]), _words(fiber)


def _table(
    p: int, r: int | None, lefts: str, rights: str, counts: str, letters: int = 6
) -> Comparisons:
    """Yield the true and the printed fiber sizes. Rows and columns give a result's two parts."""
    claimed = {
        left + right: count
        for row, row_counts in zip(lefts.split("/"), _rows(counts), strict=True)
        for column, count in zip(rights.split("/"), row_counts, strict=True)
        for left, right in product(_words(row), _words(column))
    }
    found = brute.fibers(letters - 1, p, r)
    for result in sorted({*found, *claimed}):
        yield {"π": result, "r": r}, len(found.get(result, ())), claimed.get(result, 0)


@claim("table:3")
def _fiber_sizes(_: int) -> Comparisons:
    lefts = (
        "4123 4132 4213 4231 4312 4321 / 1423 1432 2143 2413 2431 3124 3142 3214 3241 3412 3421 /"
        "1243 1324 1342 2134 2314 2341 / 1234"
    )
    return _table(2, None, lefts, "65 / 56", "1 2 / 2 7 / 4 23 / 8 73")


@claim("table:4", printed="S_4 in the caption")
def _with_chip_two(_: int, printed: bool = False) -> Comparisons:
    lefts, counts = "2143 2413 2431 / 2134 2314 2341 / 1243 / 1234", "2 4 / 4 14 / 2 10 / 4 32"
    return _table(2, 2, lefts, "65 / 56", counts, 4 if printed else 6)


@claim("table:5")
def _with_middle_chips(_: int) -> Comparisons:
    lefts, rights = "312 321 / 132 213 231 / 123", "564 654 / 465 546 645 / 456"
    for r in (3, 4):
        yield from _table(3, r, lefts, rights, "1 1 1 / 1 3 7 / 1 7 31")


@claim("examples")
def _examples(_: int) -> Comparisons:
    printed = _words("1243 1432 1324 1423 2431 2314 2413 3124 3142 3241 4123 4132 4231 4312")
    yield {"Callan shape": (2, 2)}, sorted(brute.callan(2, 2)), sorted(printed)
    chips = (7, 3, 1, 5, 2, 4, 6, 8)
    for word, r in zip(_words("6214357 6314257"), (2, 4), strict=True):
        yield {"π": word, "r": r}, brute.flat(brute.add_chip(word, r, 5)), chips
        yield {"π": word, "r": r}, Configuration.from_permutation(word, r, 5)._data, chips
    callan, sigma = _rows(
        "5 7 12 11 1 4 8 14 3 6 9 15 13 10 2 / 1 6 4 8 7 10 12 11 13 3 2 9 5 14 15"
    )
    image = bijections.callan_to_vesztergombi(CallanPermutation(callan, (9, 6)))
    yield {"π": callan}, image.tolist(), sigma
