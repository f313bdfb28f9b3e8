"""The commands that take a family."""

import json
from collections.abc import Iterable
from typing import Any

import click

from pbobjects.cli import options as o
from pbobjects.core.family import Family
from pbobjects.core.seeds import as_random
from pbobjects.core.statistic import of
from pbobjects.families.unrestricted import Permutations
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import as_integer, decimal, from_decimal
from pbobjects.guards.scalars import Exact
from pbobjects.text.records import FORMAT, Item


@click.command(epilog=o.FAMILIES)
@o.shared(f"{o.FAMILY} --json")
def count(as_json: bool, **options: Any) -> None:
    """Print the exact size of a family."""
    whole, family = o.family(**options)
    digits = decimal(family.cardinality())
    o.write_lines([_json_line(whole, options, "count", digits) if as_json else digits])


def _json_line(family: object, options: dict[str, object], field: str, text: str) -> str:
    """Return JSON about a family. The last value comes as text, as json refuses long integers."""
    parameters = "shape", "diagram", "kind", "sites", "p", "r"
    known = {key: getattr(family, key, None) for key in parameters}
    known["letters"] = family._n if isinstance(family, Permutations) else None
    known["length"] = options["length"]
    known["where"] = options["where"] or None
    fields = {key: value for key, value in known.items() if value is not None}
    start = json.dumps({"format": FORMAT, "family": options["name"], **fields}).removesuffix("}")
    return f'{start}, "{field}": {text}}}'


def _with_statistics(
    words: list[str], options: dict[str, Any]
) -> tuple[Family[object], Family[object], list[str]]:
    """Return the family, its part that meets the conditions, and the names of the statistics."""
    shape, names = o.split_shape(words)
    whole, family = o.family(**shape, **options)
    if not names:
        raise PBObjectsError(f"name a statistic; there are:\n{of(family)!r}")
    return whole, family, names


def _write_elements(elements: Iterable[object], family: Family[object], as_json: bool) -> None:
    kind = family._stated_kind()
    o.write_items((Item(element, kind) for element in elements), as_json)


@click.command("list", epilog=o.FAMILIES)
@o.shared(f"{o.FAMILY} --json")
@click.option("--start", default="0", metavar="RANK", help="The first rank.")
@click.option("--limit", type=click.IntRange(0), metavar="COUNT", help="Stop after so many.")
def list_(start: str, limit: int | None, as_json: bool, **options: Any) -> None:
    """Print the elements of a family in rank order, one on each line."""
    family = o.family(**options)[1]
    first = from_decimal(start, "--start")
    rest = family[first:] if first else family
    if first and not rest:
        family.unrank(first)  # raises, since the rank is past the end
    if limit is not None:
        rest = (element for _, element in zip(range(limit), rest, strict=False))
    _write_elements(rest, family, as_json)


@click.command(epilog=o.FAMILIES)
@o.shared(f"{o.FAMILY} --seed --json")
@click.option("--count", default=1, help="How many, each drawn independently.")
def random(seed: int | None, count: int, as_json: bool, **options: Any) -> None:
    """Print uniformly random elements of a family."""
    family, generator = o.family(**options)[1], as_random(seed)
    total, batch = as_integer(count, "--count", 0), 2**22 // (family._stored_entries() + 1) + 1
    for done in range(0, total, batch):
        _write_elements(family.sample(min(batch, total - done), generator), family, as_json)


@click.command(epilog=o.FAMILIES)
@o.shared("FAMILY")
@click.argument("words", nargs=-1, metavar="[N K] STATISTIC...")
@o.shared(f"{o.PARAMETERS} --json")
@click.option("--polynomial", is_flag=True, help="Print the generating polynomial.")
def distribution(words: list[str], polynomial: bool, as_json: bool, **options: Any) -> None:
    """Print how often each value of a statistic is taken, or of several together."""
    from pbobjects.questions import counting

    whole, family, names = _with_statistics(words, options)
    if polynomial and as_json:
        raise PBObjectsError("give --polynomial or --json, not both")
    counts = counting.distribution(family, *names)
    rows = [[*map(decimal, v if names[1:] else [v]), decimal(n)] for v, n in counts.items()]
    if as_json:
        table = ", ".join(f"[{', '.join(row)}]" for row in rows)
        fields = f'{json.dumps(names)}, "counts": [{table}]'
        o.write_lines([_json_line(whole, options, "statistics", fields)])
    else:
        o.write_lines([counts.polynomial()] if polynomial else map(" ".join, rows))


@click.command(epilog=o.FAMILIES)
@o.shared("FAMILY")
@click.argument("words", nargs=-1, metavar="[N K] STATISTIC")
@o.shared(f"{o.PARAMETERS} --json")
def moments(words: list[str], as_json: bool, **options: Any) -> None:
    """Print the exact count, sum, mean and variance of a statistic."""
    from pbobjects.questions.moments import moments, rounded

    whole, family, (name, *more) = _with_statistics(words, options)
    if more:
        raise PBObjectsError(f"moments takes one statistic, not {1 + len(more)}")
    found = moments(family, name)._numbers()
    texts = {key: _fraction_text(number) for key, number in found.items()}
    if as_json:  # JSON has no fractions, so these are strings
        texts |= {key: f'"{texts[key]}"' for key in ("mean", "variance") if key in texts}
        fields = json.dumps(name) + "".join(f', "{key}": {text}' for key, text in texts.items())
        o.write_lines([_json_line(whole, options, "statistic", fields)])
    else:
        o.write_lines(
            f"{key:10}{text}" + (f"  {rounded(found[key])}" if "/" in text else "")
            for key, text in texts.items()
        )


def _fraction_text(number: Exact) -> str:
    return f"{decimal(number.numerator)}/{decimal(number.denominator)}".removesuffix("/1")


@click.command(epilog=o.FAMILIES)
@o.shared("FAMILY")
@click.argument("words", nargs=-1, metavar="[N K] [COLUMN]...")
@o.shared(o.PARAMETERS)
@click.option("--csv", is_flag=True, help="Write CSV.")
@click.option("--latex", is_flag=True, help="Write a LaTeX tabular.")
def table(words: list[str], csv: bool, latex: bool, **options: Any) -> None:
    """Print each element beside its images and statistics.

    A COLUMN names a family, a map or a statistic.
    """
    from pbobjects.tables import tabulating

    if csv and latex:
        raise PBObjectsError("give --csv or --latex, not both")
    shape, columns = o.split_shape(words)
    made = tabulating.table(o.family(**shape, **options)[1], *columns)
    text = made.csv() if csv else made.latex() if latex else str(made)
    o.write_lines([text.removesuffix("\n")])
