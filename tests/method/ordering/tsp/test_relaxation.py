import numpy as np

from reportgen.method.ordering.tsp.relaxation import Branch, Relaxation


def test_the_farkas_costs_point_to_the_links_that_an_unsolvable_relaxation_lacks():
    relaxation = Relaxation(np.ones((5, 5)), np.zeros(5), budget=1e6)
    relaxation.add_links(np.array([0, 1, 2, 3]), np.array([1, 2, 3, 4]))
    assert relaxation.solve(Branch()).cost == np.inf
    assert relaxation.farkas_costs()[0, 4] < 0
