"""Progress on standard error: in place on a screen, and line by line in a log."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from time import monotonic
from typing import Self, TypeVar

from pbobjects.guards.integers import grouped

T = TypeVar("T")

_LONGEST_BAR = 10**18  # tqdm takes fractions of the total in floating point


def _write(text: str) -> None:
    with suppress(Exception):  # standard error may be missing or closed
        sys.stderr.write(text)
        sys.stderr.flush()


def _is_on_screen() -> bool:
    with suppress(AttributeError, ValueError):
        return sys.stderr.isatty() or type(sys.stderr).__module__.startswith("ipykernel")
    return False


class Progress:
    """A progress line, shown after two seconds, or at once or never if ``show`` is a bool.

    tqdm only words the line. Its own bars would take a lock of multiprocessing, which fixes how
    processes start, and would move the cursor when they are nested.
    """

    def __init__(self, label: str, total: int | None, show: bool | None = None) -> None:
        self._label, self._show = label, show
        self._total = total if total and total < _LONGEST_BAR else None
        self._began = monotonic()
        self._due = self._began + (0 if show else 2)
        self._first: int | None = None
        self._width = 0

    def update(self, done: int) -> None:
        if self._first is None:
            self._first = done
        if self._show is not False and (now := monotonic()) >= self._due:
            self._due = now + 10
            with suppress(Exception):  # no fault in showing progress may end a computation
                line, on_screen = self._line(done, now - self._began), _is_on_screen()
                self._due = now + (0.2 if on_screen else 10)
                self._width = max(self._width, len(line)) if on_screen else 0
                _write(f"\r{line:{self._width}}" if on_screen else f"{line}\n")

    def _line(self, done: int, seconds: float) -> str:
        from tqdm import tqdm

        if self._total is None:
            return f"{self._label}: {grouped(done)}"
        first, done = self._first or 0, min(done, self._total)
        left = " {remaining} left" if done > first and seconds else ""
        layout = "{desc}: {n:,} of {total:,} |{bar:20}|" + left
        return tqdm.format_meter(
            done, self._total, seconds, None, self._label, True, bar_format=layout, initial=first
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._width:
            _write(f"\r{'':{self._width}}\r")


def tracked(items: Iterable[T], label: str, total: int | None) -> Iterator[T]:
    """Yield the items, and show the progress through them."""
    every = 1 if total and total < 1000 else 64
    with Progress(label, total) as progress:
        for done, item in enumerate(items):
            if not done % every:
                progress.update(done)
            yield item
