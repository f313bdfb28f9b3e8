"""Thirty claims that hold for nearly every element of a large family, and are false."""

import numpy as np

import pbobjects as pb

CHIPS = {"sites": 59, "p": 30}
SORTED = list(range(1, 61))


def value(name, x):
    return pb.statistics.of(x)[name](x)


def is_symmetric(x):
    return x.tolist() == np.array(x.tolist()).T.tolist()


CLAIMS = {
    "more than two runs": (pb.CallanPermutations(30, 30), lambda x: len(x.runs()) > 2),
    "fewer than 58 runs": (pb.CallanPermutations(30, 30), lambda x: len(x.runs()) < 58),
    "no run of 20": (pb.CallanPermutations(30, 25, "C"), lambda x: value("longest_run", x) < 20),
    "low values out of order": (
        pb.CallanPermutations(30, 30, "D"),
        lambda x: [v for v in x if v <= 30] != SORTED[:30],
    ),
    "never the zero matrix": (pb.LonesumMatrices(30, 30), lambda x: any(x.row_sums())),
    "never symmetric": (pb.LonesumMatrices(30, 30), lambda x: x != x.transpose()),
    "never of full rank": (pb.LonesumMatrices(25, 35), lambda x: value("matrix_rank", x) < 25),
    "not exactly one zero": (pb.LonesumMatrices(30, 30, "D"), lambda x: value("ones", x) != 899),
    "fewer than 20 fixed points": (
        pb.VesztergombiPermutations(30, 30),
        lambda x: value("fixed_points", x) < 20,
    ),
    "never an involution": (pb.VesztergombiPermutations(30, 30), lambda x: x != x.inverse()),
    "more than 5 descents": (
        pb.VesztergombiPermutations(35, 25, "C"),
        lambda x: value("descents", x) > 5,
    ),
    "fewer than 15 sources": (pb.AcyclicOrientations(30, 30), lambda x: len(x.sources()) < 15),
    "no Hamiltonian path": (
        pb.AcyclicOrientations(30, 30),
        lambda x: value("longest_path", x) < 59,
    ),
    "a path of length 5": (
        pb.UniqueSinkOrientations(30, 30),
        lambda x: value("longest_path", x) > 4,
    ),
    "never the identity": (pb.ExcedancePermutations(30, 30), lambda x: x.tolist() != SORTED),
    "fewer than 25 cycles": (
        pb.ExcedancePermutations(30, 30, "D"),
        lambda x: value("cycles", x) < 25,
    ),
    "girls do not all lead": (pb.Parades(30, 30), lambda x: value("first_run", x) < 30),
    "fewer than 20 zero rows": (pb.GammaFreeMatrices(30, 30), lambda x: value("zero_rows", x) < 20),
    "never a permutation matrix": (
        pb.GammaFreeMatrices(30, 30, "D"),
        lambda x: value("ones", x) > 30,
    ),
    "never a symmetric diagram": (pb.LeDiagrams(30, 30), lambda x: not is_symmetric(x)),
    "never full": (pb.LeDiagrams(20, 40, "C"), lambda x: value("ones", x) < 800),
    "never without arrows": (pb.AlternativeTableaux(30, 30), lambda x: set(str(x)) != {".", "/"}),
    "more than 3 peaks": (pb.AscendingToMaxPermutations(30, 30), lambda x: value("peaks", x) > 3),
    "never toppleable": (pb.Configurations(sites=59, p=5), lambda c: not c.is_toppleable()),
    "never its own mirror image": (pb.ToppleableConfigurations(**CHIPS), lambda c: c != c.mirror()),
    "never sorted already": (
        pb.MarkedToppleableConfigurations(**CHIPS),
        lambda c: c.permutation().tolist() != SORTED[:-1],
    ),
    "more than 100 inversions": (
        pb.ToppleablePermutations(**CHIPS, r=7),
        lambda x: value("inversions", x) > 100,
    ),
    "a result has a descent": (pb.ResultantPermutations(**CHIPS), lambda x: x.tolist() != SORTED),
    "more than 4 runs after r": (
        pb.StartingWith(pb.CallanPermutations(30, 30), 40),
        lambda x: len(x.runs()) > 4,
    ),
    "no long increasing stretch": (
        pb.Fiber([2, 1, *range(3, 61)], p=30, r=2),
        lambda x: value("longest_increasing", x) < 40,
    ),
}


def refuted_by_a_check(family, claim, seed, **options):
    report = pb.check_property(claim, family, seed=seed, progress=False, **options)
    assert report.failure in (None, "false")
    return not report.ok and report.counterexample.tolist() in family


def refuted_by_hypothesis(family, claim, seed):
    from random import Random

    from hypothesis import HealthCheck, Phase, find, settings
    from hypothesis.errors import NoSuchExample

    options = settings(
        max_examples=300,
        phases=[Phase.generate],
        database=None,
        derandomize=False,
        suppress_health_check=list(HealthCheck),
    )
    try:
        find(
            pb.strategies.elements(family),
            lambda x: not claim(x),
            settings=options,
            random=Random(seed),
        )
    except NoSuchExample:
        return False
    return True
