"""Analyses with regions, directions or modes, made to measure."""

from dataclasses import replace
from functools import cache

import numpy as np

from reportgen.graph import BACKWARD, BOTH, FORWARD
from reportgen.method.communities import Region
from tests.figures.support import AWKWARD, as_two_mode, planted
from tests.method.motifs.support import pattern, random_patterns


def cut_into(analysis, size):
    starts = range(0, analysis.graph.vertex_count, size)
    return replace(analysis, communities=tuple(Region(((start, start + size - 1),)) for start in starts))


def _classes():
    patterns = [pattern((start, start + 19), density=0.6) for start in range(0, 120, 20)]
    patterns += [pattern((15, 19), (20, 27)), pattern((62, 62), (100, 108))]
    classes = {"class": tuple(f"{v // 40 + 1}{'AB'[v // 20 % 2]}" for v in range(120))}
    return cut_into(planted(patterns, 120, noise=150, attributes=classes), 20)


def _large():
    """Three regions of 30 patterns each."""
    patterns = [
        replace(p, rows=(p.rows[0] + start, p.rows[1] + start), columns=(p.columns[0] + start, p.columns[1] + start))
        for start in (0, 200, 400)
        for p in random_patterns(start, 200, 30)[:30]
    ]
    return cut_into(planted(sorted(patterns, key=lambda p: -p.weight), 600, noise=900), 200)


def _food_web():
    """Its diamonds' edges run forward, backward and both ways."""
    patterns = [pattern((0, 5), (18, 23)), pattern((6, 10), (24, 28)), pattern((12, 15), (30, 33))]
    analysis = planted(patterns, 36)
    directions = np.array([FORWARD, BACKWARD, BOTH], np.int8)[analysis.graph.edges()[:, 0] // 6]
    return as_two_mode(analysis, 18, directions=directions)


REGIONAL = {
    "classes": _classes,
    "large": _large,
    "food-web": _food_web,
    "awkward-regions": lambda: cut_into(planted(random_patterns(2, 60, 6), 60, (AWKWARD * 5), 40), 10),
}


@cache
def regional(name):
    return REGIONAL[name]()
