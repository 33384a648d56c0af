import re

import pytest

from reportgen import figures
from reportgen.method.null_models import Chance
from tests.figures.support import assert_stands_alone, parse


@pytest.mark.parametrize("copies", [(0.0,), (-3.0, 40.0), (7.0,) * 999])
def test_the_plot_of_null_models_has_each_copy_in_view_and_in_its_place(copies):
    svg = figures.null_plot(Chance(False, 20.0, copies, 0.5))
    assert_stands_alone(svg)
    root = parse(svg)
    dots = [(float(dot.get("cx")), float(dot.get("cy"))) for dot in root.iter("circle")][1:]
    line = float(re.match(r"M([\d.]+)", root[-1].get("d"))[1])
    assert [x > line for x, _ in dots] == [bits > 20 for bits in copies]
    assert all(0 < x < 520 and 20 < y < 80 for x, y in dots)
