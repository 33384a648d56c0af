"""Everything installed that a result may depend on. Cache entries and cluster workers must match it."""

import hashlib
import sys
from functools import cache
from importlib import metadata
from pathlib import Path

from reportgen.version import __version__

_LIBRARIES = ("highspy", "jinja2", "networkx", "numba", "numpy", "scipy", "svgwrite")


@cache
def versions() -> dict[str, str]:
    python = f"{sys.version_info.major}.{sys.version_info.minor}"
    libraries = {name: metadata.version(name) for name in _LIBRARIES}
    return {"reportgen": f"{__version__} (code {_code_digest()})", "Python": python} | libraries


def _code_digest() -> str:
    """Two installs from git can differ under one version number."""
    package = Path(__file__).resolve().parent.parent
    digest = hashlib.sha256()
    for name in sorted(path.relative_to(package).as_posix() for path in package.rglob("*.py")):
        digest.update(name.encode() + (package / name).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]
