"""Starting the browser, for the tests and the benchmark of the pages."""

import shutil

from playwright.sync_api import Browser, Playwright

NAMES = ("chromium", "chromium-browser", "google-chrome")
# No name resolves, so a request that a page should not make is seen by the tests but reaches no one.
FLAGS = ("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--disable-gpu", "--process-per-site")


def launch_chromium(playwright: Playwright) -> Browser:
    """The one on PATH, else Playwright's own. With neither, Playwright's error says how to install one."""
    return playwright.chromium.launch(executable_path=next(filter(None, map(shutil.which, NAMES)), None), args=FLAGS)
