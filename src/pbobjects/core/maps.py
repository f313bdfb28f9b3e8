"""The one declaration of a built-in map."""

from collections.abc import Callable
from functools import partial
from typing import Any

from pbobjects.core.family import Step
from pbobjects.core.reasons import Rules, explains


class Map:
    """Its definition is the docstring that users see. Each direction comes with its reasons."""

    def __init__(
        self,
        name: str,
        definition: str,
        there: tuple[Callable[[Any], object], Rules],
        back: tuple[Callable[[Any], object], Rules],
    ) -> None:
        self.step, self.definition = Step(name, there[0], back[0]), definition
        for function, rules in there, back:
            if isinstance(function, partial) and function.keywords:  # which fix the kind
                function = function.func
            explains(function)(rules)
