"""The commands."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Exit, Option, Typer

from pbobjects import __version__
from pbobjects.cli import options as o
from pbobjects.core.seeds import as_random
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, decimal, from_decimal
from pbobjects.objects.words import Permutation
from pbobjects.tools import conversion
from pbobjects.tools.files import write_whole
from pbobjects.tools.text import shown
from pbobjects.tools.text.records import FORMAT, Item, stated_kind
from pbobjects.toppling.firing import state_text

app = Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"pbobjects {__version__}")
        raise Exit


@app.callback()
def _main(
    version: Annotated[
        bool, Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """The objects counted by poly-Bernoulli numbers, and the bijections between them."""


@app.command()
def show(
    subject: o.Subject = None,
    file: o.File = None,
    shape: o.ShapeOption = None,
    kind: o.Kind = None,
    p: o.P = None,
    r: o.R = None,
    as_json: o.Json = False,
) -> None:
    """Print an object as all five, with its rank; for a configuration also its toppling."""
    name, text = o.split_subject(subject)
    source = o.request(name, shape, kind, None, p, r, None)
    for number, item in enumerate(o.read_input(source, text, file)):
        source.check_chip_options(item.element)
        about = source.about(item)
        if as_json:
            for _, images in shown.five(about, item.element):
                o.write_items(images.values(), as_json)
        else:
            o.write_lines([""] * bool(number) + [shown.describe(about, item.element)])


@app.command()
def count(
    name: o.Name,
    n: o.N = None,
    k: o.K = None,
    kind: o.Kind = None,
    sites: o.Sites = None,
    p: o.P = None,
    r: o.R = None,
    result: o.Result = None,
    as_json: o.Json = False,
) -> None:
    """Print the exact size of a family."""
    family = o.request(name, (n, k), kind, sites, p, r, result).family()
    digits = decimal(family.cardinality())
    fields = json.dumps({"format": FORMAT, "family": name, **_family_fields(family)})
    o.write_lines([f'{fields[:-1]}, "count": {digits}}}' if as_json else digits])


def _family_fields(family: Any) -> dict[str, Any]:
    found = {key: getattr(family, key, None) for key in ("shape", "kind", "sites", "p", "r")}
    return {key: value for key, value in found.items() if value is not None}


@app.command("list")
def list_(
    name: o.Name,
    n: o.N = None,
    k: o.K = None,
    kind: o.Kind = None,
    sites: o.Sites = None,
    p: o.P = None,
    r: o.R = None,
    result: o.Result = None,
    start: Annotated[str, Option(metavar="RANK", help="The first rank.")] = "0",
    limit: Annotated[int | None, Option(min=0, help="Stop after so many.")] = None,
    as_json: o.Json = False,
) -> None:
    """Print the elements of a family in rank order, one on each line."""
    family = o.request(name, (n, k), kind, sites, p, r, result).family()
    first = from_decimal(start, "--start")
    rest = family[first:] if first else family
    if first and not rest:
        family.unrank(first)  # which refuses a rank past the end
    elements: Iterator[Any] = iter(rest)
    if limit is not None:
        elements = (element for _, element in zip(range(limit), elements, strict=False))
    stated = stated_kind(family)
    o.write_items((Item(element, stated) for element in elements), as_json)


@app.command()
def random(
    name: o.Name,
    n: o.N = None,
    k: o.K = None,
    kind: o.Kind = None,
    sites: o.Sites = None,
    p: o.P = None,
    r: o.R = None,
    result: o.Result = None,
    seed: o.SeedOption = None,
    count: Annotated[int, Option(help="How many, each drawn independently.")] = 1,
    as_json: o.Json = False,
) -> None:
    """Print uniformly random elements of a family."""
    family = o.request(name, (n, k), kind, sites, p, r, result).family()
    generator, stated = as_random(seed), stated_kind(family)
    draws = range(as_integer(count, "--count", 0))
    o.write_items((Item(family.random_element(generator), stated) for _ in draws), as_json)


@app.command()
def convert(
    source: Annotated[str, Argument(help="The family of the input.")],
    target: o.Name,
    text: o.Text = None,
    file: o.File = None,
    shape: o.ShapeOption = None,
    kind: o.Kind = None,
    p: o.P = None,
    r: o.R = None,
    result: o.Result = None,
    via: Annotated[str | None, Option(metavar="MAP", help="Pass through this map.")] = None,
    as_json: o.Json = False,
) -> None:
    """Carry objects to another family. An unmarked configuration gives its two objects."""
    request = o.request(source, shape, kind, None, p, r, result)
    items = o.read_input(request, text, file)
    o.write_items(
        [x for item in items for x in conversion.convert(request, item, target, via)], as_json
    )


@app.command()
def topple(
    subject: o.Subject = None,
    file: o.File = None,
    shape: o.ShapeOption = None,
    p: o.P = None,
    r: o.R = None,
    passes: Annotated[bool, Option("--passes", help="Show the state after each pass.")] = False,
    firings: Annotated[bool, Option("--firings", help="Show every firing.")] = False,
    order: Annotated[
        str | None, Option(metavar="leftmost|rightmost|random", help="The order of the firings.")
    ] = None,
    seed: o.SeedOption = None,
    as_json: o.Json = False,
) -> None:
    """Print what a configuration topples to, or a permutation with chip --r added on site --p."""
    name, text = o.split_subject(subject)
    if name is None and r is None and shape is None and text and text.lstrip().startswith("("):
        name = "configuration"  # and so (1,2) is no cycle
    request = o.request(name, shape, None, None, p, r, None)
    firings = firings or order is not None or seed is not None
    for item in o.read_input(request, text, file):
        configuration = request.configuration(item.element)
        if passes:
            o.write_lines(f"# {label}: {state}" for label, state in shown.pass_rows(configuration))
        if firings:
            steps = configuration.firings(order, seed)
            o.write_lines(f"# fire {step.site}: {state_text(step.state)}" for step in steps)
        o.write_items([Item(configuration.topple())], as_json)


@app.command()
def draw(
    subject: o.Subject = None,
    output: Annotated[
        str | None,
        Option("--output", "-o", metavar="PATH", help="Ends in .svg, .png, .tikz, .tex or .txt."),
    ] = None,
    view: Annotated[str, Option(metavar="object|five|toppling", help="What to show.")] = "object",
    title: Annotated[str | None, Option(help="A line of text above the picture.")] = None,
    file: o.File = None,
    shape: o.ShapeOption = None,
    p: o.P = None,
    r: o.R = None,
) -> None:
    """Draw an object, as text unless there is --output. A large one gets a plot."""
    from pbobjects.tools.drawing import picture, png

    name, text = o.split_subject(subject)
    request = o.request(name, shape, None, None, p, r, None)
    (element, _), *others = o.read_input(request, text, file)
    if others:
        raise PBObjectsError(f"draw takes one object, and the input holds {len(others) + 1}")
    request.check_chip_options(element)
    if isinstance(element, Permutation) and (view != "object" or r is not None):
        element = request.configuration(element)
    ending = Path(output or "").suffix.lower()[1:]
    if element._letters() > limits.PICTURE.most and view == "object":
        if output is None or ending not in ("svg", "png"):
            raise PBObjectsError(
                "an object this large gets a plot: give --output with .png or .svg"
            )
        from pbobjects.tools.drawing.plots import plot

        write_whole(output, png.figure_bytes(plot(element, title), ending))
    elif output is None:
        o.write_lines([picture.draw(element, view, title).text()])
    else:
        picture.draw(element, view, title).save(output)


@app.command()
def verify(
    claims: Annotated[
        list[str] | None, Argument(metavar="[CLAIM]...", help="All, if none.")
    ] = None,
    up_to: Annotated[int, Option(metavar="N", help="The most letters, or chips, in a case.")] = 7,
) -> None:
    """Check the claims and tables of Ayyer and Bényi's paper against brute force."""
    from pbobjects.tools.paper import verify as paper

    chosen, failed = paper.select(claims or []), 0
    for done, verdict in enumerate(paper.verify(chosen, up_to), 1):
        status = "FAILED" if verdict.fault else "ok"
        lines = [f"{status:7}{verdict.name:27}{verdict.checked:>9,} cases"]
        lines += [f"{'':9}{verdict.fault}"] * bool(verdict.fault)
        lines += [
            f"{'':9}as printed ({printed}) it fails {counterexample}"
            for printed, counterexample in verdict.counterexamples.items()
        ]
        o.write_lines(lines)
        sys.stdout.flush()
        failed += bool(verdict.fault)
        if not sys.stdout.isatty():  # in a terminal, the lines themselves show the progress
            print(f"verify: {done} of {len(chosen)}", file=sys.stderr)
    o.write_lines([f"{len(chosen) - failed} of {len(chosen)} claims hold, up to {up_to} letters."])
    raise Exit(int(failed > 0))
