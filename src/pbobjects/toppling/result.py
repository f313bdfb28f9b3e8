"""The result of toppling, without simulating it. docs/toppling.md gives the argument."""

from pbobjects.core.plain import Word


def _held(chips: Word, size: int) -> bytearray:
    is_held = bytearray(size + 1)
    for chip in chips:
        is_held[chip] = 1
    return is_held


def topple(word: Word, p: int) -> Word:
    """Each chip from the right pushes the least of the first p out to the left; and mirrored.

    The least chip held never decreases, so a pointer that only moves up finds the next one.
    """
    left, is_held = list(word[p:]), _held(word[:p], len(word))
    least = is_held.find(1)
    for place, chip in enumerate(left):
        if chip > least:
            is_held[chip] = 1
            left[place], least = least, is_held.find(1, least + 1)

    right, is_held = list(word[p - 1 :: -1]), _held(word[p:], len(word))
    greatest = is_held.rfind(1)
    for place, chip in enumerate(right):
        if chip < greatest:
            is_held[chip] = 1
            right[place], greatest = greatest, is_held.rfind(1, 0, greatest)
    return (*left, *reversed(right))
