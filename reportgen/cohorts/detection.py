"""Which graphs form a cohort."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import PurePath

import numpy as np

from reportgen.cohorts.alignment import AlignedGraphs, vertex_names
from reportgen.cohorts.edge_overlap import EdgeOverlap
from reportgen.cohorts.parameters import (
    MEMBERS_PER_UNRELATED_GRAPH,
    MIN_COHORT_SIZE,
    MIN_CORRELATION_ACROSS_SIZES,
    MIN_SHARE_OF_VERTICES,
)
from reportgen.graph import Graph

_DIGITS = re.compile(r"\d+")


def find_cohorts(graphs: Sequence[Graph], paths: Sequence[PurePath]) -> list[list[int]]:
    """The indices of each cohort's graphs. Each graph is a file of its own, at its path."""
    if len(graphs) < MIN_COHORT_SIZE:
        return []
    vertices = [_VertexSet(graph) for graph in graphs]
    cohorts = sorted(_related_sets(vertices), key=len, reverse=True)
    unrelated = set(range(len(graphs))).difference(*cohorts)
    for cohort in cohorts:
        cohort += _unrelated_members(cohort, sorted(unrelated), vertices, paths)
        unrelated -= set(cohort)
    return sorted(map(sorted, cohorts))


def name_pattern(path: PurePath) -> str:
    """What the files of one study have in common: the path but for its numbers."""
    return _DIGITS.sub("#", str(path))


class _VertexSet:
    def __init__(self, graph: Graph) -> None:
        self.graph, self.names = graph, frozenset(vertex_names(graph))
        self.is_gapless = any(self.names == set(map(str, range(first, first + len(self.names)))) for first in (0, 1))
        # A matrix without names that lacks a row has all later ones under a wrong number.
        self.is_positional = self.is_gapless and not graph.from_edge_table

    @property
    def largest_cohort(self) -> float:
        """The most vertices that its cohort may have."""
        return len(self.names) / (1 if self.is_positional else MIN_SHARE_OF_VERTICES)


def _related_sets(vertices: Sequence[_VertexSet]) -> Iterator[list[int]]:
    """Graphs on the same vertices, which are either named or tied alike. The commonest sets of vertices go first."""
    copies = Counter(own.names for own in vertices)
    free = {k for k, own in enumerate(vertices) if len(own.names) > 1}
    for seed in sorted(free, key=lambda k: (-copies[vertices[k].names], -len(vertices[k].names), k)):
        while seed in free and (group := _on_the_same_vertices(seed, sorted(free), vertices)):
            found = _widest_clusters(group, vertices) if _is_numbering(_union(group, vertices)) else [group]
            free = free.difference(*found or [group])
            yield from found


def _on_the_same_vertices(seed: int, free: Sequence[int], vertices: Sequence[_VertexSet]) -> list[int]:
    near = [k for k in free if _overlap(vertices[seed].names, vertices[k].names) >= 0.5]
    group = _fitting_together(near, vertices)
    return sorted(group) if len(group) >= MIN_COHORT_SIZE and seed in group else []


def _union(graphs: Sequence[int], vertices: Sequence[_VertexSet]) -> frozenset[str]:
    return frozenset[str]().union(*(vertices[k].names for k in graphs))


def _overlap(these: frozenset[str], those: frozenset[str]) -> float:
    return len(these & those) / max(len(these), len(those))


def _fitting_together(near: Sequence[int], vertices: Sequence[_VertexSet]) -> set[int]:
    """From the most ordinary set of vertices on, each that leaves no graph lacking too many."""
    holders = Counter(name for k in near for name in vertices[k].names)
    usual = frozenset(name for name, count in holders.items() if 2 * count > len(near))
    group, union, room = set(), frozenset[str](), float("inf")
    for k in sorted(near, key=lambda k: -_overlap(usual, vertices[k].names)):
        wider, tighter = union | vertices[k].names, min(room, vertices[k].largest_cohort)
        if len(wider) <= tighter:
            group.add(k)
            union, room = wider, tighter
    return group


def _is_numbering(names: frozenset[str]) -> bool:
    """As 1, 2, 3 or v1, v2, v3 or A, B, C are, with perhaps another stem for a second mode."""
    return len({_DIGITS.sub("#", name) for name in names}) <= 2 or all(len(name) <= 2 for name in names)


def _widest_clusters(group: Sequence[int], vertices: Sequence[_VertexSet]) -> list[list[int]]:
    """A cluster on fewer vertices waits for its own turn, as it may have members that were too small for this group."""
    clusters = [[group[k] for k in own] for own in _clusters([vertices[k] for k in group])]
    sizes = [len(_union(cluster, vertices)) for cluster in clusters]
    return [cluster for cluster, size in zip(clusters, sizes, strict=True) if size == max(sizes)]


def _clusters(vertices: Sequence[_VertexSet]) -> list[list[int]]:
    overlap = EdgeOverlap.of(AlignedGraphs.of([own.graph for own in vertices]))
    sizes, gapless = np.array([len(own.names) for own in vertices]), np.array([own.is_gapless for own in vertices])
    of_other_size = np.outer(gapless, gapless) & (sizes[:, None] != sizes)
    return overlap.without(of_other_size & (overlap.correlation < MIN_CORRELATION_ACROSS_SIZES)).clusters()


def _unrelated_members(
    cluster: Sequence[int], unrelated: Sequence[int], vertices: Sequence[_VertexSet], paths: Sequence[PurePath]
) -> list[int]:
    """A failed scan shares no edges with its cohort, and that is where it must show. Its file's name gives it away."""
    names = _union(cluster, vertices)
    forms, folders = {name_pattern(paths[k]) for k in cluster}, {paths[k].parent for k in cluster}
    fewest = min(len(vertices[k].names) for k in cluster)
    fitting = [k for k in unrelated if vertices[k].names <= names and len(names) <= vertices[k].largest_cohort]
    alike = [k for k in fitting if name_pattern(paths[k]) in forms]
    beside = [k for k in fitting if k not in alike and paths[k].parent in folders and len(vertices[k].names) >= fewest]
    return alike * (len(alike) < len(cluster)) + beside * (len(beside) * MEMBERS_PER_UNRELATED_GRAPH <= len(cluster))
