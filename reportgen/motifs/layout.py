"""Place the glyphs: from the patterns' centres in the matrix, by the forces, and at last clear of each other."""

from collections.abc import Sequence
from math import pi, remainder, sqrt, tau

import numpy as np
from numpy.typing import NDArray

from reportgen.motifs.forces import Floats, System, settle, system_of
from reportgen.motifs.glyphs import Glyph, Layout, Link, Shape, links_between, radius_of
from reportgen.patterns.pattern import Pattern
from reportgen.settings import Forces

Points = NDArray[np.complex128]

MAX_GLYPHS = 60
# No two glyphs' circles come closer than this, so that a link between them always has room.
LEAST_GAP = 1.0
# The share of their square that the glyphs should fill at least: little for a few, much for a crowd.
FILL_PER_GLYPH = 0.003
LEAST_FILL = 0.04
_DIRECTIONS = np.exp(1j * np.linspace(0, tau, 48, endpoint=False))


def lay_out(patterns: Sequence[Pattern], forces: Forces, seed: int) -> Layout:
    """The patterns come by falling weight, and the first MAX_GLYPHS get a glyph."""
    drawn = patterns[:MAX_GLYPHS]
    if not drawn:
        return Layout((), ())
    rng = np.random.default_rng(abs(seed))
    radii = np.array([radius_of(pattern) for pattern in drawn])
    homes = _drawn_together(np.array([_centre(pattern) for pattern in drawn]), radii, forces.margin, rng)
    # Without links, a ring starts at twelve o'clock and a diamond stands on its corner.
    shapes = [
        Shape(pattern, home, radius, -pi / 2 if pattern.kind == "clique" else pi)
        for pattern, home, radius in zip(drawn, homes.tolist(), radii.tolist(), strict=True)
    ]
    links = links_between(drawn)
    return Layout(arranged(shapes, links, forces, rng) + (None,) * (len(patterns) - len(drawn)), links)


def arranged(
    shapes: Sequence[Shape], links: Sequence[Link], forces: Forces, rng: np.random.Generator
) -> tuple[Glyph, ...]:
    """Where the forces take the shapes. Gravity pulls each towards the place at which it starts."""
    system = system_of(shapes, links, rng)
    state = np.column_stack((system.homes, _facing(system, np.array([shape.rotation for shape in shapes]))))
    settle(state, system, forces)
    centres = separated(state[:, 0] + 1j * state[:, 1], system.radii)
    return tuple(
        Glyph(round(centre.real, 3), round(centre.imag, 3), shape.radius, round(remainder(rotation, tau), 4))
        for shape, centre, rotation in zip(shapes, centres.tolist(), state[:, 2].tolist(), strict=True)
    )


def warm_up() -> None:
    """Compile the kernels, or load them from disk."""
    lay_out([Pattern("clique", (0, 2), (0, 2), 3, 3, 4, 0.0)], Forces(), 0)


def _centre(pattern: Pattern) -> complex:
    return complex(sum(pattern.columns) + 1, sum(pattern.rows) + 1) / 2


def _drawn_together(centres: Points, radii: Floats, margin: float, rng: np.random.Generator) -> Points:
    """Where glyphs would be specks in an empty matrix, shrink all distances by one factor."""
    extent = max(np.ptp(centres.real), np.ptp(centres.imag))
    fill = max(LEAST_FILL, FILL_PER_GLYPH * len(radii))
    wanted = sqrt(pi * float(((radii + margin / 2) ** 2).sum()) / fill)
    if extent <= wanted:
        return centres
    # Cliques lie exactly on the diagonal, where no force would ever let them step aside for each other.
    nudges = 0.1 * radii * np.exp(1j * rng.uniform(0, tau, len(radii)))
    return centres * (wanted / extent) + nudges


def _facing(system: System, unlinked: Floats) -> Floats:
    """The rotations that turn attachments towards their partners, so that no glyph starts with its back to them."""
    homes = system.homes[:, 0] + 1j * system.homes[:, 1]
    partners = system.ends.reshape(-1, 2)[:, ::-1].ravel()
    turns = np.angle(homes[partners] - homes[system.ends]) - system.attachments[:, 0]
    votes = np.zeros(len(homes), dtype=complex)
    np.add.at(votes, system.ends, system.attachments[:, 2] * np.exp(1j * turns))
    return np.where(votes == 0, unlinked, np.angle(votes))


def separated(centres: Points, radii: Floats) -> Points:
    """From the largest down, move each glyph that comes too close to an earlier one to the nearest free spot."""
    order = np.argsort(-radii, kind="stable")
    placed, sizes = centres[order], radii[order]
    for k in range(1, len(order)):
        placed[k] = _nearest_free(placed[k], placed[:k], sizes[:k] + sizes[k] + LEAST_GAP)
    return placed[np.argsort(order)]


def _nearest_free(wish: complex, others: Points, clearances: Floats) -> complex:
    distance = float((clearances - np.abs(others - wish)).max())
    if distance <= 0:
        return wish
    while True:
        distance = 1.1 * distance + 0.05
        spots = wish + distance * _DIRECTIONS
        room = (np.abs(spots[:, None] - others) - clearances).min(axis=1)
        if room.max() >= 0:
            return complex(spots[room.argmax()])
