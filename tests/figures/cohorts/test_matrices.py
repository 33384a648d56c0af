import base64
import io
import re

import numpy as np
import pytest
from PIL import Image

from reportgen.cohorts import contrasts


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
