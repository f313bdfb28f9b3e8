"""Words, names and chips, each object on one line."""

import re
from typing import Any

from pbobjects.core.element import Element
from pbobjects.core.plain import Shape
from pbobjects.ferrers.elements import FerrersElement
from pbobjects.guards.errors import PBObjectsError, warn
from pbobjects.guards.integers import brief
from pbobjects.objects.chip_line import ChipLine
from pbobjects.objects.configuration import Chips, Configuration, MarkedConfiguration
from pbobjects.objects.words import Permutation, WordElement
from pbobjects.text.grids import flat_rows
from pbobjects.text.lines import Line, at_line
from pbobjects.text.records import build
from pbobjects.text.tokens import nested, number, plain, plain_list, unwrap_call, unwrapped

_BAR = re.compile(r"\\(under|over)line\s*\{\s*([0-9]+)\s*\}")  # \overline{3}
_LETTERS = r"[0-9]{1,9}(?:(?:, *|[ \t]+)[0-9]{1,9})+"  # 3 1 2 or 3, 1, 2
_PLAIN_WORD = re.compile(rf"\s*(?:{_LETTERS}|\[{_LETTERS}\]|[0-9]{{2,9}})\s*")
_LIST_OF_TUPLES = re.compile(r"\[\s*(\([^][()]*\)\s*(,\s*|(?=\])))+\]")  # [(1, 2), (2, 1)]
_POSITION_AND_LETTERS = re.compile(r"\s*\[([0-9]{1,9})\]((?: +[^][\s,]+)+)\s*")  # R's [1] 3 1 2
_COMPACT_PAIR = re.compile(r"[(\[][0-9]\*?[0-9]\*?[)\]]")  # (14) or (41*)
_PILE = re.compile(r"[(\[][^][()]*[)\]]")  # (1,2,3)


def cycle_error(text: str) -> PBObjectsError:
    return PBObjectsError(
        f"{brief(text)} may be cycle notation: write a permutation in one-line notation, without "
        "parentheses, and a configuration as in 2,(1,4),5,3"
    )


def _without_bars(text: str, shape: Shape | None) -> str:
    """Return the text without its bars, which must be under low values and over high ones."""
    bars = _BAR.findall(text)
    lows = [number(letter) for bar, letter in bars if bar == "under"]
    highs = [number(letter) for bar, letter in bars if bar == "over"]
    n = shape[0] if shape else max(lows, default=0)
    if max(lows, default=0) > n or min(highs, default=n + 1) <= n:
        raise PBObjectsError(f"just the low values 1..{n} must be underlined")
    return _BAR.sub(r" \2 ", text)


def _letters(items: list[object]) -> list[int]:
    if len(items) == 1 and isinstance(items[0], str) and re.fullmatch("[0-9]{2,}", items[0]):
        if len(items[0]) > 9:
            raise PBObjectsError("from ten letters on, put spaces or commas between the letters")
        items = list(items[0])
    return list(map(number, items))


def is_two_line(rows: list[list[int]]) -> bool:
    """Return whether two words could be the two-line notation of one permutation."""
    return len(rows) == 2 and rows[0] == sorted(rows[1]) == list(range(1, len(rows[0]) + 1))


def _words(text: str, shape: Shape | None, is_named: bool) -> list[list[int]]:
    """Return the one or more words in a text. Braces are a list only if the family is named."""
    text = _without_bars(unwrap_call(text), shape)
    if "(" in text and not _LIST_OF_TUPLES.fullmatch(text):
        raise cycle_error(text)
    if "{" in text and not is_named:
        raise PBObjectsError(
            f"{brief(text)} may be a set, which has no order: name the family, or use [ ]"
        )
    rows = [list(map(number, row)) for row in flat_rows(text) or ()]
    if is_two_line(rows):
        return rows[1:]
    items = unwrapped(nested(text))
    if items[1:] and isinstance(items[0], list) and isinstance(items[1], str):
        raise PBObjectsError(f"{brief(items[1])} follows the list, and nothing may")
    if len(items) == 1 and "(" in text and len(items[0]) > 1:
        warn(f"{brief(text)} is taken for one-line notation, not for a cycle as in Sage and GAP")
    if items and all(isinstance(item, list) for item in items):
        return [list(map(number, item)) for item in items]
    return [_letters(items)]


def without_positions(lines: list[Line]) -> list[Line]:
    """Return one line for a word that R prints as in [1] 3 1 2, and other lines unchanged."""
    letters: list[str] = []
    for line in lines:
        parts = _POSITION_AND_LETTERS.fullmatch(line.text)
        if parts is None or (not letters and parts[1] != "1"):
            return lines
        if int(parts[1]) != len(letters) + 1:
            raise PBObjectsError(
                f"line {line.number} starts at position {parts[1]}, after {len(letters)} letters"
            )
        letters += parts[2].split()
    return [Line(lines[0].number, " ".join(letters))]


def are_plain_words(lines: list[Line], element: type[Element], shape: Shape | None) -> bool:
    """Return whether each line is like 3 1 2, [3, 1, 2] or 312. Two lines may be one word."""
    if len(lines) < 3 or element.form != "word" or not (shape or element is Permutation):
        return False
    return all(_PLAIN_WORD.fullmatch(line.text) for line in lines)


def read_plain_words(lines: list[Line], element: type[Element], shape: Shape | None) -> list[Any]:
    """Return the elements on lines that pass ``are_plain_words``, trying no other notation."""
    found = []
    for line in lines:
        letters = line.text.strip().strip("[]").replace(",", " ").split()
        try:
            word = tuple(map(int, letters if len(letters) > 1 else letters[0]))
            found.append(build(element, word, shape))
        except PBObjectsError as error:
            raise at_line(error, line) from None
    return found


def read_words(
    text: str, element: type[Element], shape: Shape | None, is_named: bool
) -> list[object]:
    words = _words(text, shape, is_named)
    if shape is None and element is not Permutation and not issubclass(element, FerrersElement):
        if issubclass(element, WordElement):
            Permutation(words[0])  # a fault in the word itself is the first thing to tell
        raise PBObjectsError(
            "the shape is missing, and a word does not show it: "
            "give shape=(n, k), or --shape N K on the command line"
        )
    return [build(element, word, shape) for word in words]


def read_chips(text: str, wanted: type[Any], shape: Shape | None) -> object:
    """Return a configuration. A star marks a chip, which goes second in its pair."""
    if _COMPACT_PAIR.search(text):
        if len(re.findall("[0-9]", text)) > 9:
            raise PBObjectsError("from ten chips on, put commas between the chips")
        text = re.sub(r"([0-9]\*?)", r"\1 ", text)
    sites = nested(re.sub(r"\s+\*", "*", text))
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
    if not issubclass(wanted, Chips) and not stars:
        return build(wanted, data, shape)
    if not stars and wanted is MarkedConfiguration and "(" in text:
        raise PBObjectsError("no chip is marked: put a star after one of the pair, as in (4,1*)")
    is_marked = stars or wanted is MarkedConfiguration
    return MarkedConfiguration(data) if is_marked else Configuration(data)


def is_chip_line(text: str) -> bool:
    """Return whether chips need a ChipLine: for a named or empty site, or more than one pair."""
    piles = _PILE.findall(text)
    return ":" in text or "_" in text or len(piles) > 1 or any(len(nested(x)[0]) > 2 for x in piles)


def read_chip_line(text: str) -> ChipLine:
    """Return piles on the sites 1, 2, ..., with _ for none. ``5:`` puts the next on site 5."""
    items = nested(re.sub(r"\s*:\s*", ": ", text))
    if text.lstrip().startswith("[[") or text.strip() == "[]":
        return ChipLine(plain(unwrapped(items)))
    if len(items) == 1 and any(isinstance(item, list) for item in items[0]):
        items = items[0]
    piles: dict[int, list[int]] = {}
    site, awaits_pile = 1, False
    for item in items:
        if isinstance(item, str) and re.fullmatch("-?[0-9]+:", item) and not awaits_pile:
            site, awaits_pile = plain(item[:-1]), True
        elif site in piles:
            raise PBObjectsError(f"site {site} is given twice", site)
        else:
            chips = item if isinstance(item, list) else [] if item == "_" else [item]
            piles[site], site, awaits_pile = list(map(number, chips)), site + 1, False
    if awaits_pile:
        raise PBObjectsError(f"no pile follows {site}:")
    return ChipLine(piles)


def read_names(text: str) -> list[object]:
    """Return names such as g1 and b2, which need no space between them."""
    return plain_list(re.sub(r"(?<=[0-9])(?=[a-z])", " ", text.lower()))
