"""Where things go in the packed motifs and the node-link view."""

import numpy as np

from reportgen.figures.layout.packing import Body, pack
from reportgen.figures.layout.springs import spring_layout


def warm_up() -> None:
    """Compile the kernels, or load them from disk."""
    pack([Body(1, group=0), Body(1, group=1)], [], 100 + 100j, 10, 0, headings=[0j, 0j])
    spring_layout(np.array([[0, 1]]), np.zeros(2, np.int64), np.ones(1, bool), 0)
