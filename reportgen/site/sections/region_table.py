"""The regions of a graph: the table of the edges between them, and their patterns."""

from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.describe import GraphAnalysis
from reportgen.describe.names import Name
from reportgen.figures import region_letter
from reportgen.method.communities import NO_REGION
from reportgen.site.prose.numbers import percent
from reportgen.site.prose.vertices import Nouns, VertexNames
from reportgen.site.sections.pattern_table import PatternRow, home_regions
from reportgen.text import counted

MAX_REGIONS_IN_TABLE = 12
# As a page opens, its regions share so many rows of patterns. A table of up to SHORT_TABLE lines is whole.
ROWS_IN_SIGHT, SHORT_TABLE = 12, 18
_SHADES_FROM = (0.02, 0.07, 0.15, 0.3, 0.55)


@dataclass(frozen=True)
class RegionSummary:
    """A region as the page introduces it."""

    number: int
    letter: str
    name: Name
    size: str
    size_in_brief: str
    leaders: str


@dataclass(frozen=True)
class RegionCell:
    """The share of one region's edges that go to another: in whole per cent, as a shade from 0 to 5, and in full."""

    figure: str
    shade: int
    words: str


@dataclass(frozen=True)
class RegionTable:
    """With `has_rest`, each row ends with what goes to vertices that the table has no column for."""

    rows: list[tuple[RegionSummary, list[RegionCell]]]
    has_rest: bool
    left_out: int
    in_no_region: int


@dataclass(frozen=True)
class RowGroup:
    """The listed `rows` of `total` patterns, of which `in_sight` show at first. `title` stands in for a `region`."""

    region: RegionSummary | None
    title: str
    rows: list[PatternRow]
    total: int
    in_sight: int


def region_summaries(analysis: GraphAnalysis, nouns: Nouns, names: VertexNames) -> list[RegionSummary]:
    return [
        RegionSummary(
            index + 1,
            region_letter(index),
            name,
            nouns.counted(region.spans),
            " × ".join(f"{last - first + 1:,}" for first, last in region.spans),
            names.separator.join(names.all[position] for position in name.leaders),
        )
        for index, (region, name) in enumerate(zip(analysis.regions, analysis.names.regions, strict=False))
    ]


def region_table(analysis: GraphAnalysis, regions: Sequence[RegionSummary]) -> RegionTable | None:
    if not regions:
        return None
    shown, places = regions[:MAX_REGIONS_IN_TABLE], analysis.position_regions
    rest = len(shown)
    tails, heads = np.where((places == NO_REGION) | (places > rest), rest, places)[analysis.ordered.flows()].T
    edges = np.bincount(tails * (rest + 1) + heads, minlength=(rest + 1) ** 2).reshape(rest + 1, -1)[:rest]
    has_rest = bool(edges[:, rest].any())
    targets = [*(heading.letter for heading in shown), *["other vertices"] * has_rest]
    rows = [
        (heading, [_cell(count, sum(row), heading.letter, to) for count, to in zip(row, targets, strict=False)])
        for heading, row in zip(shown, edges.tolist(), strict=True)
    ]
    return RegionTable(rows, has_rest, len(regions) - rest, int((places == NO_REGION).sum()))


def _cell(count: int, total: int, letter: str, to: str) -> RegionCell:
    share = percent(count, total)
    figure = {"0%": "", "under 1%": "·", "over 99%": ">99"}.get(share, share.removesuffix("%"))
    words = f"{share} of {letter}'s ties " + (
        "stay inside it" if to == letter else f"go to {to}: {counted(count, 'edge')}"
    )
    return RegionCell(figure, bisect(_SHADES_FROM, count / max(total, 1)), words)


def row_groups(analysis: GraphAnalysis, regions: Sequence[RegionSummary], rows: Sequence[PatternRow]) -> list[RowGroup]:
    """A group for each region, and one for the patterns that lie in no single region."""
    homes = home_regions(analysis)
    listed: dict[int, list[PatternRow]] = {index: [] for index in (*range(len(regions)), NO_REGION)}
    for row in rows:
        listed[homes[row.number - 1]].append(row)
    if not listed[NO_REGION]:
        del listed[NO_REGION]
    share = ROWS_IN_SIGHT // max(sum(map(bool, listed.values())), 1)
    in_sight = len(rows) if len(rows) + len(regions) <= SHORT_TABLE else share
    outside = any(NO_REGION in ends for ends in analysis.pattern_regions)
    title = ("Between or outside regions" if outside else "Between regions") if regions else ""
    totals = np.bincount(np.array(homes, np.int64) - NO_REGION, minlength=len(regions) + 1).tolist()
    return [
        RowGroup(None if home == NO_REGION else regions[home], title, own, totals[home - NO_REGION], in_sight)
        for home, own in listed.items()
    ]
