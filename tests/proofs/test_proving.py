"""``prove`` against Python's own evaluation, and its certificates against sympy."""

import pickle
from fractions import Fraction
from itertools import product
from math import factorial
from random import Random

import pytest
import sympy
from expressions import expression, value
from hypothesis import given, settings
from hypothesis import strategies as st

import pbobjects as pb
from pbobjects.proofs import proving
from pbobjects.proofs.series import EXP, NUMBERS, Series

TRUE = [
    "C(n+1,k) = C(k+1,n)",
    "B(n,k) = sum(fact(m)^2*S(n+1,m+1)*S(k+1,m+1), m, 0, min(n,k))",
    "B(n,k) = sum((-1)^(n-m)*fact(m)*S(n,m)*(m+1)^k, m, 0, n)",
    "B(n,k+1) = B(n,k) + sum(binom(n,m)*B(n-m+1,k), m, 1, n)",
    "sum((-1)^(r-j)*binom(r,j)*B(n+j,k), j, 0, r) = sum(binom(n,i)*C(k,n+r-i), i, 0, n)",
    "sum(sum(binom(n,i)*binom(k,j)*B(i,j)*B(n-i,k-j), j, 0, k), i, 0, n)"
    " = B(n+1,k) + B(n,k+1) - B(n,k)",
    "B(2,k) = 2*3^k - 2^k",
    "C(k,n) = (-1)^n*sum((-1)^i*binom(n,i)*B(i,k), i, 0, n)",
    "B(n,k) = C(n,k) + C(n+1,k-1)",
    "sum(binom(n,j)*j^2, j, 0, n) = n(n+1)2^(n-2)",
    "sum(j*binom(n,j)*B(j-1,k), j, 1, n) = n*sum(binom(n-1,j)*B(j,k), j, 0, n-1)",
    "sum(m!*S(n,m+1), m, 0, n) = sum((m-1)!*S(n,m), m, 1, n)",
    "sum(binom(n,j)*sum(m!*S(j,m), m, 0, n), j, 0, n) = 2*sum(m!*S(n,m), m, 0, n) - 0^n",
    "B(4,4) = 6902",
]
# Each with its least counterexample, and the bounds from which it holds.
FALSE = {
    "C(n,k) = (-1)^n*sum((-1)^i*binom(n,i)*B(i,k), i, 0, n)": ((0, 1), None),
    "B(n,k) = C(n,k) + C(k,n)": ((0, 0), (0, 1)),
    "B(n,k) = sum(fact(m)^2*S(n+1,m+1)*S(k+1,m+1), m, 0, 8)": ((9, 9), None),
    "B(n,k) = B(k,n) + D(n-12,k-10)": ((12, 10), None),
    "B(n,k) = B(k,n) + 0^n*k": ((0, 1), (1, 0)),
    "B(n,k) = B(k,n) + binom(11,k)*0^n + binom(3,n)*0^k": ((0, 0), (1, 1)),
    "binom(n,10)*binom(k,11)*D(n,k) = 0": ((10, 11), None),
    "sum(2^m*m!*S(k,m)*2^n, m, 0, k) = sum(2^m*m!*S(k,m)*2^n, m, 1, k)": ((0, 0), (0, 1)),
    "B(n,k)^2 = B(n,k)": ((1, 1), None),
}
POINTS = sorted(product(range(7), repeat=2), key=lambda point: (sum(point), point))


def named(point):
    return point and dict(zip("nk", point, strict=True))


@pytest.mark.parametrize("claim", TRUE)
def test_a_true_claim_has_a_certificate_that_sympy_accepts(claim):
    verdict = pb.prove(claim)
    assert (bool(verdict), verdict.status, verdict.counterexample) == (True, "proved", None)
    assert set(verdict.holds_from.values()) <= {0}
    for case in verdict.certificate:
        assert sympy.cancel(sum(sympy.sympify(series) for _, series in case.terms)) == 0
    assert pickle.loads(pickle.dumps(verdict)) == verdict


def test_a_certificate_has_the_series_of_each_summand_on_each_point_once():
    summands = ["B(n,k)", "-(C(n,k))", "-(C(n+1,k-1))", "-(n*D(n-2,k))", "-(-n*D(k,n-2))"]
    verdict = pb.prove("B(n,k) = C(n,k) + C(n+1,k-1) + n*D(n-2,k) -n*D(k,n-2)")
    covered = []
    for case in verdict.certificate:
        assert [text for text, _ in case.terms] == summands
        for steps in product(range(3), repeat=len(case.symbols)):
            added = dict(zip(case.symbols, steps, strict=True))
            point = {x: start + added.get(x, 0) for x, start in case.start.items()}
            covered.append((point["n"], point["k"]))
            for text, series in case.terms:
                found = sympy.sympify(series)
                for name, symbol in case.symbols.items():
                    found = found.diff(sympy.Symbol(symbol), added[name]).subs(symbol, 0)
                assert found == value(text, **point)
    assert len(set(covered)) == len(covered)
    assert set(covered) >= set(product(range(3), repeat=2))


@pytest.mark.parametrize("claim", FALSE)
def test_a_false_claim(claim):
    point, bounds = FALSE[claim]
    verdict = pb.prove(claim)
    assert (bool(verdict), verdict.status, verdict.certificate) == (False, "false", ())
    assert (verdict.counterexample, verdict.holds_from) == (named(point), named(bounds))
    assert f"the left is {verdict.sides[0]}, the right {verdict.sides[1]}" in str(verdict)
    assert not bounds or pb.prove(claim, least=verdict.holds_from)


@pytest.mark.parametrize(
    ("claim", "reason"),
    [
        ("sum((-1)^j*B(n-j,j), j, 0, n) = 0^n", "a sum has no"),
        ("B(n+1,n+1) = 2*C(n+1,n+1)", "two arguments"),
        ("B(2n,k) = B(k,2n)", "multiple"),
        ("B(n,k)/B(k,n) = 1", "multiply both sides"),
        ("(n-50)/(n-50) = 1", "multiply both sides"),
        ("B(n,k)/2^n = B(k,n)/2^n", "a fraction is raised"),
        ("sum(binom(n,j)*B(j-1,k), j, 1, n) = sum(binom(n,j)*B(k,j-1), j, 1, n)", "integral"),
        ("sum(S(n,m), m, 0, n) = sum(S(n,m+1), m, -1, n)", "do not cancel"),
    ],
)
def test_a_claim_outside_the_class_is_undecided(claim, reason):
    verdict = pb.prove(claim)
    assert (bool(verdict), verdict.status, verdict.holds_from) == (False, "undecided", None)
    assert reason in verdict.reason
    assert "≤ 40" in str(verdict)


def test_a_claim_without_a_value_is_not_proved():
    claim = "n*0^(n-1) = binom(1,n) - 0^n"
    assert "divides by 0 at n = 0" in pb.prove(claim).reason
    assert pb.prove(claim, least=1)
    assert "at n = 31" in pb.prove("fact(30-n) = fact(30-n)").reason
    assert pb.prove("1/2 = 1/3").sides == (Fraction(1, 2), Fraction(1, 3))


def test_a_verdict_says_if_it_rests_on_zeros_at_negative_arguments():
    claim = "B(n,k) = C(n,k) + C(n+1,k-1)"
    assert "negative" in str(pb.prove(claim))
    assert "negative" in str(pb.prove("B(n,-k) = B(k,-n)"))
    assert "negative" not in str(pb.prove(claim, least={"k": 1}))
    assert "negative" not in str(pb.prove("n*B(n-1,k) = n*C(n-1,k) + n*C(n,k-1)", {"k": 1}))


def coefficient(text, symbols, steps):
    """That of a certificate's series, by FLINT's parser and the derivatives of a quotient."""
    for symbol in "xy":
        text = text.replace(f"exp({symbol})", symbol.upper())
    names = dict(zip(EXP[0].context().names(), EXP[0].context().gens(), strict=True))
    top, *bottoms = text.split("/(")
    series = Series(type(EXP[0])(top.replace("**", "^"), EXP[0].context()))
    for bottom in bottoms:
        series /= Series(eval(f"({bottom}", names))
    for symbol, count in zip(symbols, steps, strict=True):
        series = series.shifted("xy".index(symbol), count).at_zero("xy".index(symbol))
    return Fraction(str(series.top / series.bottom))


@pytest.mark.parametrize("seed", range(120))
def test_a_random_expression_has_the_right_series(seed):
    text = expression(Random(seed))
    values = {point: value(text, **named(point)) for point in POINTS}
    for case in pb.prove(f"({text}) = ({text})").certificate or pytest.fail(text):
        for steps in product((0, 1, 4), repeat=len(case.symbols)):
            added = dict(zip(case.symbols, steps, strict=True))
            point = {x: start + added.get(x, 0) for x, start in case.start.items()}
            found = coefficient(case.terms[0][1], case.symbols.values(), steps)
            assert found == value(text, **point), (text, point)
    first = next((x for x in POINTS if values[x] and sum(x) < 7), None)
    verdict = pb.prove(f"{text} = 0")
    if first or verdict:
        assert verdict.counterexample == named(first), text
    bounds = verdict.holds_from or {"n": 99, "k": 99}
    assert not any(x for (n, k), x in values.items() if n >= bounds["n"] and k >= bounds["k"])


@pytest.mark.parametrize("seed", range(24))
def test_an_error_that_is_planted_far_out_is_found(seed):
    random = Random(seed)
    claim = random.choice([x for x in TRUE if "n" in x and "k" in x and "r" not in x])
    n, k = random.randint(5, 14), random.randint(5, 14)
    errors = [f"D(n-{n},k-{k})", f"binom(n,{n})*binom(k,{k})", f"S(n,{n})*S(k,{k})/{factorial(30)}"]
    errors.append(f"binom(n,{n})*binom({n},n)*binom(k,{k})*binom({k},k)")  # at one point only
    assert pb.prove(f"{claim} + {errors[seed % 4]}").counterexample == {"n": n, "k": k}


def test_plain_arithmetic_stops_a_false_proof(monkeypatch):
    monkeypatch.setattr(proving, "NUMBERS", NUMBERS | {"C": NUMBERS["B"]})
    for claim in "B(n,k) = C(n,k)", "C(n+1,k) = C(k+1,n)":
        with pytest.raises(RuntimeError, match="pbobjects is at fault"):
            pb.prove(claim)


@pytest.mark.parametrize(
    "claim",
    [
        "B(n, k) == sum(factorial(m)**2 * S(n+1, m+1) * S(k+1, m+1) for m in range(min(n, k) + 1))",
        "B(n,k+1) − B(n,k) = sum(binomial(n,m)·B(n−m+1,k) for m in range(1, n+1))",
        "B(n,k) = sum(binom(n,i) binom(k,j) D(i,j) for i in range(n+1) for j in range(k+1))",
        "(n + k)^2 = n^2 + 2nk + k^2",
        "2nB(n,k) = [n B(k,n)] / 0.5",
        "-2^2 = -4 + 2^3^2 - 512 + 12/2/3 - 2",
        "3!^2 = 36",
        "sum(k binom(n,k) 2^k 3^(n-k), k, 0, n) = n 2 * 5^(n-1) + 3^2 2^n - 9 2^n",
        "B(n1 + n2, k) = B(k, n1 + n2)",
        "B(rows, columns) = B(columns, rows)",
        "sum(binom(k,j)*sum(k, k, 1, 2), j, 0, k) = 3*2^k",
        "B(n+12,k+12) + n^12*B(n-12,k) = B(k+12,n+12) + n^12*B(k,n-12)",
    ],
)
def test_ways_of_writing(claim):
    assert pb.prove(claim)


def test_a_guess_is_proved_as_it_prints():
    runs = pb.total(pb.CallanPermutations, "runs")
    guess = pb.tabulate(runs, up_to=4, least=1).formula()
    assert pb.prove(guess, T=runs).holds_from == {"n": 1, "k": 1}
    assert pb.prove(str(guess), T=runs)
    assert pb.prove(str(guess).splitlines()[0], T=runs).counterexample == {"n": 0, "k": 0}
    assert not pb.prove(guess, T=pb.total(pb.CallanPermutations, "descents"))


@pytest.mark.parametrize(
    ("claim", "place", "fault"),
    [
        ("B(n,k = 1", 6, r"expected '\)'"),
        ("B(n) = 1", 3, "2 arguments"),
        ("B(n,k)", 6, "two sides"),
        ("B(n,k) != 0", 7, "two sides"),
        ("B(n,k) >= 1", 7, "two sides"),
        ("1 = 1 = 1", 6, "only one ="),
        ("T(n,k) = 1", 0, "passed as T="),
        ("exp(n) = 1", 0, "exp is none of"),
        ("1/2n = 1", 3, "two ways"),
        ("sum(j, 0, n) = 1", 7, "a variable"),
        ("sum(S(n,m), m, 0, oo) = 1", 18, "infinite"),
        ("2^n n = n2^n", 8, "two ways"),
        ("1 000 = 1000", 2, "two sides"),
        ("n = __import__('os').getpid()", 4, "a variable"),
        ("", 0, "expected"),
    ],
)
def test_bad_text_is_pointed_at(claim, place, fault):
    with pytest.raises(pb.PBObjectsError, match=fault) as caught:
        pb.prove(claim)
    assert str(caught.value).endswith(f"\n  {claim[: place + 25]}\n  {' ' * place}^")


@pytest.mark.parametrize(
    "claim",
    [
        "n" + "+n" * 10**4 + " = 1",
        "(" * 1000 + "n" + ")" * 1000 + " = n",
        "-" * 1000 + "n = n",
        "B(n+1000,k) = 0",
        "sum(m!*S(n,m), m, 10^6, n) = 0",
        "n^1000 = 0",
        "9^9^9^9 = n",
        "(10^50)^n = 0",
        "fact(10^9) = n",
        "sum(B(n,j), j, 0, 10^9) = 0",
        "(a+b+c+d+e+f+g+h)^30 = 0",
        "a+b+c+d+e+f+g+h+i = 0",
    ],
    ids=lambda claim: claim[:20],
)
def test_a_claim_past_a_limit_is_refused(claim):
    with pytest.raises(pb.LimitError):
        pb.prove(claim)


@pytest.mark.parametrize(
    ("keywords", "fault"),
    [
        ({"least": -1}, "at least 0"),
        ({"least": {"K": 1}}, "no variable"),
        ({"T": lambda n, k: 1}, "pb.total"),
        ({"B": pb.total(pb.LonesumMatrices)}, "name of its own"),
    ],
)
def test_bad_arguments(keywords, fault):
    with pytest.raises(pb.PBObjectsError, match=fault):
        pb.prove("B(n,k) = B(k,n)", **keywords)


SIGNS = "n k j 0 1 2 + - * / ^ ( ) , ! = B( S( binom( sum( min( fact( for in range( · ² $ 2n"


@settings(max_examples=1500)
@given(st.lists(st.sampled_from(SIGNS.split()), max_size=9).map(" ".join) | st.text(max_size=12))
def test_random_text_gets_a_verdict_or_a_clear_error(text):
    try:
        verdict = pb.prove(f"{text} = {text}")
    except pb.PBObjectsError as error:
        assert isinstance(error, pb.LimitError) or "at character" in str(error)  # noqa: PT017
    else:
        assert verdict.status != "false"


@pytest.mark.parametrize(
    ("words", "status", "start"),
    [
        (["B(n,k) = B(k,n)"], 0, "Proved"),
        (["-B(n,k) = -B(k,n)"], 0, "Proved"),
        (["B(n,k) = C(n,k) + C(k,n)"], 1, "False at n = 0, k = 0"),
        (["B(n,k) = C(n,k) + C(k,n)", "--least", "k=1"], 0, "Proved for all n ≥ 0, k ≥ 1"),
        (["B(n,k) = C(n,k) + C(k,n)", "--least", "1"], 0, "Proved for all n ≥ 1, k ≥ 1"),
        (["B(2n,k) = B(k,2n)"], 3, "Undecided"),
        (["B(n,k"], 2, ""),
        (["n = n", "--least", "many"], 2, ""),
    ],
)
def test_the_command(cli, words, status, start):
    run = cli("prove", *words)
    assert (run.status, run.out[: len(start)], bool(run.err)) == (status, start, status == 2)
