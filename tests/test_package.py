"""The layers and the public names."""

import ast
from pathlib import Path

import pytest

import pbobjects as pb

LAYERS = ["guards", "numbers", "core", "objects toppling", "bijections families", "tools", "cli"]
HEIGHT = {folder: height for height, layer in enumerate(LAYERS) for folder in layer.split()}


@pytest.mark.parametrize("folder", HEIGHT)
def test_a_layer_imports_only_from_those_above(folder):
    used = set()
    for path in (Path(pb.__path__[0]) / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("pbobjects"):
                used |= {f"{node.module}.{alias.name}".split(".")[1] for alias in node.names}
    assert max(HEIGHT[name] for name in used - {"__version__"}) <= HEIGHT[folder]


def test_public_names_exist_and_are_documented():
    for module in pb, pb.numbers, pb.bijections, pb.statistics, pb.strategies:
        assert [name for name in module.__all__ if not getattr(module, name).__doc__] == []
    assert (Path(pb.__path__[0]) / "py.typed").exists()
