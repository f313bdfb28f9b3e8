"""Checking that a map is a bijection."""

from __future__ import annotations

from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, Unpack

from pbobjects.core.bijection import Bijection
from pbobjects.core.element import Element
from pbobjects.core.family import Family
from pbobjects.core.listed import as_family, hashable
from pbobjects.guards import limits
from pbobjects.guards.errors import LimitError, PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.tools.checking.report import Failure, Report
from pbobjects.tools.checking.run import Options, Run, name_of, raised
from pbobjects.tools.checking.scan import Outcome


def _same(element: Any, other: Any) -> bool:
    """Equality in which plain data may stand for an element."""
    with suppress(PBObjectsError):
        if hashable(element) == hashable(other):
            return True
        if isinstance(other, Element) and not isinstance(element, Element):
            return hashable(element) == hashable(other.tolist())
        if isinstance(element, Element) and getattr(other, "_is_plain_data", True):
            constructor: Any = type(element)
            return bool(constructor(other, *element._arguments()[1:]) == element)
    return False


@dataclass(frozen=True)
class _MapTest:
    f: Callable[[Any], Any]
    inverse: Callable[[Any], Any] | None
    codomain: Family[Any]
    by_rank: bool

    def key(self, image: Any) -> int:
        return self.codomain._rank(image) if self.by_rank else hash(hashable(image))

    def image(self, element: Any) -> Any:
        return self.codomain._member(self.f(element))

    def _try(self, element: Any, keys: array[int]) -> Failure | None:
        try:
            value = self.f(element)
        except Exception as error:
            return raised("The map", error)
        try:
            image = self.codomain._member(value)
        except PBObjectsError as error:
            reason = f"Its image {brief(value)} is outside the codomain: {error}"
            return Failure("outside", reason, value)
        keys.append(self.key(image))
        if self.inverse is None:
            return None
        try:
            back = self.inverse(image)
        except Exception as error:
            return raised(f"On its image {brief(image)}, the inverse", error)
        if _same(element, back):
            return None
        return Failure(
            "inverse", f"The inverse takes its image {brief(image)} to {brief(back)}.", back
        )

    def __call__(self, elements: Iterable[Any]) -> Outcome:
        keys = array("q")
        for passed, element in enumerate(elements):
            if failure := self._try(element, keys):
                return Outcome(passed, failure, keys)
        return Outcome(len(keys), None, keys)


def _collision(test: _MapTest, element: Any, other: Any) -> Failure | None:
    image = test.image(element)
    if _same(element, other) or not _same(image, test.image(other)):
        return None  # a sample was drawn twice, or two images merely share a hash
    return Failure(
        "collision", f"It collides with {brief(other)}: both go to {brief(image)}.", other
    )


def _review(test: _MapTest, run: Run, start: int, outcome: Outcome) -> Outcome:
    """Collisions span ranges, so they are found here. ``images`` holds each first preimage, + 1."""
    images, element = run.images, run.source.element
    for rank, key in enumerate(outcome.keys, start):
        first = images[key] - 1
        if first < 0:
            images[key] = rank + 1
        elif collision := _collision(test, element(rank), element(first)):
            return Outcome(rank - start, collision)
    if outcome.failure and outcome.failure.kind == "inverse":
        with suppress(Exception):  # the inverse may have named a second preimage
            other = run.source.family._member(outcome.failure.witness)
            if collision := _collision(test, element(start + outcome.passed), other):
                return Outcome(outcome.passed, collision)
    return outcome


def _find_missed(test: _MapTest, run: Run) -> Report:
    codomain = test.codomain
    if test.by_rank:
        if 0 not in run.images:
            return run.report()
        rank = run.images.index(0)
        missed = codomain[rank]
    else:  # the codomain is the larger, so this stops soon
        rank, missed = next(
            (rank, y) for rank, y in enumerate(codomain) if test.key(y) not in run.images
        )
    reason = "This element of the codomain is missed: nothing goes to it."
    return run.report(failure="missed", reason=reason, counterexample=missed, rank=rank)


def _compare_sizes(domain: Family[Any], codomain: Family[Any], run: Run) -> Report:
    with suppress(LimitError):
        domain._check_rank_limit()
        codomain._check_rank_limit()
        sizes = domain.cardinality(), codomain.cardinality()
        if sizes[0] != sizes[1]:
            reason = (
                f"The domain has {brief(sizes[0])} elements, and the codomain {brief(sizes[1])}: "
                + ("some are missed." if sizes[0] < sizes[1] else "some must collide.")
            )
            return run.report(failure="size", reason=reason, witness=sizes)
    return run.report()


def check_bijection(
    f: Callable[[Any], Any],
    domain: Iterable[Any],
    codomain: Iterable[Any],
    inverse: Callable[[Any], Any] | None = None,
    executor: Executor | None = None,
    **options: Unpack[Options],
) -> Report:
    """Test that f is a bijection, and that ``inverse`` undoes it. The options are check_property's.

    The report's ``failure`` is "raised", "outside", "collision", "inverse" or "missed", for the
    element of least rank. A sampled check compares the two counts instead of seeking a missed one.

    >>> square = pb.LonesumMatrices(2, 2)
    >>> report = pb.check_bijection(lambda x: sorted(x.tolist()), square, square)
    >>> report.failure, report.counterexample, report.witness
    ('collision', LonesumMatrix([[1, 1], [0, 1]]), LonesumMatrix([[0, 1], [1, 1]]))
    """
    source, target = as_family(domain, distinct=True), as_family(codomain, distinct=True)
    if inverse is None and isinstance(f, Bijection):
        inverse = f.inverse
    subject = f"{name_of(f)} as a bijection from {source!r} to {target!r}"
    if inverse is not None:
        subject += f", with inverse {name_of(inverse)}"
    run = Run(subject, source, executor, **options)
    by_rank = not run.sampled and not target._exceeds(max(limits.EXHAUST.most, run.source.total))
    test = _MapTest(f, inverse, target, by_rank)
    if run.images is None:
        word = "I" if run.source.total < 2**32 else "Q"
        run.images = array(word, [0]) * target.cardinality() if by_rank else defaultdict(int)
    report = run.go(test, partial(_review, test, run))
    if not report.ok:
        return report
    return _find_missed(test, run) if report.exhaustive else _compare_sizes(source, target, run)
