"""Results kept between builds, one file each. No trouble with the cache ever fails a build."""

import hashlib
import os
import pickle
import re
import uuid
from contextlib import suppress
from pathlib import Path
from typing import Any

from reportgen.pipeline.execution.versions import versions

MAX_BYTES = 2 * 10**9
_CHECKSUM_BYTES = 32
# The folder may be one that the user chose for other things too.
_OUR_FILE = re.compile(r"[0-9a-f]{64}(\.[0-9a-f]{32})?\.entry")


def key_of(*parts: object) -> str:
    """A digest of the parts and of the installed code. A part is bytes, or has a repr that tells it from others."""
    digest = hashlib.sha256()
    for part in (versions(), *parts):
        content = part if isinstance(part, bytes) else ascii(part).encode()
        digest.update(len(content).to_bytes(8) + content)
    return digest.hexdigest()


class Cache:
    """Without a folder, it keeps nothing."""

    def __init__(self, folder: Path | None, max_bytes: int = MAX_BYTES) -> None:
        self._folder, self._max_bytes = folder, max_bytes
        self._has_grown = False

    def get(self, key: str | None) -> Any:
        """The value, or None where it is absent or damaged."""
        if self._folder is None or key is None:
            return None
        entry = self._folder / f"{key}.entry"
        try:
            stored = memoryview(entry.read_bytes())
            if stored[:_CHECKSUM_BYTES] != _checksum(key, stored[_CHECKSUM_BYTES:]):
                return None
            value = pickle.loads(stored[_CHECKSUM_BYTES:])
        except Exception:
            return None
        with suppress(OSError):
            os.utime(entry)  # `trim` drops what has gone unused the longest.
        return value

    def put(self, key: str | None, value: object) -> None:
        if self._folder is None or key is None:
            return
        content = pickle.dumps(value)
        draft = self._folder / f"{key}.{uuid.uuid4().hex}.entry"
        try:
            self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            draft.write_bytes(_checksum(key, content) + content)
            draft.replace(self._folder / f"{key}.entry")
            self._has_grown = True
        except OSError:
            with suppress(OSError):
                draft.unlink()

    def trim(self) -> None:
        if self._folder is None or not self._has_grown:
            return
        with suppress(OSError):
            entries = [(path.lstat(), path) for path in self._folder.iterdir() if _OUR_FILE.fullmatch(path.name)]
            room = self._max_bytes
            for status, path in sorted(entries, key=lambda entry: -entry[0].st_mtime_ns):
                room -= status.st_size
                if room < 0:
                    path.unlink(missing_ok=True)


def _checksum(key: str, content: bytes | memoryview) -> bytes:
    digest = hashlib.sha256(key.encode())
    digest.update(content)
    return digest.digest()
