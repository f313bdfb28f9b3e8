"""A user's script, which enters its own things only in the main process. test_trust.py runs it."""

import os
import sys
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context

import pbobjects as pb


class Backwards(pb.ShapedElement):
    @staticmethod
    def check(data, n, k):
        return data[::-1] in pb.Parades(n, k)


class AllBackwards(pb.ShapedFamily):
    element = Backwards


BOUND = 100


def short_runs(x):
    return pb.statistics.of(x)["mine"](x) < BOUND


@contextmanager
def opened(name):
    if name == "spawn":
        with ProcessPoolExecutor(2, get_context("spawn")) as pool:
            yield pool
        return
    from dask.distributed import Client, LocalCluster

    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "silence_logs": 50}
    with (
        LocalCluster(dashboard_address="127.0.0.1:0", **options) as cluster,
        Client(cluster) as client,
    ):
        yield client.get_executor()


def reports(executor):
    own, parades, large = AllBackwards(3, 3), pb.Parades(3, 3), pb.Parades(20, 20)
    two = large.sample(2, seed=1)
    return [
        pb.check_property(short_runs, pb.CallanPermutations(3, 3), executor),
        pb.check_property(lambda x: x.to(Backwards) in own, parades, executor),
        pb.check_property(lambda x: own.rank(x) < 200, own[::-1][100:][::-1], executor),
        pb.check_property(lambda x: x.tolist()[0] != "b3", list(own), executor),
        pb.check_bijection(pb.bijection(own, parades), own, parades, executor=executor),
        pb.check_bijection(lambda x: own[own.rank(x) // 2], own, own, executor=executor),
        pb.check_bijection(lambda x: x.to(Backwards), parades, parades, executor=executor),
        pb.check_bijection(lambda x: x, two, large, executor=executor),
        pb.check_property(lambda x: len(x.runs()) > 2, large, executor),
    ]


if __name__ == "__main__":
    BOUND = 6
    pb.statistics.register(pb.CallanPermutation, "mine", lambda x: len(x.runs()))
    flips = [lambda x: x.tolist()[::-1]] * 2
    pb.catalogue.add("backwards", AllBackwards, pb.Parades, *flips)
    here = os.getpid()
    with opened(sys.argv[1]) as executor:
        for serial, shared in zip(reports(None), reports(executor), strict=True):
            print("same" if serial == shared else f"{serial!r} != {shared!r}")
        try:
            pb.check_property(lambda x: os.getpid() == here or 1 / 0, range(9), executor)
        except pb.CheckIncompleteError:
            print("refused")
        try:
            pb.check_property(lambda x: x.runs, pb.Parades(2, 2), executor)
        except pb.PBObjectsError as error:
            print("refused" if "call it" in str(error) else error)
