"""A program written against version 0.2.0, using each name that it documented. Never edit it to make it pass.

It prints what it learns as JSON; program.json is what it printed under 0.2.0. Of the default method, whose results may
improve, and of words, it learns only the types.
"""

import dataclasses
import json
import tempfile
import warnings
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pandas as pd
import scipy.sparse

import reportgen
from reportgen import Analysis, BuildResult, Forces, InputError, ReadingWarning, ReportgenError, Settings, UsageError

HERE = Path(__file__).parent
DATA = HERE / "data"
FIGURES = ("matrix", "input", "motifs", "motifs-packed", "network", "precision")
TABLES = ("patterns", "members", "regions", "nodes", "edges")
SETTINGS = """sigma tau model threshold refine min_weight min_share order solver effort null_models seed format encoding
header columns sheet nodes date_order edge_threshold density distances directed window cohorts compare color_by theme
title jobs scheduler quiet cache"""


def values(thing, names):
    return {name: getattr(thing, name) for name in names.split()}


def types(thing):
    """What is left when the values are forgotten. A list is known by its first item that is not None."""
    if isinstance(thing, dict):
        return {key: types(value) for key, value in thing.items() if value is not None}
    if isinstance(thing, list | tuple):
        return [types(item) for item in thing if item is not None][:1]
    return type(thing.item() if isinstance(thing, np.generic) else thing).__name__


def describe_graph(graph):
    known = values(graph, "ids labels vertex_count edge_count")
    has_notes = all(isinstance(note, str) for note in graph.notes)
    return known | {"attributes": dict(graph.attributes), "edges": graph.edges().tolist(), "has_notes": has_notes}


def describe_records(analysis, table):
    rows = analysis.records(table)
    assert len(pd.DataFrame(rows)) == len(rows)
    return [row | {"name": types(row["name"])} if "name" in row else row for row in rows]


def describe_members(analysis, group):
    return {side or "all": list(analysis.members(group, side=side)) for side in (None, "rows", "columns")}


def describe(analysis):
    assert isinstance(analysis, Analysis)
    decomposition, network = analysis.decomposition, analysis.to_networkx()
    return {
        "nodes": list(analysis.nodes),
        "graph": describe_graph(analysis.graph),
        "ordered": describe_graph(analysis.ordered),
        "order": [int(vertex) for vertex in analysis.ordering.order],
        "ordering": values(analysis.ordering, "input_i ordered_i upper_bound optimal"),
        "patterns": [
            values(p, "kind rows columns cells edges density weight bits_saved weak") for p in analysis.patterns
        ],
        "pattern_names": [types(name) for name in analysis.pattern_names],
        "members": [describe_members(analysis, pattern) for pattern in analysis.patterns],
        "regions": [values(region, "size spans") for region in analysis.regions],
        "region_names": [types(name) for name in analysis.region_names],
        "region_members": [describe_members(analysis, region) for region in analysis.regions],
        "records": {table: describe_records(analysis, table) for table in TABLES},
        "networkx": {
            "directed": network.is_directed(),
            "nodes": list(network.nodes(data=True)),
            "edges": list(network.edges(data=True)),
        },
        "model": values(decomposition.model, "name sigma tau threshold"),
        "decomposition": values(decomposition, "refined weight bits_saved net_bits"),
        "precision": values(decomposition.precision, "white_outside white_inside black_inside black_outside"),
        "chance": values(analysis.chance, "beyond_chance copies p"),
        "glyphs": [types(values(g, "x y rotation")) | {"radius": g.radius} for g in analysis.layout.glyphs],
        "settings": values(analysis.settings, "sigma tau seed") | values(analysis.settings.forces, "gravity margin"),
    }


def describe_default(analysis):
    """Also what any order must hold to, since the values are not kept."""
    assert set(analysis.nodes) == set(analysis.to_networkx())
    for region in analysis.regions:
        spanned = [node for first, last in region.spans for node in analysis.nodes[first : last + 1]]
        assert set(analysis.members(region)) == set(spanned)
    known = describe(analysis)
    # Whether the first vertex or edge lies in a pattern or a region is the method's to decide, so all rows are merged.
    known["records"] = {table: merged(rows) for table, rows in known["records"].items()}
    known["networkx"] = {part: merged(row[-1] for row in known["networkx"][part]) for part in ("nodes", "edges")}
    return types(known)


def merged(rows):
    return {key: value for row in rows for key, value in row.items() if value not in (None, [])}


def describe_output(analysis, folder):
    page, single = analysis.save(folder / "saved"), analysis.save(out=folder / "a.html", title="Ours", theme="paper")
    themed = analysis.save(folder / "b.html", title="Ours", theme=HERE / "lab")
    return {
        "notebook": "<svg" in analysis._repr_html_(),
        "svg": {name: ElementTree.fromstring(analysis.svg(figure=name)).tag for name in FIGURES},
        "pages": [path.relative_to(folder).as_posix() for path in (page, single, themed) if path.is_file()],
        "title": "Ours" in single.read_text("utf-8"),
        "theme": "The lab's Ours" in themed.read_text("utf-8"),
    }


def describe_build(result, folder):
    assert isinstance(result, BuildResult)
    return {
        "index": result.index.relative_to(folder).as_posix(),
        "graphs": result.graphs,
        "failures": [[failure.source, failure.source in failure.message] for failure in result.failures],
        "skipped": [line.partition(":")[0] for line in result.skipped],
        "cohorts": [describe_cohort(cohort) for cohort in result.cohorts],
    }


def describe_cohort(cohort):
    comparison = cohort.comparison
    return {
        "name": cohort.name,
        "members": [
            values(member, "name source") | {"attributes": dict(member.attributes)} for member in cohort.members
        ],
        "densities": cohort.densities.tolist(),
        "comparison": comparison and {key: np.asarray(getattr(comparison, key)).tolist() for key in ("means", "p")},
    }


def builds(folder):
    subjects = {}
    for k, path in enumerate(sorted(DATA.glob("clinic/sub-*.csv"))[1:5]):
        subject = nx.from_pandas_edgelist(pd.read_csv(path))
        subject.graph["genotype"] = "AB"[k % 2]
        subjects[f"{'controls' if k < 2 else 'patients'}/sub-{k}"] = subject
    paper = Settings(sigma=0.5, jobs=1)
    several = [DATA / "visits.csv", str(DATA / "broken.json")]
    (folder / "mixed").mkdir()
    (folder / "mixed/LICENSE").write_text("Not a graph.\n")
    (folder / "mixed/path.csv").write_text("source,target\na,b\nb,c\n")
    results = {
        "one path": reportgen.build(folder / "mixed", folder / "one", paper, title="Ours"),
        "several": reportgen.build(inputs=several, out=folder / "several", settings=None, compare=None, jobs=1),
        "by folder": reportgen.build(subjects, folder / "cohort.html", paper, compare="folder"),
        "by attribute": reportgen.build(subjects, folder / "genotype", paper, compare="genotype"),
        "not compared": reportgen.build(subjects, folder / "plain", paper),
    }
    return {name: describe_build(result, folder) for name, result in results.items()}


def kinds_of_error(call):
    try:
        call()
    except (InputError, UsageError) as error:
        kinds = (ReportgenError, ValueError, UsageError, InputError)
        return {kind.__name__: True for kind in kinds if isinstance(error, kind)}


def is_refused(call, error):
    try:
        call()
    except error:
        return True
    return False


def reading_warnings(graph):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        analysis = reportgen.analyze(graph, sigma=0.5)
    warned = any(issubclass(warning.category, ReadingWarning) for warning in caught)
    return {"warned": warned, "edges": analysis.graph.edge_count}


def teams():
    """Three communities on nodes that are not text, with an attribute that has the name of one of reportgen's."""
    graph = nx.Graph()
    data = json.loads((DATA / "teams.json").read_bytes())
    number = {node["id"]: k for k, node in enumerate(data["nodes"], 100)}
    graph.add_nodes_from((number[node["id"]], {"team": node["team"], "position": "front"}) for node in data["nodes"])
    graph.add_edges_from((number[link["source"]], number[link["target"]]) for link in data["links"])
    return graph


def main():
    barbell = nx.to_numpy_array(nx.barbell_graph(4, 1))
    names = [f"n{k}" for k in range(len(barbell))]
    visits = pd.read_csv(DATA / "visits.csv", index_col=0)
    arcs = [(u, v, 1 + u + v) for u in range(3) for v in range(3, 7)] + [(3, 0, 2)]
    gifts = pd.DataFrame(arcs, columns=["giver", "taker", "gifts"])
    directed = nx.DiGraph()
    directed.add_weighted_edges_from(((u, "x"), (v, "x"), weight) for u, v, weight in arcs)
    forces = Forces(rotation=0.8, attraction=1, repulsion=1, gravity=2, margin=4)
    published = Settings(order="moran", sigma=0.5, tau=0.95, forces=forces)
    default = reportgen.analyze(teams(), null_models=1)
    with tempfile.TemporaryDirectory() as folder:
        written = {"output": describe_output(default, Path(folder)), "build": builds(Path(folder))}
        foreign = Path(folder) / "mine.html"
        foreign.write_text("mine")
        written["output not ours"] = kinds_of_error(lambda: default.save(foreign))
        written["all failed"] = kinds_of_error(lambda: reportgen.build(DATA / "broken.json", Path(folder), jobs=1))
    return written | {
        "version": isinstance(reportgen.__version__, str),
        "default": describe_default(default),
        "default, two modes": describe_default(reportgen.analyze(visits)),
        "published": describe(reportgen.analyze(teams(), published, seed=1, forces={"gravity": 3})),
        "numpy": describe(reportgen.analyze(graph=barbell, settings=None, order="moran", null_models=3, jobs=2)),
        "scipy": describe(reportgen.analyze(scipy.sparse.csr_array(barbell), model="density", threshold=0.9)),
        "named matrix": describe(reportgen.analyze(pd.DataFrame(barbell, names, names), order="input")),
        "two-mode matrix": describe(reportgen.analyze(visits.to_numpy(), published)),
        "bipartite": describe(reportgen.analyze(nx.complete_bipartite_graph(3, 4), published)),
        "directed": describe(reportgen.analyze(directed, published)),
        "table": describe(reportgen.analyze(gifts, published, columns="giver,taker,weight=gifts", directed=True)),
        "path": describe(reportgen.analyze(DATA / "travel.dl")),
        "keyword over file": reportgen.analyze(str(DATA / "travel.dl"), Settings(effort=3), seed=0).settings.seed,
        "settings over file": reportgen.analyze(DATA / "travel.dl", Settings(effort=3)).settings.effort,
        "no edges": values(reportgen.analyze(nx.empty_graph(3)).ordering, "input_i ordered_i"),
        "a loop": reading_warnings(nx.Graph([(0, 1), (1, 2), (2, 2)])),
        "no loop": reading_warnings(nx.path_graph(3)),
        "defaults": values(Settings(), SETTINGS) | values(Forces(), "rotation attraction repulsion gravity margin"),
        "every keyword": Settings(**values(published, SETTINGS), forces=forces) == published,
        "frozen": is_refused(lambda: setattr(published, "seed", 1), dataclasses.FrozenInstanceError),
        "keywords only": is_refused(lambda: Settings(0.5), TypeError),
        "wrong setting": kinds_of_error(lambda: reportgen.analyze(barbell, sigma=2)),
        "wrong matrix": kinds_of_error(lambda: reportgen.analyze([[0, 1], [1]])),
        "no graph": kinds_of_error(lambda: reportgen.analyze(42)),
        "no file": kinds_of_error(lambda: reportgen.analyze("x")),
        "no input": kinds_of_error(lambda: reportgen.build("absent")),
    }


if __name__ == "__main__":
    print(json.dumps(main()))
