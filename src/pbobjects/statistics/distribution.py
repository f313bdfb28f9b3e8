"""A distribution, with its moments and its generating polynomial."""

import math
from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import product
from math import prod
from numbers import Real
from typing import Any

from pbobjects.core.plain import sorted_if_possible
from pbobjects.core.plugs import plug
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError, import_extra
from pbobjects.guards.integers import as_integer, brief, decimal
from pbobjects.guards.public import shown_in


@shown_in("pbobjects.statistics")
class Distribution(Mapping[Any, int]):
    """A mapping from value to count, in increasing order of value."""

    _names: tuple[str, ...] = ()

    def __init__(self, counts: Mapping[Any, int]) -> None:
        self._counts: dict[Any, int] = dict(sorted_if_possible(counts.items()))

    def __getitem__(self, value: Any) -> int:
        return self._counts[value]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._counts)

    def __len__(self) -> int:
        return len(self._counts)

    def __repr__(self) -> str:
        return "{" + ", ".join(f"{value!r}: {decimal(n)}" for value, n in self.items()) + "}"

    def _repr_html_(self) -> str:
        html: str = plug("distribution_html")(self)
        return html

    def total(self) -> int:
        """The number of elements that were counted."""
        return sum(self._counts.values())

    def _moment(self, power: int) -> list[Fraction]:
        """The mean of a power of each statistic."""
        if not self.total():
            raise PBObjectsError("an empty distribution has no mean")
        rows = [value if isinstance(value, tuple) else (value,) for value in self._counts]
        is_numbers = all(isinstance(x, Real) and math.isfinite(x) for row in rows for x in row)
        if not is_numbers or len(set(map(len, rows))) > 1:
            raise PBObjectsError(
                f"only numbers have a mean, and the values are {brief(list(self))}"
            )
        return [
            Fraction(
                sum(Fraction(x) ** power * n for x, n in zip(axis, self.values(), strict=True)),
                self.total(),
            )
            for axis in zip(*rows, strict=True)
        ]

    def _one_or_each(self, moments: list[Fraction]) -> Any:
        return tuple(moments) if isinstance(next(iter(self)), tuple) else moments[0]

    def mean(self) -> Any:
        """The exact mean, as a Fraction. A joint distribution gives a tuple of them.

        >>> ones = pb.distribution(pb.LonesumMatrices(2, 2), "ones")
        >>> ones.total(), ones.mean(), ones.variance()
        (14, Fraction(2, 1), Fraction(8, 7))
        """
        return self._one_or_each(self._moment(1))

    def variance(self) -> Any:
        """The exact variance, as a Fraction. A joint distribution gives a tuple of them."""
        pairs = zip(self._moment(1), self._moment(2), strict=True)
        return self._one_or_each([square - mean**2 for mean, square in pairs])

    def plot(self, title: str | None = None, **options: Any) -> Any:
        """A matplotlib Figure of the share of each value, as from ``pbobjects.plot``."""
        return plug("plot")(self, title, **options)

    def to_pandas(self) -> Any:
        """A pandas Series of the counts, indexed by value. Large counts stay exact, as objects."""
        pandas = import_extra("pandas", "pandas")
        if len(self._names) > 1:
            index = pandas.MultiIndex.from_tuples(list(self), names=self._names)
        else:
            index = pandas.Index(list(self), name="".join(self._names) or None, tupleize_cols=False)
        dtype = "int64" if self.total() < 2**63 else object
        return pandas.Series(list(self.values()), index, dtype, "count")

    def _exponents(self) -> dict[tuple[int, ...], int]:
        exponents = {}
        for value, count in self._counts.items():
            parts = value if isinstance(value, tuple) else (value,)
            powers = (int(x) if isinstance(x, bool) else as_integer(x, "a value") for x in parts)
            exponents[tuple(powers)] = count
        if len(set(map(len, exponents))) > 1:
            raise PBObjectsError("the values are tuples of different lengths")
        return exponents

    def polynomial(self, variables: str = "q t u v") -> str:
        """The generating polynomial, in the notation of Sage, PARI and OEIS."""
        names, terms = variables.replace(",", " ").split(), []
        for powers, count in self._exponents().items():
            if len(powers) > len(names):
                raise PBObjectsError(f"name {len(powers)} variables, not {variables!r}")
            factors = [
                name if power == 1 else f"{name}^{power}" if power > 0 else f"{name}^({power})"
                for name, power in zip(names, powers, strict=False)
                if power
            ]
            terms.append(
                "*".join(factors if factors and count == 1 else [decimal(count), *factors])
            )
        return " + ".join(terms) or "0"

    def to_sympy(self, variables: str = "q t u v") -> Any:
        """The generating polynomial as a sympy expression."""
        sympy = import_extra("sympy", "sympy")
        self.polynomial(variables)  # which checks that there are enough of them
        symbols = sympy.symbols(variables, seq=True)
        return sympy.Add(
            *(c * sympy.Mul(*map(pow, symbols, powers)) for powers, c in self._exponents().items())
        )

    def oeis(self) -> str:
        """The counts from the least value to the greatest, with zeros; joint ones by rows."""
        exponents = self._exponents()
        spans = [range(min(axis), max(axis) + 1) for axis in zip(*exponents, strict=True)]
        limits.SEARCH.check(prod(span.stop - span.start for span in spans), "listing these terms")
        return ", ".join(decimal(exponents.get(cell, 0)) for cell in product(*spans) if exponents)
