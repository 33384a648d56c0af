from dataclasses import replace

import numpy as np
import pytest

from reportgen.method import budget
from reportgen.method.communities import find_communities
from tests.method.support import analysed, backbone, groups_of, together, two_mode, weighted, with_hostility


def planted(n, size):
    return groups_of(np.arange(n) // size)


def symmetric(matrix):
    return np.triu(matrix, 1) + np.triu(matrix, 1).T


def test_communities_that_lie_only_in_the_weights_are_found_unless_weights_are_switched_off():
    graph = weighted(np.random.default_rng(0).uniform(1, 2, (24, 24)) * 3 ** together(24, 8))
    found = analysed(graph)
    assert groups_of(found.position_communities[np.argsort(found.ordering.order)]) == planted(24, 8)
    assert (found.chance.beyond_chance, found.chance.claim) == (True, "communities")
    assert analysed(graph, weights=False).communities == ()


def test_a_two_mode_table_uses_its_weights():
    labels = np.append(np.arange(12) // 4, np.arange(18) // 6)
    table = np.random.default_rng(0).uniform(1, 2, (12, 18)) * 3 ** np.equal.outer(labels[:12], labels[12:])
    graph = replace(two_mode(table > 0), weights=table.ravel())
    assert groups_of(find_communities(graph, 0).labels) == groups_of(labels)


def test_heavy_random_weights_do_not_hide_the_communities_of_the_edges():
    random = np.random.default_rng(0)
    edges = random.random((90, 90)) < np.where(together(90, 30), 0.5, 0.01)
    found = find_communities(weighted(edges * random.lognormal(0, 1.5, (90, 90))), 0)
    assert groups_of(found.labels) == planted(90, 30)
    assert not groups_of(found.parts)


def test_random_weights_seldom_give_communities():
    claims = 0
    for seed, density in enumerate([0.08, 0.3, 1] * 3):
        random = np.random.default_rng(seed)
        found = find_communities(weighted((random.random((50, 50)) < density) * random.lognormal(size=(50, 50))), seed)
        claims += bool(found)
    assert claims <= 1


def test_a_reversed_question_belongs_to_its_trait_and_facets_are_its_parts():
    random, item = np.random.default_rng(0), np.arange(72)
    traits, facets = random.normal(size=(3, 800)), random.normal(size=(12, 800))
    answers = (traits[item // 24] + 0.7 * facets[item // 6] + random.normal(size=(72, 800))) * (-1) ** item[:, None]
    found = find_communities(backbone(np.corrcoef(answers)), 0)
    assert groups_of(found.labels) == planted(72, 24)
    assert groups_of(found.parts) == planted(72, 6)
    assert found.chance.copies_keep == "eigenvalues"


def test_correlations_of_noise_are_seldom_beyond_chance():
    matrices = [np.corrcoef(np.random.default_rng(seed).normal(size=(50, 10))) for seed in range(4)]
    assert sum(analysed(backbone(matrix)).chance.beyond_chance for matrix in matrices) <= 1


def test_hostility_keeps_apart_two_camps_that_their_friendships_would_join():
    random, same = np.random.default_rng(0), together(40, 10)
    friends = symmetric(random.random((40, 40)) < np.where(same, 0.8, 0.4 * together(40, 20)))
    assert groups_of(find_communities(weighted(friends), 0).labels) == planted(40, 20)
    assert groups_of(find_communities(with_hostility(friends - 1.0 * (~friends & ~same)), 0).cells) == planted(40, 10)


@pytest.mark.parametrize("directed", [False, True])
def test_no_community_sends_most_of_its_weight_elsewhere(directed):
    """Each of the eight planted groups does, so they are parts."""
    random = np.random.default_rng(0)
    matrix = (random.random((96, 96)) < 0.02 + 0.3 * together(96, 48) + 0.6 * together(96, 12)) & ~np.eye(
        96, dtype=bool
    )
    matrix = matrix if directed else symmetric(matrix)
    found = analysed(replace(weighted(matrix, directed), weights=None, arc_weights=None))
    order = found.ordering.order
    for community in found.communities:
        own = order[community.positions]
        assert 2 * matrix[np.ix_(own, own)].sum() >= matrix[own].sum()
    cells = [cell for community in found.communities for cell in community.parts or [community]]
    assert all(len(cell.spans) == 1 for cell in cells)
    assert {frozenset(order[cell.positions].tolist()) for cell in cells} == planted(96, 12)


def test_a_group_that_sends_nearly_all_its_arcs_to_another_is_no_community():
    matrix = together(30, 10) * 1.0
    matrix[:10, 10:20] = 1.5 * (np.random.default_rng(0).random((10, 10)) < 0.8)
    assert frozenset(range(10)) not in groups_of(find_communities(weighted(matrix, directed=True), 0).labels)


def test_past_the_budget_communities_must_pay_for_themselves(monkeypatch):
    monkeypatch.setattr(budget, "WORK_BUDGET", 10)
    noise = np.random.default_rng(0).random((80, 80))
    found = find_communities(weighted(noise < np.where(together(80, 20), 0.6, 0.02)), 0)
    assert (groups_of(found.labels), found.chance) == (planted(80, 20), None)
    assert not find_communities(weighted(noise < 0.1), 0)
