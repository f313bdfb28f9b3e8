"""Scenes as TikZ. They need no package but tikz itself."""

from pbobjects.drawing.scene import PALETTE, Circle, Label, Mark, Point, Scene

# The typewriter font has each ASCII character at its own code. The braces stop ligatures.
_LITERAL = {ord(character): rf"{{\char{ord(character)}}}" for character in '\\{}$&#^_%~<>|"`'}


def _point(point: Point) -> str:
    return f"({point[0]:.1f},{point[1]:.1f})"


def _command(mark: Mark) -> str:
    if isinstance(mark, Label):
        text = mark.text.translate(_LITERAL)
        return rf"\node[text=pbo{mark.colour}] at {_point(mark.at)} {{{text}}};"
    options = (
        [f"draw=pbo{mark.stroke}, line width={0.75 * mark.width:.2f}pt"] if mark.stroke else []
    )
    if mark.fill:
        options.append(f"fill=pbo{mark.fill}")
    if isinstance(mark, Circle):
        outline = f"{_point(mark.at)} circle[radius={0.75 * mark.radius:.1f}pt]"
    else:
        outline = " -- ".join(map(_point, mark.points)) + (" -- cycle" if mark.fill else "")
    return rf"\path[{', '.join(options)}] {outline};"


def to_tikz(scene: Scene) -> str:
    lines = [
        r"\begin{tikzpicture}[x=0.75pt, y=-0.75pt, inner sep=0pt, font=\normalsize\ttfamily]",
        *(
            rf"\definecolor{{pbo{name}}}{{HTML}}{{{light[1:]}}}"
            for name, (light, _) in PALETTE.items()
        ),
        rf"\useasboundingbox (0,0) rectangle {_point((scene.width, scene.height))};",
        *map(_command, scene.marks),
    ]
    return "\n  ".join(lines) + "\n\\end{tikzpicture}\n"


def to_document(scene: Scene) -> str:
    head = "\\documentclass[tikz, border=6pt]{standalone}\n\\begin{document}\n"
    return f"{head}{to_tikz(scene)}\\end{{document}}\n"
