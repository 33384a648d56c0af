"""What each release promised to keep: its Python API, files, addresses and themes. support.py says what is stored."""

import importlib
import json
import re

import networkx as nx
import pytest

import reportgen
from tests.pipeline.helpers import assert_site_is_sound, report_of, results_of, tree, write_files
from tests.released.support import RELEASES, assert_kept, assert_result_kept, rows_of, with_corrected_verdict


@pytest.fixture(scope="module", params=RELEASES, ids=lambda release: release.version)
def release(request):
    return request.param


@pytest.fixture(scope="module")
def old(release, tmp_path_factory):
    return release.unpack("written.zip", tmp_path_factory.mktemp("old")) / "site"


@pytest.fixture(scope="module")
def new(release, tmp_path_factory):
    return build(release, tmp_path_factory.mktemp("new")).parent


@pytest.fixture(scope="module")
def single_file(release, tmp_path_factory):
    """Built over the single file that the release wrote."""
    folder = release.unpack("written.zip", tmp_path_factory.mktemp("single"))
    return build(release, folder / "report.html").read_text("utf-8")


def build(release, out, **settings):
    return reportgen.build(release.data, out, jobs=1, cache=True, **settings).index


def pairs_of(old, new, pattern):
    """Each file that the release wrote under such a name, with today's."""
    return [(path, new / path.relative_to(old)) for path in sorted(old.glob(pattern))]


def pages_of(site):
    """The text of each page, by its id in the single file."""
    folders = {path: path.parent.relative_to(site).parts for path in site.rglob("index.html")}
    return {"-".join(parts) or "index": path.read_text("utf-8") for path, parts in folders.items()}


def pages_in(single_file):
    ids_and_texts = re.split(r'<article [^>]*\bid="([^"]*)"', single_file)[1:]
    return dict(zip(ids_and_texts[::2], ids_and_texts[1::2], strict=True))


def downloads_of(page):
    return set(re.findall(r' download="([^"]+)"', page))


def test_a_program_learns_what_it_did(release):
    program = importlib.import_module(f"tests.released.{release.folder.name}.program")
    then, now = json.loads((release.folder / "program.json").read_bytes()), json.loads(json.dumps(program.main()))
    # Under the default method only types are stored, and a list that was empty shows none.
    for case in (case for case in then if case.startswith("default")):
        for key in (key for key, types in then[case].items() if types == []):
            assert isinstance(now[case][key], list)
            now[case][key] = []
    assert_kept({case: with_corrected_verdict(old) for case, old in then.items()}, now)


def test_every_page_and_download_keeps_its_address(old, new):
    assert {name for name in tree(old) if not name.startswith("assets/")} <= tree(new).keys()
    assert_site_is_sound(new)


def test_the_single_file_has_every_page_with_its_downloads(old, single_file):
    before, after = pages_of(old), pages_in(single_file)
    assert before.keys() <= after.keys()
    assert "result.json" in downloads_of(before["graphs-teams"])
    for name, page in before.items():
        assert downloads_of(page) <= downloads_of(after[name]), name


def test_report_json_lists_the_same(old, new):
    before, after = report_of(old), report_of(new)
    (failure,) = before["failures"]
    failure["message"] = after["failures"][0]["message"]
    assert_kept(before | {"version": reportgen.__version__}, after)


def test_the_same_reportgen_toml_gives_the_same_results(old, new):
    pairs = pairs_of(old, new, "*/*/result.json")
    assert len(pairs) >= len(results_of(old)) > 0
    for pair in pairs:
        assert_result_kept(*(json.loads(path.read_bytes()) for path in pair), pair[0].parent.name)
    for pair in pairs_of(old, new, "cohorts/*/cohort.json"):
        assert_kept(*(json.loads(path.read_bytes()) for path in pair))


def test_columns_keep_their_places(old, new):
    pairs = pairs_of(old, new, "*/*/*.csv")
    assert {path.name for path, _ in pairs} >= {"patterns.csv", "order.csv", "edges.csv"}
    for pair in pairs:
        before, after = map(rows_of, pair)
        assert [row[: len(before[0])] for row in after] == before, pair[0]


def test_graphml_keeps_its_ids_and_attributes(old, new):
    pairs = pairs_of(old, new, "*/*/graph.graphml")
    assert pairs
    for pair in pairs:
        before, after = map(nx.read_graphml, pair)
        assert (list(after), after.is_directed()) == (list(before), before.is_directed())
        assert_kept(dict(before.nodes), dict(after.nodes))
        assert_kept(dict(before.edges), dict(after.edges))


def test_a_theme_reaches_every_page(release, old, new):
    title, lab = release.config["title"], release.folder / "lab"
    for _, page in pairs_of(old, new, "**/index.html"):
        text, up = page.read_text("utf-8"), "../" * (len(page.relative_to(new).parts) - 1)
        assert f'<a href="{up}index.html"><img src="{up}assets/logo.svg" alt="">The lab\'s {title}</a>' in text
        assert f"Drawn by version {reportgen.__version__}." in text
        assert "Noisy Graph Patterns" in text
        assert re.findall(r'assets/([\w-]+\.css)"', text)[-2:] == ["theme.css", "lab.css"]
        assert re.findall(r'assets/([\w-]+\.js)"', text)[-1] == "lab.js"
    assert all((new / "assets" / name).read_bytes() == (lab / name).read_bytes() for name in ("icon.svg", "theme.css"))


def test_a_theme_reaches_the_single_file_with_its_pictures(single_file):
    assert f"Drawn by version {reportgen.__version__}." in single_file
    assert re.search(r'<img src="data:image/svg\+xml[^"]+" alt="">The lab', single_file)
    assert re.search(r'\.lab-mark \{ background: url\("?data:image/svg\+xml', single_file)
    assert 'dataset.lab = "yes"' in single_file


def test_the_styles_use_each_documented_variable_and_figures_each_documented_class(release, new):
    styles = "".join(path.read_text("utf-8") for path in new.glob("assets/*.css"))
    variables = re.findall(r"--[\w-]+", (release.folder / "lab/lab.css").read_text("utf-8"))
    assert [name for name in variables if not re.search(rf"var\({name}[,)]", styles)] == []
    figures = "".join(path.read_text("utf-8") for path in new.glob("graphs/*/*.svg"))
    classes = " ".join(re.findall(r'class="([^"]*)"', figures)).split()
    assert set(release.figure_marks) <= {*classes, *re.findall(r" (data-[\w-]+)=", figures)}
    assert 'data-pattern="2"' in figures


def test_a_rebuild_replaces_what_that_version_wrote_and_nothing_else(release, tmp_path, new):
    mine = {"CNAME": b"example.org", "graphs/teams/mine.txt": b"mine"}
    site = write_files(release.unpack("written.zip", tmp_path) / "site", mine)
    build(release, site)
    assert tree(site) == tree(new) | mine


@pytest.mark.parametrize("out", ["site", "report.html"])
def test_a_theme_with_a_copy_of_every_template_builds_every_kind_of_page(release, old, tmp_path, out):
    theme = release.unpack("templates.zip", tmp_path / "theme")
    # A mark at the end of each page's template shows that the copy was used.
    for kind in ("index", "graph", "series", "cohort"):
        if (template := theme / f"{kind}.html").exists():
            template.write_bytes(template.read_bytes() + b"<!-- copied -->")
    index = build(release, tmp_path / out, theme=theme)
    pages = pages_of(index.parent) if out == "site" else pages_in(index.read_text("utf-8"))
    assert {name for name, page in pages.items() if "<!-- copied -->" in page} == pages_of(old).keys()
