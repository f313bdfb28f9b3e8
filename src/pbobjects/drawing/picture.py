"""``draw``, and the picture that it returns."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import islice

from pbobjects.core.element import Element, expect
from pbobjects.core.family import Family
from pbobjects.core.seeds import Seed
from pbobjects.drawing import png, tikz, views
from pbobjects.drawing.layouts import Style
from pbobjects.drawing.scene import MARGIN, Scene, heading, stacked, without_colour
from pbobjects.drawing.svg import Mover, to_svg
from pbobjects.guards import limits
from pbobjects.guards.console import for_console
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, brief
from pbobjects.guards.public import shown_in
from pbobjects.text.files import PathLike, write_by_ending
from pbobjects.text.latex import printable

SCREEN_WIDTH = 900
# An article's text is 440 pixels wide. Wrapping a little later, and shrinking, saves much height.
_TEXT_WIDTH = 560


@shown_in("pbobjects")
class Picture:
    """What ``draw`` returns. It shows as text in a terminal and as SVG in a notebook."""

    _width: int | None = None
    _for_paper: Scene | None = None

    def __init__(
        self, text: str, scene: Scene, film: tuple[Scene, Sequence[Mover]] | None = None
    ) -> None:
        self._text, self._scene, self._film = text, scene, film

    def text(self) -> str:
        """The picture in characters, for a terminal."""
        return self._text

    def svg(self) -> str:
        """The picture as SVG. A toppling is animated."""
        scene, movers = self._film or (self._scene, ())
        return to_svg(scene, movers, self._width or SCREEN_WIDTH)

    def tikz(self) -> str:
        """A tikzpicture, for a document that loads tikz. By default it fits the text's width."""
        return tikz.to_tikz(self._for_paper or self._scene, self._width)

    def png(self) -> bytes:
        """The picture as PNG. This needs the extra ``plot``."""
        return png.to_bytes(self._scene, "png", self._width or SCREEN_WIDTH)

    def save(self, path: PathLike) -> None:
        """Write .svg, .png, .pdf, .tikz, .tex (a whole document) or .txt, by the ending."""
        makers: dict[str, Callable[[], str | bytes]] = {
            ".svg": self.svg,
            ".png": self.png,
            ".pdf": lambda: png.to_bytes(self._for_paper or self._scene, "pdf", SCREEN_WIDTH),
            ".tikz": self.tikz,
            ".tex": lambda: tikz.to_document(self.tikz()),
            ".txt": lambda: self._text + "\n",
        }
        write_by_ending(path, makers)

    def __repr__(self) -> str:
        return for_console(self._text)

    _repr_svg_ = svg


def _elements(subject: object) -> list[Element]:
    if isinstance(subject, Element):
        elements: list[object] = [subject]
    elif isinstance(subject, Family) and subject._order.exceeds(limits.GALLERY.most):
        raise limits.GALLERY.refusal("this gallery", "larger")
    elif isinstance(subject, Iterable) and not isinstance(subject, str):
        elements = list(islice(subject, limits.GALLERY.most + 1))
        if len(elements) > limits.GALLERY.most:
            raise limits.GALLERY.refusal("this gallery", "larger")
    else:
        elements = [subject]
    checked = [expect(element, Element) for element in elements]
    limits.PICTURE.check(max((x._letters() for x in checked), default=0), "this picture")
    return checked


def _title(title: object, math: bool) -> list[str]:
    if title is not None and not (isinstance(title, str) and len(title) <= 200):
        raise PBObjectsError(f"a title is text of at most 200 characters, not {brief(title)}")
    if math and title and title.count("$") % 2:
        raise PBObjectsError(f"a $ is never closed in the title {brief(title)}")
    return [printable(title)] if title else []


def draw(
    element: Element | Iterable[Element],
    view: str = "object",
    title: str | None = None,
    *,
    width: int | None = None,
    black_and_white: bool = False,
    math: bool = False,
    sorted_twin: bool = True,
    order: object = None,
    seed: Seed = None,
) -> Picture:
    """A picture of the "object", of all "five" that correspond to it, or of its "toppling".

    A list or a small family gives a gallery. The picture wraps, or else shrinks, to ``width``
    pixels: by default 900, and in TikZ the width of the text. With ``math``, what the title has
    between $ signs is mathematics. ``sorted_twin=False`` leaves out the staircase beside a lonesum
    matrix. A toppling takes ``order`` and ``seed`` as ``firings`` does.

    >>> pb.draw(pb.Configuration([2, (1, 4), 5, 3]))
        4
      2 1 5 3
    ───────────
    0 1 2 3 4 5
    """
    elements, titles = _elements(element), _title(title, math)
    most = None if width is None else as_integer(width, "width", 50, 8000)
    if view not in ("object", "five", "toppling"):
        raise PBObjectsError(f'view must be "object", "five" or "toppling", not {brief(view)}')
    if view == "toppling" and len(elements) != 1:
        raise PBObjectsError(f"a toppling is of one element, and here are {len(elements)}")
    if view != "toppling" and (order is not None or seed is not None):
        raise PBObjectsError('order and seed go only with view="toppling"')
    screen = Style((most or SCREEN_WIDTH) - 2 * MARGIN, sorted_twin)
    paint: Callable[[Scene], Scene] = without_colour if black_and_white else lambda scene: scene

    def headings(style: Style) -> list[Scene]:
        return [heading(text, style.width, math) for text in titles]

    film = None
    if view == "toppling":
        toppling = views.Toppling(elements[0], order, seed)
        text, body = toppling.text(), toppling.scene
        stage, movers = toppling.film(headings(screen))
        film = paint(stage), [Mover(paint(scene), track) for scene, track in movers]
    else:
        rows = [[views.Panel(None, x) for x in elements]]
        if view == "five" and elements:
            rows = [row for x in elements for row in views.five(x)]
        text, body = views.panels_text(rows, screen), partial(views.panels_scene, rows)

    def scene(style: Style) -> Scene:
        return paint(stacked([*headings(style), body(style)]))

    picture = Picture("\n".join([*titles, text]), scene(screen), film)
    picture._width = most
    if most is None and picture._scene.width > _TEXT_WIDTH:
        picture._for_paper = scene(screen._replace(width=_TEXT_WIDTH))
    return picture
