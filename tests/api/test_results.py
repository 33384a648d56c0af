"""Results in the caller's own terms, counted again in the caller's own graph."""

import csv
import pickle
from dataclasses import replace
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import reportgen
from reportgen import UsageError
from reportgen.api.result import FIGURES
from reportgen.method.communities import Region
from tests.pipeline.helpers import assert_site_is_sound, results_of

# Nodes that would be one, or unrecognisable, as text.
AWKWARD = {0: "1", 2: (0, 1), 3: frozenset("a"), 4: 2.5, 5: " x "}
CLUB = nx.relabel_nodes(nx.karate_club_graph(), AWKWARD)
WOMEN = nx.davis_southern_women_graph()


@pytest.fixture(scope="module")
def club():
    return reportgen.analyze(CLUB)


def edges_of(graph):
    return set(graph.edges) if graph.is_directed() else set(map(frozenset, graph.edges))


def test_members_are_the_callers_nodes(club):
    assert {pattern.kind for pattern in club.patterns} > {"clique"}
    for pattern in club.patterns:
        rows, columns = club.members(pattern, "rows"), club.members(pattern, "columns")
        assert club.members(pattern) == (rows if pattern.kind == "clique" else rows + columns)
        assert len({frozenset((u, v)) for u in rows for v in columns if CLUB.has_edge(u, v)}) == pattern.edges
    assert club.regions
    for region, row in zip(club.regions, club.records("regions"), strict=True):
        inside = CLUB.subgraph(club.members(region))
        assert (len(inside), inside.number_of_edges()) == (row["size"], row["edges"])


def test_to_networkx_is_the_callers_graph_with_what_was_found(club):
    graph = pickle.loads(pickle.dumps(club)).to_networkx()
    assert edges_of(graph) == edges_of(CLUB)
    assert [(node, data["position"]) for node, data in graph.nodes.items()] == list(
        zip(club.nodes, range(34), strict=True)
    )
    assert all(graph.edges[u, v]["weight"] == weight for u, v, weight in CLUB.edges(data="weight"))
    assert dict(graph.nodes(data="club")) == dict(CLUB.nodes(data="club"))
    for number, pattern in enumerate(club.patterns, 1):
        assert [node for node, own in graph.nodes(data="patterns") if number in own] == club.members(pattern)
        assert sum(own == number for *_, own in graph.edges(data="pattern")) == pattern.edges
    assert [node for node, own in graph.nodes(data="region") if own == 1] == club.members(club.regions[0])
    assert "position" not in CLUB.nodes[1]


def test_arcs_keep_their_ways_and_weights_and_attributes_their_values():
    given = nx.DiGraph([(u, v, {"weight": u + 0.5}) for u in range(4) for v in range(4, 9)] + [(4, 0, {"weight": 9})])
    given.nodes[0].update(region="V1", position=(1.0, 2.0), age=3)
    analysis = reportgen.analyze(given, sigma=0.5)
    graph = analysis.to_networkx()
    assert sorted(graph.edges(data="weight")) == sorted(given.edges(data="weight"))
    assert graph.nodes[0].items() >= {"input_region": "V1", "input_position": (1.0, 2.0), "age": 3}.items()
    (row,) = analysis.records()
    way = "forward" if 0 in analysis.members(analysis.patterns[0], "rows") else "backward"
    assert (row[way], row["both"]) == (19, 1)


def test_a_ranking_is_in_the_tables_and_gives_way_to_the_callers_attributes():
    given = nx.DiGraph((u, v) for u in range(10) for v in range(u + 1, 10))
    nx.set_node_attributes(given, "mine", "level")
    analysis = reportgen.analyze(given, order="rank")
    assert analysis.nodes == tuple(range(10)) and analysis.ranking.share_forward == 1
    assert [row["level"] for row in analysis.records("nodes")] == analysis.ranking.levels.tolist()
    assert analysis.to_networkx().nodes[0].items() >= {"level": "mine", "level_": 0, "tier": 1}.items()
    assert all(ElementTree.fromstring(analysis.svg(name)).tag.endswith("svg") for name in ("ranking", "tiers"))


def test_communities_and_parts_are_there_though_the_order_scatters_them(club):
    part = Region(((0, 1), (9, 9)))
    community = Region(((0, 3), (9, 9)), (part, Region(((2, 3),))))
    analysis = replace(club, communities=(community,), ordering=replace(club.ordering, is_imposed=True))
    assert analysis.members(part) == [club.nodes[k] for k in (0, 1, 9)]
    (row,) = analysis.records("regions")
    assert (row["size"], len(row["parts"])) == (5, 2)
    assert row["edges"] == CLUB.subgraph(analysis.members(community)).number_of_edges()
    assert [(row["region"], row["part"]) for row in analysis.records("nodes")[1:5]] == [
        (1, 1),
        (1, 2),
        (1, 2),
        (None, None),
    ]


def test_hostile_pairs_have_a_table_of_their_own():
    given = nx.Graph([(0, 1, {"weight": 1}), (2, 3, {"weight": 1}), (1, 2, {"weight": -3})])
    (row,) = reportgen.analyze(given, negative="opposed").records("hostile")
    assert ({row["source"], row["target"]}, row["weight"]) == ({1, 2}, -3)


def test_the_rows_of_a_two_mode_graph_are_those_that_networkx_marks_0():
    events_first = nx.Graph()
    events_first.add_nodes_from(reversed(list(WOMEN.nodes(data=True))))
    events_first.add_edges_from(WOMEN.edges)
    analysis = reportgen.analyze(events_first)
    assert analysis.patterns
    for group in (*analysis.patterns, *analysis.regions):
        rows, columns = analysis.members(group, "rows"), analysis.members(group, "columns")
        assert set(rows) <= set(WOMEN.graph["top"]) and set(columns) <= set(WOMEN.graph["bottom"])
        assert analysis.members(group) == rows + columns


def test_tables_and_figures_are_those_of_the_saved_report(club, tmp_path):
    assert club.save(tmp_path, title="A club") == tmp_path / "index.html"
    assert_site_is_sound(tmp_path)
    ((result,), (folder,)) = results_of(tmp_path).values(), (tmp_path / "graphs").iterdir()
    keys = ["name", "kind", "cells", "edges", "weight"]
    assert pd.DataFrame(club.records())[keys].equals(pd.DataFrame(result["patterns"])[keys])
    written = csv.DictReader((folder / "patterns.csv").read_text("utf-8").splitlines())
    assert [(str(row["pattern"]), row["side"], row["label"]) for row in club.records("members")] == [
        (row["pattern"], row["side"], row["label"]) for row in written
    ]
    assert {path.stem: path.read_text("utf-8") for path in folder.glob("*.svg")} == {
        name: club.svg(name) for name in FIGURES if name != "input"
    }
    assert ElementTree.fromstring(club.svg("input")).tag.endswith("svg")


def test_save_writes_one_file_and_spares_what_is_not_its_own(club, tmp_path):
    for title in ("First", "Second"):
        assert f"<title>{title}" in club.save(tmp_path / "club.html", title=title).read_text("utf-8")
    (tmp_path / "mine.html").write_text("mine")
    with pytest.raises(UsageError, match="not a single-file report"):
        club.save(tmp_path / "mine.html")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda club: club.members(1), "patterns"),
        (lambda club: club.members(reportgen.analyze(nx.complete_graph(9)).patterns[0]), "of this analysis"),
        (lambda club: club.members(club.patterns[0], "left"), "rows"),
        (lambda club: club.records("member"), "Did you mean members"),
        (lambda club: club.svg("tiers"), "only a directed graph"),
        (lambda club: club.svg("motif"), "Did you mean motifs"),
    ],
)
def test_a_wrong_question_is_explained(club, call, message):
    with pytest.raises(UsageError, match=message):
        call(club)


PAIRS = [(10, 20), (20, 30), (30, 10), (30, 40), (40, 50)]
NAMED = [(f"n{u}", f"n{v}") for u, v in PAIRS]
DIGITS = [(str(u // 10), str(v // 10)) for u, v in PAIRS]
VISITS = [("rose", "bee"), ("rose", "fly"), ("lily", "bee"), ("iris", "moth"), ("iris", "ant")]
ENDS = ["source", "target"]
OBJECTS = {
    "numbers": (pd.DataFrame(PAIRS, columns=ENDS), PAIRS),
    "no header": (pd.DataFrame(NAMED), NAMED),
    "any header": (pd.DataFrame(NAMED, columns=["giver", "taker"]), NAMED),
    "filtered": (pd.DataFrame([(1, 2), *PAIRS], columns=ENDS).assign(weight=2.5).iloc[1:], PAIRS),
    "square table": (pd.DataFrame(PAIRS[:3], columns=ENDS).assign(weight=2), PAIRS[:3]),
    "square table, any header": (pd.DataFrame(PAIRS[:3], columns=["u", "v"]).assign(w=2), PAIRS[:3]),
    "grouped": (pd.DataFrame(PAIRS * 2, columns=ENDS).assign(weight=1).groupby(ENDS).sum(), PAIRS),
    "named rows": (pd.DataFrame(PAIRS, columns=ENDS, index=list("abcde")), PAIRS),
    "weights like ids": (pd.DataFrame(DIGITS, columns=ENDS).assign(weight=[1, 2, 3, 4, 5]), DIGITS),
    "weights first": (pd.DataFrame(DIGITS, columns=ENDS).assign(weight=[1, 2, 3, 4, 5])[["weight", *ENDS]], DIGITS),
    "categories": (pd.DataFrame(NAMED, columns=ENDS, dtype="category"), NAMED),
    "matrix": (nx.to_pandas_adjacency(nx.Graph(PAIRS)).iloc[:, ::-1], PAIRS),
    "matrix with a header": (nx.to_pandas_adjacency(nx.Graph(NAMED)).reset_index(drop=True), NAMED),
    "crosstab": (pd.crosstab(*(column for _, column in pd.DataFrame(VISITS).items())), VISITS),
    "array of edges": (np.array(PAIRS), PAIRS),
    "two-mode array": (np.array([[1, 0, 1], [0, 1, 1]]), [(0, 2), (0, 4), (1, 3), (1, 4)]),
}


@pytest.mark.parametrize("name", OBJECTS)
def test_frames_and_arrays_keep_their_own_values(name):
    given, pairs = OBJECTS[name]
    assert edges_of(reportgen.analyze(given).to_networkx()) == set(map(frozenset, pairs))


def test_settings_say_how_a_frame_is_read():
    frame = pd.DataFrame(PAIRS, columns=["x", "y"]).assign(r=[5, 4, 3, 2, 1])[["r", "y", "x"]]
    analysis = reportgen.analyze(frame, columns="x,y,weight=r", directed=True, edge_threshold=2)
    assert edges_of(analysis.to_networkx()) == set(PAIRS[:3])
