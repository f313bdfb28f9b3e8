"""LaTeX, for the tests of figures. They are skipped without it, except in CI."""

import os
import shutil
import subprocess

import pytest

needs_latex = pytest.mark.skipif(
    not (shutil.which("pdflatex") or os.environ.get("CI")), reason="needs pdflatex"
)


def compiled(folder, body, options=""):
    """The body compiles in an article, with nothing that sticks out."""
    head = rf"\documentclass[{options}]{{article}}\usepackage{{tikz}}\begin{{document}}"
    (folder / "article.tex").write_text(f"{head}\n{body}\n\\end{{document}}\n", encoding="utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "article"]
    run = subprocess.run(command, cwd=folder, capture_output=True, errors="replace")
    assert run.returncode == 0, run.stdout[-1500:]
    assert "Overfull" not in run.stdout, run.stdout[-1500:]
