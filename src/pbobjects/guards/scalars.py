"""Converting the numbers of any library to an int, a Fraction or a float.

A number is known by its methods, so no library is imported. Residues and polynomials are left out.
"""

import math
import operator
import sys
from collections.abc import Callable
from contextlib import suppress
from fractions import Fraction
from numbers import Complex, Number
from typing import Any, TypeAlias

Exact: TypeAlias = int | Fraction

_SAGE = "sage.rings.rational"
_PLAIN_TYPES = {int, bool, float, Fraction, str, tuple, list, type(None)}
# A float with more binary digits than this is most likely the result of rounding.
_FEW_DIGITS = 40


def _sage_aware(operation: Callable[..., object]) -> Any:
    """Return an operator method that computes in Sage if the other operand is Sage's."""

    def method(number: "_SageFraction", other: object) -> object:
        is_sage = type(other).__module__.startswith("sage.")
        plain = Fraction(other) if isinstance(other, Fraction) else other
        return operation(number._sage_() if is_sage else Fraction(number), plain)

    return method


class _SageFraction(Fraction):
    """A Fraction that works with Sage's numbers, which neither add to a plain one nor equal it."""

    __slots__ = ()
    __hash__ = Fraction.__hash__

    def _sage_(self) -> object:
        return sys.modules[_SAGE].Rational((self.numerator, self.denominator))

    __eq__, __pow__ = _sage_aware(operator.eq), _sage_aware(operator.pow)
    __lt__, __le__ = _sage_aware(operator.lt), _sage_aware(operator.le)
    __gt__, __ge__ = _sage_aware(operator.gt), _sage_aware(operator.ge)

    def __repr__(self) -> str:
        return repr(Fraction(self))

    def __reduce__(self) -> tuple[object, ...]:
        return Fraction, (self.numerator, self.denominator)


def fraction(number: Exact) -> Fraction:
    """Return a Fraction for the user, which works with Sage's numbers if Sage is running."""
    return _SageFraction(number) if _SAGE in sys.modules else Fraction(number)


def _ratio(value: Any) -> Fraction:
    """Return the exact value of a rational or a finite float. Raise for anything else."""
    if isinstance(value, Number) and hasattr(value, "as_integer_ratio"):
        parts = value.as_integer_ratio()
    elif isinstance(value, Number) and hasattr(value, "_mpf_"):  # as sympy holds a float
        sign, digits, exponent, _ = value._mpf_
        return int(-digits if sign else digits) * Fraction(2) ** int(exponent)
    else:
        parts = value.numerator, value.denominator
    return Fraction(*map(operator.index, parts))


def _nan_or_infinity(value: Any) -> float | None:
    """Return NaN or an infinity as a float, and None for any other value, however large."""
    with suppress(TypeError, ValueError):
        near = float(value) if issubclass(type(value), Number) else 0.0
        if math.isnan(near) or (math.isinf(near) and value + value == value):
            return near
    return None


def scalar(value: Any) -> Any:
    """Return a number as an equal bool, int, Fraction or float, and anything else unchanged."""
    if type(value) in _PLAIN_TYPES or not hasattr(type(value), "__float__"):
        return bool(value) if type(value).__name__ in ("BooleanTrue", "BooleanFalse") else value
    if getattr(value, "ndim", None) == 0 and type(value := value.item()) in _PLAIN_TYPES:
        return value
    is_rational = hasattr(value, "denominator")
    if not is_rational and (near := _nan_or_infinity(value)) is not None:
        return near
    try:
        ratio = _ratio(value)
    except (AttributeError, TypeError, ValueError, OverflowError):
        return value
    if not is_rational and abs(ratio) < 2**1023 and float(ratio) == ratio:
        return float(ratio)
    return ratio.numerator if ratio.denominator == 1 else fraction(ratio)


def is_nan(value: object) -> bool:
    """Return whether a result of ``scalar`` is NaN, a symbolic NaN or pandas' missing value."""
    if isinstance(value, Complex):
        return bool(value != value)
    return type(value).__name__ in ("NAType", "NaTType") or (
        type(value).__name__ == "Expression" and repr(value) == "NaN"
    )


def exact(value: object) -> Exact | None:
    """Return a finite number as an int or else a Fraction, and None for anything else."""
    if type(value) is int:
        return value
    value = scalar(value)
    if isinstance(value, float) and math.isfinite(value):
        value = Fraction(value)
    if isinstance(value, int | Fraction):
        return int(value) if value.denominator == 1 else Fraction(value)
    return None


def rounded_constant(value: Any) -> Exact | None:
    """Return a real constant of sympy or Sage, such as exp(-1), to 53 bits, or else None."""
    if hasattr(value, "__float__") and not (hasattr(value, "modulus") or hasattr(value, "ndim")):
        with suppress(ArithmeticError, TypeError, ValueError):
            near = value.n() if hasattr(value, "n") else value  # past the range of floats too
            return exact(near) or exact(float(near))
    return None


def is_residue(value: object) -> bool:
    """Return whether this is an integer modulo m, which equals many ints and so is no good key."""
    return hasattr(type(value), "__index__") and exact(value) is None


def may_be_rounded(value: object) -> bool:
    """Return whether this is a float that looks rounded, as 1/3 and 1e20 do and 0.5 does not."""
    if not isinstance(value, float):
        return False
    return not abs(value) < 2**53 or (
        not value.is_integer() and value.as_integer_ratio()[0].bit_length() > _FEW_DIGITS
    )


def logarithm(number: Exact) -> float:
    """Return the natural logarithm, even of a number too large, small or near 1 for a float."""
    if 1 < 2 * number < 3:
        return math.log1p(number - 1)
    return math.log(number.numerator) - math.log(number.denominator)
