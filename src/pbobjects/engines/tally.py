"""Counting the paths of a graph by the values of statistics. ``tally`` is the way in.

Give each state the polynomial in which the coefficient of q^v counts the paths from there to the
end that add v to a statistic. The end has 1, and going backwards through the states,

    P(state) = Σ ways · q^gain · P(next state),  over the steps from the state.

P(start) is the distribution. For "ones" on the graph of runs of ``LonesumMatrices(3, 3)``, it is
1 + 9q + 18q² + ... + q⁹: one matrix has no ones, 9 have a single one, and so on. ``Tally`` works
these polynomials out, and ``Totals`` is the case of no statistic, where each is just a number.

Work past a limit is refused before the long arithmetic. ``_check_outlines`` estimates it for a
large graph, and ``Tally._survey`` then measures every state. Both add up a ``Cost``.
"""

import math
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import suppress
from functools import cached_property, partial
from typing import NamedTuple, TypeAlias

from pbobjects.engines.graphs import COUNTING, Branch, Edge, Extremes, Gain, Graph, Owed, State
from pbobjects.engines.path_weights import WeightedPaths
from pbobjects.guards import limits
from pbobjects.guards.memory import MemoryLimitError, expect_memory
from pbobjects.guards.progress import tracked

# The value of each statistic on one path.
Values: TypeAlias = tuple[int, ...]

# So many bits of counts may be kept before the limits and the free memory are checked.
FEW_BITS = 10**9
_BYTES_FOR_A_STATE = 128
# A graph with fewer steps is surveyed in no time, and needs no estimate.
_FEW_STEPS = 50_000
# The estimate gives up after about a second: so many steps, or fifty times as many keys.
_MOST_STEPS = 250_000
# An estimate is at most so many times too high.
_MARGIN = 1.12
# Handling one polynomial takes as long as adding so many bits.
_OVERHEAD = 20_000


class Sum(NamedTuple):
    """A statistic along the paths, whose value must lie in each of ``conditions``."""

    gain: Gain
    conditions: Sequence[Collection[int]] = ()

    def allows(self, value: int) -> bool:
        return all(value in allowed for allowed in self.conditions)

    def cap(self) -> int | None:
        """Return an upper bound for the allowed values, or None if there is no condition."""
        ends = ([*x[:1], *x[-1:]] if isinstance(x, range) else x for x in self.conditions)
        return min((max(some, default=0) for some in ends), default=None)


def tally(graph: Graph, sums: Sequence[Sum], keep: bool) -> "Tally | Totals":
    """Return the counts of the paths, or raise LimitError if they do not fit the memory."""
    with suppress(MemoryError):  # its traceback would hold on to all that was counted
        return Tally(graph, sums, keep) if sums else Totals(graph)
    raise MemoryLimitError(
        "this exact answer is refused: its counts of paths need more memory than is free. "
        "Take a smaller size."
    )


def count_bits(graph: Graph) -> int:
    """Return the bits in the numbers of paths from all states, without keeping those numbers."""
    return graph.count_bits() or WeightedPaths(graph, []).bits()


def _table_bytes(bits: int, states: int) -> int:
    """Return a low estimate of a table's size. Python holds 30 bits in 4 bytes."""
    return bits * 4 // 30 + states * _BYTES_FOR_A_STATE


class Totals:
    """The number of paths from each state to the end: a ``Tally`` for no statistic at all.

    It has the methods of ``Tally``, in which every path has the values () and owes (0, 0).
    """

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

    def branches(self, state: State, owed: Owed) -> Iterator[Branch]:
        for edge in self._graph.steps(state):
            _, target, ways = edge
            if paths := self._paths.get(target):
                yield Branch(edge, range(ways), paths, paths if ways == 1 else ways * paths, owed)


class Tally:
    """The number of paths from each state to the end, for each value of some statistics.

    A polynomial is one long integer with ``_width`` bytes for each coefficient, so that multiplying
    by q is a shift. Its first coefficient is that of the least exponent at its state. With one byte
    each, 5q² + 7q³ is 0x0705. A state has a *table* with one polynomial for each key: ``_Layout``
    says how the values of several statistics make an exponent and a key.

    ``counts`` needs only the table of the start. ``branches`` needs all, and so needs ``keep``.
    """

    def __init__(self, graph: Graph, sums: Sequence[Sum], keep: bool) -> None:
        limits.EDGES.check(graph.size(), "this exact answer")
        self._graph, self._sums, self._keep = graph, sums, keep
        gain, is_large = sums[0].gain, graph.size() > _FEW_STEPS
        is_alone = len(sums) == 1 and not sums[0].conditions
        if is_large and is_alone and gain.bounds is None:  # before the layout measures its bounds
            _check_outlines(graph, gain, None, partial(Cost, None, keep, bool(gain.slope)))
        self._layout = layout = _Layout(graph, [x.gain for x in sums])
        self._cap = None if layout.main_index is None else sums[layout.main_index].cap()
        if is_large:
            _check_outlines(graph, layout.main, layout.others, self._new_cost)
        self._spans: dict[State, _Span] = {}
        self._steps_into: Counter[State] = Counter()
        self._tables: dict[State, dict[int, bytes]] = {}
        self._unchecked_bytes = 0
        self._width = self._survey() // 8 + 1
        if graph.start in self._spans:
            self._fill_tables()

    def _new_cost(self) -> "Cost":
        layout, most_terms = self._layout, None
        if self._cap is not None and layout.main_index is not None:
            most_terms = max(0, self._cap - layout.bounds[layout.main_index].least) + 1
        return Cost(most_terms, self._keep, bool(layout.main.slope))

    def _survey(self) -> int:
        """Find each state's span, and return the bits that a coefficient needs.

        Raise LimitError as soon as the tables are seen to cost too much.
        """
        bits, cost, others, steps_into = 0, self._new_cost(), self._layout.others, self._steps_into
        keys_at, only_zero = {self._graph.end: {0}}, {0}
        for state, span, edges in _spans(self._graph, self._layout.main):
            self._spans[state] = span
            keys = set() if others and edges else only_zero
            polynomials = 0
            for label, target, _ in edges:
                steps_into[target] += 1
                polynomials += len(keys_at[target])
                if others:
                    keys.update(map(others.of_step(state, label).__add__, keys_at[target]))
            keys_at[state] = keys
            limits.VALUES.check_at_least(len(keys), "this exact answer")
            bits = max(bits, span.paths.bit_length())
            cost.add_state(span.most - span.least, polynomials, len(keys))
            cost.check(bits)
        return bits

    def _fill_tables(self) -> None:
        """Work out each state's table from the tables of the states that it leads to."""
        graph, spans, bits = self._graph, self._spans, 8 * self._width
        main, others, uses_left = self._layout.main, self._layout.others, self._steps_into
        # Under a cap, any later term of a polynomial would only count paths that end up past it.
        terms = None if self._cap is None else max(0, self._cap - spans[graph.start].least + 1)
        if self._keep:
            spreads = (span.most - span.least for span in spans.values())
            expect_memory(self._width * sum(x if terms is None else min(x, terms) for x in spreads))
        in_use: dict[State, dict[int, int]] = {graph.end: {0: 1}}
        _, *states = spans  # all but the end
        for state in tracked(states, "counting paths", len(states)):
            table: dict[int, int] = {}
            span = spans[state]
            for label, target, ways in graph.steps(state):
                if target not in spans:
                    continue
                least_gain = main.least_and_most(state, label, ways)[0]
                shift = least_gain + spans[target].least - span.least
                if terms is None or shift < terms:
                    key_gain = others.of_step(state, label) if others else 0
                    for key, polynomial in in_use[target].items():
                        if main.slope:
                            polynomial = _sum_of_shifts(polynomial, ways, bits * abs(main.slope))
                        elif ways != 1:
                            polynomial *= ways
                        key += key_gain
                        table[key] = table.get(key, 0) + (polynomial << bits * shift)
                uses_left[target] -= 1
                if not uses_left[target]:
                    finished = in_use.pop(target)
                    if self._keep:
                        self._store(target, finished)
            if terms is not None and span.most - span.least >= terms:
                mask = (1 << bits * terms) - 1
                table = {key: polynomial & mask for key, polynomial in table.items()}
            in_use[state] = table
        self._store(graph.start, in_use[graph.start])

    def _store(self, state: State, table: dict[int, int]) -> None:
        """Keep a table as bytes, from which one coefficient is read without shifting the rest."""
        self._tables[state] = {
            key: p.to_bytes(p.bit_length() // 8 + 1, "little") for key, p in table.items()
        }
        # Memory was checked beforehand for one key only. The size for all keys shows only now.
        self._unchecked_bytes += sum(map(len, self._tables[state].values()))
        if self._unchecked_bytes > FEW_BITS // 8:
            expect_memory(FEW_BITS // 8)
            self._unchecked_bytes = 0

    def _coefficient(self, state: State, exponent: int, key: int) -> int:
        """Return the number of paths from a state to the end that add this exponent and key."""
        span = self._spans.get(state)
        if span is None or not span.least <= exponent <= span.most:
            return 0
        at = (exponent - span.least) * self._width
        polynomial = self._tables[state].get(key, b"")
        return int.from_bytes(polynomial[at : at + self._width], "little")

    def counts(self) -> dict[Values, int]:
        """Return the number of whole paths for each allowed tuple of values, in sorted order."""
        start, found = self._graph.start, {}
        for key, polynomial in self._tables.get(start, {}).items():
            least = self._spans[start].least
            for exponent in range(least, least + len(polynomial) // self._width + 1):
                if count := self._coefficient(start, exponent, key):
                    found[self._layout.unpack(exponent, key)] = count
        return {x: found[x] for x in sorted(found) if all(map(Sum.allows, self._sums, x))}

    def owed(self, values: Values) -> Owed:
        """Return the exponent and the key that a whole path must add, to have these values."""
        return self._layout.pack(values)

    def branches(self, state: State, owed: Owed) -> Iterator[Branch]:
        """Yield, in order, the branches from a state on which a path can add just what is owed."""
        main, others = self._layout.main, self._layout.others
        for edge in self._graph.steps(state):
            label, target, ways = edge
            if target in self._spans:
                exponent = owed[0] - main.of_step(state, label)
                key = owed[1] - (others.of_step(state, label) if others else 0)
                # With a slope, each choice adds a different amount, and is a branch of its own.
                size = 1 if main.slope else ways
                for choice in range(0, ways, size):
                    rest = exponent - main.slope * choice, key
                    if paths := self._coefficient(target, *rest):
                        yield Branch(edge, range(choice, choice + size), paths, size * paths, rest)


class _Span(NamedTuple):
    """The number of paths from a state to the end, and the least and most that they gain."""

    paths: int
    least: int
    most: int


def _spans(graph: Graph, gain: Gain) -> Iterator[tuple[State, _Span, list[Edge]]]:
    """Yield each state that reaches the end, with its span and its steps that are no dead ends."""
    spans = {graph.end: _Span(1, 0, 0)}
    yield graph.end, spans[graph.end], []
    for state in graph.states():
        paths, least, most, edges = 0, math.inf, -math.inf, []
        for edge in graph.steps(state):
            label, target, ways = edge
            if after := spans.get(target):
                low, high = gain.least_and_most(state, label, ways)
                paths += ways * after.paths
                least, most = min(least, after.least + low), max(most, after.most + high)
                edges.append(edge)
        if paths:
            spans[state] = _Span(paths, int(least), int(most))
            yield state, spans[state], edges


def _sum_of_shifts(polynomial: int, times: int, shift: int) -> int:
    """Return ``sum(polynomial << shift * c for c in range(times))``, by doubling."""
    total, done = polynomial, 1
    for bit in bin(times)[3:]:
        total, done = total + (total << shift * done), 2 * done
        if bit == "1":
            total, done = polynomial + (total << shift), done + 1
    return total


class _Layout:
    """How the values of several statistics are packed into two integers, an exponent and a key.

    The exponent is the ``main`` statistic: one with a slope, or else the dense one with the widest
    range, or else the constant 0. The rest are the digits of the key: if a lies in 0..3, then a
    and b make the key a + 4b. ``others`` says what a step adds to the key, and is None without any.
    """

    def __init__(self, graph: Graph, gains: Sequence[Gain]) -> None:
        # Among built-in statistics, the first has the most values. Beside a user's, which may have
        # more, they have to be measured too.
        known = [gain.bounds for gain in gains]
        if set(known) != {COUNTING}:
            known = [None if bounds == COUNTING else bounds for bounds in known]
        self.bounds = [
            x or Extremes(graph, gain).bounds for x, gain in zip(known, gains, strict=True)
        ]
        spreads = [most - least for least, most, _ in self.bounds]
        dense = [at for at, gain in enumerate(gains) if gain.slope or self.bounds[at].is_dense]
        index = max(dense, key=lambda at: (bool(gains[at].slope), spreads[at]), default=None)
        self.main_index = index
        self.main = Gain(lambda state, label: 0) if index is None else gains[index]
        # The place value of each digit. A digit may be negative: two of its values still differ by
        # less than its base.
        self._units: dict[int, int] = {}
        # All choices of a step must add the same to the key. A digit's slope is a multiple of the
        # main slope, so subtracting ``_tilt`` times the exponent from the key cancels it.
        self._tilt, unit = 0, 1
        for at, gain in enumerate(gains):
            if at != index:
                self._tilt += unit * gain.slope // (self.main.slope or 1)
                self._units[at], unit = unit, unit * (spreads[at] + 1)
        digits = [(gains[at].of_step, unit) for at, unit in self._units.items()]
        if self._tilt:
            digits.append((self.main.of_step, -self._tilt))

        def key_gain(state: State, label: object) -> int:
            return sum([of_step(state, label) * unit for of_step, unit in digits])

        self.others = Gain(key_gain) if digits else None

    def _as_digits(self, values: Sequence[int]) -> int:
        return sum(values[at] * unit for at, unit in self._units.items())

    def pack(self, values: Values) -> Owed:
        exponent = 0 if self.main_index is None else values[self.main_index]
        return exponent, self._as_digits(values) - self._tilt * exponent

    def unpack(self, exponent: int, key: int) -> Values:
        least = [bounds.least for bounds in self.bounds]
        values, rest = [exponent] * len(least), key + self._tilt * exponent - self._as_digits(least)
        for at, unit in reversed(self._units.items()):
            digit, rest = divmod(rest, unit)
            values[at] = least[at] + digit
        return tuple(values)


class Cost:
    """A running total of the additions and the memory that a tally's tables will take."""

    def __init__(self, most_terms: int | None, keep: bool, has_slope: bool) -> None:
        self._most_terms = math.inf if most_terms is None else most_terms
        self._keep, self._passes = keep, 4 if has_slope else 1
        self._polynomials_added = self._terms_added = self._terms_kept = 0.0

    def add_state(self, spread: int, polynomials_in: float, polynomials_out: float) -> None:
        """Add the cost of one table, whose exponents differ by at most ``spread``."""
        terms = int(min(self._most_terms, spread + 1))
        self._polynomials_added += polynomials_in
        self._terms_added += terms * polynomials_in * self._passes
        self._terms_kept += terms * polynomials_out if self._keep else 0

    def check(self, bits: int, times: float = 1) -> None:
        """Raise LimitError if ``times`` this cost is past a limit, with ``bits`` in each term."""
        work = self._terms_added * bits + self._polynomials_added * _OVERHEAD
        for limit, amount in (limits.TALLY, work), (limits.TABLE, self._terms_kept * bits):
            limit.check_at_least(amount * times, "this exact answer")


def _check_outlines(
    graph: Graph, main: Gain, others: Gain | None, new_cost: Callable[[], Cost]
) -> None:
    """Raise LimitError if an outline of the graph shows that a tally would cost too much.

    This is ``Tally._survey`` in small integers. ``main`` and ``others`` are as in ``_Layout``.
    """
    only_zero, widest = {0}, graph.widest_dense_gain()
    for outline in graph.outlines():
        bits, cost, steps = graph.least_bits(), new_cost(), 0.0
        known = {graph.end: (0, 0, only_zero)}
        for done, (state, weight) in enumerate(outline.states, 1):
            least, most, polynomials = math.inf, -math.inf, 0
            keys = set() if others else only_zero
            for (label, target, ways), count in outline.steps(state):
                if after := known.get(target):
                    least_after, most_after, keys_after = after
                    low, high = main.least_and_most(state, label, ways)
                    if main.bounds is None and abs(low) > widest:
                        return  # no polynomial will hold this statistic
                    least, most = min(least, least_after + low), max(most, most_after + high)
                    polynomials += count * len(keys_after)
                    steps += 1 + len(keys_after) / 50
                    if others:
                        keys.update(map(others.of_step(state, label).__add__, keys_after))
            if polynomials:
                known[state] = int(least), int(most), keys
                cost.add_state(int(most - least), weight * polynomials, weight * len(keys))
            if not done % 16:
                cost.check(bits, (outline.total_states or done) / done / _MARGIN)
            if steps > _MOST_STEPS:
                break
