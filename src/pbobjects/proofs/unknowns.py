"""Unknown integers. Calling a statistic's gain on them gives that gain as a polynomial."""

from __future__ import annotations

import operator
from collections.abc import Callable
from itertools import product
from typing import Any, NoReturn

from pbobjects.guards.integers import whole_number
from pbobjects.proofs.series import ONE, RING, Polynomial, replaced


class Depends(BaseException):
    """The answer depends on an unknown value. A gain's ``except Exception`` cannot catch this."""


def polynomial_of(value: object) -> Polynomial:
    if isinstance(value, Unknown):
        return value.polynomial
    if (number := whole_number(value)) is None:
        raise Depends
    return ONE * number


def _arithmetic(operation: Callable[[Any, Any], Any]) -> Callable[[Unknown, object], Unknown]:
    return lambda x, y: Unknown(operation(x.polynomial, polynomial_of(y)), x.ranges)


def _comparison(operation: Callable[[int, int], bool]) -> Any:
    def compare(x: Unknown, y: object) -> bool:
        answers = {operation(sign, 0) for sign in (x - y).signs()}
        if len(answers) > 1:
            raise Depends
        return answers.pop()

    return compare


class Unknown:
    """A polynomial that acts as an integer, and raises Depends where its values would disagree.

    ``ranges[v]`` gives the values of variable v, as a polynomial in a variable that runs from 0 up.
    """

    def __init__(self, polynomial: Polynomial, ranges: dict[int, Polynomial]) -> None:
        self.polynomial, self.ranges = polynomial, ranges

    __add__ = __radd__ = _arithmetic(operator.add)
    __mul__ = __rmul__ = _arithmetic(operator.mul)
    __sub__, __rsub__ = _arithmetic(operator.sub), _arithmetic(lambda x, y: y - x)
    __eq__, __ne__ = _comparison(operator.eq), _comparison(operator.ne)
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)

    def signs(self) -> set[int]:
        """Return a set that holds the sign of each of its values, as −1, 0 or 1."""
        spread = replaced(self.polynomial, self.ranges)
        signs = {1 if coefficient > 0 else -1 for coefficient in spread.coeffs()}
        return signs if len(signs) == 1 and spread[(0,) * RING.nvars()] else {0, *signs}

    def __bool__(self) -> bool:
        return bool(self != 0)

    def __neg__(self) -> Unknown:
        return self * -1

    def __abs__(self) -> Unknown:
        return self if self >= 0 else -self

    def __pow__(self, exponent: int) -> Unknown:
        return Unknown(self.polynomial ** operator.index(exponent), self.ranges)

    def __rpow__(self, base: object) -> int:
        return 1 - 2 * (self % 2) if base == -1 else self.__index__()

    def __mod__(self, divisor: int) -> int:
        """Return the remainder that all values share. At degree d, the first d + 1 decide it."""
        spread = replaced(self.polynomial, self.ranges)
        points = product(*(range(max(0, degree) + 1) for degree in spread.degrees()))
        remainder, *others = {int(spread(*point)) % operator.index(divisor) for point in points}
        if others:
            raise Depends
        return remainder

    def __floordiv__(self, divisor: int) -> Unknown:
        return Unknown((self.polynomial - self % divisor) / operator.index(divisor), self.ranges)

    def __index__(self) -> NoReturn:
        raise Depends

    __hash__ = __index__
