"""Families that several test files run through."""

import pbobjects as pb

FOUR = [
    pb.CallanPermutations,
    pb.VesztergombiPermutations,
    pb.LonesumMatrices,
    pb.AcyclicOrientations,
]
WITH_KINDS = [
    *FOUR,
    pb.ExcedancePermutations,
    pb.Parades,
    pb.GammaFreeMatrices,
    pb.LeDiagrams,
    pb.ScoreVectors,
]
SHAPED = [*WITH_KINDS, pb.AscendingToMaxPermutations, pb.AlternativeTableaux]
TOPPLING = [
    pb.Configurations,
    pb.ToppleableConfigurations,
    pb.MarkedToppleableConfigurations,
    pb.ToppleablePermutations,
    pb.ResultantPermutations,
]


def marked(n, k):
    return pb.MarkedToppleableConfigurations(sites=n + k - 1, p=k)


def five(n, k):
    return [family(n, k) for family in FOUR] + ([marked(n, k)] if n and k else [])


def one_of_each(n, k):
    return [
        *(family(n, k) for family in SHAPED),
        *(family(sites=n + k - 1, p=k) for family in TOPPLING),
        pb.UniqueSinkOrientations(n, k),
        pb.ToppleablePermutations(sites=n + k - 1, p=k, r=n + 1),
        pb.ResultantPermutations(sites=n + k - 1, p=k, r=1),
        pb.StartingWith(pb.LonesumMatrices(n, k), 1),
        pb.Fiber(range(1, n + k + 1), p=k),
        pb.Fiber(range(1, n + k + 1), p=k, r=1),
    ]
