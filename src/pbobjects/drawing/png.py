"""Scenes as PNG and PDF, and mathematics as outlines, through matplotlib and its own fonts."""

from io import BytesIO
from typing import Any

from pbobjects.drawing.scene import FONT_SIZE, MARGIN, PALETTE, Circle, Label, Scene
from pbobjects.guards.errors import PBObjectsError, import_extra

_MOST_PIXELS = 8000
# A user's own settings would crop the picture, or take its white ground away.
_AS_DRAWN = {
    "savefig.bbox": "standard",
    "savefig.dpi": "figure",
    "savefig.facecolor": "auto",
    "savefig.transparent": False,
}


def figure_bytes(figure: Any, ending: str) -> bytes:
    buffer = BytesIO()
    with import_extra("matplotlib", "plot").rc_context(_AS_DRAWN):
        figure.savefig(buffer, format=ending)
    return buffer.getvalue()


def _colour(name: str | None) -> str:
    return PALETTE[name] if name else "none"


def typeset_math(text: str) -> Any:
    """Return the outline of a text as a matplotlib path, or raise PBObjectsError."""
    try:
        return import_extra("matplotlib.textpath", "plot").TextPath((0, 0), text, FONT_SIZE + 1)
    except ValueError as error:
        if isinstance(error, PBObjectsError):
            raise
        cause = str(error).strip().splitlines()[-1]
        raise PBObjectsError(
            f"matplotlib cannot set this mathematics, but TikZ may: {cause}"
        ) from None


def math_outline(label: Label) -> str:
    """Return a label of mathematics as the data of an SVG path."""
    path = typeset_math(label.text)
    middle = (path.vertices[:, 0].min() + path.vertices[:, 0].max()) / 2 if len(path) else 0
    x, y = label.baseline_centre()
    left, commands = x - middle, []
    for points, code in path.iter_segments():
        pairs = (f"{left + a:.2f},{y - b:.2f}" for a, b in points.reshape(-1, 2))
        commands.append("Z" if code == path.CLOSEPOLY else " MLQC"[code] + " ".join(pairs))
    return "".join(commands)


def to_bytes(scene: Scene, ending: str, most: int) -> bytes:
    """Return the scene as PNG or PDF. A PNG has twice its pixels, up to a width of ``most``."""
    figures = import_extra("matplotlib.figure", "plot")
    patches = import_extra("matplotlib.patches", "plot")
    width, height = scene.width + 2 * MARGIN, scene.height + 2 * MARGIN
    # At 72 units to the inch, one unit of the scene is one of matplotlib's points.
    dpi = 72 * min(2, most / width, _MOST_PIXELS / height)
    figure = figures.Figure(figsize=(width / 72, height / 72), dpi=dpi, facecolor="white")
    axes = figure.add_axes(
        (0, 0, 1, 1), xlim=(-MARGIN, width - MARGIN), ylim=(height - MARGIN, -MARGIN)
    )
    axes.set_axis_off()
    font: dict[str, object] = {"family": "DejaVu Sans Mono", "size": FONT_SIZE, "usetex": False}
    for layer, mark in enumerate(scene.marks):
        if isinstance(mark, Label):
            if mark.is_math:
                typeset_math(mark.text)  # to refuse what matplotlib cannot set
            font.update(parse_math=mark.is_math, color=_colour(mark.colour))
            axes.text(*mark.baseline_centre(), mark.text, ha="center", zorder=layer, **font)
            continue
        if isinstance(mark, Circle):
            patch = patches.Circle(mark.at, mark.radius)
        else:
            patch = patches.Polygon(mark.points, closed=bool(mark.fill))
        patch.set(fc=_colour(mark.fill), ec=_colour(mark.stroke), lw=mark.width, zorder=layer)
        axes.add_artist(patch)
    return figure_bytes(figure, ending)
