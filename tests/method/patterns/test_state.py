import numpy as np

from reportgen.method.patterns.matrix import matrix_of
from reportgen.method.patterns.state import first_taken, none_chosen, replace_patterns
from tests.method.patterns import definitions
from tests.support import graph_of, random_matrix


def disjoint_boxes(random, n):
    boxes = []
    for _ in range(60):
        top, left = np.sort(random.integers(n, size=2))
        height, width = 2 ** random.integers(7, size=2) + random.integers(2, size=2)
        box = (top, top + height - 1, left, left + width - 1) if random.random() < 0.8 else (top, top + height) * 2
        if definitions.is_legal(n, box) and not any(definitions.overlap(box, other) for other in boxes):
            boxes.append(box)
    return boxes


def test_the_index_finds_the_first_taken_cell_of_every_line_after_any_replacement():
    n, random = 130, np.random.default_rng(0)
    chosen = none_chosen(matrix_of(graph_of(random_matrix(0, n, 0.1))))
    for _ in range(5):
        boxes, taken = disjoint_boxes(random, n), np.zeros((n + 1, n + 1), bool)
        replace_patterns(chosen, np.array([(*box, 0, 1) for box in boxes]))
        taken[n] = True
        for box in boxes:
            definitions.block(taken, box)[:] = True
        taken |= taken.T
        for line, start in random.integers(n, size=(400, 2)):
            assert first_taken(chosen, line, start) == start + taken[line, start:].argmax()
