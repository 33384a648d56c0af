"""Reading as the command line shows it: inspect, doubts, --nodes and archives."""

import subprocess
import sys
from contextlib import chdir
from pathlib import Path

import pytest
from typer.testing import CliRunner

from reportgen.cli import app
from reportgen.errors import UsageError
from reportgen.graph import Graph
from reportgen.pipeline.cache import Cache
from reportgen.pipeline.command import command_for
from reportgen.pipeline.doubts import MOST_LINES, gathered
from reportgen.pipeline.executor import InProcess
from reportgen.pipeline.progress import Progress
from reportgen.pipeline.reading import read_all
from reportgen.pipeline.request import Request
from reportgen.pipeline.stages import Stages
from reportgen.readers import classify_file
from reportgen.settings import Settings
from tests.pipeline.helpers import cliques, tree, write_files
from tests.readers.support import zipped

TEAMS = "id,team\na,x\nb,x\nc,y\n"


class Heard(Progress):
    def __init__(self):
        self.lines = []

    def note(self, line):
        self.lines.append(line)


def read(inputs, cache=None, **chosen):
    """The readings, each one's command, and the lines on the terminal."""
    request, heard = Request([Path(name) for name in inputs], chosen), Heard()
    readings, failures = read_all(request.discover().sources, request, Stages(InProcess(), Cache(cache), heard))
    assert failures == []
    return readings, [" ".join(command_for(reading, [reading], request)[2:]) for reading in readings], heard.lines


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


def test_doubts_are_gathered_by_kind_into_a_few_lines():
    def doubting(*doubts):
        return [Graph(("a",), ("a",), [0, 0], [], doubts=doubts)] * 2, Settings()

    alike = {f"{k}.csv": doubting(f"{k} rows, such as “r{k}”, left out.") for k in range(2, 50)}
    assert gathered(alike) == ["Check 2.csv (and likewise 47 other files): 2 rows, such as “r2”, left out."]
    lines = gathered({"g.csv": doubting(*"abcdefghij")})
    assert (len(lines), lines[-1]) == (MOST_LINES, "Check 5 more kinds of doubt with reportgen inspect.")


def test_nodes_says_its_matches_and_its_content_is_in_the_cache_key(tmp_path):
    write_files(tmp_path, {"data/g.csv": cliques("abc"), "data/h.csv": cliques("xyz"), "meta/teams.csv": TEAMS})
    call = {"inputs": [tmp_path / "data"], "cache": tmp_path / "cache", "nodes": tmp_path / "meta/teams.csv"}
    _, commands, lines = read(**call)
    assert commands == ["g.csv --nodes ../meta/teams.csv", "h.csv"]
    assert "g.csv: The node table “teams.csv” matched 3 of 3 vertices" in lines[0]
    assert lines[1].startswith("Check h.csv: The node table “teams.csv” was not used")
    assert read(**call)[2] == lines
    write_files(tmp_path, {"meta/teams.csv": TEAMS.replace("y", "z")})
    with chdir(tmp_path / "data"):
        for readings, _, _ in (read(**call), read(["g.csv"], nodes="../meta/teams.csv")):
            assert readings[0].graphs[0].attributes == {"team": ("x", "x", "z")}
    with pytest.raises(UsageError, match="fits no graph"):
        read([tmp_path / "data/h.csv"], nodes=call["nodes"])


def test_nodes_in_a_settings_file_is_relative_to_it(tmp_path):
    files = {"sub/g.csv": cliques("abc"), "teams.csv": TEAMS, "reportgen.toml": 'nodes = "teams.csv"'}
    (reading,), commands, _ = read([write_files(tmp_path, files)])
    assert (reading.attributes, commands) == ({"team"}, ["sub/g.csv --nodes teams.csv"])


def test_an_archive_takes_settings_from_within_and_around(tmp_path):
    inner = {"g.csv": cliques("abc"), "teams.csv": TEAMS, "reportgen.toml": 'title = "Zipped"\nnodes = "teams.csv"'}
    write_files(tmp_path, {"sub/x.zip": zipped(inner), "reportgen.toml": '[files."sub/x.zip/g.csv"]\nseed = 7'})
    (reading,), commands, _ = read([tmp_path])
    assert (reading.source.name, reading.attributes, commands) == ("sub/x.zip/g.csv", {"team"}, ["sub/x.zip --seed 7"])
    assert Request([tmp_path / "sub/x.zip"], {}).settings.title == "Zipped"


def test_a_file_is_looked_at_again_only_if_it_changed(tmp_path, monkeypatch):
    write_files(tmp_path, {"g.csv": "source,target\na,b\n", "h.csv": "source,target\nc,d\n"})
    assert len(Request([tmp_path], {}).discover().sources) == 2
    seen = []
    monkeypatch.setattr(
        "reportgen.pipeline.request.classify_file", lambda path: seen.append(path.name) or classify_file(path)
    )
    write_files(tmp_path, {"h.csv": "ann\nbo\ncy\n"})
    assert [source.name for source in Request([tmp_path], {}).discover().sources] == ["g.csv"]
    assert seen == ["h.csv"]
