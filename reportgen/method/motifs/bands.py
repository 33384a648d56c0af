"""The outline of a link.

Its two long edges are strings pulled taut between the ends of the two attachments. Where an attachment faces away
from its partner, or spans more than half a ring, a string winds around the glyph at a small distance. Strings that
wind the same way keep different distances, so the band never twists, never thins to nothing and never covers
either glyph.
"""

from cmath import phase, rect
from dataclasses import dataclass
from math import ceil, copysign, exp, pi, remainder, tau

from reportgen.graph import Span
from reportgen.method.motifs.glyphs import Link, Overlap, Shape, Side

_STEP = pi / 20
# A string keeps this share of the radius from the glyph, but never more than this share of the gap to the partner.
_DISTANCE = 0.14
_GAP_SHARE = 0.45
_INNER_SHARE = 0.3
# Round a ring, a string has gained most of its distance after this angle. Along a diamond, it rises at this slope.
_RISE = 0.6
_SLOPE = 0.45


@dataclass(frozen=True)
class Band:
    """Both edges run from the link's first glyph to its second, and the two attachments close the band.

    `first` starts at the first shared vertex, and `last` at the last.
    """

    first: list[complex]
    last: list[complex]


def band_of(link: Link | Overlap, one: Shape, other: Shape) -> Band:
    (_, one_side), (_, other_side) = link.ends
    near, far = _windings(one, one_side, link.shared, other), _windings(other, other_side, link.shared, one)
    # The sides of two diamonds that face each other run opposite ways.
    return Band(*map(_taut, near, far if one.is_ring else far[::-1]))


@dataclass(frozen=True)
class _Winding:
    """A way from the boundary round the glyph until it faces the partner. `sense` is 1 if clockwise, else -1."""

    points: list[complex]
    sense: float

    def towards(self, target: complex) -> list[complex]:
        """The way as far as the point from which it can head straight for the target."""
        points, last = self.points, len(self.points) - 1
        while last and self.sense * ((target - points[last]) * (points[last] - points[last - 1]).conjugate()).imag <= 0:
            last -= 1
        return points[: last + 1]


def _windings(shape: Shape, side: Side, shared: Span, partner: Shape) -> list[_Winding]:
    shares = shape.attachment(side, shared)
    axis = partner.centre - shape.centre
    distance = min(_DISTANCE * shape.radius, _GAP_SHARE * (abs(axis) - shape.radius - partner.radius))
    middle = shape.normal(side, sum(shares) / 2)
    to_partner = remainder(phase(axis) - middle, tau)
    windings = []
    for is_first, share in zip((True, False), shares, strict=True):
        turn = to_partner + middle - shape.normal(side, share)
        # Of two strings that wind the same way, the one that starts ahead lies inside.
        wideness = _INNER_SHARE if (turn > 0) != (is_first == shape.is_ring) else 1
        if shape.is_ring:
            points = _round_ring(shape, share, turn, wideness * distance)
        else:
            points = _round_diamond(shape, side, share, turn, wideness * distance, wideness * _SLOPE)
        windings.append(_Winding(points, copysign(1, turn)))
    return windings


def _round_ring(ring: Shape, share: float, turn: float, distance: float) -> list[complex]:
    # The closer the string, the shorter its chords must be to stay off the ring.
    steps = ceil(abs(turn) / min(_STEP, 1.5 * distance / (_RISE * ring.radius)))
    normal, angles = ring.normal("rows", share), (turn * step / steps for step in range(1, steps + 1))
    spiral = (rect(ring.radius + distance * (1 - exp(-abs(angle) / _RISE)), normal + angle) for angle in angles)
    return [ring.point("rows", share), *(ring.centre + point for point in spiral)]


def _round_diamond(
    diamond: Shape, side: Side, share: float, turn: float, distance: float, slope: float
) -> list[complex]:
    """An arc about each corner that the string passes."""
    points, sense = [diamond.point(side, share)], copysign(1, turn)
    corner, travelled = points[0], 0.0
    for quarter in range(ceil(abs(turn) / (pi / 2))):
        normal = diamond.normal(side, share) + sense * quarter * pi / 2
        before, corner = corner, diamond.centre + rect(diamond.radius, normal + sense * pi / 4)
        travelled += abs(corner - before)
        sweep = min(pi / 2, abs(turn) - quarter * pi / 2)
        steps = ceil(sweep / (2 * _STEP))
        for step in range(steps + 1):
            point = corner + rect(min(distance, slope * travelled), normal + sense * sweep * step / steps)
            points = [*_Winding(points, sense).towards(point), point]
    return points


def _taut(near: _Winding, far: _Winding) -> list[complex]:
    """Join two windings by their common tangent. Each end's best place to let go depends a little on the other's."""
    one, other = near.points, far.points
    for _ in range(len(one) + len(other)):
        before = len(one), len(other)
        one = near.towards(other[-1])
        other = far.towards(one[-1])
        if (len(one), len(other)) == before:
            break
    return one + other[::-1]
