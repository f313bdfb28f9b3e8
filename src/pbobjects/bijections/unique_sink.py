"""Kind C orientations of K_{n,k} ↔ orientations of K_{n,k+1} whose only sink is the last vertex."""

from pbobjects.objects.orientation import AcyclicOrientation


def add_sink(orientation: AcyclicOrientation) -> AcyclicOrientation:
    """Reverse every arc, and add a high vertex that every low vertex points to."""
    n, k = orientation.shape
    order = [*reversed(orientation.topological_order()), n + k + 1]
    return AcyclicOrientation.from_order(order, (n, k + 1))


def remove_sink(orientation: AcyclicOrientation) -> AcyclicOrientation:
    n, k = orientation.shape
    order = [vertex for vertex in reversed(orientation.topological_order()) if vertex != n + k]
    return AcyclicOrientation.from_order(order, (n, k - 1))
