"""Markdown to inert HTML that needs no other file: pictures are embedded, and links lead into the report or the web."""

import os
import re
from collections.abc import Callable
from html import escape, unescape
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote

import nh3
from markupsafe import Markup

from reportgen.dataset import Note
from reportgen.site.limits import MAX_PICTURE_BYTES
from reportgen.site.theme import data_url

PageFinder = Callable[[Path], str | None]

_TAGS = """a abbr b blockquote br caption code dd del details div dl dt em h1 h2 h3 h4 h5 h6 hr i img ins kbd li mark
ol p pre q s small span strong sub summary sup table tbody td tfoot th thead tr u ul"""
_ATTRIBUTES = {
    "a": {"href", "title"},
    "abbr": {"title"},
    "img": {"src", "alt", "title", "width"},
    "ol": {"start"},
    "td": {"align", "colspan", "rowspan"},
    "th": {"align", "colspan", "rowspan"},
}
_SIGNATURES = {
    "image/png": rb"\x89PNG\r\n\x1a\n",
    "image/jpeg": rb"\xff\xd8\xff",
    "image/gif": rb"GIF8[79]a",
    "image/webp": rb"RIFF.{4}WEBP",
    "image/svg+xml": rb"(\xef\xbb\xbf)?\s*(<[?!].*?)?<svg[\s>]",
}
_WEB = re.compile(r"https?://|mailto:")
_NOT_RELATIVE = re.compile(r"[a-zA-Z][a-zA-Z0-9+.-]*:|[/\\]")
_FIRST_HEADING = re.compile(r"\s*<h1>(.*?)</h1>", re.DOTALL)


def render_note(note: Note, find_page: PageFinder, page_title: str) -> Markup:
    """`find_page` gives the address of the page that a file became. A heading that repeats the title is dropped."""
    html = _sanitised(note)
    if (_heading(html) or "").casefold() == page_title.casefold():
        html = _FIRST_HEADING.sub("", html, count=1)
    rewriter = _Rewriter(note, find_page, demote="<h1>" in html)
    rewriter.feed(html)
    rewriter.close()
    return Markup("".join(rewriter.parts).strip())


def heading_of(note: Note) -> str | None:
    """The text of the top-level heading that opens a note."""
    return _heading(_sanitised(note))


def _heading(html: str) -> str | None:
    found = _FIRST_HEADING.match(html)
    return (unescape(nh3.clean(found[1], tags=set())).strip() or None) if found else None


def _sanitised(note: Note) -> str:
    import markdown

    from reportgen.site.markdown_lists import GitHubLists

    try:
        text = _decoded(note.path.read_bytes())
        html = markdown.markdown(
            text,
            extensions=["markdown.extensions.fenced_code", "markdown.extensions.tables", GitHubLists()],
            extension_configs={"markdown.extensions.tables": {"use_align_attribute": True}},
        )
    except OSError as error:
        html = f"<p>{escape(note.path.name)} could not be read: {error.strerror}.</p>"
    except RecursionError:
        html = f"<pre>{escape(text)}</pre>"
    schemes = {"http", "https", "mailto"}
    return nh3.clean(html, tags=set(_TAGS.split()), attributes=_ATTRIBUTES, url_schemes=schemes, link_rel=None)


def _decoded(content: bytes) -> str:
    try:
        return content.decode("utf-16" if content.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", "replace")


class _Rewriter(HTMLParser):
    """Copies sanitised HTML, settling each link and picture and keeping headings below the page's own."""

    def __init__(self, note: Note, find_page: PageFinder, demote: bool) -> None:
        super().__init__()
        self.note, self.find_page, self.demote = note, find_page, demote
        self.parts: list[str] = []
        self.link_is_open = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        if tag == "img":
            self._add_picture(given)
        elif tag == "a":
            target = self._link_target(given.get("href", ""))
            self.link_is_open = target is not None
            if target:
                self._open(tag, given | target)
        else:
            self._open(self._renamed(tag), given)

    def handle_endtag(self, tag: str) -> None:
        if tag != "a" or self.link_is_open:
            self.parts.append(f"</{self._renamed(tag)}>")

    def handle_data(self, data: str) -> None:
        self.parts.append(escape(data))

    def _open(self, tag: str, attributes: dict[str, str]) -> None:
        self.parts.append(f"<{tag}" + "".join(f' {name}="{escape(text)}"' for name, text in attributes.items()) + ">")

    def _renamed(self, tag: str) -> str:
        return f"h{int(tag[1]) + 1}" if self.demote and re.fullmatch("h[1-5]", tag) else tag

    def _add_picture(self, given: dict[str, str]) -> None:
        path = self._local_file(given.get("src", ""))
        picture = path and self._embedded(path)
        if picture:
            self._open("img", {"alt": ""} | given | {"src": picture})
        else:
            name = given.get("alt") and f": {escape(given['alt'])}"
            self.parts.append(f'<span class="absent">[picture not included{name or ""}]</span>')

    def _link_target(self, address: str) -> dict[str, str] | None:
        if _WEB.match(address):
            return {"rel": "noopener noreferrer"}
        if not (path := self._local_file(address)):
            return None
        if page := self.find_page(path):
            return {"href": page}
        # Browsers refuse to navigate to embedded data, but they save it.
        picture = self._embedded(path)
        return {"href": picture, "download": path.name} if picture else None

    def _local_file(self, address: str) -> Path | None:
        relative = unquote(re.split("[?#]", address)[0])
        if not relative or "\0" in relative or _NOT_RELATIVE.match(relative):
            return None
        return Path(os.path.realpath(self.note.path.parent / relative))

    def _embedded(self, path: Path) -> str | None:
        try:
            inside = path.is_relative_to(self.note.root.resolve()) and path.is_file()
            content = path.read_bytes() if inside and path.stat().st_size <= MAX_PICTURE_BYTES else b""
        except OSError:
            return None
        kinds = (kind for kind, signature in _SIGNATURES.items() if re.match(signature, content[:4096], re.DOTALL))
        return next((data_url(kind, content) for kind in kinds), None)
