"""What a picture shows: an object, its five counterparts, its toppling, or a gallery."""

from collections.abc import Sequence
from itertools import islice
from typing import Any, NamedTuple

from pbobjects.core.element import Element, ShapedElement, expect
from pbobjects.core.seeds import Seed
from pbobjects.drawing.layouts import Sites, Style, layout
from pbobjects.drawing.scene import Scene, beside, caption, stacked
from pbobjects.drawing.svg import Mover
from pbobjects.drawing.terminal import text_picture
from pbobjects.guards import limits
from pbobjects.objects.chip_line import ChipLine
from pbobjects.objects.configuration import Configuration, MarkedConfiguration, expect_chips
from pbobjects.text import names
from pbobjects.toppling.firing import state_text


class Panel(NamedTuple):
    name: str | None
    element: Element


def panels_text(rows: Sequence[Sequence[Panel]], style: Style) -> str:
    texts = ((name, text_picture(x, style.sorted_twin)) for row in rows for name, x in row)
    return "\n\n".join(f"{name}\n{text}" if name else text for name, text in texts)


def panels_scene(rows: Sequence[Sequence[Panel]], style: Style) -> Scene:
    def scene(panel: Panel) -> Scene:
        shown = layout(panel.element, style)
        return stacked([caption(panel.name), shown]) if panel.name else shown

    return stacked([beside(list(map(scene, row)), style.width) for row in rows], gap=30)


def five(element: Element) -> list[list[Panel]]:
    """One row, or a row for each marking of an unmarked configuration."""
    is_unmarked = isinstance(element, Configuration)
    rows = []
    for subject in element.to_pair(MarkedConfiguration) if is_unmarked else [element]:  # type: ignore[attr-defined]
        matrix = expect(subject, ShapedElement).to("lonesum")
        families = map(names.family_class, names.five(matrix._shape))
        rows.append([Panel(family.name, matrix.to(family)) for family in families])
    return rows


class Toppling:
    """A still picture lists the passes, or a chip line's moves. The film shows every firing."""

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

    def film(self, heading: list[Scene]) -> tuple[Scene, list[Mover]]:
        board = self._sites.board()
        stage = stacked([*heading, board])
        dx, dy = (stage.width - board.width) / 2, stage.height - board.height
        frames = list(map(self._sites.centres, self._states))
        tracks = {x: [(frame[x][0] + dx, frame[x][1] + dy) for frame in frames] for x in frames[0]}
        return stage, [Mover(self._sites.chip(chip), track) for chip, track in tracks.items()]
