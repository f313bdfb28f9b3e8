"""Knuth's parades."""

from __future__ import annotations

from itertools import groupby, pairwise
from operator import itemgetter
from typing import Any

from pbobjects.core.element import ShapedElement
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief


class Parade(ShapedElement):
    """Girls g1..gn and boys b1..bk in a line, where neighbours of one sex increase.

    Kind C does not start with a boy. Kind D does not end with a girl either.

    >>> pb.Parade(["g2", "b1", "b2", "g1"], shape=(2, 2)).runs()
    [['g2'], ['b1', 'b2'], ['g1']]
    """

    __slots__ = ()

    @staticmethod
    def check(data: Any, n: int, k: int) -> None:
        if len(data) != n + k:
            raise PBObjectsError(f"expected {brief(n + k)} girls and boys, and got {len(data)}")
        waiting = {f"g{i + 1}" for i in range(n)} | {f"b{j + 1}" for j in range(k)}
        for name in data:
            if name not in waiting:
                raise PBObjectsError(
                    f"{brief(name)} appears twice, or is not among g1..g{n} and b1..b{k}", name
                )
            waiting.remove(name)
        for position, (first, second) in enumerate(pairwise(data), 1):
            if first[0] == second[0] and int(first[1:]) > int(second[1:]):
                raise PBObjectsError(
                    f"not a parade: {first} stands just before {second}, at position {position}",
                    position,
                )

    def check_kind(self, kind: str) -> None:
        line = self._data
        if line and line[0][0] == "b":
            raise PBObjectsError(f"not of kind {kind}: it starts with the boy {line[0]}", 1)
        if line and kind == "D" and line[-1][0] == "g":
            raise PBObjectsError(f"not of kind D: it ends with the girl {line[-1]}", len(line))

    def runs(self) -> list[list[str]]:
        """The maximal stretches of girls and of boys."""
        return [list(run) for _, run in groupby(self._data, itemgetter(0))]

    def _text(self) -> str:
        return " ".join(self._data) or "[]"
