"""The generating function of a family with its statistics marked, where that has a closed form."""

from collections import defaultdict
from collections.abc import Iterable
from math import factorial
from typing import Any

from pbobjects.core.shaped import ShapedFamily
from pbobjects.core.statistic import Statistic
from pbobjects.guards.errors import PBObjectsError, import_extra
from pbobjects.objects.shortcuts import on_runs
from pbobjects.proofs.arc_totals import side_steps, step_gain
from pbobjects.proofs.run_totals import LENGTH, Piece, pieces, settings
from pbobjects.proofs.series import Polynomial
from pbobjects.proofs.terms import offset
from pbobjects.proofs.totals import Request, request

_MARKS = "qtuv"


class _Marked:
    """The generating function of a request, in which each statistic is the exponent of a mark."""

    def __init__(self, asked: Request) -> None:
        self._asked, self._sympy = asked, import_extra("sympy", "sympy")
        self._sides = self._sympy.symbols("x y")
        self._marks = self._sympy.symbols(list(_MARKS[: len(asked.statistics)]))

    def _monomial(self, exponents: Iterable[Polynomial]) -> Any:
        """Return the product of the marks to these exponents, which must be constants."""
        monomial = 1
        for mark, exponent in zip(self._marks, exponents, strict=True):
            if not exponent.is_constant():
                raise PBObjectsError(
                    "there is no closed form, since a gain depends on what came before, or is not "
                    "linear in the length. pb.total gives each moment for all shapes"
                )
            monomial *= mark ** offset(exponent)
        return monomial

    def _piece(self, piece: Piece, x: Any) -> Any:
        """Return the sum over the piece's lengths l of xˡ/l!, times each mark to a power α + βl."""
        sympy, (first, step, gains) = self._sympy, piece
        factor = self._monomial(gain.subs({LENGTH: 0}) for gain in gains)
        x *= self._monomial(gain.derivative(LENGTH) for gain in gains)
        if not step:
            return factor * x**first / factorial(first)
        whole = sympy.exp(x) if step == 1 else (sympy.cosh, sympy.sinh)[first % 2](x)
        return factor * (whole - sum(x**i / factorial(i) for i in range(first % step, first, step)))

    def along_runs(self) -> Any:
        gains = list(map(self._asked.run_gain, self._asked.statistics))
        # The generating function of one run, for each setting.
        run: dict[tuple[bool, int, bool], Any] = defaultdict(int)
        for setting in settings(self._asked.kind):
            x = self._sides[not setting.is_low]
            run[setting] = sum(self._piece(piece, x) for piece in pieces(gains, setting))
        total = 1
        for side, other in (True, False), (False, True):  # of the first run, and of the second
            # What follows the second run, and then what follows the first.
            rest = run[side, 2, True] + run[side, 2, False] * run[other, 2, True]
            rest /= 1 - run[side, 2, False] * run[other, 2, False]
            rest = run[other, 1, True] + run[other, 1, False] * rest
            total += run[side, 0, True] + run[side, 0, False] * rest
        return self._sympy.factor(total)

    def along_arcs(self) -> Any:
        gains = list(map(self._asked.gain, self._asked.statistics))
        fixed, raised = 0, 1
        for side, x in enumerate(self._sides):
            steps = side_steps(side, self._asked.kind)
            rise, stay, *fix = (self._monomial(step_gain(g, s, side) for g in gains) for s in steps)
            fixed += sum(fix) * x
            raised *= rise * (self._sympy.exp(stay * x) - 1) / stay
        return self._sympy.exp(fixed) / (1 - raised)


def generating_function(
    family: type[ShapedFamily[Any]], *statistics: Statistic, kind: str = "B"
) -> Any:
    """The sum over all n and k and all elements of xⁿ/n! · yᵏ/k!, as an expression of sympy.

    Up to four statistics are marked, by powers of q, t, u and v in that order. It is an error if
    they have no closed form, as with ``ones`` and ``inversions``.

    >>> pb.generating_function(pb.ExcedancePermutations, "fixed_points")
    exp(q*x + q*y)/(-(exp(x) - 1)*(exp(y) - 1) + 1)
    """
    marked = _Marked(asked := request(family, statistics, kind))
    return marked.along_runs() if asked.cut.view.reading is on_runs else marked.along_arcs()
