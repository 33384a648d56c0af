import pytest

from tests.site.story import story
from tests.site.support import built, dataset, report, steps, text_of


def test_steps_link_to_their_neighbours_also_across_a_failed_one():
    files = built(report(dataset(story()[0], *story()[2:])))
    assert b'rel="prev"' not in files["graphs/net-1/index.html"]
    assert b'<a rel="next" href="../../graphs/net-3/index.html">' in files["graphs/net-1/index.html"]
    assert b'rel="next"' not in files["graphs/net-6/index.html"]
    assert "Pattern 2 splits off from pattern 1 of step 3." in text_of(files["graphs/net-4/index.html"])
    assert files["index.html"].count(b'<th scope="row"') == 1


@pytest.mark.parametrize("count", [1, 2])
def test_a_series_without_edges_gets_a_sensible_page(count):
    page = built(report(dataset(*steps(3, *[[]] * count))))["series/net/index.html"]
    assert f"No pattern was found in {count} step" in text_of(page)


def test_a_long_series_keeps_its_page_light_and_says_so(monkeypatch):
    monkeypatch.setattr("reportgen.site.pages.series.MAX_THUMBNAIL_CHARS", 3000)
    monkeypatch.setattr("reportgen.site.pages.series.MAX_STEP_FIGURE_CHARS", 3000)
    page = built(report(dataset(*story())))["series/net/index.html"]
    assert "To keep this page light" in text_of(page)
    assert 0 < page.count(b'class="thumbnails"') < page.count(b"<li data-step") == 6
    assert b"rg-matrix" not in page
