from collections import Counter
from itertools import groupby

import numpy as np
import pytest

from reportgen.method.fitting.reassignment import reassign_vertices
from reportgen.method.parameters import REASSIGNMENT_SWEEPS
from reportgen.method.patterns import Pattern
from tests.method.support import weighted


def reassigned_by_definition(arcs, communities, boxes, closed):
    matrix = arcs | arcs.T
    n, off_diagonal = len(matrix), ~np.eye(len(matrix), dtype=bool)
    block = np.where(communities[:, None] == communities, communities[:, None], -1)
    for k, (top, bottom, left, right) in enumerate(boxes):
        block[top : bottom + 1, left : right + 1] = block[left : right + 1, top : bottom + 1] = 100 + k
    black, cells = Counter(block[matrix].tolist()), Counter(block[off_diagonal].tolist())
    outer = (black[-1] + 0.5) / (cells[-1] + 1)
    density = {b: (black[b] + 0.5) / (cells[b] + 0.5 / outer) for b in communities.tolist()} | {-1: outer}
    density |= {b: (black[b] + 1) / (cells[b] + 2) for b in cells if b >= 100}
    way, suits = arcs + 2 * arcs.T, np.zeros((n, n, 4))
    usual = np.bincount(way[np.triu(matrix)], minlength=4)[1:] + 1
    usual = (usual + usual[[1, 0, 2]]) / (2 * usual.sum())
    for top, bottom, left, right in boxes if (arcs != arcs.T).any() else ():
        rows, columns = slice(top, bottom + 1), slice(left, right + 1)
        for part in (rows, columns), (columns, rows):
            counts = np.bincount(way[part].ravel(), minlength=4)[1:] / (1 + (top == left))
            suits[*part, 1:] = np.log((counts + usual) / (counts.sum() + 1) / usual)
    kinds = [(communities[v], *(box[k] <= v <= box[k + 1] for box in boxes for k in (0, 2))) for v in range(n)]
    run_of = np.concatenate([[run] * len(list(own)) for run, (_, own) in enumerate(groupby(kinds))])
    first = np.unique(run_of, return_index=True)[1]
    chance, community = np.vectorize(density.get)(block[np.ix_(first, first)]), communities[first]
    for vertex in list(range(n)) * REASSIGNMENT_SWEEPS:
        others, row, scores = run_of[off_diagonal[vertex]], matrix[vertex, off_diagonal[vertex]], {}
        degrees = matrix.sum(1)[off_diagonal[vertex]]
        surplus = np.bincount(community[others], row - row.sum() * degrees / matrix.sum())
        for run in [run_of[vertex], *np.unique(others)]:
            home = community[run_of[vertex]]
            if community[run] == home or (not closed and surplus[community[run]] > max(0, surplus[home] / 2)):
                likelihood = np.log(np.where(row, chance[run, others], 1 - chance[run, others])).sum()
                likelihood += suits[first[run], first[others], way[vertex, off_diagonal[vertex]]].sum()
                scores[run] = likelihood + np.log((others == run).sum() + 0.5)
        run_of[vertex] = max(scores, key=scores.get)
    return run_of


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(("directed", "closed"), [(False, False), (True, False), (False, True)])
def test_each_vertex_takes_the_run_that_makes_its_row_likeliest(seed, directed, closed):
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
    arcs = matrix & (random.random((60, 60)) < 0.2 + 0.7 * np.less.outer(order, order))
    arcs = arcs | np.triu(matrix & ~arcs.T) if directed else matrix
    run_of = reassign_vertices(weighted(arcs, directed), communities, patterns, np.arange(2), np.full(2, closed))[0]
    assert run_of.tolist() == reassigned_by_definition(arcs, communities, boxes, closed).tolist()
    assert (np.diff(run_of) < 0).any()
