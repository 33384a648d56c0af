import numpy as np

from reportgen.describe.members import MemberRanking
from reportgen.method.patterns import Pattern
from tests.method.support import weighted


def test_members_go_by_their_weights_unless_those_are_switched_off():
    matrix = np.zeros((5, 5))
    matrix[0, 1:], matrix[3, 4] = 1, 100
    by_weight, by_edges = (MemberRanking(weighted(matrix), weighted=on).of_group([(0, 4)]) for on in (True, False))
    assert (by_weight[:3].tolist(), by_edges[0]) == ([3, 4, 0], 0)


def test_the_heaviest_arc_heads_both_sides_though_a_light_one_runs_back():
    matrix = np.zeros((9, 9))
    matrix[:4, 4:], matrix[2, 7], matrix[7, 2], matrix[5, 0] = 1, 1000, 2, 5000
    pattern = Pattern("biclique", (0, 3), (4, 8), 20, 20, 1, 1.0)
    senders, receivers = MemberRanking(weighted(matrix, directed=True), weighted=True).of_sides(pattern)
    assert (senders[0], receivers[0]) == (2, 7)
