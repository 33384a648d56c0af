import itertools
import os
import random
import subprocess
from collections import Counter

import pytest

from reportgen.pipeline.build import run_build
from reportgen.pipeline.execution import cache as cache_module
from reportgen.pipeline.execution import task_functions
from reportgen.pipeline.execution.cache import Cache, key_of
from reportgen.pipeline.inputs.files import FileInputs
from reportgen.pipeline.inputs.request import Request
from reportgen.pipeline.progress import Progress
from tests.pipeline.helpers import cliques, results_of, tree, write_files

READ, FIND, DRAW = "Reading", "Finding patterns", "Drawing pages"


class Tally(Progress):
    def __init__(self):
        self.tasks = Counter()

    def stage(self, title, tasks):
        self.tasks[title] += tasks


@pytest.fixture
def data(tmp_path, monkeypatch):
    monkeypatch.setenv("REPORTGEN_CACHE", str(tmp_path / "cache"))
    return write_files(tmp_path / "data", {"a.csv": cliques("abcd", "def"), "b.csv": cliques("abc", "cdefg")})


def computed(data, out="site", in_process=True, **chosen):
    """Build, and count the tasks that were not found in the cache."""
    tally = Tally()
    run_build(FileInputs(Request([data], {"sigma": 0.5} | chosen)), data.parent / out, tally, in_process=in_process)
    return +tally.tasks


def test_only_what_changed_is_computed_again(data):
    assert computed(data) == {READ: 2, FIND: 2, DRAW: 2}
    assert computed(data, jobs=5, quiet=True) == {}
    assert computed(write_files(data, {"a.md": "A note."})) == {DRAW: 1}
    assert computed(write_files(data, {"index.md": "An introduction."})) == {}
    assert computed(data, theme="paper") == {DRAW: 2}
    assert computed(data, tau=1) == {FIND: 2, DRAW: 2}
    assert computed(data, encoding="cp1252") == {READ: 2, DRAW: 2}
    assert computed(write_files(data, {"b.csv": cliques("abc", "cdefgh")})) == {READ: 1, FIND: 1, DRAW: 1}
    assert computed(write_files(data, {"a.csv": cliques("ABCD", "DEF")})) == {READ: 1, FIND: 1, DRAW: 1}
    assert computed(data, "fresh", cache=False) == {READ: 2, FIND: 2, DRAW: 2}
    assert tree(data.parent / "site") == tree(data.parent / "fresh")


def test_a_changed_node_table_is_noticed(data):
    write_files(data, {"c-edges.csv": cliques("abc"), "c-nodes.csv": "id,label\na,Ann\nb,Bo\nc,Cy\n"})
    computed(data)
    assert computed(write_files(data, {"c-nodes.csv": "id,label\na,Al\nb,Bo\nc,Cy\n"})).keys() == {READ, DRAW}
    assert {"Al", "Bo", "Cy"} in [set(result["vertices"]) for result in results_of(data.parent / "site").values()]


def test_an_unchanged_rebuild_starts_no_worker(data, monkeypatch):
    computed(data)
    monkeypatch.delattr(subprocess, "Popen")
    assert computed(data, in_process=False) == {}


def test_other_code_shares_nothing(data, monkeypatch):
    computed(data)
    monkeypatch.setattr(cache_module, "versions", lambda: {"reportgen": "another"})
    assert computed(data) == {READ: 2, FIND: 2, DRAW: 2}


def test_an_interrupted_build_resumes(data):
    class Interrupting(Tally):
        def finished(self, task):
            if self.tasks[FIND]:
                raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run_build(FileInputs(Request([data], {"sigma": 0.5})), data.parent / "site", Interrupting(), in_process=True)
    assert not (data.parent / "site").exists()
    assert computed(data) == {FIND: 1, DRAW: 2}


def test_a_file_saved_while_it_is_read_is_not_cached_as_its_old_self(data, monkeypatch):
    original, read = (data / "a.csv").read_bytes(), task_functions.read
    with monkeypatch.context() as patch:
        patch.setattr(
            task_functions, "read", lambda *call: write_files(data, {"a.csv": cliques("xyz")}) and read(*call)
        )
        computed(data)
    computed(write_files(data, {"a.csv": original}))
    assert sorted(results_of(data.parent / "site")["a"]["ids"]) == list("abcdef")


def test_damaged_entries_are_computed_again(data):
    computed(data)
    entries = sorted((data.parent / "cache").iterdir())
    contents = [entry.read_bytes() for entry in entries]
    flipped = [content[:-40] + bytes([content[-40] ^ 1]) + content[-39:] for content in contents]
    damaged = [b"", contents[1][:100], contents[0], *flipped[3:]]
    for entry, content in zip(entries, damaged, strict=True):
        entry.write_bytes(content)
    assert computed(data, "again") == {READ: 2, FIND: 2, DRAW: 2}
    assert tree(data.parent / "again") == tree(data.parent / "site")
    assert computed(data) == {}


def test_no_cache_and_an_unusable_cache_keep_nothing(data):
    computed(data, cache=False)
    assert not (data.parent / "cache").exists()
    (data.parent / "cache").write_text("a file in the way")
    assert computed(data) == computed(data) == {READ: 2, FIND: 2, DRAW: 2}


def test_trimming_drops_the_longest_unused_and_nothing_foreign(tmp_path):
    cache, keys = Cache(write_files(tmp_path, {"thesis.entry": bytes(9000)}), 2500), [key_of(k) for k in range(4)]
    for age, key in enumerate(keys):
        cache.put(key, bytes(1000))
        os.utime(tmp_path / f"{key}.entry", (age, age))
    cache.get(keys[0])
    cache.trim()
    assert set(tree(tmp_path)) == {f"{keys[0]}.entry", f"{keys[3]}.entry", "thesis.entry"}


def test_a_shared_order_does_not_depend_on_what_is_installed(data, monkeypatch):
    """Each file lists the vertices in its own order, so it shows which of them the search started from."""
    pairs = list(itertools.combinations("stuvwxyz", 2))
    write_files(data, {f"c{k}.csv": cliques(*random.Random(k).sample(pairs, 16)) for k in range(4)})
    orders = set()
    for version in range(12):
        monkeypatch.setattr(cache_module, "versions", lambda version=version: {"numpy": str(version)})
        computed(data, order="shared", cohorts=False, cache=False)
        orders.add(tuple(results_of(data.parent / "site")["c0"]["ids"]))
    assert len(orders) == 1
