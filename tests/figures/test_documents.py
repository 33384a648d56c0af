"""What holds for every figure."""

import io
import pickle
import shutil
import subprocess

import numpy as np
import pytest
from PIL import Image

from reportgen import figures
from tests.figures.support import AWKWARD, CASES, assert_stands_alone, case, drawn, parse, texts


@pytest.mark.parametrize("name", CASES)
def test_figures_stand_alone_with_no_style_id_or_script(name):
    for svg in drawn(name).values():
        assert_stands_alone(svg)


def test_an_analysis_gives_the_same_bytes_after_a_journey_to_another_process():
    copy = pickle.loads(pickle.dumps(case("les-miserables")))
    colours = figures.assign_colours(copy)
    for draw in (figures.ordered_matrix, figures.ring_motifs, figures.packed_motifs):
        assert draw(copy, colours) == drawn("les-miserables")[draw.__name__]


@pytest.mark.skipif(not shutil.which("rsvg-convert"), reason="rsvg-convert is not installed")
def test_another_renderer_paints_each_pattern_in_its_colour():
    for name in ("ordered_matrix", "ring_motifs"):
        png = subprocess.run(["rsvg-convert"], input=drawn("karate")[name].encode(), capture_output=True, check=True)
        pixels = np.array(Image.open(io.BytesIO(png.stdout)).convert("RGB"), int)
        for colour in figures.assign_colours(case("karate")):
            assert (abs(pixels - tuple(bytes.fromhex(colour[1:]))) <= 2).all(axis=2).sum() > 50


def test_markup_in_a_label_comes_back_as_the_same_text():
    assert AWKWARD[3] in texts(parse(drawn("awkward")["ordered_matrix"]))
