"""The graph of arcs, whose paths build a permutation π by visiting x = 1, 2, ...

π(x) ≥ x is required where x is a *column*, and π(x) ≤ x where it is a *row*. Two increasing lists
of one length h hold the positions that wait for a value and the values that wait for a position.
A choice is an index in one of them. At x, one of these moves is made:

    fix    π(x) = x
    open   at a column: x joins both lists
    swap   at a column: a waiting position gets the value x, and x waits as a position
    take   at a row: x gets a waiting value; and then either
    wait       x waits as a value, or
    close      a waiting position gets the value x
"""

import math
from collections.abc import Iterator
from functools import cached_property, partial
from itertools import accumulate, pairwise, repeat
from typing import Any, NamedTuple, TypeAlias

from pbobjects.core.diagram import Diagram, border_labels
from pbobjects.core.plain import Shape, Word
from pbobjects.engines.graphs import Edge, Graph, Outline, Path
from pbobjects.guards import limits

# The letters that are done, h, and whether the next letter has taken its value already.
ArcState: TypeAlias = tuple[int, int, bool]

# The quicker outline has only the states with h up to this.
_OUTLINE_HEIGHT = 2


class Move(NamedTuple):
    """The label of a step: one of the moves above, made at x while the lists have length h.

    ``columns`` is how many of 1..x are columns, which at a row is the length of that row.
    """

    name: str
    x: int
    h: int
    is_column: bool
    columns: int


# The same as calling the class, in half the time. Making moves is most of a pass over the graph.
new_move = partial(tuple.__new__, Move)


class ArcGraph(Graph):
    """The graph of arcs of a rectangle or a diagram. Nothing is built until it is used."""

    def __init__(self, shape: Shape, kind: str) -> None:
        self.shape, self.kind = shape, kind
        self.start, self.end = (0, 0, False), (sum(shape), 0, False)

    @cached_property
    def _is_column(self) -> list[bool]:
        columns = set(border_labels(self.shape)[1])
        return [x in columns for x in range(1, sum(self.shape) + 1)]

    @cached_property
    def _is_row(self) -> list[bool]:
        return [not is_column for is_column in self._is_column]

    @cached_property
    def _columns_done(self) -> list[int]:
        return list(accumulate(self._is_column, initial=0))

    @cached_property
    def _greatest_h(self) -> list[int]:
        """The greatest h after each letter. Only a column adds to the lists, only a row takes."""
        rows_left = list(accumulate(reversed(self._is_row), initial=0))[::-1]
        return list(map(min, self._columns_done, rows_left))

    def height(self) -> int:
        """Return the greatest length that the lists can have."""
        return max(self._greatest_h)

    def size(self) -> int:
        n, k = self.shape
        is_built = isinstance(self.shape, Diagram) and n + k <= limits.EDGES.most
        heights = sum(self._greatest_h) if is_built else n * k
        return 7 * (heights + n + k) // 2

    def least_bits(self) -> int:
        """Return the bits in the number of paths that keep the lists as long as they can be."""
        bits = 0.0
        for h, after in pairwise(self._greatest_h):
            if h and after <= h:
                bits += math.log2(h) * (1 if after == h else 2)
        return int(bits)

    def count_bits(self) -> int | None:
        """Return the bits in the numbers of paths from all states, worked out in logarithms.

        It adds up the ways of ``steps`` without making a move, in a tenth of the time.
        """
        bits, logs = 0.0, [0.0]
        for done in reversed(range(len(self._is_row))):
            is_column, is_row = self._is_column[done], self._is_row[done]
            fixes = {"B": is_column + is_row, "C": is_row, "D": 0}[self.kind]
            after, logs = [-math.inf, *logs, -math.inf, -math.inf], []
            for h in range(self._greatest_h[done] + 1):
                down, level, up = after[h : h + 3]
                scale = max(down, level, up, 0)
                down, level, up = 2 ** (down - scale), 2 ** (level - scale), 2 ** (up - scale)
                taken = level + h * down if h and is_row else 0
                paths = fixes * level + is_column * (up + h * level) + h * taken
                logs.append(scale + math.log2(paths) if paths else -math.inf)
                bits += (logs[h] if paths else 0) + (scale + math.log2(taken) if taken else 0)
        return int(bits)

    def outlines(self) -> list[Outline]:
        """Return the states of small h, which stand for half of all states; and then all states."""
        tops = self._greatest_h
        weights = [(top + 1) / (min(top, _OUTLINE_HEIGHT) + 1) / 2 for top in tops]
        low = ((state, weights[state[0]]) for state in self.states(_OUTLINE_HEIGHT))
        pairs = zip(tops, self._is_row, strict=False)
        total = sum(1 + (2 * top if is_row else top) for top, is_row in pairs)

        def steps(state: ArcState) -> Iterator[tuple[Edge, int]]:
            return zip(self.steps(state), repeat(1))

        return [Outline(low, steps, None), Outline(zip(self.states(), repeat(1)), steps, total)]

    def states(self, highest: float = math.inf) -> Iterator[ArcState]:
        for done in reversed(range(len(self._is_row))):
            for h in range(int(min(highest, self._greatest_h[done])) + 1):
                if h and self._is_row[done]:
                    yield done, h, True
                yield done, h, False

    def steps(self, state: ArcState) -> Iterator[Edge]:
        """Yield the moves in the order of the table above."""
        done, h, has_taken = state
        x, is_column, is_row = done + 1, self._is_column[done], self._is_row[done]
        level, here = (x, h, False), (x, h, is_column, self._columns_done[x])
        if has_taken:
            yield new_move(("wait", *here)), level, 1
            yield new_move(("close", *here)), (x, h - 1, False), h
            return
        if self.kind == "B" or (self.kind == "C" and is_row):
            yield new_move(("fix", *here)), level, 1
        if is_column:
            yield new_move(("open", *here)), (x, h + 1, False), 1
            if h:
                yield new_move(("swap", *here)), level, h
        if is_row and h:
            yield new_move(("take", *here)), (done, h, True), h

    def shape_of(self, path: Path) -> Shape:
        return self.shape

    def data(self, path: Path) -> Word:
        """Return the permutation π that a path builds."""
        word = list(range(sum(self.shape) + 1))
        positions: list[int] = []
        values: list[int] = []
        for ((name, x, _, _, _), _, _), choice in path:
            if name == "take":
                word[x] = values.pop(choice)
            elif name in ("swap", "close"):
                word[positions.pop(choice)] = x
            if name in ("open", "swap"):
                positions.append(x)
            if name in ("open", "wait"):
                values.append(x)
        return tuple(word[1:])

    def path(self, word: Word, shape: Shape | None = None) -> Path:
        """Return the path of π. Where a fixed point may be a row or a column, ``shape`` tells."""
        columns = set(border_labels(shape)[1] if shape else ())
        position = {value: x for x, value in enumerate(word, 1)}
        positions: list[int] = []
        values: list[int] = []
        state: Any = self.start
        path = []
        for x, value in enumerate(word, 1):
            steps = [("fix", 0)] if value == x else []
            if value < x:
                steps.append(("take", values.index(value)))
                values.remove(value)
            if position[x] < x:
                steps.append(("swap" if value > x else "close", positions.index(position[x])))
                positions.remove(position[x])
            elif position[x] > x:
                steps.append(("open" if value > x else "wait", 0))
                values.append(x)
            if value > x:
                positions.append(x)
            for name, choice in steps:
                edges = [edge for edge in self.steps(state) if edge[0].name == name]
                edge = edges[-1 if x in columns else 0]
                path.append((edge, choice))
                state = edge[1]
        return path


def inversions_at(_: object, move: Move) -> int:
    """Return the inversions that choice 0 adds to π. Each later choice adds one more."""
    if move.name in ("fix", "open"):
        return 2 * move.h + (move.name == "open")
    return move.h if move.name in ("swap", "wait") else 0


def displacement_at(_: object, move: Move) -> int:
    """Return the displacement that a move adds: twice the h after its letter is done."""
    return 0 if move.name == "take" else 2 * (move.h + {"open": 1, "close": -1}.get(move.name, 0))


def ones_at(_: object, move: Move) -> int:
    """Return the ones that choice 0 adds to π's Le-diagram. Each later choice adds one fewer."""
    if move.name in ("take", "close"):
        return move.h - 1
    return move.h if move.name == "swap" else int(move.name != "fix")


def superfluous_ones_at(_: object, move: Move) -> int:
    """Return ``ones_at``, without the top 1 of each column."""
    return ones_at(_, move) - (move.name in ("open", "swap"))


def crossings_at(_: object, move: Move) -> int:
    """Return the crossings that choice 0 adds to π. Each later choice adds one fewer."""
    return {"swap": move.h, "take": move.h - 1, "close": move.h - 1}.get(move.name, 0)


def zeros_at(_: object, move: Move) -> int:
    """Return the zeros that choice 0 adds to π's Le-diagram: a new row's cells, less the ones."""
    starts_row = move.name in ("fix", "take") and not move.is_column
    return (move.columns if starts_row else 0) - ones_at(_, move)


def fixes_row(_: object, move: Move) -> bool:
    return move.name == "fix" and not move.is_column


def fixes_column(_: object, move: Move) -> bool:
    return move.name == "fix" and move.is_column
