"""Which families are the paths of a graph, and which of their statistics are sums along them."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from pbobjects import ferrers
from pbobjects.core.bijection import Bijection
from pbobjects.core.catalogue import catalogue_of
from pbobjects.core.family import Family
from pbobjects.core.routes import bijection
from pbobjects.core.shaped import ShapedFamily
from pbobjects.core.statistic import is_built_in
from pbobjects.engines.arc_graph import ArcGraph
from pbobjects.engines.paths import Gain, Path
from pbobjects.engines.run_graph import RunGraph
from pbobjects.families.images import ExcedancePermutations, LeDiagrams, Parades
from pbobjects.families.skeletal import (
    AcyclicOrientations,
    CallanPermutations,
    LonesumMatrices,
    VesztergombiPermutations,
)
from pbobjects.guards import limits

# For each family: its statistics, as "name" or as "name=the graph's name for it".
_ON_RUNS: dict[type[Any], str] = {
    LonesumMatrices: "ones zero_rows zero_columns full_rows full_columns distinct_rows=low_runs "
    "distinct_columns=high_runs matrix_rank=nonzero_low_runs",
    AcyclicOrientations: "low_to_high_arcs=ones sources=first_run sinks=last_run "
    "longest_path=later_runs",
    CallanPermutations: "major_index descents ascents runs low_runs high_runs first_run last_run",
    Parades: "runs girl_runs=low_runs boy_runs=high_runs first_run last_run",
}
_ON_ARCS: dict[type[Any], str] = {
    VesztergombiPermutations: "inversions=zeros on_upper_edge=fixed_rows "
    "on_lower_edge=fixed_columns",
    ExcedancePermutations: "inversions displacement fixed_points excedances",
    LeDiagrams: "ones zero_rows=fixed_rows zero_columns=fixed_columns",
}
_ON_ARCS |= {
    ferrers.VesztergombiPermutations: _ON_ARCS[VesztergombiPermutations],
    ferrers.ExcedancePermutations: _ON_ARCS[ExcedancePermutations],
    ferrers.LeDiagrams: _ON_ARCS[LeDiagrams],
    ferrers.LonesumFillings: "zero_rows=fixed_rows zero_columns=fixed_columns",
}


class View(NamedTuple):
    """A family as paths. The graph gives the stored data of ``route``'s domain.

    In ``gains`` the statistic with the most values comes first, as a tally wants it.
    """

    graph: RunGraph | ArcGraph
    gains: dict[str, Gain]
    route: Bijection[Any, Any]

    def element(self, path: Path) -> Any:
        domain: Any = self.route.domain
        return self.route._carry(domain.element._trusted(self.graph.data(path), domain._shape))

    def path(self, element: Any) -> Path:
        return self.graph.path(self.route.inverse._carry(element)._data)

    def covers(self, statistics: Iterable[object]) -> bool:
        element = self.route.codomain.element
        return all(
            isinstance(name, str) and name in self.gains and is_built_in(name, element)
            for name in statistics
        )

    def in_order(self, names: Sequence[str]) -> list[str]:
        return [name for name in self.gains if name in names]

    def unlabelled(self) -> "View | None":
        """One path for each class under relabelling, if the family has such classes."""
        if not isinstance(self.graph, RunGraph):
            return None
        return self._replace(graph=replace(self.graph, is_labelled=False))


def _named(graph: RunGraph | ArcGraph, names: str) -> dict[str, Gain]:
    gains = graph.gains()
    return {name.split("=")[0]: gains[name.split("=")[-1]] for name in names.split()}


def view_of(family: Family[Any]) -> View | None:
    if not isinstance(family, ShapedFamily) or type(family) not in _ON_RUNS | _ON_ARCS:
        return None
    (n, k), kind = family._key
    limits.LETTERS.check(n + k, "this family")
    if type(family) in _ON_RUNS:
        runs = RunGraph(n, k, kind)
        route = bijection(LonesumMatrices(n, k, kind), family)
        return View(runs, _named(runs, _ON_RUNS[type(family)]), route)
    arcs = ArcGraph(family._shape, kind)
    via = "pipe_dream" if isinstance(family, LeDiagrams) else None
    words = bijection(catalogue_of(family).family("excedance")._over(*family._key), family, via)
    return View(arcs, _named(arcs, _ON_ARCS[type(family)]), words)


def advice(family: Family[Any]) -> str:
    """What can be asked of a family that is too large to list."""
    view = view_of(family)
    known = f"These need no listing: {', '.join(view.gains)}. " if view else ""
    if view and view.unlabelled():
        known += "up_to_relabelling=True serves any that ignores the labels. "
    return f"{known}pbobjects.estimate gives a mean from samples at any size."
