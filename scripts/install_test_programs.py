"""Provides what the tests need beyond Python: a Chromium, rsvg-convert and a font. What is there is left alone."""

import os
import shutil
import signal
import subprocess
import sys

from playwright.sync_api import Error, sync_playwright

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
DOWNLOAD_SECONDS = 180
# By package manager: the words that install, and the package for each need.
SYSTEM_PACKAGES = {
    "apt-get": (
        ("install", "-y"),
        {"chromium": "chromium", "rsvg-convert": "librsvg2-bin", "Liberation Sans": "fonts-liberation"},
    ),
    "dnf": (
        ("install", "-y"),
        {"chromium": "chromium", "rsvg-convert": "librsvg2-tools", "Liberation Sans": "liberation-sans-fonts"},
    ),
    "brew": (("install",), {"chromium": "chromium", "rsvg-convert": "librsvg"}),
}


def has_browser() -> bool:
    return any(map(shutil.which, BROWSERS)) or playwrights_own_starts()


def playwrights_own_starts() -> bool:
    """A download is of no use where the system lacks its libraries."""
    with sync_playwright() as playwright:
        try:
            playwright.chromium.launch().close()
        except Error:
            return False
    return True


def has_font() -> bool:
    """One with Helvetica's widths, by which the figures measure their text."""
    if sys.platform == "darwin":
        return True
    query = ["fc-list", "--quiet", "Liberation Sans"]
    return shutil.which("fc-list") is not None and subprocess.run(query, check=False).returncode == 0


def download_browser() -> None:
    command = [sys.executable, "-m", "playwright", "install", "--only-shell", "chromium"]
    with subprocess.Popen(command, start_new_session=True) as download:
        try:
            download.wait(DOWNLOAD_SECONDS)
        except subprocess.TimeoutExpired:
            print(f"Gave up the download after {DOWNLOAD_SECONDS} s.")
        finally:
            if download.poll() is None:
                os.killpg(download.pid, signal.SIGKILL)


def install_from_system(programs: list[str]) -> None:
    manager = next(filter(shutil.which, SYSTEM_PACKAGES), None)
    if manager is None:
        sys.exit(f"Please install {' and '.join(programs)}, and run make again.")
    words, packages = SYSTEM_PACKAGES[manager]
    command = [manager] if manager == "brew" or os.geteuid() == 0 else ["sudo", manager]
    if manager == "apt-get":
        subprocess.run([*command, "update"], check=False)  # One broken source need not stop the install.
    install = [*command, *words, *(packages[program] for program in programs)]
    if subprocess.run(install, env=os.environ | {"DEBIAN_FRONTEND": "noninteractive"}, check=False).returncode:
        sys.exit(f"`{' '.join(install)}` failed. Please install {' and '.join(programs)}, and run make again.")


def main() -> None:
    missing = [] if shutil.which("rsvg-convert") else ["rsvg-convert"]
    missing += [] if has_font() else ["Liberation Sans"]
    if not has_browser():
        download_browser()
        missing += [] if has_browser() else ["chromium"]
    if missing:
        install_from_system(missing)


if __name__ == "__main__":
    main()
