"""Provides the programs that the tests run: a Chromium, and rsvg-convert. What is there already is left alone."""

import os
import shutil
import signal
import subprocess
import sys

from playwright.sync_api import Error, sync_playwright

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
DOWNLOAD_SECONDS = 180
# By package manager: the words that install, and the package of each program.
SYSTEM_PACKAGES = {
    "apt-get": (("install", "-y"), {"chromium": "chromium", "rsvg-convert": "librsvg2-bin"}),
    "dnf": (("install", "-y"), {"chromium": "chromium", "rsvg-convert": "librsvg2-tools"}),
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
    if not has_browser():
        download_browser()
        missing += [] if has_browser() else ["chromium"]
    if missing:
        install_from_system(missing)


if __name__ == "__main__":
    main()
