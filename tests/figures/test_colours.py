import pytest

from reportgen import figures
from reportgen.figures.attribute import CATEGORY_COLOURS, MISSING_COLOUR, OTHER_COLOUR, RAMP
from tests.figures.support import planted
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
    assert analysis.layout.links
    assert all(colours[link.clique] != colours[link.other] for link in analysis.layout.links)
    for k, p in enumerate(analysis.patterns):
        for j, q in enumerate(analysis.patterns[:k]):
            if all(a[0] <= b[1] + 1 and b[0] <= a[1] + 1 for a, b in ((p.rows, q.rows), (p.columns, q.columns))):
                assert colours[k] != colours[j]


def test_fixed_colours_stay_and_others_give_way():
    first, second, third = figures.PALETTE[:3]
    analysis = planted([pattern((start, start + 4)) for start in range(0, 20, 5)], 20)
    assert figures.assign_colours(analysis, {2: first, 3: "#123456"}) == (second, third, first, "#123456")
