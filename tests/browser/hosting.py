"""Where a report is opened from."""

from dataclasses import dataclass
from http.server import SimpleHTTPRequestHandler

POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:"


@dataclass(frozen=True)
class Site:
    """`base` is the address of the folder, ending in a slash, or of the single file."""

    base: str

    @property
    def single_file(self):
        return not self.base.endswith("/")

    def url(self, page="", state=""):
        if self.single_file:
            return f"{self.base}#{'&'.join(filter(None, (page.replace('/', '-') or 'index', state)))}"
        return f"{self.base}{page and page + '/'}index.html{state and '#' + state}"


class PolicyHandler(SimpleHTTPRequestHandler):
    def end_headers(self):
        self.send_header("Content-Security-Policy", self.server.policy)
        self.send_header("X-Content-Type-Options", "nosniff")
        super().end_headers()

    def log_message(self, *_):
        pass


def on_disk(path):
    return Site(path.as_uri() + "/" * path.is_dir())
