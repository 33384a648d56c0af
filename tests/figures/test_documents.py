"""What holds for every figure."""

import io
import pickle
import re
import shutil
import subprocess
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image

from reportgen import figures
from reportgen.figures.svg import number, round_ticks
from reportgen.figures.text import clean, shorten, text_width, wrap
from reportgen.method.null_models import Chance
from tests.figures.support import AWKWARD, CASES, case, drawn, parse, texts

TAGS = {"svg", "title", "g", "rect", "path", "circle", "text", "image"}


def assert_stands_alone(svg):
    root = parse(svg)
    assert svg.startswith("<svg ") and 'xmlns="http://www.w3.org/2000/svg"' in svg
    assert root.get("role") == "img" and root[0].tag == "title" and root[0].text
    for element in root.iter():
        assert element.tag in TAGS
        for name, value in element.attrib.items():
            assert name not in ("style", "id") and not name.startswith("on")
            if name.endswith("href"):
                assert value.startswith("data:image/png;base64,")
            else:
                assert not re.search(r"nan|inf|None|\.\d{9}", value), (name, value)


@pytest.mark.parametrize("name", CASES)
def test_figures_stand_alone_with_no_style_id_or_script(name):
    for svg in drawn(name).values():
        assert_stands_alone(svg)


def test_the_legend_stands_alone_and_is_no_pattern_of_the_graph():
    for svg in (figures.legend(), *(item[0] for item in figures.legend_items())):
        assert_stands_alone(svg)
        assert "data-pattern" not in svg
    assert all(heading in texts(parse(figures.legend())) for _, heading, _ in figures.legend_items())


@pytest.mark.parametrize("copies", [(0.0,), (-3.0, 40.0), (7.0,) * 999])
def test_the_plot_of_null_models_has_each_copy_in_view_and_in_its_place(copies):
    svg = figures.null_plot(Chance(False, 20.0, copies, 0.5))
    assert_stands_alone(svg)
    root = parse(svg)
    dots = [(float(dot.get("cx")), float(dot.get("cy"))) for dot in root.iter("circle")][1:]
    line = float(re.match(r"M([\d.]+)", root[-1].get("d"))[1])
    assert [x > line for x, _ in dots] == [bits > 20 for bits in copies]
    assert all(0 < x < 520 and 20 < y < 80 for x, y in dots)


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


def test_a_notebook_shows_the_figures_and_keeps_the_name_as_text():
    analysis = case("karate")
    html = figures.notebook_html(replace(analysis, graph=replace(analysis.graph, name="<b>x</b>")))
    assert re.findall(r'class="rg rg-(\w+)"', html) == ["matrix", "motifs", "precision"]
    assert "<b>" not in html and "&lt;b&gt;x" in html


def test_a_notebook_warns_of_chance():
    doubted, trusted = (replace(case("karate"), chance=Chance(beyond, 9.0, (1.0,))) for beyond in (False, True))
    assert "chance" in figures.notebook_html(doubted) and "chance" not in figures.notebook_html(trusted)


def test_markup_in_a_label_comes_back_as_the_same_text():
    assert AWKWARD[3] in texts(parse(drawn("awkward")["ordered_matrix"]))


def test_cleaning_replaces_what_xml_forbids_and_drops_changes_of_direction():
    assert clean("a\x00b\ud800 \n c\u202ed") == "a\ufffdb\ufffd cd"


@pytest.mark.parametrize("text", AWKWARD)
@pytest.mark.parametrize("room", [15, 40, 90])
def test_a_shortened_name_fits(text, room):
    assert text_width(shorten(text, 10, room), 10) <= room + 1e-6


def test_a_shortened_name_keeps_both_ends():
    one, other = (shorten(f"superior frontal gyrus, part {part}", 10, 80) for part in "12")
    assert one.startswith("sup") and one.endswith("1") and other.endswith("2")


def test_wrapping_keeps_every_word_within_the_room():
    words = [f"word{k}" for k in range(50)]
    lines = wrap(words, 10, 120)
    assert " ".join(lines).split() == words and max(text_width(line, 10) for line in lines) <= 120


def test_numbers_are_short():
    assert [number(x) for x in (3.0, -0.001, 1.256, 87273.5)] == ["3", "0", "1.26", "87273.5"]
    assert round_ticks(0, 241) == [0, 50, 100, 150, 200]
    assert round_ticks(0.1, 0.6) == [0.1, 0.2, 0.3, 0.4, 0.5, 0.6]
