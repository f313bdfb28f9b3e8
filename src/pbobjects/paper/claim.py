"""What a claim is, and how it is checked."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import NamedTuple, TypeAlias, TypeVar

from pbobjects.guards.integers import brief
from pbobjects.guards.progress import Progress
from pbobjects.proofs.proving import prove

# Each case has its parameters, what brute force gives, and what the claim says; smallest first.
Cases: TypeAlias = Iterator[tuple[Mapping[str, object], object, object]]
F = TypeVar("F", bound=Callable[..., Cases])

# Enough letters to reach the smallest counterexample to each misprint.
_MISPRINT_LETTERS = 7


class Claim(NamedTuple):
    name: str
    cases: Callable[[int], Cases]
    misprints: dict[str, Callable[[int], Cases]]
    identities: tuple[str, ...]


class Verdict(NamedTuple):
    name: str
    checked: int
    fault: str | None
    counterexamples: dict[str, str]
    proved: list[str]


CLAIMS: dict[str, Claim] = {}


def claim(name: str, *identities: str, **misprints: str) -> Callable[[F], F]:
    """Enter a claim, with any identities that are to be proved for all values.

    For each misprint, a keyword of the function turns on the printed version.
    """

    def enter(cases: F) -> F:
        printed: dict[str, Callable[[int], Cases]] = {
            text: partial(cases, **{flag: True}) for flag, text in misprints.items()
        }
        CLAIMS[name] = Claim(name, cases, printed, identities)
        return cases

    return enter


def _first_mismatch(name: str, cases: Cases) -> tuple[int, str | None]:
    checked = 0
    with Progress(f"{name}, cases", None) as progress:
        for checked, (where, found, claimed) in enumerate(cases, 1):
            progress.update(checked)
            if found != claimed:
                place = ", ".join(f"{key} = {brief(value)}" for key, value in where.items())
                return checked, f"at {place}: {brief(found)}, not {brief(claimed)}"
    return checked, None


def check(claim: Claim, letters: int) -> Verdict:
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
