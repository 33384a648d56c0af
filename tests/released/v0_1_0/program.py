"""A program written against version 0.1.0, using each name that it documented. Never edit it to make it pass.

It prints what it learns as JSON; program.json is what it printed under 0.1.0. `order="moran"` was the default then.
"""

import json
import tempfile
from pathlib import Path

import networkx as nx
import scipy.sparse

import reportgen
from reportgen import Analysis, BuildResult, Forces, InputError, ReportgenError, Settings, UsageError

HERE = Path(__file__).parent


def values(thing, names):
    return {name: getattr(thing, name) for name in names.split()}


def describe_graph(graph):
    known = values(graph, "ids labels vertex_count edge_count")
    has_notes = all(isinstance(note, str) for note in graph.notes)
    return known | {"attributes": dict(graph.attributes), "edges": graph.edges().tolist(), "has_notes": has_notes}


def describe(analysis):
    assert isinstance(analysis, Analysis)
    assert "<svg" in analysis._repr_html_()
    decomposition = analysis.decomposition
    return {
        "graph": describe_graph(analysis.graph),
        "ordered": describe_graph(analysis.ordered),
        "order": [int(vertex) for vertex in analysis.ordering.order],
        "ordering": values(analysis.ordering, "input_i ordered_i upper_bound optimal"),
        "patterns": [
            values(p, "kind rows columns cells edges density weight bits_saved weak") for p in analysis.patterns
        ],
        "model": values(decomposition.model, "name sigma tau threshold"),
        "decomposition": values(decomposition, "refined weight bits_saved"),
        "precision": values(decomposition.precision, "white_outside white_inside black_inside black_outside"),
        "chance": values(analysis.chance, "beyond_chance copies p"),
        "glyphs": [{"radius": g.radius, "placed": abs(g.x + g.y + g.rotation) >= 0} for g in analysis.layout.glyphs],
        "settings": values(analysis.settings, "sigma tau seed") | values(analysis.settings.forces, "gravity margin"),
    }


def kinds_of_error(call):
    try:
        call()
    except (InputError, UsageError) as error:
        kinds = (ReportgenError, ValueError, UsageError, InputError)
        return {kind.__name__: True for kind in kinds if isinstance(error, kind)}


def main():
    club = nx.karate_club_graph()
    matrix = nx.to_numpy_array(nx.barbell_graph(5, 1))
    forces = Forces(rotation=0.8, attraction=1, repulsion=1, gravity=2, margin=4)
    published = Settings(sigma=0.5, tau=0.95, forces=forces)
    with tempfile.TemporaryDirectory() as folder:
        result = reportgen.build(inputs=[HERE / "data"], out=folder, settings=Settings(cache=False), jobs=1)
        assert isinstance(result, BuildResult)
        index = result.index.relative_to(folder).as_posix()
    return {
        "version": isinstance(reportgen.__version__, str),
        "published": describe(reportgen.analyze(club, published, seed=1)),
        "chosen": describe(reportgen.analyze(graph=club, settings=None, order="moran", forces={"gravity": 2})),
        "numpy": describe(reportgen.analyze(matrix, model="density", threshold=0.9, null_models=3)),
        "scipy": describe(reportgen.analyze(scipy.sparse.csr_array(matrix), order="input")),
        "build": {
            "index": index,
            "graphs": result.graphs,
            "failures": [[failure.source, failure.source in failure.message] for failure in result.failures],
            "skipped": [line.partition(":")[0] for line in result.skipped],
        },
        "wrong setting": kinds_of_error(lambda: reportgen.analyze(club, sigma=2)),
        "wrong matrix": kinds_of_error(lambda: reportgen.analyze([[0, 1], [1]])),
        "no graph": kinds_of_error(lambda: reportgen.analyze(42)),
        "no file": kinds_of_error(lambda: reportgen.analyze("x")),
        "no input": kinds_of_error(lambda: reportgen.build("absent")),
    }


if __name__ == "__main__":
    print(json.dumps(main()))
