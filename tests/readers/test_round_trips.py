"""Seeded random graphs with awkward labels, written by others' writers and read back."""

import csv
import json
import random
import warnings
from functools import partial

import networkx as nx
import numpy as np
import pytest
from scipy import io as scipy_io

from reportgen.errors import InputError
from tests.readers.support import edges_of, read_path

ONE_WORD = [
    *("007", "7", "1.0", "1.10", "-3", "1e3", "NA", "nan", "None", "true", "x", "source", "target", "graph", "node"),
    *("C#", "#tag", "50%", "%x", "a&b", "&amp;", "<b>", "it's", "=1+1", "a;b", "a,b", "a|b", "[0]", "{}", "*", "a:b"),
    *("é", "Straße", "Ωμέγα", "田中", "😀", "שלום", "../up", "a--b", "//x"),
]
ANY = [*ONE_WORD, "two words", "Doe, Ann", 'say "hi" now', "back\\slash", "# not a comment", "a -> b"]


def write_json(convert, graph, path):
    with warnings.catch_warnings(action="ignore"):
        path.write_text(json.dumps(convert(graph)))


def write_csv(graph, path, **dialect):
    with path.open("w", newline="", encoding="utf-8") as file:
        rows = [("Source", "Target", "Weight"), *graph.edges(data="weight")]
        csv.writer(file, **dialect).writerows(rows)


def write_matrix(graph, path):
    rows = [[node, *row] for node, row in zip(graph, nx.to_numpy_array(graph).tolist(), strict=True)]
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([["", *graph], *rows])


# The writer, the file's name, the labels that the writer can express, and whether it keeps isolated vertices.
WRITERS = {
    "graphml": (nx.write_graphml, "g.graphml", ANY, True),
    "gzipped graphml": (nx.write_graphml, "g.graphml.gz", ANY, True),
    "gexf": (nx.write_gexf, "g.gexf", ANY, True),
    "gml": (nx.write_gml, "g.gml", ANY, True),
    "pajek": (nx.write_pajek, "g.net", [label for label in ANY if label != "&amp;"], True),
    "node-link": (partial(write_json, nx.node_link_data), "g.json", ANY, True),
    "adjacency json": (partial(write_json, nx.adjacency_data), "g.json", ANY, True),
    "cytoscape": (partial(write_json, nx.cytoscape_data), "g.cyjs", ANY, True),
    "edge list": (nx.write_edgelist, "g.edgelist", ONE_WORD, False),
    "edge list with tabs": (partial(nx.write_edgelist, delimiter="\t"), "g.tsv", ANY[:-2], False),
    "weighted edge list": (nx.write_weighted_edgelist, "g.txt", ONE_WORD, False),
    "adjacency list": (nx.write_adjlist, "g.adjlist", ONE_WORD, True),
    "csv": (write_csv, "g.csv", ANY, False),
    "quoted semicolons": (partial(write_csv, delimiter=";", quoting=csv.QUOTE_ALL), "g.csv", ANY, False),
    "matrix": (write_matrix, "g.csv", ANY, True),
}
SEEDS = 30


def random_graph(seed, labels):
    chance = random.Random(seed)
    size = chance.randint(4, 14)
    graph = nx.gnm_random_graph(size, chance.randint(size - 1, 2 * size), seed, directed=seed % 3 == 0)
    for _, _, data in graph.edges(data=True):
        data["weight"] = chance.choice((1, 2, 7))
    return nx.relabel_nodes(graph, dict(enumerate(chance.sample(labels, size))))


def simple_edges(graph):
    return sorted(sorted(map(str, edge)) for edge in nx.Graph(graph).edges)


@pytest.mark.parametrize("writer", WRITERS)
def test_awkward_labels_come_back(tmp_path, writer):
    write, name, labels, keeps_isolated = WRITERS[writer]
    if write in (nx.write_graphml, nx.write_gexf) and nx.__version__.startswith("2.") and not hasattr(np, "float_"):
        pytest.skip("the XML writers of networkx 2 fail under NumPy 2")
    for seed in range(SEEDS):
        given = random_graph(seed, labels)
        write(given, tmp_path / name)
        (graph,) = read_path(tmp_path / name)
        assert edges_of(graph) == simple_edges(given), seed
        if keeps_isolated:
            assert list(graph.labels) == list(given), seed


def test_scipy_writes_matrix_market_in_every_symmetry(tmp_path):
    for seed in range(SEEDS):
        given = nx.convert_node_labels_to_integers(random_graph(seed, ANY), 1)
        matrix = nx.to_scipy_sparse_array(given)
        scipy_io.mmwrite(tmp_path / "g.mtx", matrix if seed % 2 else matrix.toarray())
        assert edges_of(read_path(tmp_path / "g.mtx")[0]) == simple_edges(given), seed


@pytest.mark.parametrize("contacts", [False, True])
def test_three_bare_columns_are_read_right_or_seldom_refused(tmp_path, contacts):
    refused = 0
    for seed in range(70):
        chance = random.Random(seed)
        given = nx.gnm_random_graph(chance.randint(6, 30), chance.randint(10, 40), seed)
        if contacts:
            met = chance.sample([*given.edges] * 2, 2 * len(given.edges))
            rows = [(20 * (row // 3), *pair) for row, pair in enumerate(met)]
        else:
            rows = [(*pair, chance.randint(1, 9)) for pair in given.edges]
        np.savetxt(tmp_path / "g.txt", rows, "%d")
        try:
            assert edges_of(read_path(tmp_path / "g.txt")[0]) == simple_edges(given), seed
        except InputError:
            refused += 1
    assert refused <= 2
