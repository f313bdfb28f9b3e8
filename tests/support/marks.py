"""Reading a picture back."""

from itertools import combinations
from xml.etree import ElementTree

from pbobjects.drawing.scene import FONT_SIZE, Label, text_width

SVG = "{http://www.w3.org/2000/svg}"


def texts(svg):
    return [node.text for node in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def check_labels(picture):
    """They stay inside and apart."""
    scene = picture._scene
    boxes = sorted(
        (mark.at[0] - half, mark.at[0] + half, mark.at[1])
        for mark in scene.marks
        if isinstance(mark, Label)
        for half in [text_width(mark.text) / 2]
    )
    assert all(
        -1 < left < right < scene.width + 1 and 0 < y < scene.height for left, right, y in boxes
    )
    for (_, right, y), (left, _, other_y) in combinations(boxes[:1500], 2):
        assert right <= left or abs(y - other_y) >= FONT_SIZE
    assert picture.tikz().count(r"\node") == len(boxes)
