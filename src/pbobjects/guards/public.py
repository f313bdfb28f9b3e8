"""The name under which a public class shows in tracebacks and is stored in pickles."""

from collections.abc import Callable
from typing import TypeVar

C = TypeVar("C", bound=type)


def shown_in(module: str) -> Callable[[C], C]:
    """Present a class as a member of the public module that exports it."""

    def present(cls: C) -> C:
        cls.__module__ = module
        return cls

    return present


def public_name(cls: type) -> str:
    """As written after ``pb.``, which tells a class on a diagram from its twin on rectangles."""
    return f"ferrers.{cls.__name__}" if cls.__module__ == "pbobjects.ferrers" else cls.__name__
