"""Densities, thresholds, distances and full matrices, where one cut holds for all vertices."""

import itertools

import numpy as np
import pytest

from reportgen.errors import InputError
from reportgen.readers import as_graph, limits
from reportgen.settings import Settings
from tests.readers.support import csv_of, noted, saved, sketch


def correlations(n, seed=0):
    rng = np.random.default_rng(seed)
    return np.corrcoef(rng.normal(size=(4, 80))[np.arange(n) % 4] + rng.normal(size=(n, 80)))


def distances(n, seed=0):
    points = np.random.default_rng(seed).normal(size=(n, 3))
    return np.linalg.norm(points[:, None] - points, axis=2)


def hollow(matrix):
    return matrix - np.diag(matrix.diagonal())


def read(matrix, **settings):
    return as_graph(matrix, Settings(weights=False, **settings))


def best_pairs(matrix, count):
    pairs = sorted(itertools.combinations(range(len(matrix)), 2), key=lambda pair: -matrix[pair])
    return sorted(map(list, pairs[:count]))


@pytest.mark.parametrize(("n", "density"), [(12, 0.4), (29, 0.35), (68, 0.15), (100, 0.1), (200, 0.1)])
def test_a_full_matrix_keeps_its_strongest_pairs_and_says_so(n, density):
    matrix = correlations(n)
    graph = read(matrix)
    assert graph.edges().tolist() == best_pairs(matrix, round(density * graph.pair_count))
    assert graph.weights == pytest.approx(matrix[tuple(graph.edges().T)])
    assert graph.directions is None and graph.threshold.density == density
    assert (
        graph.warnings == (graph.threshold.why,)
        and f"{density:.0%}" in graph.threshold.why
        and "--density" in graph.threshold.why
    )
    assert graph.before_threshold().weights == pytest.approx(matrix[np.triu_indices(n, 1)])
    assert read(matrix, density=density).edges().tolist() == graph.edges().tolist()


@pytest.mark.parametrize(
    "form", [hollow, np.triu, lambda m: np.round(100 * m), lambda m: hollow(abs(m)), lambda m: hollow(np.exp(9 * m))]
)
def test_similarities_are_known_without_their_diagonal(form):
    assert read(form(correlations(60))).threshold.density == 0.15


@pytest.mark.parametrize(
    "matrix",
    [
        distances(30),
        distances(30) ** 2,
        1 - correlations(30),
        hollow(np.log(distances(30) + np.eye(30))),
        distances(30) + 9999 * np.eye(30),
        distances(250),
    ],
)
def test_what_may_be_distances_is_refused_until_the_user_says(matrix):
    with pytest.raises(InputError, match="--distances"):
        read(matrix)
    graph = read(matrix, distances=True)
    assert graph.edges().tolist() == best_pairs(-matrix, round(graph.threshold.density * graph.pair_count))
    assert read(matrix, distances=False).edges().tolist() == best_pairs(matrix, graph.edge_count)


def test_weights_that_tell_nothing_of_their_meaning_are_refused():
    with pytest.raises(InputError, match="--distances"):
        read(np.random.default_rng(0).random((40, 40)) + 0.1 * np.eye(40))


def test_distances_of_0_and_infinity(files):
    full = ",a,b,c,d\na,0,0,5,inf\nb,0,0,2,7\nc,5,2,0,6\nd,inf,7,6,0\n"
    assert sketch(files.graph(full, distances=True, density=0.33)) == "a-b b-c d"
    assert sketch(files.graph(full, distances=True, edge_threshold=6)) == "a-b a-c b-c d"
    sparse = ",a,b,c,d\na,0,3,0,0\nb,3,0,2,0\nc,0,2,0,0\nd,0,0,0,0\n"
    assert sketch(files.graph(sparse, distances=True)) == "a-b b-c d"


def test_the_steps_of_a_series_share_the_density(files):
    stack = np.array([correlations(100), correlations(100, 1).clip(0), correlations(100, 2)])
    steps = files.series(saved(np.save, stack), "g.npy", order="shared")
    assert [(step.threshold.density, step.edge_count) for step in steps] == [(0.1, 495)] * 3


@pytest.mark.parametrize(("density", "edges"), [(0.1, 1), (0.2, 1), (0.4, 5), (0.6, 6), (1, 6)])
def test_pairs_tied_at_the_threshold_all_stay_or_all_go(files, density, edges):
    graph = files.graph("from,to,weight\na,b,9\na,c,5\nb,c,5\nc,d,5\nd,e,5\ne,a,1\n", density=density)
    assert graph.edge_count == edges
    assert not graph.warnings


def test_a_density_that_too_few_pairs_have_a_weight_for_gets_a_warning(files):
    graph = files.graph("from,to,weight\na,b,9\na,c,5\nb,c,5\nc,d,5\nd,e,5\ne,a,1\n", density=0.9)
    assert graph.edge_count == 6 and "60% of the pairs, not 90%" in graph.warnings[0]


def test_the_density_of_a_two_mode_graph_counts_row_column_pairs():
    graph = read(np.random.default_rng(0).random((10, 30)), format="two-mode", density=0.2)
    assert graph.edge_count == 60


def test_a_dense_graph_keeps_its_edges_and_gets_advice():
    counts = hollow(np.round(100 * correlations(100)).clip(0))
    graph = read(counts)
    assert graph.edge_count == np.count_nonzero(np.triu(counts)) and graph.threshold is None
    assert "--density 0.1" in graph.advice[0] and not read(counts * (counts > 30)).advice


def test_an_edge_has_its_strongest_weight_and_a_binary_matrix_has_none(files):
    listed = "source,target,weight\na,b,2\nb,a,7\na,b,3\nb,c,4\n"
    assert files.graph(listed).weights.tolist() == [7, 4]
    assert files.graph(listed, distances=True).weights.tolist() == [2, 4]
    binary = read(1 - np.eye(4), density=0.5)
    assert binary.weights is None and binary.edge_count == 6 and "not applied" in binary.warnings[0]
    path = read([[0, 1, 0], [1, 0, 1], [0, 1, 0]], distances=True)
    assert sketch(path) == "0-1 1-2" and "--distances was not applied" in path.warnings[0]


@pytest.mark.parametrize(
    ("matrix", "settings", "words"),
    [
        (np.full((12, 12), 0.5), {}, "all weights are equal"),
        (np.full((12, 12), 3), {"density": 0.2}, "all weights are equal"),
        (correlations(12), {"density": 0.001}, "leaves no edge"),
        (np.where(np.eye(12)[::-1], np.inf, correlations(12)), {}, "infinite"),
        (np.where(np.eye(12)[::-1], -np.inf, correlations(12)), {"density": 0.2}, "infinite"),
    ],
)
def test_weights_that_cannot_be_cut_are_refused(matrix, settings, words):
    with pytest.raises(InputError, match=words):
        read(matrix, **settings)


def test_a_matrix_too_large_for_a_density_is_refused_with_a_threshold_that_works(monkeypatch):
    monkeypatch.setattr(limits, "ENTRIES", limits.Limit(5000, "entries"))
    monkeypatch.setattr(limits, "MAX_CELLS_KEPT_WHOLE", 4000)
    with pytest.raises(InputError, match="--edge-threshold") as refusal:
        read(correlations(120), density=0.2)
    threshold = float(str(refusal.value).partition("--edge-threshold")[2].split()[0])
    assert read(correlations(120), edge_threshold=threshold).edge_count == pytest.approx(0.2 * 7140, rel=0.2)


def test_gaps_and_an_infinite_diagonal_do_not_stop_a_full_matrix():
    matrix = correlations(60)
    np.fill_diagonal(matrix, np.inf)
    matrix[:4] = matrix[:, :4] = np.nan
    graph = read(matrix)
    assert noted(graph, "no number") and not graph.degrees[:4].any() and graph.threshold.density == 0.15


def test_an_infinite_weight_in_a_list_stays_an_edge_with_a_warning(files):
    graph = files.graph("source,target,weight\na,b,inf\nb,c,2\nc,a,5\n")
    assert graph.weights.tolist() == [5, 5, 2] and "infinite" in graph.warnings[0]


def test_a_full_matrix_named_for_lengths_is_not_cut_at_its_longest(files):
    matrix = csv_of(np.corrcoef(np.random.default_rng(0).normal(size=(12, 30))) + 1)
    assert files.graph(matrix, "weights.txt").threshold
    assert "--distances" in files.refusal(matrix, "tract_lengths.txt")


def test_an_edge_needs_some_weight_above_the_threshold(files):
    graph = files.graph("a,b,0.5\nb,c,0.4\nc,b,0.6\nc,d,0.3\nd,c,0.3\n", edge_threshold=0.5)
    assert sketch(graph) == "b-c a d"


def test_a_threshold_cuts_signed_weights(files):
    assert sketch(files.graph("1 -.5 .2\n-.5 1 .1\n.2 .1 1\n", edge_threshold=0.1)) == "1-3 2"
