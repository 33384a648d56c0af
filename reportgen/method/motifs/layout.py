"""The force-based layout of the Ring Motifs: which patterns get a glyph, and where each comes to rest.

Each glyph starts at its home, the centre of its pattern in the matrix, and follows the paper's four forces
(forces.py). The aim is short links that do not twist, between glyphs that lie much as their patterns do. A layout with
few links is tried from several starts, and the least twisted one is kept. A last pass leaves no two glyphs' circles
overlapping, which the paper's authors did by hand.

Source: Wulms, Meulemans and Speckmann, "Noisy Graph Patterns via Ordered Matrices" (arXiv 2601.11171), section 4.2.
"""

from collections.abc import Sequence
from math import pi, remainder, sqrt, tau

import numpy as np

from reportgen.graph import Floats
from reportgen.method.motifs.forces import ANGLE, SPANNED, TURN, ForceSystem, settle, system_of
from reportgen.method.motifs.glyphs import (
    Glyph,
    Layout,
    Link,
    Points,
    Shape,
    linked_groups,
    links_between,
    radius_of,
    upright,
)
from reportgen.method.parameters import (
    FILL_PER_GLYPH,
    HOME_START_BONUS,
    LAYOUT_START_BUDGET,
    MAX_GLYPHS,
    MAX_LAYOUT_STARTS,
    MIN_FILL,
    MIN_GLYPH_GAP,
    REHEAT,
)
from reportgen.method.patterns import Pattern
from reportgen.settings import Forces

_DIRECTIONS = np.exp(1j * np.linspace(0, tau, 48, endpoint=False))


def lay_out(patterns: Sequence[Pattern], forces: Forces, seed: int) -> Layout:
    """The patterns come by falling weight, and the first MAX_GLYPHS get a glyph."""
    drawn = patterns[:MAX_GLYPHS]
    if not drawn:
        return Layout((), ())
    rng = np.random.default_rng(abs(seed))
    radii = np.array([radius_of(pattern) for pattern in drawn])
    homes = _drawn_together(np.array([_centre(pattern) for pattern in drawn]), radii, forces.margin, rng)
    shapes = [
        Shape(pattern, home, radius, upright(pattern))
        for pattern, home, radius in zip(drawn, homes.tolist(), radii.tolist(), strict=True)
    ]
    links = links_between(dict(enumerate(drawn)))
    return Layout(_arranged(shapes, links, forces, rng) + (None,) * (len(patterns) - len(drawn)), links)


def warm_up() -> None:
    """Compile the kernels, or load them from disk."""
    lay_out([Pattern("clique", (0, 2), (0, 2), 3, 3, 4, 0.0)], Forces(), 0)


def _centre(pattern: Pattern) -> complex:
    return complex(sum(pattern.columns) + 1, sum(pattern.rows) + 1) / 2


def _drawn_together(centres: Points, radii: Floats, margin: float, rng: np.random.Generator) -> Points:
    """Where glyphs would be specks in an empty matrix, shrink all distances by one factor."""
    extent = max(np.ptp(centres.real), np.ptp(centres.imag))
    fill = max(MIN_FILL, FILL_PER_GLYPH * len(radii))
    wanted = sqrt(pi * float(((radii + margin / 2) ** 2).sum()) / fill)
    if extent <= wanted:
        return centres
    # Cliques lie exactly on the diagonal, where no force would ever let them step aside for each other.
    nudges = 0.1 * radii * np.exp(1j * rng.uniform(0, tau, len(radii)))
    return centres * (wanted / extent) + nudges


def _arranged(
    shapes: Sequence[Shape], links: Sequence[Link], forces: Forces, rng: np.random.Generator
) -> tuple[Glyph, ...]:
    """Where the forces take the shapes. Gravity pulls each towards the place at which it starts."""
    system = system_of(shapes, links, rng)
    rotations = np.array([shape.rotation for shape in shapes])
    starts = _starts(system, rng)
    settled = [_settled(start, rotations, system, links, forces) for start in starts]
    best = min(range(len(starts)), key=lambda k: _twist(settled[k], system) + HOME_START_BONUS * (k > 0))
    state = settled[best]
    centres = separated(_points(state), system.radii)
    return tuple(
        Glyph(round(centre.real, 3), round(centre.imag, 3), shape.radius, round(remainder(rotation, tau), 4))
        for shape, centre, rotation in zip(shapes, centres.tolist(), state[:, TURN].tolist(), strict=True)
    )


def _points(rows: Floats) -> Points:
    return rows[:, 0] + 1j * rows[:, 1]


def _starts(system: ForceSystem, rng: np.random.Generator) -> list[Points]:
    """The homes, and then others with the linked diamonds scattered, since glyphs seldom get past each other."""
    homes, (cliques, diamonds) = _points(system.homes), system.ends.reshape(-1, 2).T
    starts = [homes]
    for _ in range(1, min(MAX_LAYOUT_STARTS, LAYOUT_START_BUDGET // len(cliques)) if len(cliques) > 1 else 0):
        start, distances = homes.copy(), 2 * (system.radii[cliques] + system.radii[diamonds])
        start[diamonds] = homes[cliques] + distances * np.exp(1j * rng.uniform(0, tau, len(cliques)))
        starts.append(start)
    return starts


def _settled(start: Points, rotations: Floats, system: ForceSystem, links: Sequence[Link], forces: Forces) -> Floats:
    state = np.column_stack((start.real, start.imag, _facing(start, system, rotations)))
    settle(state, system, forces, 1.0)
    for group in linked_groups(len(start), links):
        _turn_back(state, system, sorted({link.clique for link in links} & set(group)), group)
    settle(state, system, forces, REHEAT)
    return state


def _turn_back(state: Floats, system: ForceSystem, cliques: list[int], group: list[int]) -> None:
    """Gravity holds the middle of a group's cliques but lets the group spin. Turn it to lie as in the matrix."""
    if len(cliques) < 2:
        return
    now, homes = _points(state[cliques]), _points(system.homes[cliques])
    turn = np.angle(np.vdot(now - now.mean(), homes - homes.mean()))
    turned = now.mean() + (_points(state[group]) - now.mean()) * np.exp(1j * turn)
    state[group] = np.column_stack((turned.real, turned.imag, state[group, TURN] + turn))


def _facing_rotations(centres: Points, system: ForceSystem) -> Points:
    """For each end of a link, as a unit vector, the rotation at which its attachment would face the partner."""
    partners = system.ends.reshape(-1, 2)[:, ::-1].ravel()
    return np.exp(1j * (np.angle(centres[partners] - centres[system.ends]) - system.attachments[:, ANGLE]))


def _facing(centres: Points, system: ForceSystem, unlinked: Floats) -> Floats:
    """Rotations at which no glyph starts with its back to its partners."""
    votes = np.zeros(len(centres), dtype=complex)
    np.add.at(votes, system.ends, system.attachments[:, SPANNED] * _facing_rotations(centres, system))
    return np.where(votes == 0, unlinked, np.angle(votes))


def _twist(state: Floats, system: ForceSystem) -> float:
    """The sum of the squared angles by which attachments face away from their partners."""
    askew = np.angle(_facing_rotations(_points(state), system) * np.exp(-1j * state[system.ends, TURN]))
    return float((askew**2).sum())


def separated(centres: Points, radii: Floats) -> Points:
    """From the largest down, move each glyph that comes too close to an earlier one to the nearest free spot."""
    order = np.argsort(-radii, kind="stable")
    placed, sizes = centres[order], radii[order]
    for k in range(1, len(order)):
        placed[k] = _nearest_free(placed[k], placed[:k], sizes[:k] + sizes[k] + MIN_GLYPH_GAP)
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
