"""Text for a console that may lack the signs of mathematics."""

import sys

_ASCII = {
    **{"→": "->", "↦": "->", "←": "<", "↑": "^", "●": "o", "·": ".", "─": "-", "‾": "~"},
    **{"−": "-", "–": "-", "×": "x", "≥": ">=", "≤": "<=", "…": "...", "⁻": "^-", "¹": "1"},
    **{"σ": "sigma", "π": "pi", "φ": "phi", "Γ": "Gamma", "λ": "lambda", "′": "'"},
}


def as_ascii(text: str) -> str:
    import unicodedata

    spelt = unicodedata.normalize("NFKD", text.translate(str.maketrans(_ASCII)))
    bare = "".join(character for character in spelt if not unicodedata.combining(character))
    return bare.encode("ascii", "backslashreplace").decode()


def for_console(text: str) -> str:
    """The text itself if standard output can encode it, and else in readable ASCII."""
    try:
        text.encode(getattr(sys.stdout, "encoding", None) or "utf-8")
    except (UnicodeEncodeError, LookupError):
        return as_ascii(text)
    return text
