"""Runs the claims."""

from collections.abc import Iterator, Sequence
from importlib import import_module

from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, brief
from pbobjects.paper import brute
from pbobjects.paper.claim import CLAIMS, Claim, Verdict, check

for _part in ("identities", "dynamics", "resultants", "tables"):
    import_module(f"pbobjects.paper.{_part}")  # which enters its claims

# With fewer letters, some claims would have no case.
_FEWEST_LETTERS = 4


def select(names: Sequence[str]) -> list[Claim]:
    """By name, or by TeX label with its spaces; all of them if no name is given."""
    keys = [name.replace(": ", ":").replace(" ", "-") for name in names] or list(CLAIMS)
    for key in keys:
        if key not in CLAIMS:
            raise PBObjectsError(f"no claim {brief(key)}. There are: {', '.join(CLAIMS)}")
    return [CLAIMS[key] for key in keys]


def verify(claims: Sequence[Claim], letters: int) -> Iterator[Verdict]:
    limits.VERIFY.check(as_integer(letters, "--up-to", _FEWEST_LETTERS), "this verification")
    try:
        for claim in claims:
            yield check(claim, letters)
    finally:
        brute.forget()
