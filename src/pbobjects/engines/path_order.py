"""Ranking, listing and sampling the paths on which some statistics have allowed values.

Paths are sorted by the values of those statistics, and then lexicographically. A tally (see
tally.py) says how many paths go through each ``Branch`` from a state, so no path has to be listed
to find a rank. Say a state has two branches, with 4 paths and with 6, and the second has 3 choices
with 2 paths each. Rank 7 passes the first branch, which leaves 3. That passes choice 0, and so
takes choice 1 and goes on from the next state with rank 1. ``rank`` adds up what a path passes.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from random import Random
from typing import TypeAlias

from pbobjects.core.order import Order, limited
from pbobjects.engines.graphs import Branch, Edge, Forks, Graph, Owed, Path, State
from pbobjects.engines.ranking import Strata
from pbobjects.engines.tally import Sum, Tally, Totals, Values, tally
from pbobjects.guards.errors import SlipError
from pbobjects.guards.integers import brief

# One way to go on from a state: a step with its choice, and what is owed after it.
_Turn: TypeAlias = tuple[tuple[Edge, int], Owed]

# A listing caches the turns from a state if there are at most so many. Unranking scans up to so
# many branches, and bisects more.
_FEW_TURNS = 32


def _turns_from(branches: Sequence[Branch], first_choice: int = 0) -> Iterator[_Turn]:
    """Yield the turns of these branches, skipping those of the first before ``first_choice``."""
    for edge, choices, _, _, owed in branches:
        for choice in range(max(choices.start, first_choice), choices.stop):
            yield (edge, choice), owed
        first_choice = 0


class PathOrder(Order[Path]):
    """The order of the paths of a graph whose values are allowed by ``sums``."""

    def __init__(self, graph: Graph, sums: Sequence[Sum] = ()) -> None:
        self._graph, self._sums = graph, sums
        self._branches = lru_cache(maxsize=2**13)(self._find_branches)
        self._branch_strata = lru_cache(maxsize=2**13)(self._find_branch_strata)
        self._few_turns = lru_cache(maxsize=2**11)(self._find_few_turns)

    @cached_property
    def _tally(self) -> Tally | Totals:
        self.check_rank_limit()
        return tally(self._graph, self._sums, keep=True)

    @cached_property
    def counts(self) -> dict[Values, int]:
        """The number of paths for each allowed tuple of values, in sorted order."""
        return self._tally.counts()

    @cached_property
    def _values(self) -> list[Values]:
        return list(self.counts)

    @cached_property
    def _strata(self) -> Strata:
        return Strata(self.counts.values())

    def _find_branches(self, state: State, owed: Owed) -> list[Branch]:
        return list(self._tally.branches(state, owed))

    def _find_branch_strata(self, state: State, owed: Owed) -> Strata:
        return Strata(branch.total_paths for branch in self._branches(state, owed))

    def _find_few_turns(self, state: State, owed: Owed) -> list[_Turn] | None:
        branches = self._branches(state, owed)
        is_few = sum(x.choices.stop - x.choices.start for x in branches) <= _FEW_TURNS
        return list(_turns_from(branches)) if is_few else None

    def count(self) -> int:
        return self._strata.total

    def forks(self, weights: Iterable[int] | None = None) -> Forks:
        """Return these paths for walks.py. ``weights``, if given, stand in for ``counts``."""
        edge, owed = (None, self._graph.start, 1), self._tally.owed
        pairs = zip(self._values, weights or self.counts.values(), strict=True)
        entries = [Branch(edge, range(1), paths, paths, owed(values)) for values, paths in pairs]
        return Forks(entries, self._branches, self._graph.end)

    def _retrace(self, values: Values, path: Path) -> Iterator[tuple[list[Branch], int, int]]:
        """Yield for each step of a path: the branches, the index of the one taken, the choice."""
        state, owed = self._graph.start, self._tally.owed(values)
        for (label, _, _), choice in path:
            branches, at = self._branches(state, owed), 0
            while branches[at].edge[0] != label or choice >= branches[at].choices.stop:
                at += 1
            yield branches, at, choice
            state, owed = branches[at].edge[1], branches[at].owed

    def rank(self, element: Path) -> int:
        values = tuple(x.gain.along(self._graph.start, element) for x in self._sums)
        rank = self._strata.starts[bisect_left(self._values, values)]
        for branches, at, choice in self._retrace(values, element):
            rank += sum([branch.total_paths for branch in branches[:at]])
            rank += (choice - branches[at].choices.start) * branches[at].paths_per_choice
        return rank

    def path_with(self, values: Values, rank: int) -> Path:
        """Return the path with this rank among the paths that have these values."""
        state, owed, end, path = self._graph.start, self._tally.owed(values), self._graph.end, []
        while state != end:
            branches = self._branches(state, owed)
            if len(branches) > _FEW_TURNS:
                at, rank = self._branch_strata(state, owed).locate(rank)
                branches = branches[at : at + 1]
            for edge, choices, per_choice, total_paths, rest in branches:
                if rank < total_paths:
                    skipped, rank = (0, rank) if rank < per_choice else divmod(rank, per_choice)
                    path.append((edge, choices.start + skipped))
                    state, owed = edge[1], rest
                    break
                rank -= total_paths
            else:
                raise SlipError(
                    f"a function for per_step or per_run changed its answer at {brief(state)}"
                )
        return path

    def unrank(self, rank: int) -> Path:
        part, inside = self._strata.locate(rank)
        return self.path_with(self._values[part], inside)

    def _paths_from(self, values: Values, rank: int) -> Iterator[Path]:
        """Yield the paths with these values from this rank on, by a depth-first search."""
        path, end = self.path_with(values, rank), self._graph.end
        yield path
        # For each step of the path, the turns that are still to be tried in its place.
        taken = self._retrace(values, path)
        trail = [_turns_from(branches[at:], choice + 1) for branches, at, choice in taken]
        del path[-1:]
        while trail:
            for step, owed in trail[-1]:
                path.append(step)
                if (state := step[0][1]) != end:
                    few = self._few_turns(state, owed)
                    trail.append(iter(few) if few else _turns_from(self._branches(state, owed)))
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
        """Return the paths in order. One list is reused, so use each path before the next."""
        _ = self._strata  # so that a refusal comes with the call
        return limited(self._all_from(start), start, stop)

    def corner(self, random: Random) -> Path:
        """Return a path that seldom strays from one habit, or else one near an end of the order."""
        habit = random.choice(["rank", "rank", "first", "last", "repeat", "change", "any"])
        if habit == "rank":
            return super().corner(random)
        values = random.choice([self._values[0], self._values[-1], random.choice(self._values)])
        state, owed = self._graph.start, self._tally.owed(values)
        chance_to_stray = random.random() ** 4 / 2
        path: Path = []
        while state != self._graph.end:
            branches = self._branches(state, owed)
            if random.random() >= chance_to_stray:
                branches = _preferred_branches(branches, habit, path) or branches
            edge, choices, _, _, owed = random.choice(branches)
            ends = [choices[0], choices[-1], random.randrange(choices.start, choices.stop)]
            path.append((edge, random.choice(ends)))
            state = edge[1]
        return path


def _preferred_branches(branches: list[Branch], habit: str, path: Path) -> list[Branch]:
    if habit in ("repeat", "change") and path:
        (label, _, _), _ = path[-1]
        return [x for x in branches if (x.edge[0] == label) == (habit == "repeat")]
    return {"first": branches[:1], "last": branches[-1:]}.get(habit, branches)
