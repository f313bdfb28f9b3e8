"""A statistic summed over a family, as a function of n and k."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import product
from math import prod
from operator import add
from typing import Any, NamedTuple

from pbobjects.core.diagram import Diagram
from pbobjects.core.family import Family, whole_of
from pbobjects.core.shaped import ShapedFamily
from pbobjects.core.statistic import Function, Statistic
from pbobjects.engines.arc_graph import ArcGraph
from pbobjects.engines.graphs import Gain
from pbobjects.engines.power_sums import PowerSums
from pbobjects.guards import limits
from pbobjects.guards.calling import name_of
from pbobjects.guards.console import for_console
from pbobjects.guards.errors import PBObjectsError, SlipError
from pbobjects.guards.integers import as_integer, brief
from pbobjects.objects.runs import longest_run
from pbobjects.objects.shortcuts import on_runs
from pbobjects.proofs.arc_totals import arc_total
from pbobjects.proofs.formulas import proved_formula
from pbobjects.proofs.run_totals import Budget, RunGain, run_total
from pbobjects.proofs.series import Series, coefficient
from pbobjects.questions.cuts import Cut, cuts_of, statistic_functions
from pbobjects.questions.summed import PerRun
from pbobjects.tables.formula import Formula

_SHAPES_COMPARED = *product(range(4), repeat=2), (5, 4), (1, 7), (7, 1)


class Request(NamedTuple):
    """A total that is asked for. ``cut`` has the conditions, and the gain of each statistic."""

    family: type[ShapedFamily[Any]]
    kind: str
    statistics: Sequence[Function]
    cut: Cut

    def gain(self, statistic: Function) -> Gain:
        gain = self.cut.gain(statistic)
        assert gain is not None
        return gain

    def run_gain(self, statistic: Function) -> RunGain:
        if isinstance(statistic, PerRun):
            return statistic._symbolic_gain()
        return partial(self.gain(statistic).of_step, None)

    def _budget(self, statistic: Function, allowed: Any) -> Budget:
        if statistic is longest_run:
            budget = Budget(lambda run: run.length, max, allowed)
        else:
            budget = Budget(self.run_gain(statistic), add, allowed)
        limits.LENGTHS.check(budget.most, f"this condition on {name_of(statistic)}")
        return budget

    def _from_graph(self, n: int, k: int) -> int:
        """Return the total at one shape, by counting paths and without any series."""
        cuts = cuts_of(self.family(n, k, self.kind))
        cut = next(x for x in cuts if x.view.reading is self.cut.view.reading)
        counts = cut.under(self.cut.demands).counts(self.statistics)
        return sum(prod(values) * count for values, count in counts.items())

    def series(self) -> Series:
        """Return the series of the total. Raise SlipError if counts at small shapes refute it."""
        expected = {shape: self._from_graph(*shape) for shape in _SHAPES_COMPARED}
        times = Counter(self.statistics)
        powers = tuple(times.values())
        if self.cut.view.reading is on_runs:
            budgets = [self._budget(*demand) for demand in self.cut.demands]
            limits.TERMS.check(prod(budget.most + 1 for budget in budgets), "these conditions")
            series = run_total(list(map(self.run_gain, times)), powers, budgets, self.kind)
        else:
            series = arc_total(list(map(self.gain, times)), powers, self.kind)
        for shape, number in expected.items():
            if coefficient(series, *shape) != number:
                raise SlipError(
                    f"this total would be wrong at {shape}: a gain must depend on its run alone, "
                    "and neither on types nor on earlier calls"
                )
        return series


def _request_on(part: Family[object], statistics: Sequence[Function]) -> Request:
    """Return the request on the family's first graph that has a series for these statistics."""
    whole: Any = whole_of(part)
    for cut in cuts_of(part) if isinstance(whole, ShapedFamily) else ():
        is_arcs = type(cut.view.graph) is ArcGraph and not isinstance(whole._shape, Diagram)
        is_known = cut.view.reading is on_runs or (is_arcs and not cut.demands)
        if is_known and all(map(cut.gain, statistics)):
            return Request(type(whole), whole.kind, statistics, cut)
    raise PBObjectsError(
        f"there is no such total over {type(whole).__name__}. Its statistics must add up along "
        "runs or arcs, and conditions along runs: docs/proving.md lists them. "
        "tabulate(...).formula() can still guess a formula"
    )


def power_sums_of(family: Family[object], statistic: Function) -> PowerSums:
    """The size of a family, and the sums of a statistic and of its square, from their totals."""
    whole: Any = whole_of(family)
    each = (_request_on(family, [statistic] * times).series() for times in range(3))
    size, first, second = (coefficient(series, *whole._shape) for series in each)
    return size, first, second


def request(family: Any, statistics: Sequence[Statistic], kind: str, where: Any = None) -> Request:
    """Return the request that a user's arguments describe, or raise if it cannot be served."""
    is_shaped = isinstance(family, type) and issubclass(family, ShapedFamily)
    if not is_shaped or family.__module__ == "pbobjects.ferrers":
        raise PBObjectsError(
            "expected the class of a family on rectangles, such as pb.LonesumMatrices without a "
            f"shape, not {brief(family)}. Conditions go in where="
        )
    if not isinstance(where, Mapping | None):
        raise PBObjectsError(f"where maps statistics to their values, and is not {brief(where)}")
    limits.FACTORS.check(len(statistics), "this total")
    sample: Family[object] = family(2, 2, kind)
    functions = statistic_functions(sample, statistics)
    return _request_on(sample.where(where) if where else sample, functions)


class Total:
    """The sum of a statistic over each family of a class. Call it on n and k."""

    def __init__(self, series: Series, text: str) -> None:
        self._series, self._text = series, text

    def __call__(self, n: int, k: int) -> int:
        return coefficient(self._series, as_integer(n, "n", 0), as_integer(k, "k", 0))

    def formula(self) -> Formula:
        """A proved formula in B, C, D and powers. If none is found, it is false and says so.

        >>> pb.total(pb.LonesumMatrices, "ones").formula()
        T(n, k) = n·k·B(n, k) / 2
        Proved for n, k ≥ 0.
        """
        return proved_formula(self)

    def __repr__(self) -> str:
        return for_console(self._text)


def total(
    family: type[ShapedFamily[Any]],
    *statistics: Statistic,
    kind: str = "B",
    where: Mapping[Any, object] | None = None,
) -> Total:
    """The sum of a statistic over a family, as a function of n and k that ``prove`` can use.

    Several statistics are multiplied, and with none the elements are counted. Each is a name, or
    comes from ``per_run``. ``where`` maps statistics of runs to the values that they may have.

    >>> T = pb.total(pb.LonesumMatrices, "ones")
    >>> T(3, 3), pb.prove("2*T(n,k) = n*k*B(n,k)", T=T).status
    (1035, 'proved')
    """
    asked = request(family, statistics, kind, where)
    names = " · ".join(x if isinstance(x, str) else name_of(x) for x in statistics) or "1"
    text = f"The total of {names} over {family.__name__}(n, k) of kind {kind}"
    return Total(asked.series(), text + (", under conditions" if where else ""))
