"""Which format a file is taken to be in."""

from itertools import pairwise

import pytest

from reportgen.readers.formats.registry import FILE_FORMATS, FileFormat
from reportgen.readers.raw_graph import RawGraphBuilder
from tests.readers.support import sketch


@pytest.mark.parametrize("name", ["g.net", "g.gml", "g.mtx", "g.json", "g.xlsx", "g"])
def test_an_edge_list_is_one_under_any_name(files, name):
    assert sketch(files.graph("1 2\n2 3\n3 4\n", name)) == "1-2 2-3 3-4"


def test_the_name_tells_what_the_content_cannot(files):
    assert sketch(files.graph("a binds b c\n", "g.sif")) == "a-b a-c"
    assert sketch(files.graph("a b c\nd\n", "g.adjlist")) == "a-b a-c d"
    assert sketch(files.graph("3 3 1\n1 2\n", "g.mtx")) == "1-2 3"


def test_the_flag_overrules_content_and_name(files):
    assert sketch(files.graph("a b c\nb a c\n", "g.csv", format="sif")) == "a-c b-c"
    assert "not well formed" in files.refusal("a,b\n", "g.csv", format="gexf")


def test_trivial_graph_format_is_not_taken_for_a_list_of_edges(files):
    assert "not read" in files.refusal("1 ann\n2 bo\n#\n1 2\n", "g.tgf")


def test_a_loose_signature_yields_to_another(files):
    assert sketch(files.graph("/*\n*Vertices 2\n*/\ngraph { a -- b }")) == "a-b"


def test_a_reader_and_an_entry_add_a_format(files, monkeypatch):
    def read_chain(document, settings):
        builder = RawGraphBuilder()
        for ends in pairwise(document.text.split()[1:]):
            builder.add_edge(ends, {})
        return [builder.build(settings)]

    monkeypatch.setitem(FILE_FORMATS, "chain", FileFormat(read_chain, "a chain", signature=r"@chain\b"))
    graph = files.graph("@chain a b c")
    assert (sketch(graph), graph.notes[0]) == ("a-b b-c", "Read as a chain.")
    assert sketch(files.graph("unmarked x y", format="chain")) == "x-y"
