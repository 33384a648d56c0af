"""The graph at other cuts."""

from types import SimpleNamespace

import numpy as np
import pytest

from reportgen.describe.thresholds import other_thresholds
from reportgen.readers import as_graph
from reportgen.settings import Settings
from tests.readers.simplify.test_threshold import correlations, distances

TURNED = np.where(np.arange(40) % 3, 1, -1)
SIGNED = correlations(40) * np.outer(TURNED, TURNED)
RANDOM = np.random.default_rng(0)


@pytest.mark.parametrize(
    ("given", "settings"),
    [
        (SIGNED, {}),
        (SIGNED, {"negative": "opposed"}),
        (SIGNED, {"negative": "drop", "density": 0.4}),
        (SIGNED, {"density": 0.4}),
        (distances(40), {"distances": True}),
        (RANDOM.integers(-4, 5, (20, 20)), {}),
        (RANDOM.integers(0, 12, (300, 2)), {}),
    ],
    ids=["strong", "opposed", "drop", "by value", "distances", "ratings", "counts"],
)
def test_each_flag_builds_the_graph_that_is_drawn(given, settings):
    graph = as_graph(given, Settings(**settings))
    flags = dict(flag.removeprefix("--").split() for flag in graph.cut_flags)
    cuts = [cut for cut in other_thresholds(SimpleNamespace(ordered=graph, patterns=())) if cut.density]
    assert len(cuts) > 1
    for cut in cuts:
        built = as_graph(given, Settings(**settings | flags | {"density": cut.density}))
        assert built.edges_or_arcs()[0].tolist() == cut.graph.edges_or_arcs()[0].tolist()
