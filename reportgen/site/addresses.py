"""Where pages are. A page's folder is named by a slug: lower-case ASCII, the same and distinct on every file system."""

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from reportgen.dataset import Dataset

MAX_SLUG_LENGTH = 60
_WINDOWS_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)\d")


@dataclass(frozen=True)
class Address:
    """A page of the report: `section` is "graphs", "series" or "cohorts", and empty for the index."""

    section: str = ""
    slug: str = ""

    @property
    def folder(self) -> str:
        return f"{self.section}/{self.slug}/" if self.section else ""

    @property
    def path(self) -> str:
        return f"{self.folder}index.html"

    @property
    def anchor(self) -> str:
        """The page's id. No slug holds an underscore, so ids that extend this with one are unique too."""
        return f"{self.section}-{self.slug}" if self.section else "index"

    @property
    def root(self) -> str:
        return "../../" if self.section else ""


INDEX = Address()


@dataclass(frozen=True)
class PageLink:
    text: str
    href: str


def slugify(text: str) -> str:
    letters = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    slug = "-".join(re.findall("[a-z0-9]+", letters))[:MAX_SLUG_LENGTH].rstrip("-") or "graph"
    return f"{slug}-graph" if _WINDOWS_DEVICE.fullmatch(slug) else slug


def dataset_slugs(datasets: Sequence[Dataset]) -> list[str]:
    """A slug for each dataset. All that clash give way, so that no address passes from one graph to another."""
    attempts = [0] * len(datasets)
    while True:
        slugs = [_candidate(dataset, attempts[k], k) for k, dataset in enumerate(datasets)]
        claims = [{slug, *graph_slugs(dataset, slug)} for dataset, slug in zip(datasets, slugs, strict=True)]
        claimants = Counter(slug for claim in claims for slug in claim)
        clashing = [k for k, claim in enumerate(claims) if any(claimants[slug] > 1 for slug in claim)]
        if not clashing:
            return slugs
        for k in clashing:
            attempts[k] += 1


def graph_slugs(dataset: Dataset, slug: str) -> list[str]:
    steps = (analysis.graph.step for analysis in dataset.analyses)
    return [f"{slug}-{step.number}" if step else slug for step in steps]


def cohort_slugs(names: Sequence[str]) -> list[str]:
    slugs = [slugify(name) for name in names]
    return [
        f"{slug}-{_short_hash(ascii(name))}" if slugs.count(slug) > 1 else slug
        for name, slug in zip(names, slugs, strict=True)
    ]


def _candidate(dataset: Dataset, attempt: int, index: int) -> str:
    if attempt < 2:
        return slugify((dataset.source.title, dataset.source.name)[attempt])
    seed = ascii(dataset.source.name if attempt == 2 else (dataset.source.name, attempt, index))
    return f"{slugify(dataset.source.title)}-{_short_hash(seed)}"


def _short_hash(seed: str) -> str:
    return hashlib.sha256(seed.encode()).hexdigest()[:6]
