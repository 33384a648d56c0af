"""Several graphs at a glance: their key figures, and the page of a series."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import astuple, dataclass
from statistics import fmean

from markupsafe import Markup

from reportgen import figures
from reportgen.describe import GraphAnalysis
from reportgen.figures import legend_for, series_chart, series_timeline, shown_precision
from reportgen.method.patterns import Precision
from reportgen.site import method_words, wording
from reportgen.site.graph_page import Rendered
from reportgen.site.plan import Entry, SitePlan

MOST_STEPS_DESCRIBED = 600
# Room on the page, in characters.
ROOM_FOR_THUMBNAILS = 2_000_000
ROOM_FOR_FULL_FIGURES = 2_500_000


@dataclass(frozen=True)
class KeyFigures:
    """Of one graph, or the means over a series. `verdicts` counts the graphs by what the chance check says."""

    vertices: float
    edges: float
    patterns: float
    morans_i: float | None
    precision: Precision
    verdicts: Counter[tuple[str, str]]

    @classmethod
    def of(cls, analyses: Sequence[GraphAnalysis]) -> "KeyFigures":
        morans_i = [a.ordering.ordered_i for a in analyses if a.ordering.ordered_i is not None]
        verdicts = filter(None, map(method_words.verdict, analyses))
        return cls(
            vertices=fmean(a.graph.vertex_count for a in analyses),
            edges=fmean(a.graph.edge_count for a in analyses),
            patterns=fmean(len(a.patterns) for a in analyses),
            morans_i=fmean(morans_i) if morans_i else None,
            precision=Precision(*map(sum, zip(*(astuple(shown_precision(a)) for a in analyses), strict=True))),
            verdicts=Counter((verdict.status, verdict.short) for verdict in verdicts),
        )

    @property
    def coverage(self) -> tuple[float, str] | None:
        covered, edges = self.precision.black_inside, self.precision.black_inside + self.precision.black_outside
        return (covered / edges, wording.percent(covered, edges)) if edges else None

    @property
    def bar(self) -> Markup:
        return Markup(figures.precision_strip(self.precision))


def series_page(plan: SitePlan, entry: Entry, rendered: Sequence[Rendered]) -> Markup:
    analyses, frame = entry.chapter.analyses, plan.frame
    stride = math.ceil(sum(len(part.thumbnails) for part in rendered) / ROOM_FOR_THUMBNAILS)
    figures_fit = sum(len(part.step_figures) for part in rendered) <= ROOM_FOR_FULL_FIGURES
    timeline = series_timeline(analyses, entry.tracked)
    steps = [
        {
            "job": job,
            "href": entry.place.link_to(job.place, frame.single_file),
            "period": wording.period(job.analysis.graph.step),
            "headline": wording.headline(job.analysis),
            "verdict": method_words.verdict(job.analysis),
            "bar": Markup(figures.precision_strip(shown_precision(job.analysis))),
            "thumbnails": None if k % stride else part.thumbnails,
            "full_figures": part.step_figures if figures_fit else "",
            "patterns": part.patterns if len(rendered) <= MOST_STEPS_DESCRIBED else (),
            "changes": job.neighbours.changes if job.neighbours and len(rendered) <= MOST_STEPS_DESCRIBED else (),
        }
        for k, (job, part) in enumerate(zip(entry.jobs, rendered, strict=True))
    ]
    return frame.page(
        "series.html",
        entry.place,
        entry=entry,
        key=KeyFigures.of(analyses),
        steps=steps,
        stride=stride,
        common_notes=[note for note in analyses[0].graph.notes if all(note in a.graph.notes for a in analyses)],
        given_up=method_words.mean_given_up(analyses),
        chart=Markup(series_chart(analyses)),
        timeline=timeline,
        legend=legend_for(*analyses),
        ink_on=figures.ink_on,
    )
