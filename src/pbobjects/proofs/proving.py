"""Deciding an identity. Generating functions give the answer, and plain arithmetic confirms it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import combinations_with_replacement, islice
from typing import Any

from pbobjects.guards import limits
from pbobjects.guards.errors import LimitError, PBObjectsError
from pbobjects.guards.integers import as_integer, brief
from pbobjects.guards.scalars import Exact, fraction
from pbobjects.proofs.cases import Point, Region, regions
from pbobjects.proofs.evaluating import Evaluator, OutsideError, UndefinedError
from pbobjects.proofs.products import Functions
from pbobjects.proofs.series import NUMBERS, SYMBOLS, Series
from pbobjects.proofs.syntax import KEYWORDS, Parser, free_names
from pbobjects.proofs.verdict import Case, Verdict, in_words
from pbobjects.tables.formula import Formula

# Plain arithmetic confirms a proof on its first points, and tries an undecided claim on more.
_CONFIRMED, _TRIED, _GREATEST_SUM = 28, 2000, 41
_STEPS_OF_SEARCH = 10**6
# How far the bounds of a false claim are raised, in search of some from which it holds.
_WIDEST_BOUNDARY = 13
# The last line of a printed formula, which states its bounds.
_STANDING = re.compile(r"\n(A fit|Proved) for (?P<bounds>([nk], )?[nk] (≥|>=) \d+(, k \S+ \d+)?).*")
_CONVENTION = "This counts B, C, D and binom as 0 at a negative argument, unlike the literature."


def _by_sum(point: Point) -> tuple[int, Point]:
    return sum(point), point


class Decision:
    """The work of deciding one claim. A point gives its variables in the order n, k, the rest."""

    def __init__(self, text: str, least: Any, totals: Mapping[str, Any]) -> None:
        self._claim, self._totals = Parser(text, totals).claim(), totals
        names = free_names(self._claim.left) | free_names(self._claim.right)
        self._names = sorted(names, key=lambda name: (name != "n", name != "k", name))
        bounds = least if isinstance(least, Mapping) else dict.fromkeys(names, least)
        if strays := bounds.keys() - names:
            stray = brief(strays.pop())
            raise PBObjectsError(f"least names {stray}, which is no variable of the claim")
        self.least = tuple(as_integer(bounds.get(x, 0), "least", 0) for x in self._names)
        limits.SHIFT.check(max(self.least, default=0), "least")
        self._evaluator, self._relies_on_convention = Evaluator(totals), False

    def _named(self, point: Sequence[int]) -> dict[str, int]:
        return dict(zip(self._names, point, strict=True))

    def _at(self, point: Point) -> str:
        return f" at {in_words(self._named(point), {})}" if point else ""

    def _for_all(self, point: Point) -> str:
        return f" for all {in_words(self._named(point), self._named(point))}" if point else ""

    def _points(self) -> Iterator[Point]:
        """Yield the points from ``least`` up, ordered by their sum and then lexicographically."""
        for total in range(_GREATEST_SUM + 1):
            choices = combinations_with_replacement(range(len(self.least)), total)
            for raised in reversed(list(choices)):
                yield tuple(x + raised.count(v) for v, x in enumerate(self.least))

    def _sides(self, point: Point) -> tuple[Exact, Exact]:
        """Return the values of the two sides, and note whether they rely on ``_CONVENTION``."""
        self._evaluator.met_negative, sides, values = False, self._claim[:2], self._named(point)
        try:
            left, right = (self._evaluator.value(side, values) for side in sides)
        except UndefinedError as error:
            advice = "; least= raises the bounds" if point else ""
            raise UndefinedError(f"{error}{self._at(point)}{advice}") from None
        if self._evaluator.met_negative and not self._relies_on_convention:
            other = Evaluator(self._totals, at_negative=7919)  # an arbitrary value in place of 0
            with suppress(OutsideError, LimitError):
                changed = other.value(sides[0], values) - other.value(sides[1], values)
                self._relies_on_convention = changed != left - right
        return left, right

    def _differ(self, point: Point) -> bool:
        return len(set(self._sides(point))) > 1

    def _verdict(self, status: Any, lines: list[str], **facts: Any) -> Verdict:
        lines += [_CONVENTION] if self._relies_on_convention else []
        return Verdict(status, "\n".join(lines), **facts)

    def _refutation(self, point: Point, bounds: Point | None = None) -> Verdict:
        """Return the verdict on a claim that fails at ``point``, and may hold from ``bounds``."""
        left, right = sides = self._sides(point)
        if left == right:
            raise RuntimeError(f"pbobjects is at fault: its two methods disagree{self._at(point)}")
        values = f"the left is {_brief(left)}, the right {_brief(right)}"
        lines = [f"False{self._at(point)}: {values}."]
        lines += [f"It is proved{self._for_all(bounds)}."] if bounds else []
        exact = tuple(int(x) if x.denominator == 1 else fraction(x) for x in sides)
        facts = {"holds_from": self._named(bounds) if bounds else None, "sides": exact}
        return self._verdict("false", lines, counterexample=self._named(point), **facts)

    def _by_small_cases(self, reason: str) -> Verdict:
        """The verdict on a claim that the generating functions cannot decide."""
        agreed, self._evaluator.steps, points = 0, 0, list(islice(self._points(), _TRIED))
        try:
            while agreed < len(points) and self._evaluator.steps < _STEPS_OF_SEARCH:
                if self._differ(points[agreed]):
                    return self._refutation(points[agreed])
                agreed += 1
        except UndefinedError as error:
            reason = str(error)
        except LimitError:
            if not agreed:
                raise
        lines = [f"Undecided: {reason}."]
        if agreed:  # some points with the last sum may not have been tried
            reach = sum(points[min(agreed, len(points) - 1)]) - 1
            lines += [f"The sides agree wherever {' + '.join(self._names)} ≤ {reach}."]
        return self._verdict("undecided", lines, reason=reason)

    def _mending_bounds(self, failing: list[Region]) -> Point | None:
        """Return the lowest bounds from which a false claim holds, or None if none are near."""

        def holds(bounds: Sequence[int]) -> bool:
            return all(region.holds_from(bounds) for region in failing)

        diagonal = [tuple(x + rise for x in self.least) for rise in range(_WIDEST_BOUNDARY + 1)]
        with suppress(OutsideError, LimitError):  # a value is far cheaper than a series
            if self._differ(diagonal[-1]):
                return None
        if not holds(diagonal[-1]):
            return None
        bounds = list(next(point for point in diagonal if holds(point)))
        for v, least in enumerate(self.least):
            while bounds[v] > least and holds([*bounds[:v], bounds[v] - 1, *bounds[v + 1 :]]):
                bounds[v] -= 1
        return tuple(bounds)

    def _confirm(self, points: list[Point]) -> None:
        """Raise RuntimeError if plain arithmetic refutes the claim at one of these points."""
        for point in points:
            self._evaluator.steps = 0
            if self._differ(point):
                raise RuntimeError(f"pbobjects is at fault: a proof fails{self._at(point)}")

    def _case(self, region: Region) -> Case:
        symbols = {self._names[v]: SYMBOLS[v] for v in region.free}
        pairs = zip(self._claim.summands, region.parts, strict=True)
        return Case(self._named(region.start), symbols, [(x, str(part)) for (x, _), part in pairs])

    def verdict(self) -> Verdict:
        series = {name: total._series for name, total in self._totals.items()}
        functions = Functions(NUMBERS | series, Evaluator(self._totals))
        try:
            found = list(regions(self._claim, self._names, self.least, functions))
            failing = [region for region in found if region.difference]
            first = min((region.least_failure() for region in failing), key=_by_sum, default=None)
            points = [*islice(self._points(), _CONFIRMED), *(region.start for region in found)]
            self._confirm([x for x in points if first is None or _by_sum(x) < _by_sum(first)])
            if first is not None:
                bounds = self._mending_bounds(failing)
                self._confirm([bounds] if bounds else [])
                return self._refutation(first, bounds)
        except OutsideError as error:
            return self._by_small_cases(str(error))
        cases = tuple(map(self._case, found))
        facts = {"holds_from": self._named(self.least), "certificate": cases}
        return self._verdict("proved", [f"Proved{self._for_all(self.least)}."], **facts)


def _brief(number: Exact) -> str:
    top = brief(number.numerator)
    return top if number.denominator == 1 else f"{top}/{brief(number.denominator)}"


def prove(claim: str | Formula, least: int | Mapping[str, int] = 0, **totals: object) -> Verdict:
    """The verdict on an identity for all values of its variables: proved, false or undecided.

    The variables start at ``least``, which is one number or a dict. A claim has B, C, D, S, binom,
    fact, powers, and sums that include both ends. A keyword names a result of ``total`` for it to
    use. docs/proving.md says which claims can be decided. The text is never executed.

    >>> pb.prove("B(n,k+1) = B(n,k) + sum(binom(n,m)*B(n-m+1,k), m, 1, n)")
    Proved for all n ≥ 0, k ≥ 0.
    >>> pb.prove("B(n,k) = C(n,k) + C(k,n)")
    False at n = 0, k = 0: the left is 1, the right 2.
    It is proved for all n ≥ 0, k ≥ 1.
    """
    if isinstance(claim, Formula):
        claim._check_found()
    elif not isinstance(claim, str):
        raise PBObjectsError(f'a claim is text such as "B(n,k) = B(k,n)", not {brief(claim)}')
    for name, total in totals.items():
        if name in KEYWORDS or not isinstance(getattr(total, "_series", None), Series):
            raise PBObjectsError(
                f"{name}={brief(total)} cannot stand in a claim: give a result of pb.total, "
                "under a name of its own such as T"
            )
    limits.CLAIM.check(len(text := str(claim)), "this claim")
    standing = _STANDING.search(text)
    decision = Decision(text[: standing.start()] if standing else text, least, totals)
    if standing:  # a formula is printed with its bounds
        bounds = [int(x) for x in re.findall(r"\d+", standing["bounds"])]
        decision.least = tuple(map(max, decision.least, (bounds[0], bounds[-1])))
    return decision.verdict()
