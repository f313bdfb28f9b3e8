"""Knuth's parades."""

from itertools import pairwise
from typing import Any

from pbobjects.core.plain import Shape
from pbobjects.core.statistic import statistic
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.objects.runs import RunElement, count_runs
from pbobjects.objects.shortcuts import on_run_counts, on_runs


class Parade(RunElement[str]):
    """Girls g1..gn and boys b1..bk in a line, where neighbours of one sex increase.

    Kind C does not start with a boy. Kind D does not end with a girl either.

    >>> pb.Parade(["g2", "b1", "b2", "g1"], shape=(2, 2)).runs()
    [['g2'], ['b1', 'b2'], ['g1']]
    """

    __slots__ = ()
    form = "names"
    _telltale = r"""[\["'\s]*[gb][0-9].*"""

    @classmethod
    def _shape_shown_by(cls, data: Any) -> Shape:
        girls = sum(str(name).startswith("g") for name in data)
        return girls, len(data) - girls

    @staticmethod
    def check(data: tuple[str, ...], n: int, k: int) -> None:
        """Refuse a line that lacks somebody, or where neighbours of one sex decrease."""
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
        """Kind C does not start with a boy, and kind D does not end with a girl either."""
        line = self._data
        if line and line[0][0] == "b":
            raise PBObjectsError(f"not of kind {kind}: it starts with the boy {line[0]}", 1)
        if line and kind == "D" and line[-1][0] == "g":
            raise PBObjectsError(f"not of kind D: it ends with the girl {line[-1]}", len(line))

    def _is_low(self, letter: str) -> bool:
        return letter[0] == "g"

    def _value_of(self, letter: str) -> int:
        return int(letter[1:]) if self._is_low(letter) else self._shape[0] + int(letter[1:])


@on_runs(lambda _, run: run.is_low)
@on_run_counts(lambda _, counts: counts.lows)
@statistic(Parade)
def girl_runs(x: Parade) -> int:
    """The number of runs of girls."""
    return count_runs(x, low=True)


@on_runs(lambda _, run: not run.is_low)
@on_run_counts(lambda _, counts: counts.highs)
@statistic(Parade)
def boy_runs(x: Parade) -> int:
    """The number of runs of boys."""
    return count_runs(x, low=False)
