from dataclasses import replace

import numpy as np
import pytest

from tests.figures.matrix.support import blocks_of, filled, matrix_root, mirrored, with_pairs
from tests.figures.support import case, drawn, of_class, parse, planted, texts
from tests.method.motifs.support import pattern


@pytest.mark.parametrize("name", ["karate", "awkward"])
def test_patterns_are_outlined_and_numbered_on_both_sides_and_weak_ones_dashed(name):
    patterns, root = case(name).patterns, parse(drawn(name)["ordered_matrix"])
    groups = {g.get("data-pattern"): g for g in of_class(root, "rg-pattern") if of_class(g, "rg-frame")}
    numbers = [text for badge in of_class(root, "rg-badge") if not badge.get("visibility") for text in texts(badge)]
    assert len(groups) == len(patterns)
    for number, p in enumerate(patterns, 1):
        group = groups[str(number)]
        assert blocks_of(group[0]) == mirrored([p])
        assert numbers.count(str(number)) == len(mirrored([p]))
        assert ("rg-weak" in group.get("class")) == ("stroke-dasharray" in group[0].attrib) == p.weak


def test_an_arc_fills_its_own_cell_and_only_that_side_is_outlined():
    block = pattern((0, 3), (8, 12))
    analysis = planted([block], 20)
    arcs = np.concatenate((analysis.graph.edges()[:, ::-1], [[15, 16], [16, 15], [0, 8]]))
    analysis = with_pairs(analysis, arcs, directed=True)
    root = matrix_root(replace(analysis, graph=replace(analysis.graph, end_names=("prey", "predator"))))
    assert set(filled(root)) == set(map(tuple, arcs.tolist()))
    assert blocks_of(of_class(root, "rg-frame")[0]) == {(block.columns, block.rows)}
    assert texts(of_class(root, "rg-titles")[0]) == ["from prey", "to predator"]


def test_a_block_whose_arcs_run_both_ways_has_a_part_on_each_side():
    analysis = planted([pattern((0, 3), (8, 13))], 20)
    arcs = np.array([(u, v) if v < 11 else (v, u) for u, v in analysis.graph.edges().tolist()])
    (frame,) = of_class(matrix_root(with_pairs(analysis, arcs, directed=True)), "rg-frame")
    assert blocks_of(frame) == {((0, 3), (8, 10)), ((11, 13), (0, 3))}
