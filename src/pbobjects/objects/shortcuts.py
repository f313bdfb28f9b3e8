"""Decorators that declare the faster forms of a built-in statistic.

A statistic is defined by a plain function of one element. Its shortcuts stand above that function,
and the tests compare each with it:

    @on_runs(lambda _, run: run.is_low)
    @statistic(CallanPermutation)
    def low_runs(x): ...

The graph of runs builds a Callan permutation from the left, one run in each step, so 1 5 2 3 4 of
shape (3, 2) is the path 1 | 5 | 2 3 | 4. The lambda gets the state and the label of a step, and
returns what the step adds, its *gain*. Here that is 1 + 0 + 1 + 0 = 2 low runs. The engines add up
gains over all paths at once, and so need not list the elements.

``on_runs`` is a ``Reading``: one way to take the paths of a graph for objects, with the gain of
each statistic that is then a sum over steps. A graph may have several. A path of arcs is both an
excedance permutation and a Vesztergombi permutation, whose inversions differ. So ``inversions`` has
one gain in ``on_arcs`` and another in ``on_pipes``. A family's ``View`` says which applies.

``on_batches`` needs no graph: it computes a statistic in numpy, for many listed elements at once.
"""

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
Shortcut = TypeVar("Shortcut")
Label = TypeVar("Label")


def _storing(table: MutableMapping[object, Shortcut], shortcut: Shortcut) -> Callable[[F], F]:
    """Return a decorator that stores the shortcut in the table, under the decorated statistic."""

    def store(statistic: F) -> F:
        table[statistic] = shortcut
        return statistic

    return store


class Reading(Generic[Label]):
    """The gains of the statistics, for one way to take the paths of a graph for objects."""

    def __init__(self, *inherited: Reading[Label], bounds: Bounds = COUNTING) -> None:
        self._bounds = bounds
        self.gains: ChainMap[object, Gain] = ChainMap({}, *(x.gains for x in inherited))

    def __call__(self, of_step: Callable[[object, Label], int], slope: int = 0) -> Callable[[F], F]:
        """Return a decorator that says: choice c of a step adds of_step(state, label) + slope·c."""
        return _storing(self.gains, Gain(of_step, slope, self._bounds))


# A path of runs, as a Callan permutation, or as its parade, lonesum matrix or orientation.
on_runs: Reading[Run] = Reading()
# The same objects, by their numbers of runs alone. With one step, polynomials would be of no use.
on_run_counts: Reading[RunCounts] = Reading(bounds=COUNTING._replace(is_dense=False))
# A path of arcs, as the excedance permutation that it builds.
on_arcs: Reading[Move] = Reading()
# A path of arcs, as the Vesztergombi permutation of that, or as its Le-diagram under pipe_dream.
on_pipes: Reading[Move] = Reading()
# As on_pipes, whose gains it inherits, where taking the least value is a step of its own.
on_split_pipes = Reading(on_pipes)
# A path of arcs, as the lonesum filling that the map pivot gives for that Le-diagram.
on_pivots: Reading[Move] = Reading()
# A path of free rows, as the alternative tableau of the Le-diagram that it builds.
on_free_rows: Reading[Mark] = Reading()


class BatchForm(NamedTuple):
    function: Callable[[Stack], Batch]
    needs_rectangle: bool


batch_forms: dict[object, BatchForm] = {}


def on_batches(
    function: Callable[[Stack], Batch], needs_rectangle: bool = False
) -> Callable[[F], F]:
    """Return a decorator that gives a statistic a function from a ``Stack`` to all its values.

    Arrays pad a diagram with zeros. Set ``needs_rectangle`` if the function is wrong on diagrams.
    """
    return _storing(batch_forms, BatchForm(function, needs_rectangle))
