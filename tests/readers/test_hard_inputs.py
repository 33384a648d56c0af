"""The folders in hard-inputs/, each read as its entry in expected.json says."""

import json
import re
from pathlib import Path

import networkx as nx
import pytest

from reportgen.errors import InputError
from reportgen.readers import discover, read_source
from reportgen.settings import Settings
from tests.readers.support import edges_of

HARD_INPUTS = Path(__file__).parent / "hard-inputs"
CASES = json.loads((HARD_INPUTS / "expected.json").read_text("utf-8"))


def settings_of(words):
    """From flags as a message or expected.json spells them."""
    given = {}
    for flag, value in re.findall(r"""--([a-z-]+)(?: ("[^"]*"|'[^']*'|(?!--)\S*[^\s.,;)]))?""", words):
        key, value = flag.replace("-", "_"), value.strip("\"'")
        if key.removeprefix("no_") in ("header", "directed", "distances"):
            given[key.removeprefix("no_")] = not key.startswith("no_")
        else:
            given[key] = float(value) if key in ("window", "edge_threshold", "density") else value
    return given


def read_case(case, **more):
    settings = Settings(**settings_of(" ".join(CASES[case].get("flags", []))) | more)
    sources = discover([HARD_INPUTS / case], settings_for=lambda _: settings).sources
    return [graph for source in sources for graph in read_source(source, settings)]


def is_expected(graphs, case):
    expected = CASES[case]["graphs"]
    if not CASES[case].get("labels_arbitrary"):
        return [{"vertices": sorted(graph.labels), "edges": edges_of(graph)} for graph in graphs] == expected
    (graph,), (stated,) = graphs, expected
    same_shape = nx.is_isomorphic(nx.Graph(graph.edges().tolist()), nx.Graph(stated["edges"]))
    return same_shape and graph.vertex_count == len(stated["vertices"])


@pytest.mark.parametrize("case", [name for name in CASES if "graphs" in CASES[name]])
def test_hard_input_gives_its_graph_or_a_flag_that_does(case):
    try:
        readings = [read_case(case)]
    except InputError as error:
        assert CASES[case].get("or_refuse"), error
        remedies = re.findall(r"""--[a-z-]+(?: (?:"[^"]*"|'[^']*'|\S+))?""", error.cause)
        readings = [read_case(case, **settings_of(flag)) for flag in remedies]
    assert any(is_expected(graphs, case) for graphs in readings)


@pytest.mark.parametrize("case", [name for name in CASES if "error" in CASES[name]])
def test_hard_input_is_refused_by_name_and_cause(case):
    with pytest.raises(InputError) as caught:
        read_case(case)
    assert [word for word in CASES[case]["error"] if word not in str(caught.value)] == []
