import re
from dataclasses import replace

from reportgen import figures
from reportgen.method.null_models import Chance
from tests.figures.support import case


def test_a_notebook_shows_the_figures_and_keeps_the_name_as_text():
    analysis = case("karate")
    html = figures.notebook_html(replace(analysis, graph=replace(analysis.graph, name="<b>x</b>")))
    assert re.findall(r'class="rg rg-(\w+)"', html) == ["matrix", "motifs", "precision"]
    assert "<b>" not in html and "&lt;b&gt;x" in html


def test_a_notebook_warns_of_chance():
    doubted, trusted = (replace(case("karate"), chance=Chance(beyond, 9.0, (1.0,))) for beyond in (False, True))
    assert "chance" in figures.notebook_html(doubted) and "chance" not in figures.notebook_html(trusted)
