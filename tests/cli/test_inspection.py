"""`reportgen inspect`."""

import subprocess
import sys
from contextlib import chdir

from typer.testing import CliRunner

from reportgen.cli import app
from tests.pipeline.helpers import cliques, tree, write_files


def inspect(*words):
    result = CliRunner().invoke(app, ["inspect", *map(str, words)])
    return result.exit_code, result.output


def test_inspect_shows_each_reading_and_writes_nothing(tmp_path):
    files = {"g.csv": "source,target,weight\na,b,2\nb,c,1\n", "week.dot": "graph {a--b} graph {a--b--c}", "x.py": ""}
    before = tree(write_files(tmp_path, files))
    with chdir(tmp_path):
        status, output = inspect(".", "--directed")
    assert (status, tree(tmp_path)) == (0, before)
    expected = ["3 vertices: a; b; c", "2 edges: a -> b (2); b -> c (1)", "Read as an edge list.", "x.py: skipped"]
    expected += ["A series of 2 graphs, with 2 to 3 vertices and 1 to 2 edges", "3 graphs in 2 files."]
    assert [line for line in expected if line not in output] == []


def test_inspect_shows_hostile_pairs_and_takes_the_flags_for_weights(tmp_path):
    write_files(
        tmp_path, {"g.csv": "source,target,weight\na,b,2\na,b,3\nb,c,-2\n", "reportgen.toml": 'repeats = "sum"'}
    )
    assert "1 edge: a -- b (5)\n  1 hostile pair: b -- c (-2)" in inspect(tmp_path)[1]
    flags = ("--negative", "strong", "--repeats", "max", "--no-weights")
    assert "2 edges: a -- b (3); b -- c (-2)" in inspect(tmp_path, *flags)[1]


def test_inspect_exits_as_a_build_would(tmp_path):
    write_files(tmp_path, {"g.csv": cliques("abc"), "bad.gml": "graph ["})
    status, output = inspect(tmp_path)
    assert (status, "Failed: bad.gml" in output) == (1, True)
    assert inspect(tmp_path / "bad.gml")[0] == inspect(tmp_path / "nowhere")[0] == 2
    status, output = inspect(tmp_path / "g.csv", "--nodes", tmp_path / "nobody.csv")
    assert (status, "--nodes names" in output) == (2, True)


def test_inspect_loads_nothing_that_analyses_or_draws(tmp_path):
    write_files(tmp_path, {"g.csv": cliques("abc"), "reportgen.toml": 'theme = "paper"'})
    command = [sys.executable, "-X", "importtime", "-m", "reportgen", "inspect", tmp_path]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "reportgen.readers" in imports
    assert [name for name in ("numba", "scipy", "reportgen.figures", "reportgen.site") if name in imports] == []
