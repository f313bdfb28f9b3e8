"""Checking that a map is a bijection."""

from __future__ import annotations

import marshal
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial
from hashlib import blake2b
from typing import Any, Unpack

from pbobjects.checking.report import Report
from pbobjects.checking.run import Options, Run, raised
from pbobjects.core.bijection import A, B, Bijection, listing
from pbobjects.core.cases import is_fixed
from pbobjects.core.catalogue import is_on_diagram
from pbobjects.core.element import Element, are_equal
from pbobjects.core.family import Family
from pbobjects.core.listed import Listed, as_family
from pbobjects.core.statistic import Function
from pbobjects.guards import limits
from pbobjects.guards.calling import call, name_of, protected
from pbobjects.guards.errors import LimitError, PBObjectsError, SlipError
from pbobjects.guards.integers import brief
from pbobjects.sharing.fingerprint import Walk
from pbobjects.sharing.scan import Failure, Outcome

# A larger codomain is not held in memory.
_MOST_INDEXED = 500_000


@dataclass(frozen=True)
class _MapTest:
    f: Function
    inverse: Function | None
    codomain: Family[Any]
    by_rank: bool
    has_index: bool

    def key(self, image: object) -> int:
        if self.by_rank:
            return self.codomain._order.rank(image)
        if isinstance(image, Element):  # hash() differs between processes
            data = (image._data, image._shape.rows) if is_on_diagram(image) else image._data
            digest = blake2b(marshal.dumps(data, 2)).digest()
        else:
            digest = Walk().digest([image])
        return int.from_bytes(digest[-8:], signed=True)

    def image(self, element: object) -> object:
        return self.codomain._member(call(self.f, element))

    @cached_property
    def _ranks(self) -> dict[object, int]:
        """By stored data. A look-up is much faster than validating an image and ranking it."""
        on_many_diagrams = is_on_diagram(self.codomain) and not self.codomain._element_shape()
        if not self.has_index or on_many_diagrams:  # where the data does not tell the element
            return {}
        return {y._data: rank for rank, y in enumerate(listing(self.codomain, "this check"))}

    def _back(self, inverse: Function, element: object, value: object) -> Failure | None:
        image = self.codomain._member(value)
        try:
            back = call(inverse, image)
        except Exception as error:
            return raised(f"On its image {brief(image)}, the inverse", error)
        if are_equal(element, back):
            return None
        reason = f"The inverse takes its image {brief(image)} to {brief(back)}."
        return Failure("inverse", reason, back)

    def __call__(self, elements: Iterable[object]) -> Outcome:
        keys, f = array("q"), protected(self.f, is_fixed(elements))
        known, wanted = self._ranks.get, self.codomain.element
        shape = self.codomain[0]._shape if self._ranks else None
        takes_words = bool(self._ranks) and wanted.form == "word"
        for element in elements:
            try:
                value = f(element)
            except Exception as error:
                return Outcome(len(keys), raised("The map", error), keys)
            key = None
            if type(value) is wanted and self.has_index and value._shape == shape:
                key = known(value._data)
            elif takes_words and type(value) in (tuple, list) and set(map(type, value)) <= {int}:
                key = known(tuple(value))
            try:
                keys.append(self.key(self.codomain._member(value)) if key is None else key)
            except SlipError:
                raise
            except PBObjectsError as error:
                reason = f"Its image {brief(value)} is outside the codomain: {error}"
                return Outcome(len(keys), Failure("outside", reason, value), keys)
            if self.inverse is not None and (failure := self._back(self.inverse, element, value)):
                return Outcome(len(keys) - 1, failure, keys)
        return Outcome(len(keys), None, keys)


def _collision(test: _MapTest, element: object, other: object) -> Failure:
    reason = f"It collides with {brief(other)}: both go to {brief(test.image(element))}."
    return Failure("collision", reason, other)


def _collide(test: _MapTest, element: object, other: object) -> bool:
    return not are_equal(element, other) and are_equal(test.image(element), test.image(other))


def _review(test: _MapTest, run: Run, start: int, outcome: Outcome) -> Outcome:
    """Collisions span ranges, so they are found here. ``images`` holds each first preimage, + 1."""
    images, element = run.images, run.cases.element
    is_certain = test.by_rank and not run.sampled  # else it may be one sample drawn twice
    for number, key in enumerate(outcome.found, start):
        first = images[key] - 1
        if first in (-1, number):
            images[key] = number + 1
        elif is_certain or _collide(test, element(number), element(first)):
            return Outcome(number - start, _collision(test, element(number), element(first)))
    if outcome.failure and outcome.failure.kind == "inverse":
        with suppress(Exception):  # the inverse may have named a second preimage
            pair = element(start + outcome.passed), run.cases.family(outcome.failure.witness)
            if _collide(test, *pair):
                return Outcome(outcome.passed, _collision(test, *pair))
    return outcome


def _find_missed(test: _MapTest, run: Run) -> Report:
    codomain = test.codomain
    if test.by_rank:
        if 0 not in run.images:
            return run.report()
        rank = run.images.index(0)
        missed = codomain[rank]
    else:  # if the codomain is the larger, this stops soon
        strays = ((rank, y) for rank, y in enumerate(codomain) if test.key(y) not in run.images)
        if (stray := next(strays, None)) is None:
            return run.report()
        rank, missed = stray
    reason = "This element of the codomain is missed: nothing goes to it."
    return run.report(failure="missed", reason=reason, counterexample=missed, rank=rank)


def _compare_sizes(domain: Family[object], codomain: Family[object], run: Run) -> Report:
    with suppress(LimitError):
        domain._order.check_rank_limit()
        codomain._order.check_rank_limit()
        sizes = domain.cardinality(), codomain.cardinality()
        if sizes[0] != sizes[1]:
            reason = (
                f"The domain has {brief(sizes[0])} elements, and the codomain {brief(sizes[1])}: "
                + ("some are missed." if sizes[0] < sizes[1] else "some must collide.")
            )
            return run.report(failure="size", reason=reason, witness=sizes)
    return run.report()


def check_bijection(
    f: Callable[[A], object],
    domain: Iterable[A],
    codomain: Iterable[B],
    inverse: Callable[[B], object] | None = None,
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
    source = as_family(domain, distinct=True)
    target = as_family(codomain, distinct=True)
    if inverse is None and isinstance(f, Bijection):
        inverse = f.inverse
    subject = f"{name_of(f)} as a bijection from {source!r} to {target!r}"
    if inverse is not None:
        subject += f", with inverse {name_of(inverse)}"
    run = Run(subject, (f, inverse), [source, target], executor, **options)
    cases = run.cases.total or 0
    has_table = not run.sampled and not target._order.exceeds(
        min(max(limits.EXHAUST.most, cases), 2**32)
    )
    has_index = issubclass(target.element, Element) and not target._order.exceeds(
        min(_MOST_INDEXED, 10 * cases)
    )
    test = _MapTest(
        f, inverse, target, has_table or isinstance(target, Listed), has_table and has_index
    )
    if run.images is None:
        word = "I" if cases < 2**32 else "Q"
        run.images = array(word, [0]) * target.cardinality() if has_table else defaultdict(int)
    report = run.go(test, partial(_review, test, run))
    if not report.ok:
        return report
    if report.exhaustive and not (report := _find_missed(test, run)).ok:
        return report
    return _compare_sizes(source, target, run)
