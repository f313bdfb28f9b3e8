"""The seeded samples of a check, which any worker can draw."""

from collections.abc import Iterator
from dataclasses import dataclass
from random import Random

from pbobjects.core.cases import Cases, Piece
from pbobjects.core.family import Family
from pbobjects.questions.weights import corner_of


@dataclass(frozen=True)
class _Drawn:
    family: Family[object]
    seed: int
    with_corners: bool
    numbers: range

    def __getitem__(self, index: int) -> object:
        number = self.numbers[index]
        # Each sample has a generator of its own, so that any worker can draw it.
        random = Random(f"{self.seed}:{number}")
        is_corner = self.with_corners and number % 2
        return corner_of(self.family, random) if is_corner else self.family._order.draw(random)

    def __iter__(self) -> Iterator[object]:
        return map(self.__getitem__, range(len(self)))

    def __len__(self) -> int:
        return len(self.numbers)


class Samples(Cases):
    """Seeded samples. With corners, every second one is a corner case."""

    def __init__(self, family: Family[object], count: int, seed: int, corners: bool) -> None:
        super().__init__(family)
        self.count, self.seed, self.with_corners = (
            count,
            seed,
            corners and family._order.has_corners,
        )

    @property
    def total(self) -> int:
        return self.count

    def piece(self, start: int, stop: int) -> Piece:
        return _Drawn(self.family, self.seed, self.with_corners, range(self.count)[start:stop])

    def sort_of(self, number: int) -> str:
        return "corner" if self.with_corners and number % 2 else "uniform"
