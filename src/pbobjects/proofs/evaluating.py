"""The value of an expression at one point, by plain arithmetic.

This confirms what the generating functions prove, so it must not depend on them.
"""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import partial
from math import comb, factorial, prod

from pbobjects.guards import limits
from pbobjects.guards.scalars import Exact
from pbobjects.numbers.counts import count
from pbobjects.numbers.stirling import stirling2
from pbobjects.proofs.syntax import Node

_FUNCTIONS: dict[str, Callable[..., int]] = {"S": stirling2, "binom": comb, "fact": factorial}
_FUNCTIONS |= {kind: partial(count, kind=kind) for kind in "BCD"}


class OutsideError(Exception):
    """The claim is outside the class that can be decided. The message says why."""


class UndefinedError(OutsideError):
    """An expression has no value at some point, as when it divides by 0."""


def _whole(number: Exact, role: str) -> int:
    if number.denominator != 1:
        raise UndefinedError(f"{role} is the fraction {number}")
    return int(number)


def power(base: Exact, exponent: Exact) -> Exact:
    exponent = _whole(exponent, "an exponent")
    if base == 0 and exponent < 0:
        raise UndefinedError("it divides by 0")
    size = max(abs(base.numerator), base.denominator).bit_length()
    limits.POWER.check((size - 1) * abs(exponent), "this power")
    return base**exponent if exponent >= 0 else Fraction(base) ** exponent


class Evaluator:
    """A calculator of exact values, which remembers those of the functions.

    ``at_negative`` is the value of B, C or D at a negative argument, and of binom(n, j) at n < 0.
    ``met_negative`` says whether that value was used, and ``steps`` counts the work so far.
    """

    def __init__(self, totals: Mapping[str, Callable[[int, int], int]], at_negative: int = 0):
        self._totals, self._at_negative = totals, at_negative
        self._known: dict[tuple[object, ...], int] = {}
        self.steps, self.met_negative = 0, False

    def function(self, name: str, *given: Exact) -> Exact:
        if name in ("min", "max"):
            return min(given) if name == "min" else max(given)
        arguments = [_whole(x, f"an argument of {name}") for x in given]
        if min(arguments) < 0:
            if name == "fact":
                raise UndefinedError("it takes the factorial of a negative number")
            is_convention = name in ("B", "C", "D") or (name == "binom" and arguments[0] < 0)
            self.met_negative |= is_convention
            return self._at_negative if is_convention else 0
        limits.ARGUMENT.check(max(arguments), f"this value of {name}")
        if (key := (name, *arguments)) not in self._known:
            self.steps += prod(arguments) // 20 + 1000 * (name in self._totals)
            self._known[key] = (self._totals.get(name) or _FUNCTIONS[name])(*arguments)
        return self._known[key]

    def value(self, node: Node, point: Mapping[str, Exact]) -> Exact:
        operation, parts = node
        self.steps += 1
        if operation in ("number", "name"):
            return point[parts[0]] if operation == "name" else parts[0]
        if operation == "sum":
            name, *ends, term = parts
            first, last = (_whole(self.value(x, point), "the end of a sum") for x in ends)
            limits.EVALUATION.check_at_least(self.steps + last - first, "evaluating this claim")
            return sum(self.value(term, {**point, name: j}) for j in range(first, last + 1))
        values = [self.value(part, point) for part in parts]
        if operation in ("+", "*"):
            return sum(values) if operation == "+" else prod(values)
        return power(*values) if operation == "^" else self.function(operation, *values)
