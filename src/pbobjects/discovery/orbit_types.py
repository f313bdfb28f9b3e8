"""Coloured orbits of some permutations, in a canonical order, so that equal ones can be matched.

An action is a permutation of the points 0, 1, …, as a table. Two orbits have the same code exactly
when a bijection between them keeps the colours and commutes with each action.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from pbobjects.core.bijection import cycles

Code: TypeAlias = tuple[int, ...]
Actions: TypeAlias = Sequence[Sequence[int]]


class Orbit(NamedTuple):
    """The points of an orbit in canonical order. Its symmetries exchange those of one label."""

    points: list[int]
    labels: Sequence[int]


def _least_rotation(word: Sequence[int]) -> int:
    """Return the index at which the lexicographically least rotation starts, in linear time."""
    size, best, rival, agreed = len(word), 0, 1, 0
    while rival < size and agreed < size:
        a, b = word[(best + agreed) % size], word[(rival + agreed) % size]
        if a == b:
            agreed += 1
            continue
        if a < b:
            rival += agreed + 1
        else:
            best = max(best + agreed + 1, rival)
            rival = best + 1
        agreed = 0
    return best


def _canonical_cycle(cycle: list[int], colours: list[int]) -> tuple[Code, Orbit]:
    """Return the code and the canonical order of an orbit of a single action."""
    start = _least_rotation([colours[point] for point in cycle])
    points = cycle[start:] + cycle[:start]
    word, size = tuple(colours[point] for point in points), len(points)
    period = next(d for d in range(1, size + 1) if size % d == 0 and word[d:] == word[: size - d])
    return word, Orbit(points, [place % period for place in range(size)])


def _encode_from(order: list[int], colours: list[int], actions: Actions) -> Iterator[int]:
    """Yield each point's colour and images, breadth first from ``order[0]``, filling ``order``."""
    place = {order[0]: 0}
    for point in order:
        yield colours[point]
        for action in actions:
            if action[point] not in place:
                place[action[point]] = len(order)
                order.append(action[point])
            yield place[action[point]]


def _canonical_orbit(start: int, colours: list[int], actions: Actions) -> tuple[Code, Orbit]:
    """Return the code and the canonical order of the orbit of ``start``.

    The code is the least one from a point of the rarest colour. Equal codes reveal the symmetries.
    """
    points = [start]
    list(_encode_from(points, colours, actions))
    sizes = Counter(colours[point] for point in points)
    rarest = min(sizes, key=lambda colour: (sizes[colour], colour))
    first, *roots = (point for point in points if colours[point] == rarest)
    order = [first]
    code = tuple(_encode_from(order, colours, actions))
    leader = {point: point for point in points}  # a union-find of the points that are alike

    def lead(point: int) -> int:
        while leader[point] != point:
            leader[point] = leader[leader[point]]
            point = leader[point]
        return point

    for root in roots:
        if lead(root) == lead(order[0]):
            continue
        rival = [root]
        pairs = zip(_encode_from(rival, colours, actions), code, strict=True)
        difference = next((a - b for a, b in pairs if a != b), 0)
        if difference == 0:
            for a, b in zip(order, rival, strict=True):
                leader[lead(a)] = lead(b)
        elif difference < 0:
            order = [root]
            code = tuple(_encode_from(order, colours, actions))
    return code, Orbit(order, list(map(lead, order)))


def orbit_types(colours: list[int], actions: Actions) -> dict[Code, list[Orbit]]:
    """The orbits by their type. Without an action, each point is an orbit."""
    types: dict[Code, list[Orbit]] = defaultdict(list)
    if not actions:
        for point, colour in enumerate(colours):
            types[colour,].append(Orbit([point], (0,)))
    elif len(actions) == 1:
        for code, orbit in (_canonical_cycle(cycle, colours) for cycle in cycles(actions[0])):
            types[code].append(orbit)
    else:
        seen: set[int] = set()
        for start in range(len(colours)):
            if start not in seen:
                code, orbit = _canonical_orbit(start, colours, actions)
                types[code].append(orbit)
                seen.update(orbit.points)
    return types
