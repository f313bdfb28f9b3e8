"""An explanation: the maps on a route, with their reasons, as text, LaTeX and HTML."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from html import escape
from itertools import starmap
from types import FunctionType, MethodType
from typing import Any, NamedTuple

from pbobjects.core.bijection import Explain, _into, _told
from pbobjects.core.element import Element
from pbobjects.core.family import Step
from pbobjects.core.foreign import is_sequence
from pbobjects.core.maps import Reason, entries_of, rules_of
from pbobjects.drawing.picture import SCREEN_WIDTH, TEXT_WIDTH
from pbobjects.drawing.scene import Scene, caption, stacked
from pbobjects.drawing.svg import to_svg
from pbobjects.drawing.tikz import to_tikz
from pbobjects.explaining.figures import laid_out, pipe_gallery, with_arguments
from pbobjects.explaining.page import describe, html_figures, page
from pbobjects.ferrers.maps import recast
from pbobjects.guards import limits
from pbobjects.guards.calling import call
from pbobjects.guards.console import for_console
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.objects.words import Permutation
from pbobjects.text.files import PathLike, write_by_ending
from pbobjects.text.latex import literal


class ExplainedStep(NamedTuple):
    """One map. ``reasons`` is empty for a map of your own that has no ``explain``."""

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
        lines = [describe(self.start)]
        for step in self.steps:
            reasons = (f"  {i}. {reason.text}" for i, reason in enumerate(step.reasons, 1))
            lines += [f"{step.name}:", *reasons, describe(step.result)]
        return "\n".join(lines)

    def latex(self) -> str:
        """Paragraphs and pictures, for a document that loads tikz."""
        shown = starmap(_in_latex, laid_out(self.start, self.steps, TEXT_WIDTH))
        parts = [next(shown)]
        for argument, step in with_arguments(self.start, self.steps):
            parts.append(f"\\noindent\\textbf{{{literal(step.name)}}}\n")
            if step.reasons:
                items = "".join(f"\\item {literal(reason.text)}\n" for reason in step.reasons)
                parts.append(f"\\begin{{enumerate}}\\raggedright\n{items}\\end{{enumerate}}\n")
            if pipes := pipe_gallery(argument, step, 1.5 * TEXT_WIDTH):
                parts.append(_centred(pipes))
            parts.append(next(shown))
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
        shown = iter(html_figures(self.start, self.steps))
        parts = [next(shown)]
        for argument, step in with_arguments(self.start, self.steps):
            items = "".join(f"<li>{escape(reason.text)}</li>" for reason in step.reasons)
            parts.append(f"<b>{escape(step.name)}</b><ol>{items}</ol>")
            if pipes := pipe_gallery(argument, step, SCREEN_WIDTH):
                parts.append(f"<figure>{to_svg(pipes, (), SCREEN_WIDTH)}</figure>")
            parts.append(next(shown))
        return f"<div>{''.join(parts)}</div>"


def _centred(scene: Scene) -> str:
    return f"\\begin{{center}}\n{to_tikz(scene, None)}\\end{{center}}\n"


def _in_latex(element: object, scene: Scene | None) -> str:
    if scene is None:
        return f"\\par {literal(describe(element))}\n"
    return _centred(stacked([caption(type(element).__name__), scene]))


def _is_copy(element: object, image: object) -> bool:
    if not (isinstance(element, Element) and isinstance(image, Element)):
        return False
    return element.form == image.form is not None and element._data == image._data


def _users_reasons(explain: Explain[object], element: object) -> list[Reason]:
    """Return the sentences that a user's ``explain`` gives, as reasons."""
    result = call(explain, element)
    sentences = list(result) if is_sequence(result) else [result]
    for sentence in sentences:
        if not isinstance(sentence, str):
            raise PBObjectsError(
                f"explain must give strings, and gave {brief(sentence)} on {brief(element)}"
            )
    return [Reason(str(sentence)) for sentence in sentences]


def _reasons(function: Any, element: object, image: object) -> list[Reason]:
    """Return the reasons why a map sends the element to its image; none if it has no rules."""
    extra: tuple[object, ...] = ()
    named: dict[str, object] = {}
    while isinstance(function, partial):
        if function.func is _told:
            return _users_reasons(function.args[0], element)
        if function.func in (_into, recast):  # these only wrap their last argument
            function = function.args[-1]
        else:
            function, extra, named = function.func, function.args, function.keywords
    if isinstance(function, MethodType):
        function, extra = function.__func__, (function.__self__, *extra)
    if isinstance(function, FunctionType) and function in rules_of:
        reasons = list(rules_of[function](element, *extra, **named))
        spelt = {place: entry for reason in reasons for place, entry in reason.writes.items()}
        assert spelt == entries_of(image), f"the rules of {function} do not give its image"
        return reasons
    if _is_copy(element, image):
        return [Reason("The data stays as it is.", (), entries_of(image))]
    return []


def explain(steps: Iterable[Step], start: object) -> Explanation:
    explained, element = [], start
    for step in steps:
        if isinstance(element, Element):
            limits.PICTURE._replace(instead="Explain a smaller one.").check(
                element._letters(), "this explanation"
            )
        image = call(step.forward, element)
        explained.append(ExplainedStep(step.name, image, _reasons(step.forward, element, image)))
        element = image
    return Explanation(start, explained)


def explain_call(step: Step, argument: object) -> Explanation:
    """Return the explanation of a map of the paper. Plain data is taken for a permutation."""
    step.forward(argument)  # so that the map itself refuses what it does not take
    return explain([step], argument if isinstance(argument, Element) else Permutation(argument))
