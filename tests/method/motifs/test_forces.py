from cmath import phase
from dataclasses import replace
from math import pi, tau

import numpy as np
import pytest

from reportgen.method.motifs import Shape, linked_groups, links_between, radius_of
from reportgen.method.motifs.forces import constants_of, sum_forces, system_of
from reportgen.settings import Forces
from tests.method.motifs.support import pattern, random_patterns


def unit(vector):
    return vector / abs(vector) if vector else 0


def slow_forces(shapes, homes, links, constants):
    """The paper's formulas, one glyph at a time."""
    for i, glyph in enumerate(shapes):
        force, torque = constants.gravity * slow_gravity(i, shapes, homes, links), 0
        for other in shapes[:i] + shapes[i + 1 :]:
            m = glyph.centre - other.centre
            force += constants.repulsion * unit(m) * ((glyph.radius + other.radius + constants.margin) / abs(m)) ** 3
        for link in links:
            ends = {link.clique: "rows", link.other: link.side}
            if i in ends:
                middles = (shapes[k].point(s, np.mean(shapes[k].attachment(s, link.shared))) for k, s in ends.items())
                to_link = sum(middles) / 2 - glyph.centre
                a, b = (glyph.point(ends[i], share) - glyph.centre for share in glyph.attachment(ends[i], link.shared))
                beta = phase(b / a if glyph.is_ring else a / b) % tau
                m = (a + b) / 2 * (-1 if beta > pi else 1)
                torque += constants.rotation * phase(to_link / m) * beta / tau
                force += constants.attraction * unit(to_link)
        yield force.real, force.imag, torque


def slow_gravity(i, shapes, homes, links):
    (group,) = (group for group in linked_groups(len(shapes), links) if i in group)
    if shapes[i].is_ring:
        cliques = [k for k in group if shapes[k].is_ring]
        return unit(np.mean([homes[k] for k in cliques]) - np.mean([shapes[k].centre for k in cliques]))
    return unit(homes[i] - shapes[i].centre) / (5 if len(group) > 1 else 1)


def fast_forces(shapes, homes, links, constants, seed=0):
    at_home = [replace(shape, centre=home, rotation=0.3) for shape, home in zip(shapes, homes, strict=True)]
    state = np.array([(shape.centre.real, shape.centre.imag, shape.rotation) for shape in shapes])
    total = np.full_like(state, np.nan)
    sum_forces(state, total, system_of(at_home, links, np.random.default_rng(seed)), constants_of(constants))
    return total


@pytest.mark.parametrize("seed", range(12))
def test_the_forces_are_the_papers(seed):
    rng, patterns = np.random.default_rng(seed), random_patterns(seed)
    homes, centres = (rng.uniform(0, 60, (2, len(patterns), 2)) @ [1, 1j]).tolist()
    shapes = [Shape(p, centre, radius_of(p), rng.uniform(-9, 9)) for p, centre in zip(patterns, centres, strict=True)]
    links = links_between(dict(enumerate(patterns)))
    constants = Forces(rotation=0.3, attraction=1.7, repulsion=0.6, gravity=2.1, margin=4) if seed % 2 else Forces()
    expected = np.array(list(slow_forces(shapes, homes, links, constants)))
    assert fast_forces(shapes, homes, links, constants) == pytest.approx(expected)


def test_a_glyph_at_home_feels_no_gravity():
    assert not fast_forces([Shape(pattern((0, 4)), 2 + 2j, 1.8, 0.0)], [2 + 2j], [], Forces()).any()


def test_coincident_glyphs_part_in_a_seeded_direction():
    twins = [Shape(pattern(rows), 0j, 1.8, 0.0) for rows in ((0, 4), (5, 9))]
    first, again, other = (fast_forces(twins, [0j, 0j], [], Forces(), seed) for seed in (1, 1, 2))
    assert np.isfinite(first).all() and first[0].any()
    assert (first[0] == -first[1]).all()
    assert (first == again).all() and (first != other).any()
