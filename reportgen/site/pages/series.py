"""The page of a series. It reuses parts of its steps' pages, so it is rendered after them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup

from reportgen import figures
from reportgen.series import TrackedStep
from reportgen.site.addresses import Address
from reportgen.site.limits import MAX_STEP_FIGURE_CHARS, MAX_STEPS_DESCRIBED, MAX_THUMBNAIL_CHARS
from reportgen.site.pages.graph import GraphPage, RenderedPage
from reportgen.site.prose.method import mean_given_up
from reportgen.site.prose.opening import coverage_sentence
from reportgen.site.prose.ranking import leading_verdict, ranked_steps
from reportgen.site.prose.series import period
from reportgen.site.sections.key_figures import KeyFigures
from reportgen.site.target import Files, Target


@dataclass(frozen=True, kw_only=True)
class SeriesPage:
    name: str
    source: str
    target: Target
    address: Address
    note: Markup | None
    graph_pages: tuple[GraphPage, ...]
    tracked: tuple[TrackedStep, ...]

    @property
    def as_entry(self) -> dict[str, Any]:
        """The page under the names of versions 0.1 and 0.2, for the themes that hold a copy of their templates."""
        return {
            "chapter": self,
            "note": self.note,
            "place": self.address,
            "jobs": [step.as_job for step in self.graph_pages],
        }

    def render(self, rendered: Sequence[RenderedPage]) -> Files:
        """From the rendered pages of its steps."""
        analyses = [step.analysis for step in self.graph_pages]
        stride = math.ceil(sum(len(part.thumbnails) for part in rendered) / MAX_THUMBNAIL_CHARS)
        figures_fit = sum(len(part.step_figures) for part in rendered) <= MAX_STEP_FIGURE_CHARS
        are_described = len(rendered) <= MAX_STEPS_DESCRIBED
        steps = [
            {
                "page": step,
                "job": step.as_job,
                "href": self.target.href(self.address, step.address),
                "period": period(step.analysis.graph.step),
                "headline": f"{part.finding} {coverage_sentence(step.analysis)}".lstrip(),
                "verdict": leading_verdict(step.analysis),
                "bar": Markup(figures.precision_strip(figures.shown_precision(step.analysis))),
                "thumbnails": None if k % stride else part.thumbnails,
                "full_figures": part.step_figures if figures_fit else "",
                "patterns": part.patterns if are_described else (),
                "changes": step.in_series.changes if step.in_series and are_described else (),
            }
            for k, (step, part) in enumerate(zip(self.graph_pages, rendered, strict=True))
        ]
        html = self.target.render(
            "series.html",
            self.address,
            page=self,
            entry=self.as_entry,
            key=KeyFigures.of(analyses),
            steps=steps,
            stride=stride,
            ranked=ranked_steps(analyses),
            common_notes=[note for note in analyses[0].graph.notes if all(note in a.graph.notes for a in analyses)],
            given_up=mean_given_up(analyses),
            chart=Markup(figures.series_chart(analyses)),
            timeline=figures.series_timeline(analyses, self.tracked),
            legend=figures.legend_for(*analyses),
            ink_on=figures.ink_on,
        )
        return self.target.page_files(self.address, self.name, html, {})
