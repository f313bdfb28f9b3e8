import operator
import subprocess
import sys
from collections.abc import Hashable, Sized
from random import Random

import pytest
from examples import SHAPED, TOPPLING, WITH_KINDS, one_of_each
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st

import pbobjects as pb
from pbobjects.strategies import any_shape, elements, shapes

OF_KINDS = [family(2, 3, kind) for family in (pb.VesztergombiPermutations,) for kind in "CD"]


@pytest.mark.parametrize("family", [*one_of_each(2, 2), *OF_KINDS], ids=repr)
def test_every_element_is_reached(family):
    seen = set()

    @settings(max_examples=1500)
    @given(elements(family))
    def collect(x):
        seen.add(x)

    collect()
    assert seen == set(family)


@settings(max_examples=5)
@given(st.data())
@pytest.mark.parametrize(
    "family", [*one_of_each(40, 30), pb.CallanPermutations(3000, 3000)], ids=lambda f: repr(f)[:40]
)
def test_large_families(family, data):
    assert data.draw(elements(family)).tolist() in family


@given(st.data())
def test_shapes_are_drawn_too(data):
    for family in [*SHAPED, pb.UniqueSinkOrientations]:
        x = data.draw(any_shape(family, max_side=6))
        assert x.tolist() in family(*x.shape)
    family, kind = data.draw(st.sampled_from(WITH_KINDS)), data.draw(st.sampled_from("CD"))
    x = data.draw(any_shape(family, max_side=6, kind=kind))
    assert x.tolist() in family(*x.shape, kind)
    for family in TOPPLING:
        assert type(data.draw(any_shape(family, max_side=4))) is family.element
    assert set(data.draw(shapes(3, 2))) <= {2, 3}


def test_shapes_of_several_hundred_are_reached():
    unshrunk = settings(phases=[Phase.generate], max_examples=2000)
    x = find(
        any_shape(pb.CallanPermutations, 500),
        lambda x: min(x.shape) > 200 and len(x.runs()) > 100,
        settings=unshrunk,
    )
    assert x.tolist() in pb.CallanPermutations(*x.shape)


@pytest.mark.parametrize("compare", [operator.ge, operator.eq])
def test_four_runs_shrink_to_the_least_shape(compare):
    """The shrinker may stop short, and its draws vary with the modules loaded."""
    found = [
        find(
            any_shape(pb.CallanPermutations, 30 if seed % 2 else 300),
            lambda x: compare(len(x.runs()), 4),
            settings=settings(max_examples=1000),
            random=Random(seed),
        ).shape
        for seed in range(6)
    ]
    assert found.count((2, 2)) >= 4, found


@given(st.data())
def test_from_type(data):
    for element in {family.element for family in one_of_each(2, 2)}:
        assert type(data.draw(st.from_type(element))) is element


@pytest.mark.parametrize("first", ["hypothesis", "pbobjects", "pbobjects.strategies"])
def test_either_order_of_imports(first):
    code = (
        f"import {first}, sys, pbobjects as pb, hypothesis\n"
        "assert 'networkx' not in sys.modules\n"
        "print(hypothesis.find(hypothesis.strategies.from_type(pb.LonesumMatrix), "
        "lambda x: 1 in x.row_sums(), settings=hypothesis.settings(database=None)))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "1/"


def test_installing_us_changes_nobody_elses_tests():
    code = (
        "import sys, collections.abc as abc, hypothesis as h, hypothesis.strategies as st\n"
        "@h.settings(database=None, max_examples=5, suppress_health_check=list(h.HealthCheck))\n"
        "@h.given(st.from_type(object), st.from_type(abc.Hashable))\n"
        "def test(a, b): pass\n"
        "test(); print('_pbobjects_hypothesis' in sys.modules, 'pbobjects' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "True False\n"


@given(st.from_type(Hashable), st.from_type(Sized), st.from_type(pb.ShapedElement))
def test_importing_us_leaves_the_abstract_types_alone(hashable, sized, ours):
    assert not isinstance(hashable, pb.Element)
    assert not isinstance(sized, pb.Element)
    assert isinstance(ours, pb.ShapedElement)
