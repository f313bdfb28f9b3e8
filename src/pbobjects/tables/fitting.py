"""Guessing a table as a combination of atoms: B, C and D, shifted by at most 1, times n and k."""

import signal
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, suppress
from fractions import Fraction
from functools import cache
from itertools import combinations, product
from math import gcd, isqrt, lcm
from operator import itemgetter, mul
from random import Random
from threading import Timer, current_thread, get_ident, main_thread
from time import monotonic
from typing import TypeAlias

from flint import fmpz_mat

from pbobjects.core.plain import Shape
from pbobjects.core.values import as_number, warn_of_rounding
from pbobjects.guards.scalars import Exact, exact
from pbobjects.numbers.counts import count
from pbobjects.tables.formula import Atom, Formula

Cell: TypeAlias = Callable[[int, int], object]
Terms: TypeAlias = dict[Atom, Fraction]
Vectors: TypeAlias = dict[Atom, list[int]]

# The plainest come first. These 108 span 76 dimensions.
_SHIFTS = (0, 0), (1, 0), (0, 1), (1, 1), (-1, 0), (0, -1), (1, -1), (-1, 1), (-1, -1)
_ATOMS = [Atom(*parts) for parts in product("BCD", _SHIFTS, ("nk", "n", "k", ""))]
# Squares with these sides are enough for three atoms, and for any number of them.
_SIDE_FOR_SHORT, _SIDE_FOR_ALL = 4, 10
# Formulas are sought on a square of at most this side, and then tried on the other cells.
_MOST_SIDE = 12
# With fewer, a wrong cell is sometimes fitted: nine cells do not bear two atoms.
_LEAST_SPARE, _CELLS_FOR_AN_ATOM = 7, 4
# How far past the table a fit is tested, and after how many seconds no call begins, and none lasts.
_REACH, _LAST_START, _DEADLINE = 30, 0.5, 3
# The nearest shapes expose most false fits, and are tried on a slow machine too.
_ALWAYS_TRIED = 8
_PRIME = 2**61 - 1


def _modulo(vectors: Vectors, direction: list[int]) -> Vectors:
    """Return the vectors without their part along a direction, and so one coordinate shorter."""
    first, *rest = direction
    return {
        atom: [(x * first - y * lead) % _PRIME for x, y in zip(others, rest, strict=True)]
        for atom, (lead, *others) in vectors.items()
    }


def _dependent_sets(vectors: Vectors, size: int) -> Iterator[tuple[Atom, ...]]:
    """Yield the minimal sets of ``size`` atoms, at most three, whose vectors are dependent."""
    nonzero = {atom: vector for atom, vector in vectors.items() if vector[0]}
    if size == 1:
        yield from ((atom,) for atom in vectors if atom not in nonzero)
    elif size == 2:
        parallel = defaultdict(list)
        for atom, (x, y, *_) in nonzero.items():
            parallel[y * pow(x, -1, _PRIME) % _PRIME].append(atom)
        for atoms in parallel.values():
            yield from combinations(atoms, 2)
    else:
        for first in list(nonzero):
            direction = nonzero.pop(first)
            yield from ((first, *pair) for pair in _dependent_sets(_modulo(nonzero, direction), 2))


class _Fitter:
    """A linear system with an equation for each cell of a square, and an unknown for each atom."""

    def __init__(self, values: Mapping[Shape, Exact]) -> None:
        shapes, known, self._count = list(values), list(values.values()), cache(count)
        # Formulas that agree on the table and differ out here show that it is too small.
        self.beyond = max(shapes[-1]) + 3, max(shapes[-1]) + 8
        self._columns = {atom: [atom.at(*x, self._count) for x in shapes] for atom in _ATOMS}
        self._unit = Fraction(
            gcd(*(x.numerator for x in known)) or 1, lcm(*(x.denominator for x in known))
        )
        self._target = [int(x / self._unit) for x in known]

    def value(self, terms: Terms, shape: Shape) -> Exact:
        return sum(c * atom.at(*shape, self._count) for atom, c in terms.items())

    def solve(self, atoms: Sequence[Atom]) -> Terms | None:
        """Return the combination of the earliest of these atoms that gives the cells, or None."""
        matrix = fmpz_mat([*map(self._columns.__getitem__, atoms), self._target]).transpose()
        reduced, divisor, rank = matrix.rref()
        terms = {}
        for *row, value in reduced.tolist()[:rank]:
            if not any(row):
                return None
            if value:
                terms[atoms[row.index(divisor)]] = self._unit * int(value) / int(divisor)
        return terms

    def shortest(self) -> list[Terms]:
        """Return all the combinations of the fewest atoms that give the cells, if three are enough.

        Hashing proposes them, from four random sums of the cells modulo a prime.
        """
        if not any(self._target):
            return [{}]
        random = Random(0)
        mixes = [[random.randrange(_PRIME) for _ in self._target] for _ in range(4)]

        def mixed(column: list[int]) -> list[int]:
            return [sum(map(mul, mix, column)) % _PRIME for mix in mixes]

        vectors = {atom: mixed(column) for atom, column in self._columns.items()}
        vectors = _modulo(vectors, mixed(self._target))
        for size in range(1, min(4, len(self._target) // _CELLS_FOR_AN_ATOM)):
            if found := list(filter(None, map(self.solve, _dependent_sets(vectors, size)))):
                return found
        return []

    def dimensions(self, atoms: Sequence[Atom]) -> int | None:
        """Return the dimension of the atoms' span, or None if the cells cannot test a fit in it.

        They must determine the fit, with some to spare, and do so even if any one is missing.
        """
        columns = [self._columns[atom] for atom in atoms]
        relations, spare = fmpz_mat(columns).nullspace()
        wider = fmpz_mat([[*self._columns[x], x.at(*self.beyond, self._count)] for x in atoms])
        is_tested = spare >= _LEAST_SPARE and all(map(any, relations.tolist()))
        rank: int = wider.rank()
        return rank if is_tested and rank + spare == len(self._target) else None

    def best(self) -> tuple[Terms, int] | None:
        """Return a combination that gives the cells, and how many cells it took to find it."""
        if found := self.shortest():
            if len({self.value(terms, self.beyond) for terms in found}) > 1:
                return None
            return min(found, key=_awkwardness), len(found[0])
        fits = []
        for kind in "BCD":
            atoms = sorted(_ATOMS, key=lambda atom: atom.kind != kind)
            if terms := self.solve(atoms):
                tried = atoms[: max(map(atoms.index, terms)) + 1]
                if needed := self.dimensions(tried):
                    fits.append((terms, needed))
        return min(fits, key=lambda fit: len(fit[0]), default=None)


def _awkwardness(terms: Terms) -> tuple[int, int]:
    shifts = sum(abs(by) for atom in terms for by in atom.shift)
    return len({atom[:2] for atom in terms}), shifts + sum(len(atom.factors) for atom in terms)


def _largest_square(shapes: Iterable[Shape]) -> list[Shape]:
    """Return the first largest full square. A few long rows would not show a dependence on n."""
    sides: Counter[Shape] = Counter()
    for n, k in sorted(shapes):
        sides[n, k] = 1 + min(sides[n - 1, k], sides[n, k - 1], sides[n - 1, k - 1], _MOST_SIDE - 1)
    (n, k), side = max(sides.items(), key=itemgetter(1), default=((0, 0), 0))
    return list(product(range(n - side + 1, n + 1), range(k - side + 1, k + 1)))


def _probe(cell: Cell | None, shapes: Iterable[Shape]) -> dict[Shape, Exact]:
    """Return the numbers that a table's function gives in time. A refused shape is left out."""
    values, last_start = {}, monotonic() + _LAST_START
    with suppress(SystemExit), ExitStack() as stack:
        if hasattr(signal, "SIGURG") and current_thread() is main_thread():
            # Sage needs SIGALRM for itself. SystemExit gets through a user's "except Exception".
            timer = Timer(_DEADLINE, signal.pthread_kill, (get_ident(), signal.SIGURG))
            handler = signal.signal(signal.SIGURG, lambda *_: sys.exit())
            stack.callback(signal.signal, signal.SIGURG, handler or signal.SIG_DFL)
            stack.callback(timer.cancel)
            timer.start()
        for at, shape in enumerate(shapes):
            if cell is None or (at >= _ALWAYS_TRIED and monotonic() > last_start):
                break
            with suppress(Exception):
                if (x := exact(cell(*shape))) is not None:
                    values[shape] = x
    return values


def _listing_cost(shape: Shape) -> tuple[int, Shape]:
    """Return a key that sorts shapes by their number of objects, which a function may list."""
    return count(max(shape[0], 1), max(shape[1], 1), "B"), shape


def _tested_formula(
    fitter: _Fitter, terms: Terms, needed: int, values: Mapping[Shape, Exact], cell: Cell | None
) -> Formula | None:
    """Return a fit as a formula, tested past the table too, or None if a cell refutes it.

    Otherwise return its formula, or a false one that says why it is not offered.
    """
    misses = [shape for shape, x in values.items() if fitter.value(terms, shape) != x]
    if any(map(all, misses)):
        return None
    inner = list(filter(all, values))
    least, start = min(map(min, values)), max(map(max, values)) + 1
    near = {(n, k) for n in range(start, start + _REACH) for k in (least, 1, 2, 3, n - 1, n)}
    shapes = (x for x in near | {(k, n) for n, k in near} if min(x) >= least)
    past, wrong = _probe(cell, sorted(shapes, key=_listing_cost)), []
    for shape, x in past.items():
        guess = Fraction(fitter.value(terms, shape))
        # Out here, the function may round, or wrap round at 64 bits.
        if abs(guess - x) * 10**12 > abs(guess) and not abs(Fraction(x)) <= 2**63 <= abs(guess):
            wrong.append(shape)
    if wrong and not _probe(cell, values).items() <= values.items():
        past, wrong = {}, []  # the table was edited, or the function reads a loop's variable
    if failed := next(filter(all, wrong), None):
        return Formula(len(inner), _failure=f"No formula: one fits, but fails at {failed}.")
    # Zeros may go on for long, so T = 0 must hold as far as the farthest shape.
    is_tested = any(x for shape, x in past.items() if all(shape)) if terms else max(near) in past
    if not is_tested and 2 * sum(values[shape] == 0 for shape in inner) >= len(inner):
        return Formula(len(inner), _failure="No formula: too many cells are 0 to test one.")
    held = inner if misses or wrong else values
    spare = max(sum(values[shape] != 0 for shape in held) - needed, 0)
    in_order = tuple((atom, terms[atom]) for atom in _ATOMS if atom in terms)
    return Formula(len(held), spare, in_order, min(map(min, held)), _is_tested_outside=is_tested)


def fit_formula(cells: Mapping[Shape, object], cell: Cell | None) -> Formula:
    """Return the formula that fits the cells, or a false one. ``cell`` is the table's function."""
    who = "only a table of numbers has a formula"
    values = {shape: as_number(value, who, shape) for shape, value in cells.items()}
    inner = list(filter(all, values))
    square, least = _largest_square(inner), min(map(min, inner), default=1)
    fitter = _Fitter({x: values[x] for x in square}) if len(square) > _LEAST_SPARE else None
    fit = fitter.best() if fitter else None
    if fitter and fit and (formula := _tested_formula(fitter, *fit, values, cell)) is not None:
        return formula
    warn_of_rounding(cells.values(), "the table")
    if fitter and fitter.dimensions(_ATOMS):
        why = "the table is no combination of B, C and D, shifted by at most 1, times n and k."
    else:
        why = _too_small_reason(isqrt(len(square)), least)
    return Formula(len(inner), _failure=f"No formula: {why}")


def _too_small_reason(side: int, least: int) -> str:
    advice = f"up_to={least - 1 + _SIDE_FOR_ALL} for formulas of any length"
    if side < _SIDE_FOR_SHORT:
        advice = f"up_to={least - 1 + _SIDE_FOR_SHORT} for three terms, or {advice}"
    return (
        f"none fits with enough cells to spare, as the largest full square with n, k ≥ 1 is "
        f"{side} × {side}.\nTabulate with {advice}."
    )
