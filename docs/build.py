"""Writes the reference, the pictures and the notebook's outputs:  python docs/build.py"""

import inspect
import re
import textwrap
import warnings
from importlib import import_module
from pathlib import Path

import nbclient
import nbformat
from pdoc import doc

import pbobjects as pb
from pbobjects.core.catalogue import Catalogue, NamedMap, on_diagrams
from pbobjects.core.maps import Reason
from pbobjects.discovery import dynamics, naming_maps, recognition, search
from pbobjects.engines.run_graph import Run
from pbobjects.explaining.explanation import ExplainedStep, Explanation
from pbobjects.guards.public import public_name
from pbobjects.proofs import growth, totals, verdict
from pbobjects.questions import estimate, moments
from pbobjects.tables import formula, naming_counts, table
from pbobjects.toppling.firing import Firing

DOCS = Path(__file__).parent
MODULES = ["", ".bijections", ".statistics", ".strategies", ".ferrers", ".numbers"]
RETURNED = [
    Catalogue,
    NamedMap,
    Explanation,
    ExplainedStep,
    Reason,
    table.Table,
    naming_counts.Counts,
    formula.Formula,
    verdict.Verdict,
    verdict.Case,
    totals.Total,
    growth.Growth,
    moments.Moments,
    naming_maps.Candidates,
    recognition.Recognition,
    search.Solutions,
    dynamics.Homomesy,
    dynamics.Sieving,
    estimate.Estimate,
    Firing,
    Run,
]
# A method is described under the first class that has it, so the general ones lead.
FIRST = [pb.Element, pb.ShapedElement, pb.Permutation, pb.Configuration, pb.Family, pb.ShapedFamily]
PLACES = {"rectangles": pb.catalogue, "diagrams": on_diagrams}
HEAD = """# Reference

`docs/build.py` writes this page from the docstrings, with pdoc. In examples, `pb` is `pbobjects`.
"""


def parameters(signature):
    """Without the annotations, which an editor shows."""
    found = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
    return str(inspect.Signature([p for p in found if p.name not in ("self", "cls")]))


def markdown(docstring):
    """Examples become indented blocks, and reST's literals become Markdown's."""
    parts = []
    for part in docstring.split("\n\n"):
        is_example = part.startswith(">>>")
        parts.append(textwrap.indent(part, "    ") if is_example else part.replace("``", "`"))
    return "\n\n".join(parts)


def members(cls):
    """Its public methods and properties, each with the class that defines it."""
    for name, member in sorted(
        doc.Class(cls.__module__, cls.__name__, cls, ("", "")).members.items()
    ):
        owner = next((base for base in cls.__mro__ if name in vars(base)), object)
        is_ours = owner.__module__.startswith("pbobjects") and not name.startswith("_")
        is_code = isinstance(member, doc.Function) or isinstance(vars(owner).get(name), property)
        if is_ours and is_code:
            yield owner, member


def class_entry(cls, described, is_exported=True):
    fields = getattr(cls, "_fields", None) or getattr(cls, "__dataclass_fields__", ())
    is_made = is_exported and not fields and inspect.isfunction(cls.__init__)
    call = parameters(inspect.signature(cls.__init__)) if is_made else ""
    yield f"### `{cls.__name__}{call}`"
    yield markdown(inspect.cleandoc(cls.__doc__))
    if public_fields := [f"`{name}`" for name in fields if not name.startswith("_")]:
        yield f"Fields: {', '.join(public_fields)}."
    elsewhere = {}
    for owner, member in members(cls):
        home = described.setdefault((owner, member.name), cls)
        if home is not cls:
            elsewhere.setdefault(public_name(home), []).append(f"`{member.name}`")
            continue
        call = parameters(member.signature) if isinstance(member, doc.Function) else ""
        yield f"**`.{member.name}{call}`** {markdown(member.docstring)}"
    if elsewhere:
        yield " ".join(f"As in `{home}`: {', '.join(names)}." for home, names in elsewhere.items())


def exported(module):
    values = [(name, getattr(module, name)) for name in module.__all__]
    return sorted(values, key=lambda pair: FIRST.index(pair[1]) if pair[1] in FIRST else len(FIRST))


def module_entry(module, described):
    yield f"## {module.__name__}"
    yield markdown(module.__doc__.split("\n\n")[0])
    for name, value in exported(module):
        if isinstance(value, type):
            yield from class_entry(value, described)
        elif isinstance(value, Catalogue):
            yield f"### `{name}`\n\nThe one `Catalogue` of [maps](#maps) on rectangles."
        elif callable(value) and not isinstance(value, NamedMap):
            function = doc.Function(module.__name__, name, value, ("", ""))
            yield f"### `{name}{parameters(function.signature)}`"
            yield markdown(function.docstring)


def summary(function):
    return " ".join(markdown(inspect.getdoc(function).split("\n\n")[0]).split())


def rows(header, body):
    lines = [header, ["---"] * len(header), *body]
    return "\n".join(f"| {' | '.join(x.replace('|', '&#124;') for x in line)} |" for line in lines)


def maps():
    """One map exists only on diagrams."""
    for name, entry in sorted((on_diagrams._entries | pb.catalogue._entries).items()):
        where = " and ".join(place for place, names in PLACES.items() if name in names)
        yield f"### `{name}`"
        yield f"From {entry.source.name} to {entry.target.name}, on {where}. Kinds: {entry.kinds}."
        yield markdown(inspect.cleandoc(entry.definition))


def statistics(classes):
    """One table for each set of classes that share some statistics."""
    holders, groups = {}, {}
    for cls in classes:
        for name, function in pb.statistics.of(cls).items():
            holders.setdefault((f"`{name}`", summary(function)), []).append(f"`{public_name(cls)}`")
    for row, names in holders.items():
        groups.setdefault(", ".join(names), []).append(row)
    for names, body in groups.items():
        yield f"Of {names}:"
        yield rows(["statistic", "definition"], body)


def reference():
    modules, described = [import_module(f"pbobjects{suffix}") for suffix in MODULES], {}
    classes = [x for module in modules for _, x in exported(module) if isinstance(x, type)]
    with warnings.catch_warnings(action="ignore"):  # about annotations, which are left out
        parts = [part for module in modules for part in module_entry(module, described)]
        parts += ["## What calls return", "These classes are not imported by name."]
        parts += [part for cls in RETURNED for part in class_entry(cls, described, False)]
    parts += ["## Maps", "A map on rectangles is `pb.bijections.NAME` and `pb.catalogue[NAME]`."]
    parts += maps()
    parts += ["## Statistics", *statistics(x for x in classes if issubclass(x, pb.Element))]
    titles = [part[3:] for part in parts if part.startswith("## ")]
    anchors = (re.sub(r"[^\w-]", "", title.lower().replace(" ", "-")) for title in titles)
    contents = " · ".join(f"[{title}](#{x})" for title, x in zip(titles, anchors, strict=True))
    return "\n\n".join([HEAD.rstrip(), contents, *parts]) + "\n"


def run_notebook():
    notebook = nbformat.read(DOCS / "example.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, record_timing=False).execute()
    notebook.metadata.language_info = {"name": "python"}
    nbformat.write(notebook, DOCS / "example.ipynb")


if __name__ == "__main__":
    import figures

    (DOCS / "reference.md").write_text(reference(), encoding="utf-8")
    figures.write_all()
    run_notebook()
