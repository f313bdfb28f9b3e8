"""The average of a family: where its permutations have their points, and its grids their ones."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain
from math import prod
from typing import Any

import numpy as np
from more_itertools import chunked

from pbobjects.core.bijection import listing
from pbobjects.core.diagram import border_labels
from pbobjects.core.element import Element
from pbobjects.core.family import Family
from pbobjects.core.foreign import is_sequence, table_rows
from pbobjects.core.listed import as_family
from pbobjects.core.stacking import BATCH_ENTRIES, Batch, stacked
from pbobjects.engines.arc_density import arc_density
from pbobjects.engines.arc_graph import ArcGraph
from pbobjects.families.skeletal import LonesumMatrices
from pbobjects.families.views import views_of
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.guards.progress import Progress
from pbobjects.numbers.counts import spare_levels
from pbobjects.numbers.stirling import surjections
from pbobjects.objects.grids import BinaryGrid, BinaryMatrix
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.objects.shortcuts import on_arcs, on_runs
from pbobjects.objects.vesztergombi import BandedWord
from pbobjects.objects.words import Permutation, WordElement
from pbobjects.questions.cuts import cuts_of
from pbobjects.questions.moments import moments, refuse_mapping

_WITH_DENSITY = WordElement, BinaryGrid, LonesumMatrix
_SCOPE = "only permutations and grids of 0 and 1 have a density"
_ENTRIES = limits.GRID._replace(
    measure="its entries", instead="pbobjects.plot shows one random element at any size."
)


def _share_of_ones(family: LonesumMatrices) -> Fraction:
    """Return the chance that a cell of a uniform lonesum matrix is 1.

    It is 1 if its row and its column are nonzero, and the row's level is the lower. With m levels,
    the two are uniform and independent, which leaves m + 1 cases in 2m.
    """
    most, sides = min(family.shape), []
    for size, spare in zip(family.shape, spare_levels(family.kind), strict=True):
        ways, with_it_zero = surjections(size, most, spare), surjections(size - 1, most, spare)
        sides.append([ways[m] - spare * with_it_zero[m] for m in range(most + 1)])
    ones = sum(sides[0][m] // m * sides[1][m] * (m + 1) for m in range(1, most + 1))
    return Fraction(ones, 2 * family.cardinality())


def _lonesum_density(family: Family[object]) -> Batch:
    """Return the density of lonesum matrices. It is constant, since runs ignore the labels."""
    n, k = family._element_shape()
    _ENTRIES.check(n * k, "this density")
    if not n * k:
        return np.zeros((n, k))
    if type(family) is LonesumMatrices:
        return np.full((n, k), float(_share_of_ones(family)))
    return np.full((n, k), float(moments(family, "ones").mean / (n * k)))


def _permutation_density(graph: ArcGraph, is_banded: bool) -> Batch:
    """Return the density of a graph's permutations, or if banded of their Vesztergombi words."""
    letters = sum(graph.shape)
    _ENTRIES.check(letters**2, "this density")
    limit = limits.DIAGRAM._replace(instead=_ENTRIES.instead)
    limit.check(letters**2 * graph.height(), "this density")
    found = arc_density(graph)
    return found[[t - 1 for t in chain(*border_labels(graph.shape))]] if is_banded else found


def _as_word_or_grid(item: Any) -> Element:
    """Return an element, plain data or another library's object as a permutation or a matrix."""
    if isinstance(item, _WITH_DENSITY):
        return item
    is_grid = table_rows(item) is not None or (is_sequence(item) and any(map(is_sequence, item)))
    try:
        if isinstance(item, Element) and item.form not in ("word", "grid"):
            raise PBObjectsError('convert it first, as with .to("lonesum")')
        if isinstance(item, Element):
            item, is_grid = item.tolist(), item.form == "grid"
        return BinaryMatrix(item) if is_grid else Permutation(item)
    except PBObjectsError as error:
        raise PBObjectsError(f"{_SCOPE}, not {brief(item)}: {error}", item) from None


def holds_permutations(family: Family[object]) -> bool:
    """Return whether a family that has a density holds permutations, and not grids."""
    is_ours = issubclass(family.element, _WITH_DENSITY)
    return issubclass(family.element if is_ours else type(_as_word_or_grid(family[0])), WordElement)


def _size_text(element: Element) -> str:
    """Return an element's size in words, or raise LimitError if its density is too large."""
    if isinstance(element, WordElement):
        _ENTRIES.check(len(element) ** 2, "this density")
        return f"{len(element)} letters"
    _ENTRIES.check(prod(element._shape), "this density")
    return f"shape {(*element._shape,)}"


def _of_one_size(items: Iterable[object], size: str) -> Iterator[Element]:
    for element in map(_as_word_or_grid, items):
        if (other := _size_text(element)) != size:
            raise PBObjectsError(
                f"a density is of elements of one size, and these have {size} and {other}"
            )
        yield element


def _are_permutations(items: Sequence[object], letters: int) -> bool:
    """Return whether all are permutations in plain tuples or lists, and need no slow conversion."""
    plain: Any = items
    if not (set(map(type, items)) <= {tuple, list} and set(map(type, chain(*plain))) == {int}):
        return False
    return all(map(list(range(1, letters + 1)).__eq__, map(sorted, plain)))


def _cell_counts(batch: Batch) -> Batch:
    """Return how many elements of a batch have each point (i, x(i)), or a 1 in each cell."""
    if batch.ndim == 3:
        return np.asarray(batch.sum(axis=0))
    letters = batch.shape[1]
    points = (batch - 1 + letters * np.arange(letters)).ravel()
    return np.bincount(points, minlength=letters**2).reshape(letters, letters)


def _by_listing(family: Family[object]) -> Batch:
    limit = limits.EXHAUST._replace(instead="density(family.sample(count)) estimates it.")
    if issubclass(family.element, Element) and family.element.form not in ("word", "grid"):
        raise PBObjectsError(f"{_SCOPE}, and {family!r} holds neither: take the lonesum matrices")
    elements = listing(family, "listing for this density", limit)
    first = _as_word_or_grid(next(iter(family)))
    size = _size_text(first)
    if issubclass(family.element, _WITH_DENSITY) and family._element_shape() is not None:
        batches = family.batches()
    else:
        rows = 1 + BATCH_ENTRIES // (64 + np.size(first._row()))
        batches = (
            np.array(some)
            if isinstance(first, WordElement) and _are_permutations(some, len(first))
            else stacked(_of_one_size(some, size))
            for some in chunked(elements, rows)
        )
    hits, done = np.zeros((), np.int64), 0
    with Progress("counting", family.cardinality()) as progress:
        for batch in batches:
            hits, done = hits + _cell_counts(batch), done + len(batch)
            progress.update(done)
    return hits / done


def density(family: Iterable[object]) -> Batch:
    """An array of floats, whose entry ``[i - 1, j - 1]`` is P(x(i) = j) for a uniform permutation.

    For grids it is the chance that this cell is 1, and 0 outside a diagram. Vesztergombi and
    excedance permutations, ``Permutations`` and lonesum matrices need no listing. Any other family
    is listed, and so is a collection such as a sample. ``plot(family)`` draws it.

    >>> (14 * pb.density(pb.VesztergombiPermutations(2, 2))).round().tolist()
    [[6.0, 4.0, 4.0, 0.0], [4.0, 3.0, 3.0, 4.0], [4.0, 3.0, 3.0, 4.0], [0.0, 4.0, 4.0, 6.0]]
    """
    refuse_mapping(family)
    source = as_family(family)
    if not source:
        raise PBObjectsError(f"{source!r} is empty, so it has no density")
    for view in views_of(source):
        is_banded = issubclass(source.element, BandedWord) and source._element_shape() is not None
        if isinstance(view.graph, ArcGraph) and (view.reading is on_arcs or is_banded):
            return _permutation_density(view.graph, is_banded)
    if source.element is LonesumMatrix and any(x.view.reading is on_runs for x in cuts_of(source)):
        return _lonesum_density(source)
    return _by_listing(source)
