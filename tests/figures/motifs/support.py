"""Ways to read a figure of motifs back."""

import re
from functools import cache
from math import pi

import numpy as np

from reportgen import figures
from reportgen.figures import motif_views
from tests.figures.regional import regional
from tests.figures.support import of_class, texts
from tests.method.motifs.support import signed_area


def corners_of(path):
    return np.array(re.findall(r"-?[\d.]+", path.get("d")), float).reshape(-1, 2) @ [1, 1j]


def area_of(mark):
    return pi * float(mark.get("r")) ** 2 if mark.tag == "circle" else abs(signed_area(corners_of(mark)))


def disc_of(mark):
    if mark.tag == "circle":
        return complex(float(mark.get("cx")), float(mark.get("cy"))), float(mark.get("r"))
    corners = corners_of(mark)
    return corners.mean(), abs(corners[0] - corners.mean())


@cache
def views(name):
    return motif_views(regional(name), figures.assign_colours(regional(name)))


def places(root):
    """Each glyph's centre, radius and rotation, by its pattern's index."""
    rows = {
        int(g.get("data-pattern")) - 1: map(float, g.get("data-place").split()) for g in of_class(root, "rg-pattern")
    }
    return {index: (complex(x, y), radius, rotation) for index, (x, y, radius, rotation) in rows.items()}


def words(root, **hook):
    ((key, value),) = hook.items()
    return [texts(caption) for caption in of_class(root, "rg-caption") if caption.get(f"data-{key}") == str(value)]
