"""The reasons that explain adding a chip to a permutation, and removing it."""

from collections.abc import Callable

from pbobjects.core.maps import Reason, Reasons, Rules, explains, spaced, written
from pbobjects.objects.configuration import Chips, MarkedConfiguration
from pbobjects.objects.words import Permutation


@explains(vars(Chips)["from_permutation"].__func__)
def why_add_chip(permutation: Permutation, _: type, r: int, p: int) -> Reasons:
    raised = [value + 1 if value >= r else value for value in permutation]
    places = written(raised[:p]) | written(raised[p:], p + 2)
    changed = tuple(i for i, value in enumerate(permutation, 1) if value >= r)
    yield Reason(f"The letters from {r} up are raised by one: {spaced(raised)}.", changed, places)
    yield Reason(f"Chip {r} is added on site {p}, and marked.", (), {p + 1: r})


@explains(MarkedConfiguration.permutation)
def why_remove_chip(marked: MarkedConfiguration) -> Reasons:
    r = marked.marked_chip
    lowered = [chip - 1 if chip > r else chip for chip in marked._data if chip != r]
    text = f"The marked chip {r} is removed, and greater chips are lowered: {spaced(lowered)}."
    yield Reason(text, (marked.p + 1,), written(lowered))


def with_a_chip(
    permutation: Permutation,
    r: int,
    p: int,
    function: Callable[[MarkedConfiguration], MarkedConfiguration],
    rules: Rules,
) -> Reasons:
    """Yield the reasons for three steps: add chip r, apply ``function``, and remove the chip."""
    marked = MarkedConfiguration.from_permutation(permutation, r, p)
    earlier = *why_add_chip(permutation, MarkedConfiguration, r, p), *rules(marked)
    yield from (Reason(reason.text) for reason in earlier)
    yield from (reason._replace(reads=()) for reason in why_remove_chip(function(marked)))
