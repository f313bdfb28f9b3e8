"""Alternative tableaux in a rectangle."""

from __future__ import annotations

from typing import Any

from pbobjects.core.plain import Shape, as_tuple, grid_shape
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.objects.grids import Grid


class AlternativeTableau(Grid):
    """Cells are empty (``.``), ← (``L``) or ↑ (``U``), and every cell an arrow points at is empty.

    Those of shape (n, k) correspond to the objects of kind C and shape (n + 1, k).

    >>> pb.AlternativeTableau([".L", "U."]).to(pb.LeDiagram)
    LeDiagram([[0, 1], [0, 0], [1, 1]])
    """

    __slots__ = ()

    @classmethod
    def _read(cls, data: Any, shape: Any) -> tuple[tuple[str, ...], Shape]:
        rows = as_tuple(data, "a tableau")
        for number, row in enumerate(rows, 1):
            if not isinstance(row, str) or not set(row) <= set(".LU"):
                raise PBObjectsError(
                    f"row {number} must be a string of '.', 'L' and 'U', not {brief(row)}", number
                )
        return rows, grid_shape(rows, shape)

    @staticmethod
    def check(data: tuple[str, ...], n: int, k: int) -> None:
        in_column: dict[int, tuple[int, int]] = {}
        for i, row in enumerate(data, 1):
            in_row = None
            for j, cell in enumerate(row, 1):
                if cell == ".":
                    continue
                target = in_row if cell == "L" else in_column.get(j)
                if target:
                    raise PBObjectsError(
                        f"not an alternative tableau: the arrow at {(i, j)} points at the arrow "
                        f"at {target}",
                        ((i, j), target),
                    )
                in_row = in_column[j] = i, j
