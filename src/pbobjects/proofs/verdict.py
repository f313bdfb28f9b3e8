"""What ``prove`` answers."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from pbobjects.guards.console import for_console
from pbobjects.guards.scalars import Exact


def in_words(values: Mapping[str, int], free: Mapping[str, object]) -> str:
    """Return text such as "n ≥ 1, k = 0", with ≥ for the variables in ``free``."""
    return ", ".join(f"{x} {'≥' if x in free else '='} {value}" for x, value in values.items())


class Case(NamedTuple):
    """A part of a proof, in which the generating functions in ``terms`` add up to 0.

    ``terms`` pairs each summand of the claim, those on the right negated, with its exponential
    generating function, as text for sympy or Sage. A variable in ``symbols`` has that symbol, and
    counts from its value in ``start``. Each other variable is fixed at that value.
    """

    start: dict[str, int]
    symbols: dict[str, str]
    terms: list[tuple[str, str]]

    def __repr__(self) -> str:
        lines = [f"  {text}: {series}" for text, series in self.terms]
        return for_console("\n".join([f"Case {in_words(self.start, self.symbols)}", *lines]))


@dataclass(frozen=True, repr=False)
class Verdict:
    """Whether an identity holds. It is true only if ``status`` is "proved".

    Otherwise ``status`` is "false" or "undecided". ``counterexample`` is the least one, and
    ``sides`` are the two values there. ``holds_from`` gives bounds from which the identity is
    proved, also if it fails below them. ``certificate`` has the cases of a proof. ``reason`` says
    why a claim is undecided.
    """

    status: Literal["proved", "false", "undecided"]
    _text: str
    counterexample: dict[str, int] | None = None
    sides: tuple[Exact, Exact] | None = None
    holds_from: dict[str, int] | None = None
    certificate: tuple[Case, ...] = ()
    reason: str | None = None

    def __bool__(self) -> bool:
        return self.status == "proved"

    def __repr__(self) -> str:
        return for_console(self._text)
