import pickle
import re
from dataclasses import replace

import pytest

from reportgen.graph import Step
from reportgen.method.null_models import Chance
from reportgen.settings import Settings
from reportgen.site import Failure, Note, graph_page, listing, plan_site
from tests.site.support import analysed, built, chapter, cliques, files_of, report, steps, text_of, two_cliques

NOISY = Settings(order="input", sigma=0.5, tau=0.8)


def page_text(analysis):
    return text_of(files_of(analysis)["index.html"])


def test_a_page_says_what_was_found_and_what_was_not():
    edges = [pair for pair in cliques(range(7), range(9, 13)) if pair not in ((0, 3), (0, 5))]
    text = page_text(analysed(13, [*edges, (1, 11)], NOISY, notes=["2 loops dropped"]))
    assert "2 patterns cover 96% of the 26 edges; 7% of their possible edges are missing." in text
    assert "2 missing edges v0 – v3, v5" in text
    assert "1 edge that no pattern explains v1 – v11" in text
    assert "σ = 0.5, τ = 0.8, as asked" in text
    assert "2 loops dropped" in text
    assert "reportgen build net.csv" in text
    assert "With other settings" not in text


@pytest.mark.parametrize(
    ("n", "edges", "words"),
    [
        (1, [], "This graph has a single vertex"),
        (4, [], "The 4 vertices have no edges between them"),
        (2, [(0, 1)], "No pattern was found in the 1 edge."),
        (6, [(0, 1), (2, 3), (4, 5)], "No pattern was found in the 3 edges."),
        (6, cliques(range(6)), "1 pattern covers 100% of the 15 edges; none of its possible edges are missing."),
    ],
)
def test_extreme_graphs_get_a_sensible_page(n, edges, words):
    files = built(report(chapter(analysed(n, edges, Settings()))))
    assert words in text_of(files["graphs/net/index.html"])
    assert not re.search(r"\b(None|nan|inf)\b", text_of(files["graphs/net/index.html"] + files["index.html"]))


def test_a_chosen_setting_is_explained_and_shown_among_the_others():
    analysis = two_cliques(settings=Settings())
    html = files_of(analysis)["index.html"]
    model = analysis.decomposition.model
    assert f"σ = {model.sigma:g}, τ = {model.tau:g} was chosen because" in text_of(html)
    offered = re.findall(r"--sigma (\S+) --tau (\S+) --refine", text_of(html))
    lattice = [(f"0.{s}", t) for s in "13579" for t in ("0.5", "0.6", "0.7", "0.8", "0.9", "1")]
    assert offered[:30] == lattice
    assert html.count(b'<li class="chosen">') == 1


@pytest.mark.parametrize(
    ("chance", "on_index", "warned"),
    [
        (Chance(False, 1.0, (2.0,)), "May be chance", True),
        (Chance(True, 9.0, (2.0,)), "Beyond chance", False),
        (Chance(False, 1.0, ()), "Cannot be rewired", False),
        (None, "Not checked", False),
    ],
)
def test_the_verdict_is_on_the_page_and_on_the_index(chance, on_index, warned):
    files = built(report(chapter(replace(two_cliques(), chance=chance))))
    assert on_index in text_of(files["index.html"])
    assert ("Warning. These patterns may be chance" in text_of(files["graphs/net/index.html"])) == warned
    assert b"null-plot" not in files["graphs/net/index.html"]


def test_a_long_series_in_one_file_does_without_grids_and_keys_and_says_so(monkeypatch):
    series = chapter(*(two_cliques(settings=Settings(), step=Step(k)) for k in (1, 2)))
    assert built(report(series, single_file=True))["index.html"].count(b'<ul class="grid">') == 2
    monkeypatch.setattr(graph_page, "MOST_GRIDS_IN_A_FILE", 1)
    html = built(report(series, single_file=True))["index.html"]
    assert b'<ul class="grid">' not in html
    assert "do not show what other settings would find" in text_of(html)
    assert html.count(b'<ul class="legend">') == 1 and "The key to the figures is on the page of" in text_of(html)
    assert b'<ul class="grid">' in built(report(series))["graphs/net-1/index.html"]


def test_the_test_against_copies_has_its_plot():
    html = files_of(replace(two_cliques(), chance=Chance(True, 9.0, (2.0,) * 19, 0.05)))["index.html"]
    assert "p = 0.05" in text_of(html)
    assert b'<div class="null-plot"><svg' in html


def test_weak_patterns_are_marked():
    analysis = analysed(40, [*cliques(range(12), range(20, 23)), *((k, k + d) for d in (13, 17) for k in range(23))])
    assert [pattern.weak for pattern in analysis.patterns] == [False, True]
    assert re.findall(rb'<tr data-pattern="(\d)" class="weak">', files_of(analysis)["index.html"]) == [b"2"]


def test_a_shared_order_says_what_it_gave_up():
    def shared(analysis):
        ordering = replace(analysis.ordering, ordered_i=0.5, own_i=0.625)
        return replace(analysis, ordering=ordering, settings=replace(analysis.settings, order="shared"))

    files = built(report(chapter(*map(shared, steps(5, cliques(range(4)))))))
    assert "gives up 0.125 of the Moran's I of 0.625" in text_of(files["graphs/net-1/index.html"])
    assert "gives up 0.125 of Moran's I on average" in text_of(files["series/net/index.html"])


def test_make_up_by_an_attribute():
    settings = replace(NOISY, sigma=1.0, color_by="club")
    text = page_text(two_cliques(settings=settings, attributes={"club": tuple("AAAABBBBBB")}))
    assert "By club" in text
    assert "A: 4, B: 2" in text
    assert "This graph has no attribute club to colour by." in page_text(two_cliques(settings=settings))


def test_equal_labels_are_told_apart_and_commas_do_not_mislead():
    assert "Li (v0); Li (v1); Wu, J.; (v3)" in page_text(two_cliques(labels=["Li", "Li", "Wu, J.", "", *"abcdef"]))


def test_failures_are_listed_on_the_index():
    failures = (Failure("bad.csv", "bad.csv, line 3: cut short"), Failure("<x>.gml", "too large"))
    text = text_of(built(report(chapter(two_cliques()), failures=failures))["index.html"])
    assert "2 inputs could not be built bad.csv , line 3: cut short <x>.gml : too large" in text


def test_cut_lists_say_so_and_the_csv_files_are_whole(monkeypatch):
    monkeypatch.setattr(listing, "MOST_ROWS", 1)
    monkeypatch.setattr(listing, "ROOM_FOR_A_SIDE", 8)
    monkeypatch.setattr(listing, "ROOM_FOR_UNEXPLAINED", 1)
    files = files_of(analysed(10, [*cliques(range(6), range(6, 10)), (0, 9), (2, 7)]))
    text = text_of(files["index.html"])
    assert "the 1 heaviest of 2 patterns" in text
    assert "v0, v2 and 4 more (4 of them only in patterns.csv)" in text
    assert "2 edges that no pattern explains Only the first 1 are listed" in text
    assert (files["patterns.csv"].count(b"\n"), files["edges.csv"].count(b"\n")) == (11, 24)


def test_the_table_gives_way_where_the_data_fills_the_page(monkeypatch):
    analysis = analysed(90, cliques(*(range(k, k + 3) for k in range(0, 90, 3))))
    assert "heaviest of" not in page_text(analysis)
    monkeypatch.setattr(listing, "ROOM_ON_A_PAGE", 1000)
    assert "the 20 heaviest of 30 patterns" in page_text(analysis)


@pytest.mark.parametrize("single_file", [False, True])
def test_equal_content_gives_equal_bytes(single_file):
    content = report(chapter(*steps(10, cliques(range(5)), cliques(range(6)))), single_file=single_file)
    assert built(content) == built(pickle.loads(pickle.dumps(content)))


def test_a_fingerprint_changes_with_whatever_the_page_shows(tmp_path):
    one, two = steps(10, cliques(range(5)), cliques(range(5)))
    (tmp_path / "a.md").write_text("words")
    (tmp_path / "a.css").write_text("")
    plain = chapter(two_cliques())
    variants = [
        report(plain),
        report(plain, title="Other"),
        report(plain, theme="paper"),
        report(plain, theme=str(tmp_path)),
        report(plain, single_file=True),
        report(plain, chapter(two_cliques(), source="net.gml")),
        report(replace(plain, keys=("other",))),
        report(replace(plain, command=("other",))),
        report(replace(plain, note=Note(tmp_path / "a.md", tmp_path))),
        report(chapter(one)),
        report(chapter(one, two)),
    ]
    fingerprints = [plan_site(variant).jobs[0].fingerprint for variant in variants]
    assert len(set(fingerprints)) == len(variants)
    unrelated = report(
        plain, chapter(two_cliques(), source="other.csv"), introduction=Note(tmp_path / "a.md", tmp_path)
    )
    assert plan_site(unrelated).jobs[0].fingerprint == fingerprints[0]
