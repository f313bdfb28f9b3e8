"""Hypothesis strategies. They build their values, and never filter.

An element is drawn in one of three ways. A *plain* one comes from a rank, or from a height for each
row and column, and shrinks well. A *typical* one is uniform, and a *corner* is extreme.
"""

import marshal
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from random import Random
from typing import Any, cast

from hypothesis import strategies as st

from pbobjects.core.family import Family, T, expect_family
from pbobjects.core.plain import Shape
from pbobjects.core.shaped import ShapedFamily
from pbobjects.families.configurations import SitesFamily
from pbobjects.families.skeletal import LonesumMatrices
from pbobjects.ferrers.families import FerrersFamily, OneColumnWider
from pbobjects.guards.errors import LimitError, PBObjectsError
from pbobjects.guards.integers import as_integer, brief
from pbobjects.objects.lonesum import LonesumMatrix
from pbobjects.questions.weights import corner_case

# Hypothesis allows one example about 8 kB of choices. Larger objects are drawn from a seed.
_MOST_LETTERS = 2000
_MOST_RANK_BITS = 30_000
# In a family this small, simple choices reach everything soon enough.
_FEW_ELEMENTS = 300
_LARGE_SIDE = 30
_LEAST_LETTER = 256  # from here on, Hypothesis shrinks characters in the order of their codes
# Hypothesis repeats small integers, and so would draw the same few objects from them.
_SEEDS = st.binary(min_size=6, max_size=6)
# For each entry before that of a failure, Hypothesis tries a few new examples of that sort.
_SORTS = st.sampled_from(["plain"] * 2 + ["typical"] * 2 + ["corner"] * 6)


def _scales(most: int) -> st.SearchStrategy[int]:
    """Return bounds up to ``most``. Drawing one first keeps small cases common beside large."""
    return st.sampled_from([*(bound for bound in (3, 8, 30, 100) if bound < most), most])


def _heights(count: int, top: int) -> st.SearchStrategy[list[int]]:
    return st.lists(st.integers(0, top), min_size=count, max_size=count)


def _all_heights(n: int, k: int) -> st.SearchStrategy[tuple[list[int], list[int]]]:
    """Return heights for both sides, drawn as one string: Hypothesis is slow for each choice."""
    most = min(n, k) + 1
    alphabet = "".join(chr(_LEAST_LETTER + height) for height in range(most + 1))

    def scaled(drawn: tuple[int, str]) -> tuple[list[int], list[int]]:
        top, letters = drawn
        heights = [(ord(letter) - _LEAST_LETTER) * (top + 1) // (most + 1) for letter in letters]
        return heights[:n], heights[n:]

    return st.tuples(_scales(most), st.text(alphabet, min_size=n + k, max_size=n + k)).map(scaled)


def _from_heights(family: Family[T], low: list[int], high: list[int]) -> T:
    """Return the family's image of the lonesum matrix that has a 1 where ``low[i] < high[j]``.

    Dropping a height drops a row or a column and leaves the rest, which is why these shrink well.
    """
    ancestors, steps = family._ancestry()
    root: Any = ancestors[-1]
    element: Any = LonesumMatrix._trusted(root._skeleton.from_heights(low, high), root.shape)
    for step in reversed(steps):
        element = step.forward(element)
    return cast(T, element)


def _choices(family: Family[object]) -> st.SearchStrategy[Any]:
    """Return a strategy for heights or a rank, which name an element, or for None if too large."""
    root = family._root()
    if root._stored_entries() > _MOST_LETTERS:
        return st.none()
    if isinstance(root, LonesumMatrices):
        return _all_heights(*root.shape)
    with suppress(LimitError):  # a selection from a huge family has no ranks
        family._order.check_rank_limit()
        if not family._order.exceeds(2**_MOST_RANK_BITS):
            return st.integers(0, family.cardinality() - 1)
    return st.none()


def _of_sort(sort: str, family: Family[T], random: Random) -> T:
    """Return a corner case if the sort is "corner", and else a uniform element."""
    return corner_case(family, random) if sort == "corner" else family._order.draw(random)


@st.composite
def _elements(draw: st.DrawFn, family: Family[T], small_choices: st.SearchStrategy[Any]) -> T:
    sort = draw(_SORTS) if family._order.exceeds(_FEW_ELEMENTS) else "plain"
    # The choices are drawn for every sort, so that the shrinker can fall back on them.
    choices = draw(small_choices)
    if sort != "plain" or choices is None:
        # Hypothesis often changes the choices alone, which should give another element too.
        return _of_sort(sort, family, Random(draw(_SEEDS) + marshal.dumps(choices, 2)))
    return family.unrank(choices) if isinstance(choices, int) else _from_heights(family, *choices)


def elements(family: Family[T]) -> st.SearchStrategy[T]:
    """The elements of one family: simple ones, typical ones and corner cases.

    Every one can be drawn, up to 2000 letters.

    >>> from hypothesis import find
    >>> print(find(pb.strategies.elements(pb.LonesumMatrices(2, 2)), lambda x: 0 in x.row_sums()))
    00/00
    """
    if not expect_family(family):
        return st.nothing()
    return _elements(family, _choices(family))


def shapes(max_side: int = 30, min_side: int = 0) -> st.SearchStrategy[Shape]:
    """Shapes (n, k) with both sides between the bounds."""
    min_side = as_integer(min_side, "min_side", 0)
    sides = st.integers(min_side, as_integer(max_side, "max_side", min_side))
    return st.tuples(sides, sides)


def _builder(family_class: object, kind: str | None) -> tuple[Callable[[int, int], Any], Shape]:
    """Return a function from n and k to the family, and the shape from which it is never empty."""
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
    least_n, least_k = {"B": (0, 0), "C": (1, 0), "D": (1, 1)}[kind]
    least = max(0, least_n - low), max(0, least_k - high)
    return partial(family_class, kind=kind), least


@st.composite
def _on_any_diagram(
    draw: st.DrawFn, family_class: Any, least: int, most: int, kind: str | None
) -> Any:
    """Return an element on a drawn diagram, which has no empty line that the kind forbids."""
    kind, top = family_class([1], kind=kind).kind, max(least, draw(_scales(most)))
    is_tree = issubclass(family_class, OneColumnWider)  # which needs a cell in every line
    has_full_row = is_tree or (kind != "B" and len(family_class.kinds) > 1)
    shortest = 1 if is_tree or kind == "D" else 0
    n = draw(st.integers(max(least, int(has_full_row)), max(1, top)))
    k = draw(st.integers(max(least, shortest), max(1, top)))
    lengths = sorted(draw(st.lists(st.integers(shortest, k), min_size=n, max_size=n)), reverse=True)
    return draw(elements(family_class([k, *lengths[1:]] if has_full_row else lengths, k, kind)))


def any_shape(
    family_class: type[Family[T]], max_side: int = 30, min_side: int = 0, kind: str | None = None
) -> st.SearchStrategy[T]:
    """Elements of a family class, with the shape drawn too. Failures shrink to small shapes.

    A toppling family is drawn with sites = n + k − 1 and p = k. Kind C starts at n = 1, and
    kind D at n = k = 1, since smaller families can be empty. A family of ``ferrers`` gets a
    diagram drawn, within such a shape.

    >>> from hypothesis import find
    >>> callan = pb.strategies.any_shape(pb.CallanPermutations, max_side=300)
    >>> find(callan, lambda x: len(x.runs()) >= 4).shape
    (2, 2)
    """
    min_side = as_integer(min_side, "min_side", 0)
    if isinstance(family_class, type) and issubclass(family_class, FerrersFamily):
        max_side = as_integer(max_side, "max_side", max(1, min_side))
        return _on_any_diagram(family_class, min_side, max_side, kind)
    build, least = _builder(family_class, kind)
    max_side = as_integer(max_side, "max_side", max(min_side, *least))
    least_n, least_k = (max(min_side, side) for side in least)
    by_heights = issubclass(family_class, ShapedFamily) and 2 * max_side <= _MOST_LETTERS

    @st.composite
    def element(draw: st.DrawFn) -> Any:
        scale = draw(_scales(max_side))
        sides = [st.integers(side, max(side, scale)) for side in (least_n, least_k)]
        if not by_heights:
            return draw(elements(build(*map(draw, sides))))
        sort = draw(_SORTS) if scale >= min(max_side, _LARGE_SIDE) > 3 else "plain"
        offset, top = family_class.offset, draw(_scales(scale + 2))  # type: ignore[attr-defined]
        # Each side's heights follow its length, so that the shrinker can cut both at once.
        low = draw(_heights(draw(sides[0]) + offset[0], top))
        high = draw(_heights(draw(sides[1]) + offset[1], top))
        family = build(len(low) - offset[0], len(high) - offset[1])
        if sort == "plain":
            return _from_heights(family, low, high)
        return _of_sort(sort, family, Random(draw(_SEEDS)))

    return element()
