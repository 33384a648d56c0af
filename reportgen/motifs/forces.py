"""The paper's four forces, and the steps that follow them."""

from cmath import phase
from collections.abc import Sequence
from math import atan2, cos, pi, sin, sqrt, tau
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from reportgen.graph import Ints
from reportgen.kernel import kernel, step
from reportgen.motifs.glyphs import Link, Shape, Side, linked_groups
from reportgen.patterns.pattern import Span
from reportgen.settings import Forces

Floats = NDArray[np.float64]

LINKED_DIAMOND_GRAVITY = 1 / 5
# At a heat of 1, no glyph moves by more than this share of the layout's extent, or turns by more than this angle.
LONGEST_MOVE = 1 / 40
WIDEST_TURN = 0.5
COOLING = 0.993
LAST_HEAT = 0.004
TURNING_PACE = 6.0


class System(NamedTuple):
    """What stays the same from step to step. A state is an array with a row (x, y, rotation) for each glyph.

    Link k has the ends 2k and 2k + 1. An end's row of `attachments` holds the angle and distance from the glyph's
    centre to the middle of the attachment at rotation 0, and the angle β that the attachment spans.
    Glyphs with the same `flock` feel one common gravity, multiplied by their `gravity`.
    """

    homes: Floats
    radii: Floats
    ends: Ints
    attachments: Floats
    flock: Ints
    gravity: Floats
    parting: Floats


def system_of(shapes: Sequence[Shape], links: Sequence[Link], rng: np.random.Generator) -> System:
    """The shapes stand at their homes."""
    ends = [index for link in links for index in (link.clique, link.other)]
    attachments = [
        _attachment(shapes[index], side, link.shared)
        for link in links
        for index, side in zip((link.clique, link.other), ("rows", link.side), strict=True)
    ]
    linked_diamonds = {link.other for link in links}
    flock = np.arange(len(shapes), dtype=np.int64)
    for group in linked_groups(len(shapes), links):
        cliques = [glyph for glyph in group if shapes[glyph].is_ring]
        flock[cliques] = min(cliques, default=0)
    return System(
        homes=np.array([(shape.centre.real, shape.centre.imag) for shape in shapes]),
        radii=np.array([shape.radius for shape in shapes]),
        ends=np.array(ends, dtype=np.int64),
        attachments=np.array(attachments, dtype=np.float64).reshape(-1, 3),
        flock=flock,
        gravity=np.array([LINKED_DIAMOND_GRAVITY if k in linked_diamonds else 1.0 for k in range(len(shapes))]),
        parting=rng.uniform(0, tau, len(shapes)),
    )


def _attachment(shape: Shape, side: Side, shared: Span) -> tuple[float, float, float]:
    start, end = shape.attachment(side, shared)
    first, middle, last = (shape.point(side, share) - shape.centre for share in (start, (start + end) / 2, end))
    spanned = tau * (end - start) if shape.is_ring else phase(first / last)
    return phase(middle) - shape.rotation, abs(middle), spanned


def constants_of(forces: Forces) -> Floats:
    return np.array([forces.rotation, forces.attraction, forces.repulsion, forces.gravity, forces.margin], dtype=float)


def settle(state: Floats, system: System, forces: Forces, heat: float) -> None:
    """Follow the forces in place, in steps that are capped and that shrink to almost nothing as the heat falls."""
    typical_radius = float(system.radii.mean())
    extent = float(np.ptp(system.homes, axis=0).max()) + 4 * typical_radius
    _settle(state, np.zeros_like(state), system, constants_of(forces), heat, extent * LONGEST_MOVE, typical_radius)


@kernel
def _settle(
    state: Floats, total: Floats, system: System, constants: Floats, heat: float, reach: float, typical: float
) -> None:
    while heat > LAST_HEAT:
        sum_forces(state, total, system, constants)
        for glyph in range(len(state)):
            # As in the paper, a glyph yields in inverse proportion to its radius.
            lightness = typical / system.radii[glyph]
            strength = sqrt(total[glyph, 0] ** 2 + total[glyph, 1] ** 2)
            if strength > 0:
                share = heat * reach * min(strength * lightness, 1.0) / strength
                state[glyph, 0] += share * total[glyph, 0]
                state[glyph, 1] += share * total[glyph, 1]
            turn = TURNING_PACE * lightness * total[glyph, 2]
            state[glyph, 2] += heat * max(-WIDEST_TURN, min(turn, WIDEST_TURN))
        heat *= COOLING


@kernel
def sum_forces(state: Floats, total: Floats, system: System, constants: Floats) -> None:
    """Write each glyph's total force and torque into its row of `total`."""
    _set_gravity(state, total, system, constants[3])
    _add_link_forces(state, total, system, constants[0], constants[1])
    _add_repulsion(state, total, system, constants[2], constants[4])


@step
def _set_gravity(state: Floats, total: Floats, system: System, constant: float) -> None:
    for glyph in range(len(state)):
        total[glyph, 0] = total[glyph, 1] = total[glyph, 2] = 0.0
        total[system.flock[glyph], 0] += system.homes[glyph, 0] - state[glyph, 0]
        total[system.flock[glyph], 1] += system.homes[glyph, 1] - state[glyph, 1]
    # A flock's sum lies in the row of its first glyph, so that row is overwritten last.
    for glyph in range(len(state) - 1, -1, -1):
        x, y = total[system.flock[glyph], 0], total[system.flock[glyph], 1]
        length = sqrt(x * x + y * y)
        pull = constant * system.gravity[glyph] / length if length > 0 else 0.0
        total[glyph, 0], total[glyph, 1] = pull * x, pull * y


@step
def _add_link_forces(state: Floats, total: Floats, system: System, rotation: float, attraction: float) -> None:
    for first in range(0, len(system.ends), 2):
        link_x = link_y = 0.0
        for end in range(first, first + 2):
            glyph = system.ends[end]
            angle = state[glyph, 2] + system.attachments[end, 0]
            link_x += (state[glyph, 0] + system.attachments[end, 1] * cos(angle)) / 2
            link_y += (state[glyph, 1] + system.attachments[end, 1] * sin(angle)) / 2
        for end in range(first, first + 2):
            glyph = system.ends[end]
            x, y = link_x - state[glyph, 0], link_y - state[glyph, 1]
            length = sqrt(x * x + y * y)
            if length > 0:
                askew = (atan2(y, x) - state[glyph, 2] - system.attachments[end, 0] + pi) % tau - pi
                total[glyph, 0] += attraction * x / length
                total[glyph, 1] += attraction * y / length
                total[glyph, 2] += rotation * askew * system.attachments[end, 2] / tau


@step
def _add_repulsion(state: Floats, total: Floats, system: System, constant: float, margin: float) -> None:
    for one in range(len(state)):
        for other in range(one):
            x, y = state[one, 0] - state[other, 0], state[one, 1] - state[other, 1]
            squared = x * x + y * y
            if squared < 1e-12:
                x, y, squared = 1e-6 * cos(system.parting[one]), 1e-6 * sin(system.parting[one]), 1e-12
            wanted = system.radii[one] + system.radii[other] + margin
            push = constant * wanted * wanted * wanted / (squared * squared)
            total[one, 0] += push * x
            total[one, 1] += push * y
            total[other, 0] -= push * x
            total[other, 1] -= push * y
