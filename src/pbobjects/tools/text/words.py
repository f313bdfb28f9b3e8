"""Permutations, configurations and parades, each on one line."""

from __future__ import annotations

import re
from typing import Any

from pbobjects.core.plain import Shape
from pbobjects.guards.errors import PBObjectsError
from pbobjects.guards.integers import brief
from pbobjects.objects.configuration import Chips, Configuration, MarkedConfiguration
from pbobjects.objects.parade import Parade
from pbobjects.tools.text.tokens import nested, number, unquoted, unwrap_array, unwrapped


def cycle_error(text: str) -> PBObjectsError:
    return PBObjectsError(
        f"{brief(text)} may be cycle notation: write a permutation in one-line notation, without "
        "parentheses, and a configuration as in 2,(1,4),5,3"
    )


def read_word(text: str) -> list[int]:
    text = unwrap_array(text)
    if "(" in text:
        raise cycle_error(text)
    if "{" in text:
        raise PBObjectsError(f"{brief(text)} is a set, which has no order: use square brackets")
    items = unwrapped(nested(text))
    if len(items) == 1 and isinstance(items[0], str) and re.fullmatch("[0-9]{2,}", items[0]):
        if len(items[0]) > 9:
            raise PBObjectsError("from ten letters on, put spaces or commas between the letters")
        items = list(items[0])
    return list(map(number, items))


def read_configuration(text: str, wanted: type[Any]) -> Chips:
    """A star marks a chip. In the plain data of a marked configuration, it is the second."""
    if re.search(r"[(\[][0-9]\*?[0-9]\*?[)\]]", text):
        if len(re.findall("[0-9]", text)) > 9:
            raise PBObjectsError("from ten chips on, put commas between the chips")
        text = re.sub(r"([0-9]\*?)", r"\1 ", text)
    sites = nested(re.sub(r"\s\*", "*", text))
    if len(sites) == 1 and any(isinstance(site, list) for site in sites[0]):
        sites = sites[0]
    pairs = [site for site in sites if isinstance(site, list)]
    if "(" in text and len(pairs) == len(sites) and (len(pairs) > 1 or len(pairs[0]) > 2):
        raise cycle_error(text)
    stars = [
        (pair, at) for pair in pairs for at, chip in enumerate(pair) if str(chip).endswith("*")
    ]
    if len(stars) != text.count("*") or len(stars) > 1:
        raise PBObjectsError("only one chip can be marked, and it must be in the pair: (4,1*)")
    for pair, at in stars:
        pair.append(pair.pop(at)[:-1])
    data = [list(map(number, site)) if isinstance(site, list) else number(site) for site in sites]
    if not stars and wanted is MarkedConfiguration and "(" in text:
        raise PBObjectsError("no chip is marked: put a star after one of the pair, as in (4,1*)")
    return (
        MarkedConfiguration(data) if stars or wanted is MarkedConfiguration else Configuration(data)
    )


def read_parade(text: str, shape: Shape | None) -> Parade:
    items = unwrapped(nested(re.sub(r"(?<=[0-9])(?=[gb])", " ", text.lower())))
    names = [unquoted(item) if isinstance(item, str) else item for item in items]
    girls = sum(isinstance(name, str) and name.startswith("g") for name in names)
    return Parade(names, shape or (girls, len(names) - girls))
