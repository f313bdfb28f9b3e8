"""Work that could hang or crash: it ends, is refused, or can be stopped."""

import os
import subprocess
import sys
import threading
from itertools import combinations, count
from math import comb
from random import Random

import pytest

import pbobjects as pb
from pbobjects.core.diagram import diagram_of
from pbobjects.engines.arc_graph import ArcGraph
from pbobjects.engines.arc_variants import LengthGraph
from pbobjects.engines.path_weights import WeightedPaths
from pbobjects.guards import isolation
from pbobjects.numbers import stirling
from pbobjects.objects import arrays

posix = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's signals and limits")


def test_a_refusal_does_not_wait_for_the_count(monkeypatch):
    monkeypatch.delattr("pbobjects.families.first_letter.kind_c_row")
    for r in 3, 2600:
        with pytest.raises(pb.LimitError):
            pb.distribution(pb.StartingWith(pb.CallanPermutations(2500, 2500), r), "peaks")
    with pytest.raises(pb.LimitError, match="in a loop"):
        pb.CallanPermutations(10**6, 10**6).sample(10**6)
    with pytest.raises(pb.LimitError):
        pb.numbers.binomial_transform(count())


@pytest.mark.parametrize(
    "work",
    [
        lambda: pb.distribution(pb.CallanPermutations(80, 80), "longest_run"),
        lambda: pb.Permutations(3).where(descents=count()),
    ],
)
def test_a_refusal_gives_no_running_total_as_the_size(work):
    with pytest.raises(pb.LimitError, match="here it is more than that"):
        work()


def test_a_refusal_gives_the_size_where_that_is_known():
    with pytest.raises(pb.LimitError, match="here it is 900,000,000"):
        pb.poly_bernoulli(30000, 30000)


@pytest.mark.parametrize("kind", "BCD")
def test_the_size_of_a_table_is_known_without_a_walk(kind):
    shapes = (30, 9), (0, 9), diagram_of("ccrcrrcccrrr" * 5), diagram_of("rccrcrrcccrrrc")
    for graph in LengthGraph(60, kind), *(ArcGraph(shape, kind) for shape in shapes):
        assert graph.count_bits() == pytest.approx(WeightedPaths(graph, []).bits(), abs=1)


@posix
@pytest.mark.parametrize(
    "family",
    [
        "pb.ferrers.LeDiagrams.of_length(1999)",
        "pb.ferrers.ExcedancePermutations(range(1000, 0, -1))",
        "pb.VesztergombiPermutations(70, 70).where(inversions=4000)",
    ],
)
def test_counts_that_would_fill_the_memory_are_refused(family):
    code = (
        "import resource, pbobjects as pb\n"
        "from pbobjects.guards.memory import has_memory\n"
        "resource.setrlimit(resource.RLIMIT_DATA, (700 << 20,) * 2)\n"
        f"try: {family}.random_element()\n"
        "except pb.LimitError as error: print('more memory' in str(error))\n"
        "print(has_memory(400 << 20))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "True\n" * 2


def test_inversions_of_long_words():
    random = Random(1)
    for size in 0, 1, 2, 7, 8, 50:
        word = random.choices(range(1, 30), k=size)
        assert arrays.inversions(word) == sum(a > b for a, b in combinations(word, 2))
    reverse = pb.Permutation(range(10**6, 0, -1))
    assert pb.statistics.of(reverse)["inversions"](reverse) == comb(10**6, 2)


def test_a_long_binomial_transform():
    assert pb.numbers.binomial_transform(3**i for i in range(2000)) == [
        (-2) ** i for i in range(2000)
    ]


def test_isolated_work_gives_the_same_numbers(monkeypatch):
    def numbers():
        stirling.surjections.cache_clear()
        return pb.poly_bernoulli_c(700, 600), stirling.surjections(600, 590, True)

    direct = numbers()
    monkeypatch.setattr(isolation, "_BITS_IN_A_SECOND", 0)
    assert numbers() == direct


@posix
@pytest.mark.parametrize("limit", ["RLIMIT_AS", "RLIMIT_DATA"])
def test_an_iterator_is_refused_before_it_fills_the_memory(limit):
    code = (
        "import itertools, resource, pbobjects as pb\n"
        f"resource.setrlimit(resource.{limit}, (300 << 20,) * 2)\n"
        "words = map(list, itertools.permutations(range(30)))\n"
        "for items in (bytes(10**6) for _ in range(10**6)), words:\n"
        "    try: pb.check_property(len, items, samples=5)\n"
        "    except pb.LimitError as error: print('fill the memory' in str(error))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "True\n" * 2


@pytest.mark.parametrize("trouble", ["prints", "missing", "no Python", "fails"])
def test_a_second_interpreter_that_is_not_as_expected(trouble, monkeypatch, tmp_path):
    expected = pb.poly_bernoulli_c(700, 600)
    monkeypatch.setattr(isolation, "_BITS_IN_A_SECOND", 0)
    code = "print('hello', end='')" if trouble == "prints" else "import os; os._exit(3)"
    (tmp_path / "sitecustomize.py").write_text(code)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    if trouble in ("missing", "no Python"):
        monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    if trouble == "no Python":
        monkeypatch.setattr(sys, "executable", "/usr/bin/host")
        monkeypatch.delattr(subprocess, "run")
    assert pb.poly_bernoulli_c(700, 600) == expected


@posix
@pytest.mark.parametrize(("limit", "megabytes"), [("RLIMIT_AS", 150), ("RLIMIT_DATA", 50)])
def test_lack_of_memory_is_an_exception(limit, megabytes):
    code = (
        "import resource, pbobjects as pb\n"
        f"resource.setrlimit(resource.{limit}, ({megabytes} << 20,) * 2)\n"
        "for side in 3000, 9000:\n"
        "    try: pb.poly_bernoulli(side, side)\n"
        "    except MemoryError: print('caught', pb.poly_bernoulli(4, 4))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "caught 6902\n" * 2


@posix
def test_ctrl_c_stops_a_large_count_before_it_ends():
    code = (
        "import os, signal, threading, pbobjects as pb\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()\n"
        "try: pb.poly_bernoulli(20000, 20000)\n"
        "except KeyboardInterrupt: print('stopped')"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "stopped\n"


@posix
def test_saving_to_a_pipe_writes_to_it(tmp_path):
    pipe, read = tmp_path / "picture.txt", []
    os.mkfifo(pipe)
    reader = threading.Thread(target=lambda: read.append(pipe.read_text()), daemon=True)
    reader.start()
    picture = pb.draw(pb.parse("11/10"))
    picture.save(pipe)
    assert pipe.is_fifo()
    reader.join()
    assert read == [picture.text() + "\n"]


def test_a_legacy_console_gets_readable_ascii():
    code = (
        "import pbobjects as pb; from pbobjects.cli import main\n"
        "v = pb.VesztergombiPermutations(1, 2)\n"
        "print(pb.catalogue, pb.bijection(v, pb.Parades(1, 2)), pb.draw(v[0]))\n"
        "print(pb.sweep(lambda n, k: pb.check_property(bool, [1]), 1))\n"
        "try: v([2, 3, 1])\n"
        "except ValueError as error: print(error)\n"
        "main(['draw', 'tableau', '.L/U.'])"
    )
    environment = {**os.environ, "PYTHONIOENCODING": "cp1252"}
    out = subprocess.check_output([sys.executable, "-c", code], env=environment).decode("ascii")
    assert "?" not in out
    assert "\\u" not in out
    assert all(part in out for part in ["callan -> lonesum", "sigma(i) - i", "1 . <", "2 ^ ."])


@pytest.mark.parametrize(
    ("work", "hint"),
    [
        (lambda: pb.ToppleableConfigurations(3, 2), "ToppleableConfigurations .* sites=, p="),
        (lambda: pb.MarkedToppleableConfigurations(3, 2), "sites=, p="),
        (lambda: pb.ResultantPermutations(3, p=2), "sites=, p=, r="),
        (lambda: pb.Fiber([1, 2], 1), "p=, r="),
        (lambda: pb.numbers.toppleable_by_c(5, 2, 3), "sites=, p=, r="),
        (lambda: pb.Configuration([2, (1, 4), (), 5, 3]), "site 3 holds 0 chips"),
        (lambda: pb.poly_bernoulli(3, -2), "index −k"),
    ],
)
def test_messages_lead_to_the_mend(work, hint):
    with pytest.raises(pb.PBObjectsError, match=hint):
        work()
