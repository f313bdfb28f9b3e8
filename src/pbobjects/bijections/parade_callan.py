"""Parades and Callan permutations."""

from collections.abc import Callable

from pbobjects.core.maps import Map, Reason, Reasons, X, spaced, written
from pbobjects.objects.callan import CallanPermutation
from pbobjects.objects.parade import Parade, girls_and_boys
from pbobjects.objects.runs import RunElement


def parade_to_callan(parade: Parade) -> CallanPermutation:
    n = parade.shape[0]
    word = []
    for run in parade.runs():
        numbers = [int(name[1:]) for name in run]
        word += numbers if run[0][0] == "g" else [n + j for j in reversed(numbers)]
    return CallanPermutation._trusted(tuple(word), parade.shape)


def callan_to_parade(callan: CallanPermutation) -> Parade:
    n, k = callan._shape
    names = girls_and_boys(n, k)
    line: list[str] = []
    boys: list[str] = []
    for value in callan._data:
        if value > n:
            boys.append(names[value - 1])
        else:
            while boys:  # a high run decreases, and a run of boys increases
                line.append(boys.pop())
            line.append(names[value - 1])
    return Parade._trusted(tuple(line + boys[::-1]), (n, k))


def _run_by_run(element: RunElement[X], rename: Callable[[X], object]) -> Reasons:
    start = 1
    for run in element.runs():
        is_low = element._is_low(run[0])
        image = list(map(rename, run if is_low else reversed(run)))
        order = "in the same order" if is_low else "in reverse, as boys rise and high values fall"
        writes = written(image, start)
        text = f"The run {spaced(run)} becomes {spaced(image)}, {order}."
        yield Reason(text, tuple(writes), writes)
        start += len(run)


def why_parade_to_callan(parade: Parade) -> Reasons:
    return _run_by_run(parade, parade._value_of)


def why_callan_to_parade(callan: CallanPermutation) -> Reasons:
    return _run_by_run(callan, lambda value: girls_and_boys(*callan.shape)[value - 1])


MAP = Map(
    "parade_to_callan",
    """The Callan permutation of a parade.

    Girl i becomes i, and boy j becomes n + j. Each run of boys is reversed, so that it
    decreases.

    >>> print(pb.bijections.parade_to_callan(["g2", "b1", "b2", "g1"]))
    2 4 3 1
    """,
    there=(parade_to_callan, why_parade_to_callan),
    back=(callan_to_parade, why_callan_to_parade),
)
