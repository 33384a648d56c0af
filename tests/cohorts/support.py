"""Generated cohorts, in memory and as files."""

from dataclasses import replace
from pathlib import PurePath

import numpy as np

from reportgen.cohorts import AlignedGraphs, Cohort, Design, Member, find_cohorts, typical_graph
from reportgen.describe import GraphAnalysis
from reportgen.graph import Graph
from reportgen.method.analyze import analyze_graph
from reportgen.settings import Settings


def chances(n, background, *blocks):
    """Each block is a range of vertices with its chance of an edge."""
    matrix = np.full((n, n), float(background))
    for members, chance in blocks:
        matrix[np.ix_(members, members)] = chance
    return matrix


def drawn(chance, rng, shuffled=False):
    edges = np.argwhere(np.triu(rng.random(chance.shape) < chance, 1))
    return Graph.from_edges(
        [str(v + 1) for v in range(len(chance))], rng.permutation(len(chance))[edges] if shuffled else edges
    )


def as_edge_list(graph, without=()):
    """What is left of a graph in a table of its edges, less those of some vertices."""
    edges = graph.edges()[~np.isin(graph.edges(), without).any(axis=1)]
    kept, renumbered = np.unique(edges, return_inverse=True)
    return replace(Graph.from_edges([graph.ids[v] for v in kept], renumbered), from_edge_table=True)


def cohorts_among(graphs, names=None):
    names = names or [f"sub-{k}.csv" for k in range(len(graphs))]
    return find_cohorts(graphs, [PurePath("/data", name) for name in names])


def members(groups, subjects=None):
    return [
        Member(f"g{k}", f"g{k}.csv", str(subjects[k] if subjects else k), {"group": group} if group else {})
        for k, group in enumerate(groups)
    ]


def studied(graphs, groups=None, **settings):
    aligned, chosen = AlignedGraphs.of(graphs), Settings(**settings)
    typical = typical_graph(aligned, "trial", chosen.seed)
    own = members(groups or [None] * len(graphs))
    analysis = GraphAnalysis.of(typical, chosen, analyze_graph(typical, chosen))
    return Cohort.of(own, aligned, analysis, groups and Design.of(own, "group"))


def edge_table(graph):
    return "source,target\n" + "".join(f"v{graph.ids[u]},v{graph.ids[v]}\n" for u, v in graph.edges())


def two_groups(each=4, seed=0):
    """Edge tables of two cliques, the second of which is weak in the second group."""
    rng = np.random.default_rng(seed)
    blocks = [chances(18, 0.03, (range(10), 0.95), (range(10, 18), second)) for second in (1, 0.55)]
    return [edge_table(drawn(chance, rng)) for chance in blocks for _ in range(each)]
