"""Starting the browser, for the tests and the benchmark of the pages."""

import shutil

NAMES = ("chromium", "chromium-browser", "google-chrome")


def launch_chromium(playwright):
    """The one on PATH, else Playwright's own. With neither, Playwright's error says how to install one."""
    return playwright.chromium.launch(executable_path=next(filter(None, map(shutil.which, NAMES)), None))
