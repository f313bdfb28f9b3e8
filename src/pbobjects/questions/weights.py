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
from pbobjects.engines.path_weights import (
    LEAST_LOG,
    WeightedPaths,
    cumulative_weights,
    integer_weights,
)
from pbobjects.families.views import views_of
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.guards.scalars import Exact, exact, logarithm, rounded_constant, scalar
from pbobjects.questions.cuts import (
    Cut,
    closed_form_cut,
    cuts_of,
    listing_advice,
    statistic_functions,
)

DrawMany: TypeAlias = Callable[[int, Random], Iterable[T]]
# Each statistic, with the logarithm of its weight.
LogWeights: TypeAlias = tuple[tuple[Function, float], ...]

# A table of weights for a larger graph would hold up a check, or Hypothesis, noticeably.
_MOST_EDGES_FOR_CORNERS = 40_000
# Logarithms of weights: one reaches the very extreme of a statistic, and one its neighbourhood.
_STRENGTHS = 40.0, 4.0


def _log_weight(base: object) -> float:
    number = exact(base) or rounded_constant(base)
    if isinstance(scalar(base), bool) or number is None or number <= 0:
        raise PBObjectsError(
            f"a weight must be a positive number, not {brief(base)}: to forbid values, use where"
        )
    return logarithm(number)


def _relative_logs(rows: Sequence[tuple[Exact, ...]], logs: Sequence[float]) -> list[float]:
    """Return the logarithm of each row's weight, less that of the heaviest row."""
    factors = list(map(Fraction, logs))  # so that large values cancel before any is rounded
    sums = {row: sum(map(mul, factors, row)) for row in set(rows)}
    top = max(sums.values(), default=0)
    relative = {row: float(max(total - top, LEAST_LOG)) for row, total in sums.items()}
    return list(map(relative.__getitem__, rows))


class _ValuesFirstSampler:
    """Draws weighted paths under demands: first the values, and then a uniform path with them."""

    def __init__(self, order: PathOrder, indices: Sequence[int], logs: Sequence[float]) -> None:
        self._order, self._strata = order, list(order.counts.items())
        rows = [tuple([values[at] for at in indices]) for values, _ in self._strata]
        pairs = zip(self._strata, _relative_logs(rows, logs), strict=True)
        self._logs = [math.log(size) + relative for (_, size), relative in pairs]
        self._cumulative = cumulative_weights(self._logs)

    def draw(self, random: Random) -> Path:
        ((values, size),) = random.choices(self._strata, cum_weights=self._cumulative)
        return self._order.path_with(values, random.randrange(size))

    def forks(self) -> Forks:
        return self._order.forks(integer_weights(self._logs))


def _path_sampler(cut: Cut, logs: LogWeights) -> DrawMany[Any]:
    """Return a function that draws weighted elements of a cut, without listing."""
    graph, demands = cut.narrowed
    statistics, bases = zip(*logs, strict=True)
    sums, indices = cut.sums(statistics)
    if demands:
        sampler = _ValuesFirstSampler(PathOrder(graph, sums), indices, bases)
        return partial(cut.view.bulk.sample, sampler)
    weights = [(sums[at].gain, base) for at, base in zip(indices, bases, strict=True)]
    return partial(cut.view.bulk.sample, WeightedPaths(graph, weights))


def _cut_for(family: Family[object], logs: LogWeights) -> Cut | None:
    """Return the cut to sample from, or None if the statistics are sums in none."""
    cuts = [cut for cut in cuts_of(family) if all(cut.gain(x) for x, _ in logs)]
    # The first within the limit, and not the cheapest, so that a seed keeps its sample.
    first = min(cuts, key=lambda cut: cut.view.graph.size() > limits.EDGES.most, default=None)
    return closed_form_cut(cuts) or first


@lru_cache(maxsize=2)
def _cached_sampler(family: Family[T], logs: LogWeights) -> DrawMany[T]:
    cut = _cut_for(family, logs)
    assert cut is not None
    return _path_sampler(cut, logs)


def weighted_sampler(family: Family[T], weight: Mapping[Any, float]) -> DrawMany[T]:
    """Return the function that draws ``family.sample(count, weight=weight)``."""
    if not isinstance(weight, Mapping):
        raise PBObjectsError(f'weight must be such as {{"ones": 0.9}}, not {brief(weight)}')
    functions = [resolve(statistic, family) for statistic in weight]
    logs = tuple(
        zip(statistic_functions(family, weight), map(_log_weight, weight.values()), strict=True)
    )
    if not logs:
        return family._order.draw_many
    if _cut_for(family, logs):
        return _cached_sampler(family, logs)
    limit = limits.SEARCH._replace(instead=listing_advice(family, for_weights=True))
    elements = list(listing(family, "this weighted sample", limit))
    who = "a statistic with a weight must be a number"
    rows = [tuple([as_number(f(x), who, x) for f in functions]) for x in elements]
    cumulative = cumulative_weights(_relative_logs(rows, [log for _, log in logs]))
    return lambda count, random: random.choices(elements, cum_weights=cumulative, k=count)


def _corner_statistics(family: Family[object]) -> Sequence[Function]:
    """Return the statistics that sort a family's paths, or none if its graph is large."""
    views = views_of(family) if family._stored_entries() < _MOST_EDGES_FOR_CORNERS else []
    return views[0].sorts_by if views and views[0].graph.size() <= _MOST_EDGES_FOR_CORNERS else ()


@lru_cache(maxsize=64)
def _extreme_sampler(family: Family[object], statistic: Function, log: float) -> DrawMany[Any]:
    return _path_sampler(cuts_of(family)[0], ((statistic, log),))


def corner_case(family: Family[T], random: Random) -> T:
    """Return a corner case. One in three is an extreme of a statistic, here or in an ancestor."""
    if random.random() < 1 / 3:
        ancestors, steps = family._ancestry()
        for height, ancestor in enumerate(ancestors):
            if statistics := _corner_statistics(ancestor):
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
