"""Text for a console that may lack the signs of mathematics."""

import sys

_ASCII = {
    **{"→": "->", "↦": "->", "←": "<", "↑": "^", "●": "o", "·": ".", "─": "-", "‾": "~"},
    **{"−": "-", "–": "-", "×": "x", "≥": ">=", "≤": "<=", "…": "...", "⁻": "^-", "¹": "1"},
    **{"σ": "sigma", "π": "pi", "φ": "phi", "Γ": "Gamma", "λ": "lambda", "′": "'"},
}


def for_console(text: str) -> str:
    """Return the text, spelt in readable ASCII if standard output cannot encode it."""
    try:
        text.encode(getattr(sys.stdout, "encoding", None) or "utf-8")
    except (UnicodeEncodeError, LookupError):
        import unicodedata

        spelt = unicodedata.normalize("NFKD", text.translate(str.maketrans(_ASCII)))
        bare = "".join(character for character in spelt if not unicodedata.combining(character))
        return bare.encode("ascii", "backslashreplace").decode()
    return text
