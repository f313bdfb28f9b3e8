"""Text for LaTeX, in which nothing that a user wrote can act as a command."""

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
