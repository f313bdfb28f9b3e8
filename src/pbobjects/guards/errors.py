"""Every error that the package raises on purpose."""

import importlib
import sys
import warnings
from types import FrameType, ModuleType

from pbobjects.guards.console import for_console


class PBObjectsError(ValueError):
    """A refusal. ``witness`` holds the evidence, where there is some, as plain data."""

    def __init__(self, message: str, witness: object = None) -> None:
        super().__init__(message)
        self.witness = witness

    def __str__(self) -> str:
        return for_console(super().__str__())


class SlipError(PBObjectsError):
    """A user's function gave something that cannot be its answer."""


class AmbiguousError(SlipError):
    """Plain data could stand for several elements."""


class MissingAttributeError(PBObjectsError, AttributeError):
    """A family lacks an attribute that most other families have."""


class UnreadError(PBObjectsError):
    """The data was not understood, so ``in`` can say neither True nor False."""


class UnknownNameError(PBObjectsError, KeyError):
    """Nothing has this name."""

    def __str__(self) -> str:
        return for_console(self.args[0])


class KeywordError(PBObjectsError, TypeError):
    """The arguments do not fit the call: a keyword was given by position, say."""


class LimitError(PBObjectsError):
    """The request is past one of the stated limits."""


class RankError(PBObjectsError, IndexError):
    """No element has this rank."""


class LengthError(LimitError, OverflowError):
    """The count does not fit ``len``."""


class MissingExtraError(PBObjectsError, ImportError):
    """An optional dependency is not installed."""


def import_extra(module: str, extra: str) -> ModuleType:
    """Import an optional dependency, or say how to install it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0]
        raise MissingExtraError(
            f'this needs {package}: run pip install ".[{extra}]" in a clone of pbobjects, '
            f"or pip install {package}"
        ) from error


def warn(message: str) -> None:
    """Issue a warning that points at the user's line, the first outside this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").startswith("pbobjects."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)
