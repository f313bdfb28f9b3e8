"""The exact sum, mean and variance of a statistic, without its distribution where that can be."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from math import prod

from pbobjects.core.family import Family, T
from pbobjects.core.statistic import Statistic
from pbobjects.engines.graphs import COUNTING, Extremes, Graph
from pbobjects.engines.power_sums import PowerSums, power_sums
from pbobjects.engines.tally import Sum
from pbobjects.guards import limits
from pbobjects.guards.errors import LimitError, PBObjectsError
from pbobjects.guards.integers import with_type
from pbobjects.guards.scalars import Exact, exact, fraction
from pbobjects.questions.counting import distribution
from pbobjects.questions.cuts import cheapest_cut, statistic_functions
from pbobjects.questions.summed import Summed

# On a graph with more steps, generating functions are the quicker way.
_SMALL_GRAPH = 100_000


def _leading_digits(integer: int) -> Decimal:
    """Return an integer rounded to a Decimal. Converting all of it would take quadratic time."""
    context, shift = Context(60, Emax=MAX_EMAX), max(0, integer.bit_length() - 190)
    return context.multiply(integer >> shift, context.power(2, shift))


def rounded(number: Exact) -> str:
    """Return the text "about x", with twelve digits, for a number of any size."""
    context = Context(12, Emin=MIN_EMIN, Emax=MAX_EMAX)
    above, below = _leading_digits(number.numerator), _leading_digits(number.denominator)
    return f"about {context.divide(above, below):g}"


@dataclass(frozen=True, repr=False)
class Moments:
    """The exact ``sum`` of a statistic over ``count`` elements. It prints long numbers rounded."""

    count: int
    sum: Exact
    _squares: Exact

    @property
    def mean(self) -> Fraction:
        """The exact mean."""
        if not self.count:
            raise PBObjectsError("an empty family has no mean and no variance")
        return fraction(Fraction(self.sum) / self.count)

    @property
    def variance(self) -> Fraction:
        """The exact mean of the squared distance from the mean."""
        square = Fraction(self.mean) ** 2
        return fraction(Fraction(self._squares) / self.count - square)

    def _numbers(self) -> dict[str, Exact]:
        names = ["count", "sum", "mean", "variance"] if self.count else ["count", "sum"]
        return {name: getattr(self, name) for name in names}

    def __repr__(self) -> str:
        return ", ".join(
            f"{name} {x if max(abs(x.numerator), x.denominator) < 10**15 else rounded(x)}"
            for name, x in self._numbers().items()
        )


def _values_up_to_cap(graph: Graph, condition: Sum) -> int:
    """Return how many values, from 0 up, must be told apart to check a condition."""
    cap = max(0, condition.cap() or 0)
    # A generous range, as for "at least 1", may go past what the statistic can reach.
    if graph.size() <= limits.EDGES.most < (cap + 1) * graph.size():
        cap = min(cap, Extremes(graph, condition.gain).bounds.most)
    return cap + 1


def _direct_power_sums(family: Family[object], statistic: Statistic) -> PowerSums | None:
    """Return the count, the sum and the sum of squares, or None if they need the distribution.

    The statistic must be a sum along paths, and the conditions must allow few values.
    """
    (function,) = statistic_functions(family, [statistic])
    cut = cheapest_cut(family, [function])
    if cut is None or (gain := cut.gain(function)) is None:
        return None
    # A user's gain is run on real runs for as long as that can be done.
    most_steps = limits.EDGES.most if isinstance(function, Summed) else _SMALL_GRAPH
    if cut.view.graph.size() > most_steps:
        from pbobjects.proofs.totals import power_sums_of

        with suppress(PBObjectsError):  # there is no generating function, so the graph must serve
            return power_sums_of(family, function)
    graph, conditions = cut.narrowed[0], list(cut.narrowed[1].values())
    if any(x.gain.bounds != COUNTING or x.gain.slope for x in conditions):
        return None
    if prod(_values_up_to_cap(graph, x) for x in conditions) * graph.size() > limits.EDGES.most:
        return None
    return power_sums(graph, gain, conditions)


def refuse_mapping(family: object) -> None:
    if isinstance(family, Mapping):
        raise PBObjectsError(
            "a mapping's counts would be ignored: pass the elements, with their repeats. "
            "A distribution has its own mean() and variance()"
        )


def moments(family: Iterable[T], statistic: str | Callable[[T], object]) -> Moments:
    """The exact sum, mean and variance of a statistic, which is a function or a name.

    One that needs no listing goes much further here than in ``distribution``. Any other is taken
    from its distribution.

    >>> m = pb.moments(pb.VesztergombiPermutations(3, 3), "inversions")
    >>> m
    count 230, sum 1111, mean 1111/230, variance 146369/52900
    >>> m.sum, m.mean
    (1111, Fraction(1111, 230))
    """
    refuse_mapping(family)
    with suppress(LimitError):  # a large graph may still have few enough paths to list
        if isinstance(family, Family) and (sums := _direct_power_sums(family, statistic)):
            return Moments(*sums)
    counts = distribution(family, statistic)
    total: Exact = 0
    squares: Exact = 0
    for value, count in counts.items():
        if (number := exact(value)) is None:
            raise PBObjectsError(f"only numbers have moments, and one is {with_type(value)}")
        total, squares = total + count * number, squares + count * number**2
    return Moments(counts.total(), int(total) if total % 1 == 0 else fraction(total), squares)
