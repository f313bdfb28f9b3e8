"""Corner cases are members, and they refute what uniform samples cannot."""

from random import Random

import definitions as d
import pytest
from examples import WITH_KINDS, one_of_each
from false_claims import CLAIMS, refuted_by_a_check, refuted_by_hypothesis
from hypothesis import given, settings

import pbobjects as pb


@pytest.mark.parametrize(("n", "k"), [*d.shapes(4), (7, 7), (9, 4), (2, 12)])
def test_corners_are_members(n, k):
    families = [family(n, k, kind) for family in WITH_KINDS for kind in "BCD"]
    families += [pb.StartingWith(families[0], r) for r in range(1, n + k + 1)]
    families += [families[0][1::3], *(one_of_each(n, k) if n and k else [])]
    random = Random(1)
    for family in filter(None, families):
        for _ in range(25):
            corner = family._order.corner(random)
            assert family(corner.tolist()) == corner


def test_a_check_refutes_nine_in_ten():
    assert sum(refuted_by_a_check(*claim, seed=0) for claim in CLAIMS.values()) >= 27


def test_hypothesis_refutes_five_in_six():
    assert sum(refuted_by_hypothesis(*claim, seed=0) for claim in CLAIMS.values()) >= 25


def test_the_report_says_which_sort_of_case_failed():
    family, claim = CLAIMS["more than two runs"]
    report = pb.check_property(claim, family)
    assert (report.case, "a corner case" in repr(report)) == ("corner", True)
    assert pb.check_property(lambda x: False, family).case == "uniform"
    assert "by uniform sampling" in repr(
        pb.check_property(claim, family, corners=False, samples=99)
    )
    seen = []
    assert pb.check_property(lambda x: not seen.append(x), family, samples=51).checked == 51
    assert len(seen) == 51


def test_strategies_draw_typical_objects_too():
    family, tenths = pb.CallanPermutations(60, 60), set()

    @settings(max_examples=300)
    @given(pb.strategies.elements(family))
    def collect(x):
        tenths.add(10 * family.rank(x) // family.cardinality())

    collect()
    assert len(tenths) >= 7  # nearly always 10, but the draws vary with the modules loaded
