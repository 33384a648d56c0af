import numpy as np
import pytest

from reportgen.weights import in_backbone, magnitudes, strengths
from tests.method.support import weighted


@pytest.mark.parametrize("directed", [False, True])
def test_the_backbone_has_each_vertex_s_strongest_pairs(directed):
    matrix = np.random.default_rng(0).lognormal(size=(25, 25)) * ~np.eye(25, dtype=bool)
    matrix = matrix if directed else matrix + matrix.T
    graph = weighted(matrix, directed)
    pairs, weights = graph.edges_or_arcs()
    fifth = np.sort(np.maximum(matrix, matrix.T))[:, -5]
    assert in_backbone(graph, pairs, weights).tolist() == (weights >= fifth[pairs].min(axis=1)).tolist()


def test_extreme_weights_give_finite_strengths_in_their_order():
    weights = np.array([-1e308, -1, 1e-300, 1, 1e308])
    values = strengths(magnitudes(weighted(np.zeros((2, 2))), weights))
    assert np.isfinite(values).all()
    assert (np.diff(values) >= 0).all()
