"""What the method found, in terms of the graph's own labels, attributes, weights and directions.

analysis.py joins a graph to its findings, and names.py names its regions and patterns. Sentences are in site/prose/.
"""

from reportgen.describe.analysis import GraphAnalysis

__all__ = ["GraphAnalysis"]
