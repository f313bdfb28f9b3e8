"""The base class of the families that have a shape and a kind."""

from __future__ import annotations

from typing import Any, ClassVar, Self, TypeVar

from pbobjects.core.catalogue import catalogue
from pbobjects.core.element import ShapedElement
from pbobjects.core.family import ImageFamily, Origin
from pbobjects.core.plain import Shape, as_shape
from pbobjects.guards.calling import call, holds
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief

S = TypeVar("S", bound=ShapedElement)


class ShapedFamily(ImageFamily[S]):
    """A family counted by a poly-Bernoulli number. Subclass it for a family of your own.

    A subclass sets ``element``, and enters one bijection with ``catalogue.add``. It may also set
    ``name``; ``kinds``, some of "BCD", the first being the default; and ``offset``, if its shape
    (n, k) matches the other families at (n, k) + offset.
    """

    name: ClassVar[str]
    kinds: ClassVar[str] = "B"
    offset: ClassVar[Shape] = (0, 0)

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if "name" not in vars(cls):
            cls.name = cls.__name__.lower()

    def __init__(self, n: int, k: int, kind: str | None = None) -> None:
        self._shape = as_shape((n, k))
        self._kind = self.kinds[0] if kind is None else kind
        if not isinstance(self._kind, str) or self._kind not in list(self.kinds):
            raise PBObjectsError(
                f"the kind of {type(self).__name__} must be {' or '.join(self.kinds)}, "
                f"not {brief(kind)}"
            )
        n, k = self._shape
        self._skeleton_key = (n + self.offset[0], k + self.offset[1], self._kind)
        if min(self._skeleton_key[:2]) < 0:
            least = tuple(max(0, -side) for side in self.offset)
            raise PBObjectsError(f"{type(self).__name__} needs a shape of at least {least}")

    @classmethod
    def _over(cls, n: int, k: int, kind: str) -> Self:
        """The family of this class that matches the lonesum matrices of this shape and kind."""
        shape = n - cls.offset[0], k - cls.offset[1]
        if min(shape) < 0:
            raise PBObjectsError(f"no {cls.__name__} correspond to shape {(n, k)}")
        return cls(*shape, kind)

    @property
    def shape(self) -> Shape:
        return self._shape

    @property
    def kind(self) -> str:
        return self._kind

    def _arguments(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return self._shape, {} if self._kind == self.kinds[0] else {"kind": self._kind}

    def _stored_entries(self) -> int:
        return sum(self._shape)

    def _find_origin(self) -> Origin:
        return catalogue._origin(self)

    def _member(self, data: Any) -> S:
        element: S = self._as_element(data, self._shape)
        if element._shape != self._shape:
            raise PBObjectsError(f"the shape is {element._shape}, not {brief(self._shape)}")
        if self._kind != "B" and len(self.kinds) > 1:  # a lone kind is part of the definition
            verdict = call(element.check_kind, self._kind)
            if verdict is not None and not holds(verdict, "check_kind"):
                raise PBObjectsError(f"{brief(element)} is not of kind {self._kind}")
        return element
