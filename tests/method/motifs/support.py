"""Patterns to lay out, and plain geometry to judge the result by."""

import numpy as np

from reportgen.method.patterns import Pattern


def pattern(rows, columns=None, density=1.0, bits_saved=1.0):
    """A clique, unless columns are given."""
    height = rows[1] - rows[0] + 1
    if columns is None:
        kind, columns, cells = "clique", rows, height * (height - 1) // 2
    else:
        width = columns[1] - columns[0] + 1
        kind, cells = "star" if min(height, width) == 1 else "biclique", height * width
    return Pattern(kind, rows, columns, cells, max(1, round(density * cells)), cells, bits_saved)


def random_patterns(seed, n=60, rectangles=8, longest=12):
    """Disjoint cliques, bicliques and stars by falling weight."""
    rng = np.random.default_rng(seed)
    found, start = [], 0
    while (end := start + int(rng.integers(2, longest))) < n:
        found.append(pattern((start, end), density=rng.uniform(0.2, 1)))
        start = end + 1 + int(rng.integers(0, n // 6))
    for _ in range(20 * rectangles):
        (top, left), height, width = sorted(rng.integers(0, n, 2).tolist()), *rng.integers(1, longest, 2).tolist()
        new = pattern((top, top + height - 1), (left, left + width - 1), rng.uniform(0.2, 1))
        legal = new.cells >= 5 and new.rows[1] < left and new.columns[1] < n
        if rectangles and legal and not any(_meet(new.rows, p.rows) and _meet(new.columns, p.columns) for p in found):
            found.append(new)
            rectangles -= 1
    return sorted(found, key=lambda p: -p.weight)


def _meet(one, other):
    return one[0] <= other[1] and other[0] <= one[1]


def cross(one, other):
    return (np.conj(one) * other).imag


def signed_area(polygon):
    """Positive if the polygon runs clockwise on the screen, where y points down."""
    return cross(np.array(polygon), np.roll(polygon, -1)).sum() / 2


def crosses_itself(polygon):
    starts = np.array(polygon)[:, None]
    sides = np.roll(polygon, -1)[:, None] - starts
    straddles = cross(sides, starts.T - starts) * cross(sides, (starts + sides).T - starts) < -1e-12
    # Sides that follow each other share a corner, which rounding could make a crossing.
    return bool(np.triu(straddles & straddles.T, 2)[:, :-1].any() or (straddles & straddles.T)[1:-2, -1].any())


def inside(points, polygon):
    """For each point, whether the polygon winds around it."""
    rays = np.array(polygon) - np.array(points)[:, None]
    return np.abs(np.angle(np.roll(rays, -1, axis=1) / rays).sum(axis=1)) > np.pi


def least_gap(glyphs):
    glyphs = [glyph for glyph in glyphs if glyph]
    return min(abs(a.centre - b.centre) - a.radius - b.radius for k, a in enumerate(glyphs) for b in glyphs[:k])
