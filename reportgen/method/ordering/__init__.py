"""The paper's step 1, matrix reordering: the order of the vertices that maximises Moran's I (moran.py)."""

from reportgen.method.ordering.constrained import order_of_pieces, order_within_runs
from reportgen.method.ordering.moran import morans_i
from reportgen.method.ordering.orderings import (
    Ordering,
    imposed_ordering,
    input_ordering,
    light_order,
    order_graph,
    ordering_beside,
    shared_order,
    warm_up,
)

__all__ = [
    "Ordering",
    "imposed_ordering",
    "input_ordering",
    "light_order",
    "morans_i",
    "order_graph",
    "order_of_pieces",
    "order_within_runs",
    "ordering_beside",
    "shared_order",
    "warm_up",
]
