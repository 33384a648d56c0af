from itertools import product

from reportgen.method.parameters import SIGMAS, TAUS
from reportgen.method.patterns import NoiseModel, PatternOptions, find, find_patterns
from reportgen.runtime import TaskContext
from reportgen.settings import Settings
from tests.method.patterns.examples import run, with_blocks
from tests.support import graph_of, random_matrix

MATRIX = with_blocks(40, (0, 11, 0, 11), (14, 19, 25, 36)) ^ random_matrix(3, 40, 0.08)
GRAPH = graph_of(MATRIX)


def setting_of(decomposition):
    return decomposition.model.sigma, decomposition.model.tau


def test_the_fewest_bits_win_and_ties_go_to_the_strictest():
    runs = {s: run(MATRIX, NoiseModel("local", *s), refine=True) for s in product(SIGMAS, TAUS)}
    most = max(found.bits_saved for found in runs.values())
    found = find_patterns(GRAPH, PatternOptions.of(Settings(order="input")))
    search = found.grid_search
    assert found == runs[max(s for s in runs if runs[s].bits_saved == most)]
    assert (search.compared, search.fallback, search.tau_given) == (45, False, False)


def test_the_grid_is_the_appendix_and_each_cell_can_be_built():
    found = find_patterns(GRAPH, PatternOptions.of(Settings(order="input")))
    search = found.grid_search
    appendix = set(product([0.1, 0.3, 0.5, 0.7, 0.9], [0.5, 0.6, 0.7, 0.8, 0.9, 1]))
    assert [setting_of(cell) for cell in search.grid] == sorted(appendix | {setting_of(found)})
    assert all(cell == run(MATRIX, cell.model, refine=True) for cell in search.grid)


def test_given_tau_only_sigma_is_chosen():
    found = find_patterns(GRAPH, PatternOptions.of(Settings(order="input", tau=0.93)))
    search = found.grid_search
    assert (found.model.tau, found.refined, search.compared, search.tau_given) == (0.93, True, 9, True)


def test_given_sigma_the_selection_is_the_published_one():
    found = find_patterns(GRAPH, PatternOptions.of(Settings(sigma=0.4)))
    search = found.grid_search
    assert (setting_of(found), found.refined, search) == ((0.4, 0.9), False, None)


def test_other_models_have_a_usual_threshold():
    found = find_patterns(GRAPH, PatternOptions.of(Settings(model="density")))
    search = found.grid_search
    assert (found.model, found.refined, search) == (NoiseModel("density", threshold=0.8), False, None)


def test_without_refining_published_runs_are_compared():
    found = find_patterns(GRAPH, PatternOptions.of(Settings(refine=False)))
    assert found == run(MATRIX, found.model)


def test_where_nothing_saves_bits_the_usual_setting_stands():
    found = find_patterns(graph_of(with_blocks(6, (0, 5, 0, 5))), PatternOptions.of(Settings(order="input")))
    search = found.grid_search
    assert (setting_of(found), search.fallback) == ((0.5, 0.9), True)


def test_a_large_graph_shows_just_the_settings_run_whatever_the_threads(monkeypatch):
    monkeypatch.setattr(find, "FULL_GRID_MAX_VERTICES", 10)
    found = find_patterns(GRAPH, PatternOptions.of(Settings(order="input")))
    search = found.grid_search
    assert not search.complete
    assert len(search.grid) == search.compared < 30
    assert found.bits_saved == max(cell.bits_saved for cell in search.grid)
    threaded = find_patterns(GRAPH, PatternOptions(), TaskContext(threads=3))
    assert (threaded, threaded.grid_search) == (found, search)
