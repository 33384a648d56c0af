"""What the index's search is given."""

import base64
import json
import re
import zlib

import numpy as np

from reportgen.site.sections import search
from tests.site.support import analysed, built, dataset, report, text_of, two_cliques


def searched(index):
    """The search's data, as the page holds it and unpacked."""
    packed = max(re.findall(rb">([A-Za-z0-9+/=]+)</script>", index), key=len)
    return packed, json.loads(zlib.decompress(base64.b64decode(packed)))


def test_where_room_is_short_the_largest_graph_is_left_out_and_named(monkeypatch):
    ids = [f"{number:x}" for number in np.random.default_rng(0).integers(2**40, size=300)]
    small, large = two_cliques(name="small"), analysed(300, [(0, 1)], ids=ids, name="large")
    content = report(dataset(large, source="large.csv"), dataset(small, source="small.csv"))
    whole = built(content)["index.html"]
    monkeypatch.setattr(search, "MAX_SEARCH_CHARS", 1000)
    cut = built(content)["index.html"]
    assert len(searched(whole)[1]["ids"]) == 310
    packed, data = searched(cut)
    assert [graph["name"] for graph in data["graphs"]] == ["small"]
    assert len(packed) <= 1000
    assert "leaves out large." in text_of(cut) and "leaves out" not in text_of(whole)
