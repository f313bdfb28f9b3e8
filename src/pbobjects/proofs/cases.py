"""Splitting a claim into cases with a generating function each, and reading where those are 0."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple, TypeAlias

from pbobjects.guards import limits
from pbobjects.proofs.products import Functions, Scope, Split
from pbobjects.proofs.series import SMALL, ZERO, Polynomial, Series, at_zero, derivative
from pbobjects.proofs.sums import MOST_SPLITS, total_series
from pbobjects.proofs.syntax import Claim
from pbobjects.proofs.terms import Expander

Point: TypeAlias = tuple[int, ...]


class Region(NamedTuple):
    """A case of a claim, with the series of its summands in ``parts``, and their sum.

    Each variable has its value in ``start``, or any from there up if it is ``free``.
    """

    start: Point
    free: tuple[int, ...]
    parts: list[Series]
    difference: Series

    def least_failure(self) -> Point:
        """The first point at which the sides differ. The denominator is not 0 at the origin."""
        steps = _lowest_term(self.difference.top, self.free, None) or ()
        added = dict(zip(self.free, steps, strict=True))
        return tuple(x + added.get(v, 0) for v, x in enumerate(self.start))

    def holds_from(self, bounds: Sequence[int]) -> bool:
        """Whether the sides agree at all its points that are within the bounds."""
        series = self.difference
        for v, (start, bound) in enumerate(zip(self.start, bounds, strict=True)):
            if bound > start:
                series = series.shifted(v, bound - start) if v in self.free else Series(0)
        return not series


def _lowest_term(top: Polynomial, variables: Sequence[int], below: int | None) -> Point | None:
    """The exponents of the first term of a power series: by their sum, and then one by one."""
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
    """Regions that together hold each point from ``least`` up exactly once."""
    limits.VARIABLES.check(len(names), "this claim")
    expander, waiting = Expander(functions.evaluator), [(least, tuple(range(len(names))))]
    for _, node in claim.summands:
        for term in expander.terms(node, dict(zip(names, SMALL, strict=False)), len(names)):
            term.check_shifts()
    for done in count(1):
        if not waiting:
            return
        limits.CASES.check_at_least(done, "this claim")
        (start, free), functions.evaluator.steps = waiting.pop(), 0
        values = {x: (SMALL[v] if v in free else ZERO) + start[v] for v, x in enumerate(names)}
        terms = [expander.terms(node, values, len(names)) for _, node in claim.summands]
        try:
            parts = [total_series(some, Scope(functions, free)) for some in terms]
        except Split as split:
            v = min(split.variables, key=start.__getitem__, default=None)
            if v is None or start[v] > least[v] + MOST_SPLITS:
                raise
            waiting.append((start, tuple(w for w in free if w != v)))
            waiting.append(((*start[:v], start[v] + 1, *start[v + 1 :]), free))
        else:
            yield Region(start, free, parts, sum(parts, Series(0)))
