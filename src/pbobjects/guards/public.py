"""The name under which a public class shows in tracebacks and is stored in pickles."""

from collections.abc import Callable
from typing import TypeVar

C = TypeVar("C", bound=type)


class _PublicModule(str):
    """A ``__module__`` that prints as the public module, and also equals the defining one.

    Pickles and tracebacks write it out, while ``inspect.getsource`` looks it up in ``sys.modules``
    and reads that module's file. No plain string serves both.
    """

    defining: str

    def __hash__(self) -> int:
        return hash(self.defining)

    def __eq__(self, other: object) -> bool:
        return other in (str(self), self.defining)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        return str, (str(self),)


def shown_in(module: str) -> Callable[[C], C]:
    """Present a class as a member of the public module that exports it."""

    def present(cls: C) -> C:
        name, line = _PublicModule(module), vars(cls).get("__firstlineno__")
        name.defining = cls.__module__
        cls.__module__ = name
        if line is not None:  # Python 3.13 drops it when the module is set
            type.__setattr__(cls, "__firstlineno__", line)
        return cls

    return present


def public_name(cls: type) -> str:
    """Return a class's name as written after ``pb.``, such as "ferrers.LeDiagram"."""
    return f"ferrers.{cls.__name__}" if cls.__module__ == "pbobjects.ferrers" else cls.__name__
