import re

import numpy as np
import pytest

from reportgen.figures import dot_plot


def test_a_dot_plot_has_each_graph_at_its_density_in_its_group_s_lane(study):
    cohort = study[0]
    svg = dot_plot(cohort, cohort.comparison, 1, "#000")
    none, _, full = map(float, re.findall(r"M([\d.]+) 0v", svg))
    dots = np.array(re.findall(r"M([\d.]+) ([\d.]+)h0", svg), float).reshape(2, 5, 2)
    expected = np.sort(cohort.densities[:, 1].reshape(2, 5))
    assert (dots[..., 0] - none) / (full - none) == pytest.approx(expected, abs=0.002)
    assert dots[0, :, 1].max() < dots[1, :, 1].min()
