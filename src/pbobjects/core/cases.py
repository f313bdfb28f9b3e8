"""What a check goes through: a whole family, samples of it, or a long iterator."""

from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any, Protocol

from pbobjects.core.family import Family
from pbobjects.core.forms import Value
from pbobjects.core.listed import Listed
from pbobjects.guards import limits
from pbobjects.guards.calling import is_hashable
from pbobjects.guards.errors import LimitError


class Piece(Protocol):
    """A stretch of consecutive cases, such as a tuple or a slice of a family."""

    def __iter__(self) -> Iterator[Any]: ...

    def __getitem__(self, index: int, /) -> Any: ...

    def __len__(self) -> int: ...


class Cases:
    """The numbered inputs of a check or a count. Here they are a family's elements, by rank."""

    longest_piece = 2**20

    def __init__(self, family: Family[object]) -> None:
        self.family = family
        # A worker gets described cases just once, keeps their tables, and makes each piece itself.
        self.is_described = not isinstance(family, Listed)

    @property
    def total(self) -> int | None:
        """Return the number of cases, or None if it is not known."""
        return self.family.cardinality()

    def piece(self, start: int, stop: int) -> Piece:
        """The cases from ``start`` to ``stop``, or to the end if that comes first."""
        if isinstance(self.family, Listed):
            return self.family._items[start:stop]
        return self.family[start:stop]

    def put_back(self, pieces: list[Piece]) -> None:
        """Take back the last pieces that were given out, since they will be asked for again."""

    def element(self, number: int) -> object:
        return self.piece(number, number + 1)[0]

    def sort_of(self, number: int) -> str | None:
        """Return "corner" or "uniform" if this case is a sample, and else None."""
        return None


class Stream(Cases):
    """An iterator that is too long to hold. ``family`` is its start. It is read once, in order.

    ``past_limit`` is the advice in the refusal of an endless one; without it, there is no limit.
    """

    longest_piece = 2**15

    def __init__(
        self, start: Family[object], rest: Iterator[object], past_limit: str | None
    ) -> None:
        super().__init__(start)
        self._items, self._read, self._past_limit = chain(start, rest), 0, past_limit

    @property
    def total(self) -> None:
        return None

    def piece(self, start: int, stop: int) -> Piece:
        deque(islice(self._items, max(0, start - self._read)), maxlen=0)
        items = tuple(islice(self._items, stop - start))
        self._read = start + len(items)
        if self._past_limit and items and self._read > limits.EXHAUST.most:
            raise LimitError(
                f"this iterator is refused: it has more than {limits.EXHAUST.most:,} items. "
                + self._past_limit
            )
        return items

    def put_back(self, pieces: list[Piece]) -> None:
        self._items = chain(*pieces, self._items)
        self._read -= sum(map(len, pieces))


def is_fixed(piece: Iterable[object]) -> bool:
    """Return whether these cases are immutable, so that a user's function needs no copies."""
    if isinstance(piece, Family):
        return issubclass(piece.element, Value)
    return isinstance(piece, tuple) and is_hashable(piece)
