"""Slow versions written from the definitions, and graphs to try them on."""

from itertools import permutations

import numpy as np
from hypothesis import strategies as st

from tests.support import random_matrix


def morans_i_by_cells(matrix):
    """The textbook statistic over all cells, each next to the four around it."""
    n = len(matrix)
    x = matrix - matrix.mean()
    products = (x[1:] * x[:-1]).sum() + (x[:, 1:] * x[:, :-1]).sum()
    return n * n / (2 * n * (n - 1)) * products / (x * x).sum()


def in_order(matrix, order):
    return matrix[np.ix_(order, order)]


def best_mean_by_brute_force(matrices):
    orders = (order for order in permutations(range(len(matrices[0]))) if order[0] < order[-1])
    return max(np.mean([morans_i_by_cells(in_order(matrix, order)) for matrix in matrices]) for order in orders)


def tour_score(similarities, tour):
    return int(similarities[tour, np.roll(tour, 1)].sum())


def clustered_matrix(seed, n, size):
    """Noisy cliques on shuffled vertices, which give the relaxation subtours and fractions."""
    group = np.random.default_rng(seed).permutation(n) // size
    return np.where(group[:, None] == group, random_matrix(seed, n, 0.75), random_matrix(seed + 1, n, 2 / n))


@st.composite
def matrices(draw, least=2, most=6):
    """With an edge at least, of any density, often with twins and isolated vertices."""
    n = draw(st.integers(least, most))
    matrix = random_matrix(draw(st.integers(0, 2**20)), n, draw(st.sampled_from([0.1, 0.3, 0.5, 0.7, 0.95])))
    if draw(st.booleans()):
        matrix = in_order(matrix, draw(st.lists(st.integers(0, n - 1), min_size=n, max_size=n)))
    if not matrix.any():
        matrix[0, -1] = matrix[-1, 0] = True
    return matrix
