"""A user's own family. The example in docs/extending.md runs with the other docs."""

import re
from itertools import product

import pytest

import pbobjects as pb


class Flipped(pb.ShapedElement):
    """A Callan permutation, written backwards."""

    @staticmethod
    def check(data, n, k):
        return data[::-1] in pb.CallanPermutations(n, k)

    def check_kind(self, kind):
        return self.tolist()[::-1] in pb.CallanPermutations(*self.shape, kind)


class Flips(pb.ShapedFamily):
    element, kinds = Flipped, "BC"


def flip(x):
    return x.tolist()[::-1]


def test_it_gets_everything(own_catalogue):
    with pytest.raises(pb.PBObjectsError, match="no bijection yet"):
        Flips(2, 2).cardinality()
    for _ in range(2):  # as when a notebook cell is run again
        own_catalogue.add("flip", Flips, pb.CallanPermutations, flip, flip, kinds="BC")
    for kind in "BC":
        assert pb.check_laws(Flips(2, 2, kind), product(range(1, 5), repeat=4)).ok
    x = Flips(30, 40).random_element(seed=1)
    assert x.to(pb.LeDiagram).to(pb.CallanPermutation).tolist() == flip(x)
    assert pb.parse(repr(x)) == pb.parse(pb.to_json(x)) == pb.parse(str(x), Flips(30, 40)) == x
    assert "".join(re.findall(r">(.*)</text>", pb.draw(x).svg())) == str(x)
    assert own_catalogue.graph()["flips"]["callan"]["flip"]["default"]


def test_a_family_without_kind_b_still_checks_its_first_kind(own_catalogue):
    class Narrow(pb.ShapedFamily):
        element, kinds = Flipped, "CD"

    own_catalogue.add("flip", Narrow, pb.CallanPermutations, flip, flip, kinds="CD")
    members = [list(word) for word in product(range(1, 5), repeat=4) if word in Narrow(2, 2)]
    assert members == sorted(map(flip, pb.CallanPermutations(2, 2, "C")))
    Narrow.kinds = "CB"
    with pytest.raises(pb.PBObjectsError, match="in that order"):
        own_catalogue.add("flip", Narrow, pb.CallanPermutations, flip, flip, kinds="C")


def test_a_wrong_map_is_caught_and_never_yields_a_non_member(own_catalogue):
    own_catalogue.add("wrong", pb.CallanPermutations, Flips, list, list)
    assert pb.check_laws(Flips(2, 2)).failure == "law"
    with pytest.raises(pb.PBObjectsError, match="no Flipped"):
        list(Flips(2, 2))


def test_a_second_map_changes_no_default(own_catalogue):
    family, complement = pb.LonesumMatrices(2, 2), pb.LonesumMatrix.complement
    own_catalogue.add("complement", pb.LonesumMatrices, pb.LonesumMatrices, complement, complement)
    assert pb.bijection(family, family).order() == 1
    assert pb.bijection(family, family, via="complement").cycle_type() == {2: 7}


def test_a_map_from_a_family_to_itself_has_a_direction(own_catalogue):
    family = pb.LonesumMatrices(1, 2)

    def step(by):
        return lambda x: family[(family.rank(x) + by) % 4]

    own_catalogue.add("next", pb.LonesumMatrices, pb.LonesumMatrices, step(1), step(-1))
    assert pb.bijection(family, family, via="next")(family[0]) == family[1]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("pipe_dream", Flips, pb.CallanPermutations, flip, flip), "another"),
        (("f", Flips, Flips, flip, flip), "neither"),
        (("f", Flipped, pb.CallanPermutations, flip, flip), "ShapedFamily"),
        (("f", Flips, pb.CallanPermutations, flip, flip, "D"), "kinds"),
    ],
)
def test_bad_entries(own_catalogue, arguments, cause):
    with pytest.raises(pb.PBObjectsError, match=cause):
        own_catalogue.add(*arguments)


def copy_of(name, built_in, form):
    """A user's family with the same data as a built-in one, which says what that data is."""

    def check(data, n, k):
        return data in built_in._from_key((n, k), "B")

    element = type(name, (pb.ShapedElement,), {"form": form, "check": staticmethod(check)})
    family = type(f"All{name}", (pb.ShapedFamily,), {"element": element})
    pb.catalogue.add(name, family, built_in, element.tolist, built_in.element.tolist)
    return family


@pytest.mark.parametrize(
    ("form", "built_in"),
    [
        ("word", pb.AscendingToMaxPermutations),
        ("grid", pb.LeDiagrams),
        ("graph", pb.AcyclicOrientations),
        ("chips", pb.MarkedToppleableConfigurations),
    ],
)
def test_a_family_that_says_its_form_is_printed_read_and_drawn(own_catalogue, form, built_in):
    family = copy_of("Mine", built_in, form)(3, 2)
    for x in family:
        model = x.to(built_in.element)
        model = model.unmark() if form == "chips" else model
        assert pb.parse(str(x), family) == pb.parse(repr(x.tolist()), family) == x
        assert sorted(str(x)) == sorted(str(model))
        assert (pb.draw(x).svg(), pb.draw(x).text()) == (
            pb.draw(model).svg(),
            pb.draw(model).text(),
        )
        for name, statistic in pb.statistics.of(x).items():
            assert statistic(x) == pb.statistics.of(model)[name](model)
    assert bool(pb.statistics.of(family)) == (form != "chips")


def test_a_map_that_takes_a_later_name_leaves_the_default(own_catalogue):
    scores = list(pb.ScoreVectors(2, 2))
    orientations, reverse = pb.AcyclicOrientations, pb.AcyclicOrientation.reverse
    pb.catalogue.add("orientation_to_score", orientations, orientations, reverse, reverse)
    x = orientations(2, 2)[3]
    assert pb.catalogue["orientation_to_score"](x) == x.reverse()
    assert list(pb.ScoreVectors(2, 2)) == scores
    assert x.to(pb.ScoreVector) == scores[3]


def test_a_family_that_takes_a_later_name_leaves_the_built_in_one(own_catalogue):
    class Sums(pb.ShapedElement):
        @staticmethod
        def check(data, n, k):
            pb.LonesumMatrix.from_sums(*data)

    class Scores(pb.ShapedFamily):
        name, element = "score", Sums

    def sums(matrix):
        return matrix.row_sums(), matrix.column_sums()

    def matrix_of(x):
        return pb.LonesumMatrix.from_sums(*x.tolist())

    matrix = pb.LonesumMatrix([[1, 1], [1, 0]])
    pb.catalogue.add("sums", pb.LonesumMatrices, Scores, sums, matrix_of)
    assert matrix.to("score").tolist() == [[2, 1], [2, 1]]
    assert matrix.to(pb.ScoreVector).tolist() == [2, 1, 0, 1]
