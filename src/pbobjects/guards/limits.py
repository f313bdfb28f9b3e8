"""The limits, all in one place. A test compares them with the table in docs/limits.md."""

import sys
from typing import NamedTuple

from pbobjects.guards.errors import LimitError
from pbobjects.guards.integers import grouped


class Limit(NamedTuple):
    """The ``most`` that is allowed of some ``measure``, and what a user can do ``instead``."""

    most: int
    measure: str
    instead: str

    def check(self, amount: int, work: str) -> None:
        """Raise LimitError if the whole amount is past the limit."""
        if amount > self.most:
            # Reading stops one past the limit, and an endless collection has the greatest len.
            is_cut_short = amount in (self.most + 1, sys.maxsize)
            raise self.refusal(work, "more than that" if is_cut_short else grouped(amount))

    def check_at_least(self, amount: float, work: str) -> None:
        """Raise LimitError if a running total or a low estimate is past the limit."""
        if amount > self.most:
            raise self.refusal(work, "more than that")

    def refusal(self, work: str, amount: str) -> LimitError:
        return LimitError(
            f"{work} is refused: the limit on {self.measure} is {self.most:,}, "
            f"and here it is {amount}. {self.instead}"
        )


_ESTIMATE = "pbobjects.numbers.log_estimate(n, k) gives the logarithm of the count at any size."
_SAMPLE = "random_element and sample need no ranks, and work at far larger sizes."
WITHOUT_WEIGHTS = "Samples without weights go much further."
_BOUND_THE_STEPS = "The states may be endless: yield no step that can never lead to the end."
_KEEP_LESS = f"Keep in a state only what later steps depend on. {_BOUND_THE_STEPS}"

LETTERS = Limit(5 * 10**7, "the number of letters", "Take a smaller size.")
COUNT = Limit(4 * 10**8, "n·k", _ESTIMATE)
FORMULA = Limit(600, "n + k", "poly_bernoulli and poly_bernoulli_c go much further.")
TRANSFORM = Limit(10**4, "the number of terms", "Term n needs only the terms up to n.")
RANK = Limit(10**12, "n·k·max(n, k)", _SAMPLE)
FACTORIAL = Limit(10**6, "the number of letters", "math.lgamma estimates factorials.")
WORD_RANK = Limit(10**5, "the number of letters", _SAMPLE)
FIRST_LETTER = Limit(5000, "n + k", "Sample the whole family, and read off the first letter.")
CELLS = Limit(10**8, "n·k", "Its Callan permutation, row_sums() and matrix[i, j] work at any size.")
ARCS = Limit(10**7, "n·k", "Its Callan permutation and has_arc(tail, head) work at any size.")
GRID = Limit(10**7, "n·k", "Lonesum matrices store no cells, and work at any size.")
FIRINGS = Limit(10**8, "the number of firings", "The default topple() fires nothing.")
SAMPLE = Limit(10**8, "the number of elements", "Call random_element in a loop, with one Random.")
SAMPLE_SIZE = Limit(2 * 10**9, "all the entries together", SAMPLE.instead)
EXHAUST = Limit(5 * 10**7, "the number of elements", "Pass family.sample(count) or a slice.")
SEARCH = Limit(5 * 10**6, "the number of elements", "Try a smaller shape first.")
MOVES = Limit(24, "the number of letters", SEARCH.instead)
EDGES = Limit(6 * 10**6, "the edges of its graph", "pbobjects.estimate works at any size.")
TALLY = Limit(
    10**12,
    "the bits that are added up",
    f"Take a smaller shape or fewer statistics, or try pbobjects.moments. {EDGES.instead}",
)
TABLE = Limit(3 * 10**10, "the bits that are kept", "Samples with weight= need far less.")
VALUES = Limit(5 * 10**6, "the number of different values", TALLY.instead)
EVALUATED = Limit(10**9, "the bits of all its terms", "Take smaller numbers, or a smaller shape.")
ROOTS = Limit(300, "the degree", "is_log_concave() goes much further.")
PATH_STATES = Limit(2 * 10**6, "the number of states", _BOUND_THE_STEPS)
PATH_STEPS = Limit(EDGES.most, "the number of steps", _BOUND_THE_STEPS)
STATE_SIZE = Limit(10**6, "the bytes in one state or step", _KEEP_LESS)
GRAPH_SIZE = Limit(3 * 10**8, "the bytes in all large states", _KEEP_LESS)
GRAPH_MEMORY = Limit(17 * 10**8, "the bytes that finding the states takes", _KEEP_LESS)
DIAGRAM = Limit(4 * 10**9, "(n + k)²·min(n, k)", "Converting and checking an element go further.")
BURNING = Limit(10**8, "n + k times its diagonal", "On a rectangle, any size works.")
PATTERN = Limit(3 * 10**7, "the steps of the search", "Monotone and short patterns are quick.")
ROWS = Limit(10**6, "the number of rows", "Pass a slice or a sample.")
LINE = Limit(500, "the number of chips", "A Configuration, with one extra chip, goes much further.")
SPAN = Limit(10**4, "the number of sites", "topple() and outcomes() work at any distance.")
STATES = Limit(2 * 10**6, "the number of states", "topple(seed=...) draws an outcome at random.")
GALLERY = Limit(250, "the number of elements", "Pass a slice or a sample.")
VERIFY = Limit(9, "the number of letters", "Each further letter takes ten times as long.")
PICTURE = Limit(120, "the number of letters", "pbobjects.plot shows large objects.")
ANIMATION = Limit(30, "the number of chips", "Configuration.passes() lists the states.")
TEXT = Limit(2 * 10**8, "the number of characters", "Split the input.")
_SIMPLER = "Prove a simpler claim, or check this one on small shapes."
CLAIM = Limit(10**4, "the number of characters", _SIMPLER)
NESTING = Limit(30, "the depth of brackets", _SIMPLER)
VARIABLES = Limit(8, "the variables, with those of nested sums", _SIMPLER)
SHIFT = Limit(30, "a constant beside a variable", _SIMPLER)
DEGREE = Limit(30, "a degree", _SIMPLER)
BASE = Limit(100, "the base of a power with a variable exponent", _SIMPLER)
POWER = Limit(10**5, "the bits of a power", _SIMPLER)
ARGUMENT = Limit(1000, "a constant argument", "Call the function itself.")
TERMS = Limit(1000, "the number of terms", _SIMPLER)
CASES = Limit(5000, "the cases on the boundary", "Raise the bounds with least=.")
SERIES = Limit(10**6, "the terms of its numerator", _SIMPLER)
EVALUATION = Limit(3 * 10**6, "the steps of plain arithmetic", _SIMPLER)
LENGTHS = Limit(50, "the values and lengths that are told apart", "Take distribution instead.")
EXPANSION = Limit(10**4, "n·k", "Without conditions and parities, a total goes much further.")
FACTORS = Limit(4, "the number of statistics", "Take distribution instead.")
DIRECTION = Limit(500, "the ratio of the sides", "total gives exact values at thin shapes.")

# Sampling is exact while neither side is larger than this, and in floating point beyond.
EXACT_SAMPLING = 500
