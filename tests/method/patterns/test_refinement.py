from itertools import combinations, product

from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.method.patterns import NoiseModel
from tests.method.patterns import definitions
from tests.method.patterns.examples import boxes_of, matrices, models, run, with_blocks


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


def test_a_clique_is_cut_where_its_parts_say_more():
    matrix = with_blocks(60, (0, 9, 0, 9), (10, 19, 10, 19), (0, 9, 10, 19))
    matrix[:10, 10:20] &= [[(r // 2 + c // 2) % 2 == 0 for c in range(10)] for r in range(10)]
    matrix &= matrix.T
    model = NoiseModel("local", 0.1, 0.5)
    assert boxes_of(run(matrix, model)) == [(0, 19, 0, 19)]
    assert sorted(boxes_of(run(matrix, model, refine=True))) == [(0, 9, 0, 9), (0, 9, 10, 19), (10, 19, 10, 19)]
