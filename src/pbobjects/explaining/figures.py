"""The pictures of an explanation. They show all that its sentences speak of."""

from collections.abc import Iterator, Sequence
from typing import Any

from pbobjects.bijections import callan_vesztergombi, le_vesztergombi
from pbobjects.core.element import Element
from pbobjects.core.maps import entries_of
from pbobjects.drawing.layouts import Style, layout
from pbobjects.drawing.pipes import pipe_scene
from pbobjects.drawing.scene import Scene, beside, caption, stacked
from pbobjects.objects.callan import CallanPermutation

# Past these limits, for the HTML page and for a gallery, only the finished pipes are shown.
_MOST_CELLS_TO_GROW, _MOST_IN_A_GALLERY = 64, 21
_KINDS = {declared.step.name: kind for kind, declared in callan_vesztergombi.MAPS.items()}


def _built_in_name(step: Any) -> str | None:
    """Return the name of a built-in map without any ⁻¹, or None for a user's map."""
    # A user's map may have any name, but its reasons write nothing.
    return step.name.removesuffix("⁻¹") if any(x.writes for x in step.reasons) else None


def sentinels_in(element: object, steps: Sequence[Any]) -> dict[int, int]:
    """Return the sentinels that these steps use, each by the letter that it stands before."""
    kinds = [_KINDS[name] for step in steps if (name := _built_in_name(step)) in _KINDS]
    if not kinds or not isinstance(element, CallanPermutation):
        return {}
    return callan_vesztergombi.sentinels(element, kinds[0])


def with_arguments(start: object, steps: Sequence[Any]) -> Iterator[tuple[Any, Any]]:
    """Return a pair (argument, step) for each step."""
    return zip([start, *(step.result for step in steps)], steps, strict=False)


def laid_out(start: object, steps: Sequence[Any], width: float) -> list[tuple[Any, Scene | None]]:
    """Return the start and each result, with its picture if it is an element."""
    found = []
    for at, element in enumerate([start, *(step.result for step in steps)]):
        sentinels = sentinels_in(element, steps[max(0, at - 1) : at + 1])
        style = Style(width, sorted_twin=False, is_numbered=True, sentinels=sentinels)
        found.append((element, layout(element, style) if isinstance(element, Element) else None))
    return found


def growing_pipes(argument: Any, step: Any) -> dict[int, Scene]:
    """Return a pipe dream after each reason, by its index, and at the end. {} for other maps."""
    if _built_in_name(step) != le_vesztergombi.MAP.step.name:
        return {}
    is_inverse = step.name != le_vesztergombi.MAP.step.name
    diagram = step.result if is_inverse else argument
    cells, frames = list(entries_of(diagram)), {}
    for at, reason in enumerate(step.reasons if len(cells) <= _MOST_CELLS_TO_GROW else ()):
        if is_inverse:
            drawn = cells[: at + 1]
        else:
            drawn = cells[cells.index(reason.reads[0]) :] if reason.reads else []
        frames[at] = pipe_scene(diagram, drawn, from_top=is_inverse)
    return {**frames, len(step.reasons): pipe_scene(diagram)}


def pipe_gallery(argument: Any, step: Any, width: float) -> Scene | None:
    pipes, last = growing_pipes(argument, step), len(step.reasons)
    if last in pipes and pipes[last] == pipes.get(last - 1):
        del pipes[last]
    frames = [
        stacked([caption(f"after {at + 1}" if at < last else "in the end"), scene])
        for at, scene in pipes.items()
    ]
    if len(frames) > _MOST_IN_A_GALLERY:
        del frames[:-1]
    return beside(frames, width, gap=16) if frames else None
