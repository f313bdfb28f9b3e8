"""Plots of large objects. Their size on the page does not grow with the object."""

import re
import textwrap
from collections.abc import Sequence
from functools import partial
from math import gcd
from typing import Any, NamedTuple

import numpy as np

from pbobjects.core.diagram import Diagram
from pbobjects.core.element import Element, ShapedElement, expect
from pbobjects.core.family import Family
from pbobjects.core.listed import as_family
from pbobjects.core.plain import sorted_if_possible
from pbobjects.drawing.png import figure_bytes, typeset_math
from pbobjects.drawing.scene import PALETTE
from pbobjects.guards.errors import PBObjectsError, import_extra
from pbobjects.guards.integers import brief, grouped
from pbobjects.objects.callan import CallanPermutation
from pbobjects.objects.chip_line import ChipLine
from pbobjects.objects.configuration import Chips
from pbobjects.objects.levels import LevelElement
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.questions.density import density, holds_permutations
from pbobjects.questions.distribution import Distribution
from pbobjects.text.latex import printable

_MOST_POINTS = 5000
_MOST_BARS = 120
_MOST_NAMES = 25
_MOST_BLOCKS = 1000
_WIDEST = 400


class _Inks(NamedTuple):
    """The colour of marks, the name of a colour map, and the colour of a tableau's up arrows."""

    solid: str
    scale: str
    second: str


def _permutation(axes: Any, word: Sequence[int], label: str, inks: _Inks) -> None:
    size, values = len(word), np.array(word)
    positions = np.arange(1, size + 1)
    if size <= _MOST_POINTS:
        axes.scatter(positions, values, s=max(2, 600 / (size + 20)), color=inks.solid, linewidths=0)
    else:
        bins, span = min(200, int((size / 10) ** 0.5)), (0.5, size + 0.5)
        points = np.histogram2d(values, positions, bins, (span, span))[0]
        image = axes.imshow(points, inks.scale, origin="lower", extent=(*span, *span))
        axes.figure.colorbar(image, ax=axes, label="points in a cell", shrink=0.8)
    axes.set(xlabel="position", ylabel=label, aspect="equal")


def _staircase(axes: Any, matrix: LonesumMatrix, inks: _Inks) -> None:
    n, k = matrix.shape
    sums = np.sort(matrix.row_sums())[::-1]
    edges = np.linspace(0, n, min(n, 1000) + 1).astype(int)
    axes.stairs(sums[edges[:-1]], edges, orientation="horizontal", fill=True, color=inks.solid)
    axes.set(xlim=(0, k or 1), ylim=(n or 1, 0), xlabel="columns, by sum", ylabel="rows, by sum")


def _shares(rows: Sequence[Any], k: int) -> object:
    """Return the share of ones in each block of cells, and NaN where a diagram has no cell."""
    n = len(rows)
    found = np.zeros((2, min(n, _MOST_BLOCKS), min(k, _MOST_BLOCKS)))
    blocks = np.arange(k) * found.shape[2] // max(1, k)
    for i, row in enumerate(rows):
        places = blocks[: len(row)]
        for tally, weights in zip(found, (np.array(list(row)) == 1, None), strict=True):
            counts = np.bincount(places, weights)
            tally[i * found.shape[1] // n, : len(counts)] += counts
    with np.errstate(invalid="ignore"):
        return found[0] / found[1]


def _grid(axes: Any, grid: Element, inks: _Inks) -> None:
    """Plot a grid, grey outside its diagram. A tableau has its arrows on a white ground."""
    n, k = grid._shape
    if n and k:
        extent = 0.5, k + 0.5, n + 0.5, 0.5
        scale = inks.scale if grid.form == "grid" else "Greys"
        axes.imshow(_shares(grid._data, k), scale, vmin=0, vmax=1, aspect="auto", extent=extent)
    if grid.form == "arrows":
        for arrow, marker, colour in ("L", "<", inks.solid), ("U", "^", inks.second):
            found = ((i, re.finditer(arrow, row)) for i, row in enumerate(grid._data, 1))
            cells = [(cell.end(), i) for i, some in found for cell in some]
            size = max(6, (120 / (max(n, k) + 3)) ** 2)
            axes.scatter(*np.reshape(cells, (-1, 2)).T, size, colour, marker=marker, linewidths=0)
    axes.set(xlabel="column", ylabel="row", facecolor=PALETTE["shade"])
    _whole_ticks(axes.xaxis)
    _whole_ticks(axes.yaxis)


def _top_of_scale(chances: Any) -> float:
    """Return where the colour scale ends, so that a few likely points leave the rest visible."""
    usual = np.quantile(chances[chances > 0], 0.98) if chances.size else 1
    return float(min(2 * usual, chances.max(initial=0)))


def _density(axes: Any, family: Family[object], inks: _Inks) -> None:
    """Plot a family's density: of words as their points lie, of grids cell by cell."""
    chances, shape = density(family), family._element_shape()
    n, k = chances.shape
    if holds_permutations(family):
        chances, extent, origin = chances.T, (0.5, n + 0.5, 0.5, n + 0.5), "lower"
        label, top = "chance of this point", _top_of_scale(chances)
        axes.set(xlabel="position", ylabel="value")
    else:
        if isinstance(shape, Diagram):
            chances[np.arange(k) >= np.array(shape.rows)[:, None]] = np.nan
        extent, origin, label, top = (0.5, k + 0.5, n + 0.5, 0.5), "upper", "chance of a 1", 1
        axes.set(xlabel="column", ylabel="row", facecolor=PALETTE["shade"])
    if n and k:
        aspect = "equal" if n == k else "auto"
        beyond = "max" if (chances > top).any() else "neither"
        image = axes.imshow(
            chances, inks.scale, vmin=0, vmax=top, aspect=aspect, origin=origin, extent=extent
        )
        axes.figure.colorbar(image, ax=axes, label=label, shrink=0.8, extend=beyond)
    _whole_ticks(axes.xaxis)
    _whole_ticks(axes.yaxis)


def _whole_ticks(axis: Any) -> None:
    """Put the ticks at integers, unless the user has chosen other ticks."""
    from matplotlib.ticker import MaxNLocator

    if isinstance(locator := axis.get_major_locator(), MaxNLocator):
        locator.set_params(integer=True, min_n_ticks=1, steps=[1, 2, 5, 10])


def _as_text(label: object) -> str:
    return printable(str(label)).replace("$", r"\$")


def _shifted_near_zero(values: Sequence[int], name: str) -> tuple[list[int], str]:
    """Return the values and their label, less the least if floats could not tell them apart."""
    least = min(values, default=0)
    if max(map(abs, values), default=0) < 2**40:
        return list(values), _as_text(name)
    if max(values) - least > 1e300:
        raise PBObjectsError(f"the values of {name} lie too far apart to plot")
    shift = f"{'−' if least > 0 else '+'} {grouped(abs(least))}"
    return [value - least for value in values], _as_text(f"{name} {shift}")


def _merged_bars(axes: Any, places: list[int], shares: list[float], inks: _Inks) -> None:
    """Plot many bars as one shape, with a gap between values that are no neighbours."""
    edges = np.array(places, float)[:, None] + [-0.5, 0.5, 0.5]
    heights = np.repeat(np.array(shares)[:, None], 3, axis=1)
    heights[:-1, 2][edges[1:, 0] > edges[:-1, 1]] = np.nan
    is_thin = places[-1] - places[0] > _WIDEST  # then only an edge makes a lone bar visible
    axes.fill_between(edges.ravel(), heights.ravel(), color=inks.solid, linewidth=0.6 * is_thin)


def _cell_width(places: Sequence[int]) -> float:
    """Return the step between the values. A lone cell in a wide range is widened until it shows."""
    least, distinct = min(places), sorted(set(places))
    step = gcd(*(place - least for place in distinct)) or 1
    is_sparse = len(distinct) * step < (distinct[-1] - least) / 2
    return float(max(step, (distinct[-1] - least) / 100 * is_sparse))


def _places_on(axis: Any, values: Sequence[Any], name: str) -> list[int]:
    """Label an axis, and return the values' places on it. Only integers stand for themselves."""
    if all(type(value) is int for value in values):
        places, label = _shifted_near_zero(values, name)
        _whole_ticks(axis)
    else:
        order = {value: at for at, value in enumerate(sorted_if_possible(dict.fromkeys(values)))}
        places, label = [order[value] for value in values], _as_text(name)
        named = list(order)[:: 1 + len(order) // _MOST_NAMES]
        texts = list(map(_as_text, named))
        is_crowded = axis.axis_name == "x" and sum(map(len, texts)) > 40
        axis.set_ticks([order[value] for value in named], texts, rotation=90 * is_crowded)
    axis.set_label_text(label)
    return places


def _joint(
    axes: Any, values: list[Any], shares: list[float], names: Sequence[str], inks: _Inks
) -> None:
    """Plot a joint distribution. Even the least share is darker than a pair that never occurs."""
    from matplotlib import colormaps
    from matplotlib.collections import PolyCollection
    from matplotlib.colors import ListedColormap

    across = _places_on(axes.xaxis, [value[0] for value in values], names[0])
    up = _places_on(axes.yaxis, [value[1] for value in values], names[-1])
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) / 2
    centres = np.array([across, up], float).T[:, None]
    cells = PolyCollection(
        list(centres + corners * (_cell_width(across), _cell_width(up))),
        array=shares,
        cmap=ListedColormap(colormaps[inks.scale](np.linspace(0.12, 1, 256))),
        clim=(0, max(shares)),
        edgecolors="face",
        linewidths=0.2,
        rasterized=len(values) > _MOST_POINTS,
    )
    axes.add_collection(cells)
    axes.margins(0.02)
    axes.autoscale_view()
    axes.figure.colorbar(cells, ax=axes, label="share of the elements", shrink=0.8)


def _distribution(axes: Any, counts: Distribution, inks: _Inks) -> None:
    """Plot a distribution as shares, since its counts may be past the range of floats."""
    total, names = counts.total(), counts._names or ("value", "second value")
    values, shares = list(counts), [count / total for count in counts.values()]
    if values and all(isinstance(value, tuple) and len(value) == 2 for value in values):
        _joint(axes, values, shares, names, inks)
        return
    places = _places_on(axes.xaxis, values, ", ".join(counts._names) or "value")
    if len(places) > _MOST_BARS or (places and places[-1] - places[0] > _WIDEST):
        _merged_bars(axes, places, shares, inks)
    else:
        axes.bar(places, shares, color=inks.solid)
    axes.set(ylabel="share of the elements", ylim=0)


def plot(
    element: Element | Family[object] | Sequence[Element] | Distribution,
    title: str | None = None,
    *,
    ax: Any = None,
    black_and_white: bool = False,
    math: bool = False,
) -> Any:
    """A matplotlib Figure of a large element, of a family's ``density``, or of a distribution.

    A permutation shows as its points, and a lonesum matrix as its staircase. A list of elements,
    such as a sample, counts as a family. It draws on the axes ``ax`` if they are given. Its
    ``savefig`` writes PDF too. The other options are as in ``draw``. It needs the extra ``plot``.

    >>> sigma = pb.VesztergombiPermutations(50_000, 50_000).random_element(seed=1)
    >>> pb.plot(sigma).axes[0].get_xlabel()
    'position'
    """
    if isinstance(element, Sequence) and all(isinstance(x, Element) for x in element):
        element = as_family(element)
    if isinstance(element, Family):
        if title is None:
            title, math = textwrap.fill(printable(repr(element)), 56, max_lines=3), False
    elif isinstance(element, Element):
        shape = "" if element._shape is None else f" of shape {(*element._shape,)}"
        title = type(element).__name__ + shape if title is None else title
    elif not isinstance(element, Distribution):
        raise PBObjectsError(
            "expected an element, a family, a list of elements or a distribution, "
            f"not {brief(element)}"
        )
    if ax is None:
        figures = import_extra("matplotlib.figure", "plot")
        figure = figures.Figure((6, 5.2), 110, layout="compressed")
        # A notebook shows a figure by itself only after pyplot has been imported.
        figure._repr_png_ = partial(figure_bytes, figure, "png")
        ax = figure.add_subplot()
    if math and title:
        typeset_math(title)  # to refuse what matplotlib cannot set
    ax.set_title(title or "", parse_math=math, size=11)
    inks = _Inks(PALETTE["low"], "Blues", PALETTE["high"])
    if black_and_white:
        inks = _Inks(PALETTE["ink"], "Greys", PALETTE["ink"])
    if isinstance(element, Distribution):
        _distribution(ax, element, inks)
    elif isinstance(element, Family):
        _density(ax, element, inks)
    else:
        _element(ax, element, inks)
        for axis in ax.xaxis, ax.yaxis:
            if hasattr(labels := axis.get_major_formatter(), "set_powerlimits"):  # if linear
                labels.set_powerlimits((0, 5))  # longer labels run into each other
    return ax.figure.figure  # the whole, if the axes belong to a subfigure


def _element(axes: object, element: Element, inks: _Inks) -> None:
    if isinstance(element, LevelElement):
        _staircase(axes, element.to(LonesumMatrix), inks)
    elif element.form == "word" or isinstance(element, Chips):
        _permutation(axes, element._data, "value" if element.form == "word" else "chip", inks)
    elif isinstance(element, ChipLine):
        raise PBObjectsError("these chips spell no word to plot: draw them, or plot their topple()")
    elif element.form in ("grid", "arrows"):
        _grid(axes, element, inks)
    elif element.form in ("graph", "scores"):
        _element(axes, expect(element, ShapedElement).to("lonesum"), inks)
    else:
        callan = expect(element, ShapedElement).to(CallanPermutation)
        _permutation(axes, callan._data, "letter of the Callan permutation", inks)
