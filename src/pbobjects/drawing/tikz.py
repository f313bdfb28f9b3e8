"""Scenes as TikZ. They need no package but tikz itself, and use the fonts of the document."""

from pbobjects.drawing.scene import PALETTE, Circle, Label, Mark, Point, Scene
from pbobjects.text.latex import literal

_POINTS_PER_PIXEL = 0.75


def _text(label: Label) -> str:
    if not label.is_math:
        return literal(label.text)
    parts = label.text.split("$")
    return "$".join(part if at % 2 else literal(part) for at, part in enumerate(parts))


def _point(point: Point) -> str:
    return f"({point[0]:.1f},{point[1]:.1f})"


def _command(mark: Mark) -> str:
    if isinstance(mark, Label):
        return rf"\node[text=pbo{mark.colour}] at {_point(mark.at)} {{{_text(mark)}}};"
    options = [f"fill=pbo{mark.fill}"] if mark.fill else []
    if mark.stroke:
        options.append(rf"draw=pbo{mark.stroke}, line width=\pboscale*{mark.width}pt")
    if isinstance(mark, Circle):
        outline = f"{_point(mark.at)} circle[radius={mark.radius:.1f}]"
    else:
        outline = " -- ".join(map(_point, mark.points)) + (" -- cycle" if mark.fill else "")
    return rf"\path[{', '.join(options)}] {outline};"


def to_tikz(scene: Scene, most: int | None) -> str:
    """Return a tikzpicture at most ``most`` pixels wide. With None, it fits the text block."""
    width, height = max(1, scene.width), max(1, scene.height)
    if most is None:
        room = rf"(\linewidth-\parindent-2pt)/{width:.1f}, 0.9*\textheight/{height:.1f}"
        scale = rf"\pgfmathsetmacro\pboscale{{min({_POINTS_PER_PIXEL}, {room})}}"
    else:
        scale = rf"\def\pboscale{{{_POINTS_PER_PIXEL * min(1, most / width):.5f}}}"
    lines = [
        r"\begin{tikzpicture}[inner sep=0pt]",
        *(rf"\definecolor{{pbo{name}}}{{HTML}}{{{code[1:]}}}" for name, code in PALETTE.items()),
        scale,
        r"\tikzset{x=\pboscale pt, y=-\pboscale pt}",
        rf"\tikzset{{nodes={{scale=\pboscale/{_POINTS_PER_PIXEL}}}}}",
        rf"\useasboundingbox (0,0) rectangle {_point((scene.width, scene.height))};",
        *map(_command, scene.marks),
    ]
    return "\n  ".join(lines) + "\n\\end{tikzpicture}\n"


def to_document(picture: str) -> str:
    head = "\\documentclass[tikz, border=6pt]{standalone}\n\\begin{document}\n"
    return f"{head}{picture}\\end{{document}}\n"
