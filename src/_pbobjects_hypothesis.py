"""Teaches Hypothesis's ``from_type`` the element classes, once both packages are in use.

Hypothesis loads this entry point in every project, so it stands outside the package and imports
nothing. Whichever of the two packages is imported last calls ``register``.
"""

import sys


def register() -> None:
    if "pbobjects" not in sys.modules or "hypothesis" not in sys.modules:
        return
    from hypothesis.strategies import SearchStrategy, register_type_strategy

    import pbobjects

    bases = pbobjects.Element, pbobjects.ShapedElement
    classes = [
        value
        for value in list(vars(pbobjects).values())
        if isinstance(value, type) and issubclass(value, bases) and value not in bases
    ]

    def resolve(wanted: type) -> SearchStrategy[object]:
        # Hypothesis also asks on behalf of a base class, such as Hashable or Sized.
        if not issubclass(wanted, pbobjects.Element):
            return NotImplemented  # type: ignore[no-any-return]
        from pbobjects.tools.strategies import of_types

        return of_types([element for element in classes if issubclass(element, wanted)])

    for element in classes:
        register_type_strategy(element, resolve)
