"""The graph of arcs, in which taking the least waiting value is a step of its own.

A gain sees a step and not its choice. Here it can tell where π has a right-to-left minimum, which
at a row is where the pipe dream's Le-diagram has an unrestricted row.
"""

from collections.abc import Iterable, Iterator
from typing import Any

from pbobjects.core.plain import Shape, Word
from pbobjects.engines.arc_graph import ArcGraph, Move, fixes_row
from pbobjects.engines.graphs import Edge, Graph, Path, State


class _TakeLeast(Move):
    __slots__ = ()


def _split(edge: Edge) -> Iterator[Edge]:
    """The other choices are those of a list that is one shorter."""
    move, target, ways = edge
    if move.name != "take":
        yield edge
        return
    yield _TakeLeast(*move), target, 1
    if ways > 1:
        yield move._replace(h=move.h - 1), target, ways - 1


class SplitArcGraph(Graph):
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
    return type(move) is _TakeLeast or (fixes_row(_, move) and not move.h)
