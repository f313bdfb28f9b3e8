"""A family on all the diagrams of one length."""

from functools import partial
from typing import Any, NoReturn

from pbobjects.core.catalogue import on_diagrams
from pbobjects.core.catalogued import CataloguedFamily, Key
from pbobjects.core.diagram import Length, diagram_of
from pbobjects.core.editions import per_edition
from pbobjects.core.family import Arguments, Convert, Family, Origin, Step, refusal_of
from pbobjects.core.foreign import is_sequence, table_shape
from pbobjects.core.forms import Value
from pbobjects.core.listed import Listed
from pbobjects.core.maps import Reason, Reasons, explains, spaced, written
from pbobjects.core.order import Order
from pbobjects.core.plain import Shape
from pbobjects.core.shaped import S
from pbobjects.engines.arc_variants import LengthGraph
from pbobjects.engines.path_order import PathOrder
from pbobjects.families.toppleable_permutations import sized_permutation
from pbobjects.families.unrestricted import Permutations
from pbobjects.families.views import View
from pbobjects.ferrers.elements import ExcedancePermutation
from pbobjects.guards import limits
from pbobjects.guards.errors import AmbiguousError, MissingAttributeError, PBObjectsError
from pbobjects.guards.flaws import Flaw
from pbobjects.guards.integers import as_integer, brief
from pbobjects.guards.public import public_name
from pbobjects.objects.grids import BinaryMatrix
from pbobjects.objects.words import Permutation, as_permutation


def with_border(permutation: Permutation) -> ExcedancePermutation:
    """Return the permutation on the one diagram where it is of kind C."""
    border = "".join("c" if value > x else "r" for x, value in enumerate(permutation, 1))
    return ExcedancePermutation._trusted(permutation._data, diagram_of(border))


def without_border(permutation: ExcedancePermutation) -> Permutation:
    return Permutation._trusted(permutation._data)


@explains(with_border)
def _why_with_border(permutation: Permutation) -> Reasons:
    columns, border = permutation.excedances(), with_border(permutation).border
    text = f"The excedances are the columns: {spaced(columns)}. So the border is {border}."
    yield Reason(text, tuple(columns), written(permutation))


class _OnAllDiagrams(PathOrder):
    def __init__(self, letters: int, kind: str) -> None:
        super().__init__(LengthGraph(letters, kind))
        self._letters, self._kind = letters, kind

    def count(self) -> int:
        """Return N!·Σ 1/i! in kind B, and N!·Σ (−1)^i/i! in kind D."""
        limits.WORD_RANK._replace(instead=limits.FACTORIAL.instead).check(
            self._letters, "this count"
        )
        sign, total = 1 if self._kind == "B" else -1, 1
        for letters in range(1, self._letters + 1):
            total = letters * total + sign**letters
        return total

    def exceeds(self, bound: int) -> bool:
        # From two letters on, each further one at least doubles the derangements.
        return self._letters - 2 >= bound.bit_length() or self.size > bound

    def check_rank_limit(self) -> None:
        limit = limits.DIAGRAM._replace(instead="Kind C works at greater lengths.")
        limit.check((self._letters + 1) ** 3 // 2, "ranking or sampling at this length")


class OfLength(CataloguedFamily[S]):
    """The elements of the families of class ``cls``, on all diagrams with n + k = ``length``.

    The catalogue takes it for a family of that class, with a ``Length`` as its shape.
    """

    def __init__(self, cls: Any, length: int, kind: str | None) -> None:
        self._of, self.element, self._kind = cls, cls.element, cls([1], kind=kind).kind
        self._shape = Length(as_integer(length, "the length", 0))
        self._key = Key(Length(sum(self._shape) - cls._longer_by), self._kind)
        vars(self).update(name=cls.name, kinds=cls.kinds)

    @property
    def _class(self) -> Any:
        return self._of

    def _from_key(self, shape: Shape, kind: str) -> Any:  # type: ignore[override]
        return self._class._from_key(shape, kind)

    def _key_shape(self, shape: Shape) -> Shape:  # type: ignore[override]
        return Length(sum(shape) - self._class._longer_by)

    @property
    def shape(self) -> NoReturn:
        """Refused, as are ``diagram`` and ``border``: each element has its own."""
        raise MissingAttributeError(
            f"the elements of {self!r} lie on different diagrams: ask an element for its own"
        )

    diagram = border = shape

    def _element_shape(self) -> Any:
        return None

    def _arguments(self) -> Arguments:
        return (self._class, *self._shape), {"kind": self._kind}

    def __repr__(self) -> str:
        kind = f", kind={self._kind!r}" if self._stated_kind() else ""
        return f"{public_name(self._class)}.of_length({brief(sum(self._shape))}{kind})"

    def __reduce__(self) -> tuple[object, ...]:
        return partial(self._class.of_length, kind=self._kind), tuple(self._shape)

    @per_edition
    def _origin(self) -> Origin | None:
        letters = sum(self._key.shape)
        if letters < 1 and self._class._longer_by:  # these tableaux need a cell
            return Origin(Listed(()), Step("nothing", self._member, self._member))
        origin = on_diagrams._origin(self)
        if origin is None and self._kind == "C":
            return Origin(Permutations(letters), Step("with_border", with_border, without_border))
        return origin

    def _root(self) -> Family[Any]:
        """Return the last ancestor in the catalogue, which ``Permutations`` is not in."""
        return [x for x in self._ancestry()[0] if isinstance(x, OfLength)][-1]

    @per_edition
    def _order(self) -> Order[S]:
        if self._origin is not None:
            return super()._order
        view: View = self._class._views_of(self)[0]
        return view.element_order(_OnAllDiagrams(sum(self._shape), self._kind))

    def _views(self) -> list[View]:
        return self._class._views_of(self) if self._class._is_built_in else []

    def _stored_entries(self) -> int:
        letters = sum(self._shape)
        return letters if self.element.form in ("word", "scores") else letters**2 // 4 + 1

    def _check_element_limit(self) -> None:
        if self.element.form != "word":
            limit = limits.GRID._replace(
                instead="The families of permutations work at greater lengths."
            )
            limit.check(sum(self._shape) ** 2 // 4, "filling a diagram of this length")

    def _row_entries(self) -> int:
        if self.element.form not in ("word", "scores"):
            raise PBObjectsError(
                f"the elements of {self!r} have different diagrams, so no array holds them: "
                "iterate over them instead"
            )
        return self._stored_entries()

    def _from_plain(self, data: object) -> Any:
        """Return the element for plain data, or raise if the data does not show its diagram."""
        letters = sum(self._shape)
        if self.element.form in ("grid", "arrows"):
            if isinstance(data, BinaryMatrix):
                return self.element(data, columns=data._shape[1])
            grid = self.element(data)
            if table_shape(data) or sum(grid.shape) >= letters:
                return grid
            return self.element(grid._data, columns=letters - grid.shape[0])  # with empty columns
        if self.element is ExcedancePermutation:
            word = sized_permutation(as_permutation(data), letters)
            if self._kind != "B" or not word.fixed_points():
                return with_border(word)
        are_scores = self.element.form == "scores" and isinstance(data, dict) and data
        error = AmbiguousError if is_sequence(data) or are_scores else PBObjectsError
        raise error(
            f"{brief(data)} does not show its diagram, which {self!r} needs: "
            f"pass {public_name(self.element)}(data, diagram=...)"
        )

    def _member_or_flaw(self, data: object) -> S | Flaw:
        if not isinstance(data, Value) or data._is_plain_data:
            data = self._from_plain(data)
        if not isinstance(data, self.element):
            reason = f"{self!r} holds no {public_name(type(data))}: convert it with .to(...)"
            raise refusal_of(self, data, reason)
        if (length := sum(data._shape)) != sum(self._shape):
            reason = f"the length is {length}, not {brief(sum(self._shape))}"
            hides_columns = data.form in ("grid", "arrows")  # its rows do not show the empty ones
            raise refusal_of(self, data, reason) if hides_columns else PBObjectsError(reason)
        on_diagram = self._class(data._shape.rows, data._shape[1], self._kind)
        found: S | Flaw = on_diagram._member_or_flaw(data)
        return found

    def _convert_from(self, element: Any, convert: Convert) -> S:
        # On diagrams, every kind has the same maps.
        return self._member(element.to(self._class))
