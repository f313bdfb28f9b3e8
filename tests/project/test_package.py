"""The layers, and how the public names present themselves."""

import ast
import inspect
import pickle
import re
from functools import reduce
from graphlib import TopologicalSorter
from pathlib import Path

import interface
import pytest
from examples import one_of_each
from mypy import api

import pbobjects as pb

LAYERS = [
    "guards",
    "numbers",
    "core",
    "engines old_places",
    "objects toppling",
    "bijections families ferrers",
    "sharing text",
    "tables",
    "questions",
    "checking discovery strategies proofs",
    "drawing paper statistics",
    "explaining",
    "cli __main__",
]
# The methods that a later layer serves. Each imports its function when it is first called.
UPWARD = {
    ("questions.moments", "proofs.totals"),
    ("core.bijection", "drawing.notebook"),
    ("core.bijection", "explaining.explanation"),
    ("core.catalogue", "drawing.notebook"),
    ("core.element", "drawing.notebook"),
    ("core.element", "text.latex"),
    ("core.family", "drawing.notebook"),
    ("core.family", "questions.classes"),
    ("core.family", "questions.selection"),
    ("core.family", "questions.weights"),
    ("core.statistic", "drawing.notebook"),
    ("questions.distribution", "drawing.notebook"),
    ("questions.distribution", "drawing.plots"),
}
HEIGHT = {room: height for height, layer in enumerate(LAYERS) for room in layer.split()}
SOURCE = Path(pb.__path__[0])
FILES = {
    ".".join(path.relative_to(SOURCE).with_suffix("").parts).removesuffix(".__init__"): path
    for path in SOURCE.rglob("*.py")
    if path != SOURCE / "__init__.py"
}


def imported(module):
    """The files that a file imports from, anywhere in it."""
    for node in ast.walk(ast.parse(FILES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("pbobjects"):
            source = node.module.removeprefix("pbobjects").lstrip(".")
            for alias in node.names:
                inner = f"{source}.{alias.name}".lstrip(".")
                if inner in FILES or source:
                    yield inner if inner in FILES else source


IMPORTS = {(module, used) for module in FILES for used in imported(module)}


def room(module):
    return module.split(".")[0]


def test_a_layer_imports_only_from_earlier_ones_but_for_the_listed_methods():
    assert {(a, b) for a, b in IMPORTS if HEIGHT[room(b)] > HEIGHT[room(a)]} == UPWARD


@pytest.mark.parametrize("unit", [str, room], ids=["files", "folders"])
def test_the_other_imports_form_no_circle(unit):
    sorter = TopologicalSorter({unit(module): () for module in FILES})
    for module, used in IMPORTS - UPWARD:
        if unit(module) != unit(used):
            sorter.add(unit(module), unit(used))
    assert set(sorter.static_order()) == set(map(unit, FILES))


def public_values():
    for path in interface.python_names():
        yield path, reduce(getattr, path.split(".")[1:], pb)


def test_everything_public_has_a_docstring():
    for path, value in public_values():
        is_defined = inspect.isfunction(value) or isinstance(value, property | type)
        assert value.__doc__ or not is_defined or path.endswith("__"), path
    assert (SOURCE / "py.typed").exists()


def test_public_classes_present_themselves_where_they_are_exported():
    classes = [(path, x) for path, x in public_values() if isinstance(x, type)]
    for path, cls in classes:
        if not path.endswith(".element"):
            assert f"{cls.__module__}.{cls.__name__}" == path
    for family in one_of_each(2, 2):
        assert b"pbobjects." not in pickle.dumps((family, family[0])), family


def test_the_source_of_every_public_class_is_found():
    classes = {x for _, x in public_values() if isinstance(x, type)}
    assert len(classes) > 50
    for cls in classes:
        assert f"class {cls.__name__}" in inspect.getsource(cls)


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
def test_a_public_class_is_pickled_by_its_public_name(protocol):
    for path, cls in public_values():
        if isinstance(cls, type):
            packed = pickle.dumps(cls, protocol)
            assert pickle.loads(packed) is cls
            named = set(re.findall(rb"pbobjects[a-z_.]*", packed))
            assert named <= {b"pbobjects", b"pbobjects.ferrers", b"pbobjects.statistics"}, path


PROGRAM = """
import pbobjects as pb
callan, matrices = pb.CallanPermutations(2, 2), pb.LonesumMatrices(2, 2)
f = pb.bijection(callan, matrices)
sums: list[int] = f(callan[0]).row_sums()
runs: list[list[int]] = (f.inverse @ f)([1, 2, 4, 3]).runs()
f(callan[0]).row_summs()  # wrong
f.inverse(matrices[0]).row_sums()  # wrong
f @ f  # wrong
pb.LonesumMatricies  # wrong
pb.statistics.idnetify  # wrong
pb.check_property(lambda x: x.runs(), callan).ok
pb.check_property(lambda x: x.runs(), matrices)  # wrong
pb.distribution(matrices, lambda x: x.row_summs())  # wrong
pb.parse("11/10", matrices).runs()  # wrong
pb.StartingWith(callan, 1)[0].row_sums()  # wrong
pb.Fiber([1, 2], p=1)[0].inverse()  # wrong
pb.Fiber([1, 2], p=1, r=1)[0].inverse()
rows: list[int] = [sum(row) for x in matrices.list() for row in x]
callan.filter(bool)  # wrong
callan[0].major_index()  # wrong
callan[0] * callan[1]  # wrong
matrices[0].T  # wrong
pb.CallanPermutations(4)  # wrong
pb.distribution(callan, "runs").coeficients()  # wrong
"""


def test_a_users_program_gets_precise_types(tmp_path):
    (tmp_path / "program.py").write_text(PROGRAM)
    options = ["--strict", "--config-file=", f"--cache-dir={tmp_path}", "--follow-imports=silent"]
    printed = api.run([*options, str(tmp_path / "program.py")])[0]
    found = {int(line.split(":")[1]) for line in printed.splitlines() if ": error:" in line}
    lines = enumerate(PROGRAM.splitlines(), 1)
    assert found == {number for number, line in lines if line.endswith("# wrong")}, printed


def test_a_module_name_is_never_both_equal_and_unequal():
    for name in "pbobjects", "pbobjects.core.family", "other":
        assert (pb.Family.__module__ == name) is not (pb.Family.__module__ != name)
