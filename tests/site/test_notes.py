import pytest

from reportgen.dataset import Note
from reportgen.site import heading_of
from tests.site.support import dataset, planned, report, two_cliques

PNG = b"\x89PNG\r\n\x1a\npicture"
EMBEDDED = "data:image/png;base64,iVBORw0KGgpwaWN0dXJl"


@pytest.fixture
def root(tmp_path):
    folder = tmp_path / "data"
    (folder / "art").mkdir(parents=True)
    (folder / "art" / "a map.png").write_bytes(PNG)
    (folder / "text.png").write_text("not a picture")
    (tmp_path / "outside.png").write_bytes(PNG)
    (folder / "alias.png").symlink_to(tmp_path / "outside.png")
    (folder / "net.md").write_text("[back](README.md)")
    return folder


@pytest.fixture
def plan(root):
    def with_introduction(text, single_file=False):
        (root / "README.md").write_bytes(text if isinstance(text, bytes) else text.encode())
        graph = dataset(two_cliques(), folder=root, note=root / "net.md")
        return planned(report(graph, introduction=Note(root / "README.md", root)), single_file).index

    return with_introduction


@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script>word",
        "<style>p {color: red}</style>word",
        '<p onclick="alert(1)" style="color: red" id="index" class="page">word</p>',
        "[word](javascript:alert(1))",
        '<iframe src="page.html"></iframe><form><input></form>word',
        "<svg><script>alert(1)</script></svg>word",
    ],
)
def test_active_content_is_removed(plan, text):
    assert str(plan(text).introduction).removeprefix("<p>").removesuffix("</p>") == "word"


def test_a_picture_inside_the_input_folder_is_embedded(plan):
    assert plan("![Map](art/a%20map.png)").introduction == f'<p><img alt="Map" src="{EMBEDDED}"></p>'
    assert plan("[Map](art/a%20map.png)").introduction == f'<p><a href="{EMBEDDED}" download="a map.png">Map</a></p>'


@pytest.mark.parametrize(
    "address",
    [
        "../outside.png",
        "art/%2e%2e/%2e%2e/outside.png",
        "{outside}",
        "file://{outside}",
        "alias.png",
        "text.png",
        "absent.png",
        "art",
        "a%00.png",
        "x" * 5000,
        "https://example.invalid/a.png",
        "//example.invalid/a.png",
    ],
    ids=lambda address: address[:30],
)
def test_any_other_picture_is_named_but_left_out(plan, root, address):
    html = plan(f"![Map]({address.format(outside=root.parent / 'outside.png')})").introduction
    assert html == '<p><span class="absent">[picture not included: Map]</span></p>'


@pytest.mark.parametrize("address", ["net.csv", "./net.md", "art/../net.csv#top", "graphs/net/index.html"])
def test_a_link_to_a_graph_leads_to_its_page(plan, address):
    assert plan(f"[it]({address})").introduction == '<p><a href="graphs/net/index.html">it</a></p>'
    assert plan(f"[it]({address})", single_file=True).introduction == '<p><a href="#graphs-net">it</a></p>'


def test_a_note_links_back_from_its_own_page(plan):
    assert plan("").graphs[0].note == '<p><a href="../../index.html">back</a></p>'


@pytest.mark.parametrize("address", ["script.py", "/net.csv", "../outside.png", "#part", ""])
def test_any_other_relative_link_is_plain_text(plan, address):
    assert plan(f"[*it*]({address})").introduction == "<p><em>it</em></p>"


def test_web_links_tables_and_code_are_kept(plan):
    html = plan("[site](https://example.invalid/?a=1&b=2)\n\n| a |\n| --: |\n| 1 |\n\n```\n<b>\n```").introduction
    assert '<a href="https://example.invalid/?a=1&amp;b=2" rel="noopener noreferrer">site</a>' in html
    assert '<td align="right">1</td>' in html
    assert "<code>&lt;b&gt;" in html


def test_headings_stay_below_the_title_and_do_not_repeat_it(plan, root):
    assert plan("# Trial\n## Part").introduction == "<h2>Part</h2>"
    assert plan("# R & *D*\n## Part").introduction == "<h2>R &amp; <em>D</em></h2>\n<h3>Part</h3>"
    assert heading_of(Note(root / "README.md", root)) == "R & D"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_notes_are_read_as_editors_save_them(plan, encoding):
    assert plan("Zürich".encode(encoding)).introduction == "<p>Zürich</p>"


A_OVER_B = "<ul><li>a<ul><li>b</li></ul></li><li>c</li></ul>"
LISTS = {
    "- a\n  - b\n- c": A_OVER_B,
    "* a\n   * b\n* c": A_OVER_B,
    "- a\n    - b\n- c": A_OVER_B,
    "- a\r\n\t- b\r\n- c": A_OVER_B,
    "  - a\n    - b\n  - c": A_OVER_B,
    "1. a\n   - b\n     1. c\n2. d": "<ol><li>a<ul><li>b<ol><li>c</li></ol></li></ul></li><li>d</li></ol>",
    "1. a\n  - b\n    - c": "<ol><li>a<ul><li>b<ul><li>c</li></ul></li></ul></li></ol>",
    "Files:\n- a\n- b\n\nMore": "<p>Files:</p><ul><li>a</li><li>b</li></ul><p>More</p>",
    "## Steps\nFirst:\n1) a\n2) b": "<h2>Steps</h2><p>First:</p><ol><li>a</li><li>b</li></ol>",
    " 9. a\n10. b": '<ol start="9"><li>a</li><li>b</li></ol>',
    "- a\n1. b": "<ul><li>a</li></ul><ol><li>b</li></ol>",
    "- a\nb\n\n  c\n\n\n- d": "<ul><li><p>ab</p><p>c</p></li><li><p>d</p></li></ul>",
    "> a\n> - b": "<blockquote><p>a</p><ul><li>b</li></ul></blockquote>",
    "- a\n\n* * *\n\n- b": "<ul><li>a</li></ul><hr><ul><li>b</li></ul>",
    "- a\n\n## b": "<ul><li>a</li></ul><h2>b</h2>",
    "1. a\n   ```\n   - b\n   ```": "<ol><li>a<pre><code>- b</code></pre></li></ol>",
    "Counted in\n2024. Then\n-3 and\n*so* on": "<p>Counted in2024. Then-3 and<em>so</em> on</p>",
    "```\na\n- b\n```\n\n    - c": "<pre><code>a- b</code></pre><pre><code>- c</code></pre>",
}


@pytest.mark.parametrize("text", LISTS)
def test_lists_are_read_as_on_github(plan, text):
    assert str(plan(text).introduction).replace("\n", "") == LISTS[text]
