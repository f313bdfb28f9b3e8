"""The graph of arcs on all diagrams of one length, where a path also chooses the border."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from pbobjects.core.diagram import Diagram, diagram_of
from pbobjects.engines.arc_graph import ArcGraph, Place, new_move
from pbobjects.engines.graphs import Edge, Outline, Path


class LengthGraph(ArcGraph):
    """Each x may be a row or a column. Kind C has all permutations."""

    def __init__(self, letters: int, kind: str) -> None:
        super().__init__((letters, 0), kind)

    @cached_property
    def _is_column(self) -> list[bool]:
        return self._is_row

    @cached_property
    def _is_row(self) -> list[bool]:
        return [True] * self.shape[0]

    def size(self) -> int:
        return 3 * (self.shape[0] + 1) ** 2 // 2

    def steps(self, state: Place) -> Iterator[Edge]:
        """Its moves do not know their ``columns``."""
        done, h, has_taken = state
        if self.kind != "D" and not has_taken:
            yield new_move(("fix", done + 1, h, False, None)), (done + 1, h, False), 1
        for (name, x, _, _, _), target, ways in super().steps(state):
            if name != "fix" or self.kind == "B":
                yield new_move((name, x, h, name in ("fix", "open", "swap"), None)), target, ways

    def shape_of(self, path: Path) -> Diagram:
        sides = {move.x: "c" if move.is_column else "r" for (move, _, _), _ in path}
        return diagram_of("".join(sides.values()))


class WideLengthGraph(LengthGraph):
    """Its states also count the columns so far, which tells how many cells each row brings."""

    def __init__(self, letters: int, kind: str) -> None:
        super().__init__(letters, kind)
        self.start, self.end = (0, 0, False, 0), (letters, 0, False, 0)

    def size(self) -> int:
        return super().size() * (self.shape[0] // 3 + 1)

    def count_bits(self) -> None:
        return None

    def outlines(self) -> list[Outline]:
        return []

    def states(self, highest: float = math.inf) -> Iterator[Any]:
        for done, h, has_taken in super().states(highest):
            yield from ((done, h, has_taken, columns) for columns in range(h, done + 1))

    def steps(self, state: Any) -> Iterator[Edge]:
        target: Any
        for move, target, ways in super().steps(state[:3]):
            columns, is_last = state[3] + move.is_column, target[0] == self.shape[0]
            yield new_move((*move[:4], columns)), (*target, 0 if is_last else columns), ways
