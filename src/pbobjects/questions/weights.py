"""Samples in proportion to powers of statistics, and the corner cases that strong weights give."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache, partial
from operator import mul
from random import Random
from typing import Any, TypeAlias

from pbobjects.core.bijection import listing
from pbobjects.core.family import Family, T
from pbobjects.core.statistic import Function, resolve
from pbobjects.core.values import as_number
from pbobjects.engines.graphs import Forks, Path
from pbobjects.engines.path_order import PathOrder
from pbobjects.engines.path_weights import LEAST_LOG, WeightedPaths, as_blocks, cumulative_weights
from pbobjects.families.views import views_of
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.guards.scalars import Exact, exact, logarithm, rounded_constant, scalar
from pbobjects.questions.cuts import Cut, advice, by_run_counts, cuts_of, functions_of

Samples: TypeAlias = Callable[[int, Random], Iterable[T]]
Logs: TypeAlias = tuple[tuple[Function, float], ...]

# A table of weights for a larger graph would hold up a check, or Hypothesis, noticeably.
_MOST_EDGES_FOR_CORNERS = 40_000
# One reaches the very extreme of a statistic, and the other its neighbourhood.
_STRENGTHS = 40.0, 4.0


def _logarithm(base: object) -> float:
    number = exact(base) or rounded_constant(base)
    if isinstance(scalar(base), bool) or number is None or number <= 0:
        raise PBObjectsError(
            f"a weight must be a positive number, not {brief(base)}: to forbid values, use where"
        )
    return logarithm(number)


def _relative_logs(rows: Sequence[tuple[Exact, ...]], logs: Sequence[float]) -> list[float]:
    """Of each row's weight, against the heaviest. Large values cancel before any is rounded."""
    factors = list(map(Fraction, logs))
    sums = {row: sum(map(mul, factors, row)) for row in set(rows)}
    top = max(sums.values(), default=0)
    relative = {row: float(max(total - top, LEAST_LOG)) for row, total in sums.items()}
    return list(map(relative.__getitem__, rows))


class _ByValues:
    """In a level set: draw the values from their exact counts, then a uniform path with them."""

    def __init__(self, order: PathOrder, places: Sequence[int], logs: Sequence[float]) -> None:
        self._order, self._strata = order, list(order.counts.items())
        rows = [tuple([values[at] for at in places]) for values, _ in self._strata]
        pairs = zip(self._strata, _relative_logs(rows, logs), strict=True)
        self._logs = [math.log(size) + relative for (_, size), relative in pairs]
        self._cumulative = cumulative_weights(self._logs)

    def draw(self, random: Random) -> Path:
        ((values, size),) = random.choices(self._strata, cum_weights=self._cumulative)
        return self._order.path_with(values, random.randrange(size))

    def forks(self) -> Forks:
        return self._order.forks(as_blocks(self._logs))


def _on_paths(cut: Cut, logs: Logs) -> Samples[Any]:
    graph, demands = cut.narrowed
    statistics, bases = zip(*logs, strict=True)
    sums, places = cut.sums(statistics)
    if demands:
        return partial(cut.view.bulk.sample, _ByValues(PathOrder(graph, sums), places, bases))
    weights = [(sums[at].gain, base) for at, base in zip(places, bases, strict=True)]
    return partial(cut.view.bulk.sample, WeightedPaths(graph, weights))


def _cut_for(family: Family[object], logs: Logs) -> Cut | None:
    """A closed form, or else the first within the limit, so that a seed keeps its sample."""
    cuts = [cut for cut in cuts_of(family) if all(cut.gain(x) for x, _ in logs)]
    first = min(cuts, key=lambda cut: cut.view.graph.size() > limits.EDGES.most, default=None)
    return by_run_counts(cuts) or first


@lru_cache(maxsize=2)
def _last_tables(family: Family[T], logs: Logs) -> Samples[T]:
    cut = _cut_for(family, logs)
    assert cut is not None
    return _on_paths(cut, logs)


def weighted_sampler(family: Family[T], weight: Mapping[Any, float]) -> Samples[T]:
    if not isinstance(weight, Mapping):
        raise PBObjectsError(f'weight must be such as {{"ones": 0.9}}, not {brief(weight)}')
    functions = [resolve(statistic, family) for statistic in weight]
    logs = tuple(zip(functions_of(family, weight), map(_logarithm, weight.values()), strict=True))
    if not logs:
        return family._order.draw_many
    if _cut_for(family, logs):
        return _last_tables(family, logs)
    limit = limits.SEARCH._replace(instead=advice(family))
    elements = list(listing(family, "this weighted sample", limit))
    who = "a statistic with a weight must be a number"
    rows = [tuple([as_number(f(x), who, x) for f in functions]) for x in elements]
    cumulative = cumulative_weights(_relative_logs(rows, [log for _, log in logs]))
    return lambda count, random: random.choices(elements, cum_weights=cumulative, k=count)


def _with_extremes(family: Family[object]) -> Sequence[Function]:
    """The built-in statistics along its paths, if its graph is small."""
    views = views_of(family) if family._stored_entries() < _MOST_EDGES_FOR_CORNERS else []
    return views[0].sorts_by if views and views[0].graph.size() <= _MOST_EDGES_FOR_CORNERS else ()


@lru_cache(maxsize=64)
def _extreme_sampler(family: Family[object], statistic: Function, log: float) -> Samples[Any]:
    return _on_paths(cuts_of(family)[0], ((statistic, log),))


def corner_of(family: Family[T], random: Random) -> T:
    """A corner case. One in three is an extreme of a statistic, here or in the nearest ancestor."""
    if random.random() < 1 / 3:
        ancestors, steps = family._ancestry()
        for height, ancestor in enumerate(ancestors):
            if statistics := _with_extremes(ancestor):
                # The first statistic has the most values, and so the rarest extremes.
                chosen = random.choice([statistics[0], random.choice(statistics)])
                strength = random.choice(_STRENGTHS) if chosen is statistics[0] else _STRENGTHS[0]
                sampler = _extreme_sampler(ancestor, chosen, random.choice([strength, -strength]))
                element: T
                (element,) = sampler(1, random)
                for step in reversed(steps[:height]):
                    element = step.forward(element)
                return element
    return family._order.corner(random)
