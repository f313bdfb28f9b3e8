"""Splitting a claim into cases that each have a generating function, and finding where it fails."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple, TypeAlias

from pbobjects.guards import limits
from pbobjects.proofs.products import Functions, Scope, Split
from pbobjects.proofs.series import VAR, ZERO, Polynomial, Series, at_zero, derivative
from pbobjects.proofs.sums import MOST_SPLITS, series_of_terms
from pbobjects.proofs.syntax import Claim
from pbobjects.proofs.terms import Expander

Point: TypeAlias = tuple[int, ...]


class Region(NamedTuple):
    """A case of a claim: the series of its summands in ``parts``, and their sum in ``difference``.

    A variable in ``free`` runs from its value in ``start`` up. Each other is fixed at that value.
    """

    start: Point
    free: tuple[int, ...]
    parts: list[Series]
    difference: Series

    def least_failure(self) -> Point:
        """Return the least point at which the sides differ."""
        # The denominator is not 0 at the origin, so the numerator has the same lowest term.
        steps = _lowest_term(self.difference.top, self.free, None) or ()
        added = dict(zip(self.free, steps, strict=True))
        return tuple(x + added.get(v, 0) for v, x in enumerate(self.start))

    def holds_from(self, bounds: Sequence[int]) -> bool:
        """Return whether the sides agree at all points of the region from ``bounds`` up."""
        series = self.difference
        for v, (start, bound) in enumerate(zip(self.start, bounds, strict=True)):
            if bound > start:
                series = series.shifted(v, bound - start) if v in self.free else Series(0)
        return not series


def _lowest_term(top: Polynomial, variables: Sequence[int], below: int | None) -> Point | None:
    """Return the exponents of the lowest term in the power series of ``top``, or None.

    Terms are compared by their degree, which must be less than ``below``, and then by exponents.
    """
    if top == 0 or not variables:
        return None if top == 0 else ()
    best, steps = None, 0
    while top != 0 and (below is None or steps < below):
        rest = _lowest_term(at_zero(top, variables[0]), variables[1:], below and below - steps)
        if rest is not None:
            best, below = (steps, *rest), steps + sum(rest)
        top, steps = derivative(top, variables[0]), steps + 1
    return best


def regions(claim: Claim, names: list[str], least: Point, functions: Functions) -> Iterator[Region]:
    """Yield regions that together hold each point from ``least`` up exactly once."""
    limits.VARIABLES.check(len(names), "this claim")
    expander, waiting = Expander(functions.evaluator), [(least, tuple(range(len(names))))]
    for _, node in claim.summands:
        for term in expander.terms(node, dict(zip(names, VAR, strict=False)), len(names)):
            term.check_shifts()
    tries = count(1)
    while waiting:
        limits.CASES.check_at_least(next(tries), "this claim")
        (start, free), functions.evaluator.steps = waiting.pop(), 0
        values = {x: (VAR[v] if v in free else ZERO) + start[v] for v, x in enumerate(names)}
        terms = [expander.terms(node, values, len(names)) for _, node in claim.summands]
        try:
            parts = [series_of_terms(some, Scope(functions, free)) for some in terms]
        except Split as split:
            v = min(split.variables, key=start.__getitem__, default=None)
            if v is None or start[v] > least[v] + MOST_SPLITS:
                raise
            waiting.append((start, tuple(w for w in free if w != v)))
            waiting.append(((*start[:v], start[v] + 1, *start[v + 1 :]), free))
        else:
            yield Region(start, free, parts, sum(parts, Series(0)))
