"""A Le-diagram as its pipe dream: two pipes cross at each 0, and turn away at each 1."""

from collections.abc import Container, Iterator
from math import cos, pi, sin
from typing import Any, NamedTuple

from pbobjects.core.element import Element
from pbobjects.core.maps import Cell
from pbobjects.drawing.boards import WideBoard, border_edges, edge_colour
from pbobjects.drawing.scene import Path, Point, Scene

_ANGLES = [pi / 2 * part / 8 for part in range(1, 9)]


class Pipe(NamedTuple):
    """A pipe, which runs up and to the left from its label on the border.

    It crosses its ``edges`` in the directions ``ways``. Between two edges lies one of its
    ``cells``, which count from 1.
    """

    label: int
    colour: str
    edges: list[Point]
    ways: list[Cell]
    cells: list[Cell]


def pipes_of(diagram: Any) -> Iterator[Pipe]:
    for label, edge, way_out in border_edges(diagram._shape):
        way = -way_out[0], -way_out[1]
        pipe = Pipe(label, edge_colour(way_out), [edge], [way], [])
        while min(edge) >= 0:
            i, j = round(edge[0] + way[0] / 2), round(edge[1] + way[1] / 2)
            way = way[::-1] if diagram._data[i][j] else way
            edge = i + way[0] / 2, j + way[1] / 2
            pipe.edges.append(edge)
            pipe.ways.append(way)
            pipe.cells.append((i + 1, j + 1))
        yield pipe


def _points_to_next_edge(pipe: Pipe, at: int) -> list[Point]:
    """Return the points after edge ``at``: a straight line or a quarter of a circle."""
    (i, j), before, after = pipe.edges[at], pipe.ways[at], pipe.ways[at + 1]
    if before == after:
        return [pipe.edges[at + 1]]
    moves = [(sin(angle) / 2, (1 - cos(angle)) / 2) for angle in _ANGLES]
    return [(i + a * before[0] + b * after[0], j + a * before[1] + b * after[1]) for a, b in moves]


def pipe_scene(
    diagram: Element, drawn: Container[Cell] | None = None, from_top: bool = False
) -> Scene:
    """Return the pipe dream. The labels along the left and the top spell the permutation.

    With ``drawn``, the pipes have grown through those cells alone, from the border or the top.
    """
    board = WideBoard(diagram._shape)
    for i, row in enumerate(diagram._data):
        for j in range(len(row)):
            if drawn is not None and (i + 1, j + 1) not in drawn:
                board.shade(i, j, 1, 1)
    board.rule()
    for pipe in pipes_of(diagram):
        grown = sum(drawn is None or cell in drawn for cell in pipe.cells)
        first = len(pipe.cells) - grown if from_top else 0
        last, points = first + grown, [pipe.edges[first]]
        for at in range(first, last):
            points += _points_to_next_edge(pipe, at)
        if grown:
            line = tuple(board.centre(*point) for point in points)
            board.scene.add(Path(line, pipe.colour, width=2.5))
        has_both_ends, (down, across) = grown or not pipe.cells, pipe.ways[first]
        if has_both_ends or not from_top:
            board.beside(pipe.edges[first], (-down, -across), pipe.label, pipe.colour)
        if has_both_ends or from_top:
            board.beside(pipe.edges[last], pipe.ways[last], pipe.label, pipe.colour)
    return board.scene
