"""The generating function of a term that has no sums left, apart from endless ones.

An endless sum runs from 0 to infinity. sums.py makes one where a Stirling number cuts a sum off.
"""

from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from math import factorial, prod
from typing import NamedTuple

from pbobjects.guards import limits
from pbobjects.proofs.evaluating import Evaluator, OutsideError, UndefinedError, power
from pbobjects.proofs.series import (
    EXP,
    VAR,
    Polynomial,
    Series,
    falling,
    in_falling_powers,
    variables_in,
)
from pbobjects.proofs.terms import Factor, Term, constant, offset

_NEEDS_INTEGRAL = "a sum with binom(n, j) needs an integral, as for an argument j − 1 or n − j − 1"


class Split(OutsideError):
    """A request to treat v = 0 and v ≥ 1 as separate cases, for one v among ``variables``."""

    def __init__(self, variables: Collection[int], reason: str = _NEEDS_INTEGRAL) -> None:
        super().__init__(reason)
        self.variables = set(variables)


def is_negative(form: Polynomial) -> bool:
    """Return True if a linear form is always negative, and False if it never is.

    The variables run from 0 up. If the sign depends on them, raise Split or OutsideError.
    """
    slopes = (form - constant(offset(form))).coeffs()
    if all(slope > 0 for slope in slopes) and offset(form) >= 0:
        return False
    if all(slope < 0 for slope in slopes) and offset(form) < 0:
        return True
    if len({slope > 0 for slope in slopes}) > 1:
        raise OutsideError("an argument subtracts one variable from another")
    raise Split(variables_in(form))


class Functions:
    """The series of B, C, D and the totals, with an evaluator for their values at constants."""

    def __init__(self, series: Mapping[str, Series], evaluator: Evaluator) -> None:
        self._known, self.evaluator = {(name, 0, 0): f for name, f in series.items()}, evaluator

    def shifted(self, name: str, i: int, j: int) -> Series:
        """The series of f(n + i, k + j)."""
        limits.SHIFT.check(max(i, j) // 4, f"this argument of {name}")
        if (name, i, j) not in self._known:
            before = self.shifted(name, i, j - 1) if j else self.shifted(name, i - 1, 0)
            self._known[name, i, j] = before.shifted(1 if j else 0)
        return self._known[name, i, j]


class Scope(NamedTuple):
    """The functions and variables of a series, and the variables of the endless sums around it."""

    functions: Functions
    variables: tuple[int, ...]
    endless: tuple[int, ...] = ()


def _vanishes(factor: Factor) -> bool:
    """Return whether a factor is always 0. After False, its arguments are never negative."""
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
    """The series of a product, built up by one call of ``multiply`` for each factor.

    ``used`` has the variables that stand in an argument, and ``bases[v]`` is the c of a factor cᵛ.
    The variable m of an endless sum stays a symbol. The product then has the series ``series``
    times ``ratios[m]`` to the power m, times (m + c)!ᵉ for each (c, e) in ``factorials[m]``.
    """

    def __init__(self, coefficient: Polynomial, endless: Sequence[int], functions: Functions):
        self.coefficient, self.series, self._functions = coefficient, Series(1), functions
        self.ratios = {m: Series(1) for m in endless}
        self.factorials: dict[int, list[tuple[int, int]]] = {m: [] for m in endless}
        self.bases: dict[int, Fraction] = {}
        self.used: set[int] = set()
        self._unshifted: list[int] = []  # each n of a factor S(n, m), where a split may help

    def shifted(self, series: Series, v: int) -> Series:
        """Return the derivative by v of series · Π ratios[m]ᵐ, divided by Π ratios[m]ᵐ."""
        slopes = (ratio.shifted(v) / ratio * VAR[m] for m, ratio in self.ratios.items())
        return sum((series * slope for slope in slopes), series.shifted(v))

    def _argument(self, form: Polynomial) -> tuple[list[int], int]:
        """Return the variables and the constant of an argument, and mark the variables as used."""
        variables = variables_in(form)
        if any(form.derivative(v) != 1 for v in variables):
            raise OutsideError("an argument has a multiple of a variable")
        if self.used.intersection(variables):
            raise OutsideError("a variable stands in two arguments of one product")
        if self.ratios.keys() & variables:
            raise OutsideError("the variable of a sum of Stirling numbers is in another argument")
        self.used.update(variables)
        return variables, int(offset(form))

    def _endless_form(self, form: Polynomial, name: str) -> tuple[int, int, int]:
        """Return (m, a, c) for a form a·m + c with m endless. Only a power may have a ≠ 1."""
        for m in self.ratios.keys() & variables_in(form):
            slope, rest = form.derivative(m), form.subs({m: 0})
            is_whole = all(x.is_constant() and offset(x).denominator == 1 for x in (slope, rest))
            if is_whole and (slope == 1 or name == "a power"):
                return m, int(offset(slope)), int(offset(rest))
        raise OutsideError(f"it has {name} with variables, outside the sums that can be decided")

    def _times_geometric(
        self, argument: Polynomial, ratio: Series, m: int, slope: int, c: int
    ) -> None:
        """Multiply by the function of ``argument`` whose series is ratio^(slope·m + c)."""
        variables, steps = self._argument(argument)
        ratio = ratio.with_arguments({0: variables})
        self.ratios[m] *= ratio**slope
        self.series *= ratio**c
        for _ in range(steps):
            self.series = self.shifted(self.series, variables[0])

    def _times_power(self, base: Polynomial, exponent: Polynomial) -> None:
        if base.is_constant():
            self.coefficient *= constant(power(offset(base), offset(exponent)))
            for v in variables_in(exponent):
                each = power(offset(base), offset(exponent.derivative(v)))
                self.bases[v] = self.bases.get(v, Fraction(1)) * each
        elif exponent.is_constant():
            self.coefficient *= base ** int(offset(exponent))
        else:
            self._times_geometric(exponent, Series(EXP[0]), *self._endless_form(base, "a power"))

    def multiply(self, name: str, arguments: Sequence[Polynomial]) -> None:
        """Multiply by a factor, or raise OutsideError if it has no series."""
        first, last = arguments[0], arguments[-1]
        if name == "^":
            self._times_power(first, last)
        elif first.is_constant() and last.is_constant():
            value = self._functions.evaluator.function(name.lstrip("1/"), *map(offset, arguments))
            self.coefficient *= constant(power(value, -1 if name == "1/fact" else 1))
        elif name in ("fact", "1/fact"):
            m, _, c = self._endless_form(first, "a factorial")
            self.factorials[m].append((c, 1 if name == "fact" else -1))
        elif name == "binom":
            lower = last if last.is_constant() else first - last
            if not lower.is_constant():
                raise OutsideError("it has a binomial coefficient that belongs to no binomial sum")
            length = int(offset(lower))
            self.coefficient *= falling(first, length) * constant(Fraction(1, factorial(length)))
        elif name == "S" and not last.is_constant():
            m, _, c = self._endless_form(last, "S")
            self._times_geometric(first, Series(EXP[0] - 1), m, 1, c)
            self.factorials[m].append((c, -1))
            self._unshifted += [] if offset(first) else variables_in(first)
        elif name == "S":
            (variables, steps), c = self._argument(first), int(offset(last))
            series = Series((EXP[0] - 1) ** c / factorial(c)).shifted(0, steps)
            self.series *= series.with_arguments({0: variables})
        else:
            (ours, i), (theirs, j) = map(self._argument, arguments)
            self.series *= self._functions.shifted(name, i, j).with_arguments({0: ours, 1: theirs})

    def summed(self, series: Series, m: int) -> Series:
        """Return the sum over the endless variable m, by derivatives of a geometric series."""
        reason = "the factorials in a sum of Stirling numbers do not cancel"
        if sum(exponent for _, exponent in self.factorials[m]):
            raise OutsideError(reason)
        for c, exponent in self.factorials[m]:
            series *= Series(falling(VAR[m] + c, c)) ** exponent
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
        product.multiply(*factor)
    series = product.series * prod(EXP[v] for v in variables if v not in product.used)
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
    """Return the series of a term without sums, added up over the scope's endless variables."""
    try:
        return _product_series(term, scope)
    except Split as split:
        for v in split.variables.intersection(scope.variables):
            if term.coefficient != 0 and term.coefficient.subs({v: 0}) == 0:
                # A factor v saves the split: the series of v·f(v − 1) is x times that of f(v).
                rest = term._replace(coefficient=term.coefficient / VAR[v]).at(v, VAR[v] + 1)
                return product_series(rest, scope) * Series(VAR[v])
        raise
