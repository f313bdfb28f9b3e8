"""The faster forms of a built-in statistic. Each is declared with it, and tested against it."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Callable, MutableMapping
from typing import TYPE_CHECKING, Generic, NamedTuple, TypeVar

from pbobjects.core.stacking import Batch
from pbobjects.engines.arc_graph import Move
from pbobjects.engines.graphs import COUNTING, Bounds, Gain
from pbobjects.engines.run_graph import Run

if TYPE_CHECKING:
    from pbobjects.engines.free_row_graph import Mark
    from pbobjects.engines.run_counts import RunCounts
    from pbobjects.objects.arrays import Stack

F = TypeVar("F")
Form = TypeVar("Form")
Label = TypeVar("Label")


def _entering(forms: MutableMapping[object, Form], form: Form) -> Callable[[F], F]:
    def enter(statistic: F) -> F:
        forms[statistic] = form
        return statistic

    return enter


class Reading(Generic[Label]):
    """A way to read the paths of a graph as objects. As a decorator, it says what a step adds."""

    def __init__(self, *inherited: Reading[Label], bounds: Bounds = COUNTING) -> None:
        self._bounds = bounds
        self.gains: ChainMap[object, Gain] = ChainMap({}, *(x.gains for x in inherited))

    def __call__(self, first: Callable[[object, Label], int], slope: int = 0) -> Callable[[F], F]:
        return _entering(self.gains, Gain(first, slope, self._bounds))


# A Callan permutation, or its parade, lonesum matrix or orientation.
on_runs: Reading[Run] = Reading()
# The same, by its numbers of runs alone. With one step, polynomials would be of no use.
on_run_counts: Reading[RunCounts] = Reading(bounds=COUNTING._replace(is_dense=False))
# The permutation that the arcs build.
on_arcs: Reading[Move] = Reading()
# Its Vesztergombi permutation, or the Le-diagram that the pipe dream gives for that.
on_pipes: Reading[Move] = Reading()
# The same, where taking the least value is a step of its own.
on_split_pipes = Reading(on_pipes)
# The lonesum filling that the pivot map gives for that Le-diagram.
on_pivots: Reading[Move] = Reading()
# The alternative tableau of the Le-diagram that the graph of free rows builds.
on_free_rows: Reading[Mark] = Reading()


class BatchForm(NamedTuple):
    function: Callable[[Stack], Batch]
    needs_rectangle: bool


batch_forms: dict[object, BatchForm] = {}


def on_batches(
    function: Callable[[Stack], Batch], needs_rectangle: bool = False
) -> Callable[[F], F]:
    """The statistic on many elements at once. In an array, a diagram is filled up with zeros."""
    return _entering(batch_forms, BatchForm(function, needs_rectangle))
