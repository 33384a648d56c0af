"""graph-tool's nested block model, for the system's Python: pip cannot install graph-tool.

Reads {"directed": ..., "distribution": ..., "edges": [[source, target, strength], ...]}, and prints each vertex's block
at each level.
"""

import json
import sys

import graph_tool
from graph_tool.inference import minimize_nested_blockmodel_dl


def main() -> None:
    given = json.load(sys.stdin)
    graph_tool.seed_rng(1)
    graph_tool.openmp_set_num_threads(1)
    graph = graph_tool.Graph(directed=given["directed"])
    strengths = graph.new_edge_property("double")
    ids = graph.add_edge_list(given["edges"], hashed=True, eprops=[strengths])
    covariates = {"recs": [strengths], "rec_types": [given["distribution"]]} if len(set(strengths.a)) > 1 else {}
    state = minimize_nested_blockmodel_dl(graph, state_args=covariates)
    levels = [state.project_level(level).get_blocks() for level in range(len(state.get_levels()))]
    json.dump([{ids[v]: int(blocks[v]) for v in graph.vertices()} for blocks in levels], sys.stdout)


if __name__ == "__main__":
    main()
