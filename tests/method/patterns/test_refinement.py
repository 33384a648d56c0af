from itertools import combinations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.method.patterns import NoiseModel, PatternOptions, find_patterns
from reportgen.method.patterns.detector import Filters, new_detector
from reportgen.method.patterns.enumeration import grow_candidates
from reportgen.method.patterns.matrix import matrix_of
from reportgen.settings import Settings
from tests.method.patterns import definitions
from tests.method.patterns.examples import boxes_of, matrices, models, run, with_blocks
from tests.support import graph_of


def moved(box, border, distance):
    borders = {border, border ^ 2} if definitions.is_clique(box) else {border}
    return tuple(position + distance * (k in borders) for k, position in enumerate(box))


@settings(max_examples=150)
@given(matrices(1, 40), models, st.sampled_from([0, 8]), st.sampled_from([0, 0.1]))
def test_refined_patterns_are_valid_disjoint_and_filtered(matrix, model, min_weight, min_share):
    found = run(matrix, model, refine=True, min_weight=min_weight, min_share=min_share)
    boxes = boxes_of(found)
    assert all(definitions.is_valid(matrix, box, model) for box in boxes)
    assert not any(definitions.overlap(a, b) for a, b in combinations(boxes, 2))
    for pattern in found.patterns:
        heaviest = found.patterns[0].weight
        assert pattern.weight > 0
        assert pattern.kind == "clique" or pattern.weight >= max(min_weight, definitions.exact(min_share) * heaviest)
        assert not pattern.weak or (len(boxes) <= 5 and 100 * pattern.weight >= heaviest)


@settings(max_examples=60)
@given(matrices(8, 30), models)
def test_no_short_move_of_a_border_lowers_the_bits(matrix, model):
    boxes = boxes_of(run(matrix, model, refine=True))
    bits = definitions.bits(matrix, boxes)
    for box, border, distance in product(boxes, range(4), (-3, -2, -1, 1, 2, 3)):
        other, rest = moved(box, border, distance), [b for b in boxes if b != box]
        possible = definitions.kind(other) != "clique" or definitions.is_clique(box)
        possible = possible and definitions.is_valid(matrix, other, model) and definitions.weight(matrix, other)
        if possible and not any(definitions.overlap(other, b) for b in rest):
            assert definitions.bits(matrix, [other, *rest]) > bits - 0.01


@pytest.mark.parametrize(
    ("n", "patterns", "extra_edges"),
    [
        pytest.param(12, [(0, 5, 6, 11)], [], id="K6,6"),
        pytest.param(20, [(0, 9, 10, 19)], [], id="K10,10"),
        pytest.param(60, [(20, 25, 26, 31)], [], id="K6,6 among isolated vertices"),
        pytest.param(10, [(0, 4, 0, 4), (5, 9, 5, 9)], [(4, 4, 5, 5)], id="two 5-cliques and an edge"),
        pytest.param(6, [(0, 2, 0, 2), (3, 5, 3, 5)], [(2, 2, 3, 3)], id="two triangles and an edge"),
        pytest.param(6, [(0, 2, 0, 2), (3, 5, 3, 5)], [], id="two triangles"),
        pytest.param(24, [(k, k + 2, k, k + 2) for k in range(0, 24, 3)], [], id="triangles that pay only together"),
        pytest.param(9, [(0, 8, 0, 8)], [], id="complete"),
        pytest.param(30, [(0, 0, 1, 29)], [], id="star"),
        pytest.param(4, [], [], id="no edge"),
    ],
)
def test_the_default_finds_the_obvious(n, patterns, extra_edges):
    found = find_patterns(graph_of(with_blocks(n, *patterns, *extra_edges)), PatternOptions.of(Settings(order="input")))
    assert sorted(boxes_of(found)) == patterns


def test_a_clique_is_cut_where_its_parts_say_more():
    matrix = with_blocks(60, (0, 9, 0, 9), (10, 19, 10, 19), (0, 9, 10, 19))
    matrix[:10, 10:20] &= [[(r // 2 + c // 2) % 2 == 0 for c in range(10)] for r in range(10)]
    matrix &= matrix.T
    model = NoiseModel("local", 0.1, 0.5)
    assert boxes_of(run(matrix, model)) == [(0, 19, 0, 19)]
    assert sorted(boxes_of(run(matrix, model, refine=True))) == [(0, 9, 0, 9), (0, 9, 10, 19), (10, 19, 10, 19)]


def test_filling_a_dense_matrix_does_not_grow_every_seed():
    graph = graph_of(with_blocks(120, (0, 119, 0, 119)))
    detector = new_detector(matrix_of(graph), NoiseModel("local", 0.5, 0.9), Filters())
    assert 5 * len(grow_candidates(detector, filling=True)) < len(grow_candidates(detector, filling=False))
