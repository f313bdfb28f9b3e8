"""What a higher layer provides, and loads only on first use. The package lists it here.

So ``family.where`` and an element's picture are methods, and the protocol still knows no tool.
"""

from importlib import import_module
from typing import Any

modules: dict[str, str] = {}


def plug(name: str) -> Any:
    return getattr(import_module(modules[name]), name)
