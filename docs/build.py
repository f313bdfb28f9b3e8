"""Writes the reference, the pictures and the notebook's outputs:  python docs/build.py"""

import inspect
import re
import textwrap
import warnings
from collections import defaultdict
from functools import cache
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
# The groups of classes whose common methods are described once, the more general ones first.
# A group holds the subclasses of a class that have some attribute.
GROUPS = [
    ("All elements", pb.Element, "tolist"),
    ("Elements with a shape, except unmarked configurations", pb.ShapedElement, "shape"),
    ("Permutations", pb.Element, "descents"),
    ("Matrices, fillings and tableaux", pb.Element, "transpose"),
    ("Matrices, fillings and tableaux of 0 and 1", pb.Element, "row_sums"),
    ("Orientations", pb.Element, "has_arc"),
    ("Configurations, marked or not", pb.Element, "passes"),
    ("Elements on a diagram", pb.Element, "border"),
    ("All families", pb.Family, "rank"),
    ("Families of a shape or on a diagram", pb.Family, "kind"),
    ("Families with `sites`", pb.Family, "sites"),
    ("Families on a diagram", pb.Family, "border"),
]
# These classes describe a group if they are in it. Otherwise its first class does.
MODELS = [pb.Element, pb.ShapedElement, pb.Permutation, pb.BinaryMatrix, pb.Family, pb.ShapedFamily]
PLACES = {"rectangles": pb.catalogue, "diagrams": on_diagrams}
HEAD = """# Reference

`docs/build.py` writes this page from the docstrings, with pdoc. Here `pb` is `pbobjects`.
For an example of a class or function, call `help` on it, as in `help(pb.sweep)`.
"""
SHARED = """The methods that a group of classes shares are described here. The entry of a class
has only those that it adds or changes."""
PLAIN_FAMILIES = """A heading such as "`Parade`, in `Parades`" names a class of elements and its
family. That family takes `(n, k, kind=None)`, or on a diagram
`(diagram, columns=None, kind=None)`. Where there are several kinds, the default is B."""


def parameters(signature):
    """Return a signature as text, without the annotations, which an editor shows."""
    found = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
    return str(inspect.Signature([p for p in found if p.name not in ("self", "cls")]))


def markdown(docstring):
    """Examples become indented blocks, and reST's literals become Markdown's."""
    parts = []
    for part in docstring.split("\n\n"):
        is_example = part.startswith(">>>")
        parts.append(textwrap.indent(part, "    ") if is_example else part.replace("``", "`"))
    return "\n\n".join(parts)


def without_examples(docstring):
    """Return a docstring as Markdown, without its examples."""
    return "\n\n".join(x for x in markdown(docstring).split("\n\n") if not x.startswith("    >>>"))


@cache
def methods(cls):
    """Return the entry of each public method and property of a class, by its name."""
    entries = {}
    members = doc.Class(cls.__module__, cls.__name__, cls, ("", "")).members
    for name, member in sorted(members.items()):
        owner = next((base for base in cls.__mro__ if name in vars(base)), object)
        is_ours = owner.__module__.startswith("pbobjects") and not name.startswith("_")
        is_function = isinstance(member, doc.Function)
        if is_ours and (is_function or isinstance(vars(owner).get(name), property)):
            call = parameters(member.signature) if is_function else ""
            entries[name] = f"**`.{name}{call}`** {without_examples(member.docstring)}"
    return entries


def shared_entries(classes, described):
    """Yield the methods that each group has in common, and add them to ``described[cls]``.

    A method is common if all the classes have it, and most of them describe it alike.
    """
    for title, base, attribute in GROUPS:
        group = [cls for cls in classes if issubclass(cls, base) and hasattr(cls, attribute)]
        model = next((cls for cls in MODELS if cls in group), group[0])
        common = [
            entry
            for name, entry in methods(model).items()
            if all(name in methods(cls) and entry not in described[cls] for cls in group)
            and (model is base or 2 * sum(methods(x)[name] == entry for x in group) > len(group))
        ]
        yield f"### {title}"
        yield from common
        for cls in group:
            described[cls].update(common)


def plain_families(module):
    """Return the families that need no entry of their own, by the class of their elements.

    Each takes the usual arguments, and holds all elements of a shape or a diagram.
    """
    families = {}
    for _, cls in exported(module):
        if not isinstance(cls, type) or not issubclass(cls, pb.Family) or cls is pb.ShapedFamily:
            continue
        if f"`{parameters(inspect.signature(cls.__init__))}`" in PLAIN_FAMILIES:
            families.setdefault(cls.element, cls)
    return families


def class_entry(cls, described, family=None, is_exported=True):
    fields = getattr(cls, "_fields", None) or getattr(cls, "__dataclass_fields__", ())
    is_made = is_exported and not fields and inspect.isfunction(cls.__init__)
    call = parameters(inspect.signature(cls.__init__)) if is_made else ""
    yield f"### `{cls.__name__}{call}`" + (f", in `{family.__name__}`" if family else "")
    text = without_examples(inspect.cleandoc(cls.__doc__))
    yield text
    public_fields = [f"`{name}`" for name in fields if not name.startswith("_")]
    if any(field not in text for field in public_fields):
        yield f"Fields: {', '.join(public_fields)}."
    for name, entry in methods(cls).items():
        # A class's own check tests the definition that its docstring has just given.
        if entry not in described[cls] and name != "check":
            yield entry


def exported(module):
    return [(name, getattr(module, name)) for name in module.__all__]


def module_entry(module, described):
    yield f"## {module.__name__}"
    yield markdown(module.__doc__.split("\n\n")[0])
    families = plain_families(module)
    for name, value in exported(module):
        if isinstance(value, type):
            if value not in families.values():
                yield from class_entry(value, described, families.get(value))
        elif isinstance(value, Catalogue):
            yield f"### `{name}`\n\nThe one `Catalogue` of [maps](#maps) on rectangles."
        elif callable(value) and not isinstance(value, NamedMap):
            function = doc.Function(module.__name__, name, value, ("", ""))
            yield f"### `{name}{parameters(function.signature)}`"
            if module is not pb and getattr(pb, name, None) is value:
                yield f"The same as `pb.{name}`."
            elif name in pb.catalogue:
                yield f"See [its rule](#{name})."
            else:
                yield without_examples(function.docstring)


def summary(function):
    return " ".join(markdown(inspect.getdoc(function).split("\n\n")[0]).split())


def maps():
    """Yield the entry of each built-in map, on rectangles or on diagrams."""
    for name, entry in sorted((on_diagrams._entries | pb.catalogue._entries).items()):
        where = " and ".join(place for place, names in PLACES.items() if name in names)
        yield f"### `{name}`"
        yield f"From {entry.source.name} to {entry.target.name}, on {where}. Kinds: {entry.kinds}."
        yield markdown(inspect.cleandoc(entry.definition))


def statistics(classes):
    """Yield one list for each set of classes that share some statistics."""
    holders, groups = {}, {}
    for cls in classes:
        for name, function in pb.statistics.of(cls).items():
            item = f"- `{name}`: {summary(function)}"
            holders.setdefault(item, []).append(f"`{public_name(cls)}`")
    for item, names in holders.items():
        groups.setdefault(", ".join(names), []).append(item)
    for names, items in groups.items():
        yield f"Of {names}:"
        yield "\n".join(items)


def reference():
    modules = [import_module(f"pbobjects{suffix}") for suffix in MODULES]
    classes = [x for module in modules for _, x in exported(module) if isinstance(x, type)]
    described = defaultdict(set)
    with warnings.catch_warnings(action="ignore"):  # about annotations, which are left out
        parts = ["## Shared methods", SHARED, PLAIN_FAMILIES, *shared_entries(classes, described)]
        parts += [part for module in modules for part in module_entry(module, described)]
        parts += ["## What calls return", "These classes are not imported by name."]
        parts += [x for cls in RETURNED for x in class_entry(cls, described, is_exported=False)]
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
