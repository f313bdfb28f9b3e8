"""``distribution``, which counts along paths where it can, and lists where it must.

``distribution(LonesumMatrices(3, 3), "ones")`` asks ``cheapest_cut`` for a graph whose paths are
the matrices, and whose steps each add a known number of ones. The graph of runs is such a graph,
so ``Cut.counts`` gives the answer, and no matrix is made. Where there is no such graph, the family
is listed piece by piece: one element at a time, in numpy batches, or one element for each class.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from typing import Any, Literal, overload

from pbobjects.core.cases import Cases, Piece, Stream
from pbobjects.core.family import Family, T
from pbobjects.core.listed import split_stream
from pbobjects.core.stacking import Batch
from pbobjects.core.statistic import Function, Statistic, resolve
from pbobjects.families.blocks import MANY
from pbobjects.guards import limits
from pbobjects.guards.calling import name_of
from pbobjects.guards.errors import LimitError, PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.guards.progress import Progress
from pbobjects.questions import batches
from pbobjects.questions.classes import Classes
from pbobjects.questions.cuts import cheapest_cut, listing_advice, statistic_functions
from pbobjects.questions.distribution import Distribution
from pbobjects.questions.level_sets import LevelSet
from pbobjects.questions.slips import warn_of_iterators
from pbobjects.sharing.scan import LostWorkError, Outcome, Test, check_executor, scan


def _along_paths(family: Family[object], statistics: Sequence[Statistic]) -> Counter[Any] | None:
    """Return the count of each value without listing, or None if the family must be listed."""
    if (cut := cheapest_cut(family, statistics)) is None:
        return None
    try:
        counts = cut.counts(statistic_functions(family, statistics))
    except LimitError:
        if isinstance(family, LevelSet) or family._order.exceeds(limits.EXHAUST.most):
            raise  # listing is no way out: a level set is listed from the same graph
        return None  # such as shape (1, 5000) of kind C, with a large graph and one element
    return counts if statistics[1:] else Counter({value: n for (value,), n in counts.items()})


def _joint_value(functions: Sequence[Function], element: object) -> tuple[object, ...]:
    return tuple([function(element) for function in functions])


def _count_each(function: Function, piece: Piece) -> Outcome:
    counts = Counter(map(function, piece))
    return Outcome(counts.total(), found=list(counts.items()))


def _count_batches(functions: Sequence[Function], piece: Piece) -> Outcome:
    counts: Counter[object] = Counter()
    for batch in batches.batches_of(piece):
        counts.update(batches.count_values([function(batch) for function in functions]))
    return Outcome(counts.total(), found=list(counts.items()))


def _batch_counter(
    family: Family[object], statistics: Sequence[Any], vectorized: bool
) -> Test | None:
    """Return a function that counts a piece in numpy, or None to go element by element."""
    are_named = not any(map(callable, statistics))
    if not (vectorized or (are_named and family._order.exceeds(MANY))):
        return None
    call_users = partial(batches.call_on_batch, who="the statistic")
    functions: list[Any] = [
        partial(call_users, x) if callable(x) else batches.batch_form(family, x) for x in statistics
    ]
    if None not in functions:
        return partial(_count_batches, functions)
    if not are_named:
        name = statistics[functions.index(None)]
        raise PBObjectsError(
            f"{name} has no form for arrays, so it cannot be used with vectorized=True"
        )
    return None


def _count_classes(function: Function, family: Classes[object], piece: Piece) -> Outcome:
    """Return the counts by class size, after a spot check that relabelling keeps the value."""
    counts: Counter[object] = Counter()
    done = 0
    for representative, size in piece:
        value = function(representative)
        for copy in family._copies(representative):
            if (other := function(copy)) != value:
                raise PBObjectsError(
                    f"the statistic changes under relabelling: it is {brief(value)} on "
                    f"{brief(representative)}, and {brief(other)} on {brief(copy)}",
                    (representative, copy),
                )
        counts[value] += size
        done += 1
    return Outcome(done, found=list(counts.items()))


def _by_listing(count_piece: Test, cases: Cases, executor: Executor | None) -> Counter[object]:
    """Return the counts of all the pieces of ``cases``, added up."""
    counts: Counter[Any] = Counter()
    outcomes, done = scan(count_piece, cases, 0, executor, None), 0
    try:
        with closing(outcomes), Progress("counting", cases.total) as progress:
            for piece, outcome in outcomes:
                if outcome.passed != len(piece):
                    raise LostWorkError(f"of {len(piece):,} elements it listed {outcome.passed:,}")
                counts.update(dict(outcome.found))
                done += len(piece)
                progress.update(done)
    except LostWorkError as error:
        raise PBObjectsError(f"the distribution is incomplete: {error}") from error.__cause__
    return counts


@overload
def distribution(
    family: Iterable[object],
    statistic: str | Callable[[Batch], object],
    *more: str | Callable[[Batch], object],
    vectorized: Literal[True],
    executor: Executor | None = None,
) -> Distribution: ...
@overload
def distribution(
    family: Iterable[T],
    statistic: str | Callable[[T], object],
    *more: str | Callable[[T], object],
    up_to_relabelling: bool = False,
    vectorized: bool = False,
    executor: Executor | None = None,
) -> Distribution: ...
def distribution(
    family: Iterable[object],
    statistic: str | Function,
    *more: str | Function,
    up_to_relabelling: bool = False,
    vectorized: bool = False,
    executor: Executor | None = None,
) -> Distribution:
    """How often each value is taken. With several statistics, the values are tuples.

    A statistic is a function, or a name from ``pbobjects.statistics.of(family)``. Those in
    docs/questions.md need no listing. For one that ignores the labels, ``up_to_relabelling`` lists
    one element of each class, and spot-checks another. With ``vectorized``, a function gets
    arrays as from ``batches``, and gives a value for each row. An executor shares out the listing.

    >>> ones = pb.distribution(pb.LonesumMatrices(2, 2), "ones")
    >>> ones, ones.polynomial(), ones.oeis()
    ({0: 1, 1: 4, 2: 4, 3: 4, 4: 1}, '1 + 4*q + 4*q^2 + 4*q^3 + q^4', '1, 4, 4, 4, 1')
    >>> pb.distribution(pb.VesztergombiPermutations(20, 20), "inversions")[2]
    779
    """
    if isinstance(family, str) and isinstance(statistic, Family):
        raise PBObjectsError(f"the family comes first: write distribution(family, {family!r})")
    check_executor(executor)
    batches.refuse_both_modes(up_to_relabelling, vectorized)
    source, rest = split_stream(family)
    statistics = [statistic, *more]
    warn_of_iterators(*statistics)
    functions = [resolve(each, source) for each in statistics]
    function = partial(_joint_value, functions) if more else functions[0]
    to_list: Any = Classes(source) if up_to_relabelling else source
    counts = _along_paths(source, statistics)
    if counts is None:
        if to_list._order.exceeds(limits.EXHAUST.most):
            limit = limits.EXHAUST._replace(instead=listing_advice(source))
            raise limit.refusal("listing for this distribution", "larger")
        count_piece: Test = partial(_count_each, function)
        if up_to_relabelling:
            count_piece = partial(_count_classes, function, to_list)
        elif in_numpy := _batch_counter(source, statistics, vectorized):
            count_piece = in_numpy
        cases = Cases(to_list) if rest is None else Stream(source, rest, "Pass a part of it.")
        counts = _by_listing(count_piece, cases, executor)
    found = Distribution(counts)
    found._names = tuple(each if isinstance(each, str) else name_of(each) for each in statistics)
    return found
