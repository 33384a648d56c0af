"""Names and weights that may be slips."""

import pytest

from tests.readers.support import lines_of, noted, warned


def test_names_that_look_alike_stay_apart_with_a_note(files):
    graph = files.graph("source,target\nAnn,bo\nann,bo\n")
    assert graph.vertex_count == 3
    assert noted(graph, "look alike")


@pytest.mark.parametrize(
    ("name", "rows", "words"),
    [
        ("g.csv", "from,to | Ann,Bo | ann,Cy", "look alike"),
        ("g.adjlist", "Ann Bo | ann Cy", "look alike"),
        ("g.sif", "Ann pp Bo | Ann. pp Cy", "look alike"),
        ("g.csv", ",Apis sp,Apis sp.,Osmia | Rosa,1,0,1 | Lotus,0,1,0", "look alike"),
        ("g.csv", "ego,alter | Ann,Bo | Di,none", "not as a gap"),
        ("g.csv", "paper,author | P1,Ann; Bo | P2,Bo; Di | P3,Ann", "lists several"),
        ("g.txt", "0 1 9 0 | 1 0 9 1 | 9 9 0 9 | 0 1 9 0", "missing answer"),
        ("g.csv", "ID1,ID2,bouts,scans | Ann,Bo,0,30 | Bo,Cy,4,12 | Cy,Di,7,9", "Rows with 0 in column “bouts”"),
    ],
)
def test_likely_slips_are_warned_of(files, name, rows, words):
    assert warned(files.graph(lines_of(rows), name), words)
