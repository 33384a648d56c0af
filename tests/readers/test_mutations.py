"""Damaged files give a sound graph or our own error: never another exception, a warning or a hang."""

import gzip
import io
import random
import re
import zipfile

import numpy as np
import pytest
from scipy import sparse

from reportgen.errors import InputError
from reportgen.readers import FORMATS, discover, read_source
from reportgen.settings import Settings
from tests.readers.formats import test_dialects
from tests.readers.support import INPUTS, saved
from tests.readers.tables import test_edges, test_matrices
from tests.support import random_matrix

MATRIX = random_matrix(0, 5, 0.5)
SPLINTERS = [
    *(bytes([mark]) for mark in b"\"',;\t \n\r#%*<>[]{}\\-.0:&=\0\xff\xc3"),
    *(b"-1", b"1e999", b"nan", b"9" * 30, b"9" * 5000, b"null", b"[]", b"{}", b'""', b"\\ud800", b"&#xd800;", b"\n\n"),
    *(word.encode() for word in ("²", "٣", "true", "1,5", "2024-02-30", "source", "id", "weight", "Total")),
]
FLAGS = [
    *({} for _ in range(12)),
    *({"edge_threshold": 0.5}, {"edge_threshold": -1}, {"window": 20}, {"window": 1e-9}),
    *({"header": True}, {"header": False}, {"encoding": "utf-16"}),
    *({"columns": "2,3,time=1", "window": 5}, {"columns": "source,target,weight=weight"}),
    *({"format": name} for name in ("matrix", "two-mode", "edgelist", "contacts")),
]


def samples():
    found = {f"{path.parent.name}/{path.name}": [(path.name, path.read_bytes())] for path in sorted(INPUTS.glob("*/*"))}
    for module in (test_edges, test_matrices, test_dialects):
        contents = [content for content, _ in module.READINGS.values()]
        found[module.__name__] = [("g.txt", c if isinstance(c, bytes) else c.encode()) for c in contents]
    found["dyjson"] = [
        ("g.dyjson", b'{"nodes": [{"name": "a"}, {"name": "b"}], "times": [{"matrix": [[0, 1], [1, 0]]}]}')
    ]
    found["adjlist"] = [("g.adjlist", b"# x\na b c\nb c\nd\n")]
    found["npy"] = [("g.npy", saved(np.save, array)) for array in (MATRIX, np.array([MATRIX] * 2, float))]
    found["npz"] = [("g.npz", saved(np.savez, a=MATRIX, names=list("abcde")))] + [
        ("g.npz", saved(sparse.save_npz, sparse.csr_array(MATRIX).asformat(kind)))
        for kind in ("csr", "coo", "dia", "bsr")
    ]
    return found


SAMPLES = samples()


def mutated(data, chance):
    """Of a packed file, mostly the content: a checksum would catch nearly everything else."""
    if data[:2] == b"\x1f\x8b" and chance.random() < 0.7:
        return gzip.compress(damaged(gzip.decompress(data), chance))
    if data[:2] != b"PK" or chance.random() < 0.3:
        return damaged(data, chance)
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(stream, "w") as new:
        victim = chance.choice(old.namelist())
        for name in old.namelist():
            new.writestr(name, damaged(old.read(name), chance) if name == victim else old.read(name))
    return stream.getvalue()


def damaged(data, chance):
    for _ in range(chance.randint(1, 3)):
        start, end = chance.choice([token.span() for token in re.finditer(rb'"\w*"|\w+|\W', data)] or [(0, 0)])
        far, lines = chance.randint(0, len(data)), data.split(b"\n")
        chance.shuffle(lines)
        data = chance.choice(
            [
                data[:start] + chance.choice(SPLINTERS) + data[end:],
                data[:start] + chance.choice(SPLINTERS) + data[start:],
                data[:start] + chance.randbytes(1) + data[start + 1 :],
                data[:start] + data[end:],
                data[:start] + data[far:],
                data[:start],
                b"\n".join(lines),
            ]
        )
    return data


def read_or_refuse(folder, **flags):
    """Returns how many files were read or refused, rather than skipped."""
    sources = discover([folder]).sources
    for source in sources:
        try:
            graphs = read_source(source, Settings(**flags))
        except InputError as error:
            assert error.source
            assert "\n" not in str(error).encode().decode()
            continue
        for graph in graphs:
            assert 0 < len(set(graph.ids)) == len(graph.labels) == graph.vertex_count
            assert all(len(values) == graph.vertex_count for values in graph.attributes.values())
            assert "".join([*graph.ids, *graph.labels, *graph.notes]).encode()
            assert ((graph.indices >= 0) & (graph.indices < graph.vertex_count)).all()
    return len(sources)


def fuzz(files, sample, seeds):
    tried = 0
    for seed in seeds:
        chance = random.Random(seed)
        name, data = chance.choice(SAMPLES[sample])
        if "nodes" in name:
            files.write("herbs-edges.csv", "source,target\n1,2\n2,3\n")
        path = files.write(name, mutated(data, chance))
        tried += read_or_refuse(files.folder, **chance.choice(FLAGS))
        path.unlink()
    return tried


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("sample", SAMPLES)
def test_a_damaged_file_gives_a_graph_or_our_error(files, sample):
    assert fuzz(files, sample, range(400 if len(SAMPLES[sample]) > 10 else 30)) > 0


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("chosen", FORMATS)
def test_any_file_under_the_wrong_format_gives_a_graph_or_our_error(chosen):
    assert read_or_refuse(INPUTS, format=chosen) > 0


@pytest.mark.parametrize(
    "case", ["graphml-yed", "gexf-13-gephi", "gml-no-label", "cyjs-cytoscape", "dot-chains-clusters", "txt-snap-gz"]
)
def test_a_format_with_an_end_is_refused_wherever_it_is_cut(files, case):
    (path,) = (INPUTS / case).iterdir()
    data = path.read_bytes().rstrip()
    for length in range(len(data) // 4, len(data), len(data) // 40):
        assert "cut short" in files.refusal(data[:length], path.name), length
