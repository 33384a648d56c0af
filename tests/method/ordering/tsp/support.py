import numpy as np

from reportgen.method.ordering.tsp.neighbours import (
    CandidateLimits,
    find_candidates,
)
from reportgen.runtime import ALONE


def candidates_of(instance, width=8):
    return find_candidates(
        instance, CandidateLimits(width, exits=2, passes=2, reach=50), np.random.default_rng(0), ALONE
    )
