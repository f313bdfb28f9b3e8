"""Parade ↔ Callan: girl i is i, boy j is n + j, and the runs are the same sets."""

from pbobjects.objects.callan import CallanPermutation
from pbobjects.objects.parade import Parade


def parade_to_callan(parade: Parade) -> list[int]:
    n = parade.shape[0]
    word = []
    for run in parade.runs():
        numbers = [int(name[1:]) for name in run]
        word += numbers if run[0][0] == "g" else [n + j for j in reversed(numbers)]
    return word


def callan_to_parade(callan: CallanPermutation) -> list[str]:
    n = callan.shape[0]
    return [f"g{v}" if v <= n else f"b{v - n}" for run in callan.runs() for v in sorted(run)]
