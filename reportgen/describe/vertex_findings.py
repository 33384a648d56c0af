"""What was found of each vertex, as the columns that the files and the API share."""

from collections.abc import Sequence

import numpy as np

from reportgen.describe.analysis import GraphAnalysis
from reportgen.describe.signs import opposed_sides
from reportgen.describe.tiers import position_tiers
from reportgen.graph import Ints


def vertex_findings(analysis: GraphAnalysis) -> dict[str, Sequence[float | None]]:
    """A value or None for each position. Groups count from 1, and a part or a side within its region."""
    tiers, sides = position_tiers(analysis), np.full(analysis.graph.vertex_count, -1, np.int64)
    for split in opposed_sides(analysis):
        for index, side in enumerate(split.sides):
            sides[side] = index
    absent = [None] * analysis.graph.vertex_count
    return {
        "region": _numbers(analysis.position_communities),
        "part": _numbers(analysis.position_parts),
        "level": analysis.ranking.levels.tolist() if analysis.ranking else absent,
        "tier": _numbers(tiers.indices) if tiers else absent,
        "side": _numbers(sides),
        "comes_back": analysis.members_back,
    }


def _numbers(indices: Ints) -> list[int | None]:
    return [index + 1 if index >= 0 else None for index in indices.tolist()]
