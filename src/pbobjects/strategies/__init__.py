"""Hypothesis strategies for every family. ``st.from_type`` knows the element classes too."""

from pbobjects.strategies.families import any_shape, elements, shapes

__all__ = ["any_shape", "elements", "shapes"]
