import pytest

from reportgen import figures
from reportgen.figures.attribute import CATEGORY_COLOURS, MISSING_COLOUR, OTHER_COLOUR, RAMP
from tests.figures.support import case, cells_of, of_class, parse, planted, texts
from tests.figures.vision import VISIONS, contrast, least_difference
from tests.method.motifs.support import pattern, random_patterns


@pytest.mark.parametrize("vision", VISIONS)
def test_colours_stay_apart_with_colour_blindness(vision):
    assert least_difference(figures.PALETTE, vision) > 15
    assert least_difference((*CATEGORY_COLOURS, OTHER_COLOUR, MISSING_COLOUR), vision) > 15
    assert least_difference((*RAMP, MISSING_COLOUR), vision) > 12


def test_the_simulation_confuses_red_with_green():
    assert (
        least_difference(["#c8553d", "#6b8e23"], "deuteranopia")
        < 10
        < least_difference(["#c8553d", "#6b8e23"], "normal")
    )


def test_an_attributes_colours_are_not_the_patterns():
    assert least_difference(figures.PALETTE + CATEGORY_COLOURS, "normal") > 15


@pytest.mark.parametrize("colour", figures.PALETTE)
def test_a_number_is_legible_on_each_colour(colour):
    assert contrast(colour, figures.ink_on(colour)) >= 4.5


def test_no_colour_repeats_while_one_is_unused():
    patterns = [pattern((start, start + 4)) for start in range(0, 45, 5)]
    assert figures.assign_colours(planted(patterns, 45)) == figures.PALETTE


@pytest.mark.parametrize("seed", range(8))
def test_patterns_that_touch_or_are_linked_differ(seed):
    analysis = planted(random_patterns(seed, 120, 30), 120)
    colours = figures.assign_colours(analysis)
    assert len(colours) > 2 * len(figures.PALETTE)
    assert all(colours[link.clique] != colours[link.other] for link in analysis.layout.links)
    for k, p in enumerate(analysis.patterns):
        for j, q in enumerate(analysis.patterns[:k]):
            if all(a[0] <= b[1] + 1 and b[0] <= a[1] + 1 for a, b in ((p.rows, q.rows), (p.columns, q.columns))):
                assert colours[k] != colours[j]


def test_fixed_colours_stay_and_others_give_way():
    first, second, third = figures.PALETTE[:3]
    analysis = planted([pattern((start, start + 4)) for start in range(0, 20, 5)], 20)
    assert figures.assign_colours(analysis, {2: first, 3: "#123456"}) == (second, third, first, "#123456")


def coloured_by(values):
    return planted([pattern((0, 2), (4, 5))], len(values), attributes={"kind": tuple(values)}, color_by="kind")


def test_without_the_attribute_there_is_no_make_up():
    assert figures.shown_composition(case("karate")) is None
    assert figures.shown_composition(planted([], 3, color_by="absent")) is None


def test_a_patterns_make_up_counts_both_its_sets():
    make_up = figures.shown_composition(coloured_by(["b", "a", None, "a", "b", "b"]))
    assert make_up.counts(0) == (("b", 3), ("a", 1), ("no value", 1))
    parts = [(part.get("fill"), part.get("width")) for part in parse(make_up.bar(0)).iter("rect")]
    assert parts == [(CATEGORY_COLOURS[0], "1"), (CATEGORY_COLOURS[1], "3"), (MISSING_COLOUR, "1")]


def test_but_not_a_set_that_has_no_value_at_all():
    assert figures.shown_composition(coloured_by(["b", "a", "b", "a", None, None])).counts(0) == (("b", 2), ("a", 1))


def test_the_strips_colour_each_vertex_as_the_key_says():
    values = ["class 10", "class 9", "", "class 9", "no value", "class 10"]
    root = parse(figures.ordered_matrix(coloured_by(values), figures.PALETTE))
    (key,) = of_class(root, "rg-key")
    assert texts(key) == ["kind:", "class 9", "class 10", "no value", "(no value)"]
    name_of = dict(zip((swatch.get("fill") for swatch in key.iter("rect")), texts(key)[1:], strict=True))
    for strip in of_class(root, "rg-zoom-x") + of_class(root, "rg-zoom-y"):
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
