"""Checking the claims against brute force, refuting the misprints, and proving the identities."""

from collections.abc import Iterator, Sequence
from importlib import import_module
from typing import NamedTuple

from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, brief
from pbobjects.guards.progress import Progress
from pbobjects.paper import brute
from pbobjects.paper.claim import CLAIMS, Claim, Comparisons
from pbobjects.proofs.proving import prove

for _part in ("identities", "dynamics", "resultants", "tables"):
    import_module(f"pbobjects.paper.{_part}")  # which registers its claims

# With fewer letters, some claims would have no case.
_FEWEST_LETTERS = 4
# Enough letters to reach the smallest counterexample to each misprint.
_MISPRINT_LETTERS = 7


class Verdict(NamedTuple):
    name: str
    checked: int
    fault: str | None
    counterexamples: dict[str, str]
    proved: list[str]


def select(names: Sequence[str]) -> list[Claim]:
    """Return the claims with these names or TeX labels, or all claims if none is named."""
    keys = [name.replace(": ", ":").replace(" ", "-") for name in names] or list(CLAIMS)
    for key in keys:
        if key not in CLAIMS:
            raise PBObjectsError(f"no claim {brief(key)}. There are: {', '.join(CLAIMS)}")
    return [CLAIMS[key] for key in keys]


def _first_mismatch(name: str, cases: Comparisons) -> tuple[int, str | None]:
    """Return how many cases were compared, and a description of the first to differ, or None."""
    checked = 0
    with Progress(f"{name}, cases", None) as progress:
        for checked, (where, found, claimed) in enumerate(cases, 1):
            progress.update(checked)
            if found != claimed:
                place = ", ".join(f"{key} = {brief(value)}" for key, value in where.items())
                return checked, f"at {place}: {brief(found)}, not {brief(claimed)}"
    return checked, None


def _check(claim: Claim, letters: int) -> Verdict:
    counterexamples, proved = {}, []
    try:
        checked, fault = _first_mismatch(claim.name, claim.cases(letters))
        for printed, cases in claim.misprints.items():
            found = _first_mismatch(claim.name, cases(_MISPRINT_LETTERS))[1]
            if found is None:
                fault = fault or f"no counterexample to the misprint {printed}"
            else:
                counterexamples[printed] = found
        for identity in claim.identities:
            if verdict := prove(identity):
                proved.append(identity)
            else:
                fault = fault or f"{identity}: {verdict}"
    except Exception as error:
        checked, fault = 0, f"{type(error).__name__}: {error}"
    fault = fault if checked or fault else "no case"
    return Verdict(claim.name, checked, fault, counterexamples, proved)


def verify(claims: Sequence[Claim], letters: int) -> Iterator[Verdict]:
    limits.VERIFY.check(as_integer(letters, "--up-to", _FEWEST_LETTERS), "this verification")
    try:
        for claim in claims:
            yield _check(claim, letters)
    finally:
        brute.results.cache_clear()
        brute.fibers.cache_clear()
