from dataclasses import replace
from itertools import pairwise
from xml.etree import ElementTree

import pytest

from reportgen.describe import GraphAnalysis
from reportgen.figures import series_chart, series_colours, series_timeline
from reportgen.method.analyze import analyze_graph
from reportgen.readers import discover, read_source
from reportgen.series import Change, track_patterns
from reportgen.settings import Settings
from reportgen.site import overview
from tests.site.support import analysed, built, chapter, cliques, report, steps, text_of
from tests.support import ROOT

A, B, C = range(7), range(7, 12), range(12, 16)
BOTH = range(12)


@pytest.fixture(scope="module")
def story():
    return steps(16, cliques(A, B), cliques(A, B, C), cliques(BOTH, C), cliques(A, B), [], cliques(C))


def test_patterns_appear_merge_split_end_and_return(story):
    assert [moment.changes for moment in track_patterns(story)] == [
        (),
        (Change("appear", None, 2),),
        (Change("merge", 1, 0),),
        (Change("split", 0, 1), Change("end", 1, None)),
        (Change("end", 0, None), Change("end", 1, None)),
        (Change("return", None, 0),),
    ]


def test_a_pattern_keeps_its_colour_whatever_its_number(story):
    colours = series_colours(story, track_patterns(story))
    a, b, c = colours[1]
    assert len({a, b, c}) == 3
    assert colours == [(a, b), (a, b, c), (a, c), (a, b), (), (c,)]


def test_patterns_that_meet_only_later_differ_in_colour():
    groups = [range(start, start + 6) for start in range(0, 120, 6)]
    pairs = [cliques(groups[k], groups[k + apart]) for apart in (9, 1) for k in range(11)]
    analyses = steps(120, *map(cliques, groups), *pairs)
    colours = series_colours(analyses, track_patterns(analyses))
    assert [len(set(step)) for step in colours] == [1] * 20 + [2] * 22
    assert all(old != new for old, new in pairwise(colours[:20]))


def test_patterns_are_followed_by_id_not_by_place():
    ids = [f"v{k}" for k in range(12)]
    first, second = track_patterns([analysed(12, cliques(A, B), ids=order) for order in (ids, ids[::-1])])
    assert second.tracks == first.tracks[::-1]


def test_a_biclique_is_not_the_clique_on_one_of_its_sides():
    between = [(u, v) for u in A for v in B]
    assert [change.kind for change in track_patterns(steps(12, cliques(A), between))[1].changes] == ["appear", "end"]


def test_the_timeline_has_a_lane_for_each_track_and_marks_each_change(story):
    moments = track_patterns(story)
    parts = list(ElementTree.fromstring(series_timeline(story, moments).svg).iter())
    assert sum(part.get("class") == "rg-lane" for part in parts) == 3
    marks = {part.get("class"): part.get("d").count("M") for part in parts if part.get("class") and part.get("d")}
    assert marks == {"rg-appear": 2, "rg-merge": 1, "rg-split": 1, "rg-end": 3}


def test_the_chart_leaves_a_gap_where_a_step_has_no_edge(story):
    lines = [part for part in ElementTree.fromstring(series_chart(story)).iter() if part.get("stroke-width") == "1.3"]
    assert [line.get("d").count("M") for line in lines] == [1, 2, 2]
    heights = [float(point.split()[1]) for point in lines[0].get("d").split("L")]
    edges = [analysis.graph.edge_count for analysis in story]
    assert [(heights[4] - y) / (heights[4] - heights[0]) * edges[0] for y in heights] == pytest.approx(edges, abs=0.1)


def test_steps_link_to_their_neighbours_also_across_a_failed_one(story):
    files = built(report(chapter(story[0], *story[2:])))
    assert b'rel="prev"' not in files["graphs/net-1/index.html"]
    assert b'<a rel="next" href="../../graphs/net-3/index.html">' in files["graphs/net-1/index.html"]
    assert b'rel="next"' not in files["graphs/net-6/index.html"]
    assert "Pattern 2 splits off from pattern 1 of step 3." in text_of(files["graphs/net-4/index.html"])
    assert files["index.html"].count(b'<th scope="row"') == 1


@pytest.mark.parametrize("count", [1, 2])
def test_a_series_without_edges_gets_a_sensible_page(count):
    page = built(report(chapter(*steps(3, *[[]] * count))))["series/net/index.html"]
    assert f"No pattern was found in {count} step" in text_of(page)


def test_a_pattern_that_dwindles_away_is_known_again_when_it_returns():
    moments = track_patterns(steps(12, *[cliques(range(size)) for size in (12, 12, 6, 3, 0, 12)]))
    assert [moment.tracks for moment in moments] == [(0,)] * 4 + [(), (0,)]


def test_a_group_finds_its_lane_again_after_drifting_through_a_crowd():
    drift = [cliques(group) for group in (range(8), range(8), range(12), range(4, 16))]
    moments = track_patterns(steps(16, *drift, cliques(range(8), range(8, 16))))
    assert [moment.tracks for moment in moments] == [(0,)] * 4 + [(0, 1)]


def test_the_samples_fourth_team_is_one_lane_from_step_3_to_step_6():
    settings = Settings()
    graphs = read_source(discover([ROOT / "sample_data" / "teams.dyjson"]).sources[0], settings)
    analyses = [GraphAnalysis.of(graph, settings, analyze_graph(graph, settings)) for graph in graphs]
    lanes = {}
    for step, (analysis, moment) in enumerate(zip(analyses, track_patterns(analyses), strict=True), 1):
        for track, p in zip(moment.tracks, analysis.patterns, strict=True):
            lanes.setdefault(track, {})[step] = set(analysis.ordered.ids[p.rows[0] : p.rows[1] + 1])
    (fourth,) = (lane for lane in lanes.values() if min(lane) == 3 and len(lane[3]) == 6)
    assert list(fourth) == [3, 4, 5, 6]
    assert all(len(members & fourth[3]) >= 5 for members in fourth.values())


def test_a_lane_is_called_after_its_members_value_or_else_after_them():
    classes = {"class": ("3B",) * 7 + ("4A",) * 5 + ("1A", "1B", "2A", "2B")}
    plain = steps(16, cliques(A, B, C), cliques(A, B, C))
    analyses = [replace(a, graph=replace(a.graph, attributes=classes)) for a in plain]
    root = ElementTree.fromstring(series_timeline(analyses, track_patterns(analyses)).svg)
    names = [lane[-1].text for lane in root.iter() if lane.get("class") == "rg-lane"]
    assert names == ["3B", "4A", "v12, v13, v14, v15"]


def test_a_long_series_keeps_its_page_light_and_says_so(story, monkeypatch):
    monkeypatch.setattr(overview, "ROOM_FOR_THUMBNAILS", 3000)
    monkeypatch.setattr(overview, "ROOM_FOR_FULL_FIGURES", 3000)
    page = built(report(chapter(*story)))["series/net/index.html"]
    assert "To keep this page light" in text_of(page)
    assert 0 < page.count(b'class="thumbnails"') < page.count(b"<li data-step") == 6
    assert b"rg-matrix" not in page
