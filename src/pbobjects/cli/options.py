"""The arguments that commands share, and their input and output."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable
from typing import Annotated

from typer import Argument, Exit, Option

from pbobjects.core.catalogue import catalogue
from pbobjects.guards.console import for_console
from pbobjects.guards.errors import PBObjectsError
from pbobjects.objects.words import Permutation
from pbobjects.tools import names
from pbobjects.tools.files import read_text
from pbobjects.tools.request import Request
from pbobjects.tools.text.reading import parse, read_items
from pbobjects.tools.text.records import Item, record

_FAMILIES = [*catalogue._families, *names.TOPPLING]

Name = Annotated[str, Argument(metavar="FAMILY", help=f"One of: {', '.join(_FAMILIES)}.")]
N = Annotated[int | None, Argument(metavar="N", help="The number of low values.")]
K = Annotated[int | None, Argument(metavar="K", help="The number of high values.")]
Text = Annotated[
    str | None, Argument(metavar="OBJECT", help="Without it, --file or standard input is read.")
]
Subject = Annotated[
    list[str] | None,
    Argument(
        metavar="[FAMILY] [OBJECT]",
        help="A word needs its family. Without an object, --file or standard input is read.",
    ),
]
File = Annotated[
    str | None, Option("--file", "-f", metavar="PATH", help="Read objects from a file.")
]
ShapeOption = Annotated[
    tuple[int, int] | None, Option("--shape", metavar="N K", help="The shape, which a word needs.")
]
Kind = Annotated[str | None, Option("--kind", metavar="B|C|D", help="The kind.")]
Sites = Annotated[int | None, Option("--sites", help="The number of sites, in a toppling family.")]
P = Annotated[int | None, Option("--p", help="The site that holds two chips.")]
R = Annotated[int | None, Option("--r", help="The extra chip that is added to a permutation.")]
Result = Annotated[str | None, Option("--result", metavar="WORD", help="What a fiber topples to.")]
Json = Annotated[bool, Option("--json", help="Write JSON Lines.")]
SeedOption = Annotated[int | None, Option("--seed", help="Makes the output repeatable.")]


def request(
    name: str | None,
    shape: tuple[int | None, int | None] | None,
    kind: str | None,
    sites: int | None,
    p: int | None,
    r: int | None,
    result: str | None,
) -> Request:
    n, k = shape or (None, None)
    if n is not None and k is None:
        raise PBObjectsError("a shape has two numbers, N and K")
    if name is not None:
        names.family_class(name)
    word = None if result is None else parse(result, Permutation)
    return Request(
        name, None if n is None or k is None else (n, k), kind and kind.upper(), sites, p, r, word
    )


def split_subject(subject: list[str] | None) -> tuple[str | None, str | None]:
    """The family's name and the object, either of which may be left out."""
    parts = list(subject or ())
    is_named = bool(parts) and (
        parts[0] in _FAMILIES or (len(parts) > 1 and parts[0].replace("-", "").isalpha())
    )
    name = parts.pop(0) if is_named else None
    if len(parts) > 1:
        raise PBObjectsError('give one object, in quotes if it has spaces: "1 5 2 3 4"')
    return name, parts[0] if parts else None


def read_input(source: Request, text: str | None, file: str | None) -> list[Item]:
    if text is not None and file is not None:
        raise PBObjectsError("give an object or --file, not both")
    is_argument = text not in (None, "-")
    if file not in (None, "-"):
        text = read_text(file or "")
    elif not is_argument:
        if sys.stdin is None or (sys.stdin.isatty() and "-" not in (text, file)):
            raise PBObjectsError("there is no input: give an object, --file, or standard input")
        text = read_text(sys.stdin.buffer)
    try:
        items = list(read_items(text or "", source.reading_hint(), source.shape))
    except PBObjectsError:
        if is_argument and os.path.isfile(text or ""):
            raise PBObjectsError(f"{text} is a file: write --file {text}") from None
        raise
    if not items:
        raise PBObjectsError("the input holds no object")
    return items


def write_lines(lines: Iterable[str]) -> None:
    try:
        for line in lines:
            sys.stdout.write((line if line.isascii() else for_console(line)) + "\n")
    except BrokenPipeError:
        raise Exit from None  # the reader has all that it wants


def write_items(items: Iterable[Item], as_json: bool) -> None:
    write_lines(record(*item) if as_json else item.element._text() for item in items)
