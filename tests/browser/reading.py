"""What a reader sees on a page, and where, and how a test waits for it.

A key press or a click returns before its effects can all be seen. `tab.url` is a copy that the browser updates later,
the single file turns its pages in a later task, and wheel turns, resizing and the search take effect later still. So a
test waits for what it asserts, with `expect` or `eventually`. That something is absent is asserted only after it was
seen present, or after a sign that the page has acted.
"""

import json
import re
import time

from playwright.sync_api import expect

KARATE = "graphs/karate"
# Only a failing test waits this long.
TIMEOUT_SECONDS = 20


def eventually(read, holds=bool):
    """Reads until the value holds, and returns it: for numbers and lists that `expect` has no assertion on."""
    deadline = time.monotonic() + TIMEOUT_SECONDS
    while not holds(value := read()):
        assert time.monotonic() < deadline, f"still {value!r}"
        time.sleep(0.02)
    return value


def wait_for_paint(tab):
    """Until the page has been laid out and painted, and has reacted to any new size. It needs scripts to be on."""
    tab.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")


def shown(tab):
    """The page that is showing; the single file holds others."""
    return tab.locator(".page:visible")


def result_of(folder, page=KARATE):
    return json.loads((folder / page / "result.json").read_text("utf-8"))


def members(result, pattern):
    spans = {tuple(result["patterns"][pattern - 1][side]) for side in ("rows", "columns")}
    return [name for first, last in sorted(spans) for name in result["vertices"][first : last + 1]]


def lit(tab):
    """The numbers of the patterns that are lit in the matrix, in the motifs and in the table."""
    script = "parts => [...new Set(parts.map((part) => Number(part.dataset.pattern)))].sort((a, b) => a - b)"
    places = ("figure.matrix .rg-pattern.lit", "figure.motifs .rg-pattern.lit", "tr.lit")
    return [shown(tab).locator(place).evaluate_all(script) for place in places]


def expect_lit(tab, patterns):
    eventually(lambda: lit(tab), lambda places: places == [patterns] * 3)


def expect_readout(tab, text):
    """Returns all that the readout says, once it has this text or matches this regular expression."""
    readout = shown(tab).locator(".readout")
    expect(readout).to_contain_text(text, use_inner_text=True)
    return readout.inner_text()


def starting(text):
    return re.compile(f"^{re.escape(text)}")


def ending(text):
    return re.compile(f"{re.escape(text)}$")


def expect_heading(tab, text):
    expect(tab.locator("h1:visible")).to_have_text(text)


def expect_started(tab, heading):
    """The page with this heading shows, and its scripts have taken it over."""
    expect(tab.locator(".page.current h1:visible")).to_have_text(heading)


def turn_to(tab, site, page, state=""):
    """In the single file `goto` only changes the fragment, and returns before the page is turned."""
    tab.goto(site.url(page, state))
    expect(tab.locator(".page.current")).to_have_id(page.replace("/", "-") or "index")
    wait_for_paint(tab)


def reload_at(tab, address):
    """Reloads once the page has written its state to the address."""
    expect(tab).to_have_url(address)
    tab.reload()


def cell_point(tab, row, column):
    """Where the middle of a cell of the ordered matrix is on the screen."""
    plane = shown(tab).locator("figure.matrix .rg-plane")
    shown(tab).locator("figure.matrix .viewport").scroll_into_view_if_needed()
    script = "(plane, [x, y]) => new DOMPoint(x, y).matrixTransform(plane.getScreenCTM()).toJSON()"
    point = plane.evaluate(script, [column + 0.5, row + 0.5])
    return point["x"], point["y"]


def exposed_point(locator):
    """A point at which nothing covers a shape, such as a band that runs under others."""
    locator.scroll_into_view_if_needed()
    return locator.evaluate(
        """(shape) => {
          const { left, top, width, height } = shape.getBoundingClientRect();
          const hit = (x, y) => shape.contains(document.elementFromPoint(x, y));
          for (let y = Math.ceil(top); y < top + height; y += 3)
            for (let x = Math.ceil(left); x < left + width; x += 3)
              if (hit(x, y) && hit(x - 2, y) && hit(x + 2, y) && hit(x, y - 2) && hit(x, y + 2)) return [x, y];
        }"""
    )


def view_of(tab, figure):
    """The zoom of a figure and its shift in x and y."""
    script = (
        "(part) => { const m = part.transform.baseVal.consolidate()?.matrix; return m ? [m.a, m.e, m.f] : [1, 0, 0] }"
    )
    return shown(tab).locator(f"figure.{figure} .rg-zoom").first.evaluate(script)


def expect_view(tab, figure, holds):
    """Returns the figure's view once `holds(zoom, x, y)`."""
    return eventually(lambda: view_of(tab, figure), lambda view: holds(*view))


def expect_unzoomed(tab, figure):
    expect_view(tab, figure, lambda *view: view == (1, 0, 0))
