"""What a cohort's matrices and dot plots show."""

import base64
import io
import re

import numpy as np
import pytest
from PIL import Image

from reportgen import figures
from reportgen.cohorts import contrasts
from reportgen.figures import CohortMatrices, dot_plot
from tests.cohorts.support import chances, drawn, studied
from tests.support import matrix_of


@pytest.fixture(scope="module")
def study():
    """A cohort, its figures, and its graphs' matrices in the typical order."""
    rng = np.random.default_rng(0)
    blocks = [chances(20, 0.05, (range(0, 20, 2), 0.9), (range(1, 20, 2), own)) for own in (0.95, 0.5)]
    graphs = [drawn(chance, rng) for chance in blocks for _ in range(5)]
    cohort = studied(graphs, "aaaaabbbbb")
    ordered = np.array([matrix_of(graph.reordered(cohort.typical.ordering.order)) for graph in graphs])
    return cohort, CohortMatrices(cohort, figures.assign_colours(cohort.typical)), ordered


def opacities(svg):
    pictures = (Image.open(io.BytesIO(base64.b64decode(text))) for text in re.findall('base64,([^"]*)', svg))
    return [np.array(picture.convert("RGBA"))[..., 3] / 255 for picture in pictures]


def test_each_matrix_shows_its_graphs_in_the_typical_order(study):
    cohort, matrices, ordered = study
    (contrast,) = contrasts(cohort, cohort.comparison, [1])
    assert (opacities(matrices.member(3, 100))[0] == ordered[3]).all()
    assert opacities(matrices.group("b", contrast.own))[0] == pytest.approx(ordered[5:].mean(axis=0), abs=0.04)
    svg = matrices.difference("b minus a", contrast.own - contrast.others, [])
    (more, fewer), reach = opacities(svg), int(re.search(r"\+(\d+)%", svg)[1]) / 100
    assert reach * (more - fewer) == pytest.approx(ordered[5:].mean(axis=0) - ordered[:5].mean(axis=0), abs=0.04)


def test_a_dot_plot_has_each_graph_at_its_density_in_its_group_s_lane(study):
    cohort = study[0]
    svg = dot_plot(cohort, cohort.comparison, 1, "#000")
    none, _, full = map(float, re.findall(r"M([\d.]+) 0v", svg))
    dots = np.array(re.findall(r"M([\d.]+) ([\d.]+)h0", svg), float).reshape(2, 5, 2)
    expected = np.sort(cohort.densities[:, 1].reshape(2, 5))
    assert (dots[..., 0] - none) / (full - none) == pytest.approx(expected, abs=0.002)
    assert dots[0, :, 1].max() < dots[1, :, 1].min()
