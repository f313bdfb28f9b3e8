"""Scenes as SVG, still or animated."""

from collections.abc import Sequence
from html import escape
from typing import Any, NamedTuple

import drawsvg

from pbobjects.drawing.png import math_outline
from pbobjects.drawing.scene import FONT_SIZE, MARGIN, PALETTE, Circle, Label, Mark, Point, Scene

_SECONDS_PER_STEP = 0.9


class Mover(NamedTuple):
    """A small scene, and where it stands after each step."""

    scene: Scene
    track: Sequence[Point]


def _paint(fill: str | None, stroke: str | None = None, width: float = 1) -> dict[str, object]:
    outline = {"stroke": PALETTE[stroke], "stroke_width": width} if stroke else {}
    return {"fill": PALETTE[fill] if fill else "none", **outline}


def _shape(mark: Mark) -> Any:
    if isinstance(mark, Label) and mark.is_math:
        return drawsvg.Path(math_outline(mark), **_paint(mark.colour), aria_label=escape(mark.text))
    if isinstance(mark, Label):
        x, y = (round(value, 1) for value in mark.baseline_centre())
        named = {} if mark.value is None else {"data_value": mark.value}
        return drawsvg.Text(mark.text, FONT_SIZE, x, y, **_paint(mark.colour), **named)
    paint = _paint(mark.fill, mark.stroke, mark.width)
    if isinstance(mark, Circle):
        return drawsvg.Circle(*(round(value, 1) for value in (*mark.at, mark.radius)), **paint)
    coordinates = (round(value, 1) for point in mark.points for value in point)
    return drawsvg.Lines(*coordinates, close=mark.fill is not None, **paint)


def _moving(mover: Mover) -> object:
    # Each stop is listed twice, so that the chips rest between two firings; the ends rest longer.
    stops = [f"{x:.1f},{y:.1f}" for x, y in mover.track for _ in range(2)]
    stops = [*stops[:2], *stops, *stops[-2:] * 2]
    group = drawsvg.Group(map(_shape, mover.scene.marks), transform=f"translate({stops[0]})")
    seconds = f"{_SECONDS_PER_STEP * len(stops) / 2:.1f}s"
    group.append_anim(
        drawsvg.AnimateTransform("translate", seconds, ";".join(stops), repeatCount="indefinite")
    )
    return group


def to_svg(scene: Scene, movers: Sequence[Mover], most: int) -> str:
    """Return SVG that is at most ``most`` pixels wide, and shrinks to fit a narrower page."""
    width, height = round(scene.width + 2 * MARGIN), round(scene.height + 2 * MARGIN)
    drawing = drawsvg.Drawing(
        width,
        height,
        origin=(-MARGIN, -MARGIN),
        font_family="DejaVu Sans Mono, Menlo, Consolas, monospace",
        text_anchor="middle",
        style="max-width:100%;height:auto",
    )
    if width > most:
        drawing.set_render_size(most, round(height * most / width, 1))
    drawing.append(drawsvg.Rectangle(-MARGIN, -MARGIN, width, height, rx=6, **_paint("paper")))
    drawing.extend([*map(_shape, scene.marks), *map(_moving, movers)])
    return str(drawing.as_svg(header=""))
