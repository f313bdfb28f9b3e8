"""Progress on standard error, through tqdm: in place on a screen, and line by line in a log."""

import sys
from collections.abc import Iterable, Iterator
from time import monotonic
from typing import Any, Self, TypeVar

T = TypeVar("T")

_LONGEST_BAR = 10**18  # tqdm takes fractions of the total in floating point


class _Log:
    """Turns each redrawing of the bar into a line."""

    def write(self, text: str) -> None:
        if text.strip():
            print(text.strip(), file=sys.stderr, flush=True)


class Progress:
    """Silent for the first two seconds, unless ``show`` is True; always silent if it is False."""

    def __init__(self, label: str, total: int | None, show: bool | None = None) -> None:
        self._label, self._show = label, show
        self._total = total if total and total < _LONGEST_BAR else None
        self._due = monotonic() + (0 if show else 2)
        self._bar: Any = None

    def update(self, done: int) -> None:
        if self._bar is not None:
            self._bar.update(done - self._bar.n)
        elif self._show is not False and monotonic() >= self._due:
            self._bar = self._open(done)

    def _open(self, done: int) -> Any:
        from tqdm import tqdm

        on_screen = sys.stderr.isatty() or "ipykernel" in sys.modules
        rest = " of {total:,} |{bar:20}| {remaining} left" if self._total else ""
        stream: Any = sys.stderr if on_screen else _Log()
        return tqdm(
            desc=self._label,
            total=self._total,
            initial=done,
            file=stream,
            leave=False,
            mininterval=0.2 if on_screen else 10,
            miniters=1,
            bar_format="{desc}: {n:,}" + rest,
        )

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()


def tracked(items: Iterable[T], label: str, total: int | None) -> Iterator[T]:
    every = 1 if total and total < 1000 else 64
    with Progress(label, total) as progress:
        for done, item in enumerate(items):
            if not done % every:
                progress.update(done)
            yield item
