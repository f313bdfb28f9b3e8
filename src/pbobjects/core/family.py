"""The protocol that every family follows."""

from __future__ import annotations

import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sized
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeAlias, TypeVar, overload

from pbobjects.core.diagram import row_lengths
from pbobjects.core.editions import per_edition
from pbobjects.core.foreign import is_numbered, is_sequence, length, table_shape, unread_part
from pbobjects.core.forms import Value
from pbobjects.core.order import Image, Order, Stretch
from pbobjects.core.plain import Shape, without_floats
from pbobjects.core.seeds import Seed, as_random
from pbobjects.core.stacking import BATCH_ENTRIES, BATCH_ROWS, Batch
from pbobjects.guards import limits, near_misses
from pbobjects.guards.errors import (
    AmbiguousError,
    LengthError,
    LimitError,
    PBObjectsError,
    RankError,
    SlipError,
    UnreadError,
)
from pbobjects.guards.flaws import Flaw, accepted
from pbobjects.guards.integers import as_integer, brief, whole_number
from pbobjects.guards.public import public_name

Arguments: TypeAlias = tuple[tuple[object, ...], dict[str, object]]
T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)
# A flaw in such data is a plain no. Other libraries' objects may have been misread.
_UNDERSTOOD = tuple, list, Value


# A function that carries an element into a family of the catalogue.
Convert: TypeAlias = Callable[[Any, Any], Any]


class ClassOrShapeError(PBObjectsError):
    """An element was refused for its class or shape, and its plain data may yet be a member."""


class Step(NamedTuple):
    """One named map, with its inverse: a step of a route. A step in a graph is an ``Edge``."""

    name: str
    forward: Callable[[Any], Any]
    backward: Callable[[Any], Any]

    def inverted(self) -> Step:
        name = self.name.removesuffix("⁻¹") if self.name.endswith("⁻¹") else f"{self.name}⁻¹"
        return Step(name, self.backward, self.forward)


class Origin(NamedTuple):
    """Where a family comes from: it is the image of ``parent`` under ``step``, rank for rank."""

    parent: Family[Any]
    step: Step


class Family(ABC, Generic[T_co]):
    """A finite set in a fixed order, which counts, ranks and samples without listing itself."""

    element: type[Any]

    # The hooks that a family needs: the first two, and one of _origin and _order.

    @abstractmethod
    def _member_or_flaw(self, data: object) -> T_co | Flaw:
        """Return the element for ``data``, or its first flaw. Data that cannot be read raises."""

    @abstractmethod
    def _arguments(self) -> Arguments:
        """Return the constructor's arguments, for equality, repr and pickle."""

    @per_edition
    def _origin(self) -> Origin | None:
        """Return the parent family and the map from it, or None if this one has its own order."""
        return None

    @per_edition
    def _order(self) -> Order[T_co]:
        """Return what counts, ranks, lists and samples: by default, the parent's order, mapped."""
        assert self._origin is not None
        parent, step = self._origin
        return Image(parent._order, step.forward, step.backward, self._check_element_limit)

    # Optional hooks, for questions and conversions.

    def _views(self) -> list[Any]:
        """Return a ``View`` for each graph whose paths are the elements.

        The first gives level sets their order. Other questions take the cheapest that serves.
        """
        return []

    def _element_class(self) -> type:
        """Return the class whose statistics the elements have."""
        return self.element

    def _registry(self) -> dict[str, Callable[[Any], object]] | None:
        """Return the statistics of this family alone, or None if they go by the elements' class."""
        return None

    def _convert_from(self, element: object, convert: Convert) -> T_co:
        """Return the image here of another family's element, for ``element.to(self)``."""
        if self._origin is None:
            return self._member(element)
        parent, step = self._origin
        image: T_co = step.forward(parent._convert_from(element, convert))
        return image

    # Optional hooks, for limits and display.

    def _stored_entries(self) -> int:
        """Return about how many entries one element stores."""
        return 1

    def _row_entries(self) -> int:
        """Return about how many entries one element has in an array, or raise LimitError."""
        return self._stored_entries()

    def _check_element_limit(self) -> None:
        """Raise LimitError if an element is too large to store, before any map makes one."""

    def _element_shape(self) -> Any:
        """Return the shape or diagram that all the elements have, or None."""
        return getattr(self, "shape", None)

    def _stated_kind(self) -> str | None:
        """Return the kind, or None if it is the default or there is none."""
        return None

    # The rest is built on the hooks.

    def _member(self, data: object) -> T_co:
        """Return the element for ``data``, or raise. An element of another class is refused."""
        return accepted(self._member_or_flaw(data))

    def _ancestry(self) -> tuple[list[Family[Any]], list[Step]]:
        """Return the family, its parent and so on, and the step down to each from its parent."""
        families: list[Family[object]] = [self]
        steps = []
        while (origin := families[-1]._origin) is not None:
            families.append(origin.parent)
            steps.append(origin.step)
        return families, steps

    def _root(self) -> Family[Any]:
        return self._ancestry()[0][-1]

    def cardinality(self) -> int:
        """The exact number of elements, however large. ``len`` stops at 2^63.

        >>> pb.LonesumMatrices(12, 12).cardinality()
        611373265185174628502
        """
        return self._order.size

    def __call__(self, data: object) -> T_co:
        """Validate plain data, or an element, and return it as an element of this family."""
        try:
            return self._member(data)
        except ClassOrShapeError:  # maps and checks call _member, and so keep this refusal
            if not isinstance(data, Value) or data._is_plain_data:
                raise
        return self._member(data.tolist())

    def __contains__(self, data: object) -> bool:
        try:
            found = self._member_or_flaw(data)
            if type(found) is not Flaw:
                return True
            if isinstance(data, _UNDERSTOOD):
                return False
            raise found.error()
        except SlipError:
            raise
        except UnreadError:  # floats, which matter only if their values make an element
            if isinstance(data, Iterator) or without_floats(data) in self:
                raise
            return False
        except PBObjectsError as error:
            if isinstance(error, LimitError):
                raise
            if isinstance(data, Value) and not data._is_plain_data:
                return type(error) is ClassOrShapeError and data.tolist() in self
            for part in unread_part(data):
                raise UnreadError(
                    f"it is unclear whether this is in {self!r}, since the "
                    f"{type(part).__name__} was not understood ({error}). Pass lists of "
                    "integers, and number the vertices of a graph from 1"
                ) from None
            return False

    def rank(self, data: object) -> int:
        """The position of an element in the order of iteration, from 0.

        >>> pb.CallanPermutations(2, 2).rank([4, 3, 1, 2])
        5
        """
        self._order.check_rank_limit()
        return self._order.rank(self.__call__(data))

    def index(self, data: object) -> int:
        """The rank, under the name that lists give it."""
        return self.rank(data)

    def unrank(self, rank: int) -> T_co:
        """The element at a position. A negative one counts from the end."""
        rank = as_integer(rank, "a rank")
        self._order.check_rank_limit()
        size = self.cardinality()
        if not -size <= rank < size:
            raise RankError(f"no rank {brief(rank)} in {self!r}, which has {brief(size)} elements")
        return self._order.unrank(rank % size)

    @overload
    def __getitem__(self, index: int) -> T_co: ...

    @overload
    def __getitem__(self, index: slice) -> Family[T_co]: ...

    def __getitem__(self, index: int | slice) -> T_co | Family[T_co]:
        """The element of a rank, or a lazy slice, which is a family again."""
        if not isinstance(index, slice):
            return self.unrank(index)
        for bound in (index.start, index.stop, index.step):
            if bound is not None:
                as_integer(bound, "each part of a slice")
        if index.step == 0:
            raise PBObjectsError("the step of a slice cannot be 0")
        self._order.check_rank_limit()
        return self._slice(index)

    def _slice(self, index: slice) -> Family[T_co]:
        return Slice(self, range(self.cardinality())[index])

    def __iter__(self) -> Iterator[T_co]:
        return self._order.iterate(0, None)

    def __reversed__(self) -> Iterator[T_co]:
        return iter(self[::-1])

    def __len__(self) -> int:
        if self._order.exceeds(sys.maxsize):
            raise LengthError(
                f"{self!r} is too large for len() or list(): use cardinality(), a slice or sample()"
            )
        return self.cardinality()

    def __bool__(self) -> bool:
        return self._order.has_elements

    def random_element(self, seed: Seed = None) -> T_co:
        """A uniformly random element. ``seed`` is an int, a Random or a numpy Generator."""
        order = self._order
        if not order.has_elements:
            raise _empty_error(self)
        (element,) = order.draw_many(1, as_random(seed))
        return element

    def sample(
        self, count: int, seed: Seed = None, weight: Mapping[Any, float] | None = None
    ) -> list[T_co]:
        """``count`` independent elements, so repeats can occur. They are uniform by default.

        With ``weight={statistic: q}``, an element's chance is in proportion to q to the power of
        its value. Several entries multiply.

        >>> print(*pb.VesztergombiPermutations(3, 3).sample(1, weight={"inversions": 1e-12}))
        1 2 3 4 5 6
        """
        count = check_sample(self, count)
        random = as_random(seed)
        if weight is None:
            return list(self._order.draw_many(count, random))
        from pbobjects.questions.weights import weighted_sampler

        samples = weighted_sampler(self, weight)
        return list(samples(count, random)) if count else []

    def sample_array(self, count: int, seed: Seed = None) -> Batch:
        """``count`` independent uniform elements in one array, laid out as in ``batches``.

        It is exactly uniform wherever ``sample`` is.

        >>> pb.LonesumMatrices(3, 4).sample_array(1000, seed=1).shape
        (1000, 3, 4)
        """
        count = check_sample(self, count)
        limits.SAMPLE_SIZE.check(count * self._row_entries(), "this sample")
        return self._order.draw_array(count or int(bool(self)), as_random(seed))[:count]

    def batches(self, size: int = BATCH_ROWS) -> Iterator[Batch]:
        """The ``tolist()`` of every element, in rank order, stacked in arrays of int64 or strings.

        An array holds at most ``size`` elements, and fewer if they are large. A configuration is
        flattened: its pair takes the columns p − 1 and p, counted from 0.

        >>> [batch.shape for batch in pb.LonesumMatrices(2, 2).batches()]
        [(1, 2, 2), (9, 2, 2), (4, 2, 2)]
        """
        most = min(as_integer(size, "size", 1), BATCH_ENTRIES // (self._row_entries() + 1))
        return self._order.batches(0, None, max(1, most))

    def where(
        self,
        predicate: Callable[[T_co], object] | Mapping[Any, object] | None = None,
        /,
        **values: object,
    ) -> Family[T_co]:
        """The elements that meet a predicate, and on which the named statistics have these values.

        In place of the predicate may stand a mapping from statistics, or their names, to values.
        A value may also be a range, a set or a list of values. docs/questions.md says which
        statistics need no listing, and docs/ranks.md gives the order of the result.

        >>> pb.LonesumMatrices(10, 10).where(ones=20).cardinality()
        370856000970
        >>> len(pb.LonesumMatrices(3, 3).where(lambda m: m == m.transpose()))
        26
        >>> len(pb.Permutations(4).where({lambda x: x(1) + x(4): 5, "fixed_points": 0}))
        5
        """
        from pbobjects.questions.selection import where

        return where(self, predicate, values)

    def classes(self) -> Family[tuple[T_co, int]]:
        """The classes under relabelling low and high values, as pairs (representative, size).

        Lonesum matrices, orientations, Callan permutations and parades have them.

        >>> [(str(matrix), size) for matrix, size in pb.LonesumMatrices(1, 2).classes()]
        [('11/', 1), ('01/', 2), ('00/', 1)]
        """
        from pbobjects.questions.classes import Classes

        return Classes(self)

    def _repr_html_(self) -> str:
        from pbobjects.drawing.notebook import family_html

        return family_html(self)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Family) or type(other) is not type(self):
            return NotImplemented
        return self._arguments() == other._arguments()

    def __hash__(self) -> int:
        positional, keywords = self._arguments()
        return hash((type(self), positional, *keywords.items()))

    def __repr__(self) -> str:
        positional, keywords = self._arguments()
        shown = [*map(brief, positional), *(f"{k}={brief(v)}" for k, v in keywords.items())]
        return f"{type(self).__name__}({', '.join(shown)})"

    def __reduce__(self) -> tuple[object, ...]:
        positional, keywords = self._arguments()
        return partial(type(self), **keywords), positional

    def list(self) -> list[T_co]:  # last, since below it the name would hide Python's list
        """All the elements in the order of their ranks, as ``list(family)`` gives them."""
        return list(self)

    if not TYPE_CHECKING:  # or a misspelt name would pass a type checker
        __and__ = near_misses.refused_operator("&", "write family.where(lambda x: x in other)")
        __or__ = __add__ = __sub__ = near_misses.refused_operator(
            "|, + or -", "take set(family) first"
        )

        def __getattr__(self, name: str) -> object:
            return near_misses.missing(self, name, near_misses.OF_FAMILY.get(name))


class Part(Family[T]):
    """Some of the elements of another family."""

    def __init__(self, whole: Family[T]) -> None:
        self._whole, self.element = whole, whole.element

    @property
    def shape(self) -> Any:
        """The shape of the whole family, if that has one."""
        return self._whole.shape  # type: ignore[attr-defined]

    def _element_shape(self) -> Any:
        return self._whole._element_shape()

    def _element_class(self) -> type:
        return self._whole._element_class()

    def _registry(self) -> dict[str, Callable[[Any], object]] | None:
        return self._whole._registry()

    def _stated_kind(self) -> str | None:
        return self._whole._stated_kind()

    def _stored_entries(self) -> int:
        return self._whole._stored_entries()

    def _row_entries(self) -> int:
        return self._whole._row_entries()

    def _convert_from(self, element: object, convert: Convert) -> T:
        return self._member(self._whole._convert_from(element, convert))


def whole_of(family: Family[T]) -> Family[T]:
    """Return the family that this one is a slice or a selection of, or else the family itself."""
    while isinstance(family, Part):
        family = family._whole
    return family


class Slice(Part[T]):
    """The elements of a family whose ranks lie in a range."""

    def __init__(self, whole: Family[T], ranks: range) -> None:
        super().__init__(whole)
        self._ranks = ranks

    def _arguments(self) -> Arguments:
        return (self._whole, self._ranks), {}

    @per_edition
    def _order(self) -> Order[T]:
        return Stretch(self._whole._order, self._ranks)

    def _member_or_flaw(self, data: object) -> T | Flaw:
        found = self._whole._member_or_flaw(data)
        if isinstance(found, Flaw) or self._whole._order.rank(found) in self._ranks:
            return found
        return Flaw("{!r} is outside the slice {}", found, self)

    def _slice(self, index: slice) -> Family[T]:
        return Slice(self._whole, self._ranks[index])

    def _bounds(self) -> slice:
        ranks = self._ranks or range(0)
        return slice(ranks.start, None if ranks.stop < 0 else ranks.stop, ranks.step)

    def __repr__(self) -> str:
        bounds = self._bounds()
        stop = "" if bounds.stop is None else brief(bounds.stop)
        step = "" if bounds.step == 1 else f":{brief(bounds.step)}"
        return f"{self._whole!r}[{brief(bounds.start)}:{stop}{step}]"

    def __reduce__(self) -> tuple[object, ...]:
        return Slice, (self._whole, self._ranks)  # which counts nothing as it is opened


def expect_family(value: Family[T], name: str = "the family") -> Family[T]:
    if not isinstance(value, Family):
        raise PBObjectsError(
            f"{name} must be a family such as CallanPermutations(3, 2), not {brief(value)}"
        )
    return value


def refusal_of(family: Family[object], element: Any, reason: str) -> PBObjectsError:
    """Return the error for an element of another class or shape.

    It is a ``ClassOrShapeError`` if the element's plain data might be a member.
    """
    if element.form != family.element.form:
        return PBObjectsError(reason)
    own, shape = element._shape, family._element_shape()
    # A rectangle with other rows is no member, and may be too large to write out.
    is_full = element.form in ("grid", "arrows", "graph") and type(own) is tuple and all(own)
    if is_full and shape and own[0] != shape[0]:
        return PBObjectsError(f"the shape is {own}, not {brief(shape)}")
    return ClassOrShapeError(reason)


def as_element(family: Family[object], data: object, shape: Shape | None = None) -> Any:
    """Return ``data`` as the family's class of elements, or its flaw. Other classes are refused."""
    element_class = family.element
    if type(data) is element_class:
        return data
    if type(data) is not tuple and type(data) is not list:
        if isinstance(data, Value) and not data._is_plain_data:
            reason = f"{family!r} holds no {public_name(type(data))}: convert it with .to(...)"
            raise refusal_of(family, data, f"{reason}, or pass its .tolist()")
        if table_shape(data) is None:
            data = (
                _unless_too_long(family, data)
                if is_sequence(data)
                else _values_by_keys(family, data)
            )
    return element_class(data) if shape is None else element_class._element_or_flaw(data, shape)


def _values_by_keys(family: Family[object], data: object) -> object:
    """Return the values of a mapping from positions or vertices in order. Other data stays."""
    form, shape = family.element.form, family._element_shape()
    if not (isinstance(data, Mapping) and data and form in ("word", "scores", "chips")):
        return data
    is_unclear = form == "scores" and not (is_numbered(data) and len(data) == sum(shape))
    if is_unclear and sum(whole_number(x) or 0 for x in data.values()) == sum(row_lengths(shape)):
        raise AmbiguousError(f"{family!r} needs a score for each vertex 1..n+k, not {brief(data)}")
    return [data[key] for key in sorted(data)] if is_numbered(data) else data


def _unless_too_long(family: Family[object], data: object) -> object:
    """Return the data, or raise for a huge range or an endless iterator without reading it all."""
    if not family.element.__module__.startswith("pbobjects"):
        return data
    most = min(limits.LETTERS.most, 10**5 + family._stored_entries() ** 2)
    if isinstance(data, Iterator) and not isinstance(data, Sized):
        data = list(islice(data, most + 1))
    if isinstance(data, Sized) and length(data) > most:
        raise PBObjectsError(f"the data is far too long for an element of {family!r}")
    return data


def check_sample(family: Family[object], count: int) -> int:
    """Return ``count`` as an int, or raise if a sample of that size cannot be drawn."""
    count = as_integer(count, "count", 0)
    limits.SAMPLE.check(count, "this sample")
    if count > 1:
        limits.SAMPLE_SIZE.check(count * family._stored_entries(), "this sample")
    if count and not family:
        raise _empty_error(family)
    return count


def _empty_error(family: Family[object]) -> PBObjectsError:
    return PBObjectsError(f"{family!r} is empty, so it has no random element")
