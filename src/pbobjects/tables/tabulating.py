"""Making tables: of elements with their images and statistics, and of numbers against shapes."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from pbobjects.core.bijection import listing
from pbobjects.core.catalogue import catalogue_of
from pbobjects.core.element import Element
from pbobjects.core.family import Family, whole_of
from pbobjects.core.listed import as_family
from pbobjects.core.routes import family_class, route
from pbobjects.core.statistic import Function, of, resolve
from pbobjects.families.images import UniqueSinkOrientations
from pbobjects.families.maps import counterparts
from pbobjects.guards import limits
from pbobjects.guards.calling import call, call_at, check_value, expect_callable, name_of
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, brief
from pbobjects.guards.progress import tracked
from pbobjects.guards.scalars import scalar
from pbobjects.tables.table import Table


def _image(source: Family[Any], target: Any, element: Any) -> object:
    """Return an element's image in the target, and in the source's kind if the target has that."""
    if not isinstance(target, Family):
        holder, kind = family_class(element, target), source._stated_kind()
        whole = whole_of(source)
        if type(whole) is UniqueSinkOrientations:  # x.to would take these for any orientations
            return route(whole, whole.kind in holder.kinds, holder, None)(element)
        if kind is not None and kind in holder.kinds:
            target = holder._from_key(*counterparts(source, element)[0][1]._key)
    return element.to(target)


def _checked_value(function: Function, element: object) -> object:
    value = call(function, element)
    check_value(value, f"the column {name_of(function)}", element)
    return scalar(value)


def _column(
    source: Family[object], column: Any, earlier: list[list[object]]
) -> tuple[str, list[object]]:
    """Return a column's heading and cells. ``earlier`` has those so far, the elements first."""
    elements, known = earlier[0], catalogue_of(source)
    if isinstance(column, str):
        if column in of(source):
            return column, list(map(resolve(column, source), elements))
        for cells in reversed(earlier):
            if cells and isinstance(cells[0], Element) and column in of(cells[0]):
                return column, list(map(resolve(column, cells[0]), cells))
        if column in known:
            column = known[column]
        elif elements and column not in known._families:
            raise PBObjectsError(
                f"{brief(column)} names no statistic, map or family; the statistics are: "
                f"{', '.join(of(source)) or 'none'}"
            )
    is_class = isinstance(column, type) and issubclass(column, Element | Family)
    if is_class or isinstance(column, str | Family):
        if not all(hasattr(x, "to") for x in elements):
            raise PBObjectsError(f"these elements have no image in {brief(column)}: give a map")
        name = column if isinstance(column, str) else getattr(column, "element", column).__name__
        return name, list(map(partial(_image, source, column), elements))
    if isinstance(column, list | tuple):
        raise PBObjectsError(f"give the columns {brief(column)} one by one, without the brackets")
    return name_of(column), list(map(partial(_checked_value, column), elements))


def table(family: Iterable[object], *columns: object) -> Table:
    """A row for each element, and after it a column for each argument.

    A column is a function, a bijection, a statistic's or a map's name, or whatever ``x.to`` takes.
    Images keep the family's kind. A statistic that the elements lack is taken of the last image
    that has it.

    >>> pb.table(pb.CallanPermutations(1, 2), "runs", pb.LonesumMatrix, "ones")
    CallanPermutation  runs  LonesumMatrix  ones
    1 3 2                 2  11/               2
    2 1 3                 3  01/               1
    3 2 1                 2  00/               0
    3 1 2                 3  10/               1
    """
    source = as_family(family)
    cells = [list(listing(source, "this table", limits.ROWS))]
    headings = ["element" if source.element in (object, tuple) else source.element.__name__]
    for column in tracked(columns, "columns", len(columns)):
        heading, found = _column(source, column, cells)
        headings.append(heading)
        cells.append(found)
    return Table(headings, list(map(list, zip(*cells, strict=True))))


def tabulate(number: Callable[[int, int], object], up_to: int, least: int = 0) -> Table:
    r"""``number(n, k)`` for n and k from ``least`` to ``up_to``. A family stands for its size.

    >>> pb.tabulate(lambda n, k: pb.LonesumMatrices(n, k).where(zero_rows=0), up_to=3, least=1)
    n \ k  1   2    3
        1  1   3    7
        2  1   7   31
        3  1  15  115
    """
    expect_callable(number, "the number")
    sides = range(as_integer(least, "least", 0), as_integer(up_to, "up_to", least) + 1)
    limit = limits.ROWS._replace(instead="Take a smaller up_to.")
    limit.check((sides.stop - sides.start) ** 2, "this table")

    def cell(n: int, k: int) -> object:
        value = call_at(number, (n, k))
        check_value(value, "the function", (n, k))
        return value.cardinality() if isinstance(value, Family) else scalar(value)

    rows = [[n, *(cell(n, k) for k in sides)] for n in tracked(sides, "tabulating", len(sides))]
    return Table(["n \\ k", *sides], rows, _is_of_shapes=True, _cell=cell)
