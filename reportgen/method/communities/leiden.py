"""Finding communities, and telling them from those that any random graph has.

The Leiden algorithm maximises modularity. Its communities are then judged by their bits: with a share p of the m edges
inside communities, where the degrees alone would put q,

    community bits = m · KL(p ‖ q) − log(n! / (n₁! · n₂! · …)) − (communities − 1) · log n

Small communities join a neighbour, two are merged while that raises the bits, and the rest are put in a row.

Source: Traag, Waltman and van Eck, "From Louvain to Leiden: guaranteeing well-connected communities" (2019).
"""

import math
from collections import Counter

import graspologic_native
import numpy as np

from reportgen.graph import Floats, Graph, Ints
from reportgen.method.communities.region import NO_REGION
from reportgen.method.description_length import partition_cost, planted_partition_bits
from reportgen.method.null_models import can_be_rewired, scores_of_copies
from reportgen.method.parameters import (
    FINER_RESOLUTION,
    LEIDEN_EDGE_BUDGET,
    MAX_FINER_COMMUNITIES,
    MAX_LEIDEN_TRIALS,
    MIN_COHESION,
    MIN_COMMUNITY_SHARE,
    MIN_COMMUNITY_SIZE,
    MIN_EDGE_RATIO_TO_MERGE,
    MIN_FINER_BITS_SHARE,
    MODULARITY_MARGIN,
    MODULARITY_TEST_COPIES,
    MODULARITY_TEST_MAX_VERTICES,
)
from reportgen.runtime import TaskContext


def leiden(graph: Graph, seed: int, resolution: float = 1, *, quick: bool = False) -> tuple[float, Ints]:
    """The highest modularity found, and each vertex's community in it."""
    trials = 1 if quick else min(MAX_LEIDEN_TRIALS, 1 + LEIDEN_EDGE_BUDGET // graph.edge_count)
    arrays = np.array(graph.indptr), graph.indices.astype(np.int32), np.ones(len(graph.indices))
    modularity, found = graspologic_native.leiden_csr(
        *arrays, graph.vertex_count, resolution=resolution, iterations=2, trials=trials, seed=seed
    )
    return modularity, np.array([found[vertex] for vertex in range(graph.vertex_count)], np.int64)


def find_communities(graph: Graph, seed: int, *, quick: bool = False) -> Ints:
    """Each vertex's community, numbered along the row in which they will lie, or NO_REGION."""
    none = np.full(graph.vertex_count, NO_REGION)
    labels = _without_small(graph, leiden(graph, seed, quick=quick)[1]) if graph.edge_count else none
    if labels.max(initial=0) < 1:
        return none
    labels = _merged(graph, labels)
    if not quick and labels.max() + 1 < MAX_FINER_COMMUNITIES and (bits := community_bits(graph, labels)) > 0:
        finer = _without_small(graph, leiden(graph, seed, FINER_RESOLUTION)[1])
        if finer.max() < MAX_FINER_COMMUNITIES and community_bits(graph, finer) >= MIN_FINER_BITS_SHARE * bits:
            labels = finer
    between, sizes = _edges_between(graph, labels)
    return _renumbered(labels, np.argsort(_linear_arrangement(between, sizes)))


def drop_incohesive(graph: Graph, labels: Ints) -> Ints:
    """The labels, without the communities of which reassignment has left too little."""
    between, sizes = _edges_between(graph, labels)
    volumes = np.maximum(between.sum(axis=1), 1)
    by_chance = volumes / volumes.sum()
    cohesive = (between.diagonal() / volumes - by_chance >= MIN_COHESION * (1 - by_chance)) & (
        sizes >= MIN_COMMUNITY_SIZE
    )
    return _renumbered(labels, np.where(cohesive, np.arange(len(sizes)), NO_REGION))


def community_bits(graph: Graph, labels: Ints) -> float:
    """What it saves to know the communities, over knowing just the degrees, less what it costs to name them."""
    if len(np.unique(labels[labels != NO_REGION])) < 2:
        return 0.0
    between, sizes = _edges_between(graph, labels)
    return float(
        planted_partition_bits(between.trace(), np.square(between.sum(1)).sum(), between.sum())
    ) - partition_cost(sizes)


def beat_chance(graph: Graph, labels: Ints, seed: int) -> bool:
    """Leiden finds communities in any random graph, but those save no bits."""
    if labels.max(initial=0) < 1:
        return False
    if community_bits(graph, labels) > 0:
        return True
    if graph.vertex_count > MODULARITY_TEST_MAX_VERTICES or not can_be_rewired(graph):
        return False
    own, *others = scores_of_copies(
        graph, lambda copy: leiden(copy, seed)[0], MODULARITY_TEST_COPIES, seed, TaskContext()
    )
    return own >= max(others) + MODULARITY_MARGIN / math.sqrt(graph.edge_count)


def _edges_between(graph: Graph, labels: Ints) -> tuple[Floats, Ints]:
    """The black cells between each two communities, and their sizes."""
    count = int(labels.max()) + 1
    rows, columns = np.repeat(labels, graph.degrees), labels[graph.indices]
    placed = (rows != NO_REGION) & (columns != NO_REGION)
    between = np.bincount(rows[placed] * count + columns[placed], minlength=count * count).reshape(count, count)
    return between.astype(np.float64), np.bincount(labels[labels != NO_REGION], minlength=count)


def _renumbered(labels: Ints, numbers: Ints) -> Ints:
    return np.where(labels == NO_REGION, NO_REGION, numbers[labels])


def _without_small(graph: Graph, labels: Ints) -> Ints:
    """From the smallest up, a small community joins the one that it has most edges to, or else is no region."""
    labels = np.unique(labels, return_inverse=True)[1]
    sizes, volumes = np.bincount(labels).tolist(), np.bincount(labels, graph.degrees).tolist()
    least_size, least_volume = (
        MIN_COMMUNITY_SHARE * np.count_nonzero(graph.degrees),
        MIN_COMMUNITY_SHARE * len(graph.indices),
    )
    between: list[Counter[int]] = [Counter() for _ in sizes]
    pairs, counts = np.unique(np.repeat(labels, graph.degrees) * len(sizes) + labels[graph.indices], return_counts=True)
    for pair, count in zip(pairs.tolist(), counts.tolist(), strict=True):
        between[pair // len(sizes)][pair % len(sizes)] = count
    merged_into = np.arange(len(sizes))
    for small in np.argsort(sizes, kind="stable").tolist():
        if sizes[small] >= MIN_COMMUNITY_SIZE and (sizes[small] >= least_size or volumes[small] >= least_volume):
            continue
        del between[small][small]
        if not between[small]:
            merged_into[merged_into == small] = NO_REGION
            continue
        host = between[small].most_common(1)[0][0]
        for other, count in between[small].items():
            between[other][host] += between[other].pop(small)
            between[host][other] += count
        sizes[host], volumes[host] = sizes[host] + sizes[small], volumes[host] + volumes[small]
        merged_into[merged_into == small] = host
    return np.unique(np.append(merged_into[labels], NO_REGION), return_inverse=True)[1][:-1] - 1


def _merged(graph: Graph, labels: Ints) -> Ints:
    """Join two communities at a time while that shortens the description. Modularity also cuts where chance does."""
    while labels.max() > 1:
        between, sizes = _edges_between(graph, labels)
        inside, volumes, ends = between.trace(), between.sum(1), between.sum()
        squares = np.square(volumes).sum()
        one, other = np.triu_indices(len(sizes), 1)
        joined = planted_partition_bits(
            inside + 2 * between[one, other], squares + 2 * volumes[one] * volumes[other], ends
        )
        log_factorials = np.append(0, np.cumsum(np.log2(np.arange(1, sizes.sum() + 1))))
        cheaper = log_factorials[sizes[one] + sizes[other]] - log_factorials[sizes[one]] - log_factorials[sizes[other]]
        gains = joined - planted_partition_bits(inside, squares, ends) + cheaper + math.log2(sizes.sum())
        gains[between[one, other] * ends < MIN_EDGE_RATIO_TO_MERGE * volumes[one] * volumes[other]] = 0
        best = int(gains.argmax())
        if gains[best] <= 0:
            break
        numbers = np.arange(len(sizes)) - (np.arange(len(sizes)) > other[best])
        numbers[other[best]] = one[best]
        labels = _renumbered(labels, numbers)
    return labels


def _linear_arrangement(between: Floats, sizes: Ints) -> Ints:
    """The sequence with a low Σ edges · √distance between centres, found by moving one community at a time."""
    row, places = np.argsort(-sizes, kind="stable"), np.arange(len(sizes))
    one, other = np.nonzero(np.triu(between, 1))
    moved = True
    while moved:
        moved = False
        for community in range(len(sizes)):
            here = int(np.argmax(row == community))
            rest = np.append(np.delete(row, here), community)
            rows = rest[np.where(places == places[:, None], -1, places - (places > places[:, None]))]
            centres = np.empty(rows.shape)
            np.put_along_axis(centres, rows, np.cumsum(sizes[rows], axis=1) - sizes[rows] / 2, axis=1)
            costs = np.rint(np.sqrt(np.abs(centres[:, one] - centres[:, other])) * between[one, other] * 1024).sum(
                axis=1
            )
            if costs.min() < costs[here]:
                row, moved = rows[costs.argmin()], True
    return row if sizes[row[0]] >= sizes[row[-1]] else row[::-1]
