"""``draw``, and the picture that it returns."""

from collections.abc import Callable, Iterable, Sequence, Set
from functools import partial
from itertools import islice
from typing import Any

from pbobjects.core.element import Element
from pbobjects.core.family import Family
from pbobjects.core.foreign import is_sequence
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
from pbobjects.text.latex import polynomial_latex, printable

SCREEN_WIDTH = 900
# A picture wraps at this width, and shrinks to an article's 440 pixels. That takes fewer rows.
TEXT_WIDTH = 560
_VIEWS = "object", "five", "toppling", *views.OTHER_VIEWS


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
    most = limits.GALLERY.most
    if isinstance(subject, Family) and subject._order.exceeds(most):
        raise limits.GALLERY.refusal("this gallery", "larger")
    elements = [subject]
    if isinstance(subject, Iterable) and not isinstance(subject, Element | str):
        elements = list(islice(subject, most + 1))
    if len(elements) > most:
        raise limits.GALLERY.refusal("this gallery", "larger")
    checked = [element for element in elements if isinstance(element, Element)]
    if len(checked) < len(elements):
        raise PBObjectsError(
            f"draw takes elements, and {brief(subject)} does not say which object it is: make "
            "one first, as in LonesumMatrix([[0, 1], [1, 1]]) or Permutation([2, 1, 3])"
        )
    limits.PICTURE.check(max((x._letters() for x in checked), default=0), "this picture")
    return checked


def _checked_text(given: object, math: bool, what: str) -> str:
    if not (isinstance(given, str) and len(given) <= 200):
        raise PBObjectsError(f"a {what} is text of at most 200 characters, not {brief(given)}")
    if math and given.count("$") % 2:
        raise PBObjectsError(f"a $ is never closed in the {what} {brief(given)}")
    return printable(given)


def _caption(given: object, math: bool) -> str:
    text = "" if given is None else str(given)
    if math and not isinstance(given, str) and (formula := polynomial_latex(text)):
        text = f"${formula}$"
    return _checked_text(text or " ", math, "caption")  # a blank keeps the pictures level


def _captions(given: Any, count: int, math: bool) -> list[str]:
    """Return one caption for each element. A number, such as a rank, is written out."""
    if given is None:
        return [""] * count
    if isinstance(given, Set) or not is_sequence(given) or hasattr(given, "columns"):
        raise PBObjectsError(f"captions is a list with one for each element, not {brief(given)}")
    captions = list(islice(given, count + 1))
    if len(captions) != count:
        found = "more" if len(captions) > count else len(captions)
        raise PBObjectsError(f"give one caption for each of the {count} elements, not {found}")
    return [_caption(x, math) for x in captions]


def _rows(
    elements: list[Element], view: str, captions: list[str], math: bool
) -> list[list[views.Panel]]:
    if view == "five" and elements:
        return [row for x in elements for row in views.five_rows(x)]
    other = views.OTHER_VIEWS.get(view)
    subjects = map(other.subject, elements) if other else elements
    pairs = zip(captions, subjects, strict=True)
    return [[views.Panel(caption, x, other, is_math=math) for caption, x in pairs]]


def draw(
    element: Element | Iterable[Element],
    view: str = "object",
    title: str | None = None,
    *,
    width: int | None = None,
    black_and_white: bool = False,
    math: bool = False,
    captions: Iterable[object] | None = None,
    sorted_twin: bool | None = None,
    order: object = None,
    seed: Seed = None,
) -> Picture:
    """A picture of an element. A list or a small family gives a gallery, which takes ``captions``.

    ``view`` is one of these:

    - "object": the element itself;
    - "five": all five objects that correspond to it, with the maps between them;
    - "toppling": its chips as they topple, with ``order`` and ``seed`` as in ``firings``;
    - "pipes": the pipe dream of a Le-diagram or a Vesztergombi permutation;
    - "layers": its orientation from left to right, without the arcs that paths imply;
    - "border": its diagram, with the labels of the border.

    The picture wraps, or else shrinks, to ``width`` pixels: by default 900, and in TikZ the width
    of the text. With ``math``, what a title or a caption has between $ signs is mathematics.
    ``sorted_twin`` says whether a lonesum matrix has its sorted copy beside it. By default it has,
    except in a gallery.

    >>> pb.draw(pb.Configuration([2, (1, 4), 5, 3]))
        4
      2 1 5 3
    ───────────
    0 1 2 3 4 5
    """
    elements = _elements(element)
    titles = [] if title is None or title == "" else [_checked_text(title, math, "title")]
    most = None if width is None else as_integer(width, "width", 50, 8000)
    if view not in _VIEWS:
        raise PBObjectsError(f"view must be one of {', '.join(_VIEWS)}, not {brief(view)}")
    if captions is not None and view in ("five", "toppling"):
        raise PBObjectsError(f'view="{view}" has captions of its own: give a title instead')
    if view == "toppling" and len(elements) != 1:
        raise PBObjectsError(f"a toppling is of one element, and here are {len(elements)}")
    if view != "toppling" and (order is not None or seed is not None):
        raise PBObjectsError('order and seed go only with view="toppling"')
    has_twin = isinstance(element, Element) if sorted_twin is None else sorted_twin
    screen = Style((most or SCREEN_WIDTH) - 2 * MARGIN, has_twin)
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
        rows = _rows(elements, view, _captions(captions, len(elements), math), math)
        text, body = views.panels_text(rows, screen), partial(views.panels_scene, rows)

    def scene(style: Style) -> Scene:
        return paint(stacked([*headings(style), body(style)]))

    picture = Picture("\n".join([*titles, text]), scene(screen), film)
    picture._width = most
    if most is None and picture._scene.width > TEXT_WIDTH:
        picture._for_paper = scene(screen._replace(width=TEXT_WIDTH))
    return picture
