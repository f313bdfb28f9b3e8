"""``Table``, and how its cells become text, CSV, LaTeX and HTML."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from html import escape
from numbers import Number
from typing import Any

from pbobjects.core.element import Element
from pbobjects.core.plain import Shape
from pbobjects.guards.console import for_console
from pbobjects.guards.errors import PBObjectsError, UnknownNameError, import_extra
from pbobjects.guards.integers import as_integer, decimal
from pbobjects.tables.formula import Formula
from pbobjects.tables.frames import distinct_names, series_of
from pbobjects.tables.naming_counts import Counts, identify_counts
from pbobjects.text.latex import element_latex, literal, polynomial_latex, printable

_MOST_ROWS_SHOWN = 100
_DATE_OR_AMOUNT = re.compile(
    r"\s*([0-9]+([-/:][0-9]+)+|0[0-9]+|\(?[0-9]+[.,][0-9]+\)?|\([0-9]+\))\s*"
)


def _text(cell: object) -> str:
    if isinstance(cell, Element):
        return cell._text()
    return "" if cell is None else decimal(cell) if type(cell) is int else str(cell)


def _for_spreadsheets(cell: object) -> str:
    """Return a cell's text so that a spreadsheet neither runs it nor makes a date of 11/11 or 9/2.

    An element gets brackets for that, which ``parse`` reads too. Other text gets an apostrophe.
    """
    text = _text(cell)
    if isinstance(cell, int | float):
        return text
    is_formula = text.lstrip()[:1] in ("=", "+", "-", "@")
    may_change = is_formula or _DATE_OR_AMOUNT.fullmatch(text)
    if isinstance(cell, Element) and (may_change or cell.form == "grid"):
        return str(cell.tolist())
    return f"'{text}" if may_change else text


def _is_plainly_polynomial(cell: object) -> bool:
    """Return whether a cell is surely a polynomial. Text such as q or n/a is one only beside it."""
    is_sum_or_product = isinstance(cell, str) and re.search(r"[*^]| [-+] ", cell)
    return bool(is_sum_or_product and polynomial_latex(str(cell)))


def _latex(cell: Any, has_polynomials: bool) -> str:
    if isinstance(cell, Element):
        return f"${element_latex(cell)}$"
    text = _text(cell.as_expr() if hasattr(cell, "as_expr") else cell)  # a Poly prints its ring
    if isinstance(cell, Number):
        return f"${text}$" if text.startswith("-") else text
    formula = polynomial_latex(text) if has_polynomials or not isinstance(cell, str) else None
    return f"${formula}$" if formula else literal(text)


def html_table(columns: Iterable[object], rows: Iterable[Iterable[object]]) -> str:
    def line(tag: str, cells: Iterable[object]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(_text(x))}</{tag}>" for x in cells) + "</tr>"

    body = "".join(line("td", row) for row in rows)
    # The class keeps a notebook from reading $ as mathematics.
    opening = '<table class="tex2jax_ignore mathjax_ignore">'
    return f"{opening}<thead>{line('th', columns)}</thead><tbody>{body}</tbody></table>"


@dataclass(frozen=True, repr=False)
class Table:
    """``rows`` of cells under the headings ``columns``."""

    columns: list[Any]
    rows: list[list[Any]]
    _is_of_shapes: bool = False
    _cell: Callable[[int, int], object] | None = field(default=None, compare=False)

    def __getstate__(self) -> dict[str, object]:
        return {name: x for name, x in vars(self).items() if name != "_cell"}  # often a lambda

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, shape: Shape) -> Any:
        """The cell ``table[n, k]`` of a table of shapes. The indices are the values of n and k."""
        if not (self._is_of_shapes and isinstance(shape, tuple) and len(shape) == 2):
            raise UnknownNameError(
                "write table[n, k] for a table from tabulate, or else table.rows"
            )
        least, most = self.rows[0][0], self.rows[-1][0]
        n, k = (as_integer(x, name, least, most) for x, name in zip(shape, "nk", strict=True))
        return self.rows[n - least][k - least + 1]

    def _shown_rows(self) -> Sequence[Sequence[object]]:
        if len(self.rows) <= _MOST_ROWS_SHOWN:
            return self.rows
        half, rest = _MOST_ROWS_SHOWN // 2, len(self.columns) - 1
        gap = [f"... {len(self.rows) - 2 * half:,} more rows", *[None] * rest]
        return [*self.rows[:half], gap, *self.rows[-half:]]

    def _by_column(self) -> list[list[Any]]:
        return [[row[at] for row in self.rows] for at in range(len(self.columns))]

    def _alignments(self) -> list[str]:
        """Return "r" for each column of numbers, which is set flush right, and "l" for the rest."""
        are_numbers = (all(isinstance(x, Number | None) for x in xs) for xs in self._by_column())
        return ["r" if is_numeric else "l" for is_numeric in are_numbers]

    def _aligned(self, rows: Sequence[Sequence[object]]) -> str:
        lines = [[printable(_text(cell)) for cell in row] for row in [self.columns, *rows]]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        pairs = zip(self._alignments(), widths, strict=True)
        formats = [f"{'>' if side == 'r' else '<'}{width}" for side, width in pairs]
        return "\n".join("  ".join(map(format, line, formats)).rstrip() for line in lines)

    def __repr__(self) -> str:
        return for_console(self._aligned(self._shown_rows()))

    def __str__(self) -> str:
        return for_console(self._aligned(self.rows))

    def _repr_html_(self) -> str:
        return html_table(self.columns, self._shown_rows())

    def to_pandas(self) -> Any:
        """A pandas DataFrame, whose sums stay exact. A table of shapes has n as its index."""
        pandas = import_extra("pandas", "pandas")
        columns = self._by_column()
        labels = columns[0] if self._is_of_shapes else ()
        series = series_of(columns[:1]) + series_of(columns[1:], labels)
        frame = pandas.concat(series, axis=1).set_axis(distinct_names(self.columns), axis=1)
        if not self._is_of_shapes:
            return frame
        return frame.set_index(self.columns[0]).rename_axis(index="n", columns="k")

    def latex(self) -> str:
        """A tabular, which needs no package. Elements, numbers and polynomials are mathematics.

        A polynomial may come from ``polynomial()``, Sage or sympy. Its variables must be letters,
        Greek ones too, perhaps with an index. Other text is set as it stands.
        """
        sides = "".join(self._alignments())
        cells = [cell for row in self.rows for cell in row]
        has_polynomials = any(map(_is_plainly_polynomial, cells))
        is_tall = any(isinstance(x, Element) and x.form in ("grid", "arrows") for x in cells)
        headings = [_latex(x, has_polynomials=False) for x in self.columns]
        if self._is_of_shapes:
            headings[0] = r"$n \backslash k$"
        head = " & ".join(headings) + r" \\"
        end = r" \\ \noalign{\smallskip}" if is_tall else r" \\"
        lines = (" & ".join(_latex(x, has_polynomials) for x in row) + end for row in self.rows)
        return "\n".join(
            [rf"\begin{{tabular}}{{{sides}}}", head, r"\hline", *lines, "\\end{tabular}\n"]
        )

    def csv(self) -> str:
        """The table as CSV, with matrices in brackets. An apostrophe guards a formula or date."""
        file = io.StringIO()
        for row in [self.columns, *self.rows]:
            csv.writer(file).writerow(map(_for_spreadsheets, row))
            file.seek(file.tell() - 2)  # only a writer that ends lines in \r\n quotes both
            file.write("\n")
            file.truncate()
        return file.getvalue()

    def _cells_by_shape(self, action: str) -> dict[Shape, object]:
        if not self._is_of_shapes:
            raise PBObjectsError(f"only a table of shapes, from tabulate, {action}")
        rows = ((n, zip(self.columns[1:], row, strict=True)) for n, *row in self.rows)
        return {(n, k): x for n, cells in rows for k, x in cells if x is not None}

    def oeis(self) -> str:
        """The whole antidiagonals of a table of shapes, each with n rising, as OEIS lists them.

        >>> table = pb.tabulate(pb.poly_bernoulli_c, up_to=3)
        >>> table[2, 1], table.oeis()
        (3, '1, 0, 1, 0, 1, 1, 0, 1, 3, 1')
        """
        cells, sides = self._cells_by_shape("has antidiagonals"), self.columns[1:]
        shapes = ((n, sides[0] + last - n) for last in sides for n in range(sides[0], last + 1))
        return ", ".join(decimal(as_integer(cells.get(x), f"the cell {x}")) for x in shapes)

    def identify(self) -> Counts:
        """Whether a table of shapes is B, C or D, up to shifts, transposition and a factor.

        The answer is false if it is none of them.

        >>> pb.tabulate(pb.AlternativeTableaux, up_to=4).identify()
        T(n, k) = C(n + 1, k), on all 25 cells
        """
        return identify_counts(self._cells_by_shape("can be identified"))

    def formula(self) -> Formula:
        """Guess a table of shapes as a combination of B, C and D. It is false if there is none.

        A term is a rational times 1, n, k or n·k times one of them, with n and k shifted by at most
        1. The cells with n, k ≥ 1 decide. A table up to 4 is enough for three terms, and one up to
        10 for any number. A fit is then tested by calling the function on shapes past the table.

        >>> runs = lambda n, k: pb.moments(pb.CallanPermutations(n, k), "runs").sum
        >>> formula = pb.tabulate(runs, up_to=4, least=1).formula()
        >>> formula
        T(n, k) = 2·C(n + 1, k) − B(n, k)
        A fit for n, k ≥ 1, and no proof: it holds on all 16 such cells, of which 14 were to spare.
        >>> formula(9, 6) == runs(9, 6)
        True
        """
        from pbobjects.tables.fitting import fit_formula

        return fit_formula(self._cells_by_shape("has a formula"), self._cell)
