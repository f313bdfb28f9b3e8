"""Parade ↔ Callan: girl i is i, boy j is n + j, and the runs are the same sets."""

from pbobjects.objects.callan import CallanPermutation
from pbobjects.objects.parade import Parade


def parade_to_callan(parade: Parade) -> CallanPermutation:
    n = parade.shape[0]
    word = []
    for run in parade.runs():
        numbers = [int(name[1:]) for name in run]
        word += numbers if run[0][0] == "g" else [n + j for j in reversed(numbers)]
    return CallanPermutation._trusted(tuple(word), parade.shape)


def callan_to_parade(callan: CallanPermutation) -> Parade:
    n = callan.shape[0]
    line: list[str] = []
    boys: list[str] = []
    for value in callan._data:
        if value > n:
            boys.append(f"b{value - n}")
        else:
            while boys:  # a high run decreases, and a run of boys increases
                line.append(boys.pop())
            line.append(f"g{value}")
    return Parade._trusted((*line, *reversed(boys)), callan.shape)
