"""A zip archive as a folder."""

import gc
import stat
import tempfile
import zipfile

import pytest

from reportgen.errors import InputError
from reportgen.readers import discover, limits
from tests.readers.support import read_path, sketch, zipped

EDGES = "source,target\n1,2\n2,3\n"


@pytest.fixture
def scratch(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("scratch")
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


def test_a_zipped_folder_reads_as_that_folder_and_leaves_nothing(files, scratch):
    contents = {"edges.csv": EDGES, "nodes.csv": "id,label\n1,a\n2,b\n3,c\n", "README.md": "# Study", "run.py": ""}
    path = files.write("study.zip", zipped({f"study/{k}": v for k, v in contents.items()} | {"__MACOSX/._x": ""}))
    found = discover([path])
    assert ([source.name for source in found.sources], found.skipped) == (
        ["edges.csv"],
        ("run.py: skipped, not a graph",),
    )
    assert found.introduction.read_text() == "# Study"
    assert sketch(read_path(path)[0]) == "a-b b-c"
    del found
    gc.collect()
    assert list(scratch.iterdir()) == []


def test_archives_in_a_folder_unless_unpacked_or_nested(files):
    files.write("new.zip", zipped({"a.csv": EDGES, "sub\\b.csv": EDGES, "inner.zip": zipped({"c.csv": EDGES})}))
    files.write("old.zip", zipped({"d.csv": EDGES}))
    files.write("old/d.csv", EDGES)
    found = discover([files.folder])
    assert [source.name for source in found.sources] == ["new.zip/a.csv", "new.zip/sub/b.csv", "old/d.csv"]
    assert [line.partition(":")[0] for line in found.skipped] == ["new.zip/inner.zip", "old.zip"]


def test_no_entry_is_written_outside_the_scratch_folder(files, scratch):
    link = zipfile.ZipInfo("link")
    link.external_attr = stat.S_IFLNK << 16
    outside = {"../../up.csv": EDGES, f"{files.folder}/rooted.csv": EDGES, "..\\..\\back.csv": EDGES, link: ".."}
    found = discover([files.write("g.zip", zipped({"g.csv": EDGES} | outside))])
    assert (len(found.sources), len(found.skipped)) == (1, 4)
    assert [path.name for top in (scratch, files.folder) for path in top.rglob("*.csv")] == ["g.csv"]


@pytest.mark.parametrize(
    ("limit", "words"), [("BYTES", "limit of 2 "), ("MEMBERS", "limit of 2 "), (None, "cut short")]
)
def test_an_archive_over_a_limit_or_damaged_fails_by_name(files, scratch, monkeypatch, limit, words):
    content = zipped(dict.fromkeys(["a.csv", "b.csv", "c.csv"], EDGES))
    if limit:
        monkeypatch.setattr(limits, limit, limits.Limit(2, "things"))
    with pytest.raises(InputError, match=rf"g\.zip: .*{words}"):
        read_path(files.write("g.zip", content if limit else content[:-30]))
    assert list(scratch.iterdir()) == []
