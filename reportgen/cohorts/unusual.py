"""How like the others each graph is, and which graphs are too unlike them for chance.

Source: Rosner's generalised extreme Studentised deviate, on the low side only.
"""

from collections.abc import Sequence

import numpy as np

from reportgen.cohorts.alignment import AlignedGraphs
from reportgen.cohorts.parameters import MAX_SHARE_OF_OUTLIERS, MIN_COHORT_SIZE, MIN_OUTLIER_SHORTFALL, OUTLIER_LEVEL
from reportgen.graph import Floats


def likeness(aligned: AlignedGraphs, subjects: Sequence[object] | None = None) -> Floats:
    """For each graph, the mean correlation of its matrix with each other's, or with each of another subject.

    An empty or complete graph has 0.
    """
    edges, pairs = aligned.edge_counts.astype(float), max(aligned.vertices.possible_edges, 1)
    covariance = aligned.common_edges - np.outer(edges, edges) / pairs
    spread = np.sqrt(np.maximum(edges * (1 - edges / pairs), 0))
    scale = np.outer(spread, spread)
    correlation = np.divide(covariance, scale, out=np.zeros_like(scale), where=scale > 0)
    owners = np.arange(len(edges)) if subjects is None else np.unique(np.array(subjects), return_inverse=True)[1]
    return np.asarray(correlation.mean(axis=1, where=owners[:, None] != owners))


def unusual_graphs(aligned: AlignedGraphs, subjects: Sequence[str]) -> list[int]:
    """The lowest k, for the largest k at which the last lies further below all the rest than chance allows.

    A subject's graphs resemble each other, so they neither vouch for each other nor count as separate evidence.
    """
    from scipy.special import stdtr

    owners = list(subjects) if len(set(subjects)) >= MIN_COHORT_SIZE else list(map(str, range(len(subjects))))
    values = likeness(aligned, owners)
    rising, median = values.round(9).argsort(kind="stable").tolist(), float(np.median(values))
    for count in range(int(MAX_SHARE_OF_OUTLIERS * len(values)), 0, -1):
        value, rest = values[rising[count - 1]], values[rising[count:]]
        others = len({owners[k] for k in rising[count:]} - {owners[rising[count - 1]]})
        if others < 2 or median <= 0 or median - value <= MIN_OUTLIER_SHORTFALL * median:
            continue
        t = (value - rest.mean()) / max(rest.std() * ((others + 1) / (others - 1)) ** 0.5, 1e-9)
        # Each further outlier is another try, and so has a stricter level.
        if stdtr(others - 1, t) * (len(rest) + 1) * count <= OUTLIER_LEVEL:
            return list(rising[:count])
    return []
