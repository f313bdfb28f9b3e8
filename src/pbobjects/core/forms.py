"""The forms that an element's plain data can have, and how each is written on one line."""

from collections.abc import Callable, Sequence
from typing import Any, ClassVar, Literal, TypeAlias

Form: TypeAlias = Literal["word", "names", "grid", "arrows", "graph", "scores", "chips"]
ARROW_SIGNS = {"L": "←", "U": "↑", ".": "·"}


class Value:
    """The base of our own elements, by which the files below ``Element`` tell them from data."""

    __slots__ = ()
    # A bare permutation claims nothing, so families read it as they read a list.
    _is_plain_data: ClassVar[bool] = False
    # What the data is. Text, pictures and the usual statistics follow from it.
    form: ClassVar[Form | None] = None
    tolist: Callable[[], list[Any]]

    def _row(self) -> Sequence[object]:
        """Return the data as it stands in an array."""
        raise NotImplementedError


def _word(letters: Sequence[object]) -> str:
    return " ".join(map(str, letters)) or "[]"


def _grid(rows: Sequence[Sequence[object]]) -> str:
    """Return rows between slashes. A lone row ends in one, or it would pass for part of a file."""
    if not rows or not all(rows):
        return repr(rows if any(rows) else [[] for _ in rows])
    text = "/".join("".join(map(str, row)) for row in rows)
    return f"{text}/" if len(rows) == 1 else text


def _graph(arcs: Sequence[Sequence[int]]) -> str:
    return _word([f"{tail}->{head}" for tail, head in arcs])


def _chips(sites: Sequence[object]) -> str:
    piles = (f"({','.join(map(str, x))})" if isinstance(x, list) else str(x) for x in sites)
    return ",".join(piles) or "[]"


_TEXTS: dict[Form | None, Callable[[Any], str]] = {
    "word": _word,
    "names": _word,
    "grid": _grid,
    "arrows": _grid,
    "graph": _graph,
    "scores": _word,
    "chips": _chips,
}


def text_of(form: Form | None, data: Sequence[object]) -> str:
    return _TEXTS.get(form, repr)(data)
