import io
import multiprocessing
import sys
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from pbobjects.cli import main
from pbobjects.core.catalogue import catalogue, set_additions
from pbobjects.core.statistic import set_added

# Forking is unsafe once an earlier test has started threads.
multiprocessing.set_start_method("spawn", force=True)

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


class Run(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys, monkeypatch):
    def run(*arguments, stdin=""):
        data = stdin if isinstance(stdin, bytes) else stdin.encode()
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        with pytest.raises(SystemExit) as stop:
            main(list(map(str, arguments)))
        return Run(stop.value.code or 0, *capsys.readouterr())

    return run


@pytest.fixture
def own_catalogue():
    """Whatever a test adds to the catalogues is gone after it."""
    set_added([])
    yield catalogue
    set_added([])
    set_additions([])
