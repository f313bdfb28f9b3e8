"""Hypothesis strategies. They build their values, and never filter."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from hypothesis import strategies as st

from pbobjects.core.catalogue import ancestry, catalogue
from pbobjects.core.family import Family, T, expect_family
from pbobjects.core.plain import Shape
from pbobjects.core.shaped import ShapedFamily
from pbobjects.families.classical import LonesumMatrices
from pbobjects.families.configurations import Configurations
from pbobjects.families.sites import SitesFamily
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, brief
from pbobjects.objects.configuration import Configuration
from pbobjects.objects.levels import sums_of
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.objects.words import Permutation

# Hypothesis allows one example about 8 kB of choices. Larger objects are drawn from a seed.
_MOST_LETTERS = 2000
_MOST_RANK_BITS = 30_000


def _scales(most: int) -> st.SearchStrategy[int]:
    """Bounds up to ``most``. Drawing one first keeps small cases common beside the large ones."""
    return st.sampled_from([*(bound for bound in (3, 8, 30, 100) if bound < most), most])


def _heights(count: int, top: int) -> st.SearchStrategy[list[int]]:
    return st.lists(st.integers(0, top), min_size=count, max_size=count)


def _from_heights(family: Family[T], low: list[int], high: list[int]) -> T:
    """Any heights give a lonesum matrix, with a 1 where ``low[i] < high[j]``.

    Dropping a height drops a row or a column and leaves the rest, which is why these shrink well.
    """
    ancestors, steps = ancestry(family)
    kind = ancestors[-1].kind  # type: ignore[attr-defined]
    if kind != "B" and high:
        least = min(low) + 1
        high = [max(height, least) for height in high]
        if kind == "D":
            most = max(high) - 1
            low = [min(height, most) for height in low]
    element: Any = LonesumMatrix.from_sums(*sums_of(low, high))
    for step in reversed(steps):
        element = step.forward(element)
    result: T = element
    return result


def _ranks(size: int) -> st.SearchStrategy[int]:
    if size <= 2**16:
        return st.integers(0, size - 1)
    # st.integers keeps to the start of a huge range; a binary fraction spreads over all of it.
    length = size.bit_length() // 8 + 1
    fractions = st.binary(min_size=length, max_size=length).map(int.from_bytes)
    return st.integers(0, size - 1) | fractions.map(lambda bits: bits * size >> 8 * length)


def elements(family: Family[T]) -> st.SearchStrategy[T]:
    """The elements of one family. Every one can be drawn, up to 2000 letters.

    >>> from hypothesis import find
    >>> print(find(pb.strategies.elements(pb.LonesumMatrices(2, 2)), lambda x: 0 in x.row_sums()))
    00/00
    """
    if not expect_family(family):
        return st.nothing()
    root = ancestry(family)[0][-1]
    is_long = sum(getattr(root, "_shape", ())) > _MOST_LETTERS
    if isinstance(root, LonesumMatrices) and not is_long:
        n, k = root.shape
        build = partial(_from_heights, family)
        tops = _scales(min(n, k) + 1)
        return tops.flatmap(lambda top: st.builds(build, _heights(n, top), _heights(k, top)))
    if is_long or family._exceeds(2**_MOST_RANK_BITS):
        return st.integers(0, 2**64).map(family.random_element)
    return _ranks(family.cardinality()).map(family.unrank)


def shapes(max_side: int = 30, min_side: int = 0) -> st.SearchStrategy[Shape]:
    """Shapes (n, k) with both sides between the bounds."""
    min_side = as_integer(min_side, "min_side", 0)
    sides = st.integers(min_side, as_integer(max_side, "max_side", min_side))
    return st.tuples(sides, sides)


def _builder(family_class: Any, kind: str | None) -> tuple[Callable[[int, int], Any], Shape]:
    """How to make the family for a drawn shape, and the least shape at which it is never empty."""
    if isinstance(family_class, type) and issubclass(family_class, SitesFamily):
        if kind not in (None, "B"):
            raise PBObjectsError(f"{family_class.__name__} has no kind {brief(kind)}")
        return (lambda n, k: family_class(sites=n + k - 1, p=k)), (1, 1)
    if not (isinstance(family_class, type) and issubclass(family_class, ShapedFamily)):
        raise PBObjectsError(
            f"expected a family class such as CallanPermutations, not {brief(family_class)}"
        )
    low, high = family_class.offset
    kind = family_class(1 + abs(low), 1 + abs(high), kind).kind
    least = max(0, (kind != "B") - low), max(0, (kind == "D") - high)
    return partial(family_class, kind=kind), least


def any_shape(
    family_class: type[Family[T]], max_side: int = 30, min_side: int = 0, kind: str | None = None
) -> st.SearchStrategy[T]:
    """Elements of a family class, with the shape drawn too. Failures shrink to small shapes.

    A toppling family is drawn with sites = n + k − 1 and p = k. Kind C starts at n = 1, and
    kind D at n = k = 1, since smaller families can be empty.

    >>> from hypothesis import find
    >>> callan = pb.strategies.any_shape(pb.CallanPermutations, max_side=300)
    >>> find(callan, lambda x: len(x.runs()) >= 4).shape
    (2, 2)
    """
    build, least = _builder(family_class, kind)
    min_side = as_integer(min_side, "min_side", 0)
    max_side = as_integer(max_side, "max_side", max(min_side, *least))
    least_n, least_k = (max(min_side, side) for side in least)
    by_heights = issubclass(family_class, ShapedFamily) and 2 * max_side <= _MOST_LETTERS

    @st.composite
    def element(draw: st.DrawFn) -> Any:
        scale = draw(_scales(max_side))
        sides = [st.integers(side, max(side, scale)) for side in (least_n, least_k)]
        if not by_heights:
            return draw(elements(build(*map(draw, sides))))
        offset, top = family_class.offset, draw(_scales(scale + 2))  # type: ignore[attr-defined]
        # Each side's heights follow its length, so that the shrinker can cut both at once.
        low = draw(_heights(draw(sides[0]) + offset[0], top))
        high = draw(_heights(draw(sides[1]) + offset[1], top))
        return _from_heights(build(len(low) - offset[0], len(high) - offset[1]), low, high)

    return element()


def of_types(classes: list[type[Any]]) -> st.SearchStrategy[Any]:
    return st.one_of(list(map(_of_type, classes)))


def _of_type(element: type[Any]) -> st.SearchStrategy[Any]:
    if element is Permutation:
        words = st.integers(0, 30).flatmap(lambda size: st.permutations(range(1, size + 1)))
        return words.map(Permutation)
    return any_shape(Configurations if element is Configuration else catalogue._holder(element))
