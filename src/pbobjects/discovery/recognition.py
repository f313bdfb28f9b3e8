"""What ``recognize`` answers, and how its moves become a ``Bijection``."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from inspect import signature
from typing import Any, NamedTuple, TypeAlias

from pbobjects.core.bijection import Bijection, with_reasons
from pbobjects.core.family import Family, Step, T
from pbobjects.core.listed import Listed, as_family
from pbobjects.core.plain import Shape, as_shape
from pbobjects.discovery.move_search import ONE_SHAPE, Expression, Route, Target, follow_route
from pbobjects.discovery.plain_moves import NO_MOVE, Move, Sort, all_like, letters_of
from pbobjects.guards.calling import call_at
from pbobjects.guards.console import for_console
from pbobjects.guards.errors import LimitError, PBObjectsError, SlipError
from pbobjects.guards.integers import brief

Definition: TypeAlias = Callable[[int, int], Iterable[object]]

# A user's function that lists its family would take too long on longer elements.
_MOST_LETTERS_TO_LIST = 9


def _moved(sort: Sort, move: Move, c: object, is_forward: bool, into: Family[T], x: object) -> T:
    """Return the image of x under a move or its inverse, validated as an element of ``into``."""
    data = sort.read(x)
    image = move.image(data, c) if is_forward else move.backward(data, c)
    try:
        return into._member(image)
    except (LimitError, SlipError):
        raise
    except PBObjectsError:
        reason = f"the rule fails at this shape: it does not take {brief(x)} into {into!r}"
        raise PBObjectsError(reason, x) from None


def _reason(phrase: str, c: object, _: object) -> list[str]:
    return [f"{phrase.format(c=c).capitalize()}."]


def _step(sort: Sort, move: Move, c: object, source: Family[T], target: Family[T]) -> Step:
    forward = partial(_moved, sort, move, c, True, target)
    backward = partial(_moved, sort, move, c, False, source)
    return Step(
        f"{move.name}({c})" if "{c}" in move.does else move.name,
        with_reasons(forward, partial(_reason, move.does, c)),
        with_reasons(backward, partial(_reason, move.undoes, c)),
    )


class Rule(NamedTuple):
    """The moves that carry a user's elements onto the target, at the shapes from ``least`` on."""

    sort: Sort
    route: Route
    target: Target
    least: Shape = 0, 0

    def phrases(self) -> list[str]:
        return [move.does.format(c=c) for move, c in self.route]

    def sentence(self) -> str:
        if not self.route:
            return f"This is the family {self.target} itself: no move is needed."
        moves = ", then ".join(self.phrases())
        return f"{moves[0].upper()}{moves[1:]}: this is a bijection onto {self.target}."

    def stages(self, shape: Shape) -> list[Any]:
        """Return sample data before each move and after the last, which shows the size there."""
        target = self.target.at(shape)
        stages = [self.sort.read(target._from_key(target.shape, "B").random_element(0))]
        for move, c in reversed(self.route):
            stages.insert(0, move.backward(stages[0], c.at(shape)))
        return stages

    def bijection(self, domain: Family[object], shape: Shape) -> Bijection[Any, Any]:
        """The bijection at one shape. Each step validates its image, the last by the definition."""
        target = self.target.at(shape)
        stops = [domain, *map(all_like, self.stages(shape)[1:-1]), target]
        steps = [
            _step(self.sort, move, c.at(shape), stops[at], stops[at + 1])
            for at, (move, c) in enumerate(self.route or [(NO_MOVE, Expression(0))])
        ]
        return Bijection._along(domain, target, steps)

    def preimage(self, shape: Shape) -> Family[object]:
        """Return the family of all objects that the moves carry into the target."""
        route, read, target = self.route, self.sort.read, self.target.at(shape)

        def follows_the_rule(element: object) -> bool:
            return follow_route(route, shape, read(element)) in target

        return all_like(self.stages(shape)[0]).where(follows_the_rule)


@dataclass(frozen=True, repr=False)
class Recognition:
    """The moves that carry your family onto one of ours. It is false if none were found.

    ``checked`` is the number of elements on which they were confirmed.
    """

    _text: str
    checked: int = 0
    _rule: Rule | None = None
    _source: Any = None  # the user's family, or their function of n and k
    _lists_elements: bool = False

    def __bool__(self) -> bool:
        return self._rule is not None

    def __repr__(self) -> str:
        return for_console(self._text)

    def _found_rule(self) -> Rule:
        if self._rule is None:
            raise PBObjectsError(self._text)
        return self._rule

    @property
    def moves(self) -> list[str]:
        """The moves in words, first to last."""
        return self._found_rule().phrases()

    @property
    def bijection(self) -> Bijection[Any, Any]:
        """The bijection from your family onto ours."""
        rule = self._found_rule()
        if not isinstance(self._source, Family):
            raise PBObjectsError("this rule has a bijection for each shape: ask for .at(n, k)")
        return rule.bijection(self._source, ONE_SHAPE)

    def at(self, *sides: int, **named: int) -> Bijection[Any, Any]:
        """The bijection onto ours from the family that your function gives for these arguments.

        They may be of any size. To sample your family, apply the inverse to a sample of the
        codomain. That checks each image by your definition. But a function that lists its elements
        is called only up to nine letters; beyond that, the domain is what the rule gives.
        """
        rule = self._found_rule()
        if isinstance(self._source, Family):
            raise PBObjectsError(
                "one family has one .bijection. For all shapes, recognize a function of n and k"
            )
        shape = as_shape(signature(self._source).bind(*sides, **named).args)
        if shape[0] < rule.least[0] or shape[1] < rule.least[1]:
            raise PBObjectsError(f"the rule holds from shape {rule.least} on, and not at {shape}")
        if self._lists_elements and letters_of(rule.stages(shape)[0]) > _MOST_LETTERS_TO_LIST:
            return rule.bijection(rule.preimage(shape), shape)
        f = rule.bijection(family_at(self._source, shape), shape)
        if isinstance(f.domain, Listed) and len(f.domain) != f.codomain.cardinality():
            raise PBObjectsError(f"the rule fails at {shape}: the sizes differ in {f!r}")
        return f


def family_at(definition: Definition, shape: Shape) -> Family[object]:
    """What a user's function gives at one shape, as a family."""
    return as_family(call_at(definition, shape), distinct=True)
