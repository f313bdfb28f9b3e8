"""An explanation: the maps on a route, with their reasons, as text, LaTeX and HTML."""

from collections.abc import Iterable
from dataclasses import dataclass
from html import escape
from typing import Any, NamedTuple

from pbobjects.core.element import Element
from pbobjects.core.family import Step
from pbobjects.drawing.picture import draw
from pbobjects.explaining.page import label, page, picture
from pbobjects.explaining.reason import Reason, entries_of
from pbobjects.explaining.rules import reasons_for
from pbobjects.guards import limits
from pbobjects.guards.calling import call
from pbobjects.guards.console import for_console
from pbobjects.objects.words import Permutation
from pbobjects.text.files import PathLike, write_by_ending
from pbobjects.text.latex import literal


class ExplainedStep(NamedTuple):
    """One map. ``reasons`` is empty for a map of your own."""

    name: str
    result: Any
    reasons: list[Reason]


@dataclass(frozen=True, repr=False)
class Explanation:
    """How the element ``start`` goes through the maps in ``steps``."""

    start: Any
    steps: list[ExplainedStep]

    def text(self) -> str:
        """Each object on a line, with the numbered reasons between them."""
        lines = [label(self.start)]
        for step in self.steps:
            reasons = (f"  {i}. {reason.text}" for i, reason in enumerate(step.reasons, 1))
            lines += [f"{step.name}:", *reasons, label(step.result)]
        return "\n".join(lines)

    def latex(self) -> str:
        """Paragraphs and pictures, for a document that loads tikz."""

        def shown(element: Any) -> str:
            if not isinstance(element, Element):
                return f"\\par {literal(label(element))}\n"
            figure = draw(element, title=type(element).__name__, sorted_twin=False).tikz()
            return f"\\begin{{center}}\n{figure}\\end{{center}}\n"

        parts = [shown(self.start)]
        for step in self.steps:
            parts.append(f"\\noindent\\textbf{{{literal(step.name)}}}\n")
            if step.reasons:
                items = "".join(f"\\item {literal(reason.text)}\n" for reason in step.reasons)
                parts.append(f"\\begin{{enumerate}}\\raggedright\n{items}\\end{{enumerate}}\n")
            parts.append(shown(step.result))
        return "".join(parts)

    def html(self) -> str:
        """One page that needs no other file, on which the reader steps through the reasons."""
        return page(self.start, self.steps)

    def save(self, path: PathLike) -> None:
        """Write .html, .tex (a whole document) or .txt, by the ending."""
        head = "\\documentclass{article}\n\\usepackage{tikz}\n\\begin{document}\n"
        write_by_ending(
            path,
            {
                ".html": self.html,
                ".tex": lambda: f"{head}{self.latex()}\\end{{document}}\n",
                ".txt": lambda: self.text() + "\n",
            },
        )

    def __repr__(self) -> str:
        return for_console(self.text())

    def _repr_html_(self) -> str:
        parts = [picture(self.start)]
        for step in self.steps:
            items = "".join(f"<li>{escape(reason.text)}</li>" for reason in step.reasons)
            parts += [f"<b>{escape(step.name)}</b><ol>{items}</ol>", picture(step.result)]
        return f"<div>{''.join(parts)}</div>"


def _is_copy(element: Any, image: Any) -> bool:
    both = isinstance(element, Element) and isinstance(image, Element)
    return both and element.form == image.form is not None and element._data == image._data


def explain(steps: Iterable[Step], start: Any) -> Explanation:
    explained, element = [], start
    for step in steps:
        if isinstance(element, Element):
            limits.PICTURE._replace(instead="Explain a smaller one.").check(
                element._letters(), "this explanation"
            )
        image = call(step.forward, element)
        reasons = reasons_for(step.forward, element)
        if reasons is not None:
            spelt = {place: entry for reason in reasons for place, entry in reason.writes.items()}
            assert spelt == entries_of(image), f"the rules of {step.name} do not give its image"
            if not isinstance(element, Element):
                start = Permutation(element)
        elif _is_copy(element, image):
            reasons = [Reason("The data stays as it is.", (), entries_of(image))]
        explained.append(ExplainedStep(step.name, image, reasons or []))
        element = image
    return Explanation(start, explained)
