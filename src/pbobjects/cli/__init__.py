"""The command line. It parses arguments and prints."""

import io
import os
import sys
import warnings

from pbobjects.cli.commands import app, is_closed_pipe
from pbobjects.guards.errors import PBObjectsError


def _fail(message: object) -> None:
    print(f"pbobjects: {message}", file=sys.stderr)
    sys.exit(2)


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    print(f"pbobjects: warning: {message}", file=sys.stderr)


def _drop_output() -> None:
    """Send standard output nowhere, so that Python's last flush does not fail again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _flush() -> None:
    """Flush standard output. A closed pipe is no error."""
    try:
        sys.stdout.flush()
    except OSError as error:
        if not is_closed_pipe(error):
            raise
        _drop_output()


def main(arguments: list[str] | None = None) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a legacy console has no σ
    try:
        try:
            with warnings.catch_warnings(action="always", category=UserWarning):
                # An older matplotlib triggers pyparsing's deprecations, which are UserWarnings too.
                warnings.simplefilter("ignore", DeprecationWarning)
                warnings.showwarning = _show_warning
                app(arguments, prog_name="pbobjects", windows_expand_args=False)
        finally:
            _flush()
    except PBObjectsError as error:
        _fail(error)
    except MemoryError:
        _fail("out of memory: try a smaller size")
    except OSError as error:
        _drop_output()
        _fail(f"cannot write the output: {error.strerror}")
