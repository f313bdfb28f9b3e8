"""The rules of the maps on grids and graphs, each worked out from its statement.

Rows may be ragged, so those maps that serve Ferrers diagrams too are explained here once.
"""

from collections.abc import Iterator
from typing import Any

from pbobjects.core.diagram import row_lengths
from pbobjects.explaining.reason import Reason, Reasons, entries_of, in_row, spaced, written
from pbobjects.objects.words import inverse_word


def callan_to_lonesum(callan: Any) -> Reasons:
    (n, k), at = callan.shape, (0, *inverse_word(callan._data))
    for i in range(1, n + 1):
        later = [high for high in range(n + 1, n + k + 1) if at[high] > at[i]]
        yield Reason(
            f"The high values after {i} are {spaced(later)}, so row {i} has its ones under those.",
            tuple(at[letter] for letter in (i, *later)),
            in_row(i, (int(high in later) for high in range(n + 1, n + k + 1))),
        )


def lonesum_to_callan(matrix: Any) -> Reasons:
    (n, k), cells = matrix.shape, entries_of(matrix)
    rows, columns, length = list(range(1, n + 1)), list(range(k, 0, -1)), 0
    while rows or columns:
        if run := [i for i in rows if all(cells[i, j] for j in columns)]:
            reads = [(i, j) for i in run for j in columns]
            text = f"Rows {spaced(run)} have 1 in all columns that are left: the next low run."
            rows = [i for i in rows if i not in run]
        else:
            empty = [j for j in columns if not any(cells[i, j] for i in rows)]
            reads, run = [(i, j) for i in rows for j in empty], [n + j for j in empty]
            text = f"Columns {spaced(run)} have 0 in all rows that are left: the next high run."
            columns = [j for j in columns if j not in empty]
        yield Reason(text, tuple(reads), written(run, length + 1))
        length += len(run)


def _arc(cell: tuple[int, int], entry: int, n: int) -> str:
    return f"{cell[0]} → {n + cell[1]}" if entry else f"{n + cell[1]} → {cell[0]}"


def lonesum_to_orientation(matrix: Any) -> Reasons:
    for cell, entry in entries_of(matrix).items():
        text = f"The {entry} at {cell} is the arc {_arc(cell, entry, matrix.shape[0])}."
        yield Reason(text, (cell,), {cell: entry})


def orientation_to_lonesum(graph: Any) -> Reasons:
    for cell, entry in entries_of(graph).items():
        text = f"The arc {_arc(cell, entry, graph.shape[0])} is a {entry} at {cell}."
        yield Reason(text, (cell,), {cell: entry})


def _reversed(graph: Any, columns: int) -> Reason:
    cells = {cell: 1 - entry for cell, entry in entries_of(graph).items() if cell[1] <= columns}
    return Reason("Every arc among the other vertices is reversed.", tuple(cells), cells)


def add_sink(graph: Any) -> Reasons:
    n, k = graph.shape
    new = {(i, k + 1): 1 for i in range(1, n + 1)}
    yield Reason(f"A high vertex {n + k + 1} is added, and every low vertex points to it.", (), new)
    yield _reversed(graph, k)


def remove_sink(graph: Any) -> Reasons:
    n, k = graph.shape
    yield Reason(f"The sink {n + k} is removed.", tuple((i, k) for i in range(1, n + 1)))
    yield _reversed(graph, k - 1)


def parade_to_gamma_free(parade: Any) -> Reasons:
    (n, k), line = parade.shape, parade.tolist()
    place = {name: at for at, name in enumerate(line, 1)}
    for row, girl in enumerate((f"g{number}" for number in range(n, 0, -1)), 1):
        at = end = line.index(girl) + 1
        while end < len(line) and line[end][0] == "b":
            end += 1
        boys = sorted(line[at:end], key=lambda name: int(name[1:]))
        line[at - 1 : end] = boys[-1:]
        yield Reason(
            f"The boys directly after {girl} are {spaced(boys)}, which row {row} marks. "
            f"Then {spaced([girl, *boys[:-1]])} leave{'' if boys[1:] else 's'}.",
            tuple(place[name] for name in (girl, *boys)),
            in_row(row, (int(f"b{j}" in boys) for j in range(1, k + 1))),
        )


def gamma_free_to_parade(matrix: Any) -> Reasons:
    n, k = matrix.shape
    marks = [[f"b{j}" for j, entry in enumerate(row, 1) if entry] for row in matrix.tolist()]
    line = [f"b{j}" for j in range(1, k + 1) if not any(f"b{j}" in boys[:-1] for boys in marks)]
    text = f"A boy stays unless he is marked left of another. The line starts as {spaced(line)}."
    yield Reason(text, (), written(line))
    for girl, boys in enumerate(reversed(marks), 1):
        end, row = len(line), n + 1 - girl
        if boys:
            end = line.index(boys[-1])
            del line[end]
            while end < len(line) and line[end][0] == "b":
                end += 1
        line[end:end] = [f"g{girl}", *boys]
        where = f"at the end of the run of {boys[-1]}, with {spaced(boys)}" if boys else "last"
        text = f"By row {row}, g{girl} comes back {where}: {spaced(line)}."
        yield Reason(text, tuple((row, int(boy[1:])) for boy in boys), written(line))


def _hooks(cells: dict[Any, Any]) -> Iterator[tuple[Any, Any, Any]]:
    """Each cell with a 1 above it and a 1 to its left, and those two."""
    for i, j in sorted(cells):
        above = [(row, j) for row in range(1, i) if cells[row, j]]
        left = [(i, column) for column in range(1, j) if cells[i, column]]
        if above and left:
            yield (i, j), above[0], left[0]


def _turned(cell: tuple[int, int], shape: tuple[int, int]) -> tuple[int, int]:
    return shape[0] + 1 - cell[0], shape[1] + 1 - cell[1]


def _turn_and_hook(grid: Any, hooks: Any, entry: int) -> Reasons:
    turned = {_turned(cell, grid.shape): value for cell, value in entries_of(grid).items()}
    yield Reason("The grid is turned by 180 degrees.", (), turned)
    for cell, above, left in hooks:
        yield Reason(
            f"In the Le-diagram, {cell} has a 1 above it at {above} and a 1 to its left at {left}, "
            f"so it is {'filled' if entry else 'erased'}.",
            tuple(_turned(x, grid.shape) if entry else x for x in (cell, above, left)),
            {cell if entry else _turned(cell, grid.shape): entry},
        )


def le_to_gamma_free(diagram: Any) -> Reasons:
    return _turn_and_hook(diagram, _hooks(entries_of(diagram)), 0)


def gamma_free_to_le(matrix: Any) -> Reasons:
    turned = {_turned(cell, matrix.shape): value for cell, value in entries_of(matrix).items()}
    return _turn_and_hook(matrix, _hooks(turned), 1)


def le_to_tableau(diagram: Any) -> Reasons:
    cells = entries_of(diagram)
    blank = {(i - 1, j): "." for i, j in cells if i > 1}
    yield Reason("The first row is dropped, and the others start empty.", (), blank)
    top = {j: i for (i, j), entry in reversed(cells.items()) if entry}
    for j, i in sorted(top.items()):
        if i > 1:
            yield Reason(
                f"The top 1 of column {j}, at {(i, j)}, becomes ↑.", ((i, j),), {(i - 1, j): "U"}
            )
    rightmost = {i: j for (i, j), entry in cells.items() if not entry and top[j] < i}
    for i, j in rightmost.items():
        text = f"The rightmost 0 of row {i} with a 1 above it, at {(i, j)}, becomes ←."
        yield Reason(text, ((i, j), (top[j], j)), {(i - 1, j): "L"})


def tableau_to_le(tableau: Any) -> Reasons:
    cells = entries_of(tableau)
    left = {i: j for (i, j), arrow in cells.items() if arrow == "L"}
    for j in range(1, tableau.shape[1] + 1):
        rows = [i for i, column in cells if column == j]
        top = next((i for i in rows if cells[i, j] == "U"), 0)
        entries = {
            (i + 1, j): int(i == top or (i > top and j > left.get(i, 0))) for i in (0, *rows)
        }
        start = f"at its ↑, in row {top + 1}" if top else "in the new first row, as it has no ↑"
        text = f"Column {j} has its top 1 {start}. Below it, only cells at or left of a ← are 0."
        yield Reason(text, tuple((i, j) for i in rows), entries)


def _pipes(shape: Any) -> list[tuple[tuple[int, int], int]]:
    """The cells in reading order, each with the left one of the two positions that meet there."""
    lengths = enumerate(row_lengths(shape), 1)
    return [((i, j), shape[0] - i + j) for i, length in lengths for j in range(1, length + 1)]


def le_to_vesztergombi(diagram: Any) -> Reasons:
    cells, word = entries_of(diagram), written(range(1, sum(diagram.shape) + 1))
    yield Reason("Start from the identity, and read the cells backwards.", (), dict(word))
    for cell, a in reversed(_pipes(diagram._shape)):
        if not cells[cell]:
            word[a], word[a + 1] = word[a + 1], word[a]
            text = f"The 0 at {cell} swaps positions {a} and {a + 1}: {spaced(word.values())}."
            yield Reason(text, (cell,), {a: word[a], a + 1: word[a + 1]})


def vesztergombi_to_le(sigma: Any) -> Reasons:
    word, at = written(sigma), (0, *inverse_word(sigma._data))
    for cell, a in _pipes(sigma._shape):
        first, second = word[a], word[a + 1]
        text = f"At {cell}, positions {a} and {a + 1} hold {first} and {second}"
        if first > second:
            word[a], word[a + 1] = second, first
            yield Reason(
                f"{text}: a descent, so swap them and write 0.", (at[first], at[second]), {cell: 0}
            )
        else:
            yield Reason(f"{text}, in order, so write 1.", (at[first], at[second]), {cell: 1})


def _top(cells: dict[Any, Any], i: int, j: int) -> list[int]:
    """The rows above row i that have a 1 in column j."""
    return [row for row in range(1, i) if cells[row, j]]


def lonesum_to_le(matrix: Any) -> Reasons:
    cells = entries_of(matrix)
    yield Reason("Start from the filling, and take its rows from the bottom up.", (), dict(cells))
    for i, length in reversed(list(enumerate(row_lengths(matrix._shape), 1))):
        tops = {j: _top(cells, i, j) for j in range(1, length + 1)}
        if not (ones := [j for j in tops if cells[i, j]]):
            continue
        pivot = min(ones, key=lambda j: len(tops[j]))
        twins = [j for j in ones if j > pivot and tops[j] == tops[pivot]]
        writes = {
            (i, j): int(j == pivot or j in twins or (j > pivot and tops[j] != [])) for j in tops
        }
        writes |= {(row, j): 0 for j in twins for row in tops[j]}
        cells |= writes
        yield Reason(
            f"In row {i}, the pivot is {(i, pivot)}, the first 1 with the fewest ones above it. "
            f"Left of it the row gets 0, and right of it 1 under any 1. Columns with a 1 here and "
            f"the pivot's top have that top erased: {spaced(twins)}.",
            ((i, pivot),),
            writes,
        )


def le_to_lonesum(diagram: Any) -> Reasons:
    cells = entries_of(diagram)
    yield Reason("Start from the diagram, and take its rows from the top down.", (), dict(cells))
    for i, row in enumerate(diagram.tolist(), 1):
        if 1 not in row:
            continue
        pivot, tops = row.index(1) + 1, {j: _top(cells, i, j) for j in range(1, len(row) + 1)}
        twins = [j for j in tops if j > pivot and row[j - 1] and not tops[j]]
        writes = {
            (i, j): int(j in (pivot, *twins) or len(tops[j]) > len(tops[pivot])) for j in tops
        }
        writes |= {(above, j): 1 for j in twins for above in tops[pivot]}
        cells |= writes
        yield Reason(
            f"In row {i}, the pivot is the first 1, at {(i, pivot)}. Columns with a 1 here and "
            f"none above get its top: {spaced(twins)}. Any other gets 1 if its top has more ones.",
            ((i, pivot),),
            writes,
        )


def tableau_to_tree(tableau: Any) -> Reasons:
    (n, k), cells = tableau.shape, entries_of(tableau)
    arrows = {cell: arrow for cell, arrow in cells.items() if arrow != "."}
    points = {(i + 1, j + 1): int((i, j) in arrows) for i, j in cells} | {(1, 1): 1}
    yield Reason("The arrows become points, and so does a new corner.", tuple(arrows), points)
    rows = [i for i in range(1, n + 1) if "L" not in tableau._data[i - 1]]
    points = {(i + 1, 1): int(i in rows) for i in range(1, n + 1)}
    yield Reason(f"A new left column has points in the rows without ←: {spaced(rows)}.", (), points)
    columns = sorted(set(range(1, k + 1)) - {j for (_, j), x in arrows.items() if x == "U"})
    points = {(1, j + 1): int(j in columns) for j in range(1, k + 1)}
    yield Reason(
        f"A new top row has points in the columns without ↑: {spaced(columns)}.", (), points
    )


def tree_to_tableau(tree: Any) -> Reasons:
    cells = entries_of(tree)
    inner = [(i, j) for i, j in cells if i > 1 and j > 1]
    blank = {(i - 1, j - 1): "." for i, j in inner}
    yield Reason("The top row and the left column are dropped.", (), blank)
    for i, j in filter(cells.get, inner):
        side, sign, arrow = (
            ("above it", "←", "L") if _top(cells, i, j) else ("to its left", "↑", "U")
        )
        text = f"The point at {(i, j)} has a point {side}, so it becomes {sign}."
        yield Reason(text, ((i, j),), {(i - 1, j - 1): arrow})
