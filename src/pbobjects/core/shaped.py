"""The base class of the families that have a shape and a kind."""

from typing import ClassVar, Self, TypeVar

from pbobjects.core.catalogue import catalogue_of
from pbobjects.core.catalogued import CataloguedFamily, Key
from pbobjects.core.editions import per_edition
from pbobjects.core.element import ShapedElement
from pbobjects.core.family import Arguments, Origin, as_element, refusal_of
from pbobjects.core.plain import Shape, as_shape
from pbobjects.guards.calling import call, holds
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.flaws import Flaw
from pbobjects.guards.integers import brief
from pbobjects.guards.near_misses import with_usage

S = TypeVar("S", bound=ShapedElement)
NEEDS_SHAPE = (
    "{name} takes two numbers, as in {name}(3, 2): n low values or rows, and k high values or "
    "columns. With a pair, write {name}(*shape)"
)


class ShapedFamily(CataloguedFamily[S]):
    """A family counted by a poly-Bernoulli number. Subclass it for a family of your own.

    A subclass sets ``element``, and enters one bijection with ``catalogue.add``. It may also set
    ``name``; ``kinds``, some of "BCD", the first being the default; and ``offset``, if its shape
    (n, k) matches the other families at (n, k) + offset.
    """

    _is_built_in: ClassVar[bool]

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        # A user's subclass has a map of its own, of which our arrays and graphs know nothing.
        cls._is_built_in = cls.__module__.startswith("pbobjects.")
        if "name" not in vars(cls):
            cls.name = cls.__name__.lower()

    @with_usage(NEEDS_SHAPE)
    def __init__(self, n: int, k: int, kind: str | None = None) -> None:
        self._settle(as_shape((n, k)), kind)

    def _settle(self, shape: Shape, kind: str | None) -> None:
        self._shape = shape
        self._kind = self.kinds[0] if kind is None else kind
        if not isinstance(self._kind, str) or self._kind not in list(self.kinds):
            raise PBObjectsError(
                f"the kind of {type(self).__name__} must be {' or '.join(self.kinds)}, "
                f"not {brief(kind)}"
            )
        self._key = Key(self._key_shape(self._shape), self._kind)
        if min(self._key.shape) < 0:
            least = tuple(max(0, -side) for side in self.offset)
            raise PBObjectsError(f"{type(self).__name__} needs a shape of at least {least}")

    @classmethod
    def _from_key(cls, shape: Shape, kind: str) -> Self:
        n, k = shape[0] - cls.offset[0], shape[1] - cls.offset[1]
        if min(n, k) < 0:
            raise PBObjectsError(f"no {cls.__name__} correspond to shape {shape}")
        return cls(n, k, kind)

    def _arguments(self) -> Arguments:
        return self._shape, {"kind": self._kind} if self._stated_kind() else {}

    @per_edition
    def _origin(self) -> Origin | None:
        return catalogue_of(self)._origin(self)

    def _member_or_flaw(self, data: object) -> S | Flaw:
        found: S | Flaw = as_element(self, data, self._shape)
        if type(found) is Flaw:
            return found
        if found._shape != self._shape:
            raise refusal_of(self, found, f"the shape is {found._shape}, not {brief(self._shape)}")
        if self._kind == "B" or len(self.kinds) == 1:  # a lone kind is part of the definition
            return found
        if found._is_built_in:
            return found._kind_flaw(self._kind) or found
        verdict = call(found.check_kind, self._kind)
        if verdict is None or holds(verdict, "check_kind", found):
            return found
        return Flaw("{!r} is not of kind {}", found, self._kind)
