"""The sample report in the three ways that readers meet it, and tabs that fail on any error or outside request."""

import shutil
import threading
from contextlib import ExitStack
from functools import cache, partial
from http.server import ThreadingHTTPServer
from urllib.parse import quote

import pytest
from playwright.sync_api import expect, sync_playwright

import reportgen
from tests.browser.hosting import POLICY, PolicyHandler, Site, on_disk
from tests.browser.launch import launch_chromium
from tests.browser.reading import TIMEOUT_SECONDS, wait_for_paint
from tests.support import ROOT


@pytest.fixture(scope="package")
def browser():
    expect.set_options(timeout=1000 * TIMEOUT_SECONDS)
    with sync_playwright() as playwright, launch_chromium(playwright) as chromium:
        yield chromium


@pytest.fixture(scope="package")
def build(tmp_path_factory):
    def built(data, single_file=False, **settings):
        out = tmp_path_factory.mktemp("report") / ("report.html" if single_file else "site")
        reportgen.build(data, out, jobs=1, **settings)
        return out

    return built


@pytest.fixture(scope="package")
def serve():
    servers = []

    def served(path, policy=POLICY):
        """From a sub-path of a server on loopback."""
        server = ThreadingHTTPServer(("127.0.0.1", 0), partial(PolicyHandler, directory=path.parent))
        server.policy = policy
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        servers.append(server)
        return Site(f"http://127.0.0.1:{server.server_port}/{quote(path.name)}{'/' * path.is_dir()}")

    yield served
    for server in servers:
        server.shutdown()
        server.server_close()


@pytest.fixture(scope="package")
def folder(build):
    return build(ROOT / "sample_data")


@pytest.fixture(scope="package")
def moved_file(build, tmp_path_factory):
    moved = tmp_path_factory.mktemp("empty") / "sent on.html"
    shutil.move(build(ROOT / "sample_data", single_file=True), moved)
    return moved


@pytest.fixture(scope="package")
def disk(folder):
    return on_disk(folder)


@pytest.fixture(scope="package", params=["disk", "server", "single file"])
def site(request, folder, serve):
    if request.param == "server":
        return serve(folder)
    return on_disk(folder if request.param == "disk" else request.getfixturevalue("moved_file"))


@pytest.fixture(scope="package")
def tab_for(browser):
    """A new window costs more than most tests, so there is one for each kind of device."""

    @cache
    def tab(scripts, touch):
        context = browser.new_context(java_script_enabled=scripts, has_touch=touch, is_mobile=touch)
        context.set_default_timeout(1000 * TIMEOUT_SECONDS)
        return context.new_page()

    return tab


@pytest.fixture
def visit(tab_for):
    faults = []
    with ExitStack() as listeners:

        def opened(site, page="", state="", *, width=1366, scheme="light", scripts=True, touch=False, tolerated=None):
            def on_request(request):
                if not request.url.startswith((site.base, "data:", "blob:")):
                    faults.append(f"outside request: {request.url}")

            def on_console(message):
                if message.type in ("error", "warning") and not (tolerated and tolerated in message.text):
                    faults.append(message.text)

            tab = tab_for(scripts, touch)
            if tab.url.startswith(site.url(page).split("#")[0]):
                tab.goto("about:blank")  # Else only the fragment would change, and the last test's state would stay.
            tab.mouse.move(0, 0)
            tab.set_viewport_size({"width": width, "height": 900})
            tab.emulate_media(media="null", color_scheme=scheme)
            for event, listener in {
                "request": on_request,
                "console": on_console,
                "pageerror": lambda error: faults.append(error.stack),
                "dialog": lambda dialog: (faults.append(f"dialog: {dialog.message}"), dialog.dismiss()),
            }.items():
                tab.on(event, listener)
                listeners.callback(tab.remove_listener, event, listener)
            # Events come in order, so after one more answer from the page all of its faults have been heard.
            listeners.callback(tab.evaluate, "0")
            tab.goto(site.url(page, state))
            if scripts:
                wait_for_paint(tab)
            return tab

        yield opened
    assert not faults
