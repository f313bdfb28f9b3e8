"""An orientation: with its two sides facing each other, or in layers."""

from typing import Any

from pbobjects.core.element import Element
from pbobjects.drawing.boards import cell_for, side
from pbobjects.drawing.scene import Circle, Label, Path, Point, Scene
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief

# The room between two layers, and between two of the arcs that pass over them.
_GAP, _LANE = 36, 7


def _add_vertices(scene: Scene, centres: dict[int, Point], n: int, radius: float) -> None:
    for vertex, centre in centres.items():
        colour = side(vertex, n)
        scene.add(
            Circle(centre, radius, colour, "paper"), Label(centre, str(vertex), colour, vertex)
        )


def sides_scene(graph: Element) -> Scene:
    n, k = graph._shape
    radius = cell_for(n + k) / 2 + 1
    step, most = 2 * radius + 26, max(n, k, 1)
    scene = Scene(step * most, 2 * radius + max(90, 0.55 * step * most))
    rows = (range(1, n + 1), radius), (range(n + 1, n + k + 1), scene.height - radius)
    centres = {
        vertex: (scene.width * (at + 0.5) / len(row), y)
        for row, y in rows
        for at, vertex in enumerate(row)
    }
    for tail, head in graph.tolist():
        scene.arrow(centres[tail], centres[head], side(tail, n), radius + 2)
    _add_vertices(scene, centres, n, radius)
    return scene


def layers_of(graph: Element) -> tuple[list[list[int]], list[Any]]:
    """The vertices by the longest path that ends at them, and the arcs that no path implies."""
    import networkx as nx

    digraph: Any = nx.DiGraph(list(map(tuple, graph.tolist())))
    digraph.add_nodes_from(range(1, sum(graph._shape) + 1))
    if not nx.is_directed_acyclic_graph(digraph):
        raise PBObjectsError(f"{brief(graph)} has a directed cycle, and so no layers")
    layers = list(map(sorted, nx.topological_generations(digraph)))
    return layers, sorted(nx.transitive_reduction(digraph).edges)


def layers_scene(graph: Element) -> Scene:
    """Every arc points to the right. One that skips a layer goes over the top."""
    (layers, arcs), n = layers_of(graph), graph._shape[0]
    depth = {vertex: at for at, layer in enumerate(layers) for vertex in layer}
    long_arcs = [(tail, head) for tail, head in arcs if depth[head] > depth[tail] + 1]
    radius, tallest = cell_for(sum(graph._shape)) / 2 + 1, max(map(len, layers), default=0)
    across, down = 2 * radius + _GAP + 8 * max(0, tallest - 3), 2 * radius + 12
    top = _LANE * len(long_arcs)
    scene = Scene(max(0, len(layers) - 1) * across + 2 * radius, top + down * tallest)
    centres = {
        vertex: (radius + across * x, top + down * (y + (tallest - len(layer) + 1) / 2))
        for x, layer in enumerate(layers)
        for y, vertex in enumerate(layer)
    }
    for tail, head in arcs:
        start, end, colour = centres[tail], centres[head], side(tail, n)
        if (tail, head) in long_arcs:
            lane = _LANE * long_arcs.index((tail, head))
            rise, fall = start[0] + across / 2, end[0] - across / 2
            turn = end[0] - radius - 12, end[1] - radius
            points = start, (rise - 6, start[1] - radius), (rise, lane), (fall, lane), turn
            scene.add(Path(points, colour, width=1.3))
            scene.arrow(turn, (end[0] - radius, end[1] - radius / 2), colour)
        else:
            scene.arrow(start, end, colour, radius + 2)
    _add_vertices(scene, centres, n, radius)
    return scene
