import pickle
import subprocess
import sys

import networkx as nx
import pytest
import scipy.sparse

import reportgen
from reportgen import Settings, UsageError
from tests.pipeline.helpers import cliques, results_of, write_files

BARBELL = nx.barbell_graph(5, 0)


def test_networkx_numpy_and_scipy_give_one_analysis():
    matrix = nx.to_numpy_array(BARBELL)
    first, *others = (reportgen.analyze(graph) for graph in (BARBELL, matrix, scipy.sparse.csr_array(matrix)))
    assert isinstance(first, reportgen.Analysis)
    assert sorted((pattern.kind, pattern.rows) for pattern in first.patterns) == [
        ("clique", (0, 4)),
        ("clique", (5, 9)),
    ]
    assert [other.patterns for other in others] == [first.patterns] * 2
    assert pickle.loads(pickle.dumps(first)).patterns == first.patterns


def test_keywords_win_over_settings():
    model = reportgen.analyze(BARBELL, Settings(sigma=0.3, tau=0.8), tau=1).decomposition.model
    assert (model.sigma, model.tau) == (0.3, 1)


def test_an_analysis_shows_itself():
    analysis = reportgen.analyze(BARBELL)
    assert repr(analysis).endswith("10 vertices, 21 edges, 2 patterns>")
    assert "rg-matrix" in analysis._repr_html_()
    assert "rg-motifs" in analysis._repr_html_()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: reportgen.analyze(BARBELL, sigam=0.5), "Did you mean sigma"),
        (lambda: reportgen.analyze(BARBELL, {"sigma": 0.5}), "must be a Settings"),
        (lambda: reportgen.analyze(BARBELL, color_by="club"), "no attributes"),
        (lambda: reportgen.build(BARBELL), "goes to analyze"),
        (lambda: reportgen.build([]), "no input"),
    ],
)
def test_a_wrong_call_is_explained(call, message):
    with pytest.raises(UsageError, match=message):
        call()


def test_a_missing_solver_is_named_before_any_work(monkeypatch):
    monkeypatch.setitem(sys.modules, "python_tsp", None)
    with pytest.raises(UsageError, match=r"reportgen\[python-tsp\]"):
        reportgen.analyze(BARBELL, solver="python-tsp")


def test_the_public_names_exist_and_no_others_are_made_up():
    assert all(getattr(reportgen, name) for name in reportgen.__all__)
    assert not hasattr(reportgen, "run_build")


def test_build_runs_in_workers_from_a_script_without_a_main_guard(tmp_path):
    script = "import reportgen\nprint(reportgen.build(['a.csv'], jobs=2, cache=False, sigma=0.7).index)"
    write_files(tmp_path, {"script.py": script, "a.csv": cliques("abcd")})
    run = subprocess.run([sys.executable, "script.py"], cwd=tmp_path, capture_output=True, text=True)
    assert (run.stdout, run.stderr) == ("site/index.html\n", "")
    assert results_of(tmp_path / "site")["a"]["parameters"]["sigma"] == 0.7
