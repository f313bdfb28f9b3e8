"""The rules of the maps between words, each worked out from its statement."""

from itertools import pairwise
from typing import Any

from pbobjects.core.diagram import border_labels
from pbobjects.explaining.reason import Reason, Reasons, spaced, written
from pbobjects.objects.vesztergombi import shifts
from pbobjects.objects.words import inverse_word


def _plus(letter: int, shift: int) -> str:
    return f"{letter} + {shift}" if shift >= 0 else f"{letter} − {-shift}"


def callan_to_vesztergombi(callan: Any, kind: str = "B") -> Reasons:
    (n, k), runs, at = callan.shape, callan.runs(), (0, *inverse_word(callan._data))
    low_shift, high_shift = shifts(n, k, kind)
    yield Reason(f"The runs are {' | '.join(map(spaced, runs)) or 'none'}.")
    ends = [(0, "first", "low", 0), (-1, "last", "high", n + k + 1)] if kind == "B" else []
    for index, which, side, sentinel in [(-1, "last", "low", 0)] if kind == "C" else ends:
        if runs and (runs[index][-1] <= n) == (side == "low"):
            text = f"The {which} run is {side}, so the sentinel {sentinel} goes before it."
            yield Reason(text, tuple(at[letter] for letter in runs[index]))
            runs[index].insert(0, sentinel)
    unused = set(range(1, n + k + 1))
    for run in runs:
        side, shift = ("low", low_shift) if run[-1] <= n else ("high", high_shift)
        for before, letter in pairwise(run):
            unused.remove(before + shift)
            yield Reason(
                f"{letter} follows {before} in a {side} run, so σ({letter}) = "
                f"{_plus(before, shift)} = {before + shift}.",
                tuple(at[x] for x in (before, letter) if 1 <= x <= n + k),
                {letter: before + shift},
            )
    heads = sorted((run[0] for run in runs if 1 <= run[0] <= n + k), key=lambda head: head > n)
    if heads:
        yield Reason(
            f"The unused values {spaced(sorted(unused))} go to the heads of the other runs, "
            f"low runs first: {spaced(heads)}.",
            tuple(at[head] for head in heads),
        )
    for head, value in zip(heads, sorted(unused), strict=True):
        yield Reason(f"{head} heads a run, so σ({head}) = {value}.", (at[head],), {head: value})


def vesztergombi_to_callan(sigma: Any, kind: str = "B") -> Reasons:
    (n, k), letters = sigma.shape, range(1, len(sigma) + 1)
    low_shift, high_shift = shifts(n, k, kind)
    heads = sorted((x for x in letters if (x <= n) == (sigma(x) <= k)), key=sigma)
    lows, highs = heads[: len(heads) // 2], heads[len(heads) // 2 :]
    yield Reason(
        f"A low letter heads a run if σ of it is at most {k}, and a high one if it is not. By "
        f"their values, the low heads are {spaced(lows)}, and the high heads {spaced(highs)}.",
        tuple(heads),
    )
    shift = {x: low_shift if x <= n else high_shift for x in letters if x not in heads}
    after = {sigma(x) - shift[x]: x for x in shift}
    pairs = zip(highs, lows, strict=True) if kind == "B" else zip(lows, highs, strict=True)
    starts = [head for pair in pairs for head in pair]
    length = 0
    for letter in [0, *starts, n + k + 1] if kind == "B" else [*starts, 0]:
        if letter in heads:
            length += 1
            yield Reason(f"The next run starts at its head {letter}.", (letter,), {length: letter})
        while letter in after:
            before, letter, length = letter, after[letter], length + 1
            name = before if before in letters else f"the sentinel {before}"
            text = f"σ({letter}) = {_plus(before, shift[letter])}, so {letter} follows {name}."
            yield Reason(text, (letter,), {length: letter})


def excedance_to_vesztergombi(permutation: Any) -> Reasons:
    rows, columns = border_labels(permutation._shape)
    for i, t in enumerate([*rows, *columns], 1):
        line, value = "row" if i <= len(rows) else "column", permutation(t)
        yield Reason(f"Position {t} is a {line}, so σ({i}) = π({t}) = {value}.", (t,), {i: value})


def vesztergombi_to_excedance(sigma: Any) -> Reasons:
    rows, columns = border_labels(sigma._shape)
    for i, t in enumerate([*rows, *columns], 1):
        line, value = "row" if i <= len(rows) else "column", sigma(i)
        yield Reason(f"Position {t} is a {line}, so π({t}) = σ({i}) = {value}.", (i,), {t: value})


def _run_by_run(element: Any, rename: Any) -> Reasons:
    start = 1
    for run in element.runs():
        is_low = element._is_low(run[0])
        image = list(map(rename, run if is_low else reversed(run)))
        order = "in the same order" if is_low else "in reverse, as boys rise and high values fall"
        places = tuple(range(start, start + len(run)))
        yield Reason(
            f"The run {spaced(run)} becomes {spaced(image)}, {order}.",
            places,
            written(image, start),
        )
        start += len(run)


def callan_to_parade(callan: Any) -> Reasons:
    n = callan.shape[0]
    return _run_by_run(callan, lambda value: f"g{value}" if value <= n else f"b{value - n}")


def parade_to_callan(parade: Any) -> Reasons:
    return _run_by_run(parade, parade._value_of)


def ascending_to_parade(permutation: Any) -> Reasons:
    n, k = permutation.shape
    for letter, q in enumerate(inverse_word(permutation._data)[:-1], 1):
        side, name = ("left", f"g{q}") if q <= n else ("right", f"b{n + k + 2 - q}")
        text = f"{letter} is at position {q}, {side} of the greatest letter, so {name} is next."
        yield Reason(text, (q,), {letter: name})


def parade_to_ascending(parade: Any) -> Reasons:
    n, k = parade.shape
    yield Reason(f"The greatest letter goes to position {n + 1}.", (), {n + 1: n + k + 1})
    for letter, name in enumerate(parade.tolist(), 1):
        q = int(name[1:]) if name[0] == "g" else n + k + 2 - int(name[1:])
        text = f"{name} is number {letter} in the line, so {letter} goes to position {q}."
        yield Reason(text, (letter,), {q: letter})


def exchange(callan: Any) -> Reasons:
    top = len(callan) + 1
    for i, value in enumerate(callan, 1):
        yield Reason(f"{value} becomes {top} − {value} = {top - value}.", (i,), {i: top - value})
