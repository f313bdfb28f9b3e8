"""The one declaration of a built-in map."""

from functools import partial

from pbobjects.core.family import Step
from pbobjects.core.reasons import Rules, explains
from pbobjects.core.statistic import Function


class Map:
    """Its definition is the docstring that users see. Each direction comes with its reasons."""

    def __init__(
        self,
        name: str,
        definition: str,
        there: tuple[Function, Rules],
        back: tuple[Function, Rules],
    ) -> None:
        self.step, self.definition = Step(name, there[0], back[0]), definition
        for function, rules in there, back:
            if isinstance(function, partial) and function.keywords:  # which fix the kind
                function = function.func
            explains(function)(rules)
