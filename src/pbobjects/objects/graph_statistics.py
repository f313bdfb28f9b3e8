"""The statistics of any directed graph on the vertices 1..n+k."""

from pbobjects.core.element import ShapedElement
from pbobjects.core.statistic import statistic
from pbobjects.objects.graphs import vertices_without
from pbobjects.objects.levels import sums_of
from pbobjects.objects.orientation import AcyclicOrientation
from pbobjects.objects.shortcuts import on_runs


@on_runs(lambda _, run: run.length if run.is_first else 0)
@statistic("graph")
def sources(x: ShapedElement) -> int:
    """The number of vertices that no arc enters."""
    if isinstance(x, AcyclicOrientation):
        return len(x.sources())
    return len(vertices_without(x, end=1))


@on_runs(lambda _, run: run.length if run.is_last else 0)
@statistic("graph")
def sinks(x: ShapedElement) -> int:
    """The number of vertices that no arc leaves."""
    if isinstance(x, AcyclicOrientation):
        return len(x.sinks())
    return len(vertices_without(x, end=0))


@on_runs(lambda _, run: 0 if run.is_low else run.lows_before * run.length)
@statistic("graph")
def low_to_high_arcs(x: ShapedElement) -> int:
    """The number of arcs from a low vertex to a high one."""
    if isinstance(x, AcyclicOrientation):
        return sum(sums_of(*x._data)[0])
    return sum(tail <= x.shape[0] < head for tail, head in x.tolist())
