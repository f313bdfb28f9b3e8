"""lines.sage and docs/sage.md, in Sage. They need the extra ``sage``, which .ci/run installs."""

import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

# Importing Sage takes over signals, so it gets an interpreter of its own.
SAGE = """
import ast as _ast, doctest as _doctest, re as _re, sys as _sys
from passagemath_combinat import *
from passagemath_graphs import *
from passagemath_modules import *
from sage.repl.preparse import preparse as _preparse
"""
LINES = """
_statements = _ast.parse(_preparse(open(_sys.argv[1]).read())).body
for _statement in _statements:
    try:
        exec(compile(_ast.Module([_statement], []), _sys.argv[1], "exec"))
    except Exception as _error:
        print(_ast.unparse(_statement)[:200], "raised", repr(_error))
print("ran", len(_statements) > 60)
"""
PAGE = r"""
_text = open(_sys.argv[1], encoding="utf-8").read().replace("```", "")
_text = _re.sub(r"(?m)^sage: (.*)", lambda line: ">>> " + _preparse(line[1]), _text)
_test = _doctest.DocTestParser().get_doctest(_text, globals(), "page", None, 0)
print("ran", _doctest.DocTestRunner().run(_test).attempted > 10)
"""
HERE = Path(__file__).parent


@pytest.mark.skipif(not find_spec("passagemath_repl"), reason="needs the extra sage")
@pytest.mark.parametrize(
    ("runner", "path"),
    [(LINES, HERE / "lines.sage"), (PAGE, HERE.parents[1] / "docs/sage.md")],
    ids=["lines", "page"],
)
def test_what_a_user_of_sage_types(runner, path):
    command = [sys.executable, "-c", SAGE + runner, path]
    run = subprocess.run(command, capture_output=True, text=True)
    assert run.stdout == "ran True\n", run.stdout + run.stderr
