"""A folder of pages, and the single file."""

import pickle

import pytest

from reportgen.graph import Step
from reportgen.settings import Settings
from reportgen.site import target
from tests.site.support import built, cliques, dataset, report, steps, text_of, two_cliques


def test_a_long_series_in_one_file_does_without_grids_and_keys_and_says_so(monkeypatch):
    series = dataset(*(two_cliques(settings=Settings(), step=Step(k)) for k in (1, 2)))
    assert built(report(series), single_file=True)["index.html"].count(b'<ul class="grid">') == 2
    monkeypatch.setattr(target, "MAX_GRIDS_IN_A_FILE", 1)
    html = built(report(series), single_file=True)["index.html"]
    assert b'<ul class="grid">' not in html
    assert "do not show what other settings would find" in text_of(html)
    assert html.count(b'<ul class="legend">') == 1 and "The key to the figures is on the page of" in text_of(html)
    assert b'<ul class="grid">' in built(report(series))["graphs/net-1/index.html"]


@pytest.mark.parametrize("single_file", [False, True])
def test_equal_content_gives_equal_bytes(single_file):
    content = report(dataset(*steps(10, cliques(range(5)), cliques(range(6)))))
    assert built(content, single_file) == built(pickle.loads(pickle.dumps(content)), single_file)
