"""Plots of large objects. Their size on the page does not grow with the object."""

from functools import partial
from typing import Any

import numpy as np

from pbobjects.core.element import Element, ShapedElement, expect
from pbobjects.drawing.png import figure_bytes
from pbobjects.drawing.scene import PALETTE
from pbobjects.guards.errors import import_extra
from pbobjects.objects.alternative_tableau import AlternativeTableau
from pbobjects.objects.callan import CallanPermutation
from pbobjects.objects.configuration import Chips
from pbobjects.objects.le_diagram import LeDiagram
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.objects.orientation import AcyclicOrientation
from pbobjects.objects.words import WordElement
from pbobjects.statistics.distribution import Distribution

_BLUE = PALETTE["low"][0]
_MOST_POINTS = 5000
_MOST_BARS = 120


def _permutation(axes: Any, word: tuple[int, ...], label: str) -> None:
    size, values = len(word), np.array(word)
    positions = np.arange(1, size + 1)
    if size <= _MOST_POINTS:
        axes.scatter(positions, values, s=max(2, 600 / (size + 20)), color=_BLUE, linewidths=0)
    else:
        bins, span = min(200, int((size / 10) ** 0.5)), (0.5, size + 0.5)
        density = np.histogram2d(values, positions, bins, (span, span))[0]
        image = axes.imshow(density, "Blues", origin="lower", extent=(*span, *span))
        axes.figure.colorbar(image, label="points in a cell", shrink=0.8)
    axes.set(xlabel="position", ylabel=label, aspect="equal")


def _staircase(axes: Any, matrix: LonesumMatrix) -> None:
    n, k = matrix.shape
    sums = np.sort(matrix.row_sums())[::-1]
    edges = np.linspace(0, n, min(n, 1000) + 1).astype(int)
    axes.stairs(sums[edges[:-1]], edges, orientation="horizontal", fill=True, color=_BLUE)
    axes.set(xlim=(0, k or 1), ylim=(n or 1, 0), xlabel="columns, by sum", ylabel="rows, by sum")


def _distribution(axes: Any, counts: Distribution) -> None:
    """Shares, since the counts themselves may be past the range of floats."""
    total, names = counts.total(), counts._names or ("value", "second value")
    values, shares = list(counts), [count / total for count in counts.values()]
    is_numbers = all(isinstance(value, int) for value in values)
    if values and all(isinstance(v, tuple) and list(map(type, v)) == [int, int] for v in values):
        across, up = zip(*values, strict=True)
        size = max(4, (240 / (max(np.ptp(across), np.ptp(up)) + 2)) ** 2)
        cells = axes.scatter(across, up, size, shares, marker="s", cmap="viridis_r", linewidths=0)
        axes.figure.colorbar(cells, label="share of the elements", shrink=0.8)
        axes.set(xlabel=names[0], ylabel=names[-1])
        axes.margins(0.5 / (min(np.ptp(across), np.ptp(up)) + 1))
        axes.yaxis.get_major_locator().set_params(integer=True)
    else:
        places = values if is_numbers else list(map(str, values))
        if len(values) > _MOST_BARS and is_numbers:
            axes.fill_between(places, shares, step="mid", color=_BLUE, linewidth=0)
        else:
            axes.bar(places, shares, color=_BLUE)
        axes.set(xlabel=", ".join(counts._names) or "value", ylabel="share of the elements", ylim=0)
    if is_numbers or axes.collections:
        axes.xaxis.get_major_locator().set_params(integer=True)


def plot(element: Element | Distribution, title: str | None = None, *, ax: Any = None) -> Any:
    """A matplotlib Figure: a permutation's density, a matrix's staircase, or a distribution.

    It draws on the axes ``ax`` if they are given. It needs the extra ``plot``.

    >>> sigma = pb.VesztergombiPermutations(50_000, 50_000).random_element(seed=1)
    >>> pb.plot(sigma).axes[0].get_xlabel()
    'position'
    """
    if not isinstance(element, Distribution):
        shape = "" if expect(element, Element)._shape is None else f" of shape {element._shape}"
        title = type(element).__name__ + shape if title is None else title
    if ax is None:
        figure = import_extra("matplotlib.figure", "plot").Figure(
            (6, 5.2), 110, layout="compressed"
        )
        # A notebook shows a figure by itself only after pyplot has been imported.
        figure._repr_png_ = partial(figure_bytes, figure, "png")
        ax = figure.add_subplot()
    ax.set_title(title or "", parse_math=False, size=11)
    if isinstance(element, Distribution):
        _distribution(ax, element)
    else:
        _element(ax, element)
    return ax.figure


def _element(axes: Any, element: Element) -> None:
    if isinstance(element, AlternativeTableau):
        element = element.to(LeDiagram)
    if isinstance(element, WordElement | Chips):
        _permutation(axes, element._data, "chip" if isinstance(element, Chips) else "value")
    elif isinstance(element, LonesumMatrix | AcyclicOrientation):
        _staircase(axes, element.to(LonesumMatrix))
    elif element.form == "grid":
        if min(element._shape):
            axes.imshow(np.array(element._data, np.uint8), "Blues", vmin=0, vmax=1, aspect="auto")
        axes.set(xlabel="column", ylabel="row")
    else:
        callan = expect(element, ShapedElement).to(CallanPermutation)
        _permutation(axes, callan._data, "letter of the Callan permutation")
