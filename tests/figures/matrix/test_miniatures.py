from reportgen import figures
from reportgen.describe.thresholds import other_thresholds
from reportgen.readers import as_graph
from reportgen.settings import Settings
from tests.figures.matrix.support import blocks_of, mirrored, signed
from tests.figures.support import black, case, cells_of, of_class, parse, planted
from tests.method.motifs.support import pattern


def test_the_grid_draws_the_matrix_once_and_each_settings_patterns_over_it():
    analysis = case("les-miserables")
    colours = figures.assign_colours(analysis)
    grid = figures.setting_grid(analysis, colours, "p7")
    matrix = parse(grid.sheet).find("defs/g")
    assert matrix.get("id").startswith("p7") and cells_of(matrix.find("g/path")) == black(analysis.ordered)
    assert len(grid.cells) >= 30 and len(set(grid.cells)) > 1
    own_colours = {(p.rows, p.columns): colour for p, colour in zip(analysis.patterns, colours, strict=True)}
    recurring = 0
    for cell, run in zip(map(parse, grid.cells), analysis.choice.grid, strict=True):
        assert cell.find("use").get("href") == "#" + matrix.get("id")
        colour_of = {block: path.get("fill") for path in of_class(cell, "rg-setting")[0] for block in blocks_of(path)}
        assert set(colour_of) == mirrored(run.patterns)
        common = colour_of.keys() & own_colours.keys()
        assert all(colour_of[block] == own_colours[block] for block in common)
        recurring += len(common) * (run.patterns != analysis.patterns)
    assert recurring > 0


def test_a_given_setting_has_no_grid():
    assert figures.setting_grid(case("karate"), figures.assign_colours(case("karate")), "p").cells == ()


def test_each_other_cut_is_what_its_density_builds():
    matrix, analysis = signed()
    cuts = other_thresholds(analysis)
    assert [cut.density for cut in cuts] == [0.038, 0.075, 0.15, None, 0.6]
    for cut in cuts:
        built = as_graph(matrix, Settings(density=cut.density or 0.3))
        assert (cut.graph.edges().tolist(), cut.weakest) == (built.edges().tolist(), built.weights.min())
    svgs = figures.matrices_at_thresholds(analysis, ("#0072b2",), [cut.graph for cut in cuts])
    assert [cells_of(parse(svg).find("g/path")) for svg in svgs] == [black(cut.graph) for cut in cuts]
    assert cuts[0].held == 0 and not other_thresholds(planted([pattern((0, 7))], 20))
