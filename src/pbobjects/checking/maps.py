"""Checking that a map is a bijection."""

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
from pbobjects.checking.run import Check, Options, failure_from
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
from pbobjects.sharing.fingerprint import Digester
from pbobjects.sharing.scan import Failure, Outcome

# A larger codomain is not held in memory.
_MOST_INDEXED = 500_000


@dataclass(frozen=True)
class _MapTest:
    """A test that applies f and its inverse to some elements, and gathers the keys of the images.

    A key is a rank in the codomain if ``by_rank``, and else a digest of 64 bits.
    """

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
            digest = Digester().digest([image])
        return int.from_bytes(digest[-8:], signed=True)

    def image(self, element: object) -> object:
        return self.codomain._member(call(self.f, element))

    @cached_property
    def _ranks(self) -> dict[object, int]:
        """The ranks of the codomain by stored data: much faster than validating and ranking."""
        on_many_diagrams = is_on_diagram(self.codomain) and not self.codomain._element_shape()
        if not self.has_index or on_many_diagrams:  # where the data does not tell the element
            return {}
        return {y._data: rank for rank, y in enumerate(listing(self.codomain, "this check"))}

    def _inverse_failure(self, inverse: Function, element: object, value: object) -> Failure | None:
        image = self.codomain._member(value)
        try:
            back = call(inverse, image)
        except Exception as error:
            return failure_from(f"On its image {brief(image)}, the inverse", error)
        if are_equal(element, back):
            return None
        reason = f"The inverse takes its image {brief(image)} to {brief(back)}."
        return Failure("inverse", reason, back)

    def __call__(self, elements: Iterable[object]) -> Outcome:
        keys, f = array("q"), protected(self.f, is_fixed(elements))
        inverse = self.inverse
        rank_of, image_class = self._ranks.get, self.codomain.element
        shape = self.codomain[0]._shape if self._ranks else None
        takes_words = bool(self._ranks) and image_class.form == "word"
        for element in elements:
            try:
                value = f(element)
            except Exception as error:
                return Outcome(len(keys), failure_from("The map", error), keys)
            key = None
            if type(value) is image_class and self.has_index and value._shape == shape:
                key = rank_of(value._data)
            elif takes_words and type(value) in (tuple, list) and set(map(type, value)) <= {int}:
                key = rank_of(tuple(value))
            try:
                keys.append(self.key(self.codomain._member(value)) if key is None else key)
            except SlipError:
                raise
            except PBObjectsError as error:
                reason = f"Its image {brief(value)} is outside the codomain: {error}"
                return Outcome(len(keys), Failure("outside", reason, value), keys)
            if inverse is not None and (failure := self._inverse_failure(inverse, element, value)):
                return Outcome(len(keys) - 1, failure, keys)
        return Outcome(len(keys), None, keys)


def _collision(test: _MapTest, element: object, other: object) -> Failure:
    reason = f"It collides with {brief(other)}: both go to {brief(test.image(element))}."
    return Failure("collision", reason, other)


def _have_same_image(test: _MapTest, element: object, other: object) -> bool:
    return not are_equal(element, other) and are_equal(test.image(element), test.image(other))


def _find_collision(test: _MapTest, check: Check, start: int, outcome: Outcome) -> Outcome:
    """Record the images of a piece, and return its outcome, cut short at any collision.

    Collisions span pieces, so no worker can find them. ``check.images`` maps the key of an image
    to 1 + the number of its first preimage, or to 0.
    """
    images, element = check.images, check.cases.element
    is_certain = test.by_rank and not check.sampled  # else it may be one sample drawn twice
    for number, key in enumerate(outcome.found, start):
        first = images[key] - 1
        if first in (-1, number):
            images[key] = number + 1
        elif is_certain or _have_same_image(test, element(number), element(first)):
            return Outcome(number - start, _collision(test, element(number), element(first)))
    if outcome.failure and outcome.failure.kind == "inverse":
        with suppress(Exception):  # the inverse may have named a second preimage
            pair = element(start + outcome.passed), check.cases.family(outcome.failure.witness)
            if _have_same_image(test, *pair):
                return Outcome(outcome.passed, _collision(test, *pair))
    return outcome


def _find_missed(test: _MapTest, check: Check) -> Report:
    """Return the report of a finished check, as failed if nothing goes to some element."""
    reason = "This element of the codomain is missed: nothing goes to it."
    missed = partial(check.report, failure="missed", reason=reason)
    if not test.by_rank:
        for rank, y in enumerate(test.codomain):  # if the codomain is the larger, this stops soon
            if test.key(y) not in check.images:
                return missed(counterexample=y, rank=rank)
    elif 0 in check.images:
        rank = check.images.index(0)
        return missed(counterexample=test.codomain[rank], rank=rank)
    return check.report()


def _compare_sizes(domain: Family[object], codomain: Family[object], check: Check) -> Report:
    with suppress(LimitError):
        domain._order.check_rank_limit()
        codomain._order.check_rank_limit()
        sizes = domain.cardinality(), codomain.cardinality()
        if sizes[0] != sizes[1]:
            reason = (
                f"The domain has {brief(sizes[0])} elements, and the codomain {brief(sizes[1])}: "
                + ("some are missed." if sizes[0] < sizes[1] else "some must collide.")
            )
            return check.report(failure="size", reason=reason, witness=sizes)
    return check.report()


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
    check = Check(subject, (f, inverse), [source, target], executor, **options)
    total = check.cases.total or 0
    largest_table = min(max(limits.EXHAUST.most, total), 2**32)
    largest_index = min(_MOST_INDEXED, 10 * total)
    has_table = not check.sampled and not target._order.exceeds(largest_table)
    has_index = issubclass(target.element, Element) and not target._order.exceeds(largest_index)
    by_rank = has_table or isinstance(target, Listed)
    test = _MapTest(f, inverse, target, by_rank, has_table and has_index)
    if check.images is None:
        zero = array("I" if total < 2**32 else "Q", [0])
        check.images = zero * target.cardinality() if has_table else defaultdict(int)
    report = check.run(test, partial(_find_collision, test, check))
    if report.exhaustive:
        report = _find_missed(test, check)
    return _compare_sizes(source, target, check) if report.ok else report
