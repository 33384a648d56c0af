from dataclasses import replace

import pytest

from reportgen.method.communities import Region
from tests.figures.matrix.support import blocks_of, matrix_root, two_mode
from tests.figures.support import of_class, planted, texts
from tests.method.motifs.support import pattern


@pytest.mark.parametrize("n", [60, 3000, 80_000])
def test_regions_are_outlined_and_named_at_any_size(n):
    spans = [(n // 3, n - 1), (0, n // 3 - 1)]
    analysis = replace(planted([pattern((0, 7))], n), communities=tuple(Region((span,)) for span in spans))
    root = matrix_root(analysis)
    assert [blocks_of(path) for path in of_class(root, "rg-region")] == [{(span, span)} for span in spans]
    names = [name.short for name in analysis.names.regions]
    assert [texts(label) for label in of_class(root, "rg-region-label")] == [["A", names[0]], ["B", names[1]]]


def test_parts_are_outlined_more_lightly_than_regions_and_marked_where_they_are_large():
    spans = {"A1": (40, 89), "A2": (0, 37), "A3": (38, 39)}
    regions = Region(((0, 99),), tuple(Region((span,)) for span in spans.values())), Region(((100, 149),))
    root = matrix_root(replace(planted([pattern((0, 7))], 150), communities=regions))
    outlines = {path.get("data-part"): blocks_of(path) for path in of_class(root, "rg-part")}
    assert outlines == {mark: {(span, span)} for mark, span in spans.items()}
    thin, thick = (float(of_class(root, name)[0].get("stroke-width")) for name in ("rg-parts", "rg-regions"))
    assert thin < thick
    assert [texts(label) for label in of_class(root, "rg-part-label")] == [["A1"], ["A2"]]


def test_a_wide_table_names_its_regions_below_the_cells():
    regions = Region(((0, 11), (20, 139))), Region(((12, 19), (140, 219)))
    root = matrix_root(replace(two_mode(20, 200), communities=regions))
    _, top, _, height = map(float, root.get("data-view").split())
    labels = of_class(root, "rg-region-label")
    assert [len(texts(label)) for label in labels] == [2, 2]
    for label in labels:
        assert float(label.get("transform").split()[1][:-1]) + float(label[0].get("y")) > top + height
