import re
from dataclasses import astuple

import numpy as np
import pytest

from reportgen import figures
from reportgen.method.patterns import Precision
from tests.figures.support import parse, texts


def widths(svg):
    ends = (re.match(r"M([\d.]+) [\d.]+H([\d.]+)", path.get("d")).groups() for path in parse(svg).iter("path"))
    return np.array([float(end) - float(start) for start, end in ends])


@pytest.mark.parametrize("white", [True, False])
def test_the_precision_bar_is_in_proportion_and_prints_its_counts(white):
    precision = Precision(2658, 140, 1940, 60)
    counts = np.array(astuple(precision)[not white :])
    for svg in (figures.precision_bar(precision, white), figures.precision_strip(precision, white)):
        assert widths(svg) / widths(svg).sum() == pytest.approx(counts / counts.sum(), abs=0.001)
    assert {"2,658", "140", "1,940", "60"} <= set(texts(parse(figures.precision_bar(precision, white))))


def test_a_tiny_part_of_the_bar_stays_visible_and_an_empty_one_is_absent():
    assert widths(figures.precision_bar(Precision(10**9, 0, 5, 1)))[1:] == pytest.approx([1, 1], abs=0.15)
    assert len(widths(figures.precision_bar(Precision(0, 0, 0, 0)))) == 0
