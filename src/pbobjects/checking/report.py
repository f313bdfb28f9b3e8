"""What a check found."""

from dataclasses import dataclass, field
from html import escape
from typing import Any

from pbobjects.core.element import Element
from pbobjects.core.plain import Shape
from pbobjects.guards.console import for_console
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief, decimal, grouped
from pbobjects.guards.public import shown_in
from pbobjects.sharing.fingerprint import Fingerprint


@shown_in("pbobjects")
@dataclass(frozen=True, repr=False, kw_only=True)
class Report:
    """The outcome of a check. It is true when ``ok`` is.

    ``failure`` is None or one of "false", "raised", "outside", "collision", "missed", "inverse",
    "size", "labels" and "law". ``counterexample`` is the element at fault and ``rank`` its rank.
    ``witness`` is the second piece of evidence: the stray image, the element that it collides
    with, or what the inverse gave. ``covered`` holds the ranks that passed, or the sample
    numbers if ``sampled``. ``case`` says whether a sample that failed was a "corner" or "uniform".
    ``shape`` is where a sweep failed. ``assumed`` is what the check took for granted, and
    ``trusted`` holds the ranks that it took over from a stopped run.
    """

    subject: str
    covered: range
    checked: int
    finished: bool = True
    sampled: bool = False
    failure: str | None = None
    reason: str = ""
    counterexample: Any = None
    witness: Any = None
    rank: int | None = None
    shape: Shape | None = None
    case: str | None = None
    assumed: str | None = None
    trusted: range = field(default=range(0), compare=False)
    _with_corners: bool = False
    _of_shapes: bool = False  # a sweep of bools counts shapes
    # What a stopped run needs to go on.
    _images: object = field(default=None, compare=False)
    _fingerprint: Fingerprint | None = field(default=None, compare=False)
    _seed: int | None = field(default=None, compare=False)

    @property
    def ok(self) -> bool:
        """The check ran to its end, and nothing failed."""
        return self.finished and self.failure is None

    @property
    def exhaustive(self) -> bool:
        """Every element was checked and passed: for these families, a proof."""
        return self.ok and not (self.sampled or self.assumed) and self.covered.start == 0

    def __bool__(self) -> bool:
        return self.ok

    def _origin_text(self) -> str:
        if self.case is not None:
            return " (a corner case)" if self.case == "corner" else " (a uniform sample)"
        return "" if self.rank is None else f" (rank {grouped(self.rank)})"

    def _range_text(self, numbers: range) -> str:
        unit = "samples" if self.sampled else "classes" if self.assumed else "ranks"
        return f"{unit} {grouped(numbers.start)} to {grouped(numbers.stop - 1)}"

    def _lines(self) -> list[str]:
        trust = f"It took {self._range_text(self.trusted)} on trust, from the run that was stopped."
        return [*self._findings(), *([trust] if self.trusted else [])]

    def _findings(self) -> list[str]:
        noun = "shapes" if self._of_shapes else "classes" if self.assumed else "elements"
        span = self._range_text(self.covered)
        if self.failure is not None:
            lines = [f"FAILED: {self.subject}"]
            if self.failure != "size":
                lines.append(f"counterexample: {brief(self.counterexample)}{self._origin_text()}")
            lines.append(self.reason)
            if self.sampled:
                lines.append("Samples were used, so there may be a smaller counterexample.")
            return lines
        if not self.finished:
            passed = f"{span} passed" if self.covered else "nothing was checked"
            return [
                f"STOPPED: {self.subject}",
                f"{self.reason}; {passed}.",
                f"Go on with resume={decimal(self.covered.stop)}, or with resume=error.report.",
            ]
        if self.sampled:
            method = (
                "corner cases and uniform samples" if self._with_corners else "uniform sampling"
            )
            detail = f"{self.checked:,} {noun} passed, by {method}. This is no proof."
        elif self.covered.start == 0:
            detail = f"All {self.checked:,} {noun} passed."
        else:
            detail = f"Only {span} were checked, so alone this is no proof."
        trust = [f"It was assumed, and only spot-checked, that {self.assumed}."]
        return [f"OK: {self.subject}", detail, *(trust if self.assumed else [])]

    def __repr__(self) -> str:
        return for_console("\n  ".join(self._lines()))

    def _repr_html_(self) -> str:
        title, *rest = map(escape, self._lines())
        shown = self.counterexample
        picture = (shown._repr_svg_() if isinstance(shown, Element) else None) or ""
        colour = "#0072B2" if self.ok else "#D55E00"
        return (
            f'<div style="border-left: 4px solid {colour}; padding-left: 0.8em">'
            f"<b>{title}</b><br>{'<br>'.join(rest)}<br>{picture}</div>"
        )


class _CarriesReport(BaseException):
    def __init__(self, report: Report) -> None:
        super().__init__(str(report))
        self.report = report

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.report,)


@shown_in("pbobjects")
class CheckInterrupted(_CarriesReport, KeyboardInterrupt):
    """Ctrl-C during a check. ``report`` says what was covered."""


@shown_in("pbobjects")
class CheckIncompleteError(_CarriesReport, PBObjectsError):
    """Part of the work was lost, or cannot be trusted. ``report`` says what was covered."""
