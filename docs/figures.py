"""The pictures of the manual. docs/build.py writes them."""

from pathlib import Path

from matplotlib.figure import Figure

import pbobjects as pb
from pbobjects.core.catalogue import on_diagrams
from pbobjects.drawing.scene import Circle, Label, Scene, caption, stacked, text_width
from pbobjects.drawing.scene import Path as Line
from pbobjects.drawing.svg import to_svg
from pbobjects.engines.run_graph import RunGraph

FOLDER = Path(__file__).parent / "pictures"

# Where each family stands on the map, as (column, row). The maps come from the catalogue.
ON_RECTANGLES = {
    "configuration": (0, 0),
    "vesztergombi": (1, 0),
    "excedance": (2, 0),
    "ascending-to-max": (0, 1),
    "callan": (1, 1),
    "lonesum": (2, 1),
    "orientation": (3, 1),
    "parade": (0, 2),
    "gamma-free": (1, 2),
    "le": (2, 2),
    "score": (3, 2),
    "tableau": (2, 3),
    "unique-sink": (3, 0),
}
ON_DIAGRAMS = {
    "excedance": (0, 0),
    "vesztergombi": (0, 1),
    "le": (1, 1),
    "lonesum": (2, 1),
    "orientation": (3, 1),
    "score": (3, 0),
    "tableau": (1, 2),
    "tree-like": (0, 2),
    "ew": (2, 2),
}
THE_FIVE = ["configuration", "vesztergombi", "callan", "lonesum", "orientation"]


def add_text(scene, at, text, colour="ink"):
    width = text_width(text) + 10
    scene.box(at[0] - width / 2, at[1] - 10, width, 20, "paper")
    scene.add(Label(at, text, colour))


def family_map(catalogue, places, title):
    scene = Scene(880, 84 * max(row for _, row in places.values()) + 30)
    centres = {name: (90 + 235 * x, 15 + 84 * y) for name, (x, y) in places.items()}
    kinds, is_default, names = {}, {}, {}
    for name, entry in catalogue._entries.items():
        pair = entry.source.name, entry.target.name
        kinds[pair] = kinds.get(pair, "") + entry.kinds
        is_default[pair], names[pair] = entry.attaches, name
    for pair, some in kinds.items():
        (x, y), (other_x, other_y) = ends = [centres[name] for name in pair]
        scene.line(*ends, *(("ink", 1.5) if is_default[pair] else ("high", 3.5)))
        along = 0.72 if abs(y - other_y) > 84 else 0.5
        at = x + (other_x - x) * along, y + (other_y - y) * along
        if "_to_" not in names[pair] and some == "BCD":
            add_text(scene, at, names[pair], "ink" if is_default[pair] else "high")
        elif some != "BCD":
            add_text(scene, at, some, "solid")
    for name, (x, y) in centres.items():
        half = text_width(name) / 2 + 9
        corners = (x - half, y - 14), (x + half, y - 14), (x + half, y + 14), (x - half, y + 14)
        is_of_five = catalogue is pb.catalogue and name in THE_FIVE
        scene.add(Line(corners, "ink", "shade" if is_of_five else "paper"), Label((x, y), name))
    return stacked([caption(title), scene], gap=14)


def graph_of_runs():
    """Of shape (2,2). The states are placed by how many values they have used."""
    graph, scene = RunGraph(2, 2, "B"), Scene(740, 460)
    heights = {(1, 0): 162, (0, 1): 298, (2, 0): 22, (0, 2): 438, (1, 2): 162, (2, 1): 298}

    def centre(state):
        lows, highs, side = state
        y = heights.get((lows, highs), 230 + {"low": -28, "high": 28, None: 0}[side])
        return 30 + 170 * (lows + highs), y

    states = [*graph.states(), graph.end]
    reached = {graph.start}
    for state in sorted(states, key=lambda state: state[0] + state[1]):
        for run, target, ways in graph.steps(state) if state in reached else ():
            reached.add(target)
            (x, y), (other_x, other_y) = centre(state), centre(target)
            colour = "low" if run.is_low else "high"
            scene.arrow((x, y), (other_x, other_y), colour, 24)
            along = 0.64 if state[:2] == (1, 1) else 0.5
            at = x + (other_x - x) * along, y + (other_y - y) * along
            add_text(scene, at, colour[0].upper() * run.length + " ×2" * (ways == 2), colour)
    for state in filter(reached.__contains__, states):
        at = centre(state)
        scene.add(Circle(at, 21, "ink", "paper"), Label(at, f"{state[0]},{state[1]}"))
    return scene


def drawings():
    callan = pb.CallanPermutation([2, 4, 1, 3, 5], shape=(3, 2))
    le = pb.ferrers.LeDiagram([[0, 1, 0, 1], [1, 1, 0], [0, 0, 1]])
    tableaux = [le, le.to("tableau"), le.to("tree-like"), le.to("ew")]
    large = pb.parse("5 7 12 11 1 4 8 14 3 6 9 15 13 10 2", "callan", (9, 6))
    drawn = {name: pb.draw(callan.to(name)) for name in THE_FIVE} | {
        "five": pb.draw(callan, "five"),
        "gallery": pb.draw(pb.LonesumMatrices(2, 2, "C"), captions=[f"rank {i}" for i in range(7)]),
        "layers": pb.draw(large, "layers"),
        "toppling": pb.draw(callan, "toppling"),
        "border": pb.draw(le, "border"),
        "pipes": pb.draw(le, "pipes"),
        "diagram-five": pb.draw(le, "five"),
        "tableaux": pb.draw(tableaux, captions=["permutation", "alternative", "tree-like", "EW"]),
    }
    maps = [
        family_map(pb.catalogue, ON_RECTANGLES, "On a rectangle"),
        family_map(on_diagrams, ON_DIAGRAMS, "On a Ferrers diagram"),
    ]
    scenes = {"map": stacked(maps, gap=40), "runs": graph_of_runs()}
    texts = {name: picture.svg() for name, picture in drawn.items()}
    texts |= {name: to_svg(scene, (), 900) for name, scene in scenes.items()}
    return {FOLDER / f"{name}.svg": text for name, text in texts.items()}


def plots():
    """Each has several subjects side by side, with their titles."""
    sigma = pb.VesztergombiPermutations(100, 100)
    return {
        "distributions": [
            (pb.distribution(pb.VesztergombiPermutations(20, 20), "inversions"), ""),
            (pb.distribution(pb.LonesumMatrices(12, 12), "ones", "matrix_rank"), ""),
        ],
        "densities": [
            (sigma, None),
            (pb.ferrers.VesztergombiPermutations(range(40, 0, -1)), "The same on a staircase"),
        ],
        "weights": [
            (sigma.sample(1, seed=1, weight={"inversions": q})[0], f"q = {q}")
            for q in (0.9, 1, 1.1)
        ],
    }


def write_all():
    for path, text in drawings().items():
        path.write_text(text, encoding="utf-8")
    for name, subjects in plots().items():
        figure = Figure((9, 7.4 / len(subjects)), layout="constrained")
        for axes, (subject, title) in zip(figure.subplots(1, len(subjects)), subjects, strict=True):
            pb.plot(subject, title, ax=axes)
        figure.savefig(FOLDER / f"{name}.png", dpi=100, metadata={"Software": None})
