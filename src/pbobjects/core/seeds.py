"""The one convention for ``seed``."""

from __future__ import annotations

import sys
from random import Random
from typing import TYPE_CHECKING, TypeAlias

from pbobjects.guards.integers import as_integer

if TYPE_CHECKING:
    import numpy as np

Seed: TypeAlias = "int | Random | np.random.Generator | None"


def as_random(seed: Seed) -> Random:
    """A generator for ``seed``. One that is passed in advances; global state is never touched."""
    if seed is None:
        return Random()
    if isinstance(seed, Random):
        return seed
    if "numpy" in sys.modules:
        from numpy.random import Generator

        if isinstance(seed, Generator):
            return Random(seed.bytes(32))
    number = as_integer(seed, "a seed that is no random.Random or numpy Generator")
    return Random(number if number >= 0 else hex(number))  # Random would drop the sign
