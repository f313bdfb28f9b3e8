"""Elements as LaTeX, and text in which nothing that a user wrote can act as a command."""

import re
from typing import Any

from pbobjects.objects.runs import RunElement

_SPECIAL = {
    **{character: f"\\{character}" for character in "{}$&#_%"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
    "`": r"\texttt{\char96}",
    # In braces, these neither join into dashes nor pass for an argument of the \\ before them.
    **{character: f"{{{character}}}" for character in "-[]*"},
}
_SIGNS = {
    **{"σ": r"\sigma", "π": r"\pi", "φ": r"\varphi", "Γ": r"\Gamma", "λ": r"\lambda", "−": "-"},
    **{"→": r"\to", "←": r"\leftarrow", "↑": r"\uparrow", "≤": r"\le", "≥": r"\ge", "×": r"\times"},
    **{"⁻": "^{-}", "¹": "^{1}"},
}
_TABLE = str.maketrans(_SPECIAL | {sign: f"${command}$" for sign, command in _SIGNS.items()})


def printable(text: str) -> str:
    """On one line, and without the control characters that XML and TeX cannot hold."""
    return "".join(character if character.isprintable() else " " for character in text)


def literal(text: str) -> str:
    return printable(text).translate(_TABLE).replace("$^{-}$$^{1}$", "$^{-1}$")


def _array(rows: list[list[str]], is_matrix: bool) -> str:
    body = r" \\ ".join(" & ".join(row) for row in rows)
    array = rf"\begin{{array}}{{{'c' * max([1, *map(len, rows)])}}} {body} \end{{array}}"
    return rf"\left({array}\right)" if is_matrix else array


def element_latex(element: Any) -> str:
    data = element.tolist()
    text: str = element._text()
    if element.form in ("grid", "arrows") and data and all(data):
        signs = {"L": r"\leftarrow", "U": r"\uparrow", ".": r"\cdot"}
        rows = [[signs.get(entry, str(entry)) for entry in row] for row in data]
        return _array(rows, element.form == "grid" and len(set(map(len, rows))) == 1)
    if isinstance(element, RunElement) and element.form == "word" and data:
        return r"\,".join(rf"\{'under' if element._is_low(x) else 'over'}line{{{x}}}" for x in data)
    if element.form == "names":
        return re.sub(r"([0-9]+)", r"_{\1}", text).replace(" ", r"\,")
    if element.form == "graph":
        return text.replace(" ", r",\ ").replace("->", r" \to ")
    if element.form in ("word", "chips"):
        return text.replace(" ", r"\,").replace("*", "^*")
    return text if element.form else rf"\mbox{{{literal(text)}}}"
