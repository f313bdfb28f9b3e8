"""Running a test over pieces of the cases, in this process or on an executor.

Results are taken in order whoever computed them, so the outcome never depends on timing.
"""

import os
from collections import deque
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import closing
from time import perf_counter
from typing import Any, NamedTuple, TypeAlias

from pbobjects.core.cases import Cases, Piece
from pbobjects.guards.errors import PBObjectsError, warn
from pbobjects.guards.integers import brief
from pbobjects.sharing.parcel import Parcel, WorkerMismatchError

_SECONDS_PER_PIECE = 0.5


class Failure(NamedTuple):
    kind: str
    reason: str
    witness: object = None
    counterexample: object = None  # if it is not the failing case itself


class Outcome(NamedTuple):
    """The result of a piece: how many cases passed, any failure after them, and gathered data."""

    passed: int
    failure: Failure | None = None
    found: Sequence[Any] = ()


Test: TypeAlias = Callable[[Piece], Outcome]


class LostWorkError(Exception):
    """A piece did not come back, or what came back cannot be trusted."""


class _Reply(NamedTuple):
    """A worker's answer. ``trouble`` is what failed there, and has yet to be confirmed here."""

    outcome: Outcome | None
    seconds: float
    trouble: str = ""


def _work(job: Parcel[tuple[Test, Cases | None]], parcel: Parcel[Any]) -> Parcel[object]:
    """Return a worker's reply. ``parcel`` holds the piece, or its bounds in the job's cases."""
    try:
        (test, cases), content = job.open(), parcel.open()
    except WorkerMismatchError as error:
        return Parcel(error)
    began = perf_counter()
    try:
        outcome = test(cases.piece(*content) if cases else content)
    except Exception as error:
        return Parcel(_Reply(None, 1, f"{type(error).__name__}: {error}"))
    if outcome.failure and job.has_travelled:
        return Parcel(_Reply(outcome._replace(failure=None), 1, outcome.failure.reason))
    return Parcel(_Reply(outcome, perf_counter() - began))


def _confirmed(test: Test, piece: Piece, reply: _Reply) -> Outcome:
    """Return a reply's outcome, after running here again whatever failed on the worker.

    A worker's own trouble is no counterexample, and raises LostWorkError.
    """
    if reply.outcome is None:
        test(piece)
        raise LostWorkError(f"A worker raised {reply.trouble}, which this process does not")
    if not reply.trouble:
        return reply.outcome
    passed, _, found = reply.outcome
    case = piece[passed]
    again = test((case,))
    if again.failure is None:
        raise LostWorkError(f"{brief(case)} passes here but failed on a worker ({reply.trouble})")
    return Outcome(passed, again.failure, [*found[:passed], *again.found])


def _next_length(cases: Cases, length: int, seconds: float) -> int:
    fitting = int(length * _SECONDS_PER_PIECE / (seconds + 1e-6))
    return max(1, min(8 * length, cases.longest_piece, fitting))


def scan(
    test: Test, cases: Cases, start: int, executor: Executor | None, in_flight: int | None
) -> Generator[tuple[Piece, Outcome], None, None]:
    """Yield consecutive pieces with their outcomes, each sized to take about half a second."""
    if executor is not None:
        try:
            with closing(_scan_on_executor(test, cases, start, executor, in_flight)) as shared:
                for piece, outcome in shared:
                    start += len(piece)
                    yield piece, outcome
            return
        except WorkerMismatchError as error:
            warn(
                f"the workers cannot be shown to run your function as it is here ({error}), so "
                "this process does the work. After an edit, start a new pool"
            )
    length = 1
    while len(piece := cases.piece(start, start + length)):
        began = perf_counter()
        outcome = test(piece)
        start += len(piece)
        length = _next_length(cases, len(piece), perf_counter() - began)
        yield piece, outcome


def _scan_on_executor(
    test: Test, cases: Cases, start: int, executor: Executor, in_flight: int | None
) -> Generator[tuple[Piece, Outcome], None, None]:
    job = Parcel((test, cases if cases.is_described else None), "job")
    length, window = 1, in_flight or max(8, 2 * (os.cpu_count() or 1))
    pending: deque[tuple[Piece, Future[Parcel[Any]]]] = deque()

    def guarded(action: Callable[..., object], *arguments: object) -> Any:
        try:
            return action(*arguments)
        except Exception as error:
            fault = f"The executor lost a range ({type(error).__name__}: {error})"
            if isinstance(error, BrokenExecutor):
                # The pool is failing them all; cancelling meanwhile can hang Python 3.11.
                pending.clear()
            if isinstance(executor, ProcessPoolExecutor):
                fault += '. In a script, start a pool only under `if __name__ == "__main__":`'
            raise LostWorkError(fault) from error

    try:
        while True:
            while len(pending) < window and len(piece := cases.piece(start, start + length)):
                content = (start, start + len(piece)) if cases.is_described else piece
                parcel = Parcel(content, "cases")
                pending.append((piece, guarded(executor.submit, _work, job, parcel)))
                start += len(piece)
            if not pending:
                return
            piece, future = pending[0]
            reply = guarded(future.result).open()
            if isinstance(reply, WorkerMismatchError):
                cases.put_back([piece for piece, _ in pending])
                raise reply
            pending.popleft()
            length = _next_length(cases, len(piece), reply.seconds)
            yield piece, _confirmed(test, piece, reply)
    finally:
        for _, future in pending:
            future.cancel()


def check_executor(executor: object) -> None:
    if executor is not None and not isinstance(executor, Executor):
        raise PBObjectsError(
            f"executor must be a concurrent.futures.Executor, not {brief(executor)}; "
            "a Dask client gives one with client.get_executor()"
        )
