"""From the generating function of a total to a formula, which is then proved."""

from collections import defaultdict
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product
from typing import Any

from flint import fmpq_mat

from pbobjects.proofs.proving import Decision
from pbobjects.proofs.series import EXP, NUMBERS, ONE, VAR, Q, Series, by_powers, falling
from pbobjects.tables.formula import Atom, Formula

# The sets of numbers that a formula may use. All are tried, and the shortest formula wins.
_KINDS = "B", "C", "D", "CB", "BCD"
_MOST_SHIFTS = 2
_NOT_FOUND = "No formula in B, C, D and powers was found. The total can still stand in a claim."

# (kind, i, j) is the number of that kind at (n + i, k + j), and ("^", i, j) is iⁿ·jᵏ.
Label = tuple[str, int, int]


@dataclass(frozen=True, repr=False)
class ProvedFormula(Formula):
    def _standing(self) -> str:
        return f"Proved for {self._region()}."


def _basis(top: Any, order: int, kinds: str) -> dict[Label, Any]:
    """Return the numerator over Q^order of each function that a formula for ``top`` may use."""
    bases = (range(max(3, degree - order + 1)) for degree in top.degrees()[len(VAR) :][:2])
    found = {("^", i, j): EXP[0] ** i * EXP[1] ** j * Q**order for i, j in product(*bases)}
    for kind, i, j in product(kinds, range(order), range(order)):
        if i + j < order:
            shifted = NUMBERS[kind].shifted(0, i).shifted(1, j)
            found[kind, i, j] = shifted.top * Q**order / shifted.bottom
    return found


def _solve(target: Any, basis: dict[Label, Any], near: tuple[int, int]) -> dict[Label, Any] | None:
    """Return the target's coefficients in the basis, or None. Shifts close to ``near`` go first."""
    keys = sorted(basis, key=lambda x: (x[0] != "^", abs(x[1] - near[0]) + abs(x[2] - near[1])))
    columns = [x.to_dict() for x in (*(basis[key] for key in keys), target)]
    matrix = fmpq_mat([[x.get(monomial, 0) for x in columns] for monomial in set().union(*columns)])
    rows = (row for row in matrix.rref()[0].tolist() if row[-1])
    found = {next(at for at, x in enumerate(row) if x): row[-1] for row in rows}
    return None if len(keys) in found else {keys[at]: share for at, share in found.items()}


def _terms(series: Series, back: int, kinds: str) -> dict[Atom, Fraction] | None:
    """Return the terms of a formula for T(n, k), from the series of T(n + back, k + back), or None.

    Powers of 0 are left out, so the formula may fail for a small n or k.
    """
    order, rest = series.pole_order()
    top, found = series.top * Q / rest, defaultdict[Atom, Fraction](Fraction)
    basis = _basis(top, order + 1, kinds)
    for a, in_y in enumerate(by_powers(top, 0)):
        for b, part in enumerate(by_powers(in_y, 1)):
            # A factor xᵃ is a falling power of n, and a shift back by a.
            if (solution := _solve(part, basis, (a + back, b + back))) is None:
                return None
            factor = ONE * falling(VAR[0] - back, a) * falling(VAR[1] - back, b)
            for ((kind, i, j), share), (e, c) in product(solution.items(), factor.terms()):
                letters, share = "n" * e[0] + "k" * e[1], Fraction(str(share * c))
                if kind != "^":
                    found[Atom(kind, (i - a - back, j - b - back), letters)] += share
                elif i and j:
                    found[Atom(kind, (i, j), letters)] += share / i ** (a + back) / j ** (b + back)
    order_of_text = sorted(found, key=lambda x: (*x[:2], -len(x.factors), x.factors.count("k")))
    return {atom: found[atom] for atom in order_of_text if found[atom]}


def proved_formula(total: Any) -> Formula:
    """Return the shortest formula found for a total, with the bounds from which it is proved."""
    is_over_power_of_q = total._series.pole_order()[1].is_constant()
    for back in range(_MOST_SHIFTS + 1) if is_over_power_of_q else ():
        series = total._series.shifted(0, back).shifted(1, back)
        found = [terms for kinds in _KINDS if (terms := _terms(series, back, kinds)) is not None]
        for terms in sorted(found, key=lambda terms: len({atom[:2] for atom in terms})):
            formula = ProvedFormula(0, _terms=tuple(terms.items()))
            if bounds := Decision(formula._equation(), 0, {"T": total}).verdict().holds_from:
                return replace(formula, _least=bounds["n"], _least_k=bounds["k"])
    return Formula(0, _failure=_NOT_FOUND)
