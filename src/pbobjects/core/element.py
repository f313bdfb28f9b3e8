"""The base classes of elements."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator, Sized
from contextlib import suppress
from functools import total_ordering
from opcode import opmap
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeAlias, TypeVar, overload
from zlib import crc32

from pbobjects.core.catalogue import Catalogue, catalogue
from pbobjects.core.family import Family
from pbobjects.core.forms import Value, text_of
from pbobjects.core.plain import Shape, as_shape, freeze, thaw
from pbobjects.core.routes import convert
from pbobjects.core.statistic import class_table, resolve
from pbobjects.core.values import hashable, plain_key
from pbobjects.guards import limits, near_misses
from pbobjects.guards.calling import call, holds
from pbobjects.guards.errors import PBObjectsError, warn
from pbobjects.guards.flaws import Flaw, accepted
from pbobjects.guards.integers import brief
from pbobjects.guards.public import public_name

E = TypeVar("E", bound="Element")
Target: TypeAlias = Family[E] | type[E] | type[Family[E]]

# With more entries than this, a repr is shortened and no longer evaluates.
LONGEST_REPR = 2500
_COMPARE, _NO_DATA = opmap["COMPARE_OP"], {type(None), int, str, object}
_LIBRARIES = {"pbobjects", *sys.stdlib_module_names}


@total_ordering
class Element(Value):
    """An immutable value. It equals only elements of its own class and shape.

    Those are sorted as their ``tolist()`` is. For the order of a family, sort by its ``rank``.
    """

    __slots__ = ("_data", "_shape")
    _data: Any
    _shape: Any

    # A pattern for text that only this class is written as.
    _telltale: ClassVar[str | None] = None
    _stores_levels: ClassVar[bool] = False  # in place of its entries
    _salt: ClassVar[int] = 0  # for the hash

    def __init_subclass__(cls, **keywords: object) -> None:
        super().__init_subclass__(**keywords)
        # Equal hashes would make == on two sets warn. High bits leave the order of a set alone.
        cls._salt = crc32(cls.__name__.encode()) >> 17 << 48

    @classmethod
    def _trusted(cls, data: object, shape: Shape | None = None) -> Self:
        """Return an element with this ``_data``, which is valid by construction."""
        element = object.__new__(cls)
        element._data = data
        element._shape = shape
        return element

    def tolist(self) -> list[Any]:
        """The element as plain data, in fresh lists."""
        return list(thaw(self._data))

    def statistic(self, name: str) -> Any:
        """The value of a statistic that ``pbobjects.statistics.of`` lists for this element.

        >>> pb.Permutation([3, 1, 2]).statistic("inversions")
        2
        """
        own_class: type = type(self)
        known = class_table(own_class).get(name) if type(name) is str else None
        return (known or resolve(name, self))(self)

    if not TYPE_CHECKING:  # or a misspelt name would pass a type checker

        def __getattr__(self, name: str) -> object:
            code = near_misses.OF_FORM.get(self.form, near_misses.OF_FORM[None]).get(name)
            counted = name.removeprefix("number_of_").removeprefix("count_")
            if counted in class_table(type(self)):
                code = f'x.statistic("{counted}") for the number'
            return near_misses.missing(self, name, code)

    def _row(self) -> Any:
        return self._data

    def __eq__(self, other: object) -> bool:
        if type(other) is type(self):
            if self._data != other._data:
                return False
            if self._shape == other._shape:
                return True
        elif type(other) in _NO_DATA:
            return NotImplemented
        elif isinstance(other, Element):
            is_same_storage = self._stores_levels is other._stores_levels
            if (is_same_storage and self._data != other._data) or self.form != other.form:
                return NotImplemented
        caller = sys._getframe(1)  # only a written == or != warns, and no search in a list or set
        if caller.f_code.co_code[caller.f_lasti] == _COMPARE and _is_slip(self, other, caller):
            cause = f"shapes, {self._shape} and {other._shape}" if type(other) is type(self) else ""
            cause = cause or f"classes, {public_name(type(self))} and {public_name(type(other))}"
            warn(f"the entries agree, but == is false because of the {cause}: compare .tolist()")
            return False
        return NotImplemented

    def __lt__(self, other: Self) -> bool:
        if type(other) is not type(self) or self._shape != other._shape:
            return NotImplemented
        return bool(self._row() < other._row())

    def __hash__(self) -> int:
        return hash((self._data, self._shape)) ^ self._salt

    def _arguments(self) -> tuple[object, ...]:
        """The constructor's arguments: the data, and the shape where the data does not show it."""
        return (self.tolist(),)

    def _letters(self) -> int:
        """Return the size that limits go by: n + k, or the length of a bare permutation."""
        return len(self._data) if self._shape is None else int(sum(self._shape))

    def _entries(self) -> int:
        """Return how many entries the plain data has."""
        return len(self._data)

    def __reduce__(self) -> tuple[object, ...]:
        # Pickles go through public constructors, so that they outlive the inner form.
        return type(self), self._arguments()

    def __repr__(self) -> str:
        name = type(self).__name__
        if self._entries() > LONGEST_REPR:
            shape = "" if self._shape is None else f" of shape {self._shape}"
            return f"<{name}{shape}: {self._glimpse()}>"
        data, *shapes = self._arguments()
        return f"{name}({data!r}{''.join(f', shape={shape}' for shape in shapes)})"

    def _glimpse(self) -> str:
        """Return what the repr of a very large element shows in place of its data."""
        return brief(self._data)

    def _text(self) -> str:
        """The whole element on one line, as ``parse`` reads it."""
        return text_of(self.form, self.tolist())

    def _piles(self) -> tuple[int, tuple[tuple[int, ...], ...]]:
        """Return the first site that these chips can reach, and the pile on each from there."""
        piles = (tuple(sorted(x)) if isinstance(x, list) else (x,) for x in self.tolist())
        return 0, ((), *piles, ())

    def _latex_(self) -> str:
        r"""The element as LaTeX for mathematics mode. It needs no package, and Sage knows the name.

        >>> print(pb.parse("15234", "callan", (3, 2))._latex_())
        \underline{1}\,\overline{5}\,\underline{2}\,\underline{3}\,\overline{4}
        """
        from pbobjects.text.latex import element_latex

        return element_latex(self)

    def _latex(self, printer: object) -> str:
        """The element as LaTeX, for ``sympy.latex``."""
        return self._latex_()

    def __str__(self) -> str:
        return repr(self) if self._entries() > LONGEST_REPR else self._text()

    def _repr_svg_(self) -> str | None:
        from pbobjects.drawing.notebook import notebook_svg

        return notebook_svg(self)


class ShapedElement(Element):
    """An element with a shape (n, k). Subclass it, and write ``check``, for a family of your own.

    The data may be any sequence of integers, strings and such sequences. Set ``form`` to "word",
    "grid", "graph" or "chips", if it is one, to have it printed, read and drawn as such.
    """

    __slots__ = ()
    _shape: Shape
    _catalogue: ClassVar[Catalogue] = catalogue
    _is_built_in: ClassVar[bool] = True

    def __init_subclass__(cls, **keywords: object) -> None:
        super().__init_subclass__(**keywords)
        cls._is_built_in = cls.__module__.startswith("pbobjects.")

    def __init__(self, data: object, shape: Shape | None = None) -> None:
        accepted(self._store_or_flaw(data, shape))

    def _store_or_flaw(self, data: object, shape: Shape | None) -> Flaw | None:
        """Store the data and its shape, and return the first flaw that the definition finds."""
        if isinstance(read := self._read(data, shape), Flaw):
            return read
        stored, sides = self._data, self._shape = read
        limits.LETTERS.check(sides[0] + sides[1], "this element")
        if self._is_built_in:
            return self._first_flaw(stored, sides)
        try:
            verdict = call(lambda data: self.check(data, *sides), stored)
        except PBObjectsError:
            raise
        except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
            raise self._refusal(f" ({type(error).__name__}: {error})").error() from error
        return None if verdict is None or holds(verdict, "check", stored) else self._refusal("")

    def _refusal(self, reason: str) -> Flaw:
        name = type(self).__name__
        return Flaw("{!r} is no {} of shape {}{}", thaw(self._data), name, self._shape, reason)

    @classmethod
    def _element_or_flaw(cls, data: object, shape: Shape) -> Self | Flaw:
        """Return the element for plain data, or the flaw that its constructor would raise."""
        if not (cls._is_built_in or cls.__init__ is ShapedElement.__init__):
            return cls._from_plain(data, shape)
        element = cls.__new__(cls)
        return element._store_or_flaw(data, shape) or element

    @classmethod
    def _shape_shown_by(cls, data: object) -> Shape | None:
        """Return the shape that plain data shows, as a matrix does and a word does not, or None."""
        if cls.form in ("grid", "arrows") and data and isinstance(data, list):
            return len(data), len(data[0]) if isinstance(data[0], list | str) else 0
        return None

    @classmethod
    def _from_plain(cls, data: object, shape: Shape | None = None) -> Self:
        """Return the element for plain data, whose shape is given or shown by the data."""
        return cls(data, shape or cls._shape_shown_by(data))

    @classmethod
    def _read(cls, data: object, shape: object) -> tuple[Any, Shape] | Flaw:
        """Return the data as it is stored, and its shape, without testing the definition."""
        frozen = freeze(data)
        if not isinstance(frozen, tuple):
            hint = "; pbobjects.parse reads text" if isinstance(data, str) else ""
            raise PBObjectsError(f"the data must be a sequence, not {brief(data)}{hint}")
        return frozen, as_shape(shape)

    # A built-in class writes these two methods. A user's class writes the two that follow.
    @staticmethod
    def _first_flaw(data: Any, shape: Shape) -> Flaw | None:
        """Return the first place where the data breaks the definition, or None."""
        raise NotImplementedError("a subclass of ShapedElement must define check(data, n, k)")

    def _kind_flaw(self, kind: str) -> Flaw | None:
        """Return the first reason why the element is not of kind "C" or "D", or None."""
        raise NotImplementedError(f"{type(self).__name__} does not define check_kind(kind)")

    @classmethod
    def check(cls, data: Any, n: int, k: int) -> bool | None:
        """The definition, on nested tuples. To refuse, raise PBObjectsError or return False."""
        return accepted(cls._first_flaw(data, (n, k)))

    def check_kind(self, kind: str) -> bool | None:
        """What kind "C" or "D" adds to the definition. It refuses as ``check`` does."""
        return accepted(self._kind_flaw(kind))

    @property
    def shape(self) -> Shape:
        """(n, k): n low values or rows, and k high values or columns."""
        return self._shape[0], self._shape[1]

    def _arguments(self) -> tuple[object, ...]:
        return self.tolist(), self._shape

    @overload
    def to(self, target: Target[E]) -> E: ...
    @overload
    def to(self, target: str) -> Any: ...
    def to(self, target: Any) -> Any:
        """The image under the default bijection.

        A class of elements, a class of families or a family's name gives the map of kind B. A
        family gives the map of its own kind.

        >>> x = pb.CallanPermutation([1, 5, 2, 3, 4], shape=(3, 2))
        >>> x.to(pb.LonesumMatrix) == x.to(pb.LonesumMatrices) == x.to("lonesum")
        True
        >>> print(x.to("vesztergombi"), x.to(pb.VesztergombiPermutations(3, 2, "C")), sep=" | ")
        3 1 5 2 4 | 1 2 5 4 3
        """
        return convert(self, target)

    def move_mark(self) -> Self:
        """The object whose configuration is the same, with the other chip of the pair marked.

        >>> print(pb.CallanPermutation([1, 5, 2, 3, 4], shape=(3, 2)).move_mark())
        4 2 3 5 1
        """
        marked: Any = self.to("configuration")
        moved: Self = marked.move_mark().to(type(self))
        return moved


def expect(value: object, element: type[E]) -> E:
    if not isinstance(value, element):
        name = element.__name__
        wanted = f"{'an' if name[0] in 'AEIOU' else 'a'} {name}"
        if element is ShapedElement:
            wanted = "an object with a shape (n, k)"
        raise PBObjectsError(f"expected {wanted}, not {brief(value)}")
    return value


def built_like(element: E, data: object) -> E:
    """An element of the same class and shape, from plain data."""
    constructor: Callable[..., E] = type(element)
    return constructor(data, *element._arguments()[1:])


def _is_slip(element: Element, other: object, caller: Any) -> bool:
    """Whether the user's own code compares two things that differ only in class or shape."""
    package = caller.f_globals.get("__name__", "").partition(".")[0]
    if package in _LIBRARIES or "-packages" in caller.f_code.co_filename:
        return False
    with suppress(Exception):  # == never raises, and the other's own __eq__ has the last word
        if isinstance(other, Element):
            return element.tolist() == other.tolist() and other != element
        is_used_up = isinstance(other, Iterator) and not isinstance(other, Sized)  # by reading it
        if not (is_used_up or isinstance(other, Family) or hasattr(other, "ndim")):
            return built_like(element, other) == element and other != element
    return False


def are_equal(element: object, other: object) -> bool:
    """Return whether two values are equal, where plain data may stand for an element."""
    if isinstance(element, Element) and type(other) is type(element):
        return element == other
    with suppress(PBObjectsError):
        if hashable(element) == hashable(other) or plain_key(element) == plain_key(other):
            return True
        if isinstance(other, Element) and not isinstance(element, Element):
            return plain_key(element) == hashable(other.tolist())
        if isinstance(element, Element) and (
            not isinstance(other, Element) or other._is_plain_data
        ):
            return built_like(element, other) == element
    return False
