"""The group of all commands, and the two that take a claim: ``prove`` and ``verify``."""

import errno
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import click

from pbobjects import __version__
from pbobjects.cli import family_commands, object_commands
from pbobjects.cli import options as o


def is_closed_pipe(error: OSError) -> bool:
    """Return whether the pipe was closed. Windows says EINVAL, as it does for a bad file name."""
    return isinstance(error, BrokenPipeError) or (
        error.errno == errno.EINVAL and error.filename is None
    )


@contextmanager
def _own_statuses() -> Iterator[None]:
    """Exit with 130 on Ctrl-C and 0 on a closed pipe. click's 1 would mean a failed check."""
    try:
        yield
    except KeyboardInterrupt:
        sys.exit(130)
    except OSError as error:
        if not is_closed_pipe(error):
            raise
        sys.exit(0)  # the reader has all that it wants


class _Commands(click.Group):
    @_own_statuses()
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """Put a space before chips such as -1:(1,2), so that click takes them for no option."""
        return super().parse_args(ctx, [re.sub(r"^(?=-[0-9]+\s*:)", " ", x) for x in args])

    @_own_statuses()
    def invoke(self, ctx: click.Context) -> object:
        return super().invoke(ctx)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="pbobjects %(version)s")
def app() -> None:
    """The objects counted by poly-Bernoulli numbers, and the bijections between them."""


for _command in (
    *(object_commands.show, object_commands.convert, object_commands.explain),
    *(object_commands.topple, object_commands.draw),
    *(family_commands.count, family_commands.list_, family_commands.random),
    *(family_commands.distribution, family_commands.moments, family_commands.table),
):
    app.add_command(_command)


@app.command(context_settings={"ignore_unknown_options": True})  # a claim may start with a minus
@click.argument("claim")
@click.option("--least", multiple=True, metavar="N", help="Where all variables start; or k=N.")
def prove(claim: str, least: list[str]) -> None:
    """Prove an identity for all values, as in "B(n,k) = B(k,n)".

    The status is 0 if it is proved, 1 if it is false, and 3 if it is undecided.
    """
    from pbobjects.proofs.proving import prove

    named: dict[Any, int] = {}
    for text in least:
        if not (bound := re.fullmatch(r"\s*(?:(\w+)\s*=)?\s*([0-9]{1,9})\s*", text)):
            raise click.UsageError(f"--least takes a number, or a bound such as k=1, not {text!r}")
        named[bound[1]] = int(bound[2])
    if None in named and len(named) > 1:
        raise click.UsageError("give --least one number for all variables, or name each")
    verdict = prove(claim, named.get(None, named))
    o.write_lines([str(verdict)])
    sys.exit({"proved": 0, "false": 1, "undecided": 3}[verdict.status])


@app.command()
@click.argument("claims", nargs=-1, metavar="[CLAIM]...")
@click.option("--up-to", default=7, metavar="N", help="The most letters, or chips, in a case.")
def verify(claims: list[str], up_to: int) -> None:
    """Check the claims and tables of Ayyer and Bényi's paper, and prove its identities."""
    from pbobjects.paper import verify as paper

    chosen, failed, has_proof = paper.select(claims), 0, False
    for done, verdict in enumerate(paper.verify(chosen, up_to), 1):
        status = "FAILED" if verdict.fault else "ok"
        o.write_lines([f"{status:7}{verdict.name:27}{verdict.checked:>9,} cases"])
        if verdict.fault:
            failed += 1
            o.write_lines([f"{'':9}{verdict.fault}"])
        for identity in verdict.proved:
            o.write_lines([f"{'':9}proved for all values: {identity}"])
        has_proof |= bool(verdict.proved)
        for printed, counterexample in verdict.counterexamples.items():
            o.write_lines([f"{'':9}as printed ({printed}) it fails {counterexample}"])
        sys.stdout.flush()
        if not sys.stdout.isatty():  # in a terminal, the lines themselves show the progress
            print(f"verify: {done} of {len(chosen)}", file=sys.stderr)
    if has_proof:
        o.write_lines(["What is not marked as proved is only checked."])
    o.write_lines([f"{len(chosen) - failed} of {len(chosen)} claims hold, up to {up_to} letters."])
    sys.exit(1 if failed else 0)
