"""Runs a test over ranges of ranks, in this process or on an executor.

Results are taken in rank order whoever computed them, so the outcome never depends on timing.
"""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from dataclasses import dataclass
from random import Random
from time import perf_counter
from typing import Any, NamedTuple, TypeAlias

from pbobjects.core.family import Family
from pbobjects.core.listed import Listed
from pbobjects.tools.checking.report import Failure

_SECONDS_PER_RANGE = 0.5
_LONGEST_RANGE = 2**20


class Outcome(NamedTuple):
    """How many elements passed, what the next one did if it failed, and keys of the images."""

    passed: int
    failure: Failure | None = None
    keys: Iterable[int] = ()


Test: TypeAlias = Callable[[Iterable[Any]], Outcome]


@dataclass(frozen=True)
class _Samples:
    family: Family[Any]
    seed: int
    numbers: range

    def __iter__(self) -> Iterator[Any]:
        # Each sample has a generator of its own, so that any worker can draw it.
        return (self.family._draw(Random(f"{self.seed}:{number}")) for number in self.numbers)


@dataclass(frozen=True)
class Source:
    """The ``total`` elements to test: a whole family, or seeded samples of it."""

    family: Family[Any]
    total: int
    seed: int | None

    def piece(self, ranks: range) -> Iterable[Any]:
        if self.seed is not None:
            return _Samples(self.family, self.seed, ranks)
        if isinstance(self.family, Listed):
            return self.family._items[ranks.start : ranks.stop]
        return self.family[ranks.start : ranks.stop]

    def element(self, rank: int) -> Any:
        return next(iter(self.piece(range(rank, rank + 1))))


class LostWorkError(Exception):
    """The executor did not return a range."""


def _timed(test: Test, elements: Iterable[Any]) -> tuple[Outcome, float]:
    began = perf_counter()
    return test(elements), perf_counter() - began


def _next_length(length: int, seconds: float) -> int:
    return max(1, min(8 * length, _LONGEST_RANGE, int(length * _SECONDS_PER_RANGE / seconds)))


def scan(
    test: Test, source: Source, start: int, executor: Executor | None, in_flight: int | None
) -> Generator[tuple[range, Outcome], None, None]:
    """The outcome of each of consecutive ranges, sized to take about half a second."""
    length = 1
    if executor is None:
        while ranks := range(start, min(start + length, source.total)):
            outcome, seconds = _timed(test, source.piece(ranks))
            start, length = ranks.stop, _next_length(len(ranks), seconds + 1e-6)
            yield ranks, outcome
        return

    window = in_flight or max(8, 2 * (os.cpu_count() or 1))
    pending: deque[tuple[range, Future[tuple[Outcome, float]]]] = deque()
    try:
        while pending or start < source.total:
            try:
                while start < source.total and len(pending) < window:
                    ranks = range(start, min(start + length, source.total))
                    pending.append((ranks, executor.submit(_timed, test, source.piece(ranks))))
                    start = ranks.stop
                ranks, future = pending[0]
                outcome, seconds = future.result()
            except Exception as error:
                if isinstance(error, BrokenExecutor):
                    # The pool is failing them all; cancelling meanwhile can hang Python 3.11.
                    pending.clear()
                raise LostWorkError(f"{type(error).__name__}: {error}") from error
            pending.popleft()
            length = _next_length(len(ranks), seconds + 1e-6)
            yield ranks, outcome
    finally:
        for _, future in pending:
            future.cancel()
