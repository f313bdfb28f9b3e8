"""Parade ↔ Γ-free matrix.

For each girl, from the greatest down, the next row marks the boys directly after her. Then she
leaves, and so do those boys but the greatest.
"""

# ``runs`` alternates between boys and girls. It starts and ends with boys, and only those two runs
# may be empty.

from pbobjects.guards import limits
from pbobjects.objects.gamma_free import GammaFreeMatrix
from pbobjects.objects.parade import Parade


def parade_to_gamma_free(parade: Parade) -> GammaFreeMatrix:
    n, k = parade.shape
    limits.GRID.check(n * k, "filling this rectangle")
    runs: list[list[int]] = [[]]
    for name in parade._data:
        if (name[0] == "b") != (len(runs) % 2 == 1):
            runs.append([])
        runs[-1].append(int(name[1:]))
    if len(runs) % 2 == 0:
        runs.append([])

    rows = []
    for girl in range(n, 0, -1):
        at = next(index for index in range(1, len(runs), 2) if runs[index][-1] == girl)
        boys = set(runs[at + 1])
        rows.append([int(boy in boys) for boy in range(1, k + 1)])
        runs[at].pop()
        del runs[at + 1][:-1]
        if not runs[at]:
            runs[at - 1 : at + 2] = [sorted(runs[at - 1] + runs[at + 1])]
    return GammaFreeMatrix._of(rows, (n, k))


def gamma_free_to_parade(matrix: GammaFreeMatrix) -> Parade:
    marks = [[boy for boy, entry in enumerate(row, 1) if entry] for row in matrix.tolist()]
    gone = {boy for boys in marks for boy in boys[:-1]}
    runs = [[boy for boy in range(1, matrix.shape[1] + 1) if boy not in gone]]
    for girl, boys in enumerate(reversed(marks), 1):
        at = len(runs) - 1  # with no boys after her, she stood last
        if boys:
            at = next(index for index in range(0, len(runs), 2) if boys[-1] in runs[index])
            runs[at].remove(boys[-1])
        if runs[at] or at == 0:
            runs[at + 1 : at + 1] = [girl], boys
        else:
            runs[at - 1].append(girl)
            runs[at] = boys
    line = (f"{'g' if index % 2 else 'b'}{x}" for index, run in enumerate(runs) for x in run)
    return Parade._trusted(tuple(line), matrix.shape)
