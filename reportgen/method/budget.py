"""The default method's one budget of work. It is counted in vertices and edges, so that a seed gives one result."""

from reportgen.graph import Graph
from reportgen.method.parameters import WORK_BUDGET


def affordable_passes(graph: Graph) -> int:
    """How often work on the whole graph may be done that is thorough rather than needed."""
    return WORK_BUDGET // max(graph.vertex_count + graph.edge_count, 1)
