"""The entry point that Hypothesis calls as it loads, so that ``st.from_type`` knows our classes."""

from __future__ import annotations

from typing import Any


def _resolve(element: type[Any]) -> Any:
    from pbobjects.tools.strategies import of_type

    return of_type(element)


def register() -> None:
    # Hypothesis may be loading on behalf of pbobjects.strategies, so that is not imported yet.
    from hypothesis.strategies import register_type_strategy

    import pbobjects

    for value in list(vars(pbobjects).values()):
        is_element = isinstance(value, type) and issubclass(value, pbobjects.Element)
        if is_element and value not in (pbobjects.Element, pbobjects.ShapedElement):
            register_type_strategy(value, _resolve)
