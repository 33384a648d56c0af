"""Bringing the paper's layout to the size of a figure.

All glyphs share one scale, so areas stay true. Their distances share another, which makes room for links and names.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from reportgen.graph import Floats
from reportgen.method.motifs import Link, Shape, linked_groups

_LARGEST_RADIUS = 110
_LARGEST_CELL = 26
# In cells.
_USUAL_GAP = 2.5


def closed_up(shapes: Sequence[Shape], links: Sequence[Link]) -> list[Shape]:
    """Take out empty space. No two glyphs change sides, and no link changes direction."""
    centres, radii = np.array([shape.centre for shape in shapes]), np.array([shape.radius for shape in shapes])
    groups = linked_groups(len(shapes), links)
    gap = max(_USUAL_GAP, 0.3 * float(radii.mean()))
    centres = _without_empty_bands(centres.real, radii, groups, gap) + 1j * _without_empty_bands(
        centres.imag, radii, groups, gap
    )
    one, other = np.triu_indices(len(shapes), 1)
    needed = (radii[one] + radii[other] + _USUAL_GAP) / np.abs(centres[one] - centres[other])
    centres *= min(1, needed.max(initial=0))
    return [replace(shape, centre=centre) for shape, centre in zip(shapes, centres.tolist(), strict=True)]


def _without_empty_bands(places: Floats, radii: Floats, groups: Sequence[list[int]], gap: float) -> Floats:
    """Along one axis, narrow to `gap` each stretch that no group reaches into."""
    spans = sorted(((places - radii)[group].min(), (places + radii)[group].max(), group) for group in groups)
    moved, reached, removed = places.copy(), spans[0][1], 0.0
    for low, high, group in spans:
        removed += max(0, low - reached - gap)
        reached = max(reached, high)
        moved[group] -= removed
    return moved


def fitted(shapes: Sequence[Shape], side: float, spread: float, rims: Floats) -> list[Shape]:
    """The shapes as large as they can be in the middle of a square, each with a rim of its own kept free."""
    centres, radii = np.array([shape.centre for shape in shapes]), np.array([shape.radius for shape in shapes])
    centres *= spread
    between = centres[:, None] - centres
    spans = np.maximum(np.abs(between.real), np.abs(between.imag)) + radii[:, None] + radii
    largest = min(_LARGEST_RADIUS / radii.max(), _LARGEST_CELL)
    scale = float(min(((side - rims[:, None] - rims) / spans).min(), largest))
    centres, reaches = scale * centres, scale * radii + rims
    middle = complex(*((at - reaches).min() + (at + reaches).max() for at in (centres.real, centres.imag))) / 2
    return [
        Shape(shape.pattern, centre - middle + side / 2 * (1 + 1j), scale * shape.radius, shape.rotation)
        for shape, centre in zip(shapes, centres.tolist(), strict=True)
    ]
