"""Running a check over a family or over seeded samples, so that it can stop and be resumed."""

import sys
from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from contextlib import closing
from copy import copy
from dataclasses import dataclass, replace
from random import Random
from typing import Any, Literal, TypedDict

from pbobjects.checking.report import CheckIncompleteError, CheckInterrupted, Report
from pbobjects.core import statistic
from pbobjects.core.cases import Cases, Piece, Stream
from pbobjects.core.catalogue import additions
from pbobjects.core.family import Family
from pbobjects.core.seeds import Seed, as_random
from pbobjects.guards import limits
from pbobjects.guards.errors import KeywordError, PBObjectsError, SlipError, warn
from pbobjects.guards.integers import as_integer, decimal
from pbobjects.guards.progress import Progress
from pbobjects.questions.slips import warn_of_iterators
from pbobjects.questions.weights import corner_case
from pbobjects.sharing.fingerprint import Digester, Fingerprint
from pbobjects.sharing.scan import Failure, LostWorkError, Outcome, Test, check_executor, scan


class Samples(Cases):
    """Seeded samples. With corners, every second one is a corner case."""

    def __init__(self, family: Family[object], count: int, seed: int, corners: bool) -> None:
        super().__init__(family)
        self.count, self.seed = count, seed
        self.with_corners = corners and family._order.has_corners

    @property
    def total(self) -> int:
        return self.count

    def piece(self, start: int, stop: int) -> Piece:
        return _SamplePiece(self, range(self.count)[start:stop])

    def element(self, number: int) -> object:
        # Each sample has a generator of its own, so that any worker can draw it.
        random = Random(f"{self.seed}:{number}")
        if self.sort_of(number) == "corner":
            return corner_case(self.family, random)
        return self.family._order.draw(random)

    def sort_of(self, number: int) -> str:
        return "corner" if self.with_corners and number % 2 else "uniform"


@dataclass(frozen=True)
class _SamplePiece:
    """Consecutive samples, which are drawn when they are read."""

    samples: Samples
    numbers: range

    def __getitem__(self, index: int) -> object:
        return self.samples.element(self.numbers[index])

    def __iter__(self) -> Iterator[object]:
        return map(self.samples.element, self.numbers)

    def __len__(self) -> int:
        return len(self.numbers)


class Options(TypedDict, total=False):
    samples: int | Literal["all"] | None
    seed: Seed
    corners: bool
    resume: Report | int
    progress: bool | None
    in_flight: int | None


def failure_from(who: str, error: Exception) -> Failure:
    """Return the failure for an exception. Re-raise one that says nothing about the element."""
    if isinstance(error, SlipError | MemoryError):
        raise error
    return Failure("raised", f"{who} raised {type(error).__name__}: {error}")


class Check:
    """A check of ``functions`` on ``families[0]``, and then on the iterator ``rest``, if any."""

    def __init__(
        self,
        subject: str,
        functions: tuple[object, ...],
        families: list[Family[object]],
        executor: Executor | None,
        rest: Iterator[object] | None = None,
        *,
        samples: int | Literal["all"] | None = None,
        seed: Seed = 0,
        corners: bool = True,
        resume: Report | int = 0,
        progress: bool | None = None,
        in_flight: int | None = None,
        **unknown: object,
    ) -> None:
        if unknown:
            known = ", ".join(Options.__annotations__)
            raise KeywordError(f"this check has no option {min(unknown)!r}: try {known}")
        check_executor(executor)
        warn_of_iterators(*functions)
        family = families[0]
        if samples is None and family._order.exceeds(limits.EXHAUST.most):
            samples = 1000
        self.cases = Cases(family)
        if rest is not None:
            self.cases = Stream(family, rest, None if samples else 'Pass samples="all" to go on.')
        elif samples is not None and samples != "all" and family:
            count = as_integer(samples, "samples", 1)
            self.cases = Samples(family, count, as_random(seed).getrandbits(64), corners)
        self.sampled = isinstance(self.cases, Samples)
        self._subject, self._functions, self._families = subject, functions, families
        self._executor, self._progress = executor, progress
        self._in_flight = None if in_flight is None else as_integer(in_flight, "in_flight", 1)

        self.images: Any = None  # check_bijection's table, which a stopped report keeps
        self.assumed: str | None = None
        self._first = self._done = 0
        self._trusted = range(0)
        if isinstance(resume, Report):
            self._resume_from(resume)
        else:
            self._first = self._done = resume
        self._done = as_integer(self._done, "the place to resume at", 0, self.cases.total)

    def _fingerprint(self) -> Fingerprint:
        digester = Digester()
        # A family's order depends on its maps, which a user may have replaced.
        cases = digester.digest([x._ancestry() for x in self._families])
        code = digester.digest(self._functions)
        # Any function can ask for a statistic or a map by its name.
        surroundings = digester.digest_with_modules([statistic._added, additions()])
        release = f"{sys.modules['pbobjects'].__version__} on {sys.version_info[:2]}"
        doubt = digester.doubt or digester.outside_input
        return Fingerprint(cases, code, surroundings, self._functions, doubt, release)

    def _reason_to_restart(self, stopped: Report) -> str | None:
        """Return why a stopped report is not trusted, or None. Raise if it is another check's."""
        then, now = stopped._fingerprint, self._fingerprint()
        if then is None:
            return "that report does not record its function"
        if isinstance(self.cases, Stream):
            return "an iterator cannot be shown to give the same items again"
        if doubt := then.doubt or now.doubt:
            return f"the function cannot be shown to be the same ({doubt})"
        if then.release != now.release:
            return "another release of pbobjects or of Python wrote that report"
        if then.cases != now.cases:
            raise PBObjectsError("that report is of another check: the elements differ")
        if then.code != now.code and then.functions != now.functions:
            raise PBObjectsError(
                "that report is of another check: the function, or a value that it reads, "
                "is not the same"
            )
        if (then.code, then.surroundings) != (now.code, now.surroundings):
            return "something that the function can read has changed"
        return None

    def _resume_from(self, stopped: Report) -> None:
        """Take over what a stopped check has covered, or warn that this one starts again."""
        if stopped.finished:
            raise PBObjectsError("that check came to its end, so there is nothing to resume")
        if (stopped.subject, stopped.sampled) != (self._subject, self.sampled):
            raise PBObjectsError(f"that report is of another check: {stopped.subject}")
        if reason := self._reason_to_restart(stopped):
            warn(
                f"{reason}, so nothing is assumed and the check starts again. To go on without "
                f"a proof, pass resume={decimal(stopped.covered.stop)}"
            )
            return
        self._first, self._done = stopped.covered.start, stopped.covered.stop
        self._trusted = stopped.covered
        self.images = copy(stopped._images)
        if isinstance(self.cases, Samples):
            self.cases.with_corners = stopped._with_corners
            if stopped._seed is not None:
                self.cases.seed = stopped._seed

    def report(self, **changes: Any) -> Report:
        """Return the report of what has passed so far, with ``changes`` to its fields."""
        base = Report(
            subject=self._subject,
            covered=range(self._first, self._done),
            checked=self._done - self._first,
            sampled=self.sampled,
            assumed=self.assumed,
            trusted=self._trusted,
            _with_corners=isinstance(self.cases, Samples) and self.cases.with_corners,
        )
        return replace(base, **changes)

    def _failed_report(self, failure: Failure, case: object) -> Report:
        return self.report(
            checked=self._done - self._first + 1,
            failure=failure.kind,
            reason=failure.reason,
            witness=failure.witness,
            counterexample=case if failure.counterexample is None else failure.counterexample,
            rank=None if self.sampled or self.assumed else self._done,
            case=self.cases.sort_of(self._done),
        )

    def run(self, test: Test, review: Callable[[int, Outcome], Outcome] | None = None) -> Report:
        """Test the cases and return the report. ``review`` may turn an outcome into a failure."""
        outcomes = scan(test, self.cases, self._done, self._executor, self._in_flight)
        try:
            with closing(outcomes), Progress("checking", self.cases.total, self._progress) as line:
                line.update(self._done)
                for piece, found in outcomes:
                    if found.failure is None and found.passed != len(piece):
                        raise LostWorkError(f"{len(piece):,} cases gave {found.passed:,} verdicts")
                    outcome = review(self._done, found) if review else found
                    self._done += outcome.passed
                    if outcome.failure:
                        return self._failed_report(outcome.failure, piece[outcome.passed])
                    line.update(self._done)
            if self.cases.total not in (None, self._done):
                raise LostWorkError("The cases ended early")
        except KeyboardInterrupt:
            raise CheckInterrupted(self._stopped_report("It was interrupted")) from None
        except LostWorkError as error:
            raise CheckIncompleteError(self._stopped_report(str(error))) from error.__cause__
        return self.report()

    def _stopped_report(self, reason: str) -> Report:
        return self.report(
            finished=False,
            reason=reason,
            _images=self.images,
            _fingerprint=self._fingerprint(),
            _seed=self.cases.seed if isinstance(self.cases, Samples) else None,
        )
