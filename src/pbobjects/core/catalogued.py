"""What the catalogue needs to know of a family: its name, its kind and its shape."""

from abc import abstractmethod
from typing import ClassVar, NamedTuple, Self

from pbobjects.core.family import Convert, Family, T
from pbobjects.core.plain import Shape


class Key(NamedTuple):
    """What the catalogue files a family under. Families with equal keys are in bijection."""

    shape: Shape
    kind: str


class CataloguedFamily(Family[T]):
    name: ClassVar[str]
    kinds: ClassVar[str] = "B"
    offset: ClassVar[Shape] = (0, 0)
    _shape: Shape
    _kind: str
    _key: Key

    @classmethod
    @abstractmethod
    def _from_key(cls, shape: Shape, kind: str) -> Self:
        """Return the family of this class that has this key."""

    @classmethod
    def _key_shape(cls, shape: Shape) -> Shape:
        """Return the shape plus this class's offset, under which the catalogue files a family."""
        return shape[0] + cls.offset[0], shape[1] + cls.offset[1]

    @property
    def _class(self) -> type["CataloguedFamily[T]"]:
        """Return the class under which the catalogue knows this family."""
        return type(self)

    @property
    def shape(self) -> Shape:
        """(n, k): n low values or rows, and k high values or columns."""
        return self._shape[0], self._shape[1]

    def _element_shape(self) -> Shape:
        return self._shape

    @property
    def kind(self) -> str:
        """The letter B, C or D, after the numbers that count the family."""
        return self._kind

    def _stated_kind(self) -> str | None:
        return None if self._kind == self.kinds[0] else self._kind

    def _stored_entries(self) -> int:
        return sum(self._shape)

    def _convert_from(self, element: object, convert: Convert) -> T:
        image: T = convert(element, self)
        return image
