"""The commands."""

import json
import sys
from pathlib import Path
from typing import Any

import click

from pbobjects import __version__
from pbobjects.cli import conversion, shown
from pbobjects.cli import options as o
from pbobjects.core.seeds import as_random
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, decimal, from_decimal
from pbobjects.objects.words import Permutation
from pbobjects.text.files import write_whole
from pbobjects.text.records import FORMAT, Item
from pbobjects.toppling.firing import state_text


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:
            sys.exit(130)  # click's own status, 1, is that of a failed check


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, message="pbobjects %(version)s")
def app() -> None:
    """The objects counted by poly-Bernoulli numbers, and the bijections between them."""


@app.command(epilog=o.INPUT)
@o.shared("SUBJECT --file --shape --kind --p --r --json")
def show(subject: list[str], file: str | None, as_json: bool, **options: Any) -> None:
    """Print an object as all five, with its rank; for a configuration also its toppling."""
    name, text = o.split_subject(subject)
    request = o.request(name, **options)
    for number, item in enumerate(o.read_input(request, text, file)):
        request.check_chip_options(item.element)
        if as_json:
            for _, images in shown.five(request.subject(item)):
                o.write_items(images.values(), as_json)
        else:
            description = shown.describe(request, request.subject(item))
            o.write_lines(["", description] if number else [description])


@app.command(epilog=o.FAMILIES)
@o.shared(f"{o.FAMILY} --json")
def count(as_json: bool, **options: Any) -> None:
    """Print the exact size of a family."""
    whole, family = o.family(**options)
    digits = decimal(family.cardinality())
    o.write_lines([_record(whole, options, "count", digits) if as_json else digits])


def _record(family: Any, options: dict[str, Any], field: str, digits: str) -> str:
    """A line of JSON about a family. The last field is text, as json refuses very long integers."""
    known = {key: getattr(family, key, None) for key in ("shape", "kind", "sites", "p", "r")}
    known["where"] = options["where"] or None
    fields = {key: value for key, value in known.items() if value is not None}
    start = json.dumps({"format": FORMAT, "family": options["name"], **fields}).removesuffix("}")
    return f'{start}, "{field}": {digits}}}'


def _write_elements(elements: Any, family: Any, as_json: bool) -> None:
    kind = family._stated_kind()
    o.write_items((Item(element, kind) for element in elements), as_json)


@app.command("list", epilog=o.FAMILIES)
@o.shared(f"{o.FAMILY} --json")
@click.option("--start", default="0", metavar="RANK", help="The first rank.")
@click.option("--limit", type=click.IntRange(0), metavar="COUNT", help="Stop after so many.")
def list_(start: str, limit: int | None, as_json: bool, **options: Any) -> None:
    """Print the elements of a family in rank order, one on each line."""
    family = o.family(**options)[1]
    first = from_decimal(start, "--start")
    rest = family[first:] if first else family
    if first and not rest:
        family.unrank(first)  # which refuses a rank past the end
    if limit is not None:
        rest = (element for _, element in zip(range(limit), rest, strict=False))
    _write_elements(rest, family, as_json)


@app.command(epilog=o.FAMILIES)
@o.shared(f"{o.FAMILY} --seed --json")
@click.option("--count", default=1, help="How many, each drawn independently.")
def random(seed: int | None, count: int, as_json: bool, **options: Any) -> None:
    """Print uniformly random elements of a family."""
    family, generator = o.family(**options)[1], as_random(seed)
    left, most = as_integer(count, "--count", 0), 2**22 // (family._stored_entries() + 1) + 1
    for done in range(0, left, most):
        _write_elements(family.sample(min(most, left - done), generator), family, as_json)


@app.command(epilog=o.FAMILIES)
@o.shared("FAMILY")
@click.argument("words", nargs=-1, metavar="[N K] STATISTIC...")
@o.shared(f"{o.PARAMETERS} --json")
@click.option("--polynomial", is_flag=True, help="Print the generating polynomial.")
def distribution(words: list[str], polynomial: bool, as_json: bool, **options: Any) -> None:
    """Print how often each value of a statistic is taken, or of several together."""
    from pbobjects.statistics import counting, of

    shape, names = o.with_shape(words)
    whole, family = o.family(**shape, **options)
    if not names:
        raise PBObjectsError(f"name a statistic; there are:\n{of(family)!r}")
    if polynomial and as_json:
        raise PBObjectsError("give --polynomial or --json, not both")
    counts = counting.distribution(family, *names)
    rows = [[*map(decimal, v if names[1:] else [v]), decimal(n)] for v, n in counts.items()]
    if as_json:
        table = ", ".join(f"[{', '.join(row)}]" for row in rows)
        fields = f'{json.dumps(names)}, "counts": [{table}]'
        o.write_lines([_record(whole, options, "statistics", fields)])
    else:
        o.write_lines([counts.polynomial()] if polynomial else map(" ".join, rows))


@app.command(epilog=o.INPUT)
@click.argument("source", metavar="FAMILY")
@click.argument("target", metavar="FAMILY")
@click.argument("text", metavar="[OBJECT]", required=False)
@o.shared("--file --shape --kind --p --r --result --json")
@click.option("--via", metavar="MAP", help="Pass through this map.")
def convert(
    source: str,
    target: str,
    text: str | None,
    file: str | None,
    via: str | None,
    as_json: bool,
    **options: Any,
) -> None:
    """Carry objects from one family to another. An unmarked configuration gives two."""
    request = o.request(source, **options)
    items = o.read_input(request, text, file)
    images = [x for item in items for x in conversion.convert(request, item, target, via)]
    o.write_items(images, as_json)


@app.command(epilog=o.INPUT)
@o.shared("SUBJECT --file --shape --p --r --seed --json")
@click.option("--passes", is_flag=True, help="Show the state after each pass.")
@click.option("--firings", is_flag=True, help="Show every firing.")
@click.option("--order", metavar="leftmost|rightmost|random", help="The order of the firings.")
def topple(
    subject: list[str],
    file: str | None,
    passes: bool,
    firings: bool,
    order: str | None,
    seed: int | None,
    as_json: bool,
    **options: Any,
) -> None:
    """Print what a configuration topples to, or a permutation with chip --r added on site --p."""
    name, text = o.split_subject(subject)
    is_bare = name is None and options["r"] is None and options["shape"] is None
    if is_bare and text and text.lstrip().startswith("("):
        name = "configuration"  # and so (1,2) is no cycle
    request = o.request(name, **options)
    for item in o.read_input(request, text, file):
        configuration = request.configuration(item.element)
        if passes:
            o.write_lines(f"# {label}: {state}" for label, state in shown.pass_rows(configuration))
        if firings or order is not None or seed is not None:
            steps = configuration.firings(order, seed)
            o.write_lines(f"# fire {step.site}: {state_text(step.state)}" for step in steps)
        o.write_items([Item(configuration.topple())], as_json)


@app.command(epilog=o.INPUT)
@o.shared("SUBJECT --file --shape --p --r")
@click.option("--output", "-o", metavar="PATH", help="Ends in .svg, .png, .tikz, .tex or .txt.")
@click.option("--view", default="object", metavar="object|five|toppling", help="What to show.")
@click.option("--title", help="A line of text above the picture.")
def draw(
    subject: list[str],
    file: str | None,
    output: str | None,
    view: str,
    title: str | None,
    **options: Any,
) -> None:
    """Draw an object, as text unless there is --output. A large one gets a plot."""
    from pbobjects.drawing import picture, plots, png

    name, text = o.split_subject(subject)
    request = o.request(name, **options)
    (element, _), *others = o.read_input(request, text, file)
    if others:
        raise PBObjectsError(f"draw takes one object, and the input holds {len(others) + 1}")
    request.check_chip_options(element)
    if isinstance(element, Permutation) and (view != "object" or request.r is not None):
        element = request.configuration(element)
    ending = Path(output or "").suffix.lower()[1:]
    if element._letters() > limits.PICTURE.most and view == "object":
        if output is None or ending not in ("svg", "png"):
            raise PBObjectsError(
                "an object this large gets a plot: give --output with .png or .svg"
            )
        write_whole(output, png.figure_bytes(plots.plot(element, title), ending))
    elif output is None:
        o.write_lines([picture.draw(element, view, title).text()])
    else:
        picture.draw(element, view, title).save(output)


@app.command()
@click.argument("claims", nargs=-1, metavar="[CLAIM]...")
@click.option("--up-to", default=7, metavar="N", help="The most letters, or chips, in a case.")
def verify(claims: list[str], up_to: int) -> None:
    """Check the claims and tables of Ayyer and Bényi's paper against brute force."""
    from pbobjects.paper import verify as paper

    chosen, failed = paper.select(claims), 0
    for done, verdict in enumerate(paper.verify(chosen, up_to), 1):
        status = "FAILED" if verdict.fault else "ok"
        o.write_lines([f"{status:7}{verdict.name:27}{verdict.checked:>9,} cases"])
        if verdict.fault:
            failed += 1
            o.write_lines([f"{'':9}{verdict.fault}"])
        for printed, counterexample in verdict.counterexamples.items():
            o.write_lines([f"{'':9}as printed ({printed}) it fails {counterexample}"])
        sys.stdout.flush()
        if not sys.stdout.isatty():  # in a terminal, the lines themselves show the progress
            print(f"verify: {done} of {len(chosen)}", file=sys.stderr)
    o.write_lines([f"{len(chosen) - failed} of {len(chosen)} claims hold, up to {up_to} letters."])
    sys.exit(1 if failed else 0)
