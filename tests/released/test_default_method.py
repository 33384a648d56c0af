"""The default method's results may improve. What 0.2.0 wrote for them keeps its addresses, keys, columns and types."""

import json

import networkx as nx
import pytest

import reportgen
from tests.pipeline.helpers import assert_site_is_sound, report_of, results_of, tree
from tests.released.support import V0_2_0, assert_kept, assert_types_kept, rows_of


@pytest.fixture(scope="module")
def old(tmp_path_factory):
    return V0_2_0.unpack("written.zip", tmp_path_factory.mktemp("old")) / "default"


@pytest.fixture(scope="module")
def new(tmp_path_factory):
    return reportgen.build(V0_2_0.data, tmp_path_factory.mktemp("new"), order="auto", compare="site").index.parent


def test_every_page_and_download_keeps_its_address(old, new):
    written = (old / ".reportgen-files").read_text("utf-8").splitlines()
    addresses = {name for name in written if name.startswith(("graphs/", "series/", "cohorts/"))}
    assert "cohorts/clinic/difference-3.svg" in addresses
    assert addresses <= tree(new).keys()
    for key in ("graphs", "cohorts"):
        assert_kept(report_of(old)[key], report_of(new)[key])
    assert_site_is_sound(new)


@pytest.mark.parametrize("name", ["result.json", "cohort.json"])
def test_keys_keep_their_types(old, new, name):
    assert_types_kept(*([json.loads(path.read_bytes()) for path in site.glob(f"*/*/{name}")] for site in (old, new)))


def test_the_graphs_are_the_same_in_whatever_order(old, new):
    def graphs(site):
        return {
            name: (set(result["ids"]), {frozenset(result["ids"][k] for k in edge) for edge in result["edges"]})
            for name, result in results_of(site).items()
        }

    assert graphs(new) == graphs(old)
    assert results_of(new)["visits"]["two_mode"]["rows"] == results_of(old)["visits"]["two_mode"]["rows"]


def test_columns_keep_their_places(old, new):
    def header(path):
        """densities.csv has a column for each pattern, however many there are."""
        return [name for name in rows_of(path)[0] if name == "pattern_1" or not name.startswith("pattern_")]

    paths = list(old.glob("*/*/*.csv"))
    assert {path.name for path in paths} == {"patterns.csv", "order.csv", "edges.csv", "densities.csv"}
    for path in paths:
        before, after = header(path), header(new / path.relative_to(old))
        assert after[: len(before)] == before, path


def test_graphml_keeps_its_attributes(old, new):
    def attributes(site):
        graphs = [nx.read_graphml(path) for path in site.glob("*/*/graph.graphml")]
        return [{"nodes": list(graph.nodes.values()), "edges": list(graph.edges.values())} for graph in graphs]

    assert_types_kept(attributes(old), attributes(new))


def test_the_matrix_marks_its_regions(new):
    assert 'data-region="2"' in (new / "graphs/teams/matrix.svg").read_text("utf-8")
