"""What a planned page carries with it."""

import pickle
from dataclasses import replace

import numpy as np

from reportgen.dataset import Note
from reportgen.graph import Modes
from reportgen.pipeline.execution.cache import key_of
from tests.site.support import cliques, dataset, planned, report, steps, two_cliques


def key(content, single_file=False):
    return key_of(*planned(content, single_file).pages[0].fingerprint())


def test_a_fingerprint_changes_with_whatever_the_page_shows(tmp_path):
    one, two = steps(10, cliques(range(5)), cliques(range(5)))
    (tmp_path / "a.md").write_text("words")
    (tmp_path / "a.css").write_text("")
    plain = dataset(two_cliques())
    variants = [
        report(plain),
        report(plain, title="Other"),
        report(plain, theme="paper"),
        report(plain, theme=str(tmp_path)),
        report(plain, dataset(two_cliques(), source="net.gml")),
        report(replace(plain, command=("other",))),
        report(dataset(two_cliques(), folder=tmp_path, note=tmp_path / "a.md")),
        report(dataset(one)),
        report(dataset(one, two)),
    ]
    assert len({*map(key, variants), key(report(plain), single_file=True)}) == len(variants) + 1
    unrelated = report(
        plain, dataset(two_cliques(), source="other.csv"), introduction=Note(tmp_path / "a.md", tmp_path)
    )
    assert key(unrelated) == key(report(plain)) == key(pickle.loads(pickle.dumps(report(plain))))


def test_a_fingerprint_changes_with_any_part_of_the_analysis():
    plain = two_cliques()
    graph, weights = plain.graph, np.ones(plain.graph.edge_count)
    graphs = [
        graph,
        graph.with_edges(graph.edges()[1:]),
        graph.with_pairs(graph.edges(), None, directed=True),
        replace(graph, weights=weights),
        replace(graph, weights=2 * weights),
        replace(graph, labels=graph.labels[::-1]),
        replace(graph, attributes={"team": ("x",) * 10}),
        replace(graph, warnings=("Look again.",)),
        *(replace(graph, modes=Modes(np.arange(10) >= rows)) for rows in (4, 5)),
    ]
    analyses = [
        *(replace(plain, graph=each) for each in graphs),
        replace(plain, settings=replace(plain.settings, seed=1)),
        replace(plain, ordering=replace(plain.ordering, order=plain.ordering.order[::-1])),
    ]
    assert len({key(report(dataset(each))) for each in analyses}) == len(analyses)
