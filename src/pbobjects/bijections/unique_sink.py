"""Kind C orientations of K_{n,k} ↔ orientations of K_{n,k+1} whose only sink is the last vertex."""

from pbobjects.objects.levels import complement
from pbobjects.objects.orientation import AcyclicOrientation


def add_sink(orientation: AcyclicOrientation) -> AcyclicOrientation:
    """Reverse every arc, and add a high vertex that every low vertex points to."""
    (n, k), (low, high) = orientation.shape, complement(orientation._data)
    sink = max(low, default=0) + 1
    return AcyclicOrientation._trusted((low, (*high, sink)), (n, k + 1))


def remove_sink(orientation: AcyclicOrientation) -> AcyclicOrientation:
    (n, k), (low, high) = orientation.shape, orientation._data
    return AcyclicOrientation._trusted(complement((low, high[:-1])), (n, k - 1))
