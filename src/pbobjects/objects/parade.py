"""Knuth's parades."""

from functools import lru_cache
from itertools import pairwise
from typing import Any

from pbobjects.core.plain import Shape
from pbobjects.core.statistic import statistic
from pbobjects.guards.flaws import Flaw
from pbobjects.objects.runs import RunElement, count_runs
from pbobjects.objects.shortcuts import on_run_counts, on_runs


@lru_cache(maxsize=1)
def girls_and_boys(n: int, k: int) -> list[str]:
    """Return the names g1..gn and b1..bk, in a shared list that must not be changed."""
    return [f"g{i + 1}" for i in range(n)] + [f"b{j + 1}" for j in range(k)]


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
    def _first_flaw(data: tuple[str, ...], shape: Shape) -> Flaw | None:
        n, k = shape
        if len(data) != n + k:
            return Flaw("expected {!r} girls and boys, and got {}", n + k, len(data))
        waiting = set(girls_and_boys(n, k))
        for name in data:
            if name not in waiting:
                if name in girls_and_boys(n, k):
                    return Flaw("{!r} appears twice", name, witness=name)
                return Flaw("{!r} is not among g1..g{} and b1..b{}", name, n, k, witness=name)
            waiting.remove(name)
        for position, (first, second) in enumerate(pairwise(data), 1):
            if first[0] == second[0] and int(first[1:]) > int(second[1:]):
                wording = "not a parade: {} stands just before {}, at position {}"
                return Flaw(wording, first, second, position, witness=position)
        return None

    def _kind_flaw(self, kind: str) -> Flaw | None:
        line = self._data
        if line and line[0][0] == "b":
            return Flaw("not of kind {}: it starts with the boy {}", kind, line[0], witness=1)
        if line and kind == "D" and line[-1][0] == "g":
            return Flaw("not of kind D: it ends with the girl {}", line[-1], witness=len(line))
        return None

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
