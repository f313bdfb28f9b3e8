"""Long work in FLINT, which hears no Ctrl-C and aborts the interpreter when memory runs out.

So it runs in an interpreter of its own, which this one can stop and outlive.
"""

import sys
from collections.abc import Callable
from typing import Any, TypeVar

R = TypeVar("R")

# Measured on counts: FLINT takes about a second for this many bits in all its integers, and at its
# peak holds up to this many times their size.
_BITS_IN_A_SECOND = 1.2e8
_PEAK = 24
_SMALL_BITS = 10**6
_CHILD = (
    "import pickle, sys; sys.path[:] = pickle.load(sys.stdin.buffer);"
    "from pbobjects.guards.isolation import _serve; _serve()"
)
_is_child = False


def has_memory(size: int) -> bool:
    """Whether the system would grant so many bytes more. Nothing is written to them."""
    import mmap

    try:
        mmap.mmap(-1, size).close()
    except (OSError, OverflowError):
        return False
    return True


def isolated(bits: int, function: Callable[..., R], *arguments: Any) -> R:
    """``function(*arguments)``, which works on integers of about ``bits`` bits in all."""
    if _is_child or bits < _SMALL_BITS or not sys.executable:
        return function(*arguments)
    if bits < _BITS_IN_A_SECOND and has_memory(_PEAK * bits // 8 + 2**26):
        return function(*arguments)
    import pickle
    import subprocess

    request = pickle.dumps(sys.path) + pickle.dumps((function, arguments))
    # run() kills the child when Ctrl-C comes.
    child = subprocess.run([sys.executable, "-P", "-c", _CHILD], input=request, capture_output=True)
    if child.returncode:
        said = (child.stderr or child.stdout).decode(errors="replace").strip().splitlines()
        cause = said[-1][:200] if said else f"its process ended with status {child.returncode}"
        raise MemoryError(f"this computation ran out of memory ({cause})")
    result: R = pickle.loads(child.stdout)
    return result


def _serve() -> None:
    import pickle

    global _is_child
    _is_child = True
    function, arguments = pickle.load(sys.stdin.buffer)
    pickle.dump(function(*arguments), sys.stdout.buffer)
