import pytest

from reportgen.method.patterns import NoiseModel
from tests.method.patterns.examples import boxes_of, run, with_blocks


@pytest.mark.parametrize("box", [(2, 8, 2, 8), (0, 2, 5, 9), (1, 1, 4, 9), (0, 5, 9, 9)])
@pytest.mark.parametrize(
    "model",
    [
        NoiseModel("local", 1.0, 1.0),
        NoiseModel("density", threshold=1.0),
        NoiseModel("global", threshold=1.0),
        NoiseModel("moran", threshold=1.0),
    ],
)
def test_the_strictest_setting_accepts_a_pure_pattern(box, model):
    assert boxes_of(run(with_blocks(11, box), model)) == [box]


@pytest.mark.parametrize(("gaps", "is_whole"), [(45, True), (46, False)])
def test_levels_are_exact_at_equality(gaps, is_whole):
    """A star of 101 cells has 100 pairs, of which 55 must be good, though 0.55 × 100 exceeds 55 in floating point."""
    assert 0.55 * 100 > 55
    matrix = with_blocks(102, (0, 0, 1, 101))
    matrix[0, 101 - gaps + 1 :] = matrix[101 - gaps + 1 :, 0] = False
    (star, *_) = run(matrix, NoiseModel("local", 1.0, 0.55)).patterns
    assert (star.rows, star.columns == (1, 101)) == ((0, 0), is_whole)
