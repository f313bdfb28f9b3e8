"""Variants of the graph of arcs: on all diagrams of one length, and with split steps."""

import math
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

from pbobjects.core.diagram import Diagram, diagram_of
from pbobjects.core.plain import Shape, Word
from pbobjects.engines.arc_graph import ArcGraph, ArcState, Move, fixes_row, new_move
from pbobjects.engines.graphs import Edge, Graph, Outline, Path, State


class LengthGraph(ArcGraph):
    """The graph of arcs in which each x may be a row or a column. Kind C has all permutations."""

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

    def steps(self, state: ArcState) -> Iterator[Edge]:
        """Yield the moves of a row and of a column. Their ``columns`` is unknown, and None."""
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
    """A ``LengthGraph`` whose states also count the columns, so that each row knows its length."""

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


class _TakeLeast(Move):
    """The move "take" with choice 0, which takes the least waiting value."""

    __slots__ = ()


def _split(edge: Edge) -> Iterator[Edge]:
    """Yield the parts of a step. Only a "take" has two: its choice 0, and all its other choices."""
    move, target, ways = edge
    if move.name != "take":
        yield edge
        return
    yield _TakeLeast(*move), target, 1
    if ways > 1:  # the other choices are those of a list that is one shorter
        yield move._replace(h=move.h - 1), target, ways - 1


class SplitArcGraph(Graph):
    """A graph of arcs in which taking the least waiting value is a step of its own.

    A gain sees a step and not its choice. Here it can tell where π has a right-to-left minimum,
    which at a row is where the pipe dream's Le-diagram has an unrestricted row.
    """

    def __init__(self, arcs: ArcGraph) -> None:
        self._arcs, self.start, self.end = arcs, arcs.start, arcs.end

    def size(self) -> int:
        return self._arcs.size() * 4 // 3 + 1

    def states(self) -> Iterable[State]:
        return self._arcs.states()

    def steps(self, state: Any) -> Iterator[Edge]:
        return (part for edge in self._arcs.steps(state) for part in _split(edge))

    def shape_of(self, path: Path) -> Shape:
        return self._arcs.shape_of(path)

    def data(self, path: Path) -> Word:
        is_later = (type(move) is Move and move.name == "take" for (move, _, _), _ in path)
        return self._arcs.data([(x, c + by) for (x, c), by in zip(path, is_later, strict=True)])

    def path(self, word: Word, shape: Shape) -> Path:
        path = []
        for edge, choice in self._arcs.path(word, shape):
            first, *later = _split(edge)
            path.append((later[0], choice - 1) if later and choice else (first, choice))
        return path


def is_least_at_row(_: object, move: Move) -> bool:
    """Return whether a move of a split graph gives π a right-to-left minimum at a row."""
    return type(move) is _TakeLeast or (fixes_row(_, move) and not move.h)
