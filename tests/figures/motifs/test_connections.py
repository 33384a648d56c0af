import numpy as np

from reportgen.figures.motifs.connections import EdgeBundle, leftover_bundles, overlaps_between, primary_patterns
from reportgen.method.motifs import Link, Overlap
from tests.method.motifs.support import pattern


def overlaps(*patterns):
    return overlaps_between(dict(enumerate(patterns)))


def test_two_diamonds_overlap_where_their_sides_share_members():
    found = overlaps(pattern((0, 5), (20, 25)), pattern((22, 27), (40, 45)))
    assert found == [Overlap(((0, "columns"), (1, "rows")), (22, 25))]


def test_members_that_a_ring_accounts_for_make_no_overlap():
    assert overlaps(pattern((0, 5), (20, 25)), pattern((22, 27), (40, 45)), pattern((21, 26))) == []


def test_one_shared_member_counts_only_if_it_is_much_of_a_side():
    assert overlaps(pattern((0, 5), (20, 25)), pattern((5, 10), (40, 45))) == []
    assert len(overlaps(pattern((5, 5), (20, 25)), pattern((5, 10), (40, 45)))) == 1


def test_diamonds_on_the_same_members_form_a_chain_and_no_web():
    found = overlaps(*(pattern((0, 5), (start, start + 4)) for start in (10, 20, 30, 40)))
    assert len(found) == 3 and {index for overlap in found for index, _ in overlap.ends} == {0, 1, 2, 3}


def test_a_vertex_counts_for_its_clique_or_else_its_heaviest_diamond():
    patterns = {0: pattern((0, 1), (4, 6)), 3: pattern((1, 3)), 5: pattern((6, 6), (7, 8))}
    assert primary_patterns(patterns, 10).tolist() == [0, 3, 3, 3, 0, 0, 0, 5, 5, -1]


def test_leftover_bundles_are_the_strong_ones_between_patterns_without_a_link():
    primary = np.array([0, 1, 2, 3, -1])
    edges = np.repeat([[0, 1], [0, 2], [1, 2], [2, 3], [0, 4], [1, 1]], [30, 50, 5, 2, 90, 90], axis=0)
    assert leftover_bundles(primary, edges, [Link(0, 2, "rows", (0, 0))]) == [EdgeBundle(0, 1, 30), EdgeBundle(1, 2, 5)]
