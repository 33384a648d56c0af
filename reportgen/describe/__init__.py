"""What the method found, in terms of the graph's own labels, attributes, weights and directions."""

from reportgen.describe.analysis import GraphAnalysis

__all__ = ["GraphAnalysis"]
