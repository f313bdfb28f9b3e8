"""Arrays of elements: listed, sampled, checked and counted."""

from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from itertools import islice

import definitions as d
import numpy as np
import pytest
from examples import SHAPED, WITH_KINDS, one_of_each
from scipy.stats import chisquare

import pbobjects as pb
from pbobjects.questions.batches import batch_form

C, V, L = pb.CallanPermutations, pb.VesztergombiPermutations, pb.LonesumMatrices


def row(x):
    return np.hstack(x.tolist()).tolist() if x.form == "chips" else x.tolist()


def is_uniform(rows, family):
    counts = Counter(map(repr, rows))
    return (
        set(counts) == {repr(row(x)) for x in family}
        and chisquare(list(counts.values())).pvalue > 1e-4
    )


@pytest.mark.parametrize("shape", [(1, 1), (1, 3), (3, 1), (3, 3), (5, 4)])
def test_every_family_lists_as_it_unranks(shape):
    others = [family(*shape, kind) for family in WITH_KINDS for kind in "CD"]
    others += [pb.StartingWith(family(*shape), sum(shape)) for family in SHAPED[:-1]]
    for family in [*one_of_each(*shape), *others, L(*shape).where(ones=2)]:
        start = len(family) // 3
        stop = min(len(family), start + 2100)
        listed = list(family[start:stop])
        assert listed[::29] == [family(family[rank].tolist()) for rank in range(start, stop, 29)]
        assert [family.rank(x) for x in listed[::13]] == list(range(start, stop, 13))
        assert [x for b in family[start:stop].batches(500) for x in b.tolist()] == list(
            map(row, listed)
        )
        first = [x for batch in islice(family.batches(50), 3) for x in batch.tolist()]
        assert first == [row(x) for x in islice(family, len(first))]


@pytest.mark.parametrize("family_class", SHAPED)
def test_array_twins_equal_the_plain_maps(family_class):
    for kind in family_class.kinds:
        for shape in d.shapes(6):
            family = family_class(*shape, kind)
            assert [x for b in family.batches() for x in b.tolist()] == [x.tolist() for x in family]
            if family:
                assert all(x in family for x in family.sample_array(5, seed=1).tolist())
                assert family.sample_array(0).shape[0] == 0
        for shape in (40, 30), (501, 3):
            family = family_class(*shape, kind)
            assert all(x in family for x in family.sample_array(3, seed=1).tolist())


@pytest.mark.parametrize("kind", "BCD")
@pytest.mark.parametrize("family_class", WITH_KINDS)
def test_bulk_samples_are_uniform(family_class, kind):
    family = family_class(4, 2, kind)
    assert is_uniform(family.sample_array(5000, seed=1).tolist(), family)
    samples = family.sample(5000, seed=2)
    assert is_uniform(map(row, samples), family)
    assert samples[:50] == [family(x.tolist()) for x in samples[:50]]
    assert (family.sample_array(9, seed=1) == family.sample_array(9, seed=1)).all()


@pytest.mark.parametrize("family", one_of_each(3, 2), ids=repr)
def test_every_family_samples_arrays(family):
    assert is_uniform(family.sample_array(2500, seed=1).tolist(), family)


@pytest.mark.parametrize("kind", "BCD")
def test_ties_are_broken_exactly(monkeypatch, kind):
    monkeypatch.setattr("pbobjects.engines.bulk_sampler._BITS", 1)
    family = C(4, 3, kind)
    samples = family.sample_array(30_000, seed=1).tolist()
    assert is_uniform(samples, family)
    assert is_uniform(samples[:15_000], family)


def test_bulk_samples_have_the_exact_law_past_64_bits():
    exact = pb.distribution(C(30, 25), "descents")
    words = C(30, 25).sample_array(20_000, seed=1)
    error = (words[:, :-1] > words[:, 1:]).sum(axis=1).mean() - exact.mean()
    assert error**2 < 16 * exact.variance() / 20_000


@pytest.mark.parametrize(
    "family",
    [
        V(3, 3),
        V(0, 0),
        V(1, 0),
        L(3, 2),
        L(0, 2),
        pb.LeDiagrams(2, 0),
        pb.LeDiagrams(3, 3),
        pb.MarkedToppleableConfigurations(sites=4, p=2),
    ],
    ids=repr,
)
def test_statistics_on_batches_equal_their_definitions(family):
    forms = {name: batch_form(family, name) for name in pb.statistics.of(family)}
    assert sum(map(bool, forms.values())) >= 4
    for name, form in forms.items():
        if form:
            found = [value for batch in family.batches() for value in form(batch).tolist()]
            assert found == list(map(pb.statistics.of(family)[name], family)), name


def descents(words):
    return (words[:, :-1] > words[:, 1:]).sum(axis=1)


def test_vectorized_gives_the_plain_answers():
    family, named = V(4, 4), pb.statistics.of(V)
    expected = Counter((named["descents"](x), x[0] / 2, x[1] > 3) for x in family)
    plain = pb.check_property(lambda x: named["descents"](x) < 6, family)
    with ProcessPoolExecutor(2) as pool:
        for executor in None, pool:
            functions = "descents", lambda x: x[:, 0] / 2, lambda x: x[:, 1] > 3
            assert (
                pb.distribution(family, *functions, vectorized=True, executor=executor) == expected
            )
            assert (
                pb.check_property(lambda x: descents(x) < 6, family, executor, vectorized=True)
                == plain
            )
            assert pb.check_property(
                lambda x: descents(x) < 8, family, executor, vectorized=True
            ).exhaustive
    assert pb.distribution(family, "peaks", "first_letter") == Counter(
        (named["peaks"](x), x[0]) for x in family
    )
    assert pb.distribution(family, lambda x: x[:, :2], vectorized=True) == Counter(
        x[:2] for x in family
    )
    later = pb.check_property(
        lambda x: descents(x) < 6, family, vectorized=True, resume=plain.rank + 1
    )
    assert later.rank == next(
        r for r in range(plain.rank + 1, 6902) if named["descents"](family[r]) > 5
    )
    sampled = pb.check_property(lambda x: descents(x) > 5, V(30, 30), vectorized=True)
    assert sampled == pb.check_property(lambda x: named["descents"](x) > 5, V(30, 30))


def test_a_vectorized_function_that_raises_or_changes_its_batch():
    def claim(words):
        if (words == V(4, 4)[5000].tolist()).all(axis=1).any():
            raise ZeroDivisionError
        words[:] = 1
        return words[:, 0]

    report = pb.check_property(claim, V(4, 4), vectorized=True)
    assert (report.failure, report.rank, report.counterexample) == ("raised", 5000, V(4, 4)[5000])


@pytest.mark.parametrize(
    "claim",
    [
        lambda x: (x > 0).any(),
        lambda x: x > 0,
        lambda x: (x > 0).all(axis=0),
        lambda x: x[:, 0] * np.nan,
        lambda x: x.all,
        lambda x: ["no"] * len(x),
    ],
)
def test_a_vectorized_verdict_that_is_none(claim):
    with pytest.raises(pb.PBObjectsError, match="return"):
        pb.check_property(claim, V(3, 3), vectorized=True)


@pytest.mark.parametrize("name", pb.catalogue.names())
def test_built_in_maps_give_valid_elements(name):
    """They are trusted at run time, so here each image is built again from its plain data."""
    graph = pb.catalogue.graph()
    ((*ends, kinds),) = [
        (a, b, x["kinds"]) for a, b, key, x in graph.edges(keys=True, data=True) if key == name
    ]
    for kind in kinds:
        for shape in [*d.shapes(6, least=1), (9, 14)]:
            f = pb.bijection(
                *(pb.catalogue.family(end)._from_key(shape, kind) for end in ends), name
            )
            for g in f, f.inverse:
                for x in g.domain if sum(shape) < 7 else g.domain.sample(20, seed=1):
                    assert g.codomain(g(x).tolist()) == g(x)
                    assert g.inverse(g(x)) == x


def test_images_in_plain_data_are_still_validated():
    for image, failure in (tuple, None), (lambda x: [float(v) for v in x], "outside"):
        assert pb.check_bijection(image, V(2, 2), V(2, 2)).failure == failure
    other_shape = pb.check_bijection(
        lambda x: pb.VesztergombiPermutation(x, (3, 1)), [[1, 2, 3, 4]] * 1, V(2, 2)[:]
    )
    assert other_shape.failure == "outside"
