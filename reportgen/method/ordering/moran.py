"""Moran's I of an ordered adjacency matrix: the objective of the paper's order.

Over all n² cells, of which m are black, with B black-black and W white-white adjacencies:

    I = B·n / (2(n−1)·m) + W·n / (2(n−1)·(n²−m)) − 1

Source: van Beusekom, Meulemans and Speckmann, "Simultaneous Matrix Orderings for Graph Collections" (2022).
"""

from fractions import Fraction

import numpy as np

from reportgen.graph import Graph, Ints


def morans_i(graph: Graph) -> float | None:
    """Moran's I with the vertices in the graph's own order, or None without edges."""
    return morans_i_of_score(graph, score_of(graph, np.arange(graph.vertex_count)))


def score_of(graph: Graph, order: Ints) -> int:
    """The part of Moran's I that depends on the order, as an exact integer.

    With m black cells, it is n² for each common neighbour of two consecutive vertices, and m for each
    neighbour of the first and of the last vertex.
    """
    n, degrees = graph.vertex_count, graph.degrees
    if not graph.edge_count:
        return 0
    down_the_columns = np.sort(graph.indices * (n + 1) + np.repeat(np.argsort(order), degrees))
    common = int(np.count_nonzero(np.diff(down_the_columns) == 1))
    return n * n * common + len(graph.indices) * int(degrees[order[0]] + degrees[order[-1]])


def morans_i_of_score(graph: Graph, score: int) -> float | None:
    """Rounded once, so that equal scores give equal values and a higher score never a lower one."""
    n, m = graph.vertex_count, len(graph.indices)
    if not m:
        return None
    return float(Fraction(n * (score + m * (n * n - n - 2 * m)), (n - 1) * m * (n * n - m)) - 1)
