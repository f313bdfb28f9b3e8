"""How a built-in map is declared: its two directions, and the reasons that explain each."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from typing import Any, NamedTuple, TypeAlias, TypeVar

from pbobjects.core.family import Step
from pbobjects.core.statistic import Function
from pbobjects.guards.console import for_console

Cell: TypeAlias = tuple[int, int]
Place: TypeAlias = int | Cell
X = TypeVar("X")


class Reason(NamedTuple):
    """One application of a rule, as a sentence with the places that it speaks of.

    ``reads`` are places in the argument, and ``writes`` says what places in the image get.
    A place is a position in a word or among the chips, or a cell (row, column), all from 1. The
    edge from low i to high n + j is the cell (i, j), and holds 1 if it points that way. Applied in
    order, the writes of a map's reasons spell out its image.
    """

    text: str
    reads: tuple[Place, ...] = ()
    writes: Mapping[Any, object] = {}

    def __repr__(self) -> str:
        return for_console(self.text)


Reasons: TypeAlias = Iterator[Reason]
Rules: TypeAlias = Callable[..., Reasons]
F = TypeVar("F", bound=Rules)

# For each built-in function that is a map: one with the same arguments that yields its reasons.
rules_of: dict[object, Rules] = {}


def explains(function: object) -> Callable[[F], F]:
    """Return a decorator that enters a function as the source of a map's reasons.

    It works them out from the map's statement, so the map itself records nothing.
    """

    def enter(rules: F) -> F:
        rules_of[function] = rules
        return rules

    return enter


def spaced(items: Iterable[object]) -> str:
    return " ".join(map(str, items)) or "none"


def written(letters: Iterable[X], start: int = 1) -> dict[int, X]:
    """Return the ``writes`` that put these letters at the positions from ``start`` on."""
    return dict(enumerate(letters, start))


def in_row(i: int, entries: Iterable[X]) -> dict[Cell, X]:
    """Return the ``writes`` that put these entries into row i."""
    return {(i, j): entry for j, entry in enumerate(entries, 1)}


def entries_of(element: Any) -> dict[Any, Any]:
    """Return what each place of an element holds."""
    if element.form in ("grid", "arrows"):
        rows = enumerate(element.tolist(), 1)
        return {place: entry for i, row in rows for place, entry in in_row(i, row).items()}
    if element.form == "graph":
        n = element.shape[0]
        return dict(
            sorted(((min(arc), max(arc) - n), int(arc[0] <= n)) for arc in element.tolist())
        )
    return written(element._data)


def ones_above(cells: Mapping[Cell, int], i: int, j: int) -> list[int]:
    """The rows above row i that have a 1 in column j."""
    return [row for row in range(1, i) if cells[row, j]]


class Map:
    """A built-in map: its name, the definition that users see, and each direction's reasons."""

    def __init__(
        self,
        name: str,
        definition: str,
        there: tuple[Function, Rules],
        back: tuple[Function, Rules],
    ) -> None:
        self.step, self.definition = Step(name, there[0], back[0]), definition
        for function, rules in there, back:
            if isinstance(function, partial) and function.keywords:  # which fix the kind
                function = function.func
            explains(function)(rules)
