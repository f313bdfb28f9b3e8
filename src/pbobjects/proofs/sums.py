"""The generating function of a term, whose sums are taken off one by one.

There is a rule for each of three sorts of sum. It gets the sum as ``over``, and the term without
that sum. It returns the series of the two together, or None if the sum is of another sort.
"""

from collections.abc import Iterable
from math import comb

from pbobjects.guards import limits
from pbobjects.proofs.evaluating import OutsideError
from pbobjects.proofs.products import Scope, Split, is_negative, product_series
from pbobjects.proofs.series import VAR, ZERO, Polynomial, Series, variables_in
from pbobjects.proofs.terms import Sum, Term, offset

# No shift within the limits needs more splits of one variable than this.
MOST_SPLITS = 4 * limits.SHIFT.most


def series_of_terms(terms: Iterable[Term], scope: Scope) -> Series:
    """Return the series of the terms added together. Raise Split or OutsideError if it has none."""
    return sum((_term_series(term, scope) for term in terms), Series(0))


def _term_series(term: Term, scope: Scope) -> Series:
    if not term.sums:
        return product_series(term, scope)
    # A sum can be taken off if its ends depend on no other sum.
    known = {*scope.variables, *scope.endless}
    ready = [x for x in term.sums if _depends_only_on(known, x.first, *x.lasts)]
    for rule in _constant_sum, _binomial_sum, _stirling_sum:
        for over in ready:
            inner = term._replace(sums=tuple(x for x in term.sums if x is not over))
            if (series := rule(inner, over, scope)) is not None:
                return series
    raise OutsideError(
        "a sum has no constant length, no factor binom(n, j) that fits its ends, "
        "and no factor S(n, m) that cuts it off"
    )


def _depends_only_on(variables: Iterable[int], *forms: Polynomial) -> bool:
    return all(set(variables).issuperset(variables_in(form)) for form in forms)


def _constant_sum(term: Term, over: Sum, scope: Scope) -> Series | None:
    """Return the series of a sum whose length has become constant since terms.py met it."""
    spans = [last - over.first for last in over.lasts]
    if not any(span.is_constant() for span in spans):
        return None
    most = int(min(offset(span) for span in spans if span.is_constant()))
    if any(is_negative(span - most) for span in spans):  # another end comes sooner
        return None
    limits.TERMS.check(most, "this sum")
    return series_of_terms((term.at(over.variable, over.first + i) for i in range(most + 1)), scope)


def _binomial_sum(term: Term, over: Sum, scope: Scope) -> Series | None:
    """Return the series of a sum over j with a factor binom(n + c, j + d).

    That is the sum over the whole row of binomials, less the terms that it lacks at either end.
    """
    j = over.variable
    for at, (name, (top, *rest)) in enumerate(term.factors):
        tops = [n for n in scope.variables if (top - VAR[n]).is_constant()]
        if name != "binom" or not tops or over.lasts[1:]:
            continue
        lower = rest[0] if rest[0].derivative(j) == 1 else top - rest[0]
        shift = lower - VAR[j]
        head, tail = over.first + shift, top - over.lasts[0] - shift
        if not _depends_only_on(scope.variables, shift) or not all(map(_is_bounded, (head, tail))):
            continue
        n, c, cut = tops[0], int(offset(top)), [max(0, int(offset(x))) for x in (head, tail)]
        if c < 0 or sum(cut) > c + 1:  # the two ends would overlap for a small n
            raise Split([n])
        term = term.at(j, VAR[j] - shift)
        ends = [term.at(j, x) for x in (*range(cut[0]), *(top - i for i in range(cut[1])))]
        body = term._replace(factors=term.factors[:at] + term.factors[at + 1 :])
        # binom(n + c, j) is the sum of binom(c, i)·binom(n, j − i).
        parts = (body.at(j, VAR[j] + i).times(Term(ZERO + comb(c, i))) for i in range(c + 1))
        return _convolution(parts, n, j, scope) - series_of_terms(ends, scope)
    return None


def _is_bounded(form: Polynomial) -> bool:
    """Return whether a linear form is a constant, or is never positive."""
    return bool(form.is_constant() or all(c < 0 for c in form.coeffs()))


def _convolution(terms: Iterable[Term], n: int, j: int, scope: Scope) -> Series:
    """Return the series of the sum over j of binom(n, j) times the terms."""
    # Inside the sum, j and n − j are two variables, and the symbol of n stands for n − j.
    inner = scope._replace(variables=(*scope.variables, j))
    try:
        series = series_of_terms((term.at(n, VAR[n] + VAR[j]) for term in terms), inner)
    except Split as split:
        split.variables -= {j} if {n, j} <= split.variables else {n, j}
        raise
    return series.with_arguments({j: [n]})


def _stirling_sum(term: Term, over: Sum, scope: Scope) -> Series | None:
    """Return the series of a sum over m that S(n + a, m + b) cuts off, as an endless sum."""
    m = over.variable
    pairs = (arguments for name, arguments in term.factors if name == "S")
    cutoffs = [top - low + VAR[m] for top, low in pairs if (low - VAR[m]).is_constant()]
    for last in over.lasts:
        gaps = [last - cutoff for cutoff in cutoffs if _depends_only_on(scope.variables, cutoff)]
        if not any(all(c > 0 for c in gap.coeffs()) for gap in gaps) or variables_in(over.first):
            return None
    total, inner = Series(0), scope._replace(endless=(*scope.endless, m))
    for peeled in range(MOST_SPLITS):  # take first terms off until m needs no split
        try:
            return total + _term_series(term.at(m, VAR[m] + over.first + peeled), inner)
        except Split as split:
            if m not in split.variables:
                raise
        total += _term_series(term.at(m, over.first + peeled), scope)
    return None
