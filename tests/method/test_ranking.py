import numpy as np
import pytest

from reportgen.method.ranking import find_ranking
from tests.method.support import analysed, together, weighted


def troop(seed, n=14):
    """Each of 12 fights of a pair is won by the earlier animal nine times in ten."""
    wins = np.triu(np.random.default_rng(seed).binomial(12, 0.9, (n, n)), 1)
    return wins + np.triu(12 - wins, 1).T


def test_the_levels_solve_the_least_squares_problem():
    random = np.random.default_rng(0)
    matrix = (random.random((20, 20)) < 0.3) * ~np.eye(20, dtype=bool) * random.integers(1, 50, (20, 20))
    tails, heads = np.nonzero(matrix)
    weights = matrix[tails, heads]
    root = np.sqrt(np.log1p(weights / np.quantile(weights, 0.5, method="lower")))
    levels = np.linalg.lstsq(root[:, None] * (np.eye(20)[heads] - np.eye(20)[tails]), root, rcond=None)[0]
    ranking = find_ranking(weighted(matrix, directed=True), 0)
    assert ranking.levels == pytest.approx(levels - levels.min(), abs=1e-4)
    main = np.argwhere(matrix > matrix.T)
    assert ranking.share_forward == pytest.approx(np.mean(levels[main[:, 0]] < levels[main[:, 1]]))


def test_each_component_starts_at_level_0_and_a_cycle_has_no_ranking():
    matrix = np.zeros((7, 7))
    matrix[[0, 1, 3, 4, 5], [1, 2, 4, 5, 3]] = 1
    ranking = find_ranking(weighted(matrix, directed=True), 0)
    assert ranking.levels.tolist() == [0, 1, 2, 0, 0, 0, 0]
    assert (ranking.share_forward, ranking.beyond_chance) == (0.4, False)


def test_a_troop_in_rank_order_leads_with_its_ranking_though_all_pairs_fight_both_ways():
    found = analysed(weighted(troop(0), directed=True))
    assert (found.ranking.beyond_chance, found.ranking.leads) == (True, True)
    assert np.corrcoef(found.ranking.levels, found.ordering.order)[0, 1] > 0.95


def test_random_directions_seldom_give_a_ranking():
    claims = 0
    for seed, density in enumerate([0.05, 0.2, 1] * 5):
        random = np.random.default_rng(seed)
        upper, forward = np.triu(random.random((40, 40)) < density, 1), random.random((40, 40)) < 0.5
        claims += find_ranking(weighted((upper & forward) | (upper & ~forward).T, directed=True), seed).beyond_chance
    assert claims <= 1


def test_communities_lead_where_they_tell_more_and_order_rank_keeps_them():
    random = np.random.default_rng(0)
    upper = np.triu(random.random((80, 80)) < np.where(together(80, 20), 0.7, 0.01), 1)
    forward = random.random((80, 80)) < 0.85
    graph = weighted((upper & forward) | (upper & ~forward).T, directed=True)
    fitted, ranked = analysed(graph), analysed(graph, order="rank")
    assert (fitted.ranking.beyond_chance, fitted.ranking.leads) == (True, False)
    assert (np.diff(ranked.ranking.levels) >= 0).all()
    assert [community.size for community in ranked.communities] == [20] * 4
    assert ranked.regions == ()


def test_without_directions_order_rank_is_the_default_order():
    graph = weighted(together(12, 6))
    found = analysed(graph, order="rank")
    assert (found.ranking, found.ordering.kind) == (None, "regions")
    assert found.ordered.ids == analysed(graph).ordered.ids
