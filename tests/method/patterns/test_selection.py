from itertools import combinations

from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.method.patterns import NoiseModel
from tests.method.patterns import definitions
from tests.method.patterns.examples import boxes_of, matrices, models, run


@settings(max_examples=200)
@given(matrices(1, 15), models, st.sampled_from([0, 0, 5]), st.sampled_from([0, 0, 0.2]))
def test_selection_follows_the_definition(matrix, model, min_weight, min_share):
    found = run(matrix, model, min_weight=min_weight, min_share=min_share)
    assert sorted(boxes_of(found)) == sorted(definitions.published(matrix, model, min_weight, min_share))


@settings(max_examples=15)
@given(matrices(22, 30), st.sampled_from([0.2, 0.5, 0.8]), st.sampled_from([0.7, 0.9, 1.0]))
def test_shortcuts_change_nothing_on_longer_matrices(matrix, sigma, tau):
    model = NoiseModel("local", sigma, tau)
    assert sorted(boxes_of(run(matrix, model))) == sorted(definitions.published(matrix, model))


@settings(max_examples=60)
@given(matrices(6, 11), models)
def test_no_disjoint_set_of_cliques_is_heavier(matrix, model):
    cliques = {box: definitions.weight(matrix, box) for box in definitions.valid_cliques(matrix, model)}
    heaviest = max(
        sum(cliques[box] for box in boxes)
        for size in range(len(matrix) // 3 + 1)
        for boxes in combinations(cliques, size)
        if not any(definitions.overlap(a, b) for a, b in combinations(boxes, 2))
    )
    assert sum(p.weight for p in run(matrix, model).patterns if p.kind == "clique") == heaviest
