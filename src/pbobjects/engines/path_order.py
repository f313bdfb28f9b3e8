"""Ranking, listing and sampling the paths on which some statistics have allowed values."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from random import Random
from typing import TypeAlias

from pbobjects.core.order import Order, limited
from pbobjects.engines.graphs import Edge, Forks, Graph, Option, Owed, Path, State
from pbobjects.engines.ranking import Strata
from pbobjects.engines.tally import Sum, Tally, Totals, Values, tally
from pbobjects.guards.errors import SlipError
from pbobjects.guards.integers import brief

# A step with its choice, and what is owed after it.
_Turn: TypeAlias = tuple[tuple[Edge, int], Owed]

# A listing remembers the turns from a state, if it has no more than these. More are bisected.
_FEW_TURNS = 32


def _turns_from(options: Sequence[Option], first_choice: int = 0) -> Iterator[_Turn]:
    for edge, choices, _, _, owed in options:
        for choice in range(max(choices.start, first_choice), choices.stop):
            yield (edge, choice), owed
        first_choice = 0


class PathOrder(Order[Path]):
    """The paths are sorted by the values of ``sums``, and then as paths."""

    def __init__(self, graph: Graph, sums: Sequence[Sum] = ()) -> None:
        self._graph, self._sums = graph, sums
        self._options = lru_cache(maxsize=2**13)(self._find_options)
        self._blocks = lru_cache(maxsize=2**13)(self._find_blocks)
        self._few_turns = lru_cache(maxsize=2**11)(self._find_few_turns)

    @cached_property
    def _tally(self) -> Tally | Totals:
        self.check_rank_limit()
        return tally(self._graph, self._sums, keep=True)

    @cached_property
    def counts(self) -> dict[Values, int]:
        return self._tally.counts()

    @cached_property
    def _values(self) -> list[Values]:
        return list(self.counts)

    @cached_property
    def _strata(self) -> Strata:
        return Strata(self.counts.values())

    def _find_options(self, state: State, owed: Owed) -> list[Option]:
        return list(self._tally.options(state, owed))

    def _find_blocks(self, state: State, owed: Owed) -> Strata:
        return Strata(option.block for option in self._options(state, owed))

    def _find_few_turns(self, state: State, owed: Owed) -> list[_Turn] | None:
        options = self._options(state, owed)
        is_few = sum(x.choices.stop - x.choices.start for x in options) <= _FEW_TURNS
        return list(_turns_from(options)) if is_few else None

    def count(self) -> int:
        return self._strata.total

    def forks(self, blocks: Iterable[int] | None = None) -> Forks:
        """``blocks`` weigh the tuples of values, in place of their counts."""
        edge, owed = (None, self._graph.start, 1), self._tally.owed
        pairs = zip(self._values, blocks or self.counts.values(), strict=True)
        first = [Option(edge, range(1), block, block, owed(values)) for values, block in pairs]
        return Forks(first, self._options, self._graph.end)

    def _taken(self, values: Values, path: Path) -> Iterator[tuple[list[Option], int, int]]:
        """For each step of a path: the options, which of them it takes, and its choice."""
        state, owed = self._graph.start, self._tally.owed(values)
        for (label, _, _), choice in path:
            options, at = self._options(state, owed), 0
            while options[at].edge[0] != label or choice >= options[at].choices.stop:
                at += 1
            yield options, at, choice
            state, owed = options[at].edge[1], options[at].owed

    def rank(self, element: Path) -> int:
        values = tuple(x.gain.along(self._graph.start, element) for x in self._sums)
        rank = self._strata.starts[bisect_left(self._values, values)]
        for options, at, choice in self._taken(values, element):
            rank += sum([option.block for option in options[:at]])
            rank += (choice - options[at].choices.start) * options[at].size
        return rank

    def path_with(self, values: Values, rank: int) -> Path:
        """By its rank among the paths that have these values."""
        state, owed, end, path = self._graph.start, self._tally.owed(values), self._graph.end, []
        while state != end:
            options = self._options(state, owed)
            if len(options) > _FEW_TURNS:
                at, rank = self._blocks(state, owed).locate(rank)
                options = options[at : at + 1]
            for edge, choices, size, block, rest in options:
                if rank < block:
                    skipped, rank = (0, rank) if rank < size else divmod(rank, size)
                    path.append((edge, choices.start + skipped))
                    state, owed = edge[1], rest
                    break
                rank -= block
            else:
                raise SlipError(
                    f"a function for per_step or per_run changed its answer at {brief(state)}"
                )
        return path

    def unrank(self, rank: int) -> Path:
        part, inside = self._strata.locate(rank)
        return self.path_with(self._values[part], inside)

    def _paths_from(self, values: Values, rank: int) -> Iterator[Path]:
        """Depth first. ``trail`` has the turns that are still to be tried after each step."""
        path, end = self.path_with(values, rank), self._graph.end
        yield path
        trail = [_turns_from(options[at:], c + 1) for options, at, c in self._taken(values, path)]
        del path[-1:]
        while trail:
            for step, owed in trail[-1]:
                path.append(step)
                if (state := step[0][1]) != end:
                    few = self._few_turns(state, owed)
                    trail.append(iter(few) if few else _turns_from(self._options(state, owed)))
                    break
                yield path
                path.pop()
            else:
                trail.pop()
                del path[-1:]

    def _all_from(self, start: int) -> Iterator[Path]:
        part, inside = self._strata.locate(start)
        for values in self._values[part:]:
            yield from self._paths_from(values, inside)
            inside = 0

    def iterate(self, start: int, stop: int | None) -> Iterator[Path]:
        """It yields one list again and again, so each path must be used before the next."""
        _ = self._strata  # so that a refusal comes with the call
        return limited(self._all_from(start), start, stop)

    def corner(self, random: Random) -> Path:
        """A walk with a habit, from which it seldom strays; or a path near an end of the order."""
        habit = random.choice(["rank", "rank", "first", "last", "repeat", "change", "any"])
        if habit == "rank":
            return super().corner(random)
        values = random.choice([self._values[0], self._values[-1], random.choice(self._values)])
        state, owed, strays = self._graph.start, self._tally.owed(values), random.random() ** 4 / 2
        path: Path = []
        while state != self._graph.end:
            options = self._options(state, owed)
            if random.random() >= strays:
                options = _preferred(options, habit, path) or options
            edge, choices, _, _, owed = random.choice(options)
            ends = [choices[0], choices[-1], random.randrange(choices.start, choices.stop)]
            path.append((edge, random.choice(ends)))
            state = edge[1]
        return path


def _preferred(options: list[Option], habit: str, path: Path) -> list[Option]:
    if habit in ("repeat", "change") and path:
        (label, _, _), _ = path[-1]
        return [x for x in options if (x.edge[0] == label) == (habit == "repeat")]
    return {"first": options[:1], "last": options[-1:]}.get(habit, options)
