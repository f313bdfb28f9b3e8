"""Parades and Γ-free matrices."""

from bisect import insort

from pbobjects.core.maps import Map, Reason, Reasons, in_row, spaced, written
from pbobjects.guards import limits
from pbobjects.objects.gamma_free import GammaFreeMatrix
from pbobjects.objects.parade import Parade


def parade_to_gamma_free(parade: Parade) -> GammaFreeMatrix:
    n, k = parade._shape
    limits.GRID.check(n * k, "filling this rectangle")
    # When a girl leaves, the greater ones are gone. So the boy who stays then follows the nearest
    # smaller girl before her. Girl 0 stands for the front of the line.
    boys_after: list[list[int]] = [[] for _ in range(n + 1)]
    smaller_before, girl = [0] * (n + 1), 0
    for name in parade._data:
        number = int(name[1:])
        if name[0] == "b":
            boys_after[girl].append(number)
        else:
            while girl > number:
                girl = smaller_before[girl]
            smaller_before[number], girl = girl, number

    rows = []
    for girl in range(n, 0, -1):
        row = [0] * k
        if boys := boys_after[girl]:
            for boy in boys:
                row[boy - 1] = 1
            insort(boys_after[smaller_before[girl]], boys[-1])
        rows.append(tuple(row))
    return GammaFreeMatrix._trusted(tuple(rows), (n, k))


def gamma_free_to_parade(matrix: GammaFreeMatrix) -> Parade:
    marks = [[boy for boy, entry in enumerate(row, 1) if entry] for row in matrix.tolist()]
    gone = {boy for boys in marks for boy in boys[:-1]}
    # The runs alternate between boys and girls. The first and last are boys, and may be empty.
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


def why_parade_to_gamma_free(parade: Parade) -> Reasons:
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


def why_gamma_free_to_parade(matrix: GammaFreeMatrix) -> Reasons:
    n, k = matrix.shape
    marks = [[f"b{j}" for j, entry in enumerate(row, 1) if entry] for row in matrix.tolist()]
    line = [f"b{j}" for j in range(1, k + 1) if not any(f"b{j}" in boys[:-1] for boys in marks)]
    text = f"Start with the boys whose ones are each the last of their row: {spaced(line)}."
    yield Reason(text, (), written(line))
    for girl, boys in enumerate(reversed(marks), 1):
        end, row = len(line), n + 1 - girl
        if boys:
            end = line.index(boys[-1])
            del line[end]
            while end < len(line) and line[end][0] == "b":
                end += 1
        line[end:end] = [f"g{girl}", *boys]
        text = f"Row {row} is zero, so g{girl} goes last: {spaced(line)}."
        if boys:
            text = (
                f"Row {row} marks {spaced(boys)}. So {boys[-1]} leaves his run, and right after "
                f"that run come g{girl} {spaced(boys)}: {spaced(line)}."
            )
        yield Reason(text, tuple((row, int(boy[1:])) for boy in boys), written(line))


MAP = Map(
    "parade_to_gamma_free",
    """The Γ-free matrix of a parade.

    For each girl, from the greatest down, the next row marks the boys who stand directly after
    her. Then she leaves, and so do those boys but the greatest. Boys who come together are
    sorted.

    >>> print(pb.bijections.parade_to_gamma_free(["g2", "b1", "b2", "g1"]))
    11/00
    """,
    there=(parade_to_gamma_free, why_parade_to_gamma_free),
    back=(gamma_free_to_parade, why_gamma_free_to_parade),
)
