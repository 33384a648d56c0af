"""The default order, which is fitted to the communities and the patterns. This is our own addition.

default_order.py chooses among a few fits. rounds.py makes one, with the moves of reassignment.py and bisection.py.
"""

from reportgen.method.fitting.default_order import FittedOrder, fit_order, structure_bits
from reportgen.method.fitting.reassignment import warm_up
from reportgen.method.fitting.rounds import by_falling_degree

__all__ = ["FittedOrder", "by_falling_degree", "fit_order", "structure_bits", "warm_up"]
