from collections import Counter
from itertools import groupby

import numpy as np
import pytest

from reportgen.method.fitting.reassignment import reassign_vertices
from reportgen.method.parameters import REASSIGNMENT_SWEEPS
from reportgen.method.patterns import Pattern
from tests.support import graph_of


def reassigned_by_definition(matrix, communities, boxes):
    n, off_diagonal = len(matrix), ~np.eye(len(matrix), dtype=bool)
    block = np.where(communities[:, None] == communities, communities[:, None], -1)
    for k, (top, bottom, left, right) in enumerate(boxes):
        block[top : bottom + 1, left : right + 1] = block[left : right + 1, top : bottom + 1] = 100 + k
    black, cells = Counter(block[matrix].tolist()), Counter(block[off_diagonal].tolist())
    outer = (black[-1] + 0.5) / (cells[-1] + 1)
    density = {b: (black[b] + 0.5) / (cells[b] + 0.5 / outer) for b in communities.tolist()} | {-1: outer}
    density |= {b: (black[b] + 1) / (cells[b] + 2) for b in cells if b >= 100}
    kinds = [(communities[v], *(box[k] <= v <= box[k + 1] for box in boxes for k in (0, 2))) for v in range(n)]
    run_of = np.concatenate([[run] * len(list(own)) for run, (_, own) in enumerate(groupby(kinds))])
    first = np.unique(run_of, return_index=True)[1]
    chance, community = np.vectorize(density.get)(block[np.ix_(first, first)]), communities[first]
    for vertex in list(range(n)) * REASSIGNMENT_SWEEPS:
        others, row, scores = run_of[off_diagonal[vertex]], matrix[vertex, off_diagonal[vertex]], {}
        degrees = matrix.sum(1)[off_diagonal[vertex]]
        surplus = np.bincount(community[others], row - row.sum() * degrees / matrix.sum())
        for run in [run_of[vertex], *np.unique(others)]:
            if community[run] == community[run_of[vertex]] or surplus[community[run]] > max(
                0, surplus[community[run_of[vertex]]] / 2
            ):
                likelihood = np.log(np.where(row, chance[run, others], 1 - chance[run, others])).sum()
                scores[run] = likelihood + np.log((others == run).sum() + 0.5)
        run_of[vertex] = max(scores, key=scores.get)
    return run_of


@pytest.mark.parametrize("seed", range(6))
def test_each_vertex_takes_the_run_that_makes_its_row_likeliest(seed):
    random, communities = np.random.default_rng(seed), np.repeat([0, 1], 30)
    boxes = [(2, 11, 2, 11), (8, 15, 20, 27), (4, 9, 40, 49), (45, 56, 45, 56)]
    chance = np.where(communities[:, None] == communities, 0.12, 0.03)
    for top, bottom, left, right in boxes:
        chance[top : bottom + 1, left : right + 1] = 0.7
    upper, order = np.triu(random.random((60, 60)) < chance, 1), np.arange(60)
    misplaced = random.choice(60, 12, replace=False)
    order[misplaced] = np.roll(misplaced, 1)
    matrix, patterns = (upper | upper.T)[np.ix_(order, order)], []
    for top, bottom, left, right in boxes:
        part = np.s_[top : bottom + 1, left : right + 1]
        cells, edges = (int(np.triu(each, 1)[part].sum()) for each in (np.ones((60, 60)), matrix))
        patterns.append(
            Pattern("clique" if top == left else "biclique", (top, bottom), (left, right), cells, edges, 1, 1)
        )
    run_of = reassign_vertices(graph_of(matrix), communities, patterns, np.arange(2), np.zeros(2, bool))[0]
    assert run_of.tolist() == reassigned_by_definition(matrix, communities, boxes).tolist()
    assert (np.diff(run_of) < 0).any()
