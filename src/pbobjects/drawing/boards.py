"""Square cells in rows, and the grids that are drawn on them."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Any, TypeAlias

from pbobjects.core.diagram import border_labels, column_heights, row_lengths
from pbobjects.core.element import Element
from pbobjects.core.maps import Cell
from pbobjects.drawing.scene import Circle, Label, Point, Scene, text_width
from pbobjects.ferrers.elements import LonesumFilling, TreeLikeTableau
from pbobjects.objects.lonesum import LonesumMatrix

# The rows and the columns as low and high values, in the order in which they are drawn.
Headings: TypeAlias = tuple[Sequence[int], Sequence[int]]

_MOST_WITH_DIGITS = 24


def low_or_high(value: int, n: int) -> str:
    return "low" if value <= n else "high"


def cell_width(greatest: int) -> float:
    """Return the width of a cell that holds the numbers up to this one."""
    return max(24, text_width(str(greatest)) + 8)


class Board:
    """Rows of given lengths, with a margin at the left and the top. Cells count from 0."""

    def __init__(
        self, lengths: Sequence[int], columns: int, cell: float, margin: float | None = None
    ) -> None:
        self.cell, self._margin = cell, margin or cell
        self._lengths, self._columns = lengths, columns
        self.scene = Scene(self._margin + cell * columns, self._margin + cell * len(lengths))

    def centre(self, i: float, j: float) -> Point:
        return self._margin + self.cell * (j + 0.5), self._margin + self.cell * (i + 0.5)

    def shade(self, i: int, j: int, down: int, across: int, colour: str = "shade") -> None:
        self.scene.box(*self.centre(i - 0.5, j - 0.5), self.cell * across, self.cell * down, colour)

    def dot(self, i: int, j: int, colour: str) -> None:
        self.scene.add(Circle(self.centre(i, j), 0.27 * self.cell, fill=colour))

    def name(self, i: float, j: float, value: int, colour: str) -> None:
        """Write a letter or a vertex, marked with its value so that a page can highlight it."""
        self.scene.add(Label(self.centre(i, j), str(value), colour, value))

    def number(self, i: float, j: float, number: int) -> None:
        """Write a position, or the number of a row or a column."""
        self.scene.add(Label(self.centre(i, j), str(number), "solid"))

    def rule(self) -> None:
        """Draw the lines between the cells."""
        lengths, line = self._lengths, self.scene.line
        for i, length in enumerate([self._columns, *lengths]):
            line(self.centre(i - 0.5, -0.5), self.centre(i - 0.5, length - 0.5))
        for j in range(max(lengths, default=-1) + 1):
            height = sum(length >= j for length in lengths)
            line(self.centre(-0.5, j - 0.5), self.centre(height - 0.5, j - 0.5))


class WideBoard(Board):
    """A diagram with room for a label on each side of each edge of a cell."""

    def __init__(self, shape: Any) -> None:
        margin = cell_width(sum(shape))
        super().__init__(row_lengths(shape), shape[1], 2 * margin, margin)
        self.scene.width += margin
        self.scene.height += margin

    def beside(self, edge: Point, way: Cell, value: int, colour: str) -> None:
        """Write a value next to an edge: above it for the way (−1, 0), right of it for (0, 1)."""
        (x, y), text = self.centre(*edge), str(value)
        at = x + way[1] * (text_width(text) / 2 + 4), y + way[0] * 9.5
        self.scene.add(Label(at, text, colour, value))


def has_values(grid: Element) -> bool:
    """Return whether the rows and the columns stand for the low and the high values."""
    return isinstance(grid, LonesumMatrix | LonesumFilling)


def arranged(grid: Element, order: Headings | None) -> tuple[Headings, list[list[Any]]]:
    """Return the headings, in this order or else their own, and the rows that they head."""
    (n, k), entries = grid._shape, grid.tolist()
    lows, highs = order or (range(1, n + 1), range(n + 1, n + k + 1))
    rows = (entries[low - 1] for low in lows)
    cells = [[row[high - n - 1] for high in highs[: len(row)]] for row in rows]
    return (lows, highs if has_values(grid) else range(1, k + 1)), cells


def branches(tree: Element) -> Iterator[tuple[Cell, Cell]]:
    """Yield each point but the root with its parent, the nearest point above or to the left."""
    above: dict[int, Cell] = {}
    for i, row in enumerate(tree._data):
        left = None
        for j in (j for j, entry in enumerate(row) if entry):
            if parent := above.get(j) or left:
                yield (i, j), parent
            left = above[j] = i, j


def _fill_with_tree(board: Board, tree: Element) -> None:
    board.rule()
    edges = list(branches(tree))
    for point, parent in edges:
        board.scene.line(board.centre(*point), board.centre(*parent), "ink", 2)
    for point in (0, 0), *(point for point, _ in edges):
        board.scene.add(Circle(board.centre(*point), 5.5, fill="ink"))


def _fill(board: Board, grid: Element, rows: list[list[Any]]) -> None:
    """Draw the entries and the lines of a grid. A large one has no digits."""
    if isinstance(grid, TreeLikeTableau):
        _fill_with_tree(board, grid)
        return
    has_digits = max(grid._shape) <= _MOST_WITH_DIGITS
    for i, row in enumerate(rows):
        for is_one, run in groupby(enumerate(row), lambda cell: cell[1] == 1):
            if is_one:
                columns = [j for j, _ in run]
                board.shade(i, columns[0], 1, len(columns), "shade" if has_digits else "solid")
        for j, entry in enumerate(row):
            x, y = board.centre(i, j)
            if entry == "L":
                board.scene.arrow((x + 8, y), (x - 8, y), "low")
            elif entry == "U":
                board.scene.arrow((x, y + 8), (x, y - 8), "high")
            elif entry != "." and has_digits:
                board.scene.add(Label((x, y), str(entry)))
    board.rule()


def grid_scene(grid: Element, order: Headings | None = None, is_numbered: bool = False) -> Scene:
    """Return a grid with its headings. ``is_numbered`` puts numbers on top, and values below."""
    (lows, highs), rows = arranged(grid, order)
    n, k = grid._shape
    board, is_named = Board(list(map(len, rows)), k, cell_width(n + k)), has_values(grid)
    _fill(board, grid, rows)
    for i, low in enumerate(lows):
        if is_named:
            board.name(i, -1, low, "low")
        else:
            board.number(i, -1, low)
    for j, high in enumerate(highs):
        if is_named:
            board.name(n if is_numbered else -1, j, high, "high")
        if is_numbered or not is_named:
            board.number(-1, j, j + 1)
    board.scene.height += board.cell * (is_named and is_numbered)
    return board.scene


def border_edges(shape: Any) -> Iterator[tuple[int, Point, Cell]]:
    """Yield the label, the middle and the outward direction of each edge of the border."""
    rows, columns = border_labels(shape)
    for i, (label, length) in enumerate(zip(reversed(rows), row_lengths(shape), strict=True)):
        yield label, (i, length - 0.5), (0, 1)
    for j, (label, height) in enumerate(zip(columns, column_heights(shape), strict=True)):
        yield label, (height - 0.5, j), (1, 0)


def edge_colour(way_out: Cell) -> str:
    """Return the colour of an edge of the border: that of low values at a row, else of high."""
    return "high" if way_out[0] else "low"


def border_scene(element: Element) -> Scene:
    """Return the diagram with the labels of its border. Only a grid has anything in its cells."""
    board = WideBoard(element._shape)
    if element.form in ("grid", "arrows"):
        _fill(board, element, arranged(element, None)[1])
    else:
        board.rule()
    for label, (i, j), way in border_edges(element._shape):
        down, across = way[1] / 2, way[0] / 2
        ends = board.centre(i - down, j - across), board.centre(i + down, j + across)
        board.scene.line(*ends, edge_colour(way), 2.5)
        board.beside((i, j), way, label, edge_colour(way))
    return board.scene
