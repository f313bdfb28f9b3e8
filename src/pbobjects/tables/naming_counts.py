"""Recognising a table of numbers as poly-Bernoulli numbers."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import product

from pbobjects.core.plain import Shape
from pbobjects.core.values import as_number, warn_of_rounding
from pbobjects.guards.console import for_console
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.scalars import fraction
from pbobjects.numbers.counts import count
from pbobjects.tables.formula import shifted_sides

_MOST_SHIFT = 3


@dataclass(frozen=True, repr=False)
class Counts:
    """T(n, k) = factor · X(n + shift[0], k + shift[1]), on ``cells`` cells, X being ``kind``.

    If ``transposed``, X takes its two arguments in the other order. It is 0 where one is negative.
    Without a kind, the table is none of them, and this is false.
    """

    cells: int
    kind: str | None = None
    shift: tuple[int, int] = (0, 0)
    transposed: bool = False
    factor: Fraction = Fraction(1)

    def __bool__(self) -> bool:
        return self.kind is not None

    def __repr__(self) -> str:
        if self.kind is None:
            return (
                f"On its {self.cells} cells the table is none of B, C and D, with shifts up to "
                f"{_MOST_SHIFT}, transposed or not, times any constant. "
                "Its formula() looks for a combination of several."
            )
        sides = shifted_sides(self.shift)
        arguments = ", ".join(reversed(sides) if self.transposed else sides)
        factor = "" if self.factor == 1 else f"{self.factor} · "
        return for_console(f"T(n, k) = {factor}{self.kind}({arguments}), on all {self.cells} cells")


def identify_counts(cells: dict[Shape, object]) -> Counts:
    """Return the plainest multiple of a shifted B, C or D that gives the cells, or a false one."""
    who = "only a table of numbers can be identified"
    values = {shape: Fraction(as_number(value, who, shape)) for shape, value in cells.items()}
    if len(values) < 4:
        raise PBObjectsError(
            "this table is too small to tell the numbers apart: use a greater up_to"
        )
    known, found = cache(count), []
    shifts = range(-_MOST_SHIFT, _MOST_SHIFT + 1)
    for kind, a, b, transposed in product("BCD", shifts, shifts, (False, True)):
        factor, seen = None, set()
        for (n, k), value in values.items():
            shape = (k + b, n + a) if transposed else (n + a, k + b)
            model = known(*shape, kind) if min(shape) >= 0 else 0
            if factor is None and model:
                factor = value / model
            if value != (factor or 0) * model:
                break
            seen.add(model)
        else:
            if factor and len(seen - {0}) > 1:  # one value alone fits any factor
                found.append(Counts(len(values), kind, (a, b), transposed, fraction(factor)))
    if not found:
        warn_of_rounding(cells.values(), "the table")
    return min(
        found,
        key=lambda x: (x.factor != 1, sum(map(abs, x.shift)), x.transposed),
        default=Counts(len(values)),
    )
