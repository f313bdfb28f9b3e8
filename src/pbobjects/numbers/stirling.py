"""Stirling numbers of the second kind: a bounded table for small sizes, FLINT beyond."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from operator import mul
from typing import Any

from pbobjects.guards import limits
from pbobjects.guards.integers import as_integer
from pbobjects.guards.isolation import isolated
from pbobjects.guards.memory import has_memory

TABLE_SIZE = limits.EXACT_SAMPLING + 1
KNOWN_ROWS: dict[int, tuple[int, ...]] = {0: (1,)}


def table_row(n: int) -> tuple[int, ...]:
    """S(n, 0), ..., S(n, n), for n up to TABLE_SIZE."""
    while (size := len(KNOWN_ROWS)) <= n:
        above = KNOWN_ROWS[size - 1]
        KNOWN_ROWS[size] = (0, *[above[j - 1] + j * above[j] for j in range(1, size)], 1)
    return KNOWN_ROWS[n]


def factorials(most: int) -> list[int]:
    """0!, ..., most!"""
    return list(accumulate(range(1, most + 1), mul, initial=1))


def taylor_shift(coefficients: Sequence[Any]) -> Any:
    """The FLINT polynomial P(x + 1), from the coefficients of P."""
    from flint import fmpz_poly

    return fmpz_poly(list(coefficients))(fmpz_poly([1, 1]))


def power_bits(most: int, exponent: int) -> int:
    """Return about how many bits the powers 1^exponent, ..., most^exponent have together."""
    return most * exponent * most.bit_length()


@lru_cache(maxsize=2)
def surjections(n: int, most: int, spare: bool) -> tuple[int, ...]:
    """Return the number of maps from n values onto m levels, m! S(n, m), for m = 0..most.

    With ``spare`` there is one more level, which may stay empty: m! S(n+1, m+1).
    """
    if n + spare <= TABLE_SIZE:
        row = (*table_row(n + spare)[spare:], *[0] * most)
        return tuple(map(mul, factorials(most), row))
    return isolated(2 * power_bits(most, n), _surjections_by_series, n, most, spare)


def _surjections_by_series(n: int, most: int, spare: bool) -> tuple[int, ...]:
    from flint import fmpz, fmpz_poly

    # They are the differences of f(j) = (j + spare)^n, with series Σ f(j) t^j / (1 + t)^(j+1).
    shifted = taylor_shift([fmpz(j + spare) ** n for j in range(most, -1, -1)])
    numerator = fmpz_poly([shifted[j] for j in range(most, -1, -1)])
    reciprocal = accumulate(range(1, most + 1), lambda c, j: -c * (most + j) // j, initial=1)
    series = numerator.mul_low(fmpz_poly(list(reciprocal)), most + 1)
    return tuple(int(series[m]) for m in range(most + 1))


def stirling2(n: int, m: int) -> int:
    """S(n, m), the number of partitions of n values into m blocks.

    >>> stirling2(5, 2)
    15
    """
    n, m = as_integer(n, "n", 0), as_integer(m, "m", 0)
    if m > n or m == 0 < n:
        return 0
    if n <= TABLE_SIZE:
        return table_row(n)[m]
    limits.COUNT.check(n * m, "an exact Stirling number")
    return isolated(power_bits(m, n) // 4, _large_stirling2, n, m)


def _large_stirling2(n: int, m: int) -> int:
    from flint import fmpz

    return int(fmpz.stirling_s2(n, m))


def stirling_row(n: int, column: int) -> Sequence[int]:
    """Return S(n, 0), S(n, 1), ... at least up to S(n, column), as a start for ``row_above``.

    The row is whole if ``column`` is in its right half. Past the table the entries are FLINT's
    integers, whose arithmetic is much the faster.
    """
    if n <= TABLE_SIZE:
        return table_row(n)
    from flint import fmpz

    most = n if 2 * column > n else column
    counts = zip(surjections(n, most, False), factorials(most), strict=True)
    if not has_memory(power_bits(most, n) // 3):  # for two rows; FLINT would abort
        raise MemoryError("there is too little memory for the Stirling numbers of this rank")
    row: list[Any] = [fmpz(count) // factorial for count, factorial in counts]
    return row


def row_above(n: int, row: Sequence[int], column: int) -> Sequence[int]:
    """Return row n − 1 from row n, so that ranking holds one row at a time.

    The recurrence is undone from one end of the row as far as ``column``, which is all that the
    next step needs: from the right end if the row has it, since that takes no division.
    """
    if n - 1 <= TABLE_SIZE:
        return table_row(n - 1)
    if len(row) > n:
        above = [0] * (n - 1) + [1]
        for j in range(n - 1, column, -1):
            above[j - 1] = row[j] - j * above[j]
        return above
    above = [0] * (column + 1)
    for j in range(1, column + 1):
        above[j] = (row[j] - above[j - 1]) // j
    return above
