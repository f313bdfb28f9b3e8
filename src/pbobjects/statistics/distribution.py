"""Distributions of statistics, and their generating polynomials."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import chain, islice, product
from math import prod
from typing import Any

from pbobjects.core.bijection import listing
from pbobjects.core.family import T
from pbobjects.core.listed import split_stream
from pbobjects.core.plain import sorted_if_possible
from pbobjects.core.statistic import resolve
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError, import_extra
from pbobjects.guards.integers import as_integer
from pbobjects.guards.progress import tracked
from pbobjects.guards.public import shown_in


@shown_in("pbobjects.statistics")
class Distribution(Mapping[Any, int]):
    """A mapping from value to count, in increasing order of value."""

    def __init__(self, counts: Mapping[Any, int]) -> None:
        self._counts: dict[Any, int] = dict(sorted_if_possible(counts.items()))

    def __getitem__(self, value: Any) -> int:
        return self._counts[value]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._counts)

    def __len__(self) -> int:
        return len(self._counts)

    def __repr__(self) -> str:
        return repr(self._counts)

    def _exponents(self) -> dict[tuple[int, ...], int]:
        exponents = {}
        for value, count in self._counts.items():
            parts = value if isinstance(value, tuple) else (value,)
            powers = (int(x) if isinstance(x, bool) else as_integer(x, "a value") for x in parts)
            exponents[tuple(powers)] = count
        if len(set(map(len, exponents))) > 1:
            raise PBObjectsError("the values are tuples of different lengths")
        return exponents

    def polynomial(self, variables: str = "q t u v") -> str:
        """The generating polynomial, in the notation of Sage, PARI and OEIS."""
        names, terms = variables.replace(",", " ").split(), []
        for powers, count in self._exponents().items():
            if len(powers) > len(names):
                raise PBObjectsError(f"name {len(powers)} variables, not {variables!r}")
            factors = [
                name if power == 1 else f"{name}^{power}" if power > 0 else f"{name}^({power})"
                for name, power in zip(names, powers, strict=False)
                if power
            ]
            terms.append("*".join(factors if factors and count == 1 else [str(count), *factors]))
        return " + ".join(terms) or "0"

    def to_sympy(self, variables: str = "q t u v") -> Any:
        """The generating polynomial as a sympy expression."""
        sympy = import_extra("sympy", "sympy")
        self.polynomial(variables)  # which checks that there are enough of them
        symbols = sympy.symbols(variables, seq=True)
        return sympy.Add(
            *(c * sympy.Mul(*map(pow, symbols, powers)) for powers, c in self._exponents().items())
        )

    def oeis(self) -> str:
        """The counts from the least value to the greatest, with zeros; joint ones by rows."""
        exponents = self._exponents()
        spans = [range(min(axis), max(axis) + 1) for axis in zip(*exponents, strict=True)]
        limits.SEARCH.check(prod(span.stop - span.start for span in spans), "listing these terms")
        return ", ".join(str(exponents.get(cell, 0)) for cell in product(*spans) if exponents)


def distribution(
    family: Iterable[T], statistic: str | Callable[[T], object], *more: str | Callable[[T], object]
) -> Distribution:
    """How often each value is taken. With several statistics, the values are tuples.

    A statistic is a function, or a name from ``pbobjects.statistics.of(family)``.

    >>> ones = pb.distribution(pb.LonesumMatrices(2, 2), "ones")
    >>> ones, ones.polynomial(), ones.oeis()
    ({0: 1, 1: 4, 2: 4, 3: 4, 4: 1}, '1 + 4*q + 4*q^2 + 4*q^3 + q^4', '1, 4, 4, 4, 1')
    """
    source, rest = split_stream(family)
    functions = [resolve(each, source) for each in (statistic, *more)]
    elements = listing(source, "this distribution", limits.EXHAUST)
    if rest is None:
        elements = tracked(elements, "counting", source.cardinality())
    else:
        elements = tracked(islice(chain(elements, rest), limits.EXHAUST.most + 1), "counting", None)
    if more:
        counts = Counter(tuple([f(x) for f in functions]) for x in elements)
    else:
        counts = Counter(map(functions[0], elements))
    if counts.total() > limits.EXHAUST.most:
        raise limits.EXHAUST.refusal("this distribution", "larger")
    return Distribution(counts)
