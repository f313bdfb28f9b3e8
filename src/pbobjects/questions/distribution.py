"""A distribution, with its moments and its generating polynomial."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import dropwhile, product
from math import prod
from typing import TYPE_CHECKING, Any

from pbobjects.core.foreign import is_sequence
from pbobjects.core.plain import sorted_if_possible
from pbobjects.core.values import hashable
from pbobjects.guards import limits, near_misses
from pbobjects.guards.calling import by_keyword
from pbobjects.guards.errors import PBObjectsError, import_extra
from pbobjects.guards.integers import as_integer, brief, brief_list, decimal
from pbobjects.guards.public import shown_in
from pbobjects.guards.scalars import exact, fraction, scalar
from pbobjects.numbers import polynomials
from pbobjects.tables.frames import index_of, series_of


def _text(value: object) -> str:
    return decimal(value) if type(value) is int else repr(value)


def _variables(variables: Any) -> Sequence[object]:
    """Return the variables in a string of names, in one symbol, or in a sequence of either."""
    if isinstance(variables, str):
        return variables.replace(",", " ").split()
    return list(variables) if is_sequence(variables) else [variables]


def _as_exponent(value: object) -> int:
    power = exact(value)
    if not isinstance(power, int):
        raise PBObjectsError(f"a value must be an integer to be an exponent, not {brief(value)}")
    return power


@shown_in("pbobjects.statistics")
class Distribution(Mapping[Any, int]):
    """A mapping from value to count, in increasing order of value."""

    _names: tuple[str, ...] = ()

    def __init__(self, counts: Mapping[Any, int]) -> None:
        merged: dict[Hashable, int] = {}
        for value, count in counts.items():
            key = hashable(value)
            merged[key] = merged.get(key, 0) + scalar(count)
        self._counts: dict[Any, int] = dict(sorted_if_possible(merged.items()))

    def __getitem__(self, value: object) -> int:
        return self._counts[value if type(value) is int else hashable(value)]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Mapping):
            return NotImplemented
        return self._counts == {hashable(value): count for value, count in other.items()}

    if not TYPE_CHECKING:  # or a misspelt name would pass a type checker

        def __getattr__(self, name: str) -> object:
            return near_misses.missing(self, name, near_misses.OF_DISTRIBUTION.get(name))

    def __iter__(self) -> Iterator[Any]:
        return iter(self._counts)

    def __len__(self) -> int:
        return len(self._counts)

    def __repr__(self) -> str:
        return "{" + ", ".join(f"{_text(value)}: {decimal(n)}" for value, n in self.items()) + "}"

    def _repr_html_(self) -> str:
        from pbobjects.drawing.notebook import distribution_html

        return distribution_html(self)

    def total(self) -> int:
        """The number of elements that were counted."""
        return sum(self._counts.values())

    @by_keyword
    def moment(self, power: int, *, central: bool = False) -> Any:
        """The exact mean of a power of the value, or if ``central`` of the value less its mean.

        It is a Fraction. A joint distribution gives a tuple, with that of each statistic.
        """
        power, total = as_integer(power, "the power", 0), self.total()
        if not total:
            raise PBObjectsError("an empty distribution has no mean")
        parts = (value if isinstance(value, tuple) else (value,) for value in self._counts)
        rows: list[list[Any]] = [list(map(exact, row)) for row in parts]
        if any(None in row for row in rows) or len(set(map(len, rows))) > 1:
            raise PBObjectsError(
                f"only numbers have a mean, and the values are {brief(list(self))}"
            )
        found = []
        for axis in zip(*rows, strict=True):
            terms = list(zip(axis, self.values(), strict=True))
            found.append(fraction(polynomials.moment(terms, power, central)))
        return tuple(found) if isinstance(next(iter(self)), tuple) else found[0]

    def mean(self) -> Any:
        """The exact mean, as a Fraction. A joint distribution gives a tuple of them.

        >>> ones = pb.distribution(pb.LonesumMatrices(2, 2), "ones")
        >>> ones.total(), ones.mean(), ones.variance()
        (14, Fraction(2, 1), Fraction(8, 7))
        """
        return self.moment(1)

    def variance(self) -> Any:
        """The exact variance, as a Fraction. A joint distribution gives a tuple of them."""
        return self.moment(2, central=True)

    def plot(self, title: str | None = None, **options: Any) -> Any:
        """A matplotlib Figure of the share of each value, as from ``pbobjects.plot``."""
        from pbobjects.drawing.plots import plot

        return plot(self, title, **options)

    def to_pandas(self) -> Any:
        """A pandas Series of the counts, indexed by value. Large counts stay exact, as objects."""
        (counts,) = series_of([list(self.values())], list(self))
        return counts.set_axis(index_of(list(self), self._names)).rename("count")

    def _exponents(self) -> dict[tuple[int, ...], int]:
        """Return the counts, with each value as a tuple of integers."""
        exponents = {}
        for value, count in self._counts.items():
            parts = value if isinstance(value, tuple) else (value,)
            exponents[tuple(map(_as_exponent, parts))] = count
        if len(set(map(len, exponents))) > 1:
            raise PBObjectsError("the values are tuples of different lengths")
        return exponents

    def polynomial(self, variables: object = "q t u v") -> str:
        """The generating polynomial, in the notation of Sage, PARI and OEIS."""
        names, terms = list(map(str, _variables(variables))), []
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

    def to_sympy(self, variables: object = "q t u v") -> Any:
        """The generating polynomial as a sympy expression. The variables are names or symbols."""
        sympy = import_extra("sympy", "sympy")
        self.polynomial(variables)  # which checks that there are enough of them
        symbols = [
            x if isinstance(x, sympy.Expr) else sympy.Symbol(str(x)) for x in _variables(variables)
        ]
        return sympy.Add(
            *(c * sympy.Mul(*map(pow, symbols, powers)) for powers, c in self._exponents().items())
        )

    def oeis(self) -> str:
        """The counts from the least value to the greatest, with zeros; joint ones by rows."""
        exponents = self._exponents()
        spans = [range(min(axis), max(axis) + 1) for axis in zip(*exponents, strict=True)]
        limits.SEARCH.check(prod(span.stop - span.start for span in spans), "listing these terms")
        return ", ".join(decimal(exponents.get(cell, 0)) for cell in product(*spans) if exponents)

    def _counts_with_zeros(self, from_zero: bool = False) -> list[int]:
        """Return the counts up to the greatest value, with zeros, from the least one or from 0."""
        exponents = self._exponents()
        if any(len(powers) != 1 for powers in exponents):
            raise PBObjectsError(
                "this needs the distribution of one statistic, and not a joint one: "
                "to_sympy() gives the polynomial in several variables"
            )
        counts = {power: count for (power,), count in exponents.items() if count}
        least = min(counts, default=0)
        if from_zero and least < 0:
            raise PBObjectsError(f"the value {brief(least)} is negative, so this is no polynomial")
        powers = range(0 if from_zero else least, max(counts, default=-1) + 1)
        limits.SEARCH.check(powers.stop - powers.start, "listing these terms")
        return [counts.get(power, 0) for power in powers]

    def coefficients(self) -> list[int]:
        """The coefficients of the generating polynomial, from the power 0 on.

        >>> d = pb.distribution(pb.Permutations(5), "descents")
        >>> d.coefficients(), d.evaluate(-1), d.gamma(), d.is_real_rooted()
        ([1, 26, 66, 26, 1], 16, [1, 22, 16], True)
        """
        return self._counts_with_zeros(from_zero=True)

    def evaluate(self, q: object, *more: object) -> Any:
        """The generating polynomial's exact value, at a rational or float for each statistic."""
        point = list(map(exact, (q, *more)))
        if None in point:
            given = brief_list(map(brief, (q, *more)))
            raise PBObjectsError(
                f"evaluate takes rationals and floats, not {given}: put others into to_sympy()"
            )
        value = polynomials.evaluate(self._exponents(), point)
        return value.numerator if value.denominator == 1 else fraction(value)

    def is_unimodal(self) -> bool:
        """Whether the counts first rise and then fall, both weakly. A gap makes this false."""
        return polynomials.is_unimodal(self._counts_with_zeros())

    def is_log_concave(self) -> bool:
        """Whether each count squared is at least the product of its neighbours, with no gap."""
        return polynomials.is_log_concave(self._counts_with_zeros())

    def is_real_rooted(self) -> bool:
        """Whether all roots of the generating polynomial are real. The answer is certain."""
        return polynomials.is_real_rooted(self._counts_with_zeros())

    def gamma(self) -> list[int]:
        """The γ-vector of a symmetric distribution: its polynomial is Σ γ[i]·q^i·(1 + q)^(d − 2i).

        Here d is the sum of the least and the greatest value, so γ[i] is 0 below the least.
        """
        coefficients = self.coefficients()
        counts = list(dropwhile(lambda count: not count, coefficients))
        if counts != counts[::-1]:
            raise PBObjectsError(
                f"only a symmetric distribution has a γ-vector, not {brief(counts)}"
            )
        return [0] * (len(coefficients) - len(counts)) + polynomials.gamma(counts)
