"""The default order, which is fitted to the communities and the patterns. This is our own addition.

default_order.py chooses among a few fits. rounds.py makes one, with the moves of reassignment.py and bisection.py.
"""

from reportgen.method.fitting.default_order import fit_order, fit_score, quick_fit_score
from reportgen.method.fitting.reassignment import warm_up

__all__ = ["fit_order", "fit_score", "quick_fit_score", "warm_up"]
