"""How elements, families, maps and distributions show in a notebook. None may keep it waiting."""

import math
from collections.abc import Iterable
from html import escape
from typing import Any

from pbobjects.core.bijection import Bijection
from pbobjects.core.catalogue import Catalogue, is_on_diagram
from pbobjects.core.element import Element
from pbobjects.core.family import Family, Part
from pbobjects.core.routes import key_of
from pbobjects.drawing.picture import draw
from pbobjects.drawing.scene import PALETTE
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief, grouped
from pbobjects.numbers.asymptotics import log_estimate
from pbobjects.questions.classes import Classes
from pbobjects.questions.distribution import Distribution
from pbobjects.questions.level_sets import Conditioned, LevelSet
from pbobjects.questions.paths import Paths
from pbobjects.tables.table import html_table

# A larger element shows by its repr, unless it is drawn on request. A grid stays legible longer.
_MOST_LETTERS = 40
_FIRST = 6  # how many elements of a family are shown
_MOST_VALUES = 40


def notebook_svg(element: Element) -> str | None:
    is_grid = element.form in ("grid", "arrows")
    if not 0 < element._letters() <= (limits.PICTURE.most if is_grid else _MOST_LETTERS):
        return None
    try:
        return draw(element).svg()
    except PBObjectsError:  # such as chips that lie far apart
        return None


def _thumbnail(item: object) -> str:
    if isinstance(item, Element) and 0 < item._letters() <= 12:
        return draw(item, width=200, sorted_twin=False).svg()
    text = str(item) if isinstance(item, Element) else brief(item)
    return f"<code>{escape(text if len(text) < 80 else text[:76] + ' ...')}</code>"


def _side_by_side(parts: Iterable[str]) -> str:
    boxes = "".join(f"<div>{part}</div>" for part in parts)
    return f'<div style="display:flex;flex-wrap:wrap;gap:8px;align-items:center">{boxes}</div>'


def _is_quick(family: Family[Any]) -> bool:
    """Return whether a family can be counted, and its listing begun, without a noticeable wait."""
    if isinstance(family, Classes):
        return bool(sum(family._shape) <= 60)
    if isinstance(family, LevelSet):
        shape, graph = family._element_shape(), family._cuts()[0].view.graph
        letters = family._stored_entries() if shape is None else sum(shape)
        return (letters <= 60 and graph.size() <= 30_000) or family._is_counted
    if isinstance(family, Conditioned):  # it lists the whole family
        return _is_quick(family._whole) and not family._whole._order.exceeds(10**4)
    if isinstance(family, Part):
        return _is_quick(family._whole)
    if isinstance(family, Paths) and family._graph.size() > 200_000:
        return False
    return family._root()._stored_entries() <= 400


def _first_elements(family: Family[object]) -> list[object]:
    key, is_quick = key_of(family), _is_quick(family)
    can_start = is_quick or (key is not None and not is_on_diagram(family))  # without a count
    if not can_start or family._stored_entries() > 50_000:
        return []
    return list(family._order.iterate(0, min(_FIRST, family.cardinality()) if is_quick else _FIRST))


def _size_text(family: Family[object]) -> str:
    if _is_quick(family):
        size = family.cardinality()
        return f"{grouped(size)} element{'' if size == 1 else 's'}"
    key = key_of(family)
    if key is not None and min(key.shape) >= 10 and not is_on_diagram(family):
        digits = log_estimate(*key.shape, key.kind) / math.log(10)
        return f"about 10<sup>{digits:,.0f}</sup> elements"
    return "its size takes a while, and <code>cardinality()</code> gives it"


def family_html(family: Family[object]) -> str:
    name = f"<code>{escape(repr(family))}</code>"
    try:
        size, first = _size_text(family), _first_elements(family)
    except PBObjectsError as error:  # such as a user's family that has no map yet
        return f"<div>{name}: {escape(str(error))}</div>"
    more = ["…"] if len(first) == _FIRST and family._order.exceeds(_FIRST) else []
    return f"<div><p>{name}: {size}</p>{_side_by_side([*map(_thumbnail, first), *more])}</div>"


def bijection_html(f: Bijection[object, object]) -> str:
    ends = escape(f"{f.domain!r} → {f.codomain!r}")
    try:
        first = _first_elements(f.domain)[:4] if f.codomain._stored_entries() <= 2500 else []
        rows = "".join(
            f"<tr><td>{_thumbnail(x)}</td><td>↦</td><td>{_thumbnail(f(x))}</td></tr>" for x in first
        )
    except Exception as error:  # a user's map may raise, which should not hide what it is
        rows = f"<tr><td>It raised {escape(repr(error))}</td></tr>"
    return f"<div><p><code>{ends}</code><br>{escape(f.name)}</p><table>{rows}</table></div>"


def catalogue_html(catalogue: Catalogue) -> str:
    rows = [
        [name, *x.ends(), x.kinds, "yes" if x.attaches else "no"]
        for name, x in catalogue._shown().items()
    ]
    return html_table(["map", "from", "to", "kinds", "default"], rows)


def statistics_html(definitions: list[tuple[str, str]]) -> str:
    return html_table(["statistic", "definition"], definitions)


def _bar_chart(counts: Distribution) -> str:
    """Return the whole of a distribution as SVG, with a bar for each value."""
    least, span, top = min(counts), max(counts) - min(counts) + 1, max(counts.values())
    wide = 0.85 if span <= 60 else 1
    bars = "".join(
        f"M{value - least},0v{-count / top:.3f}h{wide}V0" for value, count in counts.items()
    )
    return (
        f'<svg width="480" height="120" viewBox="0 -1.05 {span} 1.05" preserveAspectRatio="none" '
        f'style="max-width:100%;background:#fff"><path d="{bars}" fill="{PALETTE["low"]}"/></svg>'
        f"<p>from {least:,} to {max(counts):,}</p>"
    )


def distribution_html(counts: Distribution) -> str:
    total = counts.total()
    rows = [
        [brief(value), grouped(count), f"{count / (total or 1):.3g}"]
        for value, count in counts.items()
    ]
    is_numbers = total and all(type(value) is int for value in counts)
    picture = _bar_chart(counts) if is_numbers and 1 < len(rows) <= 20_000 else ""
    if len(rows) > _MOST_VALUES:
        rows[5:-5] = [[f"{len(rows) - 10:,} more", "…", "…"]]
    table = html_table([", ".join(counts._names) or "value", "count", "share"], rows)
    return f"<div>{picture}{table}<p>{grouped(total)} in all</p></div>"
