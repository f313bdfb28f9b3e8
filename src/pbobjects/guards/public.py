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
