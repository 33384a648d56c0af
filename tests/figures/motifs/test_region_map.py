import re
from collections import Counter

from reportgen.figures.motifs.region_map import RegionMap
from tests.figures.motifs.support import views
from tests.figures.regional import cut_into, regional
from tests.figures.support import of_class, parse, planted
from tests.method.motifs.support import pattern


def test_a_large_graph_starts_with_its_regions_and_the_edges_between_them():
    analysis, root = regional("large"), parse(views("large").first)
    assert [square.get("data-region") for square in of_class(root, "rg-square")] == ["1", "2", "3"]
    assert not of_class(root, "rg-pattern")
    between = Counter((u // 200, v // 200) for u, v in analysis.graph.edges().tolist() if u // 200 != v // 200)
    told = {tuple(re.findall(r"\b(\d+|[ABC])\b", line[0].text)) for line in of_class(root, "rg-region-ties")[0]}
    assert told == {(str(count), "ABC"[a], "ABC"[b]) for (a, b), count in between.items()}


def test_a_weak_bundle_between_regions_is_drawn_if_nothing_else_connects_them():
    heavy = [pattern((0, 9), (20, 29)), pattern((40, 49), (60, 69))]
    analysis = cut_into(planted([*heavy, pattern((39, 39), (50, 54), density=0.2)], 80), 20)
    assert {(b.one, b.other, b.edges) for b in RegionMap.of(analysis, [1] * 4).bundles} == {
        (0, 1, 100),
        (2, 3, 100),
        (1, 2, 1),
    }
