"""lines.sage, in Sage. It needs the extra ``sage``, which .ci/run installs."""

import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

# Importing Sage takes over signals, so it gets an interpreter of its own.
RUNNER = """
import ast as _ast, sys as _sys
from passagemath_combinat import *
from passagemath_graphs import *
from passagemath_modules import *
from sage.repl.preparse import preparse as _preparse

_statements = _ast.parse(_preparse(open(_sys.argv[1]).read())).body
for _statement in _statements:
    try:
        exec(compile(_ast.Module([_statement], []), _sys.argv[1], "exec"))
    except Exception as _error:
        print(_ast.unparse(_statement)[:200], "raised", repr(_error))
print("ran", len(_statements) > 60)
"""


@pytest.mark.skipif(not find_spec("passagemath_repl"), reason="needs the extra sage")
def test_what_a_user_of_sage_types():
    command = [sys.executable, "-c", RUNNER, Path(__file__).with_name("lines.sage")]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.stdout == "ran True\n", run.stdout + run.stderr
