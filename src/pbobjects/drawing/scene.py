"""A picture as a list of simple marks, in pixels, with y running downwards."""

from __future__ import annotations

import re
import textwrap
import unicodedata
from dataclasses import dataclass, field
from math import hypot, inf
from typing import NamedTuple, TypeAlias, TypeVar

Point: TypeAlias = tuple[float, float]
Colour = TypeVar("Colour", str, str | None)

FONT_SIZE = 14
MARGIN = 10

# After Okabe and Ito's palette for colour-blind readers, with the vermilion darkened for contrast.
# No picture relies on colour alone. Each brings its white ground, and so reads in any theme.
PALETTE = {
    "paper": "#FFFFFF",
    "ink": "#1A1A1A",
    "rule": "#A6A6A6",
    "shade": "#E0E0E0",
    "solid": "#707070",
    "low": "#0072B2",
    "high": "#C25400",
}


class Label(NamedTuple):
    """Text in a fixed-width font, centred on its point. ``value`` is the letter that it names."""

    at: Point
    text: str
    colour: str = "ink"
    value: int | None = None
    is_math: bool = False

    def baseline_centre(self) -> Point:
        return self.at[0], self.at[1] + 0.35 * FONT_SIZE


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
        """Add an arrow that stops ``gap`` short of both points."""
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


def heading(title: str, width: float, is_math: bool) -> Scene:
    """Return a title. Text wraps, while mathematics stays on one line."""
    if is_math:  # a command counts as one character
        span = text_width(re.sub(r"[$_^{}]", "", re.sub(r"\\[A-Za-z]+", "x", title)))
        return Scene(span, 30, [Label((span / 2, 15), title, is_math=True)])
    lines = textwrap.wrap(title, max(20, int(width / text_width("x"))), drop_whitespace=False)
    return stacked(list(map(caption, lines)), gap=0)


def without_colour(scene: Scene) -> Scene:
    def inked(colour: Colour) -> Colour | str:
        return "ink" if colour in ("low", "high") else colour

    marks = [
        mark._replace(colour=inked(mark.colour))
        if isinstance(mark, Label)
        else mark._replace(stroke=inked(mark.stroke), fill=inked(mark.fill))
        for mark in scene.marks
    ]
    return Scene(scene.width, scene.height, marks)


def beside(scenes: list[Scene], width: float = inf, gap: float = 30) -> Scene:
    """Return the scenes in rows, level at the top. A row ends before it would pass the width."""
    rows = [Scene(-gap, 0)]
    for scene in scenes:
        if rows[-1].marks and rows[-1].width + gap + scene.width > width:
            rows.append(Scene(-gap, 0))
        rows[-1].place(scene, rows[-1].width + gap, 0)
        rows[-1].width += gap + scene.width
        rows[-1].height = max(rows[-1].height, scene.height)
    return stacked(rows, gap=min(gap, 24)) if scenes else Scene(0, 0)


def stacked(scenes: list[Scene], gap: float = 8) -> Scene:
    """Return the scenes in a column, centred."""
    column = Scene(max(scene.width for scene in scenes), -gap)
    for scene in scenes:
        column.place(scene, (column.width - scene.width) / 2, column.height + gap)
        column.height += gap + scene.height
    return column
