"""The releases whose promises are kept, and how what they wrote is compared with what is written today.

Each release has a folder, and nothing in it is ever renewed:

    data/, lab/    inputs with a reportgen.toml that asks for the paper's pipeline, and the theme that it names
    written.zip    what the release wrote: site/ for `reportgen build data --out site`, and a single file, report.html
    program.py     a program that uses the release's Python API; program.json is what it printed under that release
    templates.zip  the release's templates/

From 0.2.0, whose default is not the paper's pipeline, written.zip also has default/: the data files and the list of
files of `reportgen build data --order auto --compare site`.
"""

import csv
import tomllib
import zipfile
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

import pytest


@dataclass(frozen=True)
class Release:
    version: str
    # The classes and attributes of figures that the release's documentation names.
    figure_marks: tuple[str, ...]

    @property
    def folder(self):
        return Path(__file__).parent / f"v{self.version.replace('.', '_')}"

    @property
    def data(self):
        return self.folder / "data"

    @property
    def config(self):
        return tomllib.loads((self.data / "reportgen.toml").read_text("utf-8"))

    def unpack(self, name, destination):
        with zipfile.ZipFile(self.folder / name) as archive:
            archive.extractall(destination)
        return destination


V0_1_0 = Release("0.1.0", ("rg", "rg-paper", "rg-halo", "data-pattern"))
V0_2_0 = Release("0.2.0", (*V0_1_0.figure_marks, "rg-picture", "data-patterns", "data-shared"))
RELEASES = (V0_1_0, V0_2_0)


def rows_of(path):
    return list(csv.reader(path.read_text("utf-8").splitlines()))


def assert_kept(old, new, where=""):
    """Keys may have been added, at any depth."""
    if isinstance(old, dict):
        assert old.keys() <= new.keys(), where
        for key in old:
            assert_kept(old[key], new[key], f"{where}/{key}")
    elif isinstance(old, list):
        assert len(new) == len(old), where
        for k, pair in enumerate(zip(old, new, strict=True)):
            assert_kept(*pair, f"{where}/{k}")
    else:
        assert new == (pytest.approx(old, abs=1e-6) if isinstance(old, float) else old), where


def with_corrected_verdict(old):
    """The releases said `beyond_chance` beside a p above 0.05. That was a wrong result, and must now be false."""
    chance = old.get("chance") if isinstance(old, dict) else None
    if chance and isinstance(chance.get("p"), float) and chance["p"] > 0.05:
        return old | {"chance": chance | {"beyond_chance": False}}
    return old


def assert_result_kept(old, new, where=""):
    """Of two result.json. Words, colours and places may get better, but their keys stay."""
    assert len(new["patterns"]) == len(old["patterns"]), where
    patterns = []
    for pattern, now in zip(old["patterns"], new["patterns"], strict=True):
        glyph = pattern["glyph"] | {key: now["glyph"][key] for key in ("x", "y", "rotation")}
        patterns.append(pattern | {key: now[key] for key in ("color", "name") if key in pattern} | {"glyph": glyph})
    assert_kept(with_corrected_verdict(old) | {"notes": new["notes"], "patterns": patterns}, new, where)


def assert_types_kept(old, new):
    """Every key is still there, with values of the same types or null. The items of a list count as one place."""
    before, after = _types_by_place(old), _types_by_place(new)
    assert before.keys() - after.keys() == set()
    assert {place: after[place] for place, types in before.items() if types and after[place] - types} == {}


def _types_by_place(document):
    types = defaultdict(set)

    def visit(value, place):
        types[place] |= set() if value is None else {type(value)}
        if isinstance(value, dict):
            for key, item in value.items():
                visit(item, f"{place}/{key}")
        elif isinstance(value, list):
            for item in value:
                visit(item, f"{place}[]")

    visit(document, "")
    return dict(types)
