# What a user of Sage types. test_sage.py runs it through the preparser, a statement at a time.
import warnings
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction
from multiprocessing import get_context

import pbobjects as pb

warnings.simplefilter("error", UserWarning)
L, F = pb.LonesumMatrices(2, 2), pb.LonesumMatrices(3, 3)
C, A = pb.CallanPermutations(2, 2), pb.AcyclicOrientations(2, 2)


def ones(m):
    return sum(m.row_sums())


def refusal(work):
    try:
        work()
    except pb.PBObjectsError as error:
        return str(error)
    return ""


def shape_of(m):
    return Partition(sorted(m.row_sums(), reverse=True))


# Matrices
for ring in ZZ, QQ, GF(2), RDF:
    for sparse in False, True:
        every = [matrix(ring, 2, 2, list(x), sparse=sparse) for x in Tuples([0, 1], 4)]
        assert sum(m in L for m in every) == 14
assert pb.LonesumMatrix(matrix([[1, 1], [1, 0]])).tolist() == [[1, 1], [1, 0]]
assert pb.LonesumMatrix(matrix(ZZ, 0, 3)).shape == (0, 3)
assert matrix([[1, 1/2], [1, 0]]) not in L
assert [vector([1, 1]), vector([1, 0])] in L
assert pb.check_bijection(lambda m: matrix(m.tolist()).T, L, L).exhaustive
assert not pb.check_property(lambda m: matrix(m.tolist()) not in L, L)
assert pb.check_bijection(lambda m: m, [matrix(m.tolist()) for m in L], L).exhaustive
assert pb.check_bijection(lambda m: matrix(m.tolist()), L, [matrix(m.tolist(), immutable=True) for m in L])
assert pb.bijections.pipe_dream(matrix([[1, 0], [1, 1]])).tolist() == [1, 2, 4, 3]
assert pb.ferrers.LeDiagram(Tableau([[1, 0], [1]])) in pb.ferrers.LeDiagrams(Partition([2, 1]))
assert pb.parse(str(matrix([[1, 1], [1, 0]]))) == L(matrix([[1, 1], [1, 0]]))

# Permutations
assert sum(x in C for x in Permutations(4)) == 14
assert C(vector([1, 2, 4, 3])) == C(Word([1, 2, 4, 3])) == C(Permutation([1, 2, 4, 3])) == C[0]
assert Set([1, 2]) not in pb.CallanPermutations(1, 1)
assert pb.Configuration([2, Set([1, 3])]).pair == (1, 3)
assert pb.check_bijection(list, pb.CallanPermutations(1, 1), Permutations(2), inverse=list).exhaustive
assert pb.distribution(Permutations(3), lambda x: x.number_of_inversions()) == {0: 1, 1: 2, 2: 2, 3: 1}
assert "refused" in refusal(lambda: pb.estimate(Permutations(30), len))

# Graphs
assert all(A(DiGraph(x.tolist(), format="list_of_edges")) == x for x in A)
assert set(map(A, graphs.CompleteBipartiteGraph(2, 2).acyclic_orientations())) == set(A)
assert sum(x in A for x in graphs.CompleteBipartiteGraph(2, 2).orientations()) == 14
assert pb.AcyclicOrientation(DiGraph([(1, 3), (3, 2)]).edges()).shape == (2, 1)
assert pb.AcyclicOrientation.from_networkx(DiGraph([("a", "x"), ("x", "b")])).shape == (2, 1)
assert graphs.CompleteBipartiteGraph(2, 2) not in A

# Numbers
assert pb.distribution(F, lambda m: 2*ones(m)).mean() == 9
mean = pb.distribution(F, lambda m: ones(m)/3).mean()
assert Fraction(3r, 2r) == mean == 3/2 == mean == QQ(mean) and isinstance(mean, Fraction)
assert 1 < mean <= 3/2 and not mean != 3/2
assert (mean + 1, 1 - mean, mean/3, mean^2) == (5/2, -1/2, 1/2, 9/4)
assert list(pb.ChipLine({0: [1, 2, 3]}).probabilities().values()) == [1/3]*3
assert pb.numbers.kaneko_rational(2, 1) == 1/6
assert pb.distribution(L, lambda m: ones(m)/2) == {0: 1, 1/2: 4, 1: 4, 3/2: 4, 2: 1}
assert pb.distribution(L, lambda m: ones(m)/2)[1/2] == pb.distribution(L, lambda m: ones(m)*0.5)[0.5] == 4
assert pb.distribution(L, lambda m: GF(2)(ones(m))) == {GF(2)(0): 6, GF(2)(1): 8}
assert "only numbers" in refusal(pb.distribution(L, lambda m: GF(2)(ones(m))).mean)
assert F.sample(9, 1, {"ones": 1/2}) == F.sample(9, 1, {"ones": 0.5}) == F.sample(9, 1, {"ones": 0.5r})
assert pb.statistics.identify(lambda m: ones(m) + 1, F)[0][2:4] == ("ones", 1)
assert pb.tabulate(lambda n, k: pb.poly_bernoulli(n, k)/3, 4).identify().factor == 1/3
assert pb.tabulate(lambda n, k: 2^62 + n, 2).to_pandas()[0r].sum() == 3*2^62 + 3
assert pb.estimate(F, lambda m: ones(m)/2, seed=1).mean*2r == pb.estimate(F, ones, seed=1).mean
assert "NaN" in refusal(lambda: pb.distribution(L, lambda m: RR("nan")))
assert not pb.check_property(lambda a: a*3r != 1r, [1, 1/3], vectorized=True)
assert pb.distribution(L, "ones").polynomial(polygen(ZZ, "z")).startswith("1 + 4*z")

# Values that are no numbers
assert pb.distribution(L, shape_of)[Partition([2, 1])] == 4
assert len(pb.distribution(L, lambda m: matrix(m.tolist()))) == 14
assert len(pb.distribution(L, lambda m: polygen(ZZ)^ones(m))) == 5
assert pb.statistics.find_bijection(L, L, [(shape_of, shape_of)])
assert pb.table(L, shape_of).rows[0][1] == Partition([2, 2])

# Conditions
pb.statistics.register(pb.LonesumMatrix, "shape", shape_of)
pb.statistics.register(pb.LonesumMatrix, "half", lambda m: ones(m)/2)
for given in Partition([2, 1]), [2, 1], [Partition([2, 1])], Partitions(3):
    assert len(L.where(shape=given)) == 4
for given in [1..2], (1..2), Set([1, 2]), IntegerRange(1, 3), srange(1, 3):
    assert len(L.where(ones=given)) == 8
assert len(L.where(ones=IntegerRange(1, 10^12))) == 13
assert L([[1, 0], [0, 0]]).statistic("half") == 1/2
assert len(L.where(half=1/2)) == len(L.where(half=[1/2])) == 4
assert "refused" in refusal(lambda: L.where(ones=NonNegativeIntegers()))
pb.statistics.register(pb.LonesumMatrix, "parity", lambda m: Mod(ones(m), 2))
assert len(L.where(parity=range(1))) == 6
assert "not understood" in refusal(lambda: Poset({1: [3, 4], 2: [3, 4]}) in A)
parts = []
for i in [0..4]:
    parts.append(L.where(lambda m: shape_of(m).size() == i))
assert list(map(len, parts)) == [1, 4, 4, 4, 1]


# Going on, and workers
@cached_function
def is_small(size):
    return size < 100


def claim(m):
    if m == F[100] and stops:
        raise stops.pop()
    return is_small(shape_of(m).size()) and matrix(QQ, m.tolist()).rank() < 4


stops = [KeyboardInterrupt]
try:
    pb.check_property(claim, F)
except pb.CheckInterrupted as error:
    stopped = error.report
assert pb.check_property(claim, F, resume=stopped).trusted == stopped.covered != range(0)
with ProcessPoolExecutor(1r, get_context("fork")) as pool:
    assert pb.check_property(claim, F, pool).exhaustive

    @cached_function
    def is_small(size):
        return size < 9

    with warnings.catch_warnings(action="ignore"):
        assert pb.check_property(claim, F, pool).rank == 0
        assert pb.check_property(claim, F, resume=stopped).rank == 0


# Steps and gains in Sage's integers, with its partitions as states and its words as objects.
tableaux = pb.Paths(Partition([]), lambda p: [(c, p.add_cell(c[0])) for c in p.addable_cells() if p.size() < 6], Partition([3, 2, 1]))
assert tableaux.cardinality() == StandardTableaux([3, 2, 1]).cardinality()
dyck = pb.Paths((0, 0), lambda s: [(1, (s[0] + 1, s[1]))] * int(s[0] < 5) + [(0, (s[0], s[1] + 1))] * int(s[1] < s[0]), (5, 5), DyckWord, list)
area = dyck.per_step(lambda s, label: (s[0] - s[1] - 1) * (1 - label))
assert set(dyck) == set(DyckWords(5)) and all(area(w) == w.area() for w in DyckWords(5))
assert pb.check_laws(dyck, DyckWords(5)).ok and len(dyck.where({area: 3})) == 7
assert len(pb.LonesumMatrices(4, 4).where({pb.per_run(lambda run: run.length > 2): 0})) == 5976
assert all(p in pb.Permutations(4) for p in Permutations(4)) and matrix([[1, 0], [0, 1]]) in pb.BinaryMatrices(2, 2)

# A residue equals many integers.
Z, S4 = Zmod(3), pb.Permutations(4)
assert len(S4.where({lambda x: x.statistic("inversions"): Z(1)})) == 8
assert len(S4.where({lambda x: Z(x.statistic("inversions")): -1})) == 8
for work, cause in [
    (lambda: S4.where(inversions=Z(1)), "equals many"),
    (lambda: pb.Paths(0, lambda s: [("a", 1, Z(2))] if s == 0 else [], 1), "IntegerMod"),
    (lambda: pb.Paths((0, Z(0)), lambda s: [("a", (s[0] + 1, s[1] + 1))], (2, -1)), "hashes differently"),
]:
    try:
        work()
    except pb.PBObjectsError as error:
        assert cause in str(error)
    else:
        assert False, cause

# A permutation can be called, and is a state all the same.
def up(w):
    return [(tuple(v), v) for v in w.permutohedron_succ()]

for start in Permutation([1, 2, 3, 4]), Permutations(4).identity():
    assert len(pb.Paths(start, up, Permutation([4, 3, 2, 1]))) == 16

# Sage's integers meet the unknowns in a gain, and Sage adds up a certificate.
long = pb.total(pb.LonesumMatrices, pb.per_run(lambda run: 2 * (run.length^2 - 1) // 2 if run.length > 2 else 0))
assert long(3, 1) == long.formula()(3, 1) == 2 * 8  # two words have a run of three
for case in pb.prove("B(n,k) = C(n,k) + C(k,n)", least={"k": 1}).certificate:
    field = PolynomialRing(QQ, "X, Y").fraction_field()
    names = {"x": field.gen(0), "y": field.gen(1), "exp": lambda symbol: symbol}
    assert sum(eval(series, names) for _, series in case.terms) == 0

# Sandpiles, and sets of Sage as families
from sage.sandpiles.sandpile import Sandpile
piles, scores = Sandpile(graphs.CompleteMultipartiteGraph([1, 2, 2]), 0).min_recurrents(), pb.ScoreVectors(2, 2)
assert all(c in scores for c in piles) and set(map(scores, piles)) == set(scores)
assert pb.check_bijection(lambda c: c, piles, scores).exhaustive
space = MatrixSpace(GF(2), 2, 2)
assert pb.distribution(space, lambda m: m.rank()) == {0: 1, 1: 9, 2: 6}
assert pb.check_property(lambda m: m.rank() < 2, MatrixSpace(GF(3), 1, 2)).checked == 9
assert "refused" in refusal(lambda: pb.distribution(MatrixSpace(ZZ, 2, 2), lambda m: m.rank()))
assert pb.check_bijection(lambda m: m, pb.BinaryMatrices(2, 2), space, lambda m: m).exhaustive
assert pb.check_bijection(lambda m: m.T, space, pb.BinaryMatrices(2, 2)).exhaustive
assert pb.check_bijection(lambda x: x.inverse(), pb.Permutations(3), Permutations(3), lambda x: x.inverse()).exhaustive
assert pb.check_bijection(lambda x: x @ x, pb.Permutations(3), Permutations(3)).failure == "collision"
assert F.sample(9, 1, {"ones": RLF(2).sqrt()}) == F.sample(9, 1, {"ones": 2r ** 0.5r})
assert "positive" in refusal(lambda: F.sample(1, 1, {"ones": Mod(2, 3)}))
with warnings.catch_warnings(record=True, action="always") as caught:
    assert pb.Permutation([2, 1]) != Permutation([2, 1]) and L[0] != matrix(L[0].tolist())
assert len(caught) == 2
