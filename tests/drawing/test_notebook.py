"""What a notebook shows, through IPython's own formatter."""

import pytest
from examples import one_of_each
from IPython.core.formatters import DisplayFormatter

import pbobjects as pb

C, L = pb.CallanPermutations, pb.LonesumMatrices


def shown(value):
    return DisplayFormatter().format(value)[0]


@pytest.mark.parametrize(
    "family",
    [
        *one_of_each(3, 2),
        L(3, 3).where(ones=4),
        L(2, 2).classes(),
        pb.ferrers.LeDiagrams([3, 1]),
        L(0, 1, "C"),
    ],
    ids=repr,
)
def test_a_family_shows_its_size_and_first_elements(family):
    html = shown(family)["text/html"]
    assert f": {len(family)} element" in html
    assert html.count("<svg") == (0 if family.element is tuple else min(6, len(family)))


def test_a_huge_family_is_not_counted(monkeypatch):
    monkeypatch.delattr(pb.Family, "cardinality")
    assert "about 10<sup>" in C(10**6, 10**6)._repr_html_()
    assert C(500, 500)._repr_html_().count("<code>") == 7
    for family in [
        pb.StartingWith(C(2500, 2500), 3),
        L(100, 100).where(ones=20),
        L(6, 6).where(lambda x: False),
        pb.ferrers.LeDiagrams(range(900, 0, -1)),
        pb.Configurations(sites=10**6, p=1),
    ]:
        assert "takes a while" in family._repr_html_()
    assert "<tr>" not in pb.bijection(C(10**6, 10**6), L(10**6, 10**6))._repr_html_()


def test_the_other_values_show_as_tables_or_pictures():
    f = pb.bijection(C(3, 2), L(3, 2))
    assert shown(f)["text/html"].count("<svg") == 8
    assert shown(f.explain(C(3, 2)[7]))["text/html"].count("<svg") == 2
    assert shown(pb.catalogue)["text/html"].count("<tr>") == len(pb.catalogue) + 1
    assert "<td>ones</td><td>The number" in shown(pb.statistics.of(L))["text/html"]
    assert (
        "<td>2</td><td>4</td><td>0.286</td>" in shown(pb.distribution(L(2, 2), "ones"))["text/html"]
    )
    long = shown(pb.distribution(L(12, 12), "ones"))["text/html"]
    assert (long.count("<tr>"), long.count("<svg")) == (12, 1)
    assert "<b>" not in shown(pb.distribution(["<b>"], str))["text/html"]
    for side in 16, 50:
        assert "image/svg+xml" in shown(L(side, side).random_element(seed=1))
