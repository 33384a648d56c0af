import numpy as np
import pytest

from reportgen.method.parameters import EDGE_STRENGTH
from reportgen.method.ties import Ties
from tests.method.support import backbone, weighted, with_hostility


def test_counts_become_logarithms_and_correlations_their_size():
    path = np.diag([1.0, 10, 1000], 1)
    logs = np.log1p(np.array([0.1, 1, 100])) + EDGE_STRENGTH
    assert Ties.of(weighted(path)).strengths == pytest.approx(logs / logs.mean())
    assert Ties.of(weighted(np.diag([0.1, -0.5, 0.3], 1), signed=True)).strengths == pytest.approx([1 / 3, 5 / 3, 1])


def test_a_short_distance_is_a_strong_tie():
    assert (np.diff(Ties.of(weighted(np.diag([1.0, 2, 9], 1), distances=True)).strengths) < 0).all()


def test_a_copy_keeps_the_degrees_and_the_strengths_with_their_signs():
    random = np.random.default_rng(0)
    ties = Ties.of(with_hostility(np.triu(random.choice([0, 0, 0, -1, 1, 4], (30, 30)), 1)))
    copy = ties.random_copy(random)
    assert copy.graph.degrees.tolist() == ties.graph.degrees.tolist()
    assert sorted(copy.strengths) == sorted(ties.strengths)
    assert copy.friendly.degrees.tolist() != ties.friendly.degrees.tolist()


def test_only_a_matrix_that_could_hold_correlations_keeps_its_eigenvalues():
    random = np.random.default_rng(0)
    correlations = np.corrcoef(random.normal(size=(30, 8)))
    ties = Ties.of(backbone(correlations))
    sizes = ties.random_copy(random).source.before_threshold().weights
    # The sum of the squared eigenvalues is that of the squared cells.
    assert 30 + 2 * np.square(sizes).sum() == pytest.approx(np.square(correlations).sum(), rel=0.02)
    assert Ties.of(backbone(random.uniform(-1, 1, (30, 30)))).copies_keep == "degrees and weights"
