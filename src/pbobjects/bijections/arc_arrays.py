"""numpy versions of the maps from excedance permutations to each family on a diagram.

Each takes the permutations as the rows of ``words``, and their diagram. It returns the images along
the first axis, with grids padded with zeros to the n × k rectangle.
"""

from collections.abc import Callable

import numpy as np

from pbobjects.bijections.grid_arrays import arrows, tableaux
from pbobjects.core.diagram import border_labels, column_heights, row_lengths
from pbobjects.core.plain import Shape
from pbobjects.core.stacking import Batch
from pbobjects.objects.arrays import cells_of, sorted_arcs


def vesztergombi_words(words: Batch, shape: Shape) -> Batch:
    rows, columns = border_labels(shape)
    return words[:, np.array([*rows, *columns], np.intp) - 1]


def _le_cells(words: Batch, shape: Shape) -> Batch:
    """Return the Le-diagrams as in ``vesztergombi_to_le``, indexed by row, column and object."""
    (n, k), (rows, columns) = shape, np.nonzero(cells_of(shape))
    pipes = vesztergombi_words(words, shape).T.astype(np.min_scalar_type(n + k), order="C")
    cells = np.zeros((n, k, len(words)), bool)
    # The cells of an antidiagonal meet different pipes, so they are all done at once.
    for diagonal in range(n + k - 1):
        i = rows[rows + columns == diagonal]
        a = n - 1 + diagonal - 2 * i
        left, right = pipes[a], pipes[a + 1]
        cells[i, diagonal - i] = left < right
        pipes[a], pipes[a + 1] = np.minimum(left, right), np.maximum(left, right)
    return cells


def _lonesum_cells(words: Batch, shape: Shape) -> Batch:
    """Return the lonesum fillings as in ``le_to_filling``, indexed by row, column and object."""
    cells = _le_cells(words, shape)
    ones = np.zeros(cells.shape[1:], np.min_scalar_type(shape[0]))  # in each column, so far
    for i, length in enumerate(row_lengths(shape)):
        row, tops, above = cells[i, :length], cells[:i, :length], ones[:length]
        is_pivot = row.copy()
        is_pivot[1:] &= ~np.logical_or.accumulate(row[:-1], axis=0)
        above_pivot = (above * is_pivot).max(axis=0, initial=0)
        is_copy = row & (above == 0)
        tops |= (tops & is_pivot).any(axis=1, keepdims=True) & is_copy
        row[:] = is_pivot | is_copy | (row.any(axis=0) & (above > above_pivot))
        above += is_copy * above_pivot + row
    return cells


def le_diagrams(words: Batch, shape: Shape) -> Batch:
    return np.moveaxis(_le_cells(words, shape), 2, 0)


def fillings(words: Batch, shape: Shape) -> Batch:
    return np.moveaxis(_lonesum_cells(words, shape), 2, 0)


def orientations(words: Batch, shape: Shape) -> Batch:
    return sorted_arcs(fillings(words, shape), cells_of(shape))


def scores(words: Batch, shape: Shape) -> Batch:
    cells = fillings(words, shape)
    return np.hstack((cells.sum(axis=2), np.array(column_heights(shape)) - cells.sum(axis=1)))


def tree_like_tableaux(words: Batch, shape: Shape) -> Batch:
    is_up, is_left = arrows(le_diagrams(words, shape), cells_of(shape))
    return np.concatenate((~is_left.any(axis=2, keepdims=True), is_up | is_left), axis=2)


def ew_tableaux(words: Batch, shape: Shape) -> Batch:
    """Return the EW-tableaux as in ``lonesum_to_ew``: add a zero column, and flip at row 1."""
    ones = np.pad(_lonesum_cells(words, shape), ((0, 0), (1, 0), (0, 0)))
    inside = np.pad(cells_of(shape), ((0, 0), (1, 0)), constant_values=True)[:, :, None]
    zeros, rows = inside & ~ones, np.zeros((shape[0], 1, len(words)), bool)
    reached = rows | (np.arange(shape[0]) == 0)[:, None, None]
    while (reached != rows).any():  # follow the arcs until no further row is reached
        rows = reached
        columns = (rows & ones).any(axis=0)
        reached = rows | (columns & zeros).any(axis=1, keepdims=True)
    flipped: Batch = (ones ^ rows ^ columns) & inside
    return np.moveaxis(flipped, 2, 0)


# The map to each family, by the family's name.
IMAGES: dict[str, Callable[[Batch, Shape], Batch]] = {
    "excedance": lambda words, shape: words,
    "vesztergombi": vesztergombi_words,
    "le": le_diagrams,
    "lonesum": fillings,
    "orientation": orientations,
    "score": scores,
    "tableau": lambda words, shape: tableaux(le_diagrams(words, shape), cells_of(shape)),
    "tree-like": tree_like_tableaux,
    "ew": ew_tableaux,
}
