"""Every flag that a release had still does what it did."""

import csv
import json
import re
import shutil

import networkx as nx
import pytest
from typer.testing import CliRunner

import reportgen
from reportgen import cli
from tests.pipeline.helpers import report_of, results_of, tree, write_files
from tests.released.support import V0_1_0, V0_2_0, assert_kept, assert_result_kept

TABLE = "t,to,from,w\n" + "".join(f"{k},{u}é,{v}é,{k % 9}\n" for k, (u, v) in enumerate(nx.barbell_graph(6, 0).edges))
READING = "--format csv --encoding cp1252 --header --columns from,to,weight=w,time=t --edge-threshold 0.5"
# Each line of the flags of 0.1.0, and the parameters that result.json then has.
FLAGS = {
    "--sigma 0.4 --tau 0.8 --refine --min-weight 2 --min-share 0.01 --null-models 2 --no-cache --quiet": {
        **{"sigma": 0.4, "tau": 0.8, "refined": True, "min_weight": 2, "min_share": 0.01, "order": "moran"}
    },
    "--model global --threshold 0.7 --no-refine --order input --cache --no-quiet --theme paper --title T": {
        **{"model": "global", "threshold": 0.7, "refined": False, "order": "input", "edge_threshold": 0.5}
    },
    "--model density --order moran --solver search --effort 2 --seed 7 --forces gravity=2,margin=4": {
        **{"model": "density", "threshold": 0.8, "solver": "search", "effort": 2, "seed": 7}
    },
    "--model moran --order shared --solver exact --window 16": {"order": "shared", "solver": "exact", "window": 16},
    "--model local --solver python-tsp": {"model": "local", "solver": "python-tsp", "chosen": True, "order": "moran"},
}


@pytest.fixture
def command(tmp_path, monkeypatch, without_workers):
    monkeypatch.chdir(write_files(tmp_path, {"a.txt": TABLE.encode("cp1252")}))
    return lambda line: CliRunner().invoke(cli.app, line.split())


@pytest.mark.parametrize("flags", FLAGS)
def test_each_flag_does_what_it_did(command, tmp_path, flags):
    run = command(f"build a.txt --out out --jobs 1 {READING} {flags}")
    assert run.exit_code == 0, run.output
    for result in results_of(tmp_path / "out").values():
        assert_kept(FLAGS[flags], result["parameters"])
        assert "3é" in result["ids"]


def test_the_other_flags_and_the_exit_codes(command, tmp_path):
    write_files(
        tmp_path, {"teams.json": (V0_1_0.data / "teams.json").read_bytes(), "b.txt": "x y\ny z\n", "bad.json": "{"}
    )
    assert command("build teams.json --color-by team --solver auto").exit_code == 0
    assert command("build b.txt bad.json --no-header").exit_code == 1
    assert sorted(results_of(tmp_path / "site")["b"]["ids"]) == ["x", "y", "z"]
    assert command("build bad.json").exit_code == 2
    assert command("--version").output == f"reportgen {reportgen.__version__}\n"
    assert "--scheduler" in command("build --help").output


# The reportgen.toml of 0.2.0 has a section for each of several files, and between them every key. Each is also a flag.
SECTIONS = V0_2_0.config["files"]
READING_KEYS = "format encoding header columns sheet nodes date_order edge_threshold density distances directed window"


def flags_of(settings):
    for key, value in settings.items():
        name = key.replace("_", "-")
        if isinstance(value, bool):
            yield f"--{name}" if value else f"--no-{name}"
        else:
            yield f"--{name} {value}"


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    return V0_2_0.unpack("written.zip", tmp_path_factory.mktemp("released")) / "site"


@pytest.fixture
def without_config(tmp_path):
    shutil.copytree(V0_2_0.data, tmp_path, ignore=shutil.ignore_patterns("reportgen.toml"), dirs_exist_ok=True)


def results_from(site, source):
    results = results_of(site)
    return [results[graph["name"]] for graph in report_of(site)["graphs"] if graph["source"] == source]


@pytest.mark.parametrize("name", SECTIONS)
def test_flags_give_what_the_keys_of_the_same_name_gave(command, without_config, released, tmp_path, name):
    forces = ",".join(f"{key}={value}" for key, value in V0_2_0.config["forces"].items())
    run = command(" ".join(["build", name, *flags_of({"order": "moran", "forces": forces} | SECTIONS[name])]))
    assert run.exit_code == 0, run.output
    for before, after in zip(results_from(released, name), results_of(tmp_path / "site").values(), strict=True):
        assert_result_kept(before, after)


@pytest.mark.parametrize("name", SECTIONS)
def test_inspect_takes_the_reading_flags_and_writes_nothing(command, without_config, released, tmp_path, name):
    reading = {key: value for key, value in SECTIONS[name].items() if key.replace("-", "_") in READING_KEYS.split()}
    files, first = tree(tmp_path), results_from(released, name)[0]
    run = command(" ".join(["inspect", name, *flags_of(reading)]))
    assert run.exit_code == 0, run.output
    counts = dict(map(reversed, re.findall(r"(\d+) (vertices|edges):", run.stdout)))
    assert counts == {"vertices": str(len(first["ids"])), "edges": str(len(first["edges"]))}
    assert re.search(r"vertices: ([^;]+);", run.stdout)[1] in first["vertices"]
    assert tree(tmp_path) == files


def test_inspect_reads_reportgen_toml_and_exits_as_build_would(command, tmp_path):
    shutil.copytree(V0_2_0.folder, tmp_path / "release")
    overruled = command("inspect release/data/trade.txt --no-directed --no-header")
    assert "José" in command("inspect release/data/trade.txt").stdout
    assert "2019 -- 2020" in overruled.stdout
    assert command("inspect release/data").exit_code == 1
    assert command("inspect release/data/broken.json").exit_code == 2


def test_the_flags_of_cohorts(command, without_config, released, tmp_path):
    assert command("build clinic --order moran --cohorts --compare group").exit_code == 0
    (before,), (after,) = (report_of(site)["cohorts"] for site in (released, tmp_path / "site"))
    assert_kept(
        json.loads((released / before["data"]).read_bytes())["comparison"],
        json.loads((tmp_path / "site" / after["data"]).read_bytes())["comparison"],
    )
    assert command("build clinic --order moran --no-cohorts").exit_code == 0
    assert not report_of(tmp_path / "site").get("cohorts")


@pytest.mark.parametrize(
    ("flags", "order", "directed"),
    [
        ("--order regions --sigma 0.5", "regions", True),
        ("--order auto --sigma 0.5", "moran", True),
        ("--no-directed", "regions", False),
    ],
)
def test_the_flags_of_the_default_order_and_of_directions(command, tmp_path, flags, order, directed):
    write_files(tmp_path, {"web.csv": "prey,predator\na,b\na,c\nb,c\nc,d\n"})
    run = command(f"build web.csv {flags}")
    assert run.exit_code == 0, run.output
    assert results_of(tmp_path / "site")["web"]["parameters"]["order"] == order
    with (tmp_path / "site/graphs/web/edges.csv").open(encoding="utf-8", newline="") as file:
        assert {bool(row["direction"]) for row in csv.DictReader(file)} == {directed}
