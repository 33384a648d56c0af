"""The sample report in the three ways that readers meet it, and tabs that fail on any error or outside request."""

import shutil
import threading
from functools import partial
from http.server import ThreadingHTTPServer

import pytest
from playwright.sync_api import sync_playwright

import reportgen
from tests.browser.hosting import POLICY, PolicyHandler, Site, on_disk
from tests.browser.launch import launch_chromium
from tests.support import ROOT


@pytest.fixture(scope="package")
def browser():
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
        return Site(f"http://127.0.0.1:{server.server_port}/{path.name}{'/' * path.is_dir()}")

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


@pytest.fixture
def visit(browser):
    contexts, faults = [], []

    def opened(site, page="", state="", width=1366, height=900, tolerated=None, **options):
        def guard(route):
            faults.append(f"outside request: {route.request.url}")
            route.abort()

        def hear(message):
            if message.type in ("error", "warning") and not (tolerated and tolerated in message.text):
                faults.append(message.text)

        contexts.append(browser.new_context(viewport={"width": width, "height": height}, **options))
        tab = contexts[-1].new_page()
        tab.set_default_timeout(20_000)
        tab.route(lambda url: not url.startswith((site.base, "data:", "blob:")), guard)
        tab.on("console", hear)
        tab.on("pageerror", lambda error: faults.append(error.stack))
        tab.on("dialog", lambda dialog: (faults.append(f"dialog: {dialog.message}"), dialog.dismiss()))
        tab.goto(site.url(page, state))
        return tab

    yield opened
    for context in contexts:
        context.close()
    assert not faults
