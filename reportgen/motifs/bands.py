"""The outline of a link.

Its two long edges are strings pulled taut between the ends of the two attachments. Where an attachment faces away
from its partner, or spans more than half a ring, a string winds around the glyph at a small distance. Strings that
wind the same way keep different distances, so the band never twists, never thins to nothing and never covers
either glyph.
"""

from cmath import phase, rect
from dataclasses import dataclass
from math import ceil, copysign, exp, pi, remainder, tau

from reportgen.motifs.glyphs import Link, Shape, Side

_STEP = pi / 20
# A string keeps this share of the radius from the glyph, but never more than this share of the gap to the partner.
_DISTANCE = 0.25
_GAP_SHARE = 0.45
_INNER_SHARE = 0.3
# A string has gained most of its distance after this angle.
_RISE = 0.6


@dataclass(frozen=True)
class Band:
    """Both edges run from the ring to the diamond: `first` at the first shared vertex, `last` at the last.

    The band is closed by a straight line on the diamond, and on the ring by the clockwise arc of angle `arc`.
    """

    first: list[complex]
    last: list[complex]
    arc: float


def band_of(link: Link, ring: Shape, diamond: Shape) -> Band:
    from_ring = _windings(ring, "rows", link, diamond)
    from_diamond = _windings(diamond, link.side, link, ring)
    first, last = (_taut(near, far) for near, far in zip(from_ring, from_diamond, strict=True))
    start, end = ring.attachment("rows", link.shared)
    return Band(first, last, tau * (end - start))


@dataclass(frozen=True)
class _Winding:
    """A way from the boundary round the glyph until it faces the partner. `sense` is 1 if clockwise, else -1."""

    points: list[complex]
    sense: float


def _windings(shape: Shape, side: Side, link: Link, partner: Shape) -> list[_Winding]:
    shares = shape.attachment(side, link.shared)
    axis = partner.centre - shape.centre
    distance = min(_DISTANCE * shape.radius, _GAP_SHARE * (abs(axis) - shape.radius - partner.radius))
    middle = shape.normal(side, sum(shares) / 2)
    to_partner = remainder(phase(axis) - middle, tau)
    windings = []
    for is_first, share in zip((True, False), shares, strict=True):
        turn = to_partner + middle - shape.normal(side, share)
        # Of two strings that wind the same way, the one that starts ahead lies inside.
        inner = (turn > 0) != (is_first == shape.is_ring)
        points = _wind(shape, side, share, turn, distance * (_INNER_SHARE if inner else 1))
        windings.append(_Winding(points, copysign(1, turn)))
    return windings


def _wind(shape: Shape, side: Side, share: float, turn: float, distance: float) -> list[complex]:
    start, normal = shape.point(side, share), shape.normal(side, share)
    steps = max(1, ceil(abs(turn) / _STEP))
    points, touched, travelled = [start], start, 0.0
    for step in range(1 if shape.is_ring else 0, steps + 1):
        angle = normal + turn * step / steps
        touching = _support(shape, angle + copysign(1e-6, turn))
        travelled += abs(touching - touched) / shape.radius + (0 if shape.is_ring else 0.3 * _STEP)
        touched = touching
        points.append(touching + rect(distance * (1 - exp(-travelled / _RISE)), angle))
    return points


def _support(shape: Shape, angle: float) -> complex:
    """The point of the glyph that lies farthest in this direction."""
    if not shape.is_ring:
        angle = shape.rotation + round((angle - shape.rotation) / (pi / 2)) * pi / 2
    return shape.centre + rect(shape.radius, angle)


def _taut(near: _Winding, far: _Winding) -> list[complex]:
    """Join two windings, each let go as soon as it can head straight for the other."""
    one, other = list(near.points), list(far.points)
    while _let_go(one, near.sense, other[-1]) | _let_go(other, far.sense, one[-1]):
        pass
    return one + other[::-1]


def _let_go(points: list[complex], sense: float, target: complex) -> bool:
    before = len(points)
    while len(points) > 1 and sense * ((points[-1] - points[-2]).conjugate() * (target - points[-1])).imag <= 0:
        points.pop()
    return len(points) < before
