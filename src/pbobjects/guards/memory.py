"""How much memory is left, so that work is refused before the system ends the process."""

import gc
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from pbobjects.guards.errors import LimitError
from pbobjects.guards.scalars import exact

# So many bytes stay free for everything else.
_RESERVE = 2**26


class MemoryLimitError(LimitError, MemoryError):
    """The work is within the stated limits, but not within the memory that is free."""


def _number_in(path: str, pattern: str) -> int:
    with open(path) as file:
        found = re.search(pattern, file.read(), re.MULTILINE)
    if found is None:
        raise OSError(f"{path} gives no number")
    return int(found[1])


def _free_bytes() -> int:
    """Return the bytes that Linux reports as free, on the machine and in a container."""
    free = sys.maxsize
    with suppress(OSError):
        free = 1024 * _number_in("/proc/meminfo", r"^MemAvailable: *(\d+)")
    with suppress(OSError):
        most = _number_in("/sys/fs/cgroup/memory.max", r"^(\d+)")
        free = min(free, most - _number_in("/sys/fs/cgroup/memory.stat", r"^anon (\d+)"))
    return free


def resident() -> int:
    """Return the bytes that this process holds, or 0 on systems other than Linux."""
    with suppress(OSError):
        return 1024 * _number_in("/proc/self/status", r"^VmRSS:\s*(\d+)")
    return 0


def has_memory(size: int) -> bool:
    """Return whether ``size`` more bytes can be had, without writing to any."""
    import mmap

    try:  # only a private mapping counts against every limit of the process
        mmap.mmap(-1, size + _RESERVE, access=mmap.ACCESS_COPY).close()
    except (OSError, OverflowError):
        return False
    return size + _RESERVE <= _free_bytes()  # Linux grants more than it has


def expect_memory(size: int) -> None:
    """Raise MemoryError if ``size`` more bytes cannot be had. Small sizes are not checked."""
    if size >= _RESERVE and not has_memory(size):
        raise MemoryError


def size_of(value: object, depth: int = 4) -> int:
    """Return about how many bytes a value holds. Small integers are shared, and count as 0."""
    size, level = 0, [value]
    while level and depth >= 0 and size < _RESERVE:
        size += sum(sys.getsizeof(x) for x in level if not (type(x) is int and -5 <= x <= 256))
        level, depth = [part for x in level for part in _parts(x)], depth - 1
    return size


def _parts(value: object) -> Iterable[object]:
    if isinstance(value, tuple | list | set | frozenset):
        return value
    if type(value) is not int and hasattr(value, "denominator") and (number := exact(value)):
        return number.numerator, number.denominator
    return [getattr(value, name, None) for name in getattr(type(value), "__dataclass_fields__", ())]


@contextmanager
def collector_paused() -> Iterator[None]:
    """Pause the garbage collector, which would take most of the time in making many objects."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
