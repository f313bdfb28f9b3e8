"""``recognize``: from a user's definition to a bijection with one of our families."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from inspect import signature
from itertools import product
from typing import Any

from pbobjects.core.family import Family
from pbobjects.core.listed import Listed, as_family
from pbobjects.core.plain import Shape
from pbobjects.discovery.move_search import ONE_SHAPE, Elements, Expression, MoveSearch, expressions
from pbobjects.discovery.plain_moves import MATRICES, WORDS, Sort, letters_of
from pbobjects.discovery.recognition import Definition, Recognition, Rule, family_at
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, brief, brief_list

# The most that a rule may add to n, k, n + k and so on: in a move, and in a side of the target.
_MOVE_SHIFT, _SIDE_SHIFT = 2, 3
# By default a definition is tested up to n + k = _UP_TO. From _LEAST_UP_TO on, the test ends early
# if the elements have _ENOUGH_LETTERS.
_UP_TO, _LEAST_UP_TO, _ENOUGH_LETTERS = 7, 5, 8


def _words_or_matrices(item: object) -> Sort:
    causes = []
    for sort in WORDS, MATRICES:
        try:
            sort.read(item)
            return sort
        except PBObjectsError as error:
            causes.append(f"{sort.noun} ({error})")
    raise PBObjectsError(f"recognize cannot read {brief(item)} as {' or as '.join(causes)}")


def _items(family: Family[object]) -> list[object]:
    """Return the elements. ``listing`` also counts them, so it would run a predicate twice."""
    if family._order.exceeds(limits.SEARCH.most):
        raise limits.SEARCH.refusal("recognizing this family", "larger")
    return list(family)


def _read(items: Sequence[object], sort: Sort) -> list[Any]:
    """Return the items as data for the moves. Raise unless they are distinct and of one size."""
    elements = list(map(sort.read, items))
    if len(set(elements)) < len(elements):
        raise PBObjectsError("some elements of the family have the same entries")
    if len(letters := set(map(letters_of, elements))) > 1:
        raise PBObjectsError(
            f"the elements must be of one size, and have {brief_list(letters)} letters"
        )
    limits.MOVES.check(max(letters, default=0), "recognizing this family")
    return elements


def _failure(search: MoveSearch, size: str) -> Recognition:
    if not search.targets:
        return Recognition(f"No bijection was found: none of our families of a shape has {size}.")
    names = brief_list(search.targets, "\n  ")
    effort = f"The search tried {search.tried:,} sequences of them."
    return Recognition(
        f"No bijection was found. These have {size}:\n  {names}\n"
        f"But none is reached by {search.sort.most_moves} plain moves or fewer. "
        + (effort if search.tried else "Their elements are too large or too small for that.")
    )


def _recognize_family(family: Family[object]) -> Recognition:
    if not (items := _items(family)):
        return Recognition("No bijection was found: the family is empty.")
    sort = _words_or_matrices(items[0])
    elements = {ONE_SHAPE: _read(items, sort)}
    # A bound on n and k for a target with this many elements, or with one element of this size.
    longest = max(len(items).bit_length(), letters_of(elements[ONE_SHAPE][0])) + 1
    numbers = [Expression(number) for number in range(longest + 1)]
    search = MoveSearch(elements, sort, numbers, numbers[1:-1])
    if (found := search.shortest()) is None:
        return _failure(search, f"this size, {len(items):,}")
    rule = Rule(sort, *found)
    everything = f"all {len(items):,} elements" if len(items) > 1 else "the one element"
    text = f"{rule.sentence()}\nChecked on {everything}."
    return Recognition(text, len(items), rule, family)


def _inner_elements(definition: Definition, up_to: int | None) -> tuple[Elements, Sort | None]:
    """Return the user's elements at each small shape with n, k ≥ 1, and their sort if any."""
    elements, sort = {}, None
    for size in range(2, (up_to or _UP_TO) + 1):
        for shape in ((n, size - n) for n in range(1, size)):
            items = _items(family_at(definition, shape))
            sort = sort or (_words_or_matrices(items[0]) if items else None)
            elements[shape] = _read(items, sort) if sort else []
        letters = max((letters_of(some[0]) for some in elements.values() if some), default=0)
        if up_to is None and size >= _LEAST_UP_TO and letters >= _ENOUGH_LETTERS:
            break
    return elements, sort


def _border_sizes(
    definition: Definition, rule: Rule, search: MoveSearch, up_to: int
) -> dict[Shape, int]:
    """Return the number of elements at each shape with n = 0 or k = 0 where the rule holds."""
    sizes = {}
    for shape in sorted({pair for side in range(up_to + 1) for pair in ((0, side), (side, 0))}):
        with suppress(Exception):  # many definitions make no sense on the border
            elements = _read(_items(family_at(definition, shape)), rule.sort)
            if search.holds(rule.route, rule.target, shape, elements):
                sizes[shape] = len(elements)
    return sizes


def _shapes_from(least: Shape, up_to: int) -> list[Shape]:
    return [(n, k) for n in range(least[0], up_to + 1) for k in range(least[1], up_to - n + 1)]


def _names_of_sides(definition: Definition) -> list[str]:
    """Return the names of the two parameters of the user's function, or else n and k."""
    try:
        names = list(signature(definition).bind(1, 1).arguments)
    except TypeError:
        raise PBObjectsError(
            "a function must take n and k, and return a family. For a test of membership, "
            "pass Permutations(N).where(test) or BinaryMatrices(n, k).where(test)"
        ) from None
    return names if len(names) == 2 else ["n", "k"]


def _recognize_definition(definition: Definition, up_to: int | None) -> Recognition:
    n, k = _names_of_sides(definition)
    elements, sort = _inner_elements(definition, up_to)
    up_to = max(map(sum, elements))
    small = f"{n} + {k} ≤ {up_to}"
    if sort is None:
        return Recognition(f"No bijection was found: the family is empty for {small}.")
    sides, constants = expressions(_SIDE_SHIFT, n, k), expressions(_MOVE_SHIFT, n, k)
    search = MoveSearch(elements, sort, sides, constants)
    if (found := search.shortest()) is None:
        return _failure(search, f"these sizes for all {n}, {k} ≥ 1 with {small}")
    rule = Rule(sort, *found)
    sizes = {shape: len(some) for shape, some in elements.items()}
    sizes |= _border_sizes(definition, rule, search, up_to)
    least = next(x for x in product((0, 1), (0, 1)) if sizes.keys() >= {*_shapes_from(x, up_to)})
    checked = sum(sizes[shape] for shape in _shapes_from(least, up_to))
    text = (
        f"{rule.sentence()}\nThe rule is tested, and not proved: it holds on all {checked:,} "
        f"elements with {n} ≥ {least[0]}, {k} ≥ {least[1]} and {small}."
    )
    lists_elements = isinstance(family_at(definition, (1, 1)), Listed)
    return Recognition(text, checked, rule._replace(least=least), definition, lists_elements)


def recognize(family: Iterable[object] | Definition, up_to: int | None = None) -> Recognition:
    """The fewest plain moves that carry your permutations or 0/1 matrices onto one of our families.

    Give a family or a finite collection, and the answer has ``bijection``. Or give a function of
    n and k that returns one, and the answer is a rule with ``at(n, k)``. That is tested, not
    proved, on the shapes with n + k ≤ ``up_to``: by default 7, or less if the elements are long.
    docs/paths.md lists the moves. The answer is false if there are none that fit.

    >>> patterns = [[0, 0], [0, 1]], [[0, 0], [0, 0]]
    >>> pb.recognize(pb.BinaryMatrices(3, 4).where(lambda m: m.avoids(*patterns)))
    Exchange 0 and 1: this is a bijection onto GammaFreeMatrices(3, 4).
    Checked on all 1,066 elements.
    """
    if isinstance(family, Iterable) or not callable(family):
        if up_to is not None:
            raise PBObjectsError("up_to is for a function of n and k, and not for one family")
        return _recognize_family(as_family(family, distinct=True))
    return _recognize_definition(family, None if up_to is None else as_integer(up_to, "up_to", 4))
