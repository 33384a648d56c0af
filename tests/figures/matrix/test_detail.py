import numpy as np
import pytest

from reportgen import figures
from tests.figures.support import black, cells_of, opacity_of, parse, planted, texts
from tests.method.motifs.support import pattern

CLIQUE = pattern((3, 9), density=0.7)
STAR = pattern((2, 2), (5, 900), 0.5)
BICLIQUE = pattern((4, 70), (80, 171), 0.5)
VAST_BICLIQUE = pattern((0, 149), (200, 399), 0.5)


def detail(shown):
    analysis = planted([shown], 1000, [f"v{position}" for position in range(1000)], noise=500)
    return analysis, parse(figures.pattern_detail(analysis, ("#0072b2",), 0))


@pytest.mark.parametrize("shown", [CLIQUE, STAR, BICLIQUE])
def test_a_patterns_detail_has_every_cell(shown):
    analysis, root = detail(shown)
    image = root.find("g/image")
    cells = cells_of(root.find("g/path")) if image is None else map(tuple, np.argwhere(opacity_of(image)).tolist())
    (top, bottom), (left, right) = shown.rows, shown.columns
    expected = {(r, c) for r, c in black(analysis.ordered) if top <= r <= bottom and left <= c <= right}
    assert {(r + top, c + left) for r, c in cells} == expected


@pytest.mark.parametrize(
    ("shown", "named"),
    [
        (CLIQUE, [CLIQUE.rows, CLIQUE.columns]),
        (BICLIQUE, [BICLIQUE.rows, BICLIQUE.columns]),
        (STAR, [STAR.rows]),
        (VAST_BICLIQUE, []),
    ],
)
def test_each_side_whose_cells_are_large_enough_has_all_its_names(shown, named):
    _, root = detail(shown)
    assert texts(root) == [f"v{position}" for first, last in named for position in range(first, last + 1)]
