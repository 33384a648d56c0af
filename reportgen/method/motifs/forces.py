"""The paper's four forces, and the steps that follow them.

Rotation turns linked glyphs to face each other, attraction pulls them together, repulsion keeps all glyphs apart, and
gravity draws each to its home. Each function gives its formula. The repulsion explodes at close range, and forces of
unit length never come to rest, so steps are capped and shrink as a heat falls.

Source: Wulms, Meulemans and Speckmann, "Noisy Graph Patterns via Ordered Matrices" (arXiv 2601.11171), section 4.2.
"""

from cmath import phase
from collections.abc import Sequence
from math import atan2, cos, pi, sin, sqrt, tau
from typing import NamedTuple

import numpy as np

from reportgen.graph import Floats, Ints, Span
from reportgen.kernel import kernel, kernel_helper
from reportgen.method.motifs.glyphs import Link, Shape, Side, linked_groups
from reportgen.method.parameters import COOLING, FINAL_HEAT, LINKED_DIAMOND_GRAVITY, MAX_MOVE, MAX_TURN, TORQUE_SCALE
from reportgen.settings import Forces

# The columns of a state and of its total forces, and those of `ForceSystem.attachments`.
X, Y, TURN = range(3)
ANGLE, DISTANCE, SPANNED = range(3)


class ForceConstants(NamedTuple):
    """The paper's c_o, c_a, c_r, c_g and μ, in a form that kernels take."""

    rotation: float
    attraction: float
    repulsion: float
    gravity: float
    margin: float


class ForceSystem(NamedTuple):
    """What stays the same from step to step. A state is an array with a row (x, y, rotation) for each glyph.

    Link k has the ends 2k and 2k + 1. An end's row of `attachments` holds the angle and distance from the glyph's
    centre to the middle of the attachment at rotation 0, and the angle β that the attachment spans.
    Glyphs with the same `gravity_group` feel one common gravity, multiplied by their `gravity`.
    """

    homes: Floats
    radii: Floats
    ends: Ints
    attachments: Floats
    gravity_group: Ints
    gravity: Floats
    parting: Floats


def system_of(shapes: Sequence[Shape], links: Sequence[Link], rng: np.random.Generator) -> ForceSystem:
    """The shapes stand at their homes."""
    ends = [index for link in links for index in (link.clique, link.other)]
    attachments = [
        _attachment(shapes[index], side, link.shared)
        for link in links
        for index, side in zip((link.clique, link.other), ("rows", link.side), strict=True)
    ]
    linked_diamonds = {link.other for link in links}
    gravity_group = np.arange(len(shapes), dtype=np.int64)
    for group in linked_groups(len(shapes), links):
        cliques = [glyph for glyph in group if shapes[glyph].is_ring]
        gravity_group[cliques] = min(cliques, default=0)
    return ForceSystem(
        homes=np.array([(shape.centre.real, shape.centre.imag) for shape in shapes]),
        radii=np.array([shape.radius for shape in shapes]),
        ends=np.array(ends, dtype=np.int64),
        attachments=np.array(attachments, dtype=np.float64).reshape(-1, 3),
        gravity_group=gravity_group,
        gravity=np.array([LINKED_DIAMOND_GRAVITY if k in linked_diamonds else 1.0 for k in range(len(shapes))]),
        parting=rng.uniform(0, tau, len(shapes)),
    )


def _attachment(shape: Shape, side: Side, shared: Span) -> tuple[float, float, float]:
    start, end = shape.attachment(side, shared)
    first, middle, last = (shape.point(side, share) - shape.centre for share in (start, (start + end) / 2, end))
    spanned = tau * (end - start) if shape.is_ring else phase(first / last)
    return phase(middle) - shape.rotation, abs(middle), spanned


def constants_of(forces: Forces) -> ForceConstants:
    return ForceConstants(*(float(getattr(forces, name)) for name in ForceConstants._fields))


def settle(state: Floats, system: ForceSystem, forces: Forces, heat: float) -> None:
    """Follow the forces in place, in steps that are capped and that shrink to almost nothing as the heat falls."""
    typical_radius = float(system.radii.mean())
    extent = float(np.ptp(system.homes, axis=0).max()) + 4 * typical_radius
    _settle(state, np.zeros_like(state), system, constants_of(forces), heat, extent * MAX_MOVE, typical_radius)


@kernel
def _settle(
    state: Floats,
    total: Floats,
    system: ForceSystem,
    constants: ForceConstants,
    heat: float,
    reach: float,
    typical: float,
) -> None:
    """move = heat · reach · min(|F| · typical / r, 1) · F / |F|, and the heat falls by COOLING at each step."""
    while heat > FINAL_HEAT:
        sum_forces(state, total, system, constants)
        for glyph in range(len(state)):
            # As in the paper, a glyph yields in inverse proportion to its radius.
            lightness = typical / system.radii[glyph]
            strength = sqrt(total[glyph, X] ** 2 + total[glyph, Y] ** 2)
            if strength > 0:
                share = heat * reach * min(strength * lightness, 1.0) / strength
                state[glyph, X] += share * total[glyph, X]
                state[glyph, Y] += share * total[glyph, Y]
            turn = TORQUE_SCALE * lightness * total[glyph, TURN]
            state[glyph, TURN] += heat * max(-MAX_TURN, min(turn, MAX_TURN))
        heat *= COOLING


@kernel
def sum_forces(state: Floats, total: Floats, system: ForceSystem, constants: ForceConstants) -> None:
    """Write each glyph's total force and torque into its row of `total`."""
    _set_gravity(state, total, system, constants.gravity)
    _add_link_forces(state, total, system, constants.rotation, constants.attraction)
    _add_repulsion(state, total, system, constants.repulsion, constants.margin)


@kernel_helper
def _set_gravity(state: Floats, total: Floats, system: ForceSystem, constant: float) -> None:
    """F = c_g · gravity · v / |v|, where v = Σ (home − centre) over the glyph's group."""
    for glyph in range(len(state)):
        total[glyph, X] = total[glyph, Y] = total[glyph, TURN] = 0.0
        total[system.gravity_group[glyph], X] += system.homes[glyph, X] - state[glyph, X]
        total[system.gravity_group[glyph], Y] += system.homes[glyph, Y] - state[glyph, Y]
    # A group's sum lies in the row of its first glyph, so that row is overwritten last.
    for glyph in range(len(state) - 1, -1, -1):
        x, y = total[system.gravity_group[glyph], X], total[system.gravity_group[glyph], Y]
        length = sqrt(x * x + y * y)
        pull = constant * system.gravity[glyph] / length if length > 0 else 0.0
        total[glyph, X], total[glyph, Y] = pull * x, pull * y


@kernel_helper
def _add_link_forces(state: Floats, total: Floats, system: ForceSystem, rotation: float, attraction: float) -> None:
    """F = c_a · v / |v| and torque = c_o · α · β / 2π, where v leads to the link's middle, at an angle α."""
    for first in range(0, len(system.ends), 2):
        link_x = link_y = 0.0
        for end in range(first, first + 2):
            glyph = system.ends[end]
            angle = state[glyph, TURN] + system.attachments[end, ANGLE]
            link_x += (state[glyph, X] + system.attachments[end, DISTANCE] * cos(angle)) / 2
            link_y += (state[glyph, Y] + system.attachments[end, DISTANCE] * sin(angle)) / 2
        for end in range(first, first + 2):
            glyph = system.ends[end]
            x, y = link_x - state[glyph, X], link_y - state[glyph, Y]
            length = sqrt(x * x + y * y)
            if length > 0:
                askew = (atan2(y, x) - state[glyph, TURN] - system.attachments[end, ANGLE] + pi) % tau - pi
                total[glyph, X] += attraction * x / length
                total[glyph, Y] += attraction * y / length
                total[glyph, TURN] += rotation * askew * system.attachments[end, SPANNED] / tau


@kernel_helper
def _add_repulsion(state: Floats, total: Floats, system: ForceSystem, constant: float, margin: float) -> None:
    """F = c_r · ((r₁ + r₂ + μ) / |v|)³ · v / |v|, where v leads from the other centre to this one."""
    for one in range(len(state)):
        for other in range(one):
            x, y = state[one, X] - state[other, X], state[one, Y] - state[other, Y]
            squared = x * x + y * y
            if squared < 1e-12:
                x, y, squared = 1e-6 * cos(system.parting[one]), 1e-6 * sin(system.parting[one]), 1e-12
            wanted = system.radii[one] + system.radii[other] + margin
            push = constant * wanted * wanted * wanted / (squared * squared)
            total[one, X] += push * x
            total[one, Y] += push * y
            total[other, X] -= push * x
            total[other, Y] -= push * y
