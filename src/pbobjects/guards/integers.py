"""Reading integers of any library and length, and showing values in messages."""

import math
import operator
import reprlib
from collections.abc import Iterable
from itertools import islice
from typing import Any

from pbobjects.guards.errors import PBObjectsError, UnreadError
from pbobjects.guards.isolation import isolated
from pbobjects.guards.scalars import exact, scalar

# Python's limit on converting integers to text can be set as low as 640 digits.
_ALWAYS_PRINTABLE = 10**600
_SHOWN_IN_FULL = 10**40


def as_integer(value: Any, name: str, least: int | None = None, most: int | None = None) -> int:
    """Return an integer of any library as an int. Raise for a float, a bool or anything else."""
    try:
        number = None if isinstance(value, bool) else operator.index(value)
    except TypeError:
        plain = scalar(value)
        whole = None if isinstance(plain, bool) else exact(plain)
        number = whole if isinstance(whole, int) else None
        if number is not None and isinstance(plain, float):
            raise UnreadError(
                f"{name} must be an integer, not the float {brief(value)}: convert it with int"
            ) from None
    if number is None and (hasattr(type(value), "free_symbols") or hasattr(value, "variables")):
        raise PBObjectsError(
            f"{name} must be an integer, not the symbolic {brief(value)}. For all n and k at once, "
            'write pb.prove("B(n,k) = B(k,n)") or pb.generating_function(pb.LonesumMatrices)'
        )
    if number is None:
        raise PBObjectsError(f"{name} must be an integer, not {brief(value)}")
    if least is not None and number < least:
        raise PBObjectsError(f"{name} must be at least {brief(least)}, not {brief(number)}")
    if most is not None and number > most:
        raise PBObjectsError(f"{name} must be at most {brief(most)}, not {brief(number)}")
    return number


def whole_number(value: object) -> int | None:
    """Return an integer or bool of any library as an int. A float or a residue gives None."""
    number = None if isinstance(scalar(value), float) else exact(value)
    return number if isinstance(number, int) else None


def decimal(number: int) -> str:
    """Return all the digits of ``number``, even past Python's limit on printing.

    >>> len(decimal(10**5000))
    5001
    """
    if abs(number) < _ALWAYS_PRINTABLE:
        return str(number)
    return isolated(10 * number.bit_length(), _decimal_by_flint, number)


def _decimal_by_flint(number: int) -> str:
    from flint import fmpz

    return str(fmpz(number))


def from_decimal(digits: str, name: str) -> int:
    if not (digits.isascii() and digits.isdigit()):
        raise PBObjectsError(f"{name} must be a whole number, not {brief(digits)}")
    if len(digits) <= 600:
        return int(digits)
    from flint import fmpz

    return int(fmpz(digits))


class _Brief(reprlib.Repr):
    def repr_int(self, x: int, level: int) -> str:
        if abs(x) < _SHOWN_IN_FULL:
            return str(x)
        exponent, fraction = divmod(math.log10(abs(x)), 1)
        return f"about {'-' if x < 0 else ''}{10**fraction:.4f}e{exponent:.0f}"


_BRIEF = _Brief()
_BRIEF.maxlist = _BRIEF.maxtuple = 20
_BRIEF.maxlevel = 3
_BRIEF.maxstring = 60
_BRIEF.maxother = 200


def brief(value: object) -> str:
    """Return a short ``repr`` for a message."""
    return _BRIEF.repr(value)


def brief_list(values: Iterable[object], separator: str = ", ", most: int = 12) -> str:
    """Return the first ``most`` values as one string, with dots if there are more."""
    shown = [str(value) for value in islice(values, most + 1)]
    return separator.join(shown if len(shown) <= most else [*shown[:most], "..."])


def grouped(number: int) -> str:
    """Return the number with commas between the thousands, or rounded if it is very long."""
    return f"{number:,}" if abs(number) < 10**30 else brief(number)


def with_type(value: object) -> str:
    """Return a phrase for a message, such as "the float 0.5"."""
    return f"the {type(value).__name__} {brief(value)}"
