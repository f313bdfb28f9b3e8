"""``draw``, and the picture that it returns."""

from collections.abc import Callable, Sequence

from pbobjects.core.catalogue import catalogue
from pbobjects.core.element import Element, ShapedElement, expect
from pbobjects.drawing import png, tikz
from pbobjects.drawing.layouts import Sites, layout
from pbobjects.drawing.scene import Scene, beside, caption, stacked
from pbobjects.drawing.svg import Mover, to_svg
from pbobjects.drawing.terminal import text_picture
from pbobjects.guards import limits
from pbobjects.guards.console import for_console
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.guards.public import shown_in
from pbobjects.objects.configuration import Configuration, MarkedConfiguration, expect_chips
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.text.files import PathLike, write_by_ending
from pbobjects.text.latex import printable
from pbobjects.text.names import FIVE
from pbobjects.toppling.firing import state_text

# A notebook shows a larger element by its repr, unless it is drawn on request.
_MOST_LETTERS_UNASKED = 30


@shown_in("pbobjects")
class Picture:
    """What ``draw`` returns. It shows as text in a terminal and as SVG in a notebook."""

    def __init__(
        self, text: str, scene: Scene, film: tuple[Scene, Sequence[Mover]] | None = None
    ) -> None:
        self._text, self._scene, self._film = text, scene, film

    def text(self) -> str:
        """The picture in characters, for a terminal."""
        return self._text

    def svg(self) -> str:
        """The picture as SVG. A toppling is animated."""
        return to_svg(*self._film) if self._film else to_svg(self._scene)

    def tikz(self) -> str:
        """A tikzpicture, for a document that loads tikz."""
        return tikz.to_tikz(self._scene)

    def png(self) -> bytes:
        """The picture as PNG. This needs the extra ``plot``."""
        return png.to_png(self._scene)

    def save(self, path: PathLike) -> None:
        """Write .svg, .png, .tikz, .tex (a whole document) or .txt, by the ending."""
        makers: dict[str, Callable[[], str | bytes]] = {
            ".svg": self.svg,
            ".png": self.png,
            ".tikz": self.tikz,
            ".tex": lambda: tikz.to_document(self._scene),
            ".txt": lambda: self._text + "\n",
        }
        write_by_ending(path, makers)

    def __repr__(self) -> str:
        return for_console(self._text)

    _repr_svg_ = svg


def _five(element: Element) -> tuple[str, Scene]:
    """One row, or a row for each marking of an unmarked configuration."""
    subjects = (
        element.to_pair(MarkedConfiguration) if isinstance(element, Configuration) else [element]
    )
    texts, rows = [], []
    for subject in subjects:
        matrix = expect(subject, ShapedElement).to(LonesumMatrix)
        names = FIVE if min(matrix.shape) else FIVE[1:]  # there is no configuration with n or k = 0
        images = {name: matrix.to(catalogue.family(name).element) for name in names}
        texts += [f"{name}\n{text_picture(image)}" for name, image in images.items()]
        rows.append(beside([stacked([caption(name), layout(x)]) for name, x in images.items()]))
    return "\n\n".join(texts), stacked(rows, gap=30)


def _toppling(
    element: Element, heading: list[Scene]
) -> tuple[str, Scene, tuple[Scene, list[Mover]]]:
    """A still picture lists the passes; the film shows every firing."""
    configuration = expect_chips(element)
    limits.ANIMATION.check(element._letters(), "this animation")
    sites = Sites(configuration)
    states = [sites.start, *configuration.passes()]
    board = sites.board()
    stage = stacked([*heading, board])
    dx, dy = (stage.width - board.width) / 2, stage.height - board.height
    frames = [sites.centres(s) for s in (sites.start, *(f.state for f in configuration.firings()))]
    movers = [
        Mover(sites.chip(chip), [(frame[chip][0] + dx, frame[chip][1] + dy) for frame in frames])
        for chip in frames[0]
    ]
    return (
        "\n".join(map(state_text, states)),
        stacked(list(map(sites.scene, states))),
        (stage, movers),
    )


def draw(element: Element, view: str = "object", title: str | None = None) -> Picture:
    """A picture of the "object", of all "five" that correspond to it, or of its "toppling".

    >>> pb.draw(pb.Configuration([2, (1, 4), 5, 3]))
        4
      2 1 5 3
    ───────────
    0 1 2 3 4 5
    """
    limits.PICTURE.check(expect(element, Element)._letters(), "this picture")
    if title is not None and not (isinstance(title, str) and len(title) <= 200):
        raise PBObjectsError(f"a title is text of at most 200 characters, not {brief(title)}")
    titles = [printable(title)] if title else []
    heading, film = list(map(caption, titles)), None
    if view == "object":
        text, scene = text_picture(element), layout(element)
    elif view == "five":
        text, scene = _five(element)
    elif view == "toppling":
        if isinstance(element, ShapedElement) and not isinstance(element, MarkedConfiguration):
            element = element.to(MarkedConfiguration)
        text, scene, film = _toppling(element, heading)
    else:
        raise PBObjectsError(f'view must be "object", "five" or "toppling", not {brief(view)}')
    return Picture("\n".join([*titles, text]), stacked([*heading, scene]), film)


def notebook_svg(element: Element) -> str | None:
    return draw(element).svg() if 0 < element._letters() <= _MOST_LETTERS_UNASKED else None
