"""The first stage: warnings, --nodes and archives."""

from contextlib import chdir
from pathlib import Path

import pytest

from reportgen.dataset import Dataset
from reportgen.errors import UsageError
from reportgen.graph import Graph
from reportgen.pipeline.cohort_files import find_cohort_files
from reportgen.pipeline.execution.cache import Cache
from reportgen.pipeline.execution.runner import Runner
from reportgen.pipeline.execution.tasks import InProcess
from reportgen.pipeline.inputs.files import FileInputs
from reportgen.pipeline.inputs.request import Request
from reportgen.pipeline.progress import Progress
from reportgen.pipeline.read import read_datasets, warning_lines
from reportgen.readers import Source, classify_file
from reportgen.settings import Settings
from tests.pipeline.helpers import cliques, write_files
from tests.readers.simplify.test_backbone import flows
from tests.readers.support import csv_of, zipped

TEAMS = "id,team\na,x\nb,x\nc,y\n"


class Heard(Progress):
    def __init__(self):
        self.lines = []

    def note(self, line):
        self.lines.append(line)


def read(paths, cache=None, **chosen):
    """The datasets, each one's command, and the lines on the terminal."""
    request, heard = Request([Path(name) for name in paths], chosen), Heard()
    runner = Runner(InProcess(), Cache(cache), heard)
    datasets, failures = read_datasets(FileInputs(request), request.discover().sources, runner)
    assert failures == []
    return datasets, [" ".join(dataset.command[2:]) for dataset in datasets], heard.lines


def test_warnings_are_gathered_by_kind_into_a_few_lines():
    def warned(name, *warnings):
        return Dataset(Source.of(Path(name)), Settings(), (Graph(("a",), ("a",), [0, 0], [], warnings=warnings),) * 2)

    alike = [warned(f"{k}.csv", f"{k} rows, such as “r{k}”, left out.") for k in range(2, 50)]
    assert warning_lines(alike) == ["Check 2.csv (and likewise 47 other files): 2 rows, such as “r2”, left out."]
    *shown, rest = warning_lines([warned("g.csv", *"abcdefghij")])
    assert len(shown) < 9 and f"{10 - len(shown)} more" in rest and "reportgen inspect" in rest


def test_nodes_says_its_matches_and_its_content_is_in_the_cache_key(tmp_path):
    write_files(tmp_path, {"data/g.csv": cliques("abc"), "data/h.csv": cliques("xyz"), "meta/teams.csv": TEAMS})
    call = {"paths": [tmp_path / "data"], "cache": tmp_path / "cache", "nodes": tmp_path / "meta/teams.csv"}
    _, commands, lines = read(**call)
    assert commands == ["g.csv --nodes ../meta/teams.csv", "h.csv"]
    assert "g.csv: The node table “teams.csv” matched 3 of 3 vertices" in lines[0]
    assert lines[1].startswith("Check h.csv: The node table “teams.csv” was not used")
    assert read(**call)[2] == lines
    write_files(tmp_path, {"meta/teams.csv": TEAMS.replace("y", "z")})
    with chdir(tmp_path / "data"):
        for datasets, _, _ in (read(**call), read(["g.csv"], nodes="../meta/teams.csv")):
            assert datasets[0].graphs[0].attributes == {"team": ("x", "x", "z")}
    with pytest.raises(UsageError, match="fits no graph"):
        read([tmp_path / "data/h.csv"], nodes=call["nodes"])


def test_nodes_in_a_settings_file_is_relative_to_it(tmp_path):
    files = {"sub/g.csv": cliques("abc"), "teams.csv": TEAMS, "reportgen.toml": 'nodes = "teams.csv"'}
    (dataset,), commands, _ = read([write_files(tmp_path, files)])
    assert (dataset.attributes, commands) == ({"team"}, ["sub/g.csv --nodes teams.csv"])


def test_an_archive_takes_settings_from_within_and_around(tmp_path):
    inner = {"g.csv": cliques("abc"), "teams.csv": TEAMS, "reportgen.toml": 'title = "Zipped"\nnodes = "teams.csv"'}
    write_files(tmp_path, {"sub/x.zip": zipped(inner), "reportgen.toml": '[files."sub/x.zip/g.csv"]\nseed = 7'})
    (dataset,), commands, _ = read([tmp_path])
    assert (dataset.source.name, dataset.attributes, commands) == ("sub/x.zip/g.csv", {"team"}, ["sub/x.zip --seed 7"])
    assert Request([tmp_path / "sub/x.zip"], {}).settings.title == "Zipped"


def test_a_file_is_looked_at_again_only_if_it_changed(tmp_path, monkeypatch):
    write_files(tmp_path, {"g.csv": "source,target\na,b\n", "h.csv": "source,target\nc,d\n"})
    assert len(Request([tmp_path], {}).discover().sources) == 2
    seen = []
    monkeypatch.setattr(
        "reportgen.pipeline.inputs.request.classify_file", lambda path: seen.append(path.name) or classify_file(path)
    )
    write_files(tmp_path, {"h.csv": "ann\nbo\ncy\n"})
    assert [source.name for source in Request([tmp_path], {}).discover().sources] == ["g.csv"]
    assert seen == ["h.csv"]


def test_the_order_decides_the_reading_of_weights_also_from_the_cache(tmp_path):
    write_files(tmp_path, {"log.csv": "from,to\na,b\na,b\na,b\nb,c\nc,d\n"})
    for chosen, counted in (
        ({}, True),
        ({"sigma": 0.5}, False),
        ({"order": "rank"}, True),
        ({"weights": False}, False),
    ):
        (dataset,), _, _ = read([tmp_path / "log.csv"], tmp_path / "cache", **chosen)
        assert (dataset.graphs[0].weights is not None) == counted


def test_the_reading_of_signs_is_told_once_and_its_flags_are_in_the_command(tmp_path):
    rows = "from,to,weight,time\na,b,2,1\nb,c,-2,2\nc,d,2,11\nd,a,-3,12\n"
    write_files(tmp_path, {"g.csv": rows, "h.csv": rows + "a,c,-3,13\n"})
    _, commands, (line,) = read([tmp_path], window=10, weights=False, negative="drop", repeats="sum")
    assert line.startswith(
        "g.csv, step 1 (and likewise 3 other graphs): Negative weights (1 of 2 pairs) were read as no"
    )
    assert commands[0] == "g.csv --window 10 --no-weights --negative drop --repeats sum"


def test_a_cohort_is_told_where_only_some_graphs_have_a_backbone(tmp_path):
    names = [f"area {k}" for k in range(40)]
    for name, density in (("a", 0.25), ("b", 0.3), ("c", 0.5)):
        rows = [["", *names], *([own, *row] for own, row in zip(names, flows(40, density), strict=True))]
        write_files(tmp_path, {f"{name}.csv": csv_of(rows)})
    request = Request([tmp_path], {})
    (cohort,) = find_cohort_files(FileInputs(request), request.discover(), read([tmp_path])[0], Progress())
    assert "Only 1 of the 3 graphs" in cohort.notes[0] and "c.csv" in cohort.notes[0]
