"""Counting the paths from each state, in all or by statistics, and estimating the cost first."""

import math
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from functools import cached_property, partial
from typing import NamedTuple, TypeAlias

from pbobjects.engines.graphs import (
    COUNTING,
    Bounds,
    Edge,
    Extremes,
    Gain,
    Graph,
    Option,
    Owed,
    State,
    widest_dense_gain,
)
from pbobjects.engines.path_weights import WeightedPaths
from pbobjects.guards import limits
from pbobjects.guards.memory import MemoryLimitError, expect_memory
from pbobjects.guards.progress import tracked

# What handling one polynomial costs, in the time it takes to add so many bits.
_OVERHEAD = 20_000
# The estimate gives up after about a second: so many edges, or fifty times as many keys.
_MOST_STEPS = 250_000
# An estimate is at most so many times too high.
_MARGIN = 1.12


class Cost:
    """The polynomials that are added up, their terms, and the terms that are kept."""

    def __init__(self, most_terms: int | None, keep: bool, has_slope: bool) -> None:
        self._most_terms = math.inf if most_terms is None else most_terms
        self._keep, self._passes = keep, 4 if has_slope else 1
        self.sums = self._added = self._kept = 0.0

    def add_state(self, spread: int, polynomials_in: float, polynomials_out: float) -> None:
        terms = int(min(self._most_terms, spread + 1))
        self.sums += polynomials_in
        self._added += terms * polynomials_in * self._passes
        self._kept += terms * polynomials_out if self._keep else 0

    def check(self, bits: int, times: float = 1) -> None:
        """Refuse if so many times this cost is past a limit, with coefficients of so many bits."""
        work = self._added * bits + self.sums * _OVERHEAD
        for limit, amount in (limits.TALLY, work), (limits.TABLE, self._kept * bits):
            limit.check_at_least(amount * times, "this exact answer")


def estimate(graph: Graph, main: Gain, key: Gain | None, new_cost: Callable[[], Cost]) -> None:
    """Walk the outlines with small integers, and refuse if one shows the cost to be too high.

    ``main`` is the exponent of the polynomials, and ``key`` packs the other statistics, if any.
    """
    only_zero, widest = {0}, widest_dense_gain(graph)
    for outline in graph.outlines():
        bits = graph.least_bits()
        known, cost, steps = {graph.end: (0, 0, only_zero)}, new_cost(), 0.0
        for done, (state, weight) in enumerate(outline.states, 1):
            least, most, polynomials = math.inf, -math.inf, 0
            keys = set() if key else only_zero
            for (label, target, ways), count in outline.steps(state):
                if after := known.get(target):
                    low, high = main.ends(state, label, ways)
                    if main.bounds is None and abs(low) > widest:
                        return  # no polynomial will hold this statistic
                    least, most = min(least, after[0] + low), max(most, after[1] + high)
                    polynomials += count * len(after[2])
                    steps += 1 + len(after[2]) / 50
                    if key:
                        keys.update(map(key.first(state, label).__add__, after[2]))
            if polynomials:
                known[state] = int(least), int(most), keys
                cost.add_state(int(most - least), weight * polynomials, weight * len(keys))
            if not done % 16:
                cost.check(bits, (outline.total or done) / done / _MARGIN)
            if steps > _MOST_STEPS:
                break


Values: TypeAlias = tuple[int, ...]

_NO_GAIN = Gain(lambda state, label: 0, bounds=Bounds(0, 0, is_dense=True))
# A smaller graph is surveyed in no time, and needs no estimate.
_FEW_STEPS = 50_000
# So many bits of counts are kept before it is asked how many more will come.
FEW_BITS = 10**9
_BYTES_FOR_A_STATE = 128


class Sum(NamedTuple):
    """A statistic along the paths, whose value must lie in each of ``conditions``."""

    gain: Gain
    conditions: Sequence[Collection[int]] = ()

    def allows(self, value: int) -> bool:
        return all(value in allowed for allowed in self.conditions)

    def cap(self) -> int | None:
        """No greater value is allowed."""
        ends = ([*x[:1], *x[-1:]] if isinstance(x, range) else x for x in self.conditions)
        return min((max(some, default=0) for some in ends), default=None)


def count_bits(graph: Graph) -> int:
    """Return the bits in the numbers of paths from all states, without keeping those numbers."""
    return graph.count_bits() or WeightedPaths(graph, []).bits()


def _table_bytes(bits: int, states: int) -> int:
    """Return a low estimate of a table's size. Python holds 30 bits in 4 bytes."""
    return bits * 4 // 30 + states * _BYTES_FOR_A_STATE


class Totals:
    """How many paths there are from each state. It is a tally of no statistic."""

    def __init__(self, graph: Graph) -> None:
        limits.EDGES.check(graph.size(), "this exact answer")
        self._graph, self._paths = graph, {graph.end: 1}
        paths, bits, next_check = self._paths, 0, FEW_BITS
        for state in graph.states():
            total = 0
            for _, target, ways in graph.steps(state):
                after = paths.get(target, 0)
                total += after if ways == 1 else ways * after
            paths[state] = total
            bits += total.bit_length()
            if bits > next_check:
                expect_memory(self._all_bytes - _table_bytes(bits, len(paths)))
                next_check += FEW_BITS

    @cached_property
    def _all_bytes(self) -> int:
        """Return the size that the table will reach, or raise LimitError if that is too large."""
        bits = count_bits(self._graph)
        limits.TABLE.check(bits, "this exact answer")
        return _table_bytes(bits, sum(1 for _ in self._graph.states()))

    def counts(self) -> dict[Values, int]:
        total = self._paths.get(self._graph.start)
        return {(): total} if total else {}

    def owed(self, values: Values) -> Owed:
        return 0, 0

    def options(self, state: State, owed: Owed) -> Iterator[Option]:
        for edge in self._graph.steps(state):
            if size := self._paths.get(edge[1]):
                yield Option(
                    edge, range(edge[2]), size, size if edge[2] == 1 else size * edge[2], owed
                )


class _Span(NamedTuple):
    """The paths from a state: how many, and the least and greatest sum of one statistic."""

    paths: int
    least: int
    most: int


def _spans(graph: Graph, gain: Gain) -> Iterator[tuple[State, _Span, list[Edge]]]:
    """For each state that reaches the end: its span, and the steps that lead there."""
    spans = {graph.end: _Span(1, 0, 0)}
    yield graph.end, spans[graph.end], []
    for state in graph.states():
        paths, least, most, edges = 0, math.inf, -math.inf, []
        for edge in graph.steps(state):
            label, target, ways = edge
            if after := spans.get(target):
                low, high = gain.ends(state, label, ways)
                paths += ways * after.paths
                least, most = min(least, after.least + low), max(most, after.most + high)
                edges.append(edge)
        if paths:
            spans[state] = _Span(paths, int(least), int(most))
            yield state, spans[state], edges


def _repeated(polynomial: int, times: int, shift: int) -> int:
    """The sum of ``polynomial << shift * c`` for c below ``times``, by doubling."""
    total, done = polynomial, 1
    for bit in bin(times)[3:]:
        total, done = total + (total << shift * done), 2 * done
        if bit == "1":
            total, done = polynomial + (total << shift), done + 1
    return total


class _Layout:
    """Which statistic is the exponent of the polynomials, and how the others pack into a key."""

    def __init__(self, graph: Graph, gains: Sequence[Gain]) -> None:
        # Among built-in statistics, the first has the most values. A user's may have more.
        known = [gain.bounds for gain in gains]
        if set(known) != {COUNTING}:
            known = [None if bounds == COUNTING else bounds for bounds in known]
        self.bounds = [
            x or Extremes(graph, gain).bounds for x, gain in zip(known, gains, strict=True)
        ]
        spreads = [most - least for least, most, _ in self.bounds]
        dense = [at for at, gain in enumerate(gains) if gain.slope or self.bounds[at].is_dense]
        self.at = max(dense, key=lambda at: (bool(gains[at].slope), spreads[at]), default=None)
        self.main = _NO_GAIN if self.at is None else gains[self.at]
        # The others are digits. They may be negative, since two sums differ by less than the base.
        self._units: dict[int, int] = {}
        # Another slope is a multiple of the main one. With that taken out, all choices add alike.
        self._tilt, unit = 0, 1
        for at, gain in enumerate(gains):
            if at != self.at:
                self._tilt += unit * gain.slope // (self.main.slope or 1)
                self._units[at], unit = unit, unit * (spreads[at] + 1)
        digits = [(gains[at].first, unit) for at, unit in self._units.items()]
        if self._tilt:
            digits.append((self.main.first, -self._tilt))

        def key(state: State, label: object) -> int:
            return sum([first(state, label) * unit for first, unit in digits])

        self.key = Gain(key) if digits else None

    def pack(self, values: Sequence[int]) -> Owed:
        exponent = 0 if self.at is None else values[self.at]
        return exponent, self._digits(values) - self._tilt * exponent

    def _digits(self, values: Sequence[int]) -> int:
        return sum(values[at] * unit for at, unit in self._units.items())

    def unpack(self, exponent: int, key: int) -> Values:
        least = [bounds.least for bounds in self.bounds]
        values, rest = [exponent] * len(least), key + self._tilt * exponent - self._digits(least)
        for at, unit in reversed(self._units.items()):
            digit, rest = divmod(rest, unit)
            values[at] = least[at] + digit
        return tuple(values)


class Tally:
    """How many paths there are from each state, for each value of some statistics.

    One statistic is the exponent of a polynomial, held in one long integer with ``width`` bytes for
    each coefficient. The others are packed into a key, with a polynomial for each key that occurs.
    Unless ``keep`` is set, only the start is kept, which is enough for ``counts``.
    """

    def __init__(self, graph: Graph, sums: Sequence[Sum], keep: bool) -> None:
        limits.EDGES.check(graph.size(), "this exact answer")
        self._graph, self._sums, self._keep = graph, sums, keep
        first, is_large = sums[0].gain, graph.size() > _FEW_STEPS
        is_lone = len(sums) == 1 and not sums[0].conditions
        if is_large and is_lone and first.bounds is None:  # before the walk that measures it
            estimate(graph, first, None, partial(Cost, None, keep, bool(first.slope)))
        self._layout = layout = _Layout(graph, [x.gain for x in sums])
        self._cap = None if layout.at is None else sums[layout.at].cap()
        if is_large:
            estimate(graph, layout.main, layout.key, self._new_cost)
        self._spans: dict[State, _Span] = {}
        self._readers: Counter[State] = Counter()
        self._tables: dict[State, dict[int, bytes]] = {}
        self._unchecked_bytes = 0
        self._width = self._survey() // 8 + 1
        if graph.start in self._spans:
            self._fill()

    def _new_cost(self) -> Cost:
        layout, most_terms = self._layout, None
        if self._cap is not None and layout.at is not None:
            most_terms = max(0, self._cap - layout.bounds[layout.at].least) + 1
        return Cost(most_terms, self._keep, bool(layout.main.slope))

    def _survey(self) -> int:
        """Count the paths, and refuse before the long arithmetic. It gives a coefficient's bits."""
        bits, cost, key, readers = 0, self._new_cost(), self._layout.key, self._readers
        keys, only_zero = {self._graph.end: {0}}, {0}
        for state, span, edges in _spans(self._graph, self._layout.main):
            self._spans[state] = span
            here, polynomials = set() if key and edges else only_zero, 0
            for label, target, _ in edges:
                readers[target] += 1
                polynomials += len(keys[target])
                if key:
                    here.update(map(key.first(state, label).__add__, keys[target]))
            keys[state] = here
            limits.VALUES.check_at_least(len(here), "this exact answer")
            bits = max(bits, span.paths.bit_length())
            cost.add_state(span.most - span.least, polynomials, len(here))
            cost.check(bits)
        return bits

    def _fill(self) -> None:
        graph, spans, bits = self._graph, self._spans, 8 * self._width
        main, others, readers = self._layout.main, self._layout.key, self._readers
        # Each polynomial starts at its state's least sum, so it needs only so many terms.
        terms = None if self._cap is None else max(0, self._cap - spans[graph.start].least + 1)
        if self._keep:
            spreads = (span.most - span.least for span in spans.values())
            expect_memory(self._width * sum(x if terms is None else min(x, terms) for x in spreads))
        live: dict[State, dict[int, int]] = {graph.end: {0: 1}}
        _, *states = spans
        for state in tracked(states, "counting paths", len(states)):
            table: dict[int, int] = {}
            is_cut = terms is not None and spans[state].most - spans[state].least >= terms
            mask = (1 << bits * (terms or 0)) - 1 if is_cut else -1
            for label, target, ways in graph.steps(state):
                if target not in spans:
                    continue
                shift = main.ends(state, label, ways)[0] + spans[target].least - spans[state].least
                if terms is None or shift < terms:
                    gained = others.first(state, label) if others else 0
                    for key, polynomial in live[target].items():
                        if main.slope:
                            polynomial = _repeated(polynomial, ways, bits * abs(main.slope))
                        elif ways != 1:
                            polynomial *= ways
                        key += gained
                        table[key] = table.get(key, 0) + (polynomial << bits * shift)
                readers[target] -= 1
                if not readers[target]:
                    done = live.pop(target)
                    if self._keep:
                        self._store(target, done)
            live[state] = {key: p & mask for key, p in table.items()} if is_cut else table
        self._store(graph.start, live[graph.start])

    def _store(self, state: State, table: dict[int, int]) -> None:
        """As bytes, a coefficient is read without shifting the whole."""
        self._tables[state] = {
            key: p.to_bytes(p.bit_length() // 8 + 1, "little") for key, p in table.items()
        }
        # How long the polynomials of the other keys are shows only on the way.
        self._unchecked_bytes += sum(map(len, self._tables[state].values()))
        if self._unchecked_bytes > FEW_BITS // 8:
            expect_memory(FEW_BITS // 8)
            self._unchecked_bytes = 0

    def _count(self, state: State, exponent: int, key: int) -> int:
        span = self._spans.get(state)
        if span is None or not span.least <= exponent <= span.most:
            return 0
        at = (exponent - span.least) * self._width
        digits = self._tables[state].get(key, b"")
        return int.from_bytes(digits[at : at + self._width], "little")

    def counts(self) -> dict[Values, int]:
        """The number of whole paths, for each tuple of allowed values, in increasing order."""
        start, found = self._graph.start, {}
        for key, digits in self._tables.get(start, {}).items():
            least = self._spans[start].least
            for exponent in range(least, least + len(digits) // self._width + 1):
                if count := self._count(start, exponent, key):
                    found[self._layout.unpack(exponent, key)] = count
        return {x: found[x] for x in sorted(found) if all(map(Sum.allows, self._sums, x))}

    def owed(self, values: Values) -> Owed:
        return self._layout.pack(values)

    def options(self, state: State, owed: Owed) -> Iterator[Option]:
        """Those that can still make up what is owed, in order."""
        main, others = self._layout.main, self._layout.key
        for edge in self._graph.steps(state):
            label, target, ways = edge
            if target in self._spans:
                exponent = owed[0] - main.first(state, label)
                key = owed[1] - (others.first(state, label) if others else 0)
                together = 1 if main.slope else ways
                for first in range(0, ways, together):
                    rest = exponent - main.slope * first, key
                    if size := self._count(target, *rest):
                        yield Option(
                            edge, range(first, first + together), size, size * together, rest
                        )


def tally(graph: Graph, sums: Sequence[Sum], keep: bool) -> Tally | Totals:
    """Return the counts of the paths, or raise LimitError if they do not fit the memory."""
    with suppress(MemoryError):  # its traceback would hold on to all that was counted
        return Tally(graph, sums, keep) if sums else Totals(graph)
    raise MemoryLimitError(
        "this exact answer is refused: its counts of paths need more memory than is free. "
        "Take a smaller size."
    )
