"""Homomesy and cyclic sieving, for a bijection from a family to itself. All is exact."""

import math
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import chain
from typing import Any, NamedTuple

from pbobjects.core.bijection import Bijection, expect_bijection
from pbobjects.core.family import Family
from pbobjects.core.statistic import search_table
from pbobjects.discovery.combinations import Combination, Term
from pbobjects.guards.console import for_console
from pbobjects.guards.scalars import Exact, fraction
from pbobjects.questions.distribution import Distribution


class Homomesy(NamedTuple):
    """A statistic's name, or a combination that can be called, with its average on every orbit."""

    statistic: str
    average: Fraction
    orbits: int
    family: Family[Any]

    def __repr__(self) -> str:
        where = f"on each of the {self.orbits:,} orbits in {self.family!r}"
        return for_console(f"{self.statistic} has average {self.average} {where}")


class Sieving(NamedTuple):
    """A statistic whose generating ``polynomial`` gives cyclic sieving for the powers of a map.

    With ω a primitive root of unity of this ``order``, the polynomial at ω^d counts the elements
    that the d-th power of the map fixes.
    """

    statistic: str
    polynomial: str
    order: int
    family: Family[Any]

    def __repr__(self) -> str:
        return f"{self.statistic} gives cyclic sieving of order {self.order} on {self.family!r}"


def _along_orbits(
    f: Bijection[object, object], *types: type
) -> tuple[list[int], dict[str, list[Any]]]:
    """Return the orbits' lengths, and the values by orbit of each statistic of these types."""
    orbits, statistics = expect_bijection(f).orbits(), search_table(f.domain)
    values = {name: [list(map(s, orbit)) for orbit in orbits] for name, s in statistics.items()}
    kept = (name for name in values if all(isinstance(x, types) for x in chain(*values[name])))
    return list(map(len, orbits)), {name: values[name] for name in kept}


def _without_fractions(row: Sequence[Exact]) -> list[int]:
    """Return the row times the least common multiple of its denominators."""
    scale = math.lcm(*(x.denominator for x in row))
    return [int(x * scale) for x in row]


def _relations(rows: Sequence[Sequence[Exact]], width: int) -> dict[int, list[int]]:
    """Return, for each column that depends on earlier ones, the relation in coprime integers."""
    from flint import fmpz_mat

    matrix = fmpz_mat(list(map(_without_fractions, rows)) or [[0] * width])
    reduced, scale, rank = (matrix.transpose() * matrix).rref()
    pivots = [next(j for j in range(width) if reduced[i, j]) for i in range(rank)]
    relations = {}
    for free in sorted(set(range(width)).difference(pivots)):
        vector = [0] * width
        vector[free] = int(scale)
        for i, pivot in enumerate(pivots):
            vector[pivot] = -int(reduced[i, free])
        divisor = math.gcd(*vector) * (1 if next(x for x in vector[1:] if x) > 0 else -1)
        relations[free] = [x // divisor for x in vector]
    return relations


def homomesies(f: Bijection[object, object]) -> list[Homomesy]:
    """The catalogued statistics that have one average on all orbits, and then combinations of them.

    Together they span all such combinations, apart from those that are constant on the family.

    >>> square = pb.LonesumMatrices(3, 3)
    >>> flip = pb.Bijection(square, square, *[pb.LonesumMatrix.complement] * 2)
    >>> found = pb.statistics.homomesies(flip)
    >>> found[0]
    ones has average 9/2 on each of the 115 orbits in LonesumMatrices(3, 3)
    >>> found[3].statistic
    'zero_rows − full_rows'
    """
    lengths, values = _along_orbits(f, int, Fraction)
    if not lengths:
        return []
    sums = {name: list(map(sum, rows)) for name, rows in values.items()}
    flat = {name: list(chain(*rows)) for name, rows in values.items()}
    names = [name for name in values if len(set(flat[name])) > 1]
    single = [name for name in names if len(set(map(Fraction, sums[name], lengths))) == 1]
    found = [(name, Fraction(sums[name][0], lengths[0])) for name in single]

    # Leave out each statistic that is a constant plus a combination of earlier ones.
    names.sort(key=lambda name: name not in single)
    rows = set(zip([1] * sum(lengths), *(flat[name] for name in names), strict=True))
    redundant = _relations(list(rows), len(names) + 1)
    names = [x for at, x in enumerate(names, 1) if at not in redundant and x not in single]
    rows = set(zip(lengths, *(sums[name] for name in names), strict=True))
    for constant, *coefficients in _relations(list(rows), len(names) + 1).values():
        terms = [Term(c, name) for c, name in zip(coefficients, names, strict=True) if c]
        found.append((Combination(terms), Fraction(-constant)))
    return [Homomesy(name, fraction(average), len(lengths), f.domain) for name, average in found]


def sievings(f: Bijection[object, object]) -> list[Sieving]:
    """The catalogued statistics whose polynomial gives cyclic sieving, for the group of f's powers.

    With N the order of f, that holds exactly when the polynomial is, modulo q^N − 1, the sum over
    the orbits of 1 + q^(N/L) + q^(2N/L) + ..., with L terms for an orbit of length L.

    >>> row = pb.LonesumMatrices(1, 3)
    >>> pb.statistics.sievings(pb.Bijection(row, row, *[pb.LonesumMatrix.complement] * 2))[0]
    ones gives cyclic sieving of order 2 on LonesumMatrices(1, 3)
    """
    lengths, values = _along_orbits(f, int)
    order = math.lcm(*lengths)
    wanted = Counter(residue for size in lengths for residue in range(0, order, order // size))
    found = []
    for name, rows in values.items():
        counts = Counter(chain(*rows))
        if lengths and Counter(value % order for value in counts.elements()) == wanted:
            found.append(Sieving(name, Distribution(counts).polynomial(), order, f.domain))
    return found
