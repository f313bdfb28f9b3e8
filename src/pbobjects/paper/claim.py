"""What a claim of the paper is, and the register of all claims."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import NamedTuple, TypeAlias, TypeVar

Where: TypeAlias = Mapping[str, object]  # the parameters of a case, by name
# For each case, smallest first: its parameters, what brute force gives, and what the claim says.
Comparisons: TypeAlias = Iterator[tuple[Where, object, object]]
F = TypeVar("F", bound=Callable[..., Comparisons])


class Claim(NamedTuple):
    name: str
    cases: Callable[[int], Comparisons]
    misprints: dict[str, Callable[[int], Comparisons]]
    identities: tuple[str, ...]


CLAIMS: dict[str, Claim] = {}


def claim(name: str, *identities: str, **misprints: str) -> Callable[[F], F]:
    """Return a decorator that registers a claim, with any identities to prove for all values.

    The function takes the greatest number of letters, and yields comparisons. Each keyword in
    ``misprints`` is a flag of that function, which turns on the version that the paper prints.
    """

    def enter(cases: F) -> F:
        printed: dict[str, Callable[[int], Comparisons]] = {
            text: partial(cases, **{flag: True}) for flag, text in misprints.items()
        }
        CLAIMS[name] = Claim(name, cases, printed, identities)
        return cases

    return enter
