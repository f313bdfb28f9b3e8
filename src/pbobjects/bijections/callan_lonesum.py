"""Callan ↔ lonesum: entry (i, j) is 1 exactly when i stands before n + j."""

from pbobjects.objects.callan import CallanPermutation
from pbobjects.objects.levels import callan_word, levels_of
from pbobjects.objects.lonesum import LonesumMatrix


def callan_to_lonesum(callan: CallanPermutation) -> LonesumMatrix:
    return LonesumMatrix._trusted(levels_of(callan._data, callan.shape[0]), callan.shape)


def lonesum_to_callan(matrix: LonesumMatrix) -> CallanPermutation:
    return CallanPermutation._trusted(callan_word(matrix._data), matrix.shape)
