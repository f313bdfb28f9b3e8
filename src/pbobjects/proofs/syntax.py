"""Reading a claim into a tree. The text is never executed."""

import re
from collections.abc import Collection
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple, NoReturn

from pbobjects.guards import limits
from pbobjects.guards.errors import PBObjectsError

# The number of arguments of each function.
ARITY = {"B": 2, "C": 2, "D": 2, "S": 2, "binom": 2, "fact": 1, "min": 2, "max": 2}
_SPELLINGS = {"binomial": "binom", "factorial": "fact", "**": "^", "==": "=", "[": "(", "]": ")"}
_SPELLINGS |= {"−": "-", "–": "-", "·": "*", "⋅": "*", "×": "*"}
KEYWORDS = {*ARITY, "binomial", "factorial", "sum", "for", "in", "range"}
_TOKEN = re.compile(r"[0-9]+(\.[0-9]+)?|[A-Za-z][A-Za-z0-9_]*|\*\*|==|!=|\S")
_HOW_TO_SUM = "write sum(term, j, first, last) or sum(term for j in range(first, stop))"


class Node(NamedTuple):
    """A node of an expression: "number", "name", "+", "*", "^", "sum", or the name of a function.

    A difference adds a multiple of −1, and a quotient multiplies by the power −1. The parts of a
    sum are its variable, its two ends and its term.
    """

    operation: str
    parts: tuple[Any, ...]


_MINUS_ONE = Node("number", (-1,))


def _negated(node: Node) -> Node:
    return Node("*", (_MINUS_ONE, node))


def _added(summands: list[tuple[str, Node]]) -> Node:
    return Node("+", tuple(node for _, node in summands))


def free_names(node: Node) -> set[str]:
    if node.operation in ("number", "name"):
        return set(node.parts) if node.operation == "name" else set()
    if node.operation == "sum":
        name, first, last, term = node.parts
        return free_names(first) | free_names(last) | (free_names(term) - {name})
    return set().union(*map(free_names, node.parts))


class Claim(NamedTuple):
    """The two sides of a claim, and the summands of left − right, each with its text."""

    left: Node
    right: Node
    summands: list[tuple[str, Node]]


class Parser:
    """A recursive descent parser. Its methods go from the loosest construct to the tightest."""

    def __init__(self, text: str, totals: Collection[str]) -> None:
        self._text, self._arity = text, ARITY | dict.fromkeys(totals, 2)
        found = [(x[0], x.start()) for x in _TOKEN.finditer(text)]
        # A name before a bracket is a function, unless it also occurs without a bracket.
        self._names = set(re.findall(r"(?<![A-Za-z_])([A-Za-z]\w*)\b(?!\s*\()", text))
        self._variables = {"n", "k", *self._names} - {*KEYWORDS, *totals}
        self._tokens = [part for token in found for part in self._split_product(*token)]
        self._tokens.append(("", len(text)))  # marks the end
        self._at = self._depth = 0

    def _split_product(self, token: str, place: int) -> list[tuple[str, int]]:
        """Return the token, or its letters if it is a product of known names, such as nk or nB."""
        if token in KEYWORDS or token in self._arity or not token.isalpha():
            return [(token, place)]
        letters, last = token[:-1], token[-1]
        is_known = last in self._variables or last in self._arity
        is_product = is_known and self._variables.issuperset(letters)
        return [(x, place + at) for at, x in enumerate(token)] if is_product else [(token, place)]

    def _fail(self, fault: str) -> NoReturn:
        place = self._tokens[self._at][1]
        start = max(0, place - 50)
        line = re.sub(r"\s", " ", self._text[start : place + 25])
        pointer = " " * (place - start) + "^"
        raise PBObjectsError(f"{fault}, at character {place + 1}:\n  {line}\n  {pointer}", place)

    def _peek(self) -> str:
        token = self._tokens[self._at][0]
        return _SPELLINGS.get(token, token)

    def _accept(self, token: str) -> bool:
        """Move past the next token if it is ``token``, and return whether it was."""
        is_next = self._peek() == token
        self._at += is_next
        return is_next

    def _expect(self, token: str, advice: str = "") -> None:
        if not self._accept(token):
            self._fail(f"expected {token!r}{advice and f' ({advice})'}")

    def claim(self) -> Claim:
        left = self._summands()
        self._expect("=", "a claim has two sides and uses + - * / ^; write n! = with a space")
        right = self._summands()
        if self._peek():
            self._fail("a claim has only one =" if self._peek() == "=" else "expected the end")
        moved = [(f"-({text})", _negated(node)) for text, node in right]
        return Claim(_added(left), _added(right), left + moved)

    def _summands(self) -> list[tuple[str, Node]]:
        found: list[tuple[str, Node]] = []
        while not found or self._peek() in ("+", "-"):
            start, node = self._tokens[self._at][1], self._product()
            found.append((self._text[start : self._tokens[self._at][1]].strip("+ \n"), node))
        return found

    def _expression(self) -> Node:
        return _added(self._summands())

    def _product(self) -> Node:
        factors = [self._signed()]
        while True:
            if self._accept("/"):
                factors.append(Node("^", (self._unambiguous(), _MINUS_ONE)))
            elif self._accept("*") or self._factor_follows():
                factors.append(self._signed())
            else:
                return Node("*", tuple(factors))

    def _factor_follows(self) -> bool:
        """Return whether a factor follows without a *, as in 2n or n(n + 1)2^n."""
        before, _, after = (x for x, _ in [*self._tokens[self._at - 1 : self._at + 2], ("", 0)][:3])
        is_number = self._peek()[:1].isdigit() and (after in ("^", "**") or not before.isdigit())
        return is_number or bool(re.fullmatch(r"\(|(?!for$)[A-Za-z]\w*", self._peek()))

    def _unambiguous(self) -> Node:
        """Return a divisor or an exponent. Refuse 1/2n and 2^2n, which read in two ways."""
        node, (_, place) = self._signed(), self._tokens[self._at]
        if self._text[place - 1].isalnum() and re.match(r"\(|[A-Za-z]", self._peek()):
            self._fail("this can be read in two ways: add brackets or a *")
        return node

    def _signed(self) -> Node:
        self._depth += 1
        limits.NESTING.check(self._depth, "this claim")
        if self._accept("+"):
            node = self._signed()
        elif self._accept("-"):
            node = _negated(self._signed())
        else:
            node = self._atom()
            node = Node("fact", (node,)) if self._accept("!") else node
            node = Node("^", (node, self._unambiguous())) if self._accept("^") else node
        self._depth -= 1
        return node

    def _atom(self) -> Node:
        token = self._peek()
        if self._accept("("):
            node = self._expression()
            self._expect(")")
            return node
        if re.match("[0-9]", token) and self._accept(token):
            number = Fraction(Decimal(token))
            return Node("number", (int(number) if number.denominator == 1 else number,))
        if self._accept("sum"):
            return self._sum()
        if token in self._arity and self._accept(token):
            return Node(token, tuple(self._arguments(self._arity[token], self._arity[token])))
        name = self._name()
        if self._peek() == "(" and (name not in self._variables or name[0].isupper()):
            self._at -= 1
            self._fail(f"{name} is none of {', '.join(self._arity)}; a total is passed as {name}=")
        return Node("name", (name,))

    def _name(self) -> str:
        token = self._peek()
        if not re.match("[A-Za-z]", token) or token in KEYWORDS or token in self._arity:
            self._fail("expected a number, a variable or a function")
        if token in ("oo", "inf", "infinity"):
            self._fail("nothing is infinite here: end a sum where its terms become 0, as at n")
        if (stem := token.rstrip("0123456789")) != token and stem in self._names:
            self._fail(f"{token} can be read in two ways: put a * or a _ after {stem}")
        self._at += 1
        return token

    def _arguments(self, least: int, most: int) -> list[Node]:
        self._expect("(")
        found = [self._expression()]
        while len(found) < least or (len(found) < most and self._peek() == ","):
            self._expect(",", f"there are {least} arguments")
            found.append(self._expression())
        self._expect(")")
        return found

    def _sum(self) -> Node:
        self._expect("(")
        term = self._expression()
        loops: list[tuple[object, ...]] = []
        while self._accept("for"):
            limits.NESTING.check(self._depth + len(loops), "this claim")
            name = self._name()
            self._expect("in", _HOW_TO_SUM)
            self._expect("range", _HOW_TO_SUM)
            first, stop = [Node("number", (0,)), *self._arguments(1, 2)][-2:]
            loops.append((name, first, Node("+", (stop, _MINUS_ONE))))
        if not loops:
            parts = []
            for read in self._name, self._expression, self._expression:
                self._expect(",", _HOW_TO_SUM)
                parts.append(read())
            loops.append(tuple(parts))
        self._expect(")", _HOW_TO_SUM)
        for loop in reversed(loops):
            term = Node("sum", (*loop, term))
        return term
