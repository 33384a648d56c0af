"""An atlas that lists each region once, for a brain that has each on both sides."""

from dataclasses import replace

import numpy as np

from reportgen.readers import vocabulary
from reportgen.readers.network import Network
from reportgen.readers.nodes.columns import NodeTable

_FEWEST_REGIONS = 20
# The correlation between the two sides' strengths that shows a mirror, and by how much it must beat the other layout.
_MIRRORED, _CLEARLY = 0.8, 0.15


def for_both_sides(nodes: NodeTable, network: Network, order: list[int]) -> NodeTable | None:
    """The table with each row twice, if the vertices in this order are one side and then the other, or alternate."""
    half = len(nodes.body.rows)
    if 2 * half != len(order) or half < _FEWEST_REGIONS:
        return None
    weights = None if network.weights is None else np.repeat(np.nan_to_num(network.weights, posinf=0, neginf=0), 2)
    strengths = np.bincount(network.pairs.ravel(), weights, len(network.vertices))[order]
    ranks = np.searchsorted(np.sort(strengths), strengths)
    with np.errstate(all="ignore"):
        in_halves, in_turn = (np.corrcoef(*sides)[0, 1] for sides in (ranks.reshape(2, -1), ranks.reshape(-1, 2).T))
    if not (max(in_halves, in_turn) > _MIRRORED and abs(in_halves - in_turn) > _CLEARLY):
        return None
    label, width = vocabulary.position_of(vocabulary.LABELS, nodes.header), len(nodes.header)
    rows = []
    for vertex in range(2 * half):
        side, region = divmod(vertex, half) if in_halves > in_turn else divmod(vertex, 2)[::-1]
        cells = [*nodes.body.rows[region], *[""] * width][:width]
        rows.append([*(f"{cell} ({side + 1})" if n == label else cell for n, cell in enumerate(cells)), str(side + 1)])
    layout = "the second half of the vertices mirrors the first" if in_halves > in_turn else "they come in like pairs"
    doubt = f"it has a row for every two vertices, and {layout}, so each row was used for both sides, called 1 and 2."
    return NodeTable([*nodes.header, "side"], replace(nodes.body, rows=rows), (*nodes.warnings, doubt))
