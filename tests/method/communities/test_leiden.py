import numpy as np

from reportgen.method.communities import drop_incohesive
from tests.support import graph_of


def test_a_community_whose_edges_all_lead_outward_is_no_region():
    matrix = np.kron(np.array([[1, 0, 1], [0, 1, 0], [1, 0, 0]]), np.ones((5, 5)))
    labels = np.repeat([0, 1, 2], 5)
    assert drop_incohesive(graph_of(matrix), labels)[5:].tolist() == [1] * 5 + [-1] * 5
