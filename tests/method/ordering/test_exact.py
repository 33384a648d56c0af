from concurrent.futures import ThreadPoolExecutor
from itertools import permutations

import highspy
import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, milp

from reportgen.method.ordering import order_graph
from reportgen.method.ordering.tsp import exact, solvers
from reportgen.method.ordering.tsp.cutting_planes import broken_cuts
from reportgen.method.ordering.tsp.instance import components, instance_of
from reportgen.method.ordering.tsp.relaxation import Branch, Relaxation
from reportgen.method.ordering.tsp.search import light_plan, search
from reportgen.runtime import ALONE
from tests.method.ordering.reference import clustered_matrix, tour_score
from tests.support import graph_of, random_matrix


def best_score_by_integer_programming(similarities):
    """The textbook loop: solve for degree 2 in whole links, forbid the subtours, and solve again."""
    count = len(similarities)
    us, vs = np.triu_indices(count, 1)
    cities = np.arange(count)[:, None]
    rows = [LinearConstraint((us == cities) | (vs == cities), 2, 2)]
    while True:
        found = milp(
            -similarities[us, vs], integrality=1, bounds=Bounds(0, 1), constraints=rows, options={"mip_rel_gap": 0}
        )
        taken = found.x > 0.5
        parts = components(count, us[taken], vs[taken])
        if not parts.any():
            return int(similarities[us[taken], vs[taken]].sum())
        rows += [LinearConstraint((parts[us] == part) != (parts[vs] == part), 2) for part in range(parts.max() + 1)]


def prove_from_a_bad_tour(instance, budget):
    _, candidates = search(instance, light_plan(instance), 0, ALONE)
    return exact.prove(instance, np.arange(instance.city_count), candidates, budget, 0, ALONE)


@pytest.mark.parametrize("seed", range(12))
def test_branching_alone_finds_the_optimum_and_any_budget_gives_a_true_bound(seed, monkeypatch):
    monkeypatch.setattr(exact, "BRANCHES_BEFORE_SEARCHING", 10**9)
    monkeypatch.setattr(exact, "FIRST_LINKS_PER_CITY", 1)
    matrix = clustered_matrix(seed, 32, 6) if seed % 3 else random_matrix(seed, 26, 0.7)
    instance = instance_of(graph_of(matrix))
    dense = instance.similarities()
    best = best_score_by_integer_programming(dense)
    tour, shortfall = prove_from_a_bad_tour(instance, 1e9)
    assert (tour_score(dense, tour), shortfall) == (best, 0)
    for budget in (0, 5e4, 1e5, 2e5, 4e5):
        tour, shortfall = prove_from_a_bad_tour(instance, budget)
        assert sorted(tour) == list(range(instance.city_count))
        assert shortfall is None or tour_score(dense, tour) + shortfall >= best


def test_cuts_hold_for_every_tour_and_the_prism_breaks_a_blossom():
    us, vs = np.triu_indices(6, 1)
    shares = np.where(vs - us == 3, 1, np.where(us // 3 == vs // 3, 0.5, 0))
    cuts = broken_cuts(6, us, vs, shares)
    assert cuts
    for cut in cuts:
        row = (cut.handle[us] != cut.handle[vs]).astype(int)
        row[cut.teeth] = -1
        assert row @ shares < cut.least
        for tour in permutations(range(6)):
            place = np.argsort(tour)
            assert row @ np.isin(np.abs(place[us] - place[vs]), (1, 5)) >= cut.least


def test_a_thin_border_is_found_in_a_connected_solution():
    us, vs = np.triu_indices(10, 1)
    inside = us // 5 == vs // 5
    cuts = broken_cuts(10, us, vs, np.where(inside, 0.45, 0.04))
    assert any(np.ptp(cut.handle[:5] * 1) == 0 and cut.handle.sum() == 5 and cut.least == 2 for cut in cuts)


def test_remedies_point_to_the_links_that_an_unsolvable_relaxation_lacks():
    relaxation = Relaxation(np.ones((5, 5)), np.zeros(5), budget=1e6)
    relaxation.add_links(np.array([0, 1, 2, 3]), np.array([1, 2, 3, 4]))
    assert relaxation.solve(Branch()).cost == np.inf
    assert relaxation.farkas_costs()[0, 4] < 0


@pytest.mark.parametrize("seed", range(6))
def test_a_graph_too_large_for_the_proof_gets_a_true_bound(seed, monkeypatch):
    graph = graph_of(clustered_matrix(seed, 60, 8) if seed % 2 else random_matrix(seed, 50, 0.03 + 0.2 * seed))
    best = order_graph(graph).ordered_i
    monkeypatch.setitem(solvers.PROOF_BUDGETS, "exact", ((10, 1e9),))
    ordering = order_graph(graph, solver="exact")
    assert best <= ordering.upper_bound < best + 0.06
    assert ordering.optimal == (ordering.upper_bound == ordering.ordered_i)
    monkeypatch.setitem(solvers.BOUND_BUDGETS, "exact", 1)
    ordering = order_graph(graph, solver="exact")
    assert (ordering.upper_bound, ordering.optimal) == (None, False)


def test_the_proof_runs_where_highs_was_started_with_more_threads():
    def after_another_model():
        other = highspy.Highs()
        other.setOptionValue("output_flag", False)
        other.setOptionValue("threads", 3)
        other.addVar(0, 1)
        other.run()
        return order_graph(graph_of(clustered_matrix(1, 40, 8)), solver="exact")

    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(after_another_model).result().optimal


def test_proofs_in_several_threads_at_once_agree():
    graph = graph_of(clustered_matrix(2, 70, 8))
    with ThreadPoolExecutor(3) as pool:
        results = list(pool.map(order_graph, [graph] * 6))
    assert all(result.optimal and result.order.tolist() == results[0].order.tolist() for result in results)
