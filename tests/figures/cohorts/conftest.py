import numpy as np
import pytest

from reportgen import figures
from reportgen.figures import CohortMatrices
from tests.cohorts.support import chances, drawn, studied
from tests.support import matrix_of


@pytest.fixture(scope="module")
def study():
    """A cohort, its figures, and its graphs' matrices in the typical order."""
    rng = np.random.default_rng(0)
    blocks = [chances(20, 0.05, (range(0, 20, 2), 0.9), (range(1, 20, 2), own)) for own in (0.95, 0.5)]
    graphs = [drawn(chance, rng) for chance in blocks for _ in range(5)]
    cohort = studied(graphs, "aaaaabbbbb")
    ordered = np.array([matrix_of(graph.reordered(cohort.typical.ordering.order)) for graph in graphs])
    return cohort, CohortMatrices(cohort, figures.assign_colours(cohort.typical)), ordered
