from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.method.patterns import NoiseModel, edge_patterns
from tests.method.patterns import definitions
from tests.method.patterns.examples import boxes_of, matrices, models, run, with_blocks
from tests.support import graph_of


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


@given(matrices(2, 24), models, st.booleans())
def test_every_reported_number_follows_its_definition(matrix, model, refine):
    found = run(matrix, model, refine=refine)
    boxes, covered = boxes_of(found), np.full(matrix.shape, -1)
    for k, (pattern, box) in enumerate(zip(found.patterns, boxes, strict=True)):
        assert (pattern.kind, pattern.weight) == (definitions.kind(box), definitions.weight(matrix, box))
        assert (pattern.cells, pattern.edges) == definitions.counts(matrix, box)
        rise = definitions.bits(matrix, boxes[:k] + boxes[k + 1 :]) - definitions.bits(matrix, boxes)
        assert pattern.bits_saved == pytest.approx(rise, abs=1e-3)
        definitions.block(covered, box)[:] = k
    assert found.bits_saved == pytest.approx(definitions.bits(matrix, []) - definitions.bits(matrix, boxes), abs=1e-3)
    assert [p.weight for p in found.patterns] == sorted((p.weight for p in found.patterns), reverse=True)

    upper = np.triu_indices(len(matrix), 1)
    black, inside = matrix[upper], covered[upper] >= 0
    parts = ~black & ~inside, ~black & inside, black & inside, black & ~inside
    assert list(vars(found.precision).values()) == [part.sum() for part in parts]
    assert edge_patterns(graph_of(matrix), found.patterns).tolist() == covered[upper][black].tolist()


@pytest.mark.parametrize("box", [(2, 8, 2, 8), (0, 2, 5, 9), (1, 1, 4, 9), (0, 5, 9, 9)])
@pytest.mark.parametrize(
    "model",
    [
        NoiseModel("local", 1.0, 1.0),
        NoiseModel("density", threshold=1.0),
        NoiseModel("global", threshold=1.0),
        NoiseModel("moran", threshold=1.0),
    ],
)
def test_the_strictest_setting_accepts_a_pure_pattern(box, model):
    assert boxes_of(run(with_blocks(11, box), model)) == [box]


@pytest.mark.parametrize(("gaps", "is_whole"), [(45, True), (46, False)])
def test_levels_are_exact_at_equality(gaps, is_whole):
    """A star of 101 cells has 100 pairs, of which 55 must be good, though 0.55 × 100 exceeds 55 in floating point."""
    assert 0.55 * 100 > 55
    matrix = with_blocks(102, (0, 0, 1, 101))
    matrix[0, 101 - gaps + 1 :] = matrix[101 - gaps + 1 :, 0] = False
    (star, *_) = run(matrix, NoiseModel("local", 1.0, 0.55)).patterns
    assert (star.rows, star.columns == (1, 101)) == ((0, 0), is_whole)
