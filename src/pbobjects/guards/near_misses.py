"""What to write in place of a first guess from the habits of Sage, sympy, permuta or numpy.

Each table maps guesses, separated by spaces, to the code that does the work here.
"""

from collections.abc import Callable, Mapping
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from pbobjects.guards.errors import KeywordError

P = ParamSpec("P")
R = TypeVar("R")


def _by_guess(table: Mapping[str, str]) -> dict[str, str]:
    return {guess: code for guesses, code in table.items() for guess in guesses.split()}


OF_FAMILY = _by_guess(
    {
        "filter select": "family.where(test)",
        "statistics": "pb.statistics.of(family)",
        "count size": "family.cardinality()",
        "first an_element": "family[0]",
        "last": "family[-1]",
        "next": "family[family.rank(x) + 1]",
        "random choice": "family.random_element()",
        "elements tolist to_list": "list(family)",
        "contains": "x in family",
        "map": "map(f, family)",
        "distribution": "pb.distribution(family, statistic)",
    }
)
_OF_ELEMENT = {
    "list to_list": "x.tolist()",
    "statistics": "pb.statistics.of(x)",
    "draw show plot": "pb.draw(x)",
    "latex": "x._latex_()",
    "rank": "family.rank(x)",
}
_OF_WORD = {
    "size": "len(x)",
    "index": "x.tolist().index(letter)",
    "length": 'x.statistic("inversions")',
    "sign signature": '(-1) ** x.statistic("inversions")',
    "order": "math.lcm(*x.cycle_type())",
    "to_cycles cycle_tuples": "x.cycles()",
    "cyclic_form": "x.to_sympy().cyclic_form",
    "array_form": "x.to_sympy().array_form",
    "has_pattern": "x.contains(pattern)",
    "compose left_action_product": "x @ y",
    "right_action_product": "y @ x",
    "to_matrix": "numpy.eye(len(x), dtype=int)[:, [v - 1 for v in x]]",
}
_OF_TABLEAU = {
    "T": "x.transpose()",
    "nrows ncols dimensions": "x.shape",
    "row": "x[i]",
    "column": "x.transpose()[i]",
    "rows": "list(x)",
    "columns": "list(x.transpose())",
}
_OF_GRID = {
    **_OF_TABLEAU,
    "sum": 'x.statistic("ones"), x.row_sums() or x.column_sums()',
    "rank": "numpy.linalg.matrix_rank(x.to_numpy()) or family.rank(x)",
    "to_sympy": "sympy.Matrix(x.to_numpy())",
}
_OF_GRAPH = {"edges arcs": "x.tolist()", "nodes vertices": "x.to_networkx().nodes"}
_TABLES = {"word": _OF_WORD, "arrows": _OF_TABLEAU, "grid": _OF_GRID, "graph": _OF_GRAPH, None: {}}
OF_FORM = {form: _by_guess(_OF_ELEMENT | table) for form, table in _TABLES.items()}
OF_DISTRIBUTION = _by_guess(
    {
        "subs eval": "d.evaluate(q)",
        "list": "d.coefficients()",
        "all_coeffs": "d.coefficients()[::-1]",
        "gamma_vector": "d.gamma()",
        "is_symmetric": "all(d.get(min(d) + max(d) - v) == d[v] for v in d)",
        "roots": "sympy.roots(d.to_sympy())",
        "var": "d.variance()",
        "degree": "max(d)",
        "std": "d.variance() ** 0.5",
        "most_common": "collections.Counter(d).most_common()",
        "to_dict": "dict(d)",
    }
)


def missing(holder: object, name: str, code: str | None) -> Any:
    """Raise the AttributeError for a ``__getattr__``, with the code to write if there is some."""
    if code is None or hasattr(type(holder), name):
        return object.__getattribute__(holder, name)  # Python's own error, or that of a property
    raise AttributeError(f"{type(holder).__name__} has no attribute {name!r}: write {code}")


def refused_operator(sign: str, advice: str) -> Callable[..., Any]:
    """Return an operator method that raises TypeError with advice, but defers to foreign types."""

    def refuse(operand: object, *others: object) -> Any:
        if all(type(x) is int or type(x).__module__.startswith("pbobjects") for x in others):
            raise TypeError(f"{type(operand).__name__} has no operator {sign}: {advice}")
        return NotImplemented

    return refuse


def with_usage(usage: str) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Return a decorator that makes a method raise ``usage`` if its arguments do not fit."""

    def decorate(method: Callable[P, R]) -> Callable[P, R]:
        @wraps(method)
        def checked(*positional: P.args, **named: P.kwargs) -> R:
            try:
                return method(*positional, **named)
            except TypeError as error:
                if error.__traceback__ and error.__traceback__.tb_next:  # from inside the method
                    raise
                raise KeywordError(usage.format(name=type(positional[0]).__name__)) from None

        return checked

    return decorate
