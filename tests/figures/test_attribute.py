import pytest

from reportgen import figures
from reportgen.figures.attribute import CATEGORY_COLOURS, MISSING_COLOUR
from tests.figures.support import case, cells_of, of_class, parse, planted, texts
from tests.method.motifs.support import pattern


def coloured_by(values):
    return planted([pattern((0, 2), (4, 5))], len(values), attributes={"kind": tuple(values)}, color_by="kind")


def test_without_the_attribute_there_is_no_composition():
    assert figures.shown_composition(case("karate")) is None
    assert figures.shown_composition(planted([], 3, color_by="absent")) is None


def test_a_patterns_composition_counts_both_its_sets():
    composition = figures.shown_composition(coloured_by(["b", "a", None, "a", "b", "b"]))
    assert composition.counts(0) == (("b", 3), ("a", 1), ("no value", 1))
    parts = [(part.get("fill"), part.get("width")) for part in parse(composition.bar(0)).iter("rect")]
    assert parts == [(CATEGORY_COLOURS[0], "1"), (CATEGORY_COLOURS[1], "3"), (MISSING_COLOUR, "1")]


def test_but_not_a_set_that_has_no_value_at_all():
    assert figures.shown_composition(coloured_by(["b", "a", "b", "a", None, None])).counts(0) == (("b", 2), ("a", 1))


def test_the_strips_colour_each_vertex_as_the_legend_says():
    values = ["class 10", "class 9", "", "class 9", "no value", "class 10"]
    root = parse(figures.ordered_matrix(coloured_by(values), figures.PALETTE))
    (legend,) = of_class(root, "rg-key")
    assert texts(legend) == ["kind:", "class 9", "class 10", "no value", "(no value)"]
    name_of = dict(zip((swatch.get("fill") for swatch in legend.iter("rect")), texts(legend)[1:], strict=True))
    (above,), (beside,) = of_class(root, "rg-zoom-x"), of_class(root, "rg-zoom-y")
    for strip in (above, beside):
        shown = {column: name_of[path.get("stroke")] for path in strip.iter("path") for _, column in cells_of(path)}
        assert shown == {position: value or "(no value)" for position, value in enumerate(values)}


def test_rare_categories_share_a_class():
    colours = figures.shown_composition(coloured_by([*"zyxwvutsrqpon" * 2, *"abc"])).colours
    assert list(colours) == [*"nopqrstuvwxyz", "3 other values"]


@pytest.mark.parametrize(
    ("values", "classes"),
    [
        (range(1, 21), ["1 to 4", "5 to 8", "9 to 12", "13 to 16", "17 to 20"]),
        ([0.5] * 30 + [*range(1, 9), "NA"], ["0.5", "1 to 2", "3 to 4", "5 to 6", "7 to 8", "no value"]),
        ([*range(12)] * 3, [str(code) for code in range(12)]),
        ([f"1.0000{k}" for k in range(10)], ["1 to 1.00001", *(f"1.0000{k} to 1.0000{k + 1}" for k in (2, 4, 6, 8))]),
        ([10, 2, 2, 10, 1, 1], ["1", "2", "10"]),
    ],
)
def test_quantities_fall_into_ranges_and_codes_do_not(values, classes):
    assert list(figures.shown_composition(coloured_by([str(value) for value in values])).colours) == classes


def test_an_attributes_colours_do_not_depend_on_the_order():
    values = [*"abcdefghijklmnop"]
    assert (
        figures.shown_composition(coloured_by(values)).colours
        == figures.shown_composition(coloured_by(values[::-1])).colours
    )
