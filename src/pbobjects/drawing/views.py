"""What a picture shows: an object in one of its views, its five counterparts, or a gallery."""

from collections.abc import Callable, Sequence
from itertools import islice, pairwise
from typing import Any, NamedTuple

from pbobjects.bijections.le_vesztergombi import vesztergombi_to_le
from pbobjects.core.catalogue import is_on_diagram
from pbobjects.core.element import Element, ShapedElement, expect
from pbobjects.core.routes import bijection
from pbobjects.core.seeds import Seed
from pbobjects.drawing import terminal
from pbobjects.drawing.boards import border_scene
from pbobjects.drawing.layouts import Sites, Style, layers_scene, layout
from pbobjects.drawing.pipes import pipe_scene
from pbobjects.drawing.scene import Scene, beside, caption, heading, stacked
from pbobjects.drawing.svg import Mover
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.objects.chip_line import ChipLine
from pbobjects.objects.configuration import Configuration, MarkedConfiguration, expect_chips
from pbobjects.objects.le_diagram import LeFilling
from pbobjects.objects.vesztergombi import BandedWord
from pbobjects.text import names
from pbobjects.toppling.firing import state_text

_ARROW_HEIGHT = 80
_TITLES = {
    "configuration": "marked configuration",
    "vesztergombi": "Vesztergombi permutation",
    "callan": "Callan permutation",
    "excedance": "excedance permutation",
    "le": "Le-diagram",
    "lonesum": "lonesum matrix",
    "orientation": "acyclic orientation",
}


def _as_le_diagram(element: Element) -> Element:
    if isinstance(element, BandedWord):
        return vesztergombi_to_le(element)  # type: ignore[arg-type]
    if not isinstance(element, LeFilling):
        raise PBObjectsError(
            'view="pipes" draws a Le-diagram or a Vesztergombi permutation, '
            f'not {brief(element)}: convert it first, as with .to("le")'
        )
    return element


def _as_graph(element: Element) -> Element:
    if element.form == "graph":
        return element
    graph: Element = expect(element, ShapedElement).to("orientation")
    return graph


def _with_diagram(element: Element) -> Element:
    if not (is_on_diagram(element) or element.form in ("grid", "arrows")):
        raise PBObjectsError(
            f'view="border" draws a matrix or an object on a diagram, not {brief(element)}'
        )
    return element


class OtherView(NamedTuple):
    """A view such as "pipes". ``subject`` gives what is drawn for an element, or refuses it."""

    subject: Callable[[Element], Element]
    scene: Callable[[Element], Scene]
    lines: Callable[[Element], list[str]]


OTHER_VIEWS = {
    "pipes": OtherView(_as_le_diagram, pipe_scene, terminal.pipe_lines),
    "layers": OtherView(_as_graph, layers_scene, terminal.layer_lines),
    "border": OtherView(_with_diagram, border_scene, terminal.border_lines),
}


class Panel(NamedTuple):
    """One element of a picture. ``reached_by`` names the map from the panel before."""

    title: str | None
    element: Element
    view: OtherView | None = None
    reached_by: str | None = None
    is_math: bool = False

    def text(self, style: Style) -> str:
        if self.view:
            shown = terminal.joined(self.view.lines(self.element))
        else:
            shown = terminal.text_picture(self.element, style.sorted_twin)
        how = f", by {self.reached_by}" if self.reached_by else ""
        return f"{self.title}{how}\n{shown}" if self.title else shown

    def scene(self, style: Style) -> Scene:
        shown = self.view.scene(self.element) if self.view else layout(self.element, style)
        if self.reached_by and shown.height < _ARROW_HEIGHT:  # a word stands level with its arrow
            shown = stacked([Scene(0, 26), shown])
        if self.title:
            shown = stacked([heading(self.title, max(220, shown.width), self.is_math), shown])
        return beside([_arrow(self.reached_by), shown], gap=12) if self.reached_by else shown


def _arrow(name: str) -> Scene:
    label = stacked(list(map(caption, name.replace("_to_", "_to_ ").split())), gap=-3)
    scene = Scene(max(60, label.width), _ARROW_HEIGHT + 6)
    scene.place(label, (scene.width - label.width) / 2, _ARROW_HEIGHT - 6 - label.height)
    scene.arrow((0, _ARROW_HEIGHT), (scene.width, _ARROW_HEIGHT), "ink")
    return scene


def panels_text(rows: Sequence[Sequence[Panel]], style: Style) -> str:
    return "\n\n".join(panel.text(style) for row in rows for panel in row)


def panels_scene(rows: Sequence[Sequence[Panel]], style: Style) -> Scene:
    scenes = ([panel.scene(style) for panel in row] for row in rows)
    return stacked([beside(row, style.width) for row in scenes], gap=30)


def five_rows(element: Element) -> list[list[Panel]]:
    """Return a row of the five counterparts, or one for each marking of an unmarked element."""
    subjects: Sequence[Element] = [element]
    if isinstance(element, Configuration):
        subjects = element.to_pair(MarkedConfiguration)
    rows = []
    for subject in subjects:
        matrix = expect(subject, ShapedElement).to("lonesum")
        classes = map(names.family_class, names.five_families(matrix._shape))
        families = [family_class._from_key(matrix._shape, "B") for family_class in classes]
        titles = _TITLES | ({"lonesum": "lonesum filling"} if is_on_diagram(matrix) else {})
        maps = [None, *(bijection(*pair).name for pair in pairwise(families))]
        pairs = zip(families, maps, strict=True)
        rows.append([Panel(titles[x.name], matrix.to(x), None, name) for x, name in pairs])
    return rows


class Toppling:
    """A toppling as stills, of its passes or a chip line's moves, and as a film of each firing."""

    def __init__(self, element: Element, order: Any, seed: Seed) -> None:
        if isinstance(element, ShapedElement) and not isinstance(element, MarkedConfiguration):
            element = element.to(MarkedConfiguration)
        chips = element if isinstance(element, ChipLine) else expect_chips(element)
        limits.ANIMATION.check(chips._letters(), "this animation")
        firings = list(islice(chips.firings(order, seed), limits.GALLERY.most + 1))
        limits.GALLERY._replace(measure="the number of moves", instead="Take fewer chips.").check(
            len(firings), "this animation"
        )
        self._states = [chips._piles()[1], *(firing.state for firing in firings)]
        self._sites = Sites(chips, max([2, *(len(pile) for x in self._states for pile in x)]))
        if isinstance(chips, ChipLine):
            steps = [
                (f"move {i}: {x.left} and {x.right}", x.state) for i, x in enumerate(firings, 1)
            ]
        else:
            steps = [(f"pass {i}", state) for i, state in enumerate(chips.passes(), 1)]
        self._stills = [("start", self._states[0]), *steps]

    def text(self) -> str:
        width = max(len(name) for name, _ in self._stills)
        return "\n".join(f"{name:{width}}  {state_text(state)}" for name, state in self._stills)

    def scene(self, style: Style) -> Scene:
        frames = [stacked([caption(name), self._sites.scene(x)], gap=0) for name, x in self._stills]
        return beside(frames, style.width)

    def film(self, headings: list[Scene]) -> tuple[Scene, list[Mover]]:
        board = self._sites.board()
        stage = stacked([*headings, board])
        dx, dy = (stage.width - board.width) / 2, stage.height - board.height
        frames = list(map(self._sites.centres, self._states))
        tracks = {x: [(frame[x][0] + dx, frame[x][1] + dy) for frame in frames] for x in frames[0]}
        return stage, [Mover(self._sites.chip(chip), track) for chip, track in tracks.items()]
