"""Running long FLINT computations in a child interpreter.

FLINT ignores Ctrl-C, and aborts when memory runs out. A child can be stopped, and may abort alone.
"""

import os
import sys
from collections.abc import Callable
from typing import Any, TypeVar

from pbobjects.guards.memory import has_memory

R = TypeVar("R")

# Measured on counts: FLINT takes about a second for this many bits in all its integers, and at its
# peak holds up to this many times their size.
_BITS_IN_A_SECOND = 1.2e8
_PEAK_FACTOR = 24
_SMALL_BITS = 10**6
_CHILD = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer);"
    "from pbobjects.guards.isolation import _serve; _serve()"
)
# Whatever the child prints as it starts stands before this, and its answer after.
_STARTED = b"\0pbobjects has started\0"
_is_child = False


def _can_start_python() -> bool:
    # In a frozen or embedding program, sys.executable would start that program again.
    name = os.path.basename(sys.executable or "").lower()
    return name.startswith(("python", "pypy")) and not getattr(sys, "frozen", False)


def _run_in_child(function: Callable[..., object], arguments: tuple[object, ...]) -> list[Any]:
    """Return ``[function(*arguments)]`` as a child computes it, or [] if no child starts."""
    import pickle
    import subprocess

    request = pickle.dumps(sys.path) + pickle.dumps((function, arguments))
    command = [sys.executable, "-P", "-c", _CHILD]
    try:  # run() kills the child when Ctrl-C comes
        child = subprocess.run(command, input=request, capture_output=True)
    except OSError:
        return []
    _, has_started, answer = child.stdout.partition(_STARTED)
    if has_started and child.returncode:
        lines = (child.stderr or answer).decode(errors="replace").strip().splitlines()
        cause = lines[-1][:200] if lines else f"its process ended with status {child.returncode}"
        raise MemoryError(f"this computation ran out of memory ({cause})")
    return [pickle.loads(answer)] if has_started else []


def isolated(bits: int, function: Callable[..., R], *arguments: object) -> R:
    """Return ``function(*arguments)``, in a child if its ``bits`` in all make it slow or large."""
    if _is_child or bits < _SMALL_BITS:
        return function(*arguments)
    fits = has_memory(_PEAK_FACTOR * bits // 8)
    is_quick = fits and bits < _BITS_IN_A_SECOND
    if not is_quick and _can_start_python() and (found := _run_in_child(function, arguments)):
        result: R = found[0]
        return result
    if not fits:
        raise MemoryError("there is too little memory for this computation")
    return function(*arguments)


def _serve() -> None:
    """Run in the child: read a call from standard input, and write out its result."""
    import pickle

    global _is_child
    _is_child = True
    function, arguments = pickle.load(sys.stdin.buffer)
    sys.stdout.flush()
    with open(1, "wb", closefd=False) as output:
        output.write(_STARTED)
        output.flush()
        pickle.dump(function(*arguments), output)
