"""Elements as LaTeX, and text in which nothing that a user wrote can act as a command."""

import re
import unicodedata

from pbobjects.core.element import Element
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
    **{"φ": r"\varphi", "ε": r"\varepsilon", "−": "-", "→": r"\to", "←": r"\leftarrow"},
    **{"↑": r"\uparrow", "↓": r"\downarrow", "↦": r"\mapsto", "≤": r"\le", "≥": r"\ge"},
    **{"≠": r"\ne", "≈": r"\approx", "×": r"\times", "∈": r"\in", "∞": r"\infty", "′": "'"},
    **{"∑": r"\sum", "√": r"\surd", "∘": r"\circ", "∅": r"\emptyset", "ℓ": r"\ell"},
}
_SPELLINGS = _SPECIAL | {sign: f"${command}$" for sign, command in _SIGNS.items()}
_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho "
_GREEK += "varsigma sigma tau upsilon phi chi psi omega"
_CAPITALS = "A B Gamma Delta E Z H Theta I K Lambda M N Xi O Pi P - Sigma T Upsilon Phi X Psi Omega"
for _first, _names in ("α", _GREEK), ("Α", _CAPITALS):
    for _code, _name in enumerate(_names.split(), ord(_first)):
        _SPELLINGS.setdefault(chr(_code), f"$\\{_name}$" if len(_name) > 1 else _name)
# The accents that need no package, and the other characters that pdflatex knows by itself.
_MARKS = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327"
_ACCENTS = dict(zip(_MARKS, "`'^~=u.\"rHvc", strict=True))
_KNOWN = "ßæÆøØœŒłŁ¡¿§°±·–—‘’“”…"


def printable(text: str) -> str:
    """Return the text on one line, without the control characters that XML and TeX cannot hold."""
    return "".join(character if character.isprintable() else " " for character in text)


def _character(character: str) -> str:
    """Return a character in LaTeX. One that LaTeX lacks becomes its code, so nothing fails."""
    if character in _SPELLINGS or character.isascii() or character in _KNOWN:
        return _SPELLINGS.get(character, character)
    base, *marks = list(unicodedata.normalize("NFKD", character))
    script = {"<sup": "^", "<sub": "_"}.get(unicodedata.decomposition(character)[:4])
    if script and not marks and (base.isascii() or base == "−"):
        return f"${script}{{{base.replace('−', '-')}}}$"
    if base.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{base}}}"
    if base != character and (spelt := base + "".join(marks)).isascii():
        return literal(spelt)
    return f"{{[}}U+{ord(character):04X}{{]}}"


def literal(text: str) -> str:
    """Return LaTeX that prints the text as it is."""
    spelt = "".join(map(_character, unicodedata.normalize("NFC", printable(text))))
    return spelt.replace("$^{-}$$^{1}$", "$^{-1}$")


_GREEK_NAMES = "|".join(name for name in _GREEK.split() if len(name) > 1)
_VARIABLE = rf"(?:{_GREEK_NAMES}|[A-Za-zα-ω])(?:_?[0-9]+)?"  # q, x1 or alpha_2
_EXPONENT = r"-?[0-9]+|[A-Za-z]"
_POWER = rf"(?:\^(?:{_EXPONENT}|\((?:{_EXPONENT})\)))?"  # ^2, ^(-1) or nothing
_FACTOR = rf"-?\(*-?(?:[0-9]+(?:\.[0-9]+)?|{_VARIABLE}){_POWER}(?:\){_POWER})*"  # (q or 1)^2
_POLYNOMIAL = re.compile(rf"{_FACTOR}(?:(?: [-+] |[*/]){_FACTOR})*")  # 3*q^2 + (q - 1)/2


def polynomial_latex(text: str) -> str | None:
    """Return LaTeX for a polynomial as ``polynomial()``, Sage or sympy prints it, or else None."""
    text = text.replace("**", "^")
    if not _POLYNOMIAL.fullmatch(text):
        return None
    text = re.sub(rf"\^({_EXPONENT})|\^\(({_EXPONENT})\)", r"^{\1\2}", text)
    text = re.sub(r"([A-Za-zα-ω])_?([0-9]+)", r"\1_{\2}", text)
    text = re.sub(_GREEK_NAMES, r"{\\\g<0>}", text)
    text = re.sub("[α-ω]", lambda letter: f"{{{_SPELLINGS[letter[0]].strip('$')}}}", text)
    text = re.sub(r"(?<![/0-9.])([0-9]+)/([0-9]+)(?![0-9.^])", r"\\frac{\1}{\2}", text)
    needs_dot = r"\*" if "/" in text else r"\*(?=[-0-9\\])"
    return re.sub(needs_dot, r" \\cdot ", text).replace("*", "")


def _array(rows: list[list[str]], is_matrix: bool) -> str:
    body = r" \\ ".join(" & ".join(row) or "{}" for row in rows)
    array = rf"\begin{{array}}{{{'c' * max([1, *map(len, rows)])}}} {body} \end{{array}}"
    return rf"\left({array}\right)" if is_matrix else array


def element_latex(element: Element) -> str:
    data = element.tolist()
    text = element._text()
    if element.form in ("grid", "arrows") and data:
        signs = {"L": r"\leftarrow", "U": r"\uparrow", ".": r"\cdot"}
        rows = [[signs.get(entry, str(entry)) for entry in row] for row in data]
        return _array(rows, element.form == "grid" and len(set(map(len, rows))) == 1)
    if isinstance(element, RunElement) and element.form == "word" and data:
        return r"\,".join(rf"\{'under' if element._is_low(x) else 'over'}line{{{x}}}" for x in data)
    if element.form == "names":
        return re.sub(r"([0-9]+)", r"_{\1}", text).replace(" ", r"\,")
    if element.form == "graph":
        return text.replace(" ", r",\ ").replace("->", r" \to ")
    if element.form in ("word", "scores", "chips"):
        return text.replace(" ", r"\,").replace("*", "^*")
    return text if element.form else rf"\mbox{{{literal(text)}}}"
