"""A picture as a list of simple marks, in pixels, with y running downwards."""

from __future__ import annotations

import unicodedata
from dataclasses import dataclass, field
from math import hypot
from typing import NamedTuple, TypeAlias

Point: TypeAlias = tuple[float, float]

FONT_SIZE = 14
MARGIN = 10

# Each colour on a light and on a dark ground. They follow Okabe and Ito's palette for colour-blind
# readers, with the vermilion darkened for contrast. No picture relies on colour alone.
PALETTE = {
    "paper": ("#FFFFFF", "#1E1E1E"),
    "ink": ("#1A1A1A", "#EDEDED"),
    "rule": ("#A6A6A6", "#707070"),
    "shade": ("#E0E0E0", "#444444"),
    "low": ("#0072B2", "#56B4E9"),
    "high": ("#C25400", "#E69F00"),
}


class Label(NamedTuple):
    """Text in a fixed-width font, centred on its point. ``value`` is the letter that it names."""

    at: Point
    text: str
    colour: str = "ink"
    value: int | None = None


class Path(NamedTuple):
    points: tuple[Point, ...]
    stroke: str | None = None
    fill: str | None = None
    width: float = 1


class Circle(NamedTuple):
    at: Point
    radius: float
    stroke: str | None = None
    fill: str | None = None
    width: float = 1.5


Mark: TypeAlias = Label | Path | Circle


def text_width(text: str) -> float:
    wide = sum(unicodedata.east_asian_width(character) in "WF" for character in text)
    return 0.61 * FONT_SIZE * (len(text) + wide)


@dataclass
class Scene:
    width: float
    height: float
    marks: list[Mark] = field(default_factory=list)

    def add(self, *marks: Mark) -> None:
        self.marks += marks

    def line(self, start: Point, end: Point, colour: str = "rule", width: float = 1) -> None:
        self.add(Path((start, end), colour, width=width))

    def box(self, x: float, y: float, width: float, height: float, fill: str) -> None:
        corners = (x, y), (x + width, y), (x + width, y + height), (x, y + height)
        self.add(Path(corners, fill=fill))

    def arrow(self, start: Point, end: Point, colour: str, gap: float = 0) -> None:
        """An arrow that stops ``gap`` short of both points."""
        (x, y), length = end, hypot(end[0] - start[0], end[1] - start[1])
        dx, dy = (x - start[0]) / length, (y - start[1]) / length

        def before_end(distance: float, aside: float = 0) -> Point:
            return x - dx * distance - dy * aside, y - dy * distance + dx * aside

        self.line(before_end(length - gap), before_end(gap + 6), colour, 1.3)
        head = before_end(gap), before_end(gap + 8, 3.2), before_end(gap + 8, -3.2)
        self.add(Path(head, fill=colour))

    def place(self, other: Scene, dx: float, dy: float) -> None:
        for mark in other.marks:
            if isinstance(mark, Path):
                self.add(mark._replace(points=tuple((x + dx, y + dy) for x, y in mark.points)))
            else:
                self.add(mark._replace(at=(mark.at[0] + dx, mark.at[1] + dy)))


def caption(text: str) -> Scene:
    width = text_width(text)
    return Scene(width, 20, [Label((width / 2, 10), text)])


def beside(scenes: list[Scene], gap: float = 30) -> Scene:
    """In a row, level at the top."""
    row = Scene(-gap, max(scene.height for scene in scenes))
    for scene in scenes:
        row.place(scene, row.width + gap, 0)
        row.width += gap + scene.width
    return row


def stacked(scenes: list[Scene], gap: float = 8) -> Scene:
    """In a column, centred."""
    column = Scene(max(scene.width for scene in scenes), -gap)
    for scene in scenes:
        column.place(scene, (column.width - scene.width) / 2, column.height + gap)
        column.height += gap + scene.height
    return column
