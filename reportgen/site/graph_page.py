"""One graph's page and files. This is the part of a site that workers render and the cache keeps."""

import io
import zipfile
from dataclasses import dataclass, field
from typing import Any

from markupsafe import Markup

from reportgen import figures
from reportgen.describe import GraphAnalysis
from reportgen.figures import (
    attribute_compositions,
    default_bar,
    end_names,
    mode_names,
    shown_precision,
    white_hides_the_rest,
)
from reportgen.graph import Ints
from reportgen.method.patterns import edge_patterns
from reportgen.site import method_words, wording
from reportgen.site.addresses import PageLink, Place, data_url, utf8
from reportgen.site.attribute_switch import attributes_for_scripts
from reportgen.site.frame import Frame
from reportgen.site.graphml import graphml
from reportgen.site.listing import Names, pattern_rows, unexplained
from reportgen.site.matrix_panel import matrix_panel
from reportgen.site.motif_panel import motif_panel
from reportgen.site.nouns import Nouns
from reportgen.site.opening import opening
from reportgen.site.payload import payload
from reportgen.site.region_table import headings, region_table, regions_for_scripts, row_groups
from reportgen.site.results import result_json
from reportgen.site.tables import csv_files

GRID_COLUMNS = 6
PATTERNS_IN_BRIEF = 8
# A grid is a quarter of a small graph's page, and a single file should stay light enough to mail.
MOST_GRIDS_IN_A_FILE = 50


@dataclass(frozen=True)
class Neighbours:
    """A step's surroundings in its series."""

    series: PageLink
    steps: int
    previous: PageLink | None
    next: PageLink | None
    changes: tuple[str, ...]


@dataclass(frozen=True)
class Job:
    """All that one graph's page depends on. `key` stands for the analysis in the fingerprint."""

    fingerprint: str = field(repr=False)
    analysis: GraphAnalysis = field(repr=False)
    key: str
    name: str
    source: str
    frame: Frame
    place: Place
    command: str
    note: Markup | None
    colours: tuple[str, ...] | None = None
    neighbours: Neighbours | None = None
    cohort: PageLink | None = None

    @property
    def step(self) -> int:
        return self.analysis.graph.step.number if self.analysis.graph.step else 0

    @property
    def is_abridged(self) -> bool:
        """Whether the page does without the grid and the key."""
        return bool(self.frame.single_file and self.neighbours and self.neighbours.steps > MOST_GRIDS_IN_A_FILE)


@dataclass(frozen=True)
class Rendered:
    """The graph's `files`, or its `page` of the single file, and the parts that the index and series pages reuse."""

    files: dict[str, bytes]
    page: Markup
    thumbnails: Markup
    step_figures: Markup
    patterns: tuple[tuple[str, bool, str], ...]


@dataclass(frozen=True)
class GraphView:
    """A graph as any page shows it: the `values` that its templates need, and its files."""

    values: dict[str, Any]
    downloads: dict[str, bytes]
    thumbnails: Markup


def graph_view(job: Job) -> GraphView:
    analysis = job.analysis
    colours = figures.assign_colours(analysis) if job.colours is None else job.colours
    owners = edge_patterns(analysis.ordered, analysis.patterns)
    matrix, motifs = matrix_panel(analysis, colours), motif_panel(analysis, colours)
    drawn = matrix.figures | motifs.figures | _figures(analysis)
    values = _contents(analysis, colours, owners, len(repr(drawn))) | {
        "job": job,
        "analysis": analysis,
        "grid": None if job.is_abridged else _grid(analysis, colours, job.place),
        "figure": drawn,
        "words": _words(analysis),
        "ink_on": figures.ink_on,
    }
    texts = matrix.downloads | motifs.downloads | _downloads(analysis, colours, owners)
    thumbnails = Markup(figures.matrix_thumbnail(analysis, colours)) + Markup(motifs.figures["motif_thumbnail"])
    return GraphView(values, {name: utf8(text) for name, text in texts.items()}, thumbnails)


def render_job(job: Job) -> Rendered:
    view = graph_view(job)
    zipped = data_url("application/zip", archive(view.downloads)) if job.frame.single_file else None
    page = job.frame.page("graph.html", job.place, **view.values, downloads=list(view.downloads), archive=zipped)
    heaviest = (row for row in view.values["rows"] if row.number <= PATTERNS_IN_BRIEF)
    in_brief = tuple((row.colour, row.pattern.weak, f"{row.name}: {row.words}") for row in heaviest)
    if job.frame.single_file:
        # Its series' slider borrows the figures from the page itself.
        return Rendered({}, page, view.thumbnails, Markup(), in_brief)
    own = {"index.html": job.frame.document(job.place, job.name, [page])} | view.downloads
    files = {job.place.folder + name: content for name, content in own.items()}
    figure = view.values["figure"]
    step_figures = figure["matrix"] + figure["motifs"] if job.neighbours else Markup()
    return Rendered(files, Markup(), view.thumbnails, step_figures, in_brief)


def _contents(analysis: GraphAnalysis, colours: tuple[str, ...], owners: Ints, figures_size: int) -> dict[str, Any]:
    """The opening, the tables and lists, and the scripts' data."""
    names, nouns, shown = Names(analysis.ordered), Nouns.of(analysis), figures.shown_composition(analysis)
    regions = headings(analysis, nouns, names)
    data = payload(analysis, names) | {
        "regions": regions_for_scripts(analysis, regions),
        "attributes": attributes_for_scripts(attribute_compositions(analysis), shown),
    }
    rows = pattern_rows(analysis, colours, names, figures_size + len(utf8(repr(data))))
    return {
        "opening": opening(analysis, nouns, names, rows),
        "region_table": region_table(analysis, regions),
        "rows": rows,
        "row_groups": row_groups(analysis, regions, rows),
        "shown_attribute": shown,
        "unexplained": unexplained(analysis.ordered, owners, names),
        "data": data,
    }


def _downloads(analysis: GraphAnalysis, colours: tuple[str, ...], owners: Ints) -> dict[str, str]:
    return {
        "precision.svg": default_bar(analysis),
        **csv_files(analysis, owners),
        "graph.graphml": graphml(analysis, owners),
        "result.json": result_json(analysis, colours),
    }


def _figures(analysis: GraphAnalysis) -> dict[str, Any]:
    chance, precision = analysis.chance, shown_precision(analysis)
    return {
        "precision": Markup(figures.precision_bar(precision)),
        "precision_without_white": Markup(figures.precision_bar(precision, white=False)),
        "white_hides": white_hides_the_rest(precision),
        "chance": Markup(figures.null_plot(chance)) if chance and chance.p is not None and chance.rewirable else None,
        "omissions": figures.omissions(analysis),
    }


def _words(analysis: GraphAnalysis) -> dict[str, Any]:
    graph = analysis.graph
    return {
        "density": wording.density(analysis),
        # How the density was chosen is told beside the matrix.
        "doubts": " ".join(doubt for doubt in graph.warnings if not graph.threshold or doubt != graph.threshold.why),
        "headline": wording.headline(analysis),
        "verdict": method_words.verdict(analysis),
        "setting": method_words.setting_and_why(analysis),
        "meaning": method_words.setting_meaning(analysis.decomposition.model),
        "order": method_words.order_in_words(analysis),
        "ends": end_names(graph),
        "modes": graph.modes and mode_names(graph.modes),
        "period": wording.period(analysis.graph.step),
    }


def _grid(analysis: GraphAnalysis, colours: tuple[str, ...], place: Place) -> dict[str, Any] | None:
    choice = analysis.choice
    if choice is None or not analysis.graph.edge_count:
        return None
    drawn = figures.setting_grid(analysis, colours, f"{place.anchor}_")
    cells = [
        {
            "run": run,
            "svg": Markup(svg),
            "flags": [*method_words.order_flags(analysis.settings), *method_words.flags(run)],
            "chosen": run.model == analysis.decomposition.model,
        }
        for run, svg in zip(choice.grid, drawn.cells, strict=True)
    ]
    # A chosen setting that lies between the grid's lines goes last, so that the columns stay those of τ.
    if choice.complete and len(cells) % GRID_COLUMNS:
        cells.sort(key=lambda cell: bool(cell["chosen"]))
    return {"sheet": Markup(drawn.sheet), "cells": cells, "complete": choice.complete}


def archive(files: dict[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            # ZipInfo's defaults already leave out the time; these keep out the operating system too.
            entry.create_system, entry.external_attr = 3, 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
