"""Checking a predicate on a family, and over growing shapes."""

from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from typing import Any, Literal, Unpack, overload

from pbobjects.checking.report import Report
from pbobjects.checking.run import Check, Options, failure_from
from pbobjects.core.cases import Piece, is_fixed
from pbobjects.core.family import T
from pbobjects.core.listed import as_family, split_stream
from pbobjects.core.plain import Shape
from pbobjects.core.stacking import Batch
from pbobjects.core.statistic import Function
from pbobjects.guards.calling import call_at, holds, name_of, protected
from pbobjects.guards.errors import PBObjectsError, SlipError
from pbobjects.guards.integers import as_integer, brief
from pbobjects.guards.scalars import scalar
from pbobjects.questions.batches import batches_of, call_on_batch, refuse_both_modes
from pbobjects.questions.classes import Classes
from pbobjects.sharing.scan import Failure, Outcome


def _test_elements(predicate: Function, elements: Iterable[object]) -> Outcome:
    passed, apply = 0, protected(predicate, is_fixed(elements))
    for element in elements:
        try:
            verdict = apply(element)
            if verdict is not True and not holds(verdict, "the property", element):
                hint = "; return True where it holds" if verdict is None else ""
                reason = f"The property returned {brief(verdict)}{hint}."
                return Outcome(passed, Failure("false", reason))
        except Exception as error:
            return Outcome(passed, failure_from("The property", error))
        passed += 1
    return Outcome(passed)


def _first_failing_row(predicate: Function, batch: Batch) -> tuple[int, Failure] | None:
    try:
        verdicts = call_on_batch(predicate, batch, "the property")
    except Exception as error:
        failure = failure_from("The property", error)
        if len(batch) == 1:
            return 0, failure
        half = len(batch) // 2  # find the row to blame
        if found := _first_failing_row(predicate, batch[:half]):
            return found
        if found := _first_failing_row(predicate, batch[half:]):
            return half + found[0], found[1]
        raise SlipError(
            f"{failure.reason}, on a whole batch but on neither half: judge each row by itself"
        ) from error
    if verdicts.all():
        return None
    row = int((verdicts == 0).argmax())
    return row, Failure("false", f"The property returned {brief(verdicts.item(row))}.")


def _test_batches(predicate: Function, piece: Piece) -> Outcome:
    passed = 0
    for batch in batches_of(piece):
        if found := _first_failing_row(predicate, batch):
            return Outcome(passed + found[0], found[1])
        passed += len(batch)
    return Outcome(passed)


def _class_failure(
    predicate: Function, classes: Classes[object], representative: object
) -> Failure | None:
    """Return the failure on a representative, or on a relabelled copy that disagrees with it."""
    failure = _test_elements(predicate, [representative]).failure
    for copy in classes._copies(representative):
        if (_test_elements(predicate, [copy]).failure is None) != (failure is None):
            bad, good = (representative, copy) if failure else (copy, representative)
            reason = f"It fails here, but holds on the relabelled {brief(good)}: labels matter."
            return Failure("labels", reason, good, bad)
    return failure and failure._replace(counterexample=representative)


def _test_classes(predicate: Function, classes: Classes[object], pairs: Iterable[Any]) -> Outcome:
    passed = 0
    for representative, _ in pairs:
        if failure := _class_failure(predicate, classes, representative):
            return Outcome(passed, failure)
        passed += 1
    return Outcome(passed)


@overload
def check_property(
    predicate: Callable[[Batch], object],
    family: Iterable[object],
    executor: Executor | None = None,
    *,
    vectorized: Literal[True],
    **options: Unpack[Options],
) -> Report: ...
@overload
def check_property(
    predicate: Callable[[T], object],
    family: Iterable[T],
    executor: Executor | None = None,
    *,
    up_to_relabelling: bool = False,
    vectorized: bool = False,
    **options: Unpack[Options],
) -> Report: ...
def check_property(
    predicate: Callable[[Any], object],
    family: Iterable[object],
    executor: Executor | None = None,
    *,
    up_to_relabelling: bool = False,
    vectorized: bool = False,
    **options: Unpack[Options],
) -> Report:
    """Test a predicate on a family or finite collection, and find the counterexample of least rank.

    A family past the limit for exhausting is tested on 1000 samples, half of them corner cases.
    The options are ``samples`` (a number, or "all"), ``seed``, ``corners``, ``resume`` (a rank,
    or the report of a stopped run), ``progress`` and ``in_flight`` (how many ranges an
    executor holds at once).

    With ``up_to_relabelling``, one element stands for each of ``family.classes()``. That the labels
    do not matter is your claim, which is spot-checked on a relabelled copy of each.
    With ``vectorized``, the predicate gets arrays as from ``batches``, and judges each row.

    >>> pb.check_property(lambda x: len(x.runs()) < 4, pb.CallanPermutations(2, 2))
    FAILED: <lambda> on CallanPermutations(2, 2)
      counterexample: CallanPermutation([2, 3, 1, 4], shape=(2, 2)) (rank 1)
      The property returned False.
    """
    is_sampled = options.get("samples") not in (None, "all")
    elements, rest = (as_family(family), None) if is_sampled else split_stream(family)
    subject = f"{name_of(predicate)} on {'a long iterator' if rest else repr(elements)}"
    refuse_both_modes(up_to_relabelling, vectorized)
    if up_to_relabelling:
        classes = Classes(elements)
        check = Check(f"{subject}, up to relabelling", (predicate,), [classes], executor, **options)
        check.assumed = "relabelling never changes the verdict"
        return check.run(partial(_test_classes, predicate, classes))
    check = Check(subject, (predicate,), [elements], executor, rest, **options)
    return check.run(partial(_test_batches if vectorized else _test_elements, predicate))


def _report_at(check: Callable[[int, int], object], shape: Shape) -> Report:
    """Return the report that ``check`` gives at a shape, or make one from its bool."""
    answer = scalar(call_at(check, shape))
    if isinstance(answer, Report):
        return answer
    if type(answer) is not bool:
        raise PBObjectsError(
            f"check(n, k) must return the report of a check, or a bool, not {brief(answer)}"
        )
    report = partial(Report, subject=name_of(check), _of_shapes=True)
    if answer:
        return report(covered=range(1), checked=1)
    reason = "It returned False at this shape (n, k), and True at all before it."
    return report(covered=range(0), checked=0, failure="false", reason=reason, counterexample=shape)


def sweep(check: Callable[[int, int], Report | bool], up_to: int, least: int = 0) -> Report:
    """The report of ``check(n, k)`` for n, k ≥ least and n + k ≤ up_to, up to the first failure.

    The function returns a bool, or the report of a check. Shapes are taken by n + k, and then by n.

    >>> def few_runs(n, k):
    ...     return pb.check_property(lambda x: len(x.runs()) < 4, pb.CallanPermutations(n, k))
    >>> pb.sweep(few_runs, up_to=8).shape
    (2, 2)
    >>> pb.sweep(lambda n, k: pb.poly_bernoulli_c(n, k) == pb.poly_bernoulli_c(k, n), 20, 1).shape
    (1, 2)
    """
    least = as_integer(least, "least", 0)
    up_to = as_integer(up_to, "up_to", 2 * least)
    checked, sampled, with_corners, assumed = 0, False, False, None
    of_shapes = True
    for size in range(2 * least, up_to + 1):
        for n in range(least, size - least + 1):
            report = _report_at(check, (n, size - n))
            of_shapes = of_shapes and report._of_shapes
            checked, sampled = checked + report.checked, sampled or report.sampled
            with_corners, assumed = with_corners or report._with_corners, assumed or report.assumed
            if not report.ok:
                return replace(report, checked=checked, sampled=sampled, shape=(n, size - n))
            if report.covered.start:
                raise PBObjectsError("a sweep needs whole checks: do not pass resume= inside it")
    subject = f"{name_of(check)} at all shapes with n, k ≥ {least} and n + k ≤ {up_to}"
    return Report(
        subject=subject,
        covered=range(checked),
        checked=checked,
        sampled=sampled,
        assumed=assumed,
        _with_corners=with_corners,
        _of_shapes=of_shapes,
    )
