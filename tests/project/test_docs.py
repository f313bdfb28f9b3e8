"""Every example in the README, the docs and the docstrings runs."""

import ast
import doctest
import io
import itertools
import math
import os
import pkgutil
import re
import runpy
import subprocess
import sys
from functools import reduce
from importlib import import_module
from pathlib import Path
from types import ModuleType

import interface
import nbclient
import nbformat
import pytest

import pbobjects as pb
from pbobjects.guards import limits
from pbobjects.paper.verify import CLAIMS

ROOT = Path(__file__).parents[2]
RECIPES = ROOT / "docs/recipes.md"
PAGES = [ROOT / "README.md", *sorted({*(ROOT / "docs").glob("*.md")} - {RECIPES})]
MODULES = [module.name for module in pkgutil.walk_packages(pb.__path__, "pbobjects.")]


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def passes(test):
    return (
        not doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test, clear_globs=False).failed
    )


def test_docstrings():
    names = {"pb": pb, "io": io, "itertools": itertools, "math": math}
    tests = []
    for module in map(import_module, MODULES):
        for node in ast.walk(ast.parse(Path(module.__file__).read_text(encoding="utf-8"))):
            if isinstance(node, ast.ClassDef | ast.FunctionDef) and ast.get_docstring(node):
                place = node.name, module.__file__, node.lineno
                text, known = ast.get_docstring(node), vars(module) | names
                tests.append(doctest.DocTestParser().get_doctest(text, known, *place))
    for name in pb.catalogue:
        text = pb.catalogue[name].__doc__
        tests.append(doctest.DocTestParser().get_doctest(text, names, name, None, 0))
        assert tests[-1].examples, name
    assert sum(len(test.examples) for test in tests) > 80
    assert [test.name for test in tests if not passes(test)] == []


def run_console(block):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, _, expected = example.partition("\n")
        run = subprocess.run(
            command, shell=True, capture_output=True, text=True, env={**os.environ, "PATH": path}
        )
        assert run.returncode == 0, run.stderr
        assert doctest.OutputChecker().check_output(expected, run.stdout, doctest.ELLIPSIS), (
            run.stdout
        )


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_pages(path, tmp_path, monkeypatch, own_catalogue):
    monkeypatch.chdir(tmp_path)
    module = ModuleType("page")  # a real module, so that the page's classes can be pickled
    monkeypatch.setitem(sys.modules, "page", module)
    text = path.read_text(encoding="utf-8")
    for language, block in re.findall(r"^```(\w*)\n(.*?)^```$", text, re.MULTILINE | re.DOTALL):
        assert language in ("python", "pycon", "console", "sh", "sage", "text")
        if language == "python":
            exec(block, vars(module))
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(block, {}, path.name, str(path), 0)
            test.globs = vars(module)
            assert passes(test)
        elif language == "console":
            run_console(block)


@pytest.mark.parametrize("path", [*PAGES, RECIPES, ROOT / "CHANGELOG.md"], ids=lambda x: x.name)
def test_links(path):
    text = re.sub(r"^```.*?^```$|^    .*?$", "", path.read_text("utf-8"), flags=re.M | re.S)
    for name, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", text):
        target = path.parent / name if name else path
        assert target.exists()
        if anchor:
            titles = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w-]", "", x.lower().replace(" ", "-")) for x in titles]


def test_every_page_and_picture_is_linked():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [x.name for x in [*PAGES[1:], RECIPES] if f"docs/{x.name}" not in readme] == []
    everything = "".join(path.read_text("utf-8") for path in PAGES)
    assert [x.name for x in (ROOT / "docs/pictures").iterdir() if x.name not in everything] == []


PROGRAMS = re.findall(r"^```python\n(.*?)^```$", page("recipes.md"), re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("number", range(5))
def test_a_recipe_is_one_file_of_public_names(number, tmp_path):
    assert len(PROGRAMS) == 5
    assert not re.search(r"\._|from pbobjects", PROGRAMS[number])
    (tmp_path / "recipe.py").write_text(PROGRAMS[number], encoding="utf-8")
    command = [sys.executable, "-W", "error::UserWarning", "recipe.py"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr


def test_the_paper_page_leads_from_every_claim_to_code():
    guide, misprints = page("paper.md").split("## Misprints")

    def column(text, index):
        rows = (line.split("|") for line in text.splitlines() if line.startswith("| `"))
        return {name for row in rows for name in re.findall("`(.*?)`", row[index])}

    assert column(guide, 1) == set(CLAIMS)
    assert column(misprints, 1) == {name for name, claim in CLAIMS.items() if claim.misprints}
    assert all(callable(reduce(getattr, name.split("."), pb)) for name in column(guide, 3))


def test_the_stated_limits_are_the_real_ones():
    stated = re.findall(r"^\| .* \| ([\d,]+) \|$", page("limits.md"), re.MULTILINE)
    real = [limit.most for limit in vars(limits).values() if isinstance(limit, limits.Limit)]
    assert stated == [f"{most:,}" for most in real]


@pytest.fixture(scope="module")
def build():
    return runpy.run_path(str(ROOT / "docs/build.py"))


def test_the_pictures_are_current(own_catalogue):
    def marks(svg):
        return re.findall(r"<(?:text|circle|path) .*", svg)

    for path, svg in runpy.run_path(str(ROOT / "docs/figures.py"))["drawings"]().items():
        assert marks(path.read_text(encoding="utf-8")) == marks(svg) != [], "run docs/build.py"


def test_the_reference_is_current(build, own_catalogue):
    assert page("reference.md") == build["reference"](), "run docs/build.py"


def test_the_reference_has_every_name_statistic_and_map():
    listed = set(re.findall(r"(?:`\.?|^## pbobjects\.)(\w+)", page("reference.md"), re.MULTILINE))
    names = {path.rpartition(".")[2] for path in interface.python_names()}
    classes = [getattr(module, name) for module in (pb, pb.ferrers) for name in module.__all__]
    elements = [x for x in classes if isinstance(x, type) and issubclass(x, pb.Element)]
    names |= {name for cls in elements for name in pb.statistics.of(cls)} | set(pb.catalogue)
    assert {name for name in names - listed if not name.startswith("__")} == set()


def results(notebook):
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    return [(x.data["text/plain"], sorted(x.data)) for x in outputs if "data" in x]


def test_the_example_notebook_runs_and_shows_pictures(tmp_path):
    notebook = nbformat.read(ROOT / "docs/example.ipynb", as_version=4)
    shipped = results(notebook)
    nbclient.NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [x for x in outputs if x.get("name") == "stderr"] == []
    shown = [kind for output in outputs for kind in output.get("data", {})]
    assert {"image/svg+xml", "text/html", "image/png"} <= set(shown)
    assert "Proved for n, k ≥ 0" in outputs[-1].data["text/markdown"]
    assert shipped == results(notebook), "run docs/build.py"
    texts = [output.data["text/plain"] for output in outputs if "data" in output]
    assert any(text.startswith("(True, ") for text in texts)
    assert any("(50, 50): '1.12%'" in text for text in texts)
