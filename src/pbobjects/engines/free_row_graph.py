"""The graph of free rows, whose paths build a Le-diagram of kind C from the right.

It follows the border backwards. A row is *free* while it has no 0 with a 1 above it. Any other row
has only zeros from there on. These are the steps:

    row      a new free row joins at the bottom
    column   a new column. It goes up through the free rows, and each of them gets
    1            a 1 with a 1 above it, or
    0            a 0 with a 1 above it, and is no longer free, or
    top          the top 1 of the column, which ends it
    end      the border is done

In the alternative tableau, 1 is a free cell, 0 is ←, and top is ↑ unless it is in the first row.
"""

from collections.abc import Iterator
from functools import cached_property
from itertools import accumulate
from typing import Any, NamedTuple, TypeAlias

from pbobjects.core.diagram import Diagram, Length, border_of, diagram_of
from pbobjects.core.plain import Rows, Shape
from pbobjects.engines.graphs import Edge, Graph, Path

# (done, kept, left): the steps of the border that are done, the free rows that the current column
# has passed, and those that it has yet to pass. Between columns, all free rows count as kept.
FreeRowState: TypeAlias = tuple[int, int, int]


class Mark(NamedTuple):
    """The label of a step, named as in the table above.

    ``rows`` counts the free rows: from this cell up in a column, and all of them at the end.
    """

    name: str
    rows: int = 0


class FreeRowGraph(Graph):
    """The graph of free rows of a rectangle, a diagram or all diagrams of a length."""

    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        self.start, self.end = (0, 0, 0), None

    @cached_property
    def _sides(self) -> list[str]:
        """What each step of the border may be, from the top right: "r", "c" or both; then ""."""
        if isinstance(self.shape, Length):
            return ["cr"] * sum(self.shape) + [""]
        return [*reversed(border_of(self.shape)), ""]

    def size(self) -> int:
        """Return about how many steps there are. A column of height h has about h²/2 states."""
        shape, n = self.shape, self.shape[0]
        if isinstance(shape, Diagram):
            squares = sum((2 * i + 1) * length for i, length in enumerate(shape.rows))
        else:
            squares = n**3 // 3 if isinstance(shape, Length) else n * n * shape[1]
        return 3 * squares // 2 + (sum(shape) + 1) * (n + 2)

    def states(self) -> Iterator[FreeRowState]:
        most_rows = list(accumulate(("r" in sides for sides in self._sides), initial=0))
        for done, sides in reversed(list(enumerate(self._sides))):
            most = most_rows[done]
            for left in [*range(1, most + 1), 0] if "c" in sides else [0]:
                yield from ((done, kept, left) for kept in range(most - left + 1))

    def steps(self, state: FreeRowState) -> Iterator[Edge]:
        done, kept, left = state
        sides = self._sides[done]
        if left:
            yield Mark("top", left), (done + 1, kept + left, 0), 1
            if left > 1:
                yield Mark("1", left), (done, kept + 1, left - 1), 1
                yield Mark("0", left), (done, kept, left - 1), 1
            return
        if "r" in sides:
            yield Mark("row"), (done + 1, kept + 1, 0), 1
        if "c" in sides and kept:
            yield Mark("column"), (done, 0, kept), 1
        if not sides:
            yield Mark("end", kept), None, 1

    def shape_of(self, path: Path) -> Shape:
        if not isinstance(self.shape, Length):
            return self.shape
        sides = {"row": "r", "column": "c"}
        return diagram_of("".join(sides.get(mark.name, "") for (mark, _, _), _ in path[::-1]))

    def data(self, path: Path) -> Rows:
        """Return the rows of a path's Le-diagram."""
        rows: list[list[int]] = []  # each from the right
        free: list[list[int]] = []
        for ((name, height), _, _), _ in path:
            if name == "row":
                rows.append([])
                free.append(rows[-1])
            elif name == "column":
                for row in rows:
                    row.append(0)
            elif name == "0":
                del free[height - 1]
            elif name != "end":
                free[height - 1][-1] = 1
        return tuple(tuple(row[::-1]) for row in rows)

    def path(self, rows: Rows, shape: Shape) -> Path:
        names, free, later_rows, j = [], [], iter(rows), shape[1]
        for side in reversed(border_of(shape)):
            if side == "r":
                names.append("row")
                free.append(next(later_rows))
                continue
            j -= 1
            cells = [row[j] for row in free]
            below = cells.index(1) + 1
            names += ["column", *map(str, cells[below:][::-1]), "top"]
            free[below:] = [row for row in free[below:] if row[j]]
        state: Any = self.start
        path = []
        for name in *names, "end":
            edge = next(edge for edge in self.steps(state) if edge[0].name == name)
            path.append((edge, 0))
            state = edge[1]
        return path
