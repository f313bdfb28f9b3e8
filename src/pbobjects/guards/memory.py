"""How much memory is left, so that work is refused before the system ends the process."""

import re
import sys
from contextlib import suppress

# So many bytes stay free for everything else.
_RESERVE = 2**26


def _number_in(path: str, pattern: str) -> int:
    with open(path) as file:
        found = re.search(pattern, file.read(), re.MULTILINE)
    if found is None:
        raise OSError(f"{path} gives no number")
    return int(found[1])


def _free() -> int:
    """What Linux reports for the machine and for a container. It grants more than it has."""
    free = sys.maxsize
    with suppress(OSError):
        free = 1024 * _number_in("/proc/meminfo", r"^MemAvailable: *(\d+)")
    with suppress(OSError):
        most = _number_in("/sys/fs/cgroup/memory.max", r"^(\d+)")
        free = min(free, most - _number_in("/sys/fs/cgroup/memory.stat", r"^anon (\d+)"))
    return free


def has_memory(size: int) -> bool:
    """Whether the system has so many bytes more, and would grant them. None is written to."""
    import mmap

    try:  # only a private mapping counts against every limit of the process
        mmap.mmap(-1, size + _RESERVE, access=mmap.ACCESS_COPY).close()
    except (OSError, OverflowError):
        return False
    return size + _RESERVE <= _free()


def size_of(value: object, depth: int = 4) -> int:
    """About how many bytes a value holds. Python shares its small integers."""
    if type(value) is int and -5 <= value <= 256:
        return 0
    parts = value if depth and isinstance(value, tuple | list | set | frozenset) else ()
    return sys.getsizeof(value) + sum(size_of(part, depth - 1) for part in parts)
