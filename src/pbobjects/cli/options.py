"""The arguments that commands share, and their input and output."""

import os
import re
import sys
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, TypeAlias

import click

from pbobjects.cli.request import Request
from pbobjects.core.catalogue import ON_DIAGRAMS
from pbobjects.core.diagram import Diagram, Length, as_diagram, diagram_of
from pbobjects.guards.console import for_console
from pbobjects.guards.errors import PBObjectsError, warn
from pbobjects.guards.integers import from_decimal
from pbobjects.objects.words import Permutation
from pbobjects.text import names
from pbobjects.text.files import read_text
from pbobjects.text.reading import parse, read_items
from pbobjects.text.records import Item, record

Command: TypeAlias = Callable[..., Any]

_OPTIONS = {
    "--file": click.option("--file", "-f", metavar="PATH", help="Read objects from a file."),
    "--shape": click.option("--shape", type=(int, int), metavar="N K", help="A word's shape."),
    "--diagram": click.option(
        "--diagram", metavar="3,2,2", help="A Ferrers diagram, by its rows or its border (ccrrcr)."
    ),
    "--length": click.option("--length", type=int, help="All the diagrams with so many lines."),
    "--columns": click.option("--columns", type=int, help="Its columns, if some are empty."),
    "--kind": click.option("--kind", metavar="B|C|D", help="The kind."),
    "--sites": click.option("--sites", type=int, help="The number of sites, in a toppling family."),
    "--p": click.option("--p", type=int, help="The site that holds two chips."),
    "--r": click.option("--r", type=int, help="The extra chip that is added to a permutation."),
    "--result": click.option("--result", metavar="WORD", help="What a fiber topples to."),
    "--where": click.option(
        "--where",
        multiple=True,
        metavar="NAME=VALUES",
        help="Such as ones=20, ones=9..12 or ones=1,3.",
    ),
    "--seed": click.option("--seed", type=int, help="Makes the output repeatable."),
    "--json": click.option("--json", "as_json", is_flag=True, help="Write JSON Lines."),
    "FAMILY": click.argument("name", metavar="FAMILY"),
    "SOURCE": click.argument("source", metavar="FAMILY"),
    "TARGET": click.argument("target", metavar="FAMILY"),
    "OBJECT": click.argument("text", metavar="[OBJECT]", required=False),
    "--via": click.option("--via", metavar="MAP", help="Pass through this map."),
    "N": click.argument("n", type=int, required=False),
    "K": click.argument("k", type=int, required=False),
    "SUBJECT": click.argument("subject", nargs=-1, metavar="[FAMILY] [OBJECT]"),
}
DIAGRAM = "--diagram --columns --length"
PARAMETERS = f"{DIAGRAM} --kind --sites --p --r --result --where"
FAMILY = f"FAMILY N K {PARAMETERS}"
_PLAIN = [x for x in names.family_classes() if not x.startswith(ON_DIAGRAMS)]
_ON_DIAGRAMS = [x.name for name, x in names.family_classes().items() if name not in _PLAIN]
# A record, the output of show or a repr that is on a diagram, and so needs no --diagram.
_SAYS_FERRERS = re.compile(r'"family":\s*"ferrers-|^family +ferrers-|\bferrers\.\w+\(\[', re.M)
FAMILIES = (
    f"A FAMILY is one of: {', '.join(_PLAIN)}. "
    f"With --diagram or --length: {', '.join(_ON_DIAGRAMS)}."
)
INPUT = f"Without an OBJECT, --file or standard input is read. {FAMILIES}"


def shared(flags: str) -> Callable[[Command], Command]:
    """Return a decorator that adds the arguments and options that are named, as in "N K --json"."""

    def decorate(command: Command) -> Command:
        for name in reversed(flags.split()):
            command = _OPTIONS[name](command)
        return command

    return decorate


def _numbers(parts: list[str], name: str) -> list[int]:
    if any(re.fullmatch("0[0-9]{2}", part) for part in parts[1:]):  # as in 1,000
        raise PBObjectsError(
            f"in {','.join(parts)}, a comma separates two numbers: write thousands without one"
        )
    return [from_decimal(part, name) for part in parts]


def _diagram(text: str, columns: int | None) -> Diagram:
    if text.isalpha():
        if columns is not None:
            raise PBObjectsError("a border shows its columns, and takes no --columns")
        return diagram_of(text)
    lengths = _numbers([x for x in re.split(r"[,\s]+", text.strip(" [](){}")) if x], "a row")
    return as_diagram(lengths, columns)


def _request(
    name: str | None, n: int | None = None, k: int | None = None, **options: Any
) -> Request:
    """Return a family's name and options as a Request, with a diagram or a length as its shape."""
    if name and name.isdecimal():
        raise PBObjectsError(f"name a family before the numbers, as in: lonesum 4 4. {FAMILIES}")
    if name == "permutation" and k is None:
        options["letters"] = n
    elif n is not None:
        if k is None:
            names.family_class(name or "")  # a misspelt name is the likelier cause
            raise PBObjectsError("a shape has two numbers, N and K")
        options["shape"] = n, k
    diagram, columns = options.pop("diagram", None), options.pop("columns", None)
    length = options.pop("length", None)
    if diagram is None and columns is not None:
        raise PBObjectsError("--columns goes with --diagram")
    if diagram is not None and length is not None:
        raise PBObjectsError("give --diagram or --length, not both")
    if diagram is not None or length is not None:
        if options.get("shape") is not None or name is None:
            flag = "--length" if diagram is None else "--diagram"
            raise PBObjectsError(f"{flag} goes with the name of a family, and without a shape")
        options["shape"] = Length(length) if diagram is None else _diagram(diagram, columns)
        name = names.on_diagram(name)
    if name and name in _ON_DIAGRAMS and name not in _PLAIN:
        name = names.on_diagram(name)
    if name is not None and name != "chip-line":
        names.family_class(name)
    if options.get("result") is not None:
        options["result"] = parse(options["result"], Permutation)
    if options.get("kind"):
        options["kind"] = options["kind"].upper()
    return Request(name, **options)


def _where_values(text: str) -> range | list[int]:
    least, dots, most = text.partition("..")
    if dots:
        return range(from_decimal(least, "a bound"), from_decimal(most, "a bound") + 1)
    values = _numbers([part.strip() for part in text.split(",")], "a value in --where")
    if re.fullmatch("[0-9]{1,2}(,[0-9]{3})+", text):
        warn(f"{text} is taken for {len(values)} values: write thousands without a comma")
    return values


def family(where: Iterable[str], **options: Any) -> tuple[Any, Any]:
    """Return the family that the options name, and its part that meets the conditions."""
    whole = part = _request(**options).family()
    for condition in where:
        name, equals, values = condition.partition("=")
        if not equals:
            raise PBObjectsError(f"--where takes NAME=VALUES, such as ones=20, not {condition!r}")
        part = part.where(**{name.strip(): _where_values(values.strip())})
    return whole, part


def split_shape(words: Iterable[str]) -> tuple[dict[str, Any], list[str]]:
    """Return N and K, if they begin the words after a family's name, and the other words."""
    rest, sides = list(words), {}
    for side in "nk":
        if rest and rest[0].isdigit():
            sides[side] = from_decimal(rest.pop(0), side.upper())
    return sides, rest


def split_subject(subject: Iterable[str]) -> tuple[str | None, str | None]:
    """Return the family's name and the object, either of which may be left out."""
    parts = list(subject)
    is_named = bool(parts) and (
        parts[0] in [*names.family_classes(), *_ON_DIAGRAMS]
        or (len(parts) > 1 and parts[0].replace("-", "").isalpha())
    )
    name = parts.pop(0) if is_named else None
    if len(parts) > 1:
        raise PBObjectsError('give one object, in quotes if it has spaces: "1 5 2 3 4"')
    return name, parts[0] if parts else None


def read_input(
    name: str | None, text: str | None, file: str | None, **options: Any
) -> tuple[Request, list[Item]]:
    """Return the request, and the objects in the argument, the file or standard input."""
    source = _request(name, **options)
    if text is not None and file is not None:
        raise PBObjectsError("give an object or --file, not both")
    is_argument = text not in (None, "-")
    if file not in (None, "-"):
        text = read_text(file or "")
    elif not is_argument:
        if sys.stdin is None or (sys.stdin.isatty() and "-" not in (text, file)):
            raise PBObjectsError("there is no input: give an object, --file, or standard input")
        text = read_text(sys.stdin.buffer)
    text = text or ""
    if source.shape is None and source.name in _ON_DIAGRAMS and _SAYS_FERRERS.search(text):
        source = replace(source, name=names.on_diagram(source.name or ""))
    try:
        if isinstance(source.shape, Length):
            items = list(read_items(text, source.family()))
        else:
            items = list(read_items(text, source.class_to_read(), source.shape))
    except PBObjectsError:
        if is_argument and os.path.isfile(text):
            raise PBObjectsError(f"{text} is a file: write --file {text}") from None
        raise
    if not items:
        raise PBObjectsError("the input holds no object")
    return source, items


def write_lines(lines: Iterable[str]) -> None:
    for line in lines:
        sys.stdout.write((line if line.isascii() else for_console(line)) + "\n")


def write_items(items: Iterable[Item], as_json: bool) -> None:
    write_lines(record(*item) if as_json else item.element._text() for item in items)
