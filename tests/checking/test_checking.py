import os
import pickle
import threading
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial

import pytest
from dask import config
from dask.distributed import Client, LocalCluster

import pbobjects as pb

CALLAN = pb.CallanPermutations(4, 4)
MATRICES = pb.LonesumMatrices(4, 4)
TO_MATRIX = pb.bijection(CALLAN, MATRICES)


def holds(_):
    return True


def to_matrix_except(rank, image, x):
    if x != SPECIAL[rank]:
        return TO_MATRIX(x)
    return 1 / 0 if image is None else image


SPECIAL = {rank: CALLAN[rank] for rank in (4000, 5000, 6000)}


def is_not_special(x):
    return x not in (SPECIAL[5000], SPECIAL[6000])


def dies(flag, x):
    """Kills its worker at rank 4000: once if there is a flag file to leave, or else every time."""
    if x == SPECIAL[4000] and not (flag and os.path.exists(flag)):
        if flag:
            open(flag, "w").close()
        os._exit(1)
    return True


def test_the_counterexample_has_least_rank():
    report = pb.check_property(is_not_special, CALLAN)
    assert (report.ok, report.rank, report.checked) == (False, 5000, 5001)
    assert report.counterexample == CALLAN[5000]
    passed = pb.check_property(holds, CALLAN)
    assert (passed.exhaustive, passed.checked, passed.counterexample) == (True, 6902, None)


def test_a_property_that_raises_or_forgets_to_return():
    assert pb.check_property(lambda x: 1 / x, [2, 1, 0]).failure == "raised"
    assert "return True" in pb.check_property(lambda x: None, [1]).reason
    assert pb.check_property(lambda x: x < 5, {9, 3, 7}).counterexample == 7
    assert pb.check_property(holds, []).checked == 0


@pytest.mark.parametrize(
    ("image", "failure", "witness"),
    [
        ([[0, 1], [1, 0]], "outside", [[0, 1], [1, 0]]),
        (MATRICES[7], "collision", CALLAN[7]),
        (None, "raised", None),
    ],
)
def test_faults_of_a_map_are_told_apart(image, failure, witness):
    for inverse in None, TO_MATRIX.inverse:
        report = pb.check_bijection(
            partial(to_matrix_except, 4000, image), CALLAN, MATRICES, inverse
        )
        assert (report.failure, report.rank, report.witness) == (failure, 4000, witness)
        assert report.counterexample == CALLAN[4000]


def test_a_collision_with_a_later_element_is_not_blamed_on_the_inverse():
    f = partial(to_matrix_except, 4000, MATRICES[4001])
    report = pb.check_bijection(f, CALLAN, MATRICES, TO_MATRIX.inverse)
    assert (report.failure, report.witness) == ("collision", CALLAN[4001])


def test_missed_elements_and_wrong_inverses():
    missed = pb.check_bijection(TO_MATRIX, CALLAN[:100], MATRICES)
    assert (missed.failure, missed.counterexample) == ("missed", MATRICES[100])
    huge = pb.LonesumMatrices(30, 30)
    assert pb.check_bijection(huge.unrank, [0, 1, 3], huge).counterexample == huge[2]
    wrong = pb.check_bijection(lambda x: -x, [1, 2, 3], {-1, -2, -3}, lambda y: 1)
    assert (wrong.failure, wrong.counterexample, wrong.witness) == ("inverse", 2, 1)
    assert pb.check_bijection(abs, [1], [1], lambda y: y[0]).failure == "raised"
    with pytest.raises(pb.PBObjectsError, match="twice"):
        pb.check_bijection(abs, [1, 2], [1, 1])


def test_plain_data_may_stand_for_elements():
    family = pb.LonesumMatrices(2, 3)
    rows = [x.tolist() for x in family]
    assert pb.check_bijection(lambda x: x.to_numpy(), family, rows, lambda y: y).exhaustive
    assert pb.check_bijection(lambda y: y, rows, family, lambda x: x).exhaustive


def test_samples_are_no_proof():
    large, other = pb.CallanPermutations(30, 30), pb.LonesumMatrices(30, 30)
    report = pb.check_bijection(pb.bijection(large, other), large, other, samples=50)
    assert (report.ok, report.exhaustive, report.checked) == (True, False, 50)
    assert "no proof" in str(report)
    assert pb.check_property(holds, large).checked == 1000
    found = [pb.check_property(lambda x: x[0] > 3, large, seed=s).counterexample for s in (1, 1, 2)]
    assert found[0] == found[1] != found[2]
    narrow = pb.LonesumMatrices(30, 30, "C")
    assert pb.check_bijection(lambda x: x, narrow, other, samples=5).failure == "size"
    assert pb.check_bijection(lambda x: other[0], large, other).failure == "collision"
    assert pb.check_bijection(TO_MATRIX, CALLAN[:3], MATRICES[:3], samples=20).ok  # with repeats


def test_a_misspelt_option_is_told_the_right_ones():
    family = pb.LonesumMatrices(2, 2)
    with pytest.raises(TypeError, match="no option 'sample': try samples, seed"):
        pb.check_property(bool, family, sample=3)
    with pytest.raises(TypeError, match="no option 'sample': try samples, seed"):
        pb.check_bijection(lambda x: x, family, family, sample=3)


def test_a_sweep_finds_the_smallest_shape():
    def check(n, k):
        return pb.check_property(lambda x: sum(x.row_sums()) < 5, pb.LonesumMatrices(n, k))

    assert pb.sweep(check, up_to=8).shape == (2, 3)
    assert pb.sweep(check, up_to=4).checked == sum(
        pb.poly_bernoulli(n, k) for n in range(5) for k in range(5 - n)
    )


def test_going_on_after_ctrl_c_still_finds_a_collision_across_the_break():
    interrupts = [KeyboardInterrupt]

    def f(x):
        if x == SPECIAL[4000] and interrupts:
            raise interrupts.pop()
        return to_matrix_except(5000, MATRICES[7], x)

    with pytest.raises(KeyboardInterrupt) as caught:
        pb.check_bijection(f, CALLAN, MATRICES)
    stopped = pickle.loads(pickle.dumps(caught.value)).report
    assert not stopped.ok
    assert 0 == stopped.covered.start < stopped.covered.stop <= 4000
    assert f"resume={stopped.covered.stop}" in str(caught.value)
    assert pb.check_bijection(f, CALLAN, MATRICES, resume=stopped) == pb.check_bijection(
        f, CALLAN, MATRICES
    )
    rest = pb.check_property(holds, CALLAN, resume=6000)
    assert (rest.checked, rest.exhaustive, "no proof" in str(rest)) == (902, False, True)
    with pytest.raises(pb.PBObjectsError, match="nothing to resume"):
        pb.check_property(holds, CALLAN, resume=rest)
    with pytest.raises(pb.PBObjectsError, match="another check"):
        pb.check_property(holds, CALLAN, resume=stopped)


def test_progress_and_notebook_form(capsys):
    report = pb.check_property(lambda x: False, ["<script>"], progress=True)
    assert "checking: 0 of 1" in capsys.readouterr().err
    assert "<script>" not in report._repr_html_()
    assert "<svg" in pb.check_property(is_not_special, CALLAN)._repr_html_()


def reports(executor):
    collides = partial(to_matrix_except, 4000, MATRICES[7])
    return [
        pb.check_property(holds, CALLAN, executor),
        pb.check_property(is_not_special, CALLAN, executor),
        pb.check_property(is_not_special, CALLAN.sample(50, 1), executor),
        pb.check_property(holds, pb.LonesumMatrices(20, 20), executor, samples=100),
        pb.check_bijection(TO_MATRIX, CALLAN, MATRICES, executor=executor),
        pb.check_bijection(collides, CALLAN, MATRICES, executor=executor),
    ]


def stops_without_skipping(executor, in_flight=None):
    with pytest.raises(pb.CheckIncompleteError, match="lost a range") as caught:
        pb.check_property(partial(dies, None), CALLAN, executor, in_flight=in_flight)
    report = caught.value.report
    assert not report.ok
    assert 0 == report.covered.start < report.covered.stop <= 4000


def test_a_process_pool():
    with ProcessPoolExecutor(2) as pool:
        assert reports(pool) == reports(None)
        assert pb.check_property(lambda x: x[0] < 9, CALLAN, pool).exhaustive
        stops_without_skipping(pool)


def test_a_dask_cluster(tmp_path):
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "silence_logs": 50}
    with (
        config.set({"distributed.scheduler.allowed-failures": 1}),
        LocalCluster(dashboard_address="127.0.0.1:0", **options) as cluster,
        Client(cluster) as client,
    ):
        executor = client.get_executor()
        assert reports(executor) == reports(None)
        flag = tmp_path / "died"
        report = pb.check_property(partial(dies, str(flag)), CALLAN, executor)
        assert (flag.exists(), report.exhaustive, report.checked) == (True, True, 6902)
        stops_without_skipping(executor, in_flight=1)


def test_ranges_in_flight_are_bounded_and_cover_everything_once():
    seen, waiting, most = [], set(), []

    class Lazy(Future):
        def result(self):
            waiting.remove(self)
            return self.work()

    class Counting(Executor):
        def submit(self, function, *arguments):
            future = Lazy()
            future.work = partial(function, *arguments)
            waiting.add(future)
            most.append(len(waiting))
            return future

    assert pb.check_property(lambda x: not seen.append(x), CALLAN, Counting(), in_flight=3).ok
    assert (seen, max(most)) == (list(CALLAN), 3)


def test_threads_share_a_family():
    names = set()
    with ThreadPoolExecutor(2) as pool:
        report = pb.check_property(lambda x: not names.add(threading.get_ident()), CALLAN, pool)
    assert report.exhaustive
    assert threading.get_ident() not in names
