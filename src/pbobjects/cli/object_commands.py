"""The commands that take an object."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import click

from pbobjects.cli import conversion, shown
from pbobjects.cli import options as o
from pbobjects.core.seeds import as_random
from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError, warn
from pbobjects.objects.chip_line import ChipLine
from pbobjects.objects.words import Permutation
from pbobjects.text.files import write_whole
from pbobjects.text.records import Item, map_items
from pbobjects.text.words import is_chip_line
from pbobjects.toppling.firing import state_text


@click.command(epilog=o.INPUT)
@o.shared(f"SUBJECT --file --shape {o.DIAGRAM} --kind --p --r --json")
def show(subject: list[str], as_json: bool, **options: Any) -> None:
    """Print an object as all five, with its rank; for a configuration also its toppling."""
    request, items = o.read_input(*o.split_subject(subject), **options)
    for number, item in enumerate(items):
        request.check_chip_options(item.element)
        if as_json:
            for _, images in shown.five_images(request.subject(item)):
                o.write_items(images.values(), as_json)
        else:
            description = shown.describe(request, request.subject(item))
            o.write_lines(["", description] if number else [description])


@click.command(epilog=o.INPUT)
@o.shared(f"SOURCE TARGET OBJECT --file --shape {o.DIAGRAM} --kind --p --r --result --via --json")
def convert(source: str, target: str, via: str | None, as_json: bool, **options: Any) -> None:
    """Carry objects from one family to another. An unmarked configuration gives two."""
    request, items = o.read_input(source, **options)
    images = map_items(lambda item: conversion.convert(request, item, target, via), items)
    o.write_items([x for some in images for x in some], as_json)


def _write_firings(firings: Iterable[Any]) -> None:
    o.write_lines(f"# fire {firing.site}: {state_text(firing.state)}" for firing in firings)


def _topple_line(line: ChipLine, firings: bool, order: str | None, seed: int | None) -> Item:
    """Return what the chips topple to, after printing the firings if they are asked for."""
    if order is None and seed is None:
        warn(
            "the result can depend on the order, here leftmost: see --order, --seed and --outcomes"
        )
    if order == "random" and seed is None:  # the trace and the result must be of one run
        seed = as_random(None).getrandbits(64)
    if firings:
        _write_firings(line.firings(order, seed))
    return Item(line.topple(order, seed))


@click.command(epilog=o.INPUT)
@o.shared("SUBJECT --file --shape --p --r --seed --json")
@click.option("--outcomes", is_flag=True, help="Print every outcome, with its probability.")
@click.option("--passes", is_flag=True, help="Show the state after each pass.")
@click.option("--firings", is_flag=True, help="Show every firing.")
@click.option("--order", metavar="leftmost|rightmost|random", help="The order of the firings.")
def topple(
    subject: list[str],
    outcomes: bool,
    passes: bool,
    firings: bool,
    order: str | None,
    seed: int | None,
    as_json: bool,
    **options: Any,
) -> None:
    """Print what a configuration topples to, or a permutation with chip --r added on site --p.

    Chips may also stand anywhere, as in 1,(2,5),(3,4) or 0:(1,2,3). Then the order matters.
    """
    name, text = o.split_subject(subject)
    is_bare = name is None and options["r"] is None and options["shape"] is None
    if is_bare and text and text.lstrip().startswith("("):
        name = "chip-line" if is_chip_line(text) else "configuration"  # and so (1,2) is no cycle
    request, items = o.read_input(name, text, **options)
    for element, _ in items:
        if isinstance(element, ChipLine) or outcomes:
            request.check_chip_options(element)
            if passes or (outcomes and (firings or as_json or (order, seed) != (None, None))):
                raise PBObjectsError(
                    "--passes needs chips with just one pair, and --outcomes takes no other option"
                )
            is_line = isinstance(element, ChipLine)
            line = element if is_line else ChipLine(request.configuration(element))
            if outcomes:
                o.write_lines(f"{x}  # {chance}" for x, chance in line.probabilities().items())
            else:
                o.write_items([_topple_line(line, firings, order, seed)], as_json)
            continue
        configuration = request.configuration(element)
        if passes:
            o.write_lines(f"# {label}: {state}" for label, state in shown.pass_rows(configuration))
        if firings or order is not None or seed is not None:
            _write_firings(configuration.firings(order, seed))
        o.write_items([Item(configuration.topple())], as_json)


@click.command(epilog=o.INPUT)
@o.shared(f"SUBJECT --file --shape {o.DIAGRAM} --p --r --seed")
@click.option(
    "--output", "-o", metavar="PATH", help="Ends in .svg, .png, .pdf, .tikz, .tex or .txt."
)
@click.option(
    "--view",
    default="object",
    metavar="VIEW",
    help="object, five, toppling, pipes, layers or border.",
)
@click.option("--title", help="A line of text above the picture.")
@click.option("--math", is_flag=True, help="Set what the title has between $ as mathematics.")
@click.option("--width", type=int, metavar="PIXELS", help="The most that the picture takes.")
@click.option("--black-and-white", is_flag=True, help="Use no colour.")
def draw(
    subject: list[str], output: str | None, view: str, title: str | None, **options: Any
) -> None:
    """Draw an object, as text unless there is --output. A large one gets a plot."""
    from pbobjects.drawing import picture, plots, png

    style = {key: options.pop(key) for key in ("math", "width", "black_and_white", "seed")}
    request, items = o.read_input(*o.split_subject(subject), **options)
    (element, _), *others = items
    if others:
        raise PBObjectsError(f"draw takes one object, and the input holds {len(others) + 1}")
    request.check_chip_options(element)
    needs_chips = view in ("five", "toppling", "layers") or request.r is not None
    if isinstance(element, Permutation) and needs_chips:
        element = request.configuration(element)
    ending = Path(output or "").suffix.lower()[1:]
    if element._letters() > limits.PICTURE.most and view == "object":
        if output is None or ending not in ("svg", "png", "pdf"):
            raise PBObjectsError(
                "an object this large gets a plot: give --output with .png, .svg or .pdf"
            )
        figure = plots.plot(
            element, title, math=style["math"], black_and_white=style["black_and_white"]
        )
        if style["width"]:
            figure.set_dpi(style["width"] / figure.get_figwidth())
        write_whole(output, png.figure_bytes(figure, ending))
    elif output is None:
        o.write_lines([picture.draw(element, view, title, **style).text()])
    else:
        picture.draw(element, view, title, **style).save(output)


@click.command(epilog=o.INPUT)
@o.shared(f"SOURCE TARGET OBJECT --file --shape {o.DIAGRAM} --kind --p --r --result --via")
@click.option("--output", "-o", metavar="PATH", help="Ends in .html, .tex or .txt.")
def explain(source: str, target: str, via: str | None, output: str | None, **options: Any) -> None:
    """Show each rule of each map that carries an object from one family to another."""
    request, items = o.read_input(source, **options)
    found = [x for item in items for x in conversion.explanations(request, item, target, via)]
    if output is None:
        o.write_lines(["\n\n".join(explanation.text() for explanation in found)])
    elif len(found) == 1:
        found[0].save(output)
    else:
        raise PBObjectsError(
            f"--output takes one object with one image, and there are {len(found)}"
        )
