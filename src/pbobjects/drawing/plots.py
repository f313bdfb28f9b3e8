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

_BLUE = PALETTE["low"][0]
_MOST_POINTS = 5000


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


def plot(element: Element, title: str | None = None) -> Any:
    """A matplotlib Figure: the density of a permutation, or the staircase of a matrix.

    It needs the extra ``plot``.

    >>> sigma = pb.VesztergombiPermutations(50_000, 50_000).random_element(seed=1)
    >>> pb.plot(sigma).axes[0].get_xlabel()
    'position'
    """
    shape = "" if expect(element, Element)._shape is None else f" of shape {element._shape}"
    figure = import_extra("matplotlib.figure", "plot").Figure((6, 5.2), 110, layout="compressed")
    # A notebook shows a figure by itself only after pyplot has been imported.
    figure._repr_png_ = partial(figure_bytes, figure, "png")
    axes = figure.add_subplot()
    axes.set_title(
        type(element).__name__ + shape if title is None else title, parse_math=False, size=11
    )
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
    return figure
