"""The cache's key and pyproject.toml both follow what the package imports."""

import ast
import re
import sys
import tomllib
from importlib import metadata

from reportgen.pipeline.execution.versions import COMPUTING_LIBRARIES, READING_LIBRARIES, differences, versions
from tests.support import ROOT

# These hand over, place or show results, and shape none.
NEUTRAL = {"distributed", "networkx", "platformdirs", "rich", "typer"}


def spelt(name):
    return name.lower().replace("_", "-")


def imported_libraries():
    modules = set()
    for path in (ROOT / "reportgen").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                modules |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                modules.add(node.module.partition(".")[0])
    providers = metadata.packages_distributions()
    foreign = modules - sys.stdlib_module_names - {"reportgen"}
    return {spelt(library).removeprefix("types-") for name in foreign for library in providers.get(name, [name])}


def test_the_key_has_every_library_that_shapes_a_result_and_no_other():
    assert imported_libraries() - NEUTRAL == {*COMPUTING_LIBRARIES, *READING_LIBRARIES}
    assert versions()["python-calamine"] == metadata.version("python-calamine")


def test_what_is_imported_is_declared_and_what_is_required_is_imported():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    extras = [line for extra, lines in project["optional-dependencies"].items() if extra != "dev" for line in lines]
    required = {spelt(re.match(r"[\w-]+", line)[0]) for line in project["dependencies"]}
    optional = {spelt(name) for line in extras for name in re.findall(r"[a-z][\w-]+", line)}
    assert required <= imported_libraries() <= required | optional


def test_a_cluster_must_match_only_what_it_runs():
    without_solver = {name: version for name, version in versions().items() if name != "python-tsp"}
    assert differences(without_solver | {"python-calamine": "0.1"}) == []
    assert differences(versions() | {"scipy": "0.1"}) == [f"scipy 0.1 instead of {versions()['scipy']}"]
