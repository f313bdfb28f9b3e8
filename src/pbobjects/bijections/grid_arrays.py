"""numpy versions of the maps from parades to Γ-free matrices, Le-diagrams and tableaux."""

import numpy as np
from numpy.typing import NDArray

from pbobjects.engines.skeleton import Block
from pbobjects.objects.arrays import block_sides

Cells = NDArray[np.bool_]


def _has_earlier(cells: Cells, axis: int) -> Cells:
    """Whether there is a 1 before each cell, along an axis."""
    earlier: Cells = np.cumsum(cells, axis, np.int32) > cells
    return earlier


def gamma_free(block: Block) -> Cells:
    """Return the Γ-free matrix of each object of a block, as in ``parade_to_gamma_free``."""
    lows, highs = block_sides(block)
    n, k = lows.shape[2], highs.shape[2]
    objects = np.broadcast_shapes(lows.shape[:2], highs.shape[:2])
    in_line, cells = np.ones((*objects, k), bool), np.empty((*objects, n, k), bool)
    for row, girl in enumerate(reversed(range(n))):
        level, others = lows[:, :, girl, None], lows[:, :, :girl]
        # Her boys are those still in line, on the levels after hers and up to the next girl's.
        following = others.min(axis=2, keepdims=True, where=others > level, initial=n + k + 1)
        boys = cells[:, :, row] = in_line & (level < highs) & (highs <= following)
        in_line &= ~(boys & _has_earlier(boys[:, :, ::-1], 2)[:, :, ::-1])
    return cells.reshape(objects[0] * objects[1], n, k)


def le_diagrams(block: Block) -> Cells:
    turned = gamma_free(block)[:, ::-1, ::-1]
    return turned | (_has_earlier(turned, 1) & _has_earlier(turned, 2))


def arrows(diagrams: Cells, inside: Cells) -> tuple[Cells, Cells]:
    """Return the cells of ↑ and of ←: the top ones, and the rightmost zeros under a 1."""
    is_covered = _has_earlier(diagrams, 1)
    zeros = is_covered & ~diagrams & inside
    return diagrams & ~is_covered, zeros & ~_has_earlier(zeros[:, :, ::-1], 2)[:, :, ::-1]


def tableaux(diagrams: Cells, inside: Cells) -> NDArray[np.str_]:
    """Return the alternative tableau of each Le-diagram, with a string for each row."""
    is_up, is_left = arrows(diagrams, inside)
    cells = np.where(is_up, "U", np.where(is_left, "L", np.where(inside, ".", "")))[:, 1:]
    cells = cells[:, :, : inside[1:].sum(axis=1).max(initial=0)]
    if not cells.size:
        return np.full(cells.shape[:2], "")
    return np.ascontiguousarray(cells).view(f"U{cells.shape[2]}")[:, :, 0]
