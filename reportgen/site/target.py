"""The two forms of a report, a folder of pages or one file, and all that differs between them."""

import base64
import hashlib
import io
import zipfile
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar
from urllib.parse import quote

from markupsafe import Markup

from reportgen.settings import BUILT_IN_THEMES
from reportgen.site.addresses import INDEX, Address, PageLink
from reportgen.site.limits import MAX_GRIDS_IN_A_FILE
from reportgen.site.theme import Theme, data_url, load_theme
from reportgen.text import utf8
from reportgen.version import __version__

# Contents by their paths within the report.
Files = dict[str, bytes]


@dataclass(frozen=True)
class Target(ABC):
    """What all pages of one report have in common: its title, its theme and its form."""

    title: str
    theme: Theme
    # For the templates. Code asks the methods below.
    single_file: ClassVar[bool]

    @abstractmethod
    def href(self, start: Address, end: Address) -> str:
        """What leads from one page to another."""

    @abstractmethod
    def file_href(self, name: str, media_type: str, content: bytes) -> str:
        """What leads from a page to a file beside it."""

    @abstractmethod
    def archive_href(self, downloads: Mapping[str, bytes]) -> str | None:
        """A page's downloads as one zip archive, where they cannot lie beside it."""

    @abstractmethod
    def copy_for_series(self, figures: Markup) -> Markup:
        """What the page of a series must hold to show these figures of one of its steps."""

    @abstractmethod
    def abridges_series(self, steps: int) -> bool:
        """Whether the pages of so many steps do without the grid of settings and the key."""

    @abstractmethod
    def page_files(self, address: Address, title: str, html: Markup, downloads: Mapping[str, bytes]) -> Files:
        """One page's share of the report."""

    @abstractmethod
    def site_files(self, pages: Sequence[Files]) -> Files:
        """The whole report, from the shares of its pages. The index is the first."""

    @abstractmethod
    def _asset_href(self, address: Address, name: str) -> str:
        """What leads from a page to a file of the theme."""

    def link(self, text: str, start: Address, end: Address) -> PageLink:
        return PageLink(text, self.href(start, end))

    def render(self, template: str, address: Address, **values: Any) -> Markup:
        def asset(name: str) -> str:
            if name not in self.theme.assets:
                raise ValueError(f"there is no file {name!r} in the theme")
            return self._asset_href(address, name)

        return self.theme.render(
            template,
            title=self.title,
            version=__version__,
            single_file=self.single_file,
            anchor=address.anchor,
            home=self.href(address, INDEX),
            asset=asset,
            **values,
        )

    def _document(self, address: Address, title: str, content: Markup, style: str = "", script: str = "") -> bytes:
        """A whole HTML file, with the theme's `style` and `script` if they are to stand inside it."""
        html = self.render(
            "base.html",
            address,
            page_title=title,
            content=content,
            styles=self.theme.names(".css"),
            scripts=self.theme.names(".js"),
            style=style,
            script=script,
            script_hash=base64.b64encode(hashlib.sha256(utf8(script)).digest()).decode(),
        )
        return utf8(f"{html}\n")


class FolderTarget(Target):
    """Each page has a folder, with its downloads in it. Links are relative paths."""

    single_file = False

    def href(self, start: Address, end: Address) -> str:
        return start.root + end.path

    def file_href(self, name: str, media_type: str, content: bytes) -> str:
        return name

    def archive_href(self, downloads: Mapping[str, bytes]) -> None:
        return None

    def copy_for_series(self, figures: Markup) -> Markup:
        return figures

    def abridges_series(self, steps: int) -> bool:
        return False

    def page_files(self, address: Address, title: str, html: Markup, downloads: Mapping[str, bytes]) -> Files:
        own = {"index.html": self._document(address, title, html), **downloads}
        return {address.folder + name: content for name, content in own.items()}

    def site_files(self, pages: Sequence[Files]) -> Files:
        assets = {f"assets/{name}": content for name, content in self.theme.assets.items()}
        return {path: content for files in (*pages, assets) for path, content in files.items()}

    def _asset_href(self, address: Address, name: str) -> str:
        return f"{address.root}assets/{quote(name)}"


class SingleFileTarget(Target):
    """All pages are parts of one document, with every file embedded. Links are fragments."""

    single_file = True

    def href(self, start: Address, end: Address) -> str:
        return f"#{end.anchor}"

    def file_href(self, name: str, media_type: str, content: bytes) -> str:
        return data_url(media_type, content)

    def archive_href(self, downloads: Mapping[str, bytes]) -> str:
        return data_url("application/zip", _zipped(downloads))

    def copy_for_series(self, figures: Markup) -> Markup:
        """Nothing: the slider borrows the figures from the step's own part of the document."""
        return Markup()

    def abridges_series(self, steps: int) -> bool:
        return steps > MAX_GRIDS_IN_A_FILE

    def page_files(self, address: Address, title: str, html: Markup, downloads: Mapping[str, bytes]) -> Files:
        return {address.path: utf8(html)}

    def site_files(self, pages: Sequence[Files]) -> Files:
        content = Markup(b"\n".join(html for files in pages for html in files.values()).decode())
        style, script = self.theme.inlined(".css"), self.theme.inlined(".js")
        return {INDEX.path: self._document(INDEX, self.title, content, style, script)}

    def _asset_href(self, address: Address, name: str) -> str:
        return self.theme.embedded(name)


def check_theme(name: str) -> None:
    """Refuse an unknown theme or a broken template before any graph is worked on."""
    if name not in BUILT_IN_THEMES:
        theme = load_theme(name)
        theme.check_syntax()
        FolderTarget("Title", theme).page_files(INDEX, "Title", Markup(), {})


def _zipped(files: Mapping[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            # ZipInfo's defaults already leave out the time; these keep out the operating system too.
            entry.create_system, entry.external_attr = 3, 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
