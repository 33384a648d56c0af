"""The weight of a pair that is listed several times."""

import itertools

import pytest

from tests.readers.support import lines_of, noted, sketch, warned

LOG = lines_of("from,to | a,b | b,a | a,b | a,b | b,c | c,d | c,d")
WEIGHED = lines_of("from,to,weight | a,b,2 | b,a,7 | a,b,3 | b,c,4")
RING = [f"v{k},v{(k + 1) % 40}" for k in range(40)]
BACK = [f"v{(k + 1) % 40},v{k}" for k in range(40)]


def test_rows_without_weights_are_counted(files):
    graph = files.graph(LOG)
    assert (graph.weights.tolist(), graph.weight_name) == ([4, 1, 2], "count")
    assert noted(graph, "the number of its rows") and not graph.losses
    assert files.graph(LOG, directed=True).arcs()[1].tolist() == [3, 1, 2, 1]


def test_they_are_not_where_weights_are_not_used_unless_asked(files):
    for settings in ({"weights": False}, {"order": "moran"}, {"repeats": "max"}):
        assert files.graph(LOG, **settings).weights is None
    for rule in ("count", "sum"):
        assert files.graph(LOG, order="moran", repeats=rule).weights.tolist() == [4, 1, 2]


def test_each_window_counts_its_own_rows(files):
    text = lines_of("time,from,to | 1,a,b | 2,a,b | 3,a,b | 4,b,c | 11,a,b | 12,b,c | 13,b,c")
    assert [step.weights.tolist() for step in files.series(text, window=10)] == [[3, 1], [1, 2]]
    assert all(step.weights is None for step in files.series(text, window=1))


@pytest.mark.parametrize(
    "rows",
    [RING, RING + BACK, RING + BACK[:20], RING + RING[:3], RING * 2, RING[:3] + RING[:1]],
    ids=["once", "each way", "some each way", "slips", "pasted twice", "one slip"],
)
def test_a_plain_list_stays_without_weights(files, rows):
    assert files.graph("\n".join(["from,to", *rows, ""])).weights is None


@pytest.mark.parametrize("cut", [{"edge_threshold": 1}, {"density": 0.33}])
def test_counts_are_cut_only_if_they_were_asked_for(files, cut):
    graph = files.graph(LOG, **cut)
    assert graph.weights.tolist() == [4, 1, 2] and warned(graph, "--repeats count")
    assert sketch(files.graph(LOG, repeats="count", **cut)) == "a-b c-d"


def test_counts_give_a_backbone_only_if_they_were_asked_for(files):
    rows = (f"v{u},v{v}\n" * (1 + (u + v) % 7) for u, v in itertools.combinations(range(30), 2) if (u + v) % 5)
    text = "from,to\n" + "".join(rows)
    whole, thinned = files.graph(text), files.graph(text, repeats="count")
    assert whole.threshold is None and thinned.threshold.per_vertex == 5
    assert thinned.before_threshold().weights.tolist() == whole.weights.tolist()


def test_weighted_rows_keep_their_strongest_and_name_the_sum(files):
    assert files.graph(WEIGHED).weights.tolist() == [7, 4] and noted(files.graph(WEIGHED), "--repeats sum")
    assert files.graph(WEIGHED, repeats="sum").weights.tolist() == [12, 4]
    assert files.graph(WEIGHED, repeats="sum", directed=True).arcs()[1].tolist() == [5, 4, 7]
    assert files.graph(WEIGHED, repeats="count").weights.tolist() == [3, 1]
    assert sketch(files.graph(WEIGHED, repeats="sum", edge_threshold=10)) == "a-b c"


@pytest.mark.parametrize(
    "rows", ["from,to,weight | a,b,2 | b,a,2 | b,c,4 | c,b,4", ",a,b,c | a,0,2,0 | b,2,0,4 | c,0,4,0"]
)
def test_the_halves_of_a_symmetric_file_are_not_added_up(files, rows):
    assert files.graph(lines_of(rows), repeats="sum").weights.tolist() == [2, 4]
    assert not noted(files.graph(lines_of(rows)), "--repeats sum")
