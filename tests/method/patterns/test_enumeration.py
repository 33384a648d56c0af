from reportgen.method.patterns import NoiseModel
from reportgen.method.patterns.enumeration import grow_candidates
from reportgen.method.patterns.matrix import matrix_of
from reportgen.method.patterns.state import Filters, new_detector
from tests.method.patterns.examples import with_blocks
from tests.support import graph_of


def test_filling_a_dense_matrix_does_not_grow_every_seed():
    graph = graph_of(with_blocks(120, (0, 119, 0, 119)))
    detector = new_detector(matrix_of(graph), NoiseModel("local", 0.5, 0.9), Filters())
    assert 5 * len(grow_candidates(detector, filling=True)) < len(grow_candidates(detector, filling=False))
