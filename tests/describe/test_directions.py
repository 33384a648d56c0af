import pytest

from reportgen.describe.directions import DirectionCounts


@pytest.mark.parametrize(
    ("counts", "arrow", "sender"),
    [
        ((50, 50, 0), None, None),
        ((650, 350, 0), None, None),
        ((40, 20, 0), "→", 0),
        ((20, 40, 0), "←", 1),
        ((6, 3, 0), None, None),
        ((4, 0, 0), None, None),
        ((5, 0, 0), "→", 0),
        ((12, 0, 8), None, None),
        ((5, 5, 20), "↔", None),
    ],
)
def test_an_arrow_takes_two_thirds_of_the_edges_and_more_than_a_coin_gives(counts, arrow, sender):
    assert (DirectionCounts(*counts).arrow, DirectionCounts(*counts).sender) == (arrow, sender)
