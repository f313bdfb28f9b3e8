"""Ranking and listing the paths on which some statistics have given values."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from pbobjects.engines.paths import Edge, Node, Path, Tally, Values


class _Option(NamedTuple):
    """Choices ``first`` to ``stop`` on an edge. After each, ``size`` paths make up what is owed."""

    edge: Edge
    first: int
    stop: int
    size: int
    owed: tuple[int, int]


class _Turn(NamedTuple):
    """Which option, and which of its choices, a path takes at one node."""

    options: list[_Option]
    taken: int
    choice: int


class PathOrder:
    def __init__(self, tally: Tally) -> None:
        self._tally, self._graph = tally, tally.graph
        self._options = lru_cache(maxsize=2**13)(self._find_options)

    def _find_options(self, node: Node, owed: tuple[int, int]) -> list[_Option]:
        tally, options = self._tally, []
        for edge in self._graph.edges(node):
            value, key = owed[0] - tally.main.first(edge), owed[1] - tally.key(edge)
            together = 1 if tally.main.slope else edge.ways
            for first in range(0, edge.ways, together):
                rest = value - tally.main.slope * first, key
                if size := tally.count(edge.target, *rest):
                    options.append(_Option(edge, first, first + together, size, rest))
        return options

    def _owed(self, values: Values) -> tuple[int, int]:
        return values[0] if values else 0, self._tally.pack(values[1:])

    def _descend(self, node: Node, owed: tuple[int, int], rank: int) -> Iterator[_Turn]:
        while node != self._graph.end:
            options = self._options(node, owed)
            for taken, option in enumerate(options):  # noqa: B007
                block = (option.stop - option.first) * option.size
                if rank < block:
                    break
                rank -= block
            skipped, rank = divmod(rank, option.size)
            yield _Turn(options, taken, option.first + skipped)
            node, owed = option.edge.target, option.owed

    def rank(self, values: Values, path: Path) -> int:
        node, owed, rank = self._graph.start, self._owed(values), 0
        for edge, choice in path:
            for option in self._options(node, owed):
                if option.edge == edge and choice < option.stop:
                    break
                rank += (option.stop - option.first) * option.size
            rank += (choice - option.first) * option.size
            node, owed = edge.target, option.owed
        return rank

    def paths(self, values: Values, rank: int) -> Iterator[Path]:
        """The path of a rank, and all after it."""
        trail = list(self._descend(self._graph.start, self._owed(values), rank))
        while True:
            yield [(options[taken].edge, choice) for options, taken, choice in trail]
            while trail:
                options, taken, choice = trail.pop()
                if choice + 1 < options[taken].stop:
                    trail.append(_Turn(options, taken, choice + 1))
                    break
                if taken + 1 < len(options):
                    taken += 1
                    trail.append(_Turn(options, taken, options[taken].first))
                    break
            else:
                return
            trail += self._descend(options[taken].edge.target, options[taken].owed, 0)
