"""``distribution``: along paths where it can, and by listing where it must."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from itertools import islice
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
from pbobjects.questions.batches import batches_of, check_one_way, for_each_row
from pbobjects.questions.classes import Classes
from pbobjects.questions.cuts import advice, cheapest_cut, functions_of
from pbobjects.questions.distribution import Distribution
from pbobjects.questions.level_sets import LevelSet
from pbobjects.questions.slips import warn_of_iterators
from pbobjects.sharing.scan import LostWorkError, Outcome, Test, check_executor, scan


def _along_paths(family: Family[object], statistics: Sequence[Statistic]) -> Counter[Any] | None:
    if (cut := cheapest_cut(family, statistics)) is None:
        return None
    try:
        counts = cut.counts(functions_of(family, statistics))
    except LimitError:
        if isinstance(family, LevelSet) or family._order.exceeds(limits.EXHAUST.most):
            raise
        return None  # such as shape (1, 5000) of kind C, with a large graph and one element
    return counts if statistics[1:] else Counter({value: n for (value,), n in counts.items()})


def _together(functions: Sequence[Function], element: object) -> tuple[object, ...]:
    return tuple([function(element) for function in functions])


def _count_each(function: Function, piece: Piece) -> Outcome:
    counts = Counter(map(function, piece))
    return Outcome(counts.total(), found=list(counts.items()))


def _regrouped(flat: Any, answers: Sequence[Batch]) -> tuple[object, ...]:
    """A key with one part for each statistic, where some give rows."""
    rest = iter(flat)
    return tuple(tuple(islice(rest, x.shape[1])) if x.ndim > 1 else next(rest) for x in answers)


def _count_batches(functions: Sequence[Function], piece: Piece) -> Outcome:
    from pbobjects.questions.batches import tallied

    counts: Counter[object] = Counter()
    for batch in batches_of(piece):
        answers = [function(batch) for function in functions]
        columns = [column for x in answers for column in (x.T if x.ndim > 1 else [x])]
        found = tallied(columns, len(answers) > 1 or answers[0].ndim > 1)
        if answers[1:] and any(x.ndim > 1 for x in answers):
            found = {_regrouped(key, answers): count for key, count in found.items()}
        counts.update(found)
    return Outcome(counts.total(), found=list(counts.items()))


def _on_batches(family: Family[object], statistics: Sequence[Any], vectorized: bool) -> Test | None:
    """If all the statistics can take a batch, and there are enough elements to repay numpy."""
    are_named = not any(map(callable, statistics))
    is_worthwhile = vectorized or (are_named and family._order.exceeds(MANY))
    if not is_worthwhile:
        return None
    from pbobjects.questions.batches import batch_form

    functions: list[Any] = [
        partial(for_each_row, x, who="the statistic") if callable(x) else batch_form(family, x)
        for x in statistics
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


def _by_listing(test: Test, cases: Cases, executor: Executor | None) -> Counter[object]:
    counts: Counter[Any] = Counter()
    outcomes, done = scan(test, cases, 0, executor, None), 0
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
    check_one_way(up_to_relabelling, vectorized)
    source, rest = split_stream(family)
    statistics = [statistic, *more]
    warn_of_iterators(*statistics)
    functions = [resolve(each, source) for each in statistics]
    function = partial(_together, functions) if more else functions[0]
    listed: Family[object] = Classes(source) if up_to_relabelling else source
    counts = _along_paths(source, statistics)
    if counts is None:
        if listed._order.exceeds(limits.EXHAUST.most):
            limit = limits.EXHAUST._replace(instead=advice(source))
            raise limit.refusal("listing for this distribution", "larger")
        test: Test = partial(_count_each, function)
        if isinstance(listed, Classes) and up_to_relabelling:
            test = partial(_count_classes, function, listed)
        else:
            test = _on_batches(source, statistics, vectorized) or test
        cases = Cases(listed) if rest is None else Stream(source, rest, "Pass a part of it.")
        counts = _by_listing(test, cases, executor)
    found = Distribution(counts)
    found._names = tuple(each if isinstance(each, str) else name_of(each) for each in statistics)
    return found
