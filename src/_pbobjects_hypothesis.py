"""The entry point that Hypothesis loads in every project, and which therefore imports nothing.

If pbobjects is imported after Hypothesis, it registers its classes itself.
"""

import sys


def register() -> None:
    if "pbobjects" in sys.modules:
        from pbobjects.strategies import types

        types.register()
