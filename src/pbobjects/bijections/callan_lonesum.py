"""Callan permutations and lonesum matrices."""

from pbobjects.core.maps import Map, Reason, Reasons, entries_of, in_row, spaced, written
from pbobjects.objects.callan import CallanPermutation
from pbobjects.objects.levels import callan_word, levels_of
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.objects.words import inverse_word


def callan_to_lonesum(callan: CallanPermutation) -> LonesumMatrix:
    return LonesumMatrix._trusted(levels_of(callan._data, callan.shape[0]), callan.shape)


def lonesum_to_callan(matrix: LonesumMatrix) -> CallanPermutation:
    return CallanPermutation._trusted(callan_word(matrix._data), matrix._shape)


def why_callan_to_lonesum(callan: CallanPermutation) -> Reasons:
    (n, k), at = callan.shape, (0, *inverse_word(callan._data))
    for i in range(1, n + 1):
        later = [high for high in range(n + 1, n + k + 1) if at[high] > at[i]]
        yield Reason(
            f"Row {i} has a 1 in the columns of the high values after {i}: {spaced(later)}.",
            tuple(at[letter] for letter in (i, *later)),
            in_row(i, (int(high in later) for high in range(n + 1, n + k + 1))),
        )


def _named(line: str, numbers: list[int]) -> str:
    return f"{line}{'s' if numbers[1:] else ''} {spaced(numbers)}"


def why_lonesum_to_callan(matrix: LonesumMatrix) -> Reasons:
    (n, k), cells = matrix.shape, entries_of(matrix)
    rows, columns, length = list(range(1, n + 1)), list(range(k, 0, -1)), 0
    while rows or columns:
        if run := [i for i in rows if all(cells[i, j] for j in columns)]:
            reads = [(i, j) for i in run for j in columns]
            text = f"Only ones are left in {_named('row', run)}"
            rows = [i for i in rows if i not in run]
        else:
            empty = [j for j in columns if not any(cells[i, j] for i in rows)]
            reads, run = [(i, j) for i in rows for j in empty], [n + j for j in empty]
            text = f"Only zeros are left in {_named('column', empty)}"
            columns = [j for j in columns if j not in empty]
        text += f", so the next run is {spaced(run)}. Ignore that from now on."
        yield Reason(text, tuple(reads), written(run, length + 1))
        length += len(run)


MAP = Map(
    "callan_to_lonesum",
    """The lonesum matrix of a Callan permutation: entry (i, j) is 1 exactly when i stands before n
    + j.

    >>> print(pb.bijections.callan_to_lonesum([1, 5, 2, 3, 4], shape=(3, 2)))
    11/10/10
    """,
    there=(callan_to_lonesum, why_callan_to_lonesum),
    back=(lonesum_to_callan, why_lonesum_to_callan),
)
