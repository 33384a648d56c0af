"""Telling graphs from other files."""

import numpy as np
from scipy.io import savemat

from reportgen.readers import discover, read_side_table
from reportgen.settings import Settings
from tests.readers.support import read_path, saved, workbook

EDGES = "source,target\nann,bo\nbo,cy\ncy,di\n"


def names_in(folder, **settings):
    return [source.name for source in discover([folder], settings_for=lambda _: Settings(**settings)).sources]


def test_large_files_that_are_no_graphs_are_skipped(files):
    signal = np.random.default_rng(0).normal(size=(900, 12))
    files.write("a.npy", saved(np.save, signal))
    files.write("b.mat", saved(savemat, {"bold": signal, "times": signal[:, 0]}))
    files.write("c.xlsx", workbook(one=signal.tolist(), two=signal[:50].tolist()))
    files.write("graph.npy", saved(np.save, np.eye(100, k=1)))
    assert min(path.stat().st_size for path in files.folder.iterdir()) > 1 << 16
    found = discover([files.folder])
    assert ([source.name for source in found.sources], len(found.skipped)) == (["graph.npy"], 3)
    assert len(discover([files.folder], settings_for=lambda _: Settings(format="two-mode")).sources) == 4


def test_the_table_is_not_itself_a_graph(files):
    files.write("g.csv", EDGES)
    given = files.write("teams.csv", "from,to\nann,x\nbo,y\n")
    assert (names_in(files.folder), names_in(files.folder, nodes=given)) == (["g.csv", "teams.csv"], ["g.csv"])


def test_side_tables_are_set_aside_and_can_be_read(files):
    for name in ("sub-01/sub-01_dti.csv", "sub-02/sub-02_dti.csv", "sub-03/sub-03_dti.csv"):
        files.write(name, EDGES)
    files.write("participants.tsv", "participant_id\tgroup\nsub-01\tA\nsub-02\tB\nsub-03\tA\n")
    files.write("ages.npy", saved(np.save, [31, 45, 27]))
    files.write("atlas.xlsx", workbook(S=[["ROI", "Structure", "side"], *([k, f"area {k}", "L"] for k in range(9))]))
    found = discover([files.folder])
    assert (len(found.sources), len(found.side_tables)) == (3, 3)
    assert sorted(found.side_tables.values()) == list(found.skipped)
    table = read_side_table(list(found.side_tables)[-1])
    assert (table.header, table.rows[-1]) == (("participant_id", "group"), ("sub-03", "A"))


def test_a_side_table_is_a_graph_where_the_settings_say_how(files):
    files.write("g.csv", EDGES)
    files.write(
        "staff.csv", "person,site,sex\n" + "".join(f"{name},s{len(name)},f\n" for name in ("ann", "bo", "cy", "di"))
    )
    assert names_in(files.folder) == names_in(files.folder, columns="source,target") == ["g.csv"]
    assert names_in(files.folder, columns="person,site") == ["g.csv", "staff.csv"]
    assert read_path(files.folder / "staff.csv", columns="person,site")[0].edge_count == 4
