"""The method written down slowly, on dense matrices and in fractions. A box is (top, bottom, left, right)."""

import math
from fractions import Fraction
from itertools import combinations, product


def exact(level):
    return Fraction(str(level))


def is_clique(box):
    return box[0] == box[2]


def block(matrix, box):
    return matrix[box[0] : box[1] + 1, box[2] : box[3] + 1]


def cells_of(box):
    """A clique's square without the diagonal, or the rectangle."""
    return [(r, c) for r in range(box[0], box[1] + 1) for c in range(box[2], box[3] + 1) if r != c]


def adjacencies_of(box):
    cells = set(cells_of(box))
    return [((r, c), other) for r, c in cells for other in ((r + 1, c), (r, c + 1)) if other in cells]


def weight(matrix, box):
    part = block(matrix, box)
    return int((part[1:] & part[:-1]).sum() + (part[:, 1:] & part[:, :-1]).sum())


def counts(matrix, box):
    """Possible edges and edges."""
    copies = 2 if is_clique(box) else 1
    return len(cells_of(box)) // copies, int(block(matrix, box).sum()) // copies


def kind(box):
    return "clique" if is_clique(box) else "star" if box[0] == box[1] or box[2] == box[3] else "biclique"


def is_legal(n, box):
    top, bottom, left, right = box
    if not (0 <= top <= bottom < n and 0 <= left <= right < n):
        return False
    if is_clique(box):
        return bottom == right and bottom - top >= 2
    return bottom < left and (kind(box) == "biclique" or len(cells_of(box)) >= 5)


def is_valid(matrix, box, model):
    if not is_legal(len(matrix), box):
        return False
    if model.name == "local":
        return all(_pairs_pass(part, box, model) for part in (block(matrix, box), block(matrix, box).T))
    cells, edges = counts(matrix, box)
    if model.name == "density":
        return Fraction(edges, cells) >= exact(model.threshold)
    if model.name == "global":
        return Fraction(weight(matrix, box), len(adjacencies_of(box))) >= exact(model.threshold)
    return edges > 0 and (edges == cells or _morans_i(matrix, box) >= exact(model.threshold))


def _pairs_pass(part, box, model):
    width = part.shape[1] - 2 * is_clique(box)
    good = [int(shared) >= exact(model.sigma) * width for shared in (part[1:] & part[:-1]).sum(axis=1)]
    return sum(good) >= exact(model.tau) * len(good)


def _morans_i(matrix, box):
    cells, adjacencies = cells_of(box), adjacencies_of(box)
    mean = Fraction(int(block(matrix, box).sum()), len(cells))
    deviation = {cell: int(matrix[cell]) - mean for cell in cells}
    covariance = sum(deviation[a] * deviation[b] for a, b in adjacencies)
    return Fraction(len(cells), len(adjacencies)) * covariance / sum(d * d for d in deviation.values())


def overlap(a, b):
    return a[0] <= b[1] and b[0] <= a[1] and a[2] <= b[3] and b[2] <= a[3]


def valid_cliques(matrix, model):
    boxes = [(i, j, i, j) for i, j in combinations(range(len(matrix)), 2)]
    return [box for box in boxes if is_valid(matrix, box, model) and weight(matrix, box)]


def heaviest_cliques(matrix, model):
    cliques, best = valid_cliques(matrix, model), [[]]
    for end in range(len(matrix)):
        ending_here = sorted((box for box in cliques if box[1] == end), reverse=True)
        options = [best[end], *([*best[box[0]], box] for box in ending_here)]
        best.append(max(options, key=lambda boxes: sum(weight(matrix, box) for box in boxes)))
    return best[-1]


def grown(matrix, box, model, moves):
    for rows, columns in moves:
        larger = (box[0], box[1] + rows, box[2], box[3] + columns)
        if is_valid(matrix, larger, model):
            return grown(matrix, larger, model, moves)
    return box


def candidates(matrix, model):
    growth = {(1, 1): [(1, 1), (0, 1), (1, 0)], (0, 4): [(0, 1)], (4, 0): [(1, 0)]}
    found = [
        grown(matrix, (i, i + rows, j, j + columns), model, moves)
        for (i, j), ((rows, columns), moves) in product(combinations(range(len(matrix)), 2), growth.items())
        if is_valid(matrix, (i, i + rows, j, j + columns), model)
    ]
    return sorted(found, key=lambda box: (-weight(matrix, box), kind(box) == "star", box[2], box[0], box[1] > box[0]))


def published(matrix, model, min_weight=0, min_share=0):
    chosen = heaviest_cliques(matrix, model)
    for box in candidates(matrix, model):
        floor = max(1, min_weight, exact(min_share) * max((weight(matrix, other) for other in chosen), default=0))
        if weight(matrix, box) >= floor and not any(overlap(box, other) for other in chosen):
            chosen.append(box)
    return chosen


def bits(matrix, boxes):
    def block_bits(cells, edges):
        return math.log2(cells + 1) + math.log2(math.comb(cells, edges))

    n, total = len(matrix), 0
    free_cells, free_edges = n * (n - 1) // 2, int(matrix.sum()) // 2
    for box in boxes:
        cells, edges = counts(matrix, box)
        total += {"clique": 2, "star": 3, "biclique": 4}[kind(box)] * math.log2(n) + block_bits(cells, edges)
        free_cells, free_edges = free_cells - cells, free_edges - edges
    return total + block_bits(free_cells, free_edges)
