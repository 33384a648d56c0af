from cmath import phase
from math import pi, tau

import pytest

from reportgen.method.motifs import Link, Shape, linked_groups, links_between, radius_of
from tests.method.motifs.support import pattern, random_patterns, signed_area


def shape(of, rotation=0.7):
    return Shape(of, 3 + 4j, radius_of(of), rotation)


def test_a_rings_colour_has_the_area_of_its_edges():
    ring = shape(pattern((0, 9), density=40 / 45))
    assert pi * ring.radius**2 == pytest.approx(45)
    assert pi * (ring.radius**2 - ring.hole**2) == pytest.approx(40)


@pytest.mark.parametrize(("rows", "cells", "edges"), [((0, 3), 20, 15), ((0, 0), 5, 4)])
def test_a_diamonds_colour_has_the_area_of_its_edges(rows, cells, edges):
    diamond = shape(pattern(rows, (10, 14), edges / cells))
    outer, hole = (abs(signed_area(diamond.corners(radius))) for radius in (diamond.radius, diamond.hole))
    assert (outer, outer - hole) == pytest.approx((cells, edges))


def test_a_pure_pattern_has_no_hole():
    assert shape(pattern((0, 4))).hole == 0


def test_vertices_run_clockwise_round_a_ring():
    ring = shape(pattern((0, 5)))
    points = [ring.point("rows", k / 6) - ring.centre for k in range(7)]
    assert [phase(points[k + 1] / points[k]) for k in range(6)] == pytest.approx([tau / 6] * 6)
    assert signed_area(points) > 0


def test_vertices_run_anticlockwise_on_opposite_sides_of_a_diamond():
    diamond = shape(pattern((0, 2), (5, 8)))
    ends = [diamond.point(side, share) for side in diamond.sides for share in (0, 1)]
    assert ends == pytest.approx(diamond.corners(diamond.radius))
    assert signed_area(ends) == pytest.approx(-12)
    for side in diamond.sides:
        assert phase(diamond.point(side, 0.5) - diamond.centre) % tau == pytest.approx(diamond.normal(side, 0.5) % tau)


def test_a_link_attaches_a_tenth_of_a_slot_in_from_each_end():
    assert shape(pattern((10, 19))).attachment("rows", (12, 14)) == pytest.approx((0.21, 0.49))
    assert shape(pattern((0, 1), (5, 8))).attachment("columns", (8, 8)) == pytest.approx((3.1 / 4, 3.9 / 4))


@pytest.mark.parametrize("seed", range(10))
def test_links_join_cliques_to_each_side_that_shares_vertices(seed):
    patterns = random_patterns(seed)
    expected = set()
    for c, clique in enumerate(patterns):
        for o, other in enumerate(patterns):
            for side in ("rows", "columns"):
                first, last = getattr(other, side)
                shared = [v for v in range(first, last + 1) if clique.rows[0] <= v <= clique.rows[1]]
                if shared and clique.kind == "clique" and other.kind != "clique":
                    expected.add(Link(c, o, side, (shared[0], shared[-1])))
    assert expected and set(links_between(dict(enumerate(patterns)))) == expected


def test_groups_reach_through_chains_of_links():
    links = [Link(4, 1, "rows", (0, 0)), Link(0, 3, "rows", (0, 0)), Link(4, 3, "columns", (0, 0))]
    assert linked_groups(6, links) == [[0, 1, 3, 4], [2], [5]]
