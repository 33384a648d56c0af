"""Connected components of a set of links."""

import numpy as np

from reportgen.graph import Ints


def components(count: int, us: Ints, vs: Ints) -> Ints:
    """Each city's connected component, numbered from 0."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    return connected_components(coo_array((np.ones(len(us)), (us, vs)), (count, count)), directed=False)[1].astype(
        np.int64
    )
