"""Scenes as PNG, through matplotlib, which brings its own font."""

from io import BytesIO
from typing import Any

from pbobjects.drawing.scene import FONT_SIZE, MARGIN, PALETTE, Circle, Label, Scene
from pbobjects.guards.errors import import_extra

_MOST_PIXELS = 8000


def figure_bytes(figure: Any, ending: str) -> bytes:
    buffer = BytesIO()
    figure.savefig(buffer, format=ending, dpi="figure")
    return buffer.getvalue()


def _colour(name: str | None) -> str:
    return PALETTE[name][0] if name else "none"


def to_png(scene: Scene) -> bytes:
    figures, patches = (
        import_extra(f"matplotlib.{part}", "plot") for part in ("figure", "patches")
    )
    width, height = scene.width + 2 * MARGIN, scene.height + 2 * MARGIN
    # At 72 units to the inch, one unit of the scene is one of matplotlib's points.
    dpi = 72 * min(2, _MOST_PIXELS / max(width, height))
    figure = figures.Figure(figsize=(width / 72, height / 72), dpi=dpi, facecolor="white")
    axes = figure.add_axes(
        (0, 0, 1, 1), xlim=(-MARGIN, width - MARGIN), ylim=(height - MARGIN, -MARGIN)
    )
    axes.set_axis_off()
    font = {"family": "DejaVu Sans Mono", "size": FONT_SIZE, "parse_math": False, "usetex": False}
    for layer, mark in enumerate(scene.marks):
        if isinstance(mark, Label):
            x, y = mark.at[0], mark.at[1] + 0.35 * FONT_SIZE
            axes.text(
                x, y, mark.text, color=_colour(mark.colour), ha="center", zorder=layer, **font
            )
            continue
        paint = {
            "fc": _colour(mark.fill),
            "ec": _colour(mark.stroke),
            "lw": mark.width,
            "zorder": layer,
        }
        if isinstance(mark, Circle):
            axes.add_artist(patches.Circle(mark.at, mark.radius, **paint))
        else:
            axes.add_artist(patches.Polygon(mark.points, closed=bool(mark.fill), **paint))
    return figure_bytes(figure, "png")
