"""Alternative tableaux in a rectangle."""

from typing import Any, Self

from pbobjects.core.diagram import transposed
from pbobjects.core.foreign import is_sequence
from pbobjects.core.plain import Shape, as_tuple, grid_shape
from pbobjects.core.statistic import statistic
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.flaws import Flaw
from pbobjects.guards.integers import brief
from pbobjects.objects.grids import Grid, columns_of
from pbobjects.objects.shortcuts import on_free_rows

_TURNED = str.maketrans("LU", "UL")


def _joined(row: Any) -> Any:
    """Return a sequence of single cells as one string, and anything else as it is."""
    cells = as_tuple(row, "a row") if is_sequence(row) else [row]
    return "".join(cells) if all(isinstance(cell, str) for cell in cells) else row


def as_arrow_rows(data: object) -> tuple[str, ...]:
    rows = tuple([x if type(x) is str else _joined(x) for x in as_tuple(data, "a tableau")])
    for number, row in enumerate(rows, 1):
        if not isinstance(row, str) or row.strip(".LU"):
            raise PBObjectsError(
                f"row {number} must be a string of '.', 'L' and 'U', not {brief(row)}", number
            )
    return rows


class ArrowFilling(Grid):
    """The base of the alternative tableaux on rectangles and on other diagrams."""

    __slots__ = ()
    form = "arrows"

    @staticmethod
    def _first_flaw(data: tuple[str, ...], shape: Shape) -> Flaw | None:
        in_column: dict[int, tuple[int, int]] = {}
        for i, row in enumerate(data, 1):
            in_row = None
            for j, cell in enumerate(row, 1):
                if cell == ".":
                    continue
                target = in_row if cell == "L" else in_column.get(j)
                if target:
                    wording = (
                        "not an alternative tableau: the arrow at {} points at the arrow at {}"
                    )
                    return Flaw(wording, (i, j), target, witness=((i, j), target))
                in_row = in_column[j] = i, j
        return None

    @staticmethod
    def _read_pattern(pattern: object) -> tuple[str, ...]:
        rows = as_arrow_rows(pattern)
        grid_shape(rows, None)
        return rows

    def transpose(self) -> Self:
        """The same with rows and columns exchanged, and so ← and ↑ too, of shape (k, n)."""
        rows = ("".join(column).translate(_TURNED) for column in columns_of(self))
        return self._trusted(tuple(rows), transposed(self._shape))


class AlternativeTableau(ArrowFilling):
    """Cells are empty (``.``), ← (``L``) or ↑ (``U``), and every cell an arrow points at is empty.

    Those of shape (n, k) correspond to the objects of kind C and shape (n + 1, k).

    >>> pb.AlternativeTableau([".L", "U."]).to(pb.LeDiagram)
    LeDiagram([[0, 1], [0, 0], [1, 1]])
    """

    __slots__ = ()
    _telltale = r"""[.·LU←↑/\s]+|\[\s*["'][][.LU"',\s]*"""

    @classmethod
    def _read(cls, data: object, shape: object) -> tuple[tuple[str, ...], Shape]:
        rows = as_arrow_rows(data)
        return rows, grid_shape(rows, shape)


@on_free_rows(lambda _, mark: mark.name == "1")
@statistic(ArrowFilling)
def free_cells(x: ArrowFilling) -> int:
    """The number of empty cells that no arrow points at."""
    total = 0
    covered: set[int] = set()
    for row in reversed(x._data):
        for j in range(row.find("L") + 1, len(row)):
            total += row[j] == "." and j not in covered
            if row[j] == "U":
                covered.add(j)
    return total


@on_free_rows(lambda _, mark: mark.name == "0")
@statistic("arrows")
def left_arrows(x: Grid) -> int:
    """The number of cells that hold ←."""
    return "".join(x._data).count("L")


@on_free_rows(lambda _, mark: mark.name == "top" and mark.rows > 1)
@statistic("arrows")
def up_arrows(x: Grid) -> int:
    """The number of cells that hold ↑."""
    return "".join(x._data).count("U")


@on_free_rows(lambda _, mark: mark.rows - 1 if mark.name == "end" else 0)
@statistic("arrows")
def free_rows(x: Grid) -> int:
    """The number of rows without ←."""
    return sum("L" not in row for row in x._data)


@on_free_rows(lambda _, mark: mark == ("top", 1))
@statistic("arrows")
def free_columns(x: Grid) -> int:
    """The number of columns without ↑."""
    return sum("U" not in column for column in columns_of(x))
