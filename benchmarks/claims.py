"""How often the default claims a ranking, communities, parts or patterns that are not there, and finds those that are.

python -m benchmarks.claims [SEEDS]
"""

import math
import sys
import warnings
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import Any

import networkx as nx
import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.stats import spearmanr

from benchmarks.agreement import adjusted_mutual_information
from benchmarks.support import Table
from reportgen import Analysis, ReadingWarning, analyze

Matrix = NDArray[np.float64]
Model = Callable[[Generator], Matrix]
Draw = Callable[[Generator, tuple[int, ...]], Matrix]

SEEDS = 20
# Of all seeds. A test at the 5% level may err once in twenty.
MOST_FALSE, LEAST_FOUND = 1, 0.9
# The vertices in a planted community, in a planted part, and in the whole graph.
COMMUNITY, PART, PLANTED = 40, 20, 160


def log_normal(random: Generator, shape: tuple[int, ...]) -> Matrix:
    return random.lognormal(0, 1, shape)


def uniform(random: Generator, shape: tuple[int, ...]) -> Matrix:
    return random.uniform(0.01, 1, shape)


def ones(_random: Generator, shape: tuple[int, ...]) -> Matrix:
    return np.ones(shape)


def signs(random: Generator, shape: tuple[int, ...]) -> Matrix:
    return random.choice((-1.0, 1.0), shape)


def signed_fractions(random: Generator, shape: tuple[int, ...]) -> Matrix:
    return signs(random, shape) * uniform(random, shape)


def symmetric(matrix: Matrix) -> Matrix:
    return np.triu(matrix, 1) + np.triu(matrix, 1).T


def random_graph(n: int, chance: float | Matrix, draw: Draw, random: Generator) -> Matrix:
    return symmetric((random.random((n, n)) < chance) * draw(random, (n, n)))


def heavy_tailed(random: Generator) -> Matrix:
    return nx.to_numpy_array(nx.barabasi_albert_graph(200, 3, seed=int(random.integers(2**31))))


def products_of_sizes(draw: Draw, random: Generator) -> Matrix:
    """As flows between places of unequal size."""
    sizes = log_normal(random, (80,))
    return np.outer(sizes, sizes) * random_graph(80, 1, draw, random)


def two_mode_table(density: float, draw: Draw, random: Generator) -> Matrix:
    return (random.random((40, 70)) < density) * draw(random, (40, 70))


def noise_correlations(random: Generator) -> Matrix:
    return symmetric(np.asarray(np.corrcoef(random.normal(size=(80, 100))))) + np.eye(80)


def noise_series(samples: int, smoothing: int, random: Generator, shared: float = 0.0) -> Matrix:
    """The correlations of 60 series, each a moving average. `shared` is the weight of a signal common to each 15."""
    steps = samples + smoothing - 1
    white = random.normal(size=(60, steps)) + shared * np.repeat(random.normal(size=(4, steps)), 15, axis=0)
    smooth = np.lib.stride_tricks.sliding_window_view(white, smoothing, axis=1).mean(axis=2)
    return symmetric(np.asarray(np.corrcoef(smooth))) + np.eye(60)


def any_noise(smoothing: int, random: Generator) -> Matrix:
    return noise_series(int(random.integers(20, 201)), smoothing, random)


def senders_and_receivers(inside: float, between: float, random: Generator) -> Matrix:
    """50 vertices only send, and 50 only receive. An arc has the chance `inside` within each half of both."""
    sends, half = np.arange(100) < 50, np.arange(100) % 2
    chances = np.where(np.equal.outer(half, half), inside, between) * np.outer(sends, ~sends)
    return (random.random((100, 100)) < chances).astype(float)


def with_clique(size: int, random: Generator) -> Matrix:
    """Among the first vertices of a random graph of 1,000, with 6 ties each."""
    matrix = random_graph(1000, 0.006, ones, random)
    matrix[:size, :size] = 1 - np.eye(size)
    return matrix


def together(size: int) -> Matrix:
    """1 for the pairs within a planted group of this size."""
    groups = np.arange(PLANTED) // size
    return np.equal.outer(groups, groups).astype(float)


def communities_in_edges(draw: Draw, random: Generator) -> Matrix:
    return random_graph(PLANTED, 0.02 + 0.33 * together(COMMUNITY), draw, random)


def communities_in_weights(draw: Draw, random: Generator) -> Matrix:
    return random_graph(PLANTED, 1, draw, random) * 3 ** together(COMMUNITY)


def parts_in_edges(random: Generator) -> Matrix:
    return random_graph(PLANTED, 0.01 + 0.29 * together(COMMUNITY) + 0.45 * together(PART), ones, random)


def parts_in_weights(random: Generator) -> Matrix:
    return communities_in_weights(log_normal, random) * 3 ** together(PART)


def directed(model: Model, steepness: float, random: Generator) -> Matrix:
    """Each edge runs from the earlier vertex to the later with log odds of up to `steepness`, by their distance."""
    upper = np.triu(model(random))
    places = np.linspace(0, 1, len(upper))
    forward = random.random(upper.shape) < 1 / (1 + np.exp(steepness * np.subtract.outer(places, places)))
    return upper * forward + (upper * ~forward).T


def both_ways(random: Generator) -> Matrix:
    """Flows whose two ways differ only by noise."""
    sizes = log_normal(random, (60,))
    return np.outer(sizes, sizes) * log_normal(random, (60, 60)) * (1 - np.eye(60))


UNDIRECTED: dict[str, Model] = {
    "sparse": partial(random_graph, 200, 0.02, ones),
    "dense": partial(random_graph, 80, 0.4, ones),
    "tournament": partial(random_graph, 30, 1, ones),
    "heavy-tailed degrees": heavy_tailed,
    "weighted": partial(random_graph, 120, 0.08, log_normal),
}
WEIGHTS: dict[str, Draw] = {"log-normal": log_normal, "uniform": uniform}
RANDOM_DIRECTIONS: dict[str, Model] = {name: partial(directed, model, 0) for name, model in UNDIRECTED.items()} | {
    "flows both ways": both_ways
}
WEIGHTED: dict[str, Callable[[Draw, Generator], Matrix]] = {
    "sparse": partial(random_graph, 150, 0.04),
    "complete": partial(random_graph, 80, 1),
    "complete, products of sizes": products_of_sizes,
    "sparse two-mode table": partial(two_mode_table, 0.2),
    "full two-mode table": partial(two_mode_table, 1),
}
RANDOM_WEIGHTS: dict[str, Model] = {
    **{f"{graph}, {name}": partial(WEIGHTED[graph], WEIGHTS[name]) for graph in WEIGHTED for name in WEIGHTS},
    "sparse, random signs": partial(random_graph, 100, 0.1, signs),
    "complete, random signs": partial(random_graph, 80, 1, signed_fractions),
    "correlations of noise": noise_correlations,
}
WITHOUT_PARTS: dict[str, Model] = {
    "in the edges, no weights": partial(communities_in_edges, ones),
    **{f"in the edges, {name}": partial(communities_in_edges, draw) for name, draw in WEIGHTS.items()},
    **{f"in a complete graph, {name}": partial(communities_in_weights, draw) for name, draw in WEIGHTS.items()},
}
WITH_PARTS: dict[str, Model] = {"in the edges": parts_in_edges, "in a complete graph, log-normal": parts_in_weights}
HIERARCHIES: dict[str, Model] = {
    name: partial(directed, UNDIRECTED[name], 6) for name in ("dense", "tournament", "weighted")
}

# With the settings that each needs.
WITHOUT_STRUCTURE: dict[str, tuple[Model, dict[str, Any]]] = {
    "correlations of white noise, 20 to 200 samples": (partial(any_noise, 1), {}),
    "correlations of smooth noise, 20 to 200 samples": (partial(any_noise, 5), {}),
    "pure senders and receivers": (partial(senders_and_receivers, 0.2, 0.2), {"directed": True}),
    "sparse, 1,000 vertices": (partial(with_clique, 0), {}),
    "heavy-tailed degrees": (heavy_tailed, {}),
}
WITH_STRUCTURE: dict[str, tuple[Model, dict[str, Any]]] = {
    "correlations of 100 samples, r = 0.26 in four groups": (partial(noise_series, 100, 1, shared=0.6), {}),
    "senders and receivers in two groups": (partial(senders_and_receivers, 0.35, 0.05), {"directed": True}),
    "a clique of 9 among 1,000 vertices": (partial(with_clique, 9), {}),
}
PIPELINES: dict[str, dict[str, Any]] = {"default": {}, "paper's pipeline": {"order": "moran", "solver": "search"}}


def analysed(model: Model, seed: int, **settings: Any) -> tuple[Analysis, NDArray[np.int64]]:
    """The analysis of the model's graph, and which of the model's vertices is at each position."""
    random = np.random.default_rng(seed)
    matrix = model(random)
    if matrix.shape[0] == matrix.shape[1]:
        vertices = random.permutation(len(matrix))
        matrix = matrix[np.ix_(vertices, vertices)]
    else:
        vertices, settings["format"] = np.arange(sum(matrix.shape)), "two-mode"
    with warnings.catch_warnings(action="ignore", category=ReadingWarning):
        analysis = analyze(matrix, distances=False, jobs=1, **settings)
    return analysis, vertices[analysis.ordering.order]


def ranking_claim(model: Model, seed: int) -> tuple[bool, float]:
    """Whether a ranking is claimed, and its Spearman's ρ with the order of the model's vertices."""
    analysis, vertices = analysed(model, seed, directed=True)
    assert analysis.ranking
    return analysis.ranking.beyond_chance, spearmanr(analysis.ranking.levels, vertices).statistic


def group_claims(model: Model, seed: int) -> tuple[bool, bool]:
    """Whether communities are claimed, and whether parts are."""
    return _claims(analysed(model, seed)[0])


def planted_claims(model: Model, seed: int) -> tuple[bool, bool, float, float]:
    """The same, and the agreement of each level with the planted one."""
    analysis, vertices = analysed(model, seed)
    communities = analysis.position_communities.tolist()
    parts = list(zip(communities, analysis.position_parts.tolist(), strict=True))
    return (
        *_claims(analysis),
        adjusted_mutual_information((vertices // COMMUNITY).tolist(), communities),
        adjusted_mutual_information((vertices // PART).tolist(), parts),
    )


def structure_claim(model: Model, seed: int, **settings: Any) -> tuple[bool]:
    """Whether the graph, or one of its patterns by itself, is said to be beyond chance."""
    analysis = analysed(model, seed, **settings)[0]
    return (bool(analysis.chance and analysis.chance.beyond_chance) or any(own.stands for own in analysis.patterns),)


def structure_tables(totals: Callable[[Callable[[Model, int], tuple], Model], list[float]], seeds: int) -> list[Table]:
    def counts(model: Model, settings: dict[str, Any]) -> list[float]:
        return [totals(partial(structure_claim, **settings, **own), model)[0] for own in PIPELINES.values()]

    false = Table(f"no structure, {seeds} graphs", *(f"beyond chance, {name}" for name in PIPELINES))
    for name, case in WITHOUT_STRUCTURE.items():
        false.row(name, *(false.at_most(count, MOST_FALSE, digits=0) for count in counts(*case)))
    found = Table(f"planted structure, {seeds} graphs", *(f"beyond chance, {name}" for name in PIPELINES))
    for name, case in WITH_STRUCTURE.items():
        default, paper = counts(*case)
        found.row(name, found.at_least(default, math.floor(LEAST_FOUND * seeds), digits=0), f"{paper:.0f}")
    return [false, found]


def _claims(analysis: Analysis) -> tuple[bool, bool]:
    return bool(analysis.communities), any(community.parts for community in analysis.communities)


def main(seeds: int) -> int:
    with ProcessPoolExecutor() as pool:

        def totals(claim: Callable[[Model, int], tuple], model: Model) -> list[float]:
            return np.sum(list(pool.map(partial(claim, model), range(seeds))), axis=0).tolist()

        def false(count: float) -> str:
            return tables[-1].at_most(count, MOST_FALSE, digits=0)

        def found(count: float) -> str:
            return tables[-1].at_least(count, math.floor(LEAST_FOUND * seeds), digits=0)

        tables = [Table(f"random directions, {seeds} graphs", "with a ranking")]
        for name, model in RANDOM_DIRECTIONS.items():
            tables[-1].row(name, false(totals(ranking_claim, model)[0]))
        tables.append(Table(f"random weights, {seeds} graphs", "with communities", "with parts"))
        for name, model in RANDOM_WEIGHTS.items():
            tables[-1].row(name, *map(false, totals(group_claims, model)))
        tables.append(Table(f"planted communities, {seeds} graphs", "with communities", "agreement", "with parts"))
        for name, model in WITHOUT_PARTS.items():
            communities, parts, coarse, _ = totals(planted_claims, model)
            tables[-1].row(name, found(communities), f"{coarse / seeds:z.2f}", false(parts))
        tables.append(Table(f"two planted levels, {seeds} graphs", "communities' agreement", "with parts", "agreement"))
        for name, model in WITH_PARTS.items():
            _, parts, coarse, fine = totals(planted_claims, model)
            tables[-1].row(name, f"{coarse / seeds:z.2f}", found(parts), f"{fine / seeds:z.2f}")
        tables.append(Table(f"planted hierarchy, {seeds} graphs", "with a ranking", "Spearman's ρ"))
        for name, model in HIERARCHIES.items():
            rankings, rho = totals(ranking_claim, model)
            tables[-1].row(name, found(rankings), f"{rho / seeds:.2f}")
        tables += structure_tables(totals, seeds)
    return int(any(table.misses for table in tables))


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]) if sys.argv[1:] else SEEDS))
