"""The generating function of a term that stands under no sum, or under endless ones."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import factorial, prod
from typing import NamedTuple

from pbobjects.guards import limits
from pbobjects.proofs.evaluating import Evaluator, OutsideError, UndefinedError, power
from pbobjects.proofs.series import (
    LARGE,
    SMALL,
    Polynomial,
    Series,
    falling,
    in_falling_powers,
    variables_in,
)
from pbobjects.proofs.terms import Factor, Term, constant, offset

_NEGATIVE = "a sum with binom(n, j) needs an integral, as for an argument j − 1 or n − j − 1"


class Split(OutsideError):
    """The term has another form where one of these variables is 0 than where it is larger."""

    def __init__(self, variables: Collection[int], reason: str = _NEGATIVE) -> None:
        super().__init__(reason)
        self.variables = set(variables)


def is_negative(form: Polynomial) -> bool:
    """Whether a linear form is below 0 for all values from 0 up, or else for none."""
    slopes = (form - constant(offset(form))).coeffs()
    if all(slope > 0 for slope in slopes) and offset(form) >= 0:
        return False
    if all(slope < 0 for slope in slopes) and offset(form) < 0:
        return True
    if len({slope > 0 for slope in slopes}) > 1:
        raise OutsideError("an argument subtracts one variable from another")
    raise Split(variables_in(form))


@dataclass
class Functions:
    """The series of B, C, D and the totals, and their values at constants."""

    series: Mapping[str, Series]
    evaluator: Evaluator
    _shifted: dict[tuple[str, int, int], Series] = field(default_factory=dict)

    def shifted(self, name: str, i: int, j: int) -> Series:
        """The series of f(n + i, k + j)."""
        limits.SHIFT.check(max(i, j) // 4, f"this argument of {name}")
        if (i or j) and (name, i, j) not in self._shifted:
            before = self.shifted(name, i - (not j), max(0, j - 1))
            self._shifted[name, i, j] = before.shifted(1 if j else 0)
        return self._shifted.get((name, i, j), self.series[name])


class Scope(NamedTuple):
    """The variables of a series, and those that are summed from 0 without end."""

    functions: Functions
    variables: tuple[int, ...]
    endless: tuple[int, ...] = ()


def _vanishes(factor: Factor) -> bool:
    """Whether a factor is 0 throughout. If it is not, its arguments are never negative."""
    name, first, last = factor.name, factor.arguments[0], factor.arguments[-1]
    if name == "^" and first.total_degree() == 0:  # a constant other than 0
        return False
    if name in ("^", "fact", "1/fact"):
        if is_negative(last):
            raise UndefinedError("it has a negative factorial, or divides by a variable or by 0")
        return name == "^" and first == 0 and offset(last) > 0
    is_bounded = name in ("binom", "S") and (first.is_constant() or (first - last).is_constant())
    return (is_bounded and is_negative(first - last)) or is_negative(first) or is_negative(last)


class _Product:
    """The factors of a term, taken in one by one.

    The variable m of an endless sum stays a symbol. The term then has the series ``series`` times
    ``ratios[m]`` to the power m, times a factorial (m + c)! to each power in ``factorials[m]``.
    """

    def __init__(self, coefficient: Polynomial, endless: Sequence[int], functions: Functions):
        self.coefficient, self.series, self._functions = coefficient, Series(1), functions
        self.ratios = {m: Series(1) for m in endless}
        self.factorials: dict[int, list[tuple[int, int]]] = {m: [] for m in endless}
        self.bases: dict[int, Fraction] = {}
        self.used: set[int] = set()
        self._unshifted: list[int] = []

    def shifted(self, series: Series, v: int) -> Series:
        """The shift of a series that stands beside the powers of the ratios."""
        slopes = (ratio.shifted(v) / ratio * SMALL[m] for m, ratio in self.ratios.items())
        return sum((series * slope for slope in slopes), series.shifted(v))

    def _argument(self, form: Polynomial) -> tuple[list[int], int]:
        """The variables of an argument, and its constant."""
        variables = variables_in(form)
        if any(form.derivative(v) != 1 for v in variables):
            raise OutsideError("an argument has a multiple of a variable")
        if self.used.intersection(variables):
            raise OutsideError("a variable stands in two arguments of one product")
        if self.ratios.keys() & variables:
            raise OutsideError("the variable of a sum of Stirling numbers is in another argument")
        self.used.update(variables)
        return variables, int(offset(form))

    def _endless(self, form: Polynomial, name: str) -> tuple[int, int, int]:
        """The m, a and c of a form a·m + c. Only the base of a power may have a ≠ 1."""
        for m in self.ratios.keys() & variables_in(form):
            slope, rest = form.derivative(m), form.subs({m: 0})
            is_whole = all(x.is_constant() and offset(x).denominator == 1 for x in (slope, rest))
            if is_whole and (slope == 1 or name == "a power"):
                return m, int(offset(slope)), int(offset(rest))
        raise OutsideError(f"it has {name} with variables, outside the sums that can be decided")

    def _geometric(self, argument: Polynomial, ratio: Series, m: int, slope: int, c: int) -> None:
        """Take in a function of the argument whose series is the ratio to the power slope·m + c."""
        variables, steps = self._argument(argument)
        ratio = ratio.placed({0: variables})
        self.ratios[m] *= ratio**slope
        self.series *= ratio**c
        for _ in range(steps):
            self.series = self.shifted(self.series, variables[0])

    def _take_power(self, base: Polynomial, exponent: Polynomial) -> None:
        if base.is_constant():
            self.coefficient *= constant(power(offset(base), offset(exponent)))
            for v in variables_in(exponent):
                each = power(offset(base), offset(exponent.derivative(v)))
                self.bases[v] = self.bases.get(v, Fraction(1)) * each
        elif exponent.is_constant():
            self.coefficient *= base ** int(offset(exponent))
        else:
            self._geometric(exponent, Series(LARGE[0]), *self._endless(base, "a power"))

    def take(self, name: str, arguments: Sequence[Polynomial]) -> None:
        first, last = arguments[0], arguments[-1]
        if name == "^":
            self._take_power(first, last)
        elif first.is_constant() and last.is_constant():
            value = self._functions.evaluator.function(name.lstrip("1/"), *map(offset, arguments))
            self.coefficient *= constant(power(value, -1 if name == "1/fact" else 1))
        elif name in ("fact", "1/fact"):
            m, _, c = self._endless(first, "a factorial")
            self.factorials[m].append((c, 1 if name == "fact" else -1))
        elif name == "binom":
            lower = last if last.is_constant() else first - last
            if not lower.is_constant():
                raise OutsideError("it has a binomial coefficient that belongs to no binomial sum")
            length = int(offset(lower))
            self.coefficient *= falling(first, length) * constant(Fraction(1, factorial(length)))
        elif name == "S" and not last.is_constant():
            m, _, c = self._endless(last, "S")
            self._geometric(first, Series(LARGE[0] - 1), m, 1, c)
            self.factorials[m].append((c, -1))
            self._unshifted += [] if offset(first) else variables_in(first)
        elif name == "S":
            (variables, steps), c = self._argument(first), int(offset(last))
            series = Series((LARGE[0] - 1) ** c / factorial(c)).shifted(0, steps)
            self.series *= series.placed({0: variables})
        else:
            (ours, i), (theirs, j) = map(self._argument, arguments)
            self.series *= self._functions.shifted(name, i, j).placed({0: ours, 1: theirs})

    def summed(self, series: Series, m: int) -> Series:
        """The sum over all m from 0 up, which is a geometric series or a derivative of one."""
        reason = "the factorials in a sum of Stirling numbers do not cancel"
        if sum(exponent for _, exponent in self.factorials[m]):
            raise OutsideError(reason)
        for c, exponent in self.factorials[m]:
            series *= Series(falling(SMALL[m] + c, c)) ** exponent
        if m in variables_in(series.bottom):
            raise Split(self._unshifted, reason)  # a shift of S(n, m) brings a factor m
        ratio = self.ratios[m] * Series(constant(self.bases.pop(m, 1)))
        rest, total = Series(1) / (Series(1) - ratio), Series(0)
        for a, part in in_falling_powers(series.top, m):
            total += Series.reduced(part, series.bottom) * (ratio * rest) ** a * factorial(a)
        return total * rest


def _product_series(term: Term, scope: Scope) -> Series:
    functions, variables, endless = scope
    if any(map(_vanishes, term.factors)):
        return Series(0)
    product = _Product(term.coefficient, endless, functions)
    for factor in term.factors:
        product.take(*factor)
    series = product.series * prod(LARGE[v] for v in variables if v not in product.used)
    series = series.times(product.coefficient, variables, product.shifted)
    for m in endless:
        series = product.summed(series, m)
    for v, base in product.bases.items():
        if base.denominator != 1:
            raise OutsideError("a fraction is raised to a variable power: multiply both sides")
        limits.BASE.check(abs(int(base)), "this power")
        series = series.scaled(v, int(base))
    return series


def product_series(term: Term, scope: Scope) -> Series:
    """The series of a term in the scope's variables, summed over those that are endless."""
    try:
        return _product_series(term, scope)
    except Split as split:
        for v in split.variables.intersection(scope.variables):
            if term.coefficient != 0 and term.coefficient.subs({v: 0}) == 0:
                # The series of v·f(v − 1) is x times that of f(v).
                rest = term._replace(coefficient=term.coefficient / SMALL[v]).at(v, SMALL[v] + 1)
                return product_series(rest, scope) * Series(SMALL[v])
        raise
