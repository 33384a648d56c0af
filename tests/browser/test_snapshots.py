"""Stored pictures of the sample report, opened from disk. `make snapshots` renews them."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from PIL import Image

from tests.browser.pictures import TOLERANCE, difference, photograph, picture_of
from tests.browser.reading import KARATE

STORE = Path(__file__).parent / "snapshots"
RENEW = bool(os.environ.get("REPORTGEN_RENEW_SNAPSHOTS"))
FIGURES = {
    "karate-input": (KARATE, ".input svg.rg"),
    "karate-matrix": (KARATE, ".matrix svg.rg"),
    "karate-motifs": (KARATE, ".motifs svg.rg"),
    "karate-motifs-dark": (KARATE, ".motifs svg.rg"),
    "karate-precision": (KARATE, ".precision svg.rg"),
    "planted-matrix": ("graphs/planted", ".matrix svg.rg"),
    "planted-motifs": ("graphs/planted", ".motifs svg.rg"),
    "teams-chart": ("series/teams", ".rg-chart"),
    "teams-timeline": ("series/teams", ".rg-timeline"),
}
LAYOUTS = {"index-layout": "", "karate-layout": KARATE, "teams-layout": "series/teams"}
# A page's layout follows its text, so it is compared with all that depends on the font or the browser taken out.
WITHOUT_TEXT = "body * { font-size: 0 !important } input, summary, .grid code { display: none !important }"


def stored(name):
    return Image.open(STORE / f"{name}.png").convert("RGB")


def check(name, picture, text_boxes, tmp_path):
    if RENEW:
        STORE.mkdir(exist_ok=True)
        picture.save(STORE / f"{name}.png", optimize=True)
    picture.save(tmp_path / f"{name}.png")
    advice = f"See {tmp_path / name}.png, and run `make snapshots` if the change is meant."
    assert difference(stored(name), picture, text_boxes) <= TOLERANCE, advice


def restyled_difference(tab, name, style):
    tab.add_style_tag(content=style)
    return difference(stored(name), *photograph(tab, FIGURES[name][1]))


@pytest.mark.parametrize("name", FIGURES)
def test_a_figure_looks_as_stored(visit, disk, name, tmp_path):
    page, selector = FIGURES[name]
    tab = visit(disk, page, color_scheme="dark" if name.endswith("dark") else "light")
    check(name, *photograph(tab, selector), tmp_path)


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_page_is_laid_out_as_stored(visit, disk, name, tmp_path):
    tab = visit(disk, LAYOUTS[name])
    tab.add_style_tag(content=WITHOUT_TEXT)
    check(name, picture_of(tab.screenshot(full_page=True)), (), tmp_path)


@pytest.mark.parametrize("font", ["serif", "Verdana, 'DejaVu Sans', monospace"])
def test_another_font_passes(visit, disk, font):
    tab = visit(disk, KARATE)
    style = f"* {{ font-family: {font} !important }}"
    for name in ("karate-matrix", "karate-motifs", "karate-precision"):
        assert restyled_difference(tab, name, style) <= TOLERANCE
    tab.add_style_tag(content=WITHOUT_TEXT)
    assert difference(stored("karate-layout"), picture_of(tab.screenshot(full_page=True))) <= TOLERANCE


@pytest.mark.parametrize(
    ("name", "fault"),
    [
        ("karate-motifs", '.rg-pattern[data-pattern="3"] { display: none }'),
        (
            "karate-motifs",
            '.rg-pattern[data-pattern="3"] { scale: 0.9; transform-box: fill-box; transform-origin: 50% }',
        ),
        ("karate-motifs", '.rg-pattern[data-pattern="1"] path { fill: #3a6fd8 }'),
        ("karate-motifs", ".rg-link:last-of-type { display: none }"),
        ("karate-matrix", '[data-pattern="3"] .rg-edges { stroke: #888 }'),
        ("karate-matrix", ".rg-axes { display: none }"),
    ],
    ids=["glyph missing", "glyph shrunk", "glyph's colour", "link missing", "block's colour", "names missing"],
)
def test_a_broken_glyph_or_colour_fails(visit, disk, name, fault):
    assert restyled_difference(visit(disk, KARATE), name, fault) > TOLERANCE


@pytest.mark.parametrize("page", [KARATE, "graphs/les-miserables"])
@pytest.mark.parametrize("name", ["matrix", "motifs", "motifs-packed", "precision"])
def test_an_export_looks_the_same_in_another_renderer(visit, disk, folder, page, name):
    assert shutil.which("rsvg-convert"), "Install rsvg-convert (librsvg2-bin on Debian, librsvg in Homebrew)."
    path = folder / page / f"{name}.svg"
    other = picture_of(subprocess.run(["rsvg-convert", "-b", "white", path], capture_output=True, check=True).stdout)
    tab = visit(disk, height=1400)
    tab.goto(path.as_uri())
    alone = picture_of(tab.screenshot(clip={"x": 0, "y": 0, "width": other.width, "height": other.height}))
    # Text counts here, in blocks large enough for the two renderers' ways of drawing it to even out.
    assert difference(other, alone, block=16) <= TOLERANCE
    assert difference(other, Image.new("RGB", other.size, "white"), block=16) > 3 * TOLERANCE


def test_an_export_looks_as_on_the_page(visit, disk, folder):
    tab = visit(disk, KARATE)
    on_page, _ = photograph(tab, ".matrix svg.rg")
    tab.goto((folder / KARATE / "matrix.svg").as_uri())
    alone = picture_of(tab.screenshot(clip={"x": 0, "y": 0, "width": on_page.width, "height": on_page.height}))
    assert difference(on_page, alone) <= TOLERANCE
