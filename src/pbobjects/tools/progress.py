"""A progress line on standard error, for terminals, notebooks and logs alike."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator
from time import monotonic
from typing import Self, TypeVar

T = TypeVar("T")


class Progress:
    """Silent for the first two seconds, unless ``show`` is True; always silent if it is False."""

    def __init__(self, label: str, total: int | None, show: bool | None = None) -> None:
        self._label, self._total, self._show = label, total, show
        self._in_place = sys.stderr.isatty() or "ipykernel" in sys.modules
        self._began = monotonic()
        self._due = self._began + (0 if show else 2)
        self._first: int | None = None
        self._width = 0

    def update(self, done: int) -> None:
        now = monotonic()
        if self._first is None:
            self._first = done
        if self._show is False or now < self._due:
            return
        self._due = now + (0.2 if self._in_place else 10)
        line = f"{self._label}: {done:,}" + (f" of {self._total:,}" if self._total else "")
        if self._total and done > self._first:
            left = (now - self._began) * (self._total - done) / (done - self._first)
            line += f", about {left:,.0f} s left"
        sys.stderr.write(f"\r{line:{self._width}}" if self._in_place else f"{line}\n")
        sys.stderr.flush()
        self._width = max(self._width, len(line))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._in_place and self._width:
            sys.stderr.write(f"\r{'':{self._width}}\r")


def tracked(items: Iterable[T], label: str, total: int) -> Iterator[T]:
    with Progress(label, total) as progress:
        for done, item in enumerate(items):
            if total < 1000 or not done % 64:
                progress.update(done)
            yield item
