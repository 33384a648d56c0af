from dataclasses import replace

import numpy as np
import pytest

from reportgen import figures
from tests.figures.matrix.support import filled, matrix_root, signed, with_pairs
from tests.figures.support import of_class, opacity_of, parse, planted, texts
from tests.method.motifs.support import pattern


@pytest.mark.parametrize("distances", [False, True])
def test_stronger_edges_are_darker_and_the_legend_gives_the_range(distances):
    analysis = planted([pattern((0, 7))], 20, noise=30)
    edges = analysis.graph.edges()
    analysis = replace(analysis, graph=replace(analysis.graph, distances=distances))
    root = matrix_root(with_pairs(analysis, edges, np.linspace(2, 9, len(edges))))
    shades = [filled(root)[u, v] for u, v in edges.tolist()]
    assert shades == sorted(shades, reverse=distances) and len(set(shades)) == 6 and min(shades) > 0.3
    assert texts(of_class(root, "rg-shades")[0])[1:] == (["9", "2"] if distances else ["2", "9"])


def test_all_weights_show_with_the_negative_ones_apart():
    matrix, analysis = signed()
    root = parse(figures.OrderedMatrix(analysis, ("#0072b2",)).as_file(all_weights=True))
    positive, negative = map(opacity_of, root.iter("image"))
    np.fill_diagonal(matrix, 0)
    assert positive - negative == pytest.approx(matrix / matrix.max(), abs=0.04)
    assert len(of_class(root, "rg-frame")) == 1 and not filled(root)
