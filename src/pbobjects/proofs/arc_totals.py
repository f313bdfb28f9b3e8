"""The generating function of a product of statistics that add up along the graph of arcs.

On a rectangle, k columns come before n rows. Each side has a series in which z marks the height h
between them. The rows are read backwards and divided by h!², and then look like the columns: a step
keeps the height or raises it. The series of a side is P·exp(z(X − 1)), where X = eˣ and P is a
polynomial. The functions here work on P, in which z has the symbol of h.
"""

from collections.abc import Sequence
from math import comb, prod
from typing import Any

from pbobjects.engines.arc_graph import Move
from pbobjects.engines.graphs import Gain
from pbobjects.guards.errors import PBObjectsError
from pbobjects.proofs import series
from pbobjects.proofs.run_totals import Powers, binomial_weight, lower_powers
from pbobjects.proofs.series import EXP, NUMBERS, ONE, VAR, ZERO, Polynomial, Series, falling
from pbobjects.proofs.unknowns import Depends, Unknown, polynomial_of

# The variables after n and k: the height, the number of columns, and the choices in a step.
_HEIGHT, _COLUMNS, _CHOICES = 2, 3, (4, 5)
_H = VAR[_HEIGHT]
_CHOOSING = "swap", "take", "close"


def side_steps(side: int, kind: str) -> list[tuple[str, ...]]:
    """Return the steps at a row (0) or a column (1), each as a tuple of the names of its moves.

    Only the first step in the list changes h.
    """
    steps: list[tuple[str, ...]]
    steps = [("open",), ("swap",)] if side else [("take", "close"), ("take", "wait")]
    return [*steps, ("fix",)] if kind == "B" or (kind == "C" and not side) else steps


def step_gain(gain: Gain, moves: Sequence[str], side: int) -> Polynomial:
    """Return the gain of a step, as a polynomial in the height before it and in its choices."""
    h: Any = Unknown(_H, {})
    columns: Any = Unknown(VAR[_COLUMNS], {})
    unknowable: Any = None  # the series does not track x, so a gain that reads it must fail
    total = ZERO
    for name, choice in zip(moves, _CHOICES, strict=False):
        try:
            total += polynomial_of(
                gain.of_step(None, Move(name, unknowable, h, bool(side), columns))
            )
        except (Depends, TypeError):
            raise PBObjectsError(
                "this statistic has no total: its gain on arcs is no polynomial in h and columns"
            ) from None
        total += gain.slope * VAR[choice] if name in _CHOOSING else 0
    return total


def _over_choices(weight: Polynomial, moves: Sequence[str]) -> Polynomial:
    """The sum of a weight over the h values of each choice."""
    for name, choice in zip(moves, _CHOICES, strict=False):
        if name in _CHOOSING:
            parts = series.in_falling_powers(weight, choice)
            weight = sum((rest * falling(_H, a + 1) / (a + 1) for a, rest in parts), ZERO)
    return weight


def _weighted(part: Polynomial, weight: Polynomial, side: int) -> Polynomial:
    """Return the P of a series after each zʰ is weighted. falling(h, a) acts as zᵃ∂ᵃ."""
    total = ZERO
    for a, coefficient in series.in_falling_powers(weight, _HEIGHT):
        total += coefficient * _H**a * part
        part = part.derivative(_HEIGHT) + (EXP[side] - 1) * part
    return total


def _solution(source: Polynomial, side: int) -> Polynomial:
    """Return the P with ∂P/∂x = z·∂P/∂z + source that is 0 at x = 0, integrating by parts."""
    total, x, exp = ZERO, VAR[side], EXP[side]
    for exponents, coefficient in source.terms():
        a, b, j = (int(exponents[at]) for at in (side, len(VAR) + side, _HEIGHT))
        rest = coefficient * _H**j * VAR[_COLUMNS] ** exponents[_COLUMNS]
        if b == j:
            total += rest * exp**j * x ** (a + 1) / (a + 1)
        else:
            parts = (falling(a, i) * x ** (a - i) / (j - b) ** (i + 1) for i in range(a + 1))
            part = sum(parts, ZERO)
            total += rest * (part.subs({side: 0}) * exp**j - part * exp**b)
    return total


def _side(gains: list[Gain], powers: Powers, side: int, kind: str) -> dict[Powers, Polynomial]:
    """Return the P of one side, weighted by the statistics to all powers up to these."""
    steps = side_steps(side, kind)
    added = [[step_gain(gain, moves, side) for gain in gains] for moves in steps]
    found: dict[Powers, Polynomial] = {}
    for higher in lower_powers(powers):
        source = ZERO
        for lower, part in found.items():
            for at, moves in enumerate(steps):
                weight = _over_choices(binomial_weight(higher, lower, added[at]), moves)
                if not at and not side:  # read backwards, a row that closes rises to h
                    weight = series.replaced(weight / _H**2, {_HEIGHT: _H + 1})
                source += _weighted(part, weight, side) * (1 if at else _H)
        found[higher] = _solution(source, side) if found else ONE
    return {key: part * EXP[side] ** (len(steps) - 2) for key, part in found.items()}


def _joined(pairs: Polynomial, base: Series, side: int = 0) -> Series:
    """Return the sum over h of h!² times both sides' coefficients of zʰ. z acts as ∂/∂X on 1/Q."""
    total = Series(0)
    for part in series.by_powers(pairs, _CHOICES[side]):
        total += base * part if side else _joined(part, base, 1)
        base = base.shifted(side) / Series(EXP[side])
    return total


def arc_total(gains: list[Gain], powers: Powers, kind: str) -> Series:
    """Return the series of the sum of Π statisticᵢ^powerᵢ over all elements."""
    rows, columns = (_side(gains, powers, side, kind) for side in (0, 1))
    pairs = ZERO
    for lower, row in rows.items():
        column = columns[tuple(e - i for e, i in zip(powers, lower, strict=True))]
        row = series.replaced(row, {_HEIGHT: VAR[_CHOICES[0]]})
        column = series.replaced(column, {_HEIGHT: VAR[_CHOICES[1]]})
        pairs += row * column * prod(map(comb, powers, lower))
    parts = series.in_falling_powers(pairs, _COLUMNS)
    each = (_joined(part, NUMBERS["D"]).times(ONE * falling(VAR[1], a)) for a, part in parts)
    return sum(each, Series(0))
