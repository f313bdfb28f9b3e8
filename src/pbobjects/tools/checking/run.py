"""The course of a check: choosing elements, showing progress, stopping and going on."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import replace
from typing import Any, Literal, TypedDict

from pbobjects.core.family import Family
from pbobjects.core.seeds import Seed, as_random
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, brief
from pbobjects.tools.checking.report import CheckIncompleteError, CheckInterrupted, Failure, Report
from pbobjects.tools.checking.scan import LostWorkError, Outcome, Source, Test, scan
from pbobjects.tools.progress import Progress


class Options(TypedDict, total=False):
    samples: int | Literal["all"] | None
    seed: Seed
    resume: Report | int
    progress: bool | None
    in_flight: int | None


def name_of(function: Any) -> str:
    if not callable(function):
        raise PBObjectsError(f"expected a function, not {brief(function)}")
    name = getattr(function, "name", None) or getattr(function, "__name__", None)
    return name if isinstance(name, str) else type(function).__name__


def raised(who: str, error: Exception) -> Failure:
    return Failure("raised", f"{who} raised {type(error).__name__}: {error}")


class Run:
    def __init__(
        self,
        subject: str,
        family: Family[Any],
        executor: Executor | None,
        *,
        samples: int | Literal["all"] | None = None,
        seed: Seed = 0,
        resume: Report | int = 0,
        progress: bool | None = None,
        in_flight: int | None = None,
    ) -> None:
        if executor is not None and not isinstance(executor, Executor):
            raise PBObjectsError(
                f"executor must be a concurrent.futures.Executor, not {brief(executor)}; "
                "a Dask client gives one with client.get_executor()"
            )
        if samples is None and family._exceeds(limits.EXHAUST.most):
            samples = 1000
        if samples is None or samples == "all" or not family:
            self.source = Source(family, family.cardinality(), None)
        else:
            count = as_integer(samples, "samples", 1)
            self.source = Source(family, count, as_random(seed).getrandbits(64))
        self._executor, self._progress = executor, progress
        self._in_flight = None if in_flight is None else as_integer(in_flight, "in_flight", 1)
        self._subject, self.sampled = subject, self.source.seed is not None

        self.images: Any = None
        if isinstance(resume, Report):
            if resume.finished:
                raise PBObjectsError("that check came to its end, so there is nothing to resume")
            if (resume.subject, resume.sampled) != (subject, self.sampled):
                raise PBObjectsError(f"that report is of another check: {resume.subject}")
            self.first, self._done, self.images = (
                resume.covered.start,
                resume.covered.stop,
                resume._images,
            )
        else:
            self.first = self._done = resume
        as_integer(self._done, "the place to resume at", 0, self.source.total)

    def report(self, **changes: Any) -> Report:
        covered = range(self.first, self._done)
        base = Report(
            subject=self._subject, covered=covered, checked=len(covered), sampled=self.sampled
        )
        return replace(base, **changes)

    def _failed(self, failure: Failure) -> Report:
        return self.report(
            checked=self._done - self.first + 1,
            failure=failure.kind,
            reason=failure.reason,
            witness=failure.witness,
            counterexample=self.source.element(self._done),
            rank=None if self.sampled else self._done,
        )

    def go(self, test: Test, review: Callable[[int, Outcome], Outcome] | None = None) -> Report:
        """Run the test. ``review`` sees each range's outcome in order, and may find a fault."""
        outcomes = scan(test, self.source, self._done, self._executor, self._in_flight)
        try:
            with closing(outcomes), Progress("checking", self.source.total, self._progress) as line:
                line.update(self._done)
                for ranks, found in outcomes:
                    outcome = review(ranks.start, found) if review else found
                    self._done = ranks.start + outcome.passed
                    if outcome.failure:
                        return self._failed(outcome.failure)
                    line.update(self._done)
        except KeyboardInterrupt:
            raise CheckInterrupted(self._stopped("It was interrupted")) from None
        except LostWorkError as error:
            reason = f"The executor lost a range ({error})"
            raise CheckIncompleteError(self._stopped(reason)) from error.__cause__
        return self.report()

    def _stopped(self, reason: str) -> Report:
        return self.report(finished=False, reason=reason, _images=self.images)
