"""A formula in B, C and D, as it prints and evaluates."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from pbobjects.guards.console import for_console
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, brief, decimal
from pbobjects.guards.scalars import Exact, fraction
from pbobjects.numbers.counts import count


class Atom(NamedTuple):
    """A term of a formula without its coefficient, such as n·C(n + 1, k).

    It is X(n + shift[0], k + shift[1]), X being ``kind``, times the letters in ``factors``. The
    kind "^" stands for the powers shift[0]ⁿ · shift[1]ᵏ.
    """

    kind: str
    shift: tuple[int, int]
    factors: str

    def at(self, n: int, k: int, number: Callable[[int, int, str], int] = count) -> int:
        factor: int = n ** self.factors.count("n") * k ** self.factors.count("k")
        if self.kind == "^":
            return int(factor * self.shift[0] ** n * self.shift[1] ** k)
        shape = n + self.shift[0], k + self.shift[1]
        return factor * number(*shape, self.kind) if factor and min(shape) >= 0 else 0

    def texts(self) -> tuple[str, str]:
        """Return the text of the letters and that of the number, such as "n·k" and "B(n, k)"."""
        powers = ((x, self.factors.count(x)) for x in "nk")
        letters = "·".join(x if e == 1 else f"{x}^{e}" for x, e in powers if e)
        if self.kind != "^":
            return letters, f"{self.kind}({', '.join(shifted_sides(self.shift))})"
        pairs = zip(self.shift, "nk", strict=True)
        return letters, "·".join(f"{base}^{x}" for base, x in pairs if base != 1)


def shifted_sides(shift: tuple[int, int]) -> list[str]:
    pairs = zip("nk", shift, strict=True)
    return [f"{x} + {by}" if by > 0 else f"{x} − {-by}" if by else x for x, by in pairs]


def _sum_text(terms: Iterable[tuple[int, str]]) -> str:
    """Return the text of a sum, given each coefficient with the text that it multiplies."""
    text = ""
    for coefficient, factor in terms:
        size = "" if abs(coefficient) == 1 and factor else decimal(abs(coefficient))
        text += f" {'−' if coefficient < 0 else '+'} {'·'.join(filter(None, [size, factor]))}"
    return f"−{text[3:]}" if text.startswith(" −") else text[3:] or "0"


@dataclass(frozen=True, repr=False)
class Formula:
    """A combination of B, C and D that fits ``cells`` cells of a table. Call it on n and k.

    ``spare`` of those cells are not 0 and were not needed to find it, and so tested it. It is a
    guess, and no proof, unless it comes from a ``Total``: that has no cells, and says from where it
    is proved. If there is no formula, this is false, and prints why.
    """

    cells: int
    spare: int = 0
    _terms: tuple[tuple[Atom, Fraction], ...] = ()
    _least: int = 1
    _failure: str | None = None
    _is_tested_outside: bool = field(default=False, compare=False)
    _least_k: int | None = None  # if it is not that of n

    def __bool__(self) -> bool:
        return self._failure is None

    def _check_found(self) -> None:
        if self._failure:
            raise PBObjectsError(self._failure)

    def _least_shape(self) -> tuple[int, int]:
        return self._least, self._least if self._least_k is None else self._least_k

    def _region(self) -> str:
        n, k = self._least_shape()
        return f"n, k ≥ {n}" if n == k else f"n ≥ {n}, k ≥ {k}"

    def __call__(self, n: int, k: int) -> Exact:
        self._check_found()
        n, k = as_integer(n, "n", 0), as_integer(k, "k", 0)
        if n < self._least_shape()[0] or k < self._least_shape()[1]:
            raise PBObjectsError(
                f"this formula is for {self._region()}, and not for {brief((n, k))}"
            )
        total = sum((c * atom.at(n, k) for atom, c in self._terms), Fraction(0))
        return total.numerator if total.denominator == 1 else fraction(total)

    def _quotient(self) -> tuple[str, int]:
        """Return the text of a numerator, with like numbers collected, and the common divisor."""
        divisor = lcm(*(c.denominator for _, c in self._terms))
        polynomials: dict[str, list[tuple[int, str]]] = {}
        for atom, share in self._terms:
            letters, number = atom.texts()
            polynomials.setdefault(number, []).append((int(share * divisor), letters))
        parts = []
        for number, terms in polynomials.items():
            c, factor = terms[0]
            if terms[1:]:
                c = 1 if c > 0 else -1
                factor = f"({_sum_text((c * each, letters) for each, letters in terms)})"
            parts.append((c, "·".join(filter(None, [factor, number]))))
        return _sum_text(sorted(parts, key=lambda part: part[0] < 0)), divisor

    def _standing(self) -> str:
        """Return the sentence that says how far the formula can be trusted."""
        return (
            f"A fit for {self._region()}, and no proof: it holds on all {self.cells:,} such "
            f"cells, of which {self.spare:,} were to spare."
        ) + ("" if self._is_tested_outside else " It could not be tested past the table.")

    def _equation(self) -> str:
        text, divisor = self._quotient()
        if divisor > 1:
            text = f"{f'[{text}]' if self._terms[1:] else text} / {decimal(divisor)}"
        return f"T(n, k) = {text}"

    def __repr__(self) -> str:
        if self._failure:
            return for_console(self._failure)
        text = f"{self._equation()}\n{self._standing()}"
        return text if for_console(text) == text else for_console(text.replace("·", "*"))

    def latex(self) -> str:
        r"""The formula as LaTeX for mathematics mode. It needs no package.

        >>> print(pb.tabulate(pb.AlternativeTableaux, up_to=4).formula().latex())
        T(n, k) = C(n + 1, k)
        """
        self._check_found()
        text, divisor = self._quotient()
        text = text.replace("−", "-").replace("·", r"\,")
        text = re.sub(r"\^(\d\d+)", r"^{\1}", text)
        if divisor > 1:
            text = rf"\frac{{1}}{{{decimal(divisor)}}}\bigl[{text}\bigr]"
        return f"T(n, k) = {text}"

    def _repr_markdown_(self) -> str | None:
        return f"$${self.latex()}$$\n\n{self._standing()}" if self else None
