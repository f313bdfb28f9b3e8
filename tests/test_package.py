"""The layers, the public names, and what was stored with format 1."""

import ast
import json
import pickle
from pathlib import Path

import pytest

import pbobjects as pb

LAYERS = ["guards", "numbers", "core", "objects toppling", "bijections families", "tools", "cli"]
HEIGHT = {folder: height for height, layer in enumerate(LAYERS) for folder in layer.split()}
STORED = Path(__file__).parent / "stored"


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


def test_stored_data_keeps_opening():
    entries = [json.loads(line) for line in (STORED / "format-1.jsonl").read_text().splitlines()]
    pairs, bijection = pickle.loads((STORED / "format-1.pickle").read_bytes())
    records = pb.read(STORED / "format-1.jsonl")
    for entry, (family, element), record in zip(entries, pairs, records, strict=True):
        assert family == eval(entry["in"], vars(pb))
        assert element == record == family[entry["rank"]] == pb.parse(entry["text"], family)
        assert element.tolist() == entry["data"]
    assert bijection([1, 5, 2, 3, 4]).tolist() == [3, 1, 5, 2, 4]
