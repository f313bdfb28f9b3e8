"""Multiplying an expression out, into terms that each have all their sums in front."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from itertools import product
from math import prod
from typing import NamedTuple

from flint import fmpq

from pbobjects.guards import limits
from pbobjects.guards.scalars import Exact
from pbobjects.proofs.evaluating import Evaluator, OutsideError
from pbobjects.proofs.series import ONE, VAR, ZERO, Polynomial, replaced, variables_in
from pbobjects.proofs.syntax import Node, free_names

Values = Mapping[str, Polynomial]


class Factor(NamedTuple):
    """A function applied to linear arguments. ``name`` may also be "^" for a power, or "1/fact"."""

    name: str
    arguments: tuple[Polynomial, ...]


class Sum(NamedTuple):
    """A summation sign: ``variable`` runs from ``first`` to the least of ``lasts``."""

    variable: int
    first: Polynomial
    lasts: tuple[Polynomial, ...]


class Term(NamedTuple):
    """A polynomial times some factors, under some sums. The outermost sum comes first."""

    coefficient: Polynomial
    factors: tuple[Factor, ...] = ()
    sums: tuple[Sum, ...] = ()

    def at(self, v: int, value: Polynomial) -> Term:
        """The term with a value in the place of a variable."""

        def new(*polynomials: Polynomial) -> tuple[Polynomial, ...]:
            return tuple(replaced(x, {v: ONE * value}) for x in polynomials)

        factors = tuple(Factor(name, new(*arguments)) for name, arguments in self.factors)
        sums = tuple(Sum(j, new(first)[0], new(*lasts)) for j, first, lasts in self.sums)
        return Term(new(self.coefficient)[0], factors, sums)

    def check_shifts(self) -> None:
        """Raise LimitError if an argument or the end of a sum has too large a constant term."""
        forms = [x for name, arguments in self.factors if name != "^" for x in arguments]
        forms += [x[1] for name, x in self.factors if name == "^" and not x[0].is_constant()]
        for form in (*forms, *(x for each in self.sums for x in (each.first, *each.lasts))):
            limits.SHIFT.check(abs(int(offset(form))), "this claim")

    def times(self, other: Term) -> Term:
        coefficient = self.coefficient * other.coefficient
        return Term(coefficient, self.factors + other.factors, self.sums + other.sums)


def constant(number: Exact) -> Polynomial:
    return ONE * fmpq(number.numerator, number.denominator)


def offset(polynomial: Polynomial) -> Exact:
    """The constant term."""
    number = polynomial[(0,) * polynomial.context().nvars()]
    return int(number.p) if number.q == 1 else Fraction(int(number.p), int(number.q))


def _collected(terms: Iterable[Term]) -> list[Term]:
    """Return the terms with like ones added. One that cancels stays, as it may be undefined."""
    found: dict[str, Term] = {}
    for term in terms:
        key = f"{sorted(map(str, term.factors))}{term.sums}"
        total = term.coefficient + found.get(key, Term(ZERO)).coefficient
        found[key] = term._replace(coefficient=total)
        limits.TERMS.check_at_least(max(len(found), len(total) // 10), "this claim")
        limits.DEGREE.check(max(*total.degrees(), len(term.factors)), "this claim")
    return list(found.values())


class Expander:
    """A converter from expressions to lists of terms.

    In its methods, ``values`` has a polynomial for each name, and ``unused`` is the first variable
    that a sum may take as its own.
    """

    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator = evaluator

    def terms(self, node: Node, values: Values, unused: int) -> list[Term]:
        operation, parts = node
        self._evaluator.steps += 30  # a node takes as long as 30 steps of plain arithmetic
        limits.EVALUATION.check_at_least(self._evaluator.steps, "multiplying out this claim")
        if all(values[name].is_constant() for name in free_names(node)):
            point = {name: offset(value) for name, value in values.items()}
            return [Term(constant(self._evaluator.value(node, point)))]
        if operation == "name":
            return [Term(values[parts[0]])]
        if operation == "+":
            return _collected(term for part in parts for term in self.terms(part, values, unused))
        if operation == "*":
            return self._product(parts, values, unused)
        if operation == "^":
            return self._power(parts[0], parts[1], values, unused)
        if operation == "sum":
            return self._sum(node, values, unused)
        if operation in ("min", "max"):
            raise OutsideError(f"it has {operation}, and only a sum may end in a min")
        arguments = tuple(self._linear(x, values, f"an argument of {operation}") for x in parts)
        return [Term(ONE, (Factor(operation, arguments),))]

    def _linear(self, node: Node, values: Values, role: str) -> Polynomial:
        """Return the node as a linear form with integer coefficients, or raise OutsideError."""
        first, *others = self.terms(node, values, len(VAR) - 1) or [Term(ZERO)]
        if others or first.factors or first.sums or first.coefficient.total_degree() > 1:
            raise OutsideError(f"{role} is not linear")
        if any(c.q != 1 for c in first.coefficient.coeffs()):
            raise OutsideError(f"{role} has a fraction")
        return first.coefficient

    def _product(self, factors: Iterable[Node], values: Values, unused: int) -> list[Term]:
        found = [Term(ONE)]
        for factor in factors:
            used = (each.variable + 1 for term in found for each in term.sums)
            others = self.terms(factor, values, max(used, default=unused))
            found = _collected(term.times(other) for term in found for other in others)
        return found

    def _power(self, base: Node, exponent: Node, values: Values, unused: int) -> list[Term]:
        power = self._linear(exponent, values, "an exponent")
        if not power.is_constant():
            bottom = self.terms(base, values, unused)
            if len(bottom) != 1 or bottom[0].factors or bottom[0].sums:
                raise OutsideError("a function is raised to a variable power")
            return [Term(ONE, (Factor("^", (bottom[0].coefficient, power)),))]
        times = int(offset(power))
        limits.DEGREE.check(abs(times), "this power")
        found = self._product([base] * abs(times), values, unused)
        return found if times >= 0 else [_inverse(found)]

    def _lasts(self, node: Node, values: Values) -> list[Polynomial]:
        """Return the linear forms whose least is the node: n + 1 and k + 1 for min(n, k) + 1."""
        if node.operation == "min":
            return [last for part in node.parts for last in self._lasts(part, values)]
        if node.operation == "+" or (node.operation == "*" and len(node.parts) == 1):
            choices = [self._lasts(part, values) for part in node.parts]
            limits.TERMS.check(prod(map(len, choices)), "this claim")
            return list(map(sum, product(*choices)))
        return [self._linear(node, values, "the end of a sum")]

    def _sum(self, node: Node, values: Values, unused: int) -> list[Term]:
        name, start, end, body = node.parts
        first, lasts = self._linear(start, values, "the start of a sum"), self._lasts(end, values)
        if not any(variables_in(last - first) for last in lasts):
            # A constant length is written out now, so that the term need not be linear in j.
            length = int(min(offset(last - first) for last in lasts)) + 1
            limits.TERMS.check(length, "this sum")
            each = (self.terms(body, {**values, name: first + j}, unused) for j in range(length))
            return _collected(term for terms in each for term in terms)
        limits.VARIABLES.check(unused + 1, "this claim")
        outer = Sum(unused, first, tuple(lasts))
        inner = self.terms(body, {**values, name: VAR[unused]}, unused + 1)
        return [term._replace(sums=(outer, *term.sums)) for term in inner]


def _inverse(terms: list[Term]) -> Term:
    """Return 1 over a product of constants, their powers and factorials, or raise OutsideError."""
    if len(terms) == 1 and terms[0].coefficient.total_degree() == 0 and not terms[0].sums:
        factors = []
        for name, arguments in terms[0].factors:
            if name == "^" and arguments[0].total_degree() == 0:
                factors.append(Factor(name, (arguments[0], -arguments[1])))
            elif name == "fact":
                factors.append(Factor("1/fact", arguments))
        if len(factors) == len(terms[0].factors):
            return Term(ONE / terms[0].coefficient, tuple(factors))
    raise OutsideError("it divides by what is no constant: multiply both sides by that")
