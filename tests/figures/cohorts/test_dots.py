import re

import numpy as np
import pytest

from reportgen.cohorts import Design, Member, compare
from reportgen.figures import dot_plot, scatter_plot


def test_a_dot_plot_has_each_graph_at_its_density_in_its_group_s_lane(study):
    cohort = study[0]
    svg = dot_plot(cohort.comparison, cohort.comparison.density, 1, "#000")
    none, _, full = map(float, re.findall(r"M([\d.]+) 0v", svg))
    dots = np.array(re.findall(r"M([\d.]+) ([\d.]+)h0", svg), float).reshape(2, 5, 2)
    expected = np.sort(cohort.densities[:, 1].reshape(2, 5))
    assert (dots[..., 0] - none) / (full - none) == pytest.approx(expected, abs=0.002)
    assert dots[0, :, 1].max() < dots[1, :, 1].min()


def test_a_scatter_plot_has_each_subject_and_a_line_that_ends_at_the_frame():
    ages, densities = np.arange(20, 90, 10), np.array([0.2, 0.3, 0.7, 0.9, 1, 1, 1])
    design = Design.of([Member("", "", str(age), {"age": str(age)}) for age in ages], "age")
    comparison = compare(densities[:, None], np.ones(7), design, 0, most_shuffles=9)
    svg = scatter_plot(comparison, comparison.density, 0, "#000")
    none, _, full = map(float, re.findall(r"M\d+ ([\d.]+)H", svg))
    twenty, *_, eighty = map(float, re.findall(r"M([\d.]+) \d+v", svg))

    def read(pattern):
        x, y = np.array(re.findall(pattern, svg), float).reshape(-1, 2).T
        return 20 + 60 * (x - twenty) / (eighty - twenty), (y - none) / (full - none)

    assert read(r"M([\d.]+) ([\d.]+)h0") == (pytest.approx(ages, abs=0.05), pytest.approx(densities, abs=0.01))
    ends, heights = read(r"M([\d.]+) ([\d.]+)L([\d.]+) ([\d.]+)")
    assert heights == pytest.approx(np.polyval(np.polyfit(ages, densities, 1), ends), abs=0.01)
    assert (ends[0], heights[1]) == pytest.approx((20, 1), abs=0.01)
