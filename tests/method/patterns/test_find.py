import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.method.patterns import PatternOptions, edge_patterns, find_patterns
from reportgen.settings import Settings
from tests.method.patterns import definitions
from tests.method.patterns.examples import boxes_of, matrices, models, run, with_blocks
from tests.support import graph_of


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
