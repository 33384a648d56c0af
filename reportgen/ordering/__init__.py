"""Graph -> the order of its vertices that maximises Moran's I."""

from reportgen.ordering.moran import morans_i
from reportgen.ordering.orders import (
    imposed_ordering,
    input_ordering,
    light_order,
    order_graph,
    shared_order,
    warm_up,
)
from reportgen.ordering.result import Ordering

__all__ = [
    "Ordering",
    "imposed_ordering",
    "input_ordering",
    "light_order",
    "morans_i",
    "order_graph",
    "shared_order",
    "warm_up",
]
