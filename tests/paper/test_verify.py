import pytest

import pbobjects as pb
from pbobjects.paper.verify import CLAIMS


def test_every_claim_holds_and_every_misprint_has_its_counterexample(cli):
    run = cli("verify", "--up-to", 6)
    assert run.status == 0
    assert run.out.count("\nok ") + 1 == len(CLAIMS)
    assert run.out.count("as printed") == sum(len(claim.misprints) for claim in CLAIMS.values())
    assert "n = 4, k = 4: 6902, not 6906" in run.out
    assert f"{len(CLAIMS)} of {len(CLAIMS)}" in run.err


def test_claims_by_their_tex_label(cli):
    assert "1 of 1 claims hold" in cli("verify", "thm: top-pB", "--up-to", 4).out


@pytest.mark.parametrize(
    ("target", "broken", "claim"),
    [
        ("numbers.b_closed", lambda n, k: pb.poly_bernoulli(n, k) + (n == 3), "bnk-sum"),
        ("numbers.n_pi", lambda **_: 1, "thm:num-p-resultant-perms"),
        ("numbers.toppleable_by_c", lambda **_: 1 // 0, "cor:Tn-formula"),
        (
            "bijections.callan_to_vesztergombi",
            lambda x: x.to(pb.VesztergombiPermutation).move_mark(),
            "prop:bij-callan",
        ),
        ("bijections.phi", lambda c: c, "thm:p-resultant-configs"),
        ("objects.configuration.topple", lambda word, p: tuple(sorted(word)), "prop:determ"),
    ],
)
def test_a_broken_formula_or_map_fails_with_status_1(cli, monkeypatch, target, broken, claim):
    monkeypatch.setattr(f"pbobjects.{target}", broken)
    run = cli("verify", claim, "--up-to", 5)
    assert run.status == 1
    assert run.out.startswith(f"FAILED {claim}")
