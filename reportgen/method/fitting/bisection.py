"""Spectral bisection of a loose clique whose members are of two kinds: two groups, or the two sides of a biclique.

Reassignment moves one vertex at a time, so it cannot leave such a state. The kinds are the signs of the leading
eigenvector of the modularity matrix B = A − k·kᵀ / 2m among the members (Newman, 2006), taken by absolute value.
"""

import numpy as np

from reportgen.graph import Floats, Graph, Ints
from reportgen.method.parameters import MAX_BISECTED_DENSITY, MAX_BISECTED_SIZE, MIN_BISECTED_SIZE, POWER_ITERATIONS


def spectral_bisect(ordered: Graph, run_of: Ints, sides: Ints) -> tuple[Ints, Ints]:
    """Each position's run, and each pattern's first and last runs, once run r has become runs 2r and 2r + 1.

    A clique whose halves are tied across becomes a biclique. Whether two groups pay is left to refining.
    """
    new_run_of, new_sides, edges = 2 * run_of, 2 * sides + np.array([0, 1, 0, 1]), ordered.edges()
    edges = edges[run_of[edges[:, 0]] == run_of[edges[:, 1]]]
    sizes = np.bincount(run_of, minlength=sides.max(initial=0) + 1)
    for clique in np.flatnonzero((sides == sides[:, :1]).all(axis=1)).tolist():
        run = sides[clique, 0]
        if MIN_BISECTED_SIZE <= sizes[run] <= MAX_BISECTED_SIZE:
            members = np.flatnonzero(run_of == run)
            matrix = np.zeros((len(members), len(members)))
            matrix[tuple(np.searchsorted(members, edges[run_of[edges[:, 0]] == run]).T)] = 1
            value, vector = _leading_eigenvector(matrix + matrix.T)
            if value:
                new_run_of[members] += vector > 0
            if value < 0:
                new_sides[clique] = 2 * run + np.array([0, 0, 1, 1])
    return new_run_of, new_sides


def _leading_eigenvector(matrix: Floats) -> tuple[float, Floats]:
    """With its eigenvalue, or 0 where that is within 2·√(n·p·(1 − p)), as in a random graph of density p."""
    degrees, density = matrix.sum(axis=1), matrix.mean()
    vector = np.random.default_rng(0).random(len(matrix)) - 0.5
    if not 0 < density < MAX_BISECTED_DENSITY:
        return 0, vector
    modularity = matrix - np.outer(degrees, degrees) / degrees.sum()
    # By powers and without BLAS, whose rounding depends on its threads.
    for _ in range(POWER_ITERATIONS):
        vector = (modularity * vector).sum(axis=1)
        vector /= np.sqrt(np.square(vector).sum()) or 1
    value = float((modularity * np.outer(vector, vector)).sum())
    return value * (value**2 > 4 * len(matrix) * density * (1 - density)), vector
