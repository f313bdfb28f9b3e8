"""A user's statistics that add up along a path, and so need no listing."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import astuple, make_dataclass
from types import FunctionType
from typing import Any, cast

from pbobjects.engines.graphs import Gain
from pbobjects.engines.run_graph import Run, runs_of
from pbobjects.guards.calling import name_of
from pbobjects.guards.errors import SlipError
from pbobjects.guards.integers import brief, whole_number, with_type
from pbobjects.objects.levels import LevelElement, levels_of
from pbobjects.objects.runs import RunElement
from pbobjects.objects.shortcuts import on_runs
from pbobjects.questions.slips import warn_of_iterators
from pbobjects.sharing.carried import Carried


class Summed(ABC):
    """A user's statistic that is the sum of a function over the steps of a path.

    ``per_run`` and ``Paths.per_step`` return one. Called on an element, it is a statistic like any
    other. But a ``Cut`` asks for its ``_gain``, and so counts by it without listing. The function
    keeps the values that its variables have now, as a predicate of ``where`` does.
    """

    def __init__(self, function: Callable[..., object], arguments: object = None) -> None:
        self.__name__ = name_of(function)
        self.__doc__ = function.__doc__ if isinstance(function, FunctionType) else None
        warn_of_iterators(function)
        self._carried = Carried(function, arguments)

    @abstractmethod
    def __call__(self, element: object) -> int: ...

    @abstractmethod
    def _gain(self, reading: object) -> Gain | None:
        """Return what each step adds in a view with this reading, or None if it is no sum there."""

    def _expect_integer(self, value: object, where: str, witness: object) -> int:
        if (number := whole_number(value)) is None:
            raise SlipError(
                f"{self.__name__} must give an integer or a bool, "
                f"and gave {with_type(value)} {where}",
                witness,
            )
        return number

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Summed) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(self.__name__)


# It is not frozen, since that would take thrice as long to make.
_RunFields: Any = make_dataclass("_RunFields", Run._fields, slots=True, unsafe_hash=True)


class _SizedRun(_RunFields):  # type: ignore[misc]
    """A run for a function that uses ``len``. A tuple with a false length would crash pandas."""

    __slots__ = ()

    def __len__(self) -> Any:
        return self.length

    def __getitem__(self, index: int) -> object:
        return astuple(self)[index]


def _length(value: Any) -> Any:
    return value.length if isinstance(value, _SizedRun) else len(value)


class PerRun(Summed):
    """The statistic that ``per_run`` returns. Each step in the graph of runs is one run."""

    def _step_gain(self, _: object, run: Run) -> int:
        value = self._carried.function(_SizedRun(*run) if self._carried.uses_len else run)
        if type(value) is int or type(value) is bool:
            return value
        return self._expect_integer(value, f"on {run}", run)

    def _symbolic_gain(self) -> Callable[[Run], object]:
        """Return the user's function for runs of symbolic length, which ``len`` would refuse."""
        function: Any = self._carried.copy
        if not self._carried.uses_len:
            return cast(Callable[[Run], object], function)
        if type(function) is FunctionType:
            outer = {"len": _length, **function.__globals__}
            function = FunctionType(
                function.__code__, outer, None, function.__defaults__, function.__closure__
            )
            function.__kwdefaults__ = self._carried.copy.__kwdefaults__
        return lambda run: (_length if function is len else function)(_SizedRun(*run))

    def _gain(self, reading: object) -> Gain | None:
        self._carried.check_unchanged()
        return Gain(self._step_gain) if reading is on_runs else None

    def __call__(self, element: object) -> int:
        self._carried.check_unchanged()
        if isinstance(element, RunElement):
            levels = levels_of(tuple(map(element._value_of, element._data)), element.shape[0])
        elif isinstance(element, LevelElement):
            levels = element._data
        else:
            raise SlipError(
                f"{self!r} takes a Callan permutation, a parade, a lonesum matrix or an "
                f"orientation of K_{{n,k}}, not {brief(element)}"
            )
        return sum([self._step_gain(None, run) for run, _ in runs_of(levels)])

    def __repr__(self) -> str:
        return f"per_run({self.__name__})"


def per_run(gain: Callable[[Run], object]) -> Callable[[object], int]:
    """The statistic that adds up ``gain(run)`` over the runs of an element. It needs no listing.

    It serves Callan permutations, parades, lonesum matrices and orientations, whose runs are those
    of their Callan permutation. A run has ``is_low``, ``length``, ``lows_before``,
    ``highs_before``, ``is_first`` and ``is_last``, and ``len(run)`` is its length. A gain is an
    integer of either sign, or a bool.

    >>> long = pb.per_run(lambda run: run.length > 2)
    >>> long(pb.LonesumMatrix([[1, 0], [1, 0], [1, 0]]))
    1
    >>> pb.CallanPermutations(4, 4).where({long: 0}).cardinality()
    5976
    """
    return PerRun(gain)
