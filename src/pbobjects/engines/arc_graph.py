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
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise, repeat
from typing import NamedTuple, TypeAlias

from pbobjects.core.diagram import Diagram, border_labels
from pbobjects.core.plain import Shape, Word
from pbobjects.engines.path_costs import Outline
from pbobjects.engines.paths import Gain, Path
from pbobjects.guards import limits

# The letters that are done, h, and whether the next letter has taken its value already.
Node: TypeAlias = tuple[int, int, bool]

_LOW = 2


class Move(NamedTuple):
    target: Node
    ways: int
    name: str
    x: int
    h: int


def _ones(move: Move) -> int:
    """Of the pipe dream's Le-diagram, for choice 0. Each later choice has one fewer."""
    h = move.h
    return {"fix": 0, "open": 1, "swap": h, "take": h - 1, "wait": 1, "close": h - 1}[move.name]


def _inversions(move: Move) -> int:
    """Of π, for choice 0. Each later choice has one more."""
    h = move.h
    return {"fix": 2 * h, "open": 2 * h + 1, "swap": h, "wait": h}.get(move.name, 0)


@dataclass(frozen=True)
class ArcGraph:
    """For a rectangle or a diagram. Nothing is built until it is walked."""

    shape: Shape
    kind: str

    @cached_property
    def is_column(self) -> tuple[bool, ...]:
        columns = set(border_labels(self.shape)[1])
        return tuple(x in columns for x in range(1, sum(self.shape) + 1))

    @property
    def start(self) -> Node:
        return 0, 0, False

    @property
    def end(self) -> Node:
        return sum(self.shape), 0, False

    @cached_property
    def _columns_done(self) -> list[int]:
        return list(accumulate(self.is_column, initial=0))

    @cached_property
    def _greatest_h(self) -> list[int]:
        """Only a column adds to the lists, and only a row takes from them."""
        rows = self.is_column.count(False)
        return [min(done, rows - (x - done)) for x, done in enumerate(self._columns_done)]

    def size(self) -> int:
        n, k = self.shape
        is_built = isinstance(self.shape, Diagram) and n + k <= limits.EDGES.most
        heights = sum(self._greatest_h) if is_built else n * k
        return 7 * (heights + n + k) // 2

    def least_bits(self) -> int:
        """Of the paths that keep the lists as long as they can be."""
        bits = 0.0
        for h, after in pairwise(self._greatest_h):
            if h and after <= h:
                bits += math.log2(h) * (1 if after == h else 2)
        return int(bits)

    def outlines(self) -> list[Outline]:
        """The low nodes, which stand for half of those above them; and then all."""
        tops = self._greatest_h
        weights = [(top + 1) / (min(top, _LOW) + 1) / 2 for top in tops]
        low = ((node, weights[node[0]]) for node in self.nodes(_LOW))
        pairs = zip(tops, self.is_column, strict=False)
        total = sum(1 + (top if is_column else 2 * top) for top, is_column in pairs)

        def edges(node: Node) -> Iterator[tuple[Move, int]]:
            return zip(self.edges(node), repeat(1))

        return [Outline(low, edges, None), Outline(zip(self.nodes(), repeat(1)), edges, total)]

    def nodes(self, highest: float = math.inf) -> Iterator[Node]:
        for done in reversed(range(len(self.is_column))):
            for h in range(int(min(highest, self._greatest_h[done])) + 1):
                if h and not self.is_column[done]:
                    yield done, h, True
                yield done, h, False

    def edges(self, node: Node) -> Iterator[Move]:
        """In the order of the table above. One may lead to a node that does not exist."""
        done, h, has_taken = node
        x, level = done + 1, (done + 1, h, False)
        if has_taken:
            yield Move(level, 1, "wait", x, h)
            yield Move((x, h - 1, False), h, "close", x, h)
            return
        if self.kind == "B" or (self.kind == "C" and not self.is_column[done]):
            yield Move(level, 1, "fix", x, h)
        if self.is_column[done]:
            yield Move((x, h + 1, False), 1, "open", x, h)
            if h:
                yield Move(level, h, "swap", x, h)
        elif h:
            yield Move((done, h, True), h, "take", x, h)

    def data(self, path: Path) -> Word:
        """The permutation π."""
        word = list(range(len(self.is_column) + 1))
        positions: list[int] = []
        values: list[int] = []
        for (_, _, name, x, _), choice in path:
            if name == "take":
                word[x] = values.pop(choice)
            elif name in ("swap", "close"):
                word[positions.pop(choice)] = x
            if name in ("open", "swap"):
                positions.append(x)
            if name in ("open", "wait"):
                values.append(x)
        return tuple(word[1:])

    def path(self, word: Word) -> Path:
        position = {value: x for x, value in enumerate(word, 1)}
        positions: list[int] = []
        values: list[int] = []
        node, path = self.start, []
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
                move = next(move for move in self.edges(node) if move.name == name)
                path.append((move, choice))
                node = move.target
        return path

    def _zeros(self, move: Move) -> int:
        """A row brings its cells, and each one takes a zero away."""
        starts_row = move.name in ("fix", "take") and not self.is_column[move.x - 1]
        return (self._columns_done[move.x] if starts_row else 0) - _ones(move)

    def gains(self) -> dict[str, Gain]:
        """What a move adds to each statistic of π and of its Le-diagram."""
        return {
            "inversions": Gain(_inversions, slope=1),
            "ones": Gain(_ones, slope=-1),
            "zeros": Gain(self._zeros, slope=1),
            "displacement": Gain(lambda move: 0 if move.name == "take" else 2 * move.target[1]),
            "excedances": Gain(lambda move: int(move.name in ("open", "swap"))),
            "fixed_points": Gain(lambda move: int(move.name == "fix")),
            "fixed_columns": Gain(
                lambda move: int(move.name == "fix" and self.is_column[move.x - 1])
            ),
            "fixed_rows": Gain(
                lambda move: int(move.name == "fix" and not self.is_column[move.x - 1])
            ),
        }
