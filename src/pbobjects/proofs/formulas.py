"""From the generating function of a total to a formula, which is then proved."""

from collections import defaultdict
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import product
from typing import Any

from flint import fmpq_mat

from pbobjects.proofs.proving import Decision
from pbobjects.proofs.series import (
    LARGE,
    NUMBERS,
    ONE,
    SMALL,
    Q,
    Series,
    by_powers,
    falling,
    pole_order,
)
from pbobjects.tables.formula import Atom, Formula

# Each is tried as the numbers that a formula may use, and the shortest formula is taken.
_KINDS = "B", "C", "D", "CB", "BCD"
_MOST_SHIFTS = 2
_NONE = "No formula in B, C, D and powers was found. The total can still stand in a claim."

Terms = dict[Atom, Fraction]
Key = tuple[str, int, int]


@dataclass(frozen=True, repr=False)
class ProvedFormula(Formula):
    def _standing(self) -> str:
        return f"Proved for {self._region()}."


def _basis(top: Any, order: int, kinds: str) -> dict[Key, Any]:
    """The numerators over Q^order of the shifts of these kinds, and of the powers iⁿ·jᵏ."""
    bases = (range(max(3, degree - order + 1)) for degree in top.degrees()[len(SMALL) :][:2])
    found = {("^", i, j): LARGE[0] ** i * LARGE[1] ** j * Q**order for i, j in product(*bases)}
    for kind, i, j in product(kinds, range(order), range(order)):
        if i + j < order:
            shifted = NUMBERS[kind].shifted(0, i).shifted(1, j)
            found[kind, i, j] = shifted.top * Q**order / shifted.bottom
    return found


def _solved(target: Any, basis: dict[Key, Any], near: tuple[int, int]) -> dict[Key, Any] | None:
    """The target as a combination of the basis, if it is one. The nearest shifts go first."""
    keys = sorted(basis, key=lambda x: (x[0] != "^", abs(x[1] - near[0]) + abs(x[2] - near[1])))
    columns = [x.to_dict() for x in (*(basis[key] for key in keys), target)]
    matrix = fmpq_mat([[x.get(monomial, 0) for x in columns] for monomial in set().union(*columns)])
    rows = (row for row in matrix.rref()[0].tolist() if row[-1])
    found = {next(at for at, x in enumerate(row) if x): row[-1] for row in rows}
    return None if len(keys) in found else {keys[at]: share for at, share in found.items()}


def _terms(series: Series, back: int, kinds: str) -> Terms | None:
    """The terms of T(n, k), from the series of T(n + back, k + back). Powers of 0 are left out."""
    order, rest = pole_order(series)
    top, found = series.top * Q / rest, defaultdict[Atom, Fraction](Fraction)
    basis = _basis(top, order + 1, kinds)
    for a, in_y in enumerate(by_powers(top, 0)):
        for b, part in enumerate(by_powers(in_y, 1)):
            # A factor xᵃ is a falling power of n, and a shift back by a.
            if (solution := _solved(part, basis, (a + back, b + back))) is None:
                return None
            factor = ONE * falling(SMALL[0] - back, a) * falling(SMALL[1] - back, b)
            for ((kind, i, j), share), (e, c) in product(solution.items(), factor.terms()):
                letters, share = "n" * e[0] + "k" * e[1], Fraction(str(share * c))
                if kind != "^":
                    found[Atom(kind, (i - a - back, j - b - back), letters)] += share
                elif i and j:
                    found[Atom(kind, (i, j), letters)] += share / i ** (a + back) / j ** (b + back)
    order_of_text = sorted(found, key=lambda x: (*x[:2], -len(x.factors), x.factors.count("k")))
    return {atom: found[atom] for atom in order_of_text if found[atom]}


def proved_formula(total: Any) -> Formula:
    """The shortest formula that is found for the least shift of the table, with its bounds."""
    for back in range(_MOST_SHIFTS + 1) if pole_order(total._series)[1].is_constant() else ():
        series = total._series.shifted(0, back).shifted(1, back)
        found = [terms for kinds in _KINDS if (terms := _terms(series, back, kinds)) is not None]
        for terms in sorted(found, key=lambda terms: len({atom[:2] for atom in terms})):
            formula = ProvedFormula(0, _terms=tuple(terms.items()))
            if bounds := Decision(formula._equation(), 0, {"T": total}).verdict().holds_from:
                return replace(formula, _least=bounds["n"], _least_k=bounds["k"])
    return Formula(0, _failure=_NONE)
