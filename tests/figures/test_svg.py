from reportgen.figures.svg import number, round_ticks


def test_numbers_are_short():
    assert [number(x) for x in (3.0, -0.001, 1.256, 87273.5)] == ["3", "0", "1.26", "87273.5"]
    assert round_ticks(0, 241) == [0, 50, 100, 150, 200]
    assert round_ticks(0.1, 0.6) == [0.1, 0.2, 0.3, 0.4, 0.5, 0.6]
