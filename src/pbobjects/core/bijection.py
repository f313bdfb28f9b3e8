"""Bijections as values."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, Generic, ParamSpec, Protocol, TypeAlias, TypeVar, cast

from pbobjects.core.family import Family, Step
from pbobjects.core.listed import as_family
from pbobjects.core.values import hashable
from pbobjects.guards import limits
from pbobjects.guards.calling import call, expect_callable
from pbobjects.guards.console import for_console
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, brief
from pbobjects.guards.near_misses import refused_operator, with_usage

A = TypeVar("A")
B = TypeVar("B")
C = TypeVar("C")
P = ParamSpec("P")
A_co = TypeVar("A_co", covariant=True)
B_co = TypeVar("B_co", covariant=True)
R_co = TypeVar("R_co", covariant=True)
Explain: TypeAlias = Callable[[A], Iterable[str]]

# A higher power is one step, and does not list its maps.
_MOST_REPEATS = 12


class Explained(Protocol[P, R_co]):
    """The type of a map that is a plain function with the method ``explain``."""

    __name__: str

    def __call__(self, *positional: P.args, **named: P.kwargs) -> R_co: ...

    def explain(self, *positional: P.args, **named: P.kwargs) -> Any: ...


def _into(family: Family[B], function: Callable[[A], object], element: A) -> B:
    """Return the image under a user's function, validated as an element of ``family``."""
    return family._member(call(function, element))


def _told(explain: Explain[A], function: Callable[[A], B], element: A) -> B:
    """Return ``function(element)``. ``explain`` is unused: explanation.py finds it in a partial."""
    return function(element)


def with_reasons(function: Callable[[A], B], explain: Explain[A] | None) -> Callable[[A], B]:
    """Return the function with a user's ``explain`` attached to it."""
    if explain is None:
        return function
    expect_callable(explain, "explain")
    return partial(_told, explain, function)


def checked_step(step: Step, domain: Family[object], codomain: Family[object]) -> Step:
    """Return the step with each image validated, so that its maps may return plain data."""
    return Step(
        step.name, partial(_into, codomain, step.forward), partial(_into, domain, step.backward)
    )


class Bijection(Generic[A_co, B_co]):
    """A map between two families, with its inverse. ``g @ f`` is g after f.

    Arguments and images are validated. That the two maps undo each other is the caller's claim,
    which ``check_bijection`` tests. ``explain`` takes an element of the domain, and gives the
    sentences that the method ``explain`` shows as the reasons for its image.

    >>> square = pb.LonesumMatrices(2, 2)
    >>> flip = pb.Bijection(square, square, pb.LonesumMatrix.transpose, pb.LonesumMatrix.transpose)
    >>> flip([[1, 1], [0, 0]])
    LonesumMatrix([[1, 0], [1, 0]])
    >>> flip.cycle_type(), (flip @ flip).order()
    ({1: 6, 2: 4}, 1)
    """

    __slots__ = ("_codomain", "_domain", "_steps")

    def __init__(
        self,
        domain: Iterable[A_co],
        codomain: Iterable[B_co],
        forward: Callable[[A_co], object],
        inverse: Callable[[B_co], object],
        name: str | None = None,
        explain: Explain[A_co] | None = None,
    ) -> None:
        if not callable(forward) or not callable(inverse):
            raise PBObjectsError("a Bijection takes domain, codomain and then two functions")
        self._domain = as_family(domain, distinct=True)
        self._codomain = as_family(codomain, distinct=True)
        name = name or getattr(forward, "__name__", "f")
        step = Step(name, with_reasons(forward, explain), inverse)
        self._steps: tuple[Step, ...] = (checked_step(step, self._domain, self._codomain),)

    @classmethod
    def _along(
        cls, domain: Family[A], codomain: Family[B], steps: Iterable[Step]
    ) -> Bijection[A, B]:
        """Return the bijection that takes these steps, with no validation added."""
        bijection = cast("Bijection[A, B]", object.__new__(cls))
        bijection._domain, bijection._codomain, bijection._steps = domain, codomain, tuple(steps)
        return bijection

    @property
    def domain(self) -> Family[A_co]:
        """The family that it starts from."""
        return self._domain

    @property
    def codomain(self) -> Family[B_co]:
        """The family that it lands in."""
        return self._codomain

    @property
    def name(self) -> str:
        """The maps that it applies, first to last."""
        return ", then ".join(step.name for step in self._steps) or "identity"

    @property
    def inverse(self) -> Bijection[B_co, A_co]:
        """The bijection from the codomain back to the domain."""
        steps = (step.inverted() for step in reversed(self._steps))
        return self._along(self._codomain, self._domain, steps)

    @with_usage("a bijection takes one element, as in f(x). Its inverse is f.inverse, without ()")
    def __call__(self, data: object) -> B_co:
        """The image of an element of the domain, or of its plain data."""
        self._codomain._check_element_limit()
        return self._carry(self._domain._member(data))

    def _carry(self, element: Any) -> B_co:
        """Return the image of an element, without validating it first."""
        for step in self._steps:
            element = step.forward(element)
        image: B_co = element
        return image

    def __matmul__(self, first: Bijection[C, A_co]) -> Bijection[C, B_co]:
        """This map after ``first``."""
        if not isinstance(first, Bijection):
            return NotImplemented
        if first._codomain != self._domain:
            raise PBObjectsError(
                f"g @ f applies f first, but f lands in {first._codomain!r} "
                f"and g starts from {self._domain!r}"
            )
        return self._along(first._domain, self._codomain, first._steps + self._steps)

    if not TYPE_CHECKING:
        __mul__ = refused_operator("*", "write g @ f for g after f")
        __invert__ = refused_operator("~", "write f.inverse")

    def __pow__(self, exponent: int) -> Bijection[A_co, B_co]:
        """The map applied so many times, or its inverse if negative. It must stay in one family."""
        self._check_loop("powers")
        exponent = as_integer(exponent, "the exponent")
        base: Bijection[object, object] = self if exponent >= 0 else self.inverse
        steps = base._steps * min(abs(exponent), _MOST_REPEATS)
        if abs(exponent) > _MOST_REPEATS:
            forward, backward = (partial(_repeat, f, abs(exponent)) for f in (base, base.inverse))
            steps = (Step(f"({self.name})^{brief(exponent)}", forward, backward),)
        return self._along(self._domain, self._codomain, steps)

    def explain(self, data: object) -> Any:
        """Each map on the route, and inside it each rule as it is applied to this element.

        The result prints as text, shows pictures in a notebook, and has ``steps`` and ``save``.

        >>> f = pb.bijection(pb.ExcedancePermutations(1, 1), pb.VesztergombiPermutations(1, 1))
        >>> f.explain([2, 1])
        ExcedancePermutation 2 1
        excedance_to_vesztergombi:
          1. The label 2 is on a row, so σ(1) = π(2) = 1.
          2. The label 1 is on a column, so σ(2) = π(1) = 2.
        VesztergombiPermutation 1 2
        """
        from pbobjects.explaining.explanation import explain

        self._codomain._check_element_limit()
        return explain(self._steps, self._domain._member(data))

    def _check_loop(self, what: str) -> None:
        if self._domain != self._codomain:
            raise PBObjectsError(f"only a map from a family to itself has {what}, not {self!r}")

    def orbits(self) -> list[list[A_co]]:
        """The cycles of a bijection from a family to itself, each from its least rank.

        >>> row = pb.LonesumMatrices(1, 2)
        >>> flip = pb.Bijection(row, row, *[pb.LonesumMatrix.complement] * 2)
        >>> [list(map(str, orbit)) for orbit in flip.orbits()]
        [['11/', '00/'], ['01/', '10/']]
        """
        self._check_loop("orbits")
        table, elements = rank_table(self, self._domain), list(self._domain)
        return [[elements[rank] for rank in cycle] for cycle in cycles(table)]

    def cycle_type(self) -> dict[int, int]:
        """The number of cycles of each length, for a bijection from a family to itself."""
        self._check_loop("cycles")
        lengths = Counter(map(len, cycles(rank_table(self, self._domain))))
        return dict(sorted(lengths.items()))

    def order(self) -> int:
        """The least power of a bijection from a family to itself that is the identity."""
        return math.lcm(*self.cycle_type())

    def _key(self) -> tuple[object, ...]:
        maps = (_unwrapped(step.forward) for step in self._steps)
        return self._domain, self._codomain, self.name, *maps

    def __eq__(self, other: object) -> bool:
        """Return whether both are built from the same maps. Agreeing everywhere is not enough."""
        return self._key() == other._key() if isinstance(other, Bijection) else NotImplemented

    def __hash__(self) -> int:
        return hash((self._domain, self._codomain, self.name))

    def _repr_html_(self) -> str:
        from pbobjects.drawing.notebook import bijection_html

        return bijection_html(self)

    def __repr__(self) -> str:
        return for_console(f"<Bijection {self._domain!r} → {self._codomain!r}: {self.name}>")


def _repeat(f: Bijection[object, object], times: int, start: object) -> object:
    """Return ``start`` after so many applications of f, going round its orbit at most once."""
    element = start
    for done in range(1, times + 1):
        element = f._carry(element)
        if hashable(element) == hashable(start):
            return _repeat(f, times % done, start)
    return element


def _unwrapped(function: object) -> object:
    """Return a step's function in a form that == can compare, without its validation."""
    if isinstance(function, partial) and function.func is _into:
        return _unwrapped(function.args[1])
    if isinstance(function, partial):
        return function.func, tuple(map(_unwrapped, function.args)), function.keywords
    return function


def listing(family: Family[A], work: str, limit: limits.Limit = limits.SEARCH) -> Iterator[A]:
    """Return an iterator over a family, or raise LimitError without waiting for its count."""
    if family._order.exceeds(limit.most):
        raise limit.refusal(work, "larger")
    return _counted(family)


def _counted(family: Family[A]) -> Iterator[A]:
    """Yield the elements, and raise at the end if they are not as many as the family says."""
    count = 0
    for count, element in enumerate(family, 1):  # noqa: B007
        yield element
    if count != family.cardinality():
        raise PBObjectsError(f"{family!r} has {len(family):,} elements, but listed {count:,}")


def rank_table(function: Callable[[A], object], family: Family[A]) -> list[int]:
    """Return the rank of each element's image, under a function that permutes the family."""
    elements = list(listing(family, "following every orbit"))
    # A dictionary is faster than ranking; a collection has its own, for unhashable items too.
    rank: Callable[[A], int] = family._order.rank
    if family.element is not object:
        rank = {element: rank for rank, element in enumerate(elements)}.__getitem__
    table = [rank(_into(family, function, element)) for element in elements]
    sources: dict[int, int] = {}
    for source, image in enumerate(table):
        if sources.setdefault(image, source) != source:
            pair = elements[sources[image]], elements[source]
            raise PBObjectsError(
                f"not one-to-one: {brief(pair[0])} and {brief(pair[1])} have the same image",
                pair,
            )
    return table


def cycles(table: Sequence[int]) -> Iterator[list[int]]:
    """The cycles of a permutation of 0..len(table) − 1."""
    seen = bytearray(len(table))
    for point in range(len(table)):
        cycle = []
        while not seen[point]:
            seen[point] = 1
            cycle.append(point)
            point = table[point]
        if cycle:
            yield cycle


def with_explain(function: Callable[P, B]) -> Explained[P, B]:
    """Give a map that is a plain function the method ``explain``, with the same arguments."""

    def explain(element: object, *more: object, **named: object) -> Any:
        from inspect import signature

        from pbobjects.explaining.explanation import explain_call

        bound = signature(function).bind(element, *more, **named).arguments
        forward = partial(function, **dict(list(bound.items())[1:]))
        return explain_call(Step(function.__name__, forward, forward), element)

    vars(function)["explain"] = explain
    return cast(Explained[P, B], function)


def expect_bijection(f: Bijection[A, B]) -> Bijection[A, B]:
    if not isinstance(f, Bijection):
        raise PBObjectsError(
            f"expected a Bijection, not {brief(f)}; make one with Bijection(domain, codomain, f, g)"
        )
    return f
