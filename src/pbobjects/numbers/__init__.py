"""Stirling and poly-Bernoulli numbers, and the paper's formulas for them."""

from pbobjects.numbers.asymptotics import log_diagonal_estimate, log_estimate
from pbobjects.numbers.counts import poly_bernoulli, poly_bernoulli_c, poly_bernoulli_d
from pbobjects.numbers.formulas import (
    b_closed,
    b_difference,
    b_from_c,
    b_from_two_c,
    b_inclusion_exclusion,
    b_recurrence,
    binomial_transform,
    c_closed,
    c_from_b,
    c_inclusion_exclusion,
    c_recurrence,
    difference,
    kaneko_rational,
    n_pi,
    toppleable_by_c,
    toppleable_by_differences,
    toppleable_by_recursion,
)
from pbobjects.numbers.stirling import stirling2

__all__ = [
    "b_closed",
    "b_difference",
    "b_from_c",
    "b_from_two_c",
    "b_inclusion_exclusion",
    "b_recurrence",
    "binomial_transform",
    "c_closed",
    "c_from_b",
    "c_inclusion_exclusion",
    "c_recurrence",
    "difference",
    "kaneko_rational",
    "log_diagonal_estimate",
    "log_estimate",
    "n_pi",
    "poly_bernoulli",
    "poly_bernoulli_c",
    "poly_bernoulli_d",
    "stirling2",
    "toppleable_by_c",
    "toppleable_by_differences",
    "toppleable_by_recursion",
]
