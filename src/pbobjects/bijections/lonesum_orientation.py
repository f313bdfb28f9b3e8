"""Lonesum ↔ orientation: a 1 at (i, j) is the arc i → n + j, and a 0 the arc n + j → i."""

# Both objects are stored as their levels, so there is nothing to compute.

from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.objects.orientation import AcyclicOrientation


def lonesum_to_orientation(matrix: LonesumMatrix) -> AcyclicOrientation:
    return AcyclicOrientation._trusted(matrix._data, matrix.shape)


def orientation_to_lonesum(orientation: AcyclicOrientation) -> LonesumMatrix:
    return LonesumMatrix._trusted(orientation._data, orientation.shape)
