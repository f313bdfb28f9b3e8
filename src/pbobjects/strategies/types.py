"""Teaches Hypothesis's ``from_type`` the built-in classes of elements."""

from typing import Any

from hypothesis import strategies as st

from pbobjects.core.catalogue import catalogue_of
from pbobjects.core.element import Element
from pbobjects.families.configurations import Configurations
from pbobjects.families.unrestricted import BinaryMatrices
from pbobjects.objects.chip_line import ChipLine
from pbobjects.objects.configuration import Configuration
from pbobjects.objects.grids import BinaryMatrix
from pbobjects.objects.words import Permutation
from pbobjects.text.names import element_classes


def _of_class(element: type[Element]) -> st.SearchStrategy[object]:
    # Not at the top: strategies.families imports Hypothesis, whose entry point imports this file.
    from pbobjects.strategies.families import any_shape, elements, shapes

    if element is Permutation:
        words = st.integers(0, 30).flatmap(lambda size: st.permutations(range(1, size + 1)))
        return words.map(Permutation)
    if element is BinaryMatrix:
        return shapes(8).flatmap(lambda shape: elements(BinaryMatrices(*shape)))
    if element is ChipLine:
        sites = st.lists(st.integers(-3, 3), max_size=8).map(tuple)
        return sites.map(ChipLine._trusted)
    if element is Configuration:
        return any_shape(Configurations)
    return any_shape(catalogue_of(element)._holder(element))


def register() -> None:
    classes = [cls for cls in element_classes().values() if cls.__module__.startswith("pbobjects")]

    def resolve(wanted: type) -> Any:
        # Hypothesis also asks on behalf of a base class, such as Hashable or Sized.
        if not issubclass(wanted, Element):
            return NotImplemented
        return st.one_of([_of_class(cls) for cls in classes if issubclass(cls, wanted)])

    for element in classes:
        st.register_type_strategy(element, resolve)
