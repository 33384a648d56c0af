"""The typical graph, the densities and the test, each against its definition."""

import itertools
from collections import Counter

import numpy as np
import pytest
from scipy import stats

from reportgen.cohorts import AlignedGraphs, Design, Member, compare, contrasts
from reportgen.cohorts.parameters import SUBJECTS_FOR_A_VARIANCE
from reportgen.cohorts.unusual import unusual_graphs
from tests.cohorts.support import chances, drawn, members, studied
from tests.support import matrix_of

CLIQUE = range(20, 32)


def planted(seed, second=0.7):
    rng = np.random.default_rng(seed)
    blocks = [chances(50, 0.05, (range(12), 0.8), (CLIQUE, own), (range(35, 45), 0.8)) for own in (0.9, second)]
    return [drawn(chance, rng) for chance in blocks for _ in range(20)]


def vertices_of(cohort, pattern):
    return {int(cohort.typical.ordering.order[k]) for first, last in pattern.sides for k in range(first, last + 1)}


def brown_forsythe(values, labels):
    """With a share of the pooled variance where the groups are tiny."""
    groups, count = [values[np.array(list(labels)) == label] for label in set(labels)], len(values)
    between = sum(len(group) * (group.mean() - values.mean()) ** 2 for group in groups)
    separate = sum((1 - len(group) / count) * np.var(group, ddof=1) for group in groups)
    pooled = (len(groups) - 1) * sum(np.var(group) * len(group) for group in groups) / (count - len(groups))
    resting_on = (len(groups) - 1) ** 2 / sum(len(group) * (1 / len(group) - 1 / count) ** 2 for group in groups)
    trust = min(resting_on / SUBJECTS_FOR_A_VARIANCE, 1)
    return between / (trust * separate + (1 - trust) * pooled)


def enumerated(statistic, columns, true, others):
    """Over every labelling, the true one among them."""
    largest = np.array([max(statistic(column, own) for column in columns.T) for own in others])
    return [np.mean(largest >= statistic(column, true) - 1e-7) for column in columns.T]


def compared(densities, groups, subjects=None, edges=None, seed=0):
    edges = np.ones(len(groups), int) if edges is None else np.array(edges)
    return compare(densities, edges, Design.of(members(groups, subjects), "group"), seed)


def tenths_for(groups):
    tenths = np.random.default_rng(len(groups)).integers(0, 6, (len(groups), 4))
    tenths[:, 0] += 5 * (np.array(list(groups)) == "a")
    tenths[:, 3] = 7
    return tenths


@pytest.mark.parametrize("groups", ["aaabbb", "abbabab", "aabbcc", "aaaabbbbb"])
def test_the_p_of_a_tiny_case_is_that_of_full_enumeration(groups):
    tenths, labellings = tenths_for(groups), set(itertools.permutations(groups))
    result = compared(tenths / 10, groups)
    assert result.p.tolist() == pytest.approx(
        [*enumerated(brown_forsythe, tenths[:, :3], groups, labellings), 1], abs=1e-12
    )
    assert result.permutations == len(labellings) - 1


def test_the_statistic_of_two_groups_is_welch_s_t():
    values = np.random.default_rng(0).random((20, 3)) * np.repeat([[1], [0.3]], [6, 14], axis=0)
    result = compared(values, "a" * 6 + "b" * 14)
    assert result.density.f**0.5 == pytest.approx(
        abs(stats.ttest_ind(values[:6], values[6:], equal_var=False).statistic)
    )
    assert result.density.explained == pytest.approx(np.corrcoef(np.arange(20) < 6, values.T)[0, 1:] ** 2)


def test_a_subject_s_files_are_averaged():
    subjects, groups = [0, 0, 1, 1, 1, 2, 3, 3, 4, 5, 5], "aaaaaabbbbb"
    values = tenths_for(groups) / 10
    means = np.array([values[np.equal(subjects, k)].mean(axis=0) for k in range(6)])
    result, expected = compared(values, groups, subjects), compared(means, "aaabbb")
    assert (result.p, result.means) == (pytest.approx(expected.p), pytest.approx(expected.means))


def test_runs_are_averaged_and_sessions_compared_within_the_subjects_that_have_both():
    subjects, groups = [*np.repeat(range(6), 4), 6, 7, 8], "aabb" * 6 + "aaa"
    values = np.random.default_rng(0).random((27, 3)) + [[0.4 * (group == "b"), 0, 0] for group in groups]
    gaps = np.diff(values[:24].reshape(6, 2, 2, 3).mean(axis=2), axis=1)[:, 0]
    result = compared(values, groups, subjects)

    def paired(column, signs):
        return abs(np.mean(column * signs) / np.std(column * signs, ddof=1) * 6**0.5)

    assert result.p.tolist() == pytest.approx(enumerated(paired, gaps, 1, list(itertools.product((1, -1), repeat=6))))
    assert result.density.f**0.5 == pytest.approx(abs(stats.ttest_1samp(gaps, 0).statistic))
    assert np.diff(result.means, axis=0)[0] == pytest.approx(gaps.mean(axis=0))
    assert result.design.set_aside.tolist() == [24, 25, 26]


def freedman_lane(values, tested, covariates, subjects, orders):
    """From the definition, with a column for each subject that has several rows, and the CR2 variance."""
    is_paired = len(set(subjects)) < len(subjects)
    blocks = np.equal.outer(subjects, np.unique(subjects)) if is_paired else np.ones((len(subjects), 1))
    reduced = np.column_stack([covariates, blocks])
    full = np.column_stack([tested, reduced])
    solver = np.linalg.pinv(full)
    left = np.eye(len(full)) - full @ solver
    clusters = [np.flatnonzero(subjects == subject) for subject in set(subjects)]
    roots = [np.linalg.pinv(left[np.ix_(own, own)], 1e-9, hermitian=True) for own in clusters]
    roots = [axes * np.sqrt(sizes.clip(0)) @ axes.T for sizes, axes in map(np.linalg.eigh, roots)]

    def t(y):
        scores = [solver[0, own] @ root @ (left @ y)[own] for own, root in zip(clusters, roots, strict=True)]
        return abs(solver[0] @ y) / np.linalg.norm(scores, axis=0)

    fitted = reduced @ np.linalg.pinv(reduced) @ values
    largest = np.array([t(fitted + (values - fitted)[order]).max() for order in orders])
    return solver[0] @ values, t(values), (1 + (largest[:, None] >= t(values) - 1e-7).sum(axis=0)) / (1 + len(orders))


@pytest.mark.parametrize("each", [1, 3])
def test_a_slope_with_covariates_follows_its_definition(each):
    rng = np.random.default_rng(each)
    subjects, site = np.arange(30) // each, rng.integers(0, 3, 30)
    age, motion = np.sort(rng.random(30)) + np.arange(30) % each, rng.random(30)
    values = rng.random((30, 4)) + np.outer(age, [0.5 / each, 0, 0, 0]) + (motion + site)[:, None]
    rows = zip(subjects, age, site, motion, strict=True)
    own = [Member("", "", f"{k:02}", {"age": str(a), "site": str(s), "motion": str(m)}) for k, a, s, m in rows]
    design = Design.of(own, "age", ["site", "motion"])
    result, orders = compare(values, np.ones(30), design, 0, most_shuffles=99), design.model.shuffles(0, 99)
    slopes, t, p = freedman_lane(values, age, np.column_stack([site == 1, site == 2, motion]), subjects, orders)
    assert design.is_paired == (subjects[orders] == subjects).all() == (each > 1)
    assert (result.density.f**0.5, result.p) == (pytest.approx(t), pytest.approx(p))
    assert np.diff(result.density.fitted, axis=0)[0] / np.ptp(design.levels) == pytest.approx(slopes)


def test_fitted_means_allow_for_a_covariate_that_reverses_the_plain_ones():
    ages, groups = np.arange(12.0), np.array(list("aaaababbabbb"))
    own = [Member("", "", str(age), {"group": g, "age": str(age)}) for age, g in zip(ages, groups, strict=True)]
    values = (0.05 * ages - 0.1 * (groups == "b"))[:, None] + 0.2
    result = compare(values, np.ones(12), Design.of(own, "group", ["age"]), 0, most_shuffles=99)
    assert np.diff(result.means.ravel()) > 0
    assert result.density.fitted.ravel() == pytest.approx([0.475, 0.375])
    assert result.design.level_weights @ values == pytest.approx(result.density.fitted)


def test_groups_that_no_subject_links_keep_their_means():
    groups = "abababcdcdcd"
    result = compared(np.random.default_rng(0).random((12, 2)), groups, "001122334455")
    assert result.density.fitted == pytest.approx(result.means)


def test_weights_are_tested_in_one_family_with_the_densities():
    groups, rng = "aaaaabbbbb", np.random.default_rng(0)
    densities, weights = rng.random((10, 3)), 1e6 * (rng.random((10, 3)) + np.outer(np.arange(10) < 5, [0, 2, 0]))
    result = compare(densities, np.ones(10), Design.of(members(groups), "group"), 0, weights)
    assert [*result.density.p, *result.weight.p] == pytest.approx(compared(np.hstack([densities, weights]), groups).p)
    assert (result.differing, result.telling(1)) == ([1], result.weight)


@pytest.mark.parametrize(
    ("groups", "subjects", "least"),
    [("aaabbb", None, 2 / 20), ("aabbb", None, 1 / 10), ("aabbcc", None, 6 / 90), ("abababab", "00112234", 2 / 8)],
)
def test_the_least_p_is_that_of_groups_that_differ_perfectly(groups, subjects, least):
    result = compared(np.array([[ord(group) / 100] for group in groups]), groups, subjects)
    assert (result.least_p, result.p[0]) == pytest.approx((least, least))


def test_a_sample_of_relabellings_is_seeded_and_comes_near_the_exact_p():
    groups = "a" * 8 + "b" * 8
    densities = np.random.default_rng(1).random((16, 1)) + 0.25 * (np.arange(16) < 8)[:, None]
    gaps = [abs(densities[list(own)].mean() - densities.mean()) for own in itertools.combinations(range(16), 8)]
    first, again, other = (compared(densities, groups, seed=seed) for seed in (0, 0, 1))
    assert (first.permutations, first.p[0]) == (9999, again.p[0])
    assert first.p[0] != other.p[0]
    assert first.p[0] == pytest.approx(np.mean(np.array(gaps) >= gaps[0] - 1e-12), abs=0.015)


def test_groups_drawn_by_lot_seldom_differ_in_any_of_many_patterns():
    rng = np.random.default_rng(0)
    alarms = sum(bool(compared(rng.random((10, 30)), "aaaaabbbbb").differing) for _ in range(200))
    assert 2 <= alarms <= 16


def test_the_typical_graph_and_the_densities_follow_their_definitions():
    graphs = planted(0)[17:24]
    cohort, matrices = studied(graphs), np.array([matrix_of(graph) for graph in graphs])
    typical, shares = cohort.typical.graph, matrices.mean(axis=0)
    assert typical.edge_count == round(np.mean([graph.edge_count for graph in graphs]))
    assert typical.weights.tolist() == shares[tuple(typical.edges().T)].tolist()
    assert typical.weights.min() >= shares[~matrix_of(typical)].max()
    order = cohort.typical.ordering.order
    for k, pattern in enumerate(cohort.typical.patterns):
        rows, columns = (order[first : last + 1] for first, last in (pattern.rows, pattern.columns))
        cells = matrices[:, rows][:, :, columns].sum(axis=(1, 2)) / (1 + (pattern.kind == "clique"))
        assert cohort.densities[:, k].tolist() == (cells / pattern.cells).tolist()
    correlations = np.corrcoef(matrices[:, *np.triu_indices(50, 1)])
    assert cohort.likeness == pytest.approx((correlations.sum(axis=1) - 1) / 6)


def test_the_typical_graph_does_not_depend_on_the_order_of_the_files_or_of_their_vertices():
    rng, graphs = np.random.default_rng(0), planted(1)[:4]
    each_its_own, common = [graph.reordered(rng.permutation(50)) for graph in graphs], rng.permutation(50)
    ways = (graphs, each_its_own, each_its_own[::-1], [graph.reordered(common) for graph in graphs])
    found = [studied(own).typical for own in ways]
    assert len({(each.ordered.ids, each.ordered.edges().tobytes(), each.patterns) for each in found}) == 1


def test_a_clique_at_nine_tenths_against_seven_is_found_in_nine_runs_of_ten():
    outcomes = Counter()
    for seed in range(10):
        cohort = studied(planted(seed), ["a"] * 20 + ["b"] * 20)
        differing = [vertices_of(cohort, cohort.typical.patterns[k]) for k in cohort.comparison.differing]
        outcomes["found"] += any(len(own ^ set(CLIQUE)) <= 2 for own in differing)
        outcomes["false"] += any(own.isdisjoint(CLIQUE) for own in differing)
    assert outcomes["found"] >= 9
    assert outcomes["false"] <= 2


def test_a_graph_with_shuffled_vertices_is_the_most_unusual():
    graphs = planted(0)
    assert studied(graphs).outliers == []
    graphs[7] = graphs[7].with_edges(np.random.default_rng(0).permutation(50)[graphs[7].edges()])
    graphs[30] = graphs[30].with_edges(graphs[30].edges()[::2])
    assert studied(graphs).outliers == [7, 30]


@pytest.mark.parametrize("count", [4, 8])
def test_of_a_few_graphs_drawn_alike_one_is_seldom_unusual(count):
    rng, chance = np.random.default_rng(0), chances(16, 0.1, (range(8), 0.7))
    cohorts = (AlignedGraphs.of([drawn(chance, rng) for _ in range(count)]) for _ in range(100))
    assert sum(bool(unusual_graphs(own, "abcdefgh"[:count])) for own in cohorts) <= 5


def test_the_odd_one_out_of_three_groups_is_named_with_its_vertices():
    graphs = planted(0, second=0.4)[:30]
    cohort = studied(graphs, ["a"] * 10 + ["b"] * 10 + ["c"] * 10)
    first, second, third = contrasts(cohort, cohort.comparison, range(3))
    ((pattern, shift),) = third.patterns.items()
    assert (first.patterns, second.patterns) == ({}, {})
    assert vertices_of(cohort, cohort.typical.patterns[pattern]) == set(CLIQUE)
    assert (shift.own, shift.others) == pytest.approx((0.4, 0.9), abs=0.05)
    assert set(cohort.typical.ordering.order[list(third.vertices)]) == set(CLIQUE)


@pytest.mark.parametrize(
    ("edges", "differ"),
    [
        ([100, 101, 102, 103, 110, 111, 112, 113], True),
        ([1000] * 4 + [1001] * 4, False),
        ([90, 110] * 3 + [99] * 2, False),
    ],
)
def test_a_difference_in_the_number_of_edges_counts_if_it_is_real_and_not_tiny(edges, differ):
    assert compared(np.zeros((8, 1)), "aaaabbbb", edges=edges).edges.is_uneven == differ
