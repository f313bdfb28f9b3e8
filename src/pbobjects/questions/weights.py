"""Samples in proportion to powers of statistics, and the corner cases that strong weights give."""

import math
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate
from operator import mul
from random import Random
from typing import Any, TypeAlias

from pbobjects.core.bijection import listing
from pbobjects.core.catalogued import CataloguedFamily
from pbobjects.core.family import Family, T
from pbobjects.core.statistic import resolve
from pbobjects.core.values import as_number
from pbobjects.engines.path_weights import WeightedPaths
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.guards.scalars import Exact, exact, logarithm, scalar
from pbobjects.questions.level_sets import Selected, paths_of
from pbobjects.questions.views import View, advice, view_of

Sampler: TypeAlias = Callable[[Random], T]
Logs: TypeAlias = tuple[tuple[Any, float], ...]

# A table of weights for a larger graph would hold up a check, or Hypothesis, noticeably.
_MOST_EDGES_FOR_CORNERS = 40_000
# One reaches the very extreme of a statistic, and the other its neighbourhood.
_STRENGTHS = 40.0, 4.0


def _logarithm(base: object) -> float:
    number = exact(base)
    if isinstance(scalar(base), bool) or number is None or number <= 0:
        raise PBObjectsError(
            f"a weight must be a positive number, not {brief(base)}; for the limit at 0, use where"
        )
    return logarithm(number)


def _cumulative(logs: Sequence[float]) -> list[float]:
    top = max(logs, default=0)
    return list(accumulate(math.exp(log - top) for log in logs))


def _relative_logs(rows: list[tuple[Exact, ...]], logs: Sequence[float]) -> list[float]:
    """Of each row's weight, against the heaviest. Large values cancel before any is rounded."""
    factors = list(map(Fraction, logs))
    sums = {row: sum(map(mul, factors, row)) for row in set(rows)}
    top = max(sums.values(), default=0)
    relative = {row: float(max(total - top, -1000)) for row, total in sums.items()}
    return list(map(relative.__getitem__, rows))


def _on_paths(view: View, logs: Logs) -> Sampler[Any]:
    paths = WeightedPaths(view.graph, [(view.gains[name], log) for name, log in logs])
    return lambda random: view.element(paths.draw(random))


@lru_cache(maxsize=2)
def _last_tables(family: Family[T], logs: Logs) -> Sampler[T]:
    view, conditions = paths_of(family)
    assert view is not None
    if not conditions:
        return _on_paths(view, logs)
    # In a level set: draw the values from their exact counts, and then a uniform path with them.
    selected = Selected(view, conditions, [name for name, _ in logs])
    strata = list(selected.counts.items())
    places = [(selected.names.index(name), log) for name, log in logs]
    cumulative = _cumulative(
        [math.log(size) + sum(log * values[at] for at, log in places) for values, size in strata]
    )

    def draw(random: Random) -> T:
        ((values, size),) = random.choices(strata, cum_weights=cumulative)
        element: T = view.element(next(selected.order.paths(values, random.randrange(size))))
        return element

    return draw


def weighted_sampler(family: Family[T], weight: Mapping[Any, float]) -> Sampler[T]:
    if not isinstance(weight, Mapping):
        raise PBObjectsError(f'weight must be such as {{"ones": 0.9}}, not {brief(weight)}')
    logs = tuple((statistic, _logarithm(base)) for statistic, base in weight.items())
    functions = [resolve(statistic, family) for statistic in weight]
    if not logs:
        return family._draw
    view = paths_of(family)[0]
    if view and view.covers(weight):
        return _last_tables(family, logs)
    limit = limits.SEARCH._replace(instead=advice(family))
    elements = list(listing(family, "this weighted sample", limit))
    who = "a statistic with a weight must be a number"
    rows = [tuple([as_number(f(x), who, x) for f in functions]) for x in elements]
    cumulative = _cumulative(_relative_logs(rows, [log for _, log in logs]))
    return lambda random: random.choices(elements, cum_weights=cumulative)[0]


@lru_cache(maxsize=16)
def _small_view(family: Family[Any]) -> View | None:
    view = view_of(family) if family._stored_entries() < _MOST_EDGES_FOR_CORNERS else None
    return view if view and view.graph.size() <= _MOST_EDGES_FOR_CORNERS else None


@lru_cache(maxsize=64)
def _extreme_sampler(family: Family[Any], name: str, log: float) -> Sampler[Any]:
    view = _small_view(family)
    assert view is not None
    return _on_paths(view, ((name, log),))


def corner_of(family: Family[T], random: Random) -> T:
    """A corner case. One in three is an extreme of a statistic, here or in the nearest ancestor."""
    if random.random() < 1 / 3:
        ancestors, steps = family._ancestry()
        for height, ancestor in enumerate(ancestors):
            if isinstance(ancestor, CataloguedFamily) and (view := _small_view(ancestor)):
                names = list(view.gains)
                # The first statistic has the most values, and so the rarest extremes.
                name = random.choice([names[0], random.choice(names)])
                strength = random.choice(_STRENGTHS) if name == names[0] else _STRENGTHS[0]
                element = _extreme_sampler(ancestor, name, random.choice([strength, -strength]))(
                    random
                )
                for step in reversed(steps[:height]):
                    element = step.forward(element)
                extreme: T = element
                return extreme
    return family._corner(random)
