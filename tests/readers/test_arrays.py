"""NumPy and SciPy files, workbooks, and objects in memory."""

import pickle
from datetime import datetime

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

from reportgen.errors import InputError, UsageError
from reportgen.readers import as_graph
from reportgen.settings import Settings
from tests.readers.support import noted, saved, sketch, workbook
from tests.support import matrix_of, random_matrix

MATRIX = random_matrix(1, 6, 0.5)
STACK = np.array([random_matrix(seed, 6, 0.5) for seed in range(4)])


@pytest.mark.parametrize("dtype", ["?", "u1", ">i4", "f2", "f8"])
def test_npy_of_any_real_type(files, dtype):
    graph = files.graph(saved(np.save, np.asfortranarray(MATRIX.astype(dtype))))
    assert (matrix_of(graph) == MATRIX).all()
    assert graph.ids == tuple("123456")


@pytest.mark.parametrize("steps", [4, 6])
@pytest.mark.parametrize("axis", [0, 2])
def test_a_stack_is_a_series_with_time_first_or_last(files, steps, axis):
    stack = np.array([random_matrix(seed, 6, 0.5) for seed in range(steps)])
    graphs = files.series(saved(np.save, np.moveaxis(stack, 0, axis)))
    assert np.array_equal([matrix_of(graph) for graph in graphs], stack)
    assert [graph.step.number for graph in graphs] == list(range(1, steps + 1))


@pytest.mark.parametrize("kind", ["csr", "csc", "coo", "bsr", "dia"])
def test_scipy_save_npz(files, kind):
    content = saved(sparse.save_npz, sparse.csr_array(MATRIX * 2.5).asformat(kind))
    assert (matrix_of(files.graph(content)) == MATRIX).all()


def test_sparse_indices_are_checked_before_they_are_used(files):
    content = saved(np.savez, format="csr", shape=[2, 2], data=[1.0], indices=[900], indptr=[0, 1, 1])
    assert "damaged" in files.refusal(content)


def test_npz_takes_names_and_says_what_it_leaves(files):
    graph = files.graph(saved(np.savez_compressed, xyz=np.ones((6, 3)), names=list("abcdef"), adjacency=MATRIX))
    assert graph.labels == tuple("abcdef")
    assert noted(graph, "not used: “xyz”")
    assert len(files.series(saved(np.savez, *STACK))) == 4


def test_an_array_two_wide_lists_edges(files):
    for ends in (np.array([[5, 2], [2, 7], [7, 9]]), np.array([[5, 2, 7], [2, 7, 9]])):
        assert sketch(files.graph(saved(np.save, ends))) == "2-5 2-7 7-9"


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (saved(np.save, np.array([{}], object)), "pickle"),
        (saved(np.savez, a=np.array([[{}]], object)), "pickle"),
        (pickle.dumps(MATRIX), "pickle"),
        (saved(np.save, MATRIX)[:-3], "cut short"),
        (saved(np.savez, MATRIX)[:-30], "cut short"),
        (saved(np.save, np.arange(5)), "(5,)"),
        (saved(np.save, np.ones((2, 3, 4))), "(2, 3, 4)"),
        (saved(np.save, np.linspace(-1, 1, 60).reshape(20, 3)), "--format two-mode"),
        (saved(np.save, MATRIX * 1j), "complex"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_arrays_that_are_no_graph_are_refused(files, content, words):
    assert words in files.refusal(content)


def test_a_workbook_pairs_its_sheets_and_leaves_its_notes(files):
    content = workbook(
        About=[["Collected in May"], ["Ask before sharing"]],
        Nodes=[["Id", "Label", "Team"], [1, "a", "x"], [2.0, "b", "y"], [3, "c", "y"]],
        Edges=[["Friends"], [], [None, "Source", "Target"], [None, 1, "2"]],
    )
    graph = files.graph(content)
    assert (sketch(graph), graph.attributes) == ("a-b c", {"Team": ("x", "y", "y")})
    assert noted(graph, "Sheets not used: “About”")


def test_each_sheet_with_a_graph_is_a_step(files):
    content = workbook(May=[["from", "to"], ["a", "b"]], June=[[None, "a", "c"], ["a", None, 1], ["c", 1, None]])
    assert [sketch(graph) for graph in files.series(content)] == ["a-b", "a-c"]


def test_steps_are_titled_by_their_sheets(files):
    rows = [["from", "to"], ["a", "b"]]
    assert [graph.step.title for graph in files.series(workbook(Spring=rows, Autumn=rows))] == ["Spring", "Autumn"]
    assert files.graph(workbook(Spring=rows)).step is None


def test_a_workbooks_dates_are_times(files):
    rows = [["from", "to", "date"], ["a", "b", datetime(2024, 5, 1)], ["b", "c", datetime(2024, 5, 2, 9, 30)]]
    assert [g.step.start for g in files.series(workbook(S=rows), window=60)] == ["2024-05-01", "2024-05-02T09:30:00"]


def test_faults_in_a_workbook_name_the_sheet_and_the_row(files):
    message = files.refusal(workbook(Ties=[["from", "to", "weight"], [], ["a", "b", 1], ["b", "c", "lots"]]))
    assert "line 4" in message
    assert "“Ties”" in message
    assert "C2" in files.refusal(workbook(S=[["from", "to", "weight"], ["a", "b", "=1-1"]]))


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_networkx_graphs_of_every_class(kind):
    given = kind(name="toy")
    given.add_node("lone", club="x")
    given.add_edges_from([(1, (0, 1)), ((0, 1), 1), ("1", "1"), (1, "1", {"weight": np.float32(0)})])
    graph = as_graph(given, Settings())
    assert (graph.name, graph.ids) == ("toy", ("lone", "1", "(0, 1)", "1 (2)"))
    assert graph.edges().tolist() == [[1, 2]]
    assert graph.attributes == {"club": ("x", None, None, None)}
    assert (graph.directions is not None) == given.is_directed()


@pytest.mark.parametrize("kind", [np.array, np.ndarray.tolist, sparse.csr_array, sparse.lil_matrix, sparse.dok_array])
def test_matrices_in_memory_follow_the_rules_for_files(kind):
    signed = np.where(MATRIX, 0.8, -0.3)
    assert as_graph(kind(signed), Settings()).threshold.why
    graph = as_graph(kind(signed), Settings(edge_threshold=0.5))
    assert (matrix_of(graph) == MATRIX).all()
    assert graph.ids == tuple("012345")


def test_a_sparse_matrix_is_summed_but_not_changed():
    given = sparse.coo_array(([1, -1, 0, 2], ([0, 0, 0, 1], [1, 1, 2, 2])), shape=(3, 3))
    assert sketch(as_graph(given, Settings())) == "1-2 0"
    assert given.nnz == 4


def test_masked_and_single_precision_cells_are_not_above_their_own_value():
    assert as_graph(np.ma.masked_equal([[0, 7], [7, 0]], 7), Settings()).edge_count == 0
    assert as_graph(np.full((2, 2), 0.1, np.float32), Settings(edge_threshold=0.1)).edge_count == 0


@pytest.mark.parametrize("given", [nx.Graph(), np.ones((3, 4)), STACK, np.zeros((0, 0)), [[0, 1], [1]], np.ones(3)])
def test_objects_that_are_not_one_graph_are_refused(given):
    with pytest.raises(InputError):
        as_graph(given, Settings())


def test_other_types_are_a_wrong_call():
    with pytest.raises(UsageError, match="networkx"):
        as_graph({"a": ["b"]}, Settings())
