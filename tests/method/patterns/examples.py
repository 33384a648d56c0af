"""Small ordered matrices with blocks in them, and noise models to try on them."""

import numpy as np
from hypothesis import strategies as st

from reportgen.method.patterns import NoiseModel, PatternOptions, find_patterns
from reportgen.settings import Settings
from tests.support import graph_of

levels = st.sampled_from([0.1, 0.25, 0.3, 0.5, 0.6, 0.7, 0.85, 0.9, 1.0])
models = st.one_of(
    st.builds(NoiseModel, st.just("local"), levels, levels),
    st.builds(NoiseModel, st.sampled_from(["local"]), levels, st.sampled_from([0.8, 0.9, 1.0])),
    st.builds(NoiseModel, st.sampled_from(["global", "density", "moran"]), threshold=levels),
)


def blocky(seed, n):
    random = np.random.default_rng(seed)
    chance = np.full((n, n), random.choice([0.02, 0.15, 0.5]))
    for _ in range(random.integers(5)):
        top, left = random.integers(n, size=2)
        height, width = random.integers(1, n // 2 + 3, size=2)
        if random.random() < 0.4:
            left, width = top, height
        chance[top : top + height, left : left + width] = random.choice([0.6, 0.9, 1])
    upper = np.triu(random.random((n, n)) < np.maximum(chance, chance.T), 1)
    return upper | upper.T


def matrices(smallest, largest):
    return st.builds(blocky, st.integers(0, 10**6), st.integers(smallest, largest))


def with_blocks(n, *boxes):
    matrix = np.zeros((n, n), bool)
    for top, bottom, left, right in boxes:
        matrix[top : bottom + 1, left : right + 1] = True
    np.fill_diagonal(matrix, False)
    return matrix | matrix.T


def run(matrix, model, **settings):
    given = {"model": model.name, "sigma": model.sigma, "tau": model.tau, "threshold": model.threshold}
    return find_patterns(graph_of(matrix), PatternOptions.of(Settings(order="input", **given, **settings)))


def boxes_of(decomposition):
    return [(*pattern.rows, *pattern.columns) for pattern in decomposition.patterns]
