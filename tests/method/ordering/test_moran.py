import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from reportgen.method.ordering import morans_i
from reportgen.method.ordering.moran import morans_i_of_score, score_of
from tests.method.ordering.reference import in_order, matrices, morans_i_by_cells
from tests.support import graph_of


@given(matrices(most=12), st.integers(0, 99))
def test_morans_i_is_the_textbook_statistic(matrix, seed):
    graph, order = graph_of(matrix), np.random.default_rng(seed).permutation(len(matrix))
    assert morans_i(graph) == pytest.approx(morans_i_by_cells(matrix))
    expected = morans_i_by_cells(in_order(matrix, order))
    assert morans_i_of_score(graph, score_of(graph, order)) == pytest.approx(expected)
