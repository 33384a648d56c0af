"""Matrices of several kinds, and ways to read one back."""

import re
from dataclasses import replace

import numpy as np

from reportgen import figures
from reportgen.graph import HostilePairs
from reportgen.readers import as_graph
from reportgen.settings import Settings
from tests.figures.support import as_two_mode, cells_of, of_class, parse, planted
from tests.method.motifs.support import pattern


def blocks_of(path):
    """Each rectangle's rows and columns."""
    corners = (map(int, block) for block in re.findall(r"M(\d+) (\d+)H(\d+)V(\d+)", path.get("d")))
    return {((top, bottom - 1), (left, right - 1)) for left, top, right, bottom in corners}


def mirrored(patterns):
    return {block for p in patterns for block in ((p.rows, p.columns), (p.columns, p.rows))}


def matrix_root(analysis):
    return parse(figures.ordered_matrix(analysis, figures.assign_colours(analysis)))


def filled(root):
    """The opacity of each filled cell."""
    paths = of_class(root, "rg-edges") + of_class(root, "rg-rest")
    return {cell: float(path.get("stroke-opacity", 1)) for path in paths for cell in cells_of(path)}


def with_pairs(analysis, pairs, weights=None, directed=False):
    return replace(analysis, graph=analysis.graph.with_pairs(pairs, weights, directed))


def two_mode(height, width):
    analysis = planted([pattern((0, 3), (height + 2, height + 8), 0.8)], height + width)
    return as_two_mode(analysis, height, ("plant", "insect"))


def with_signs(n=20, hostile=False, directed=False, weights=(0.2, -0.8, 0.8, -0.2)):
    """A clique and a few more pairs, which take these weights in turn. Also gives the weight of each cell."""
    analysis = planted([pattern((0, 7))], n, noise=8)
    pairs = analysis.graph.edges()
    values = np.resize(np.array(weights, float), len(pairs))
    is_edge = values > 0 if hostile else np.ones(len(pairs), bool)
    graph = replace(analysis.graph, signed=not hostile).with_pairs(pairs[is_edge], values[is_edge], directed)
    graph = replace(graph, hostile=HostilePairs(pairs[~is_edge], values[~is_edge]) if hostile else None)
    cells = dict(zip(map(tuple, pairs.tolist()), values.tolist(), strict=True))
    return replace(analysis, graph=graph), cells | ({} if directed else {cell[::-1]: w for cell, w in cells.items()})


def signed(n=24):
    rng = np.random.default_rng(0)
    matrix = np.where(np.equal.outer(*[np.arange(n) < 8] * 2), 0.6, -0.4) + np.triu(rng.uniform(-0.2, 0.2, (n, n)))
    matrix = np.triu(matrix, 1) + np.triu(matrix, 1).T + np.eye(n)
    graph = as_graph(matrix, Settings(density=0.3))
    return matrix, replace(planted([pattern((0, 7))], n), graph=graph)
