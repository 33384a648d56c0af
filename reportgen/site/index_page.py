"""The index: an entry for each cohort, and a row for each other file."""

from collections.abc import Mapping, Sequence
from typing import Any

from markupsafe import Markup

from reportgen.cohorts import attribute_names
from reportgen.describe import GraphAnalysis
from reportgen.site import cohort_words
from reportgen.site.addresses import INDEX, Place, data_url
from reportgen.site.cohort_page import CohortJob
from reportgen.site.graph_page import Rendered
from reportgen.site.overview import ROOM_FOR_THUMBNAILS, KeyFigures
from reportgen.site.plan import Entry, SitePlan
from reportgen.site.search import search_data
from reportgen.text import counted, listed

REGIONS_NAMED = 4
MOST_ATTRIBUTES = 6


def index_page(
    plan: SitePlan, parts: Sequence[Sequence[Rendered]], cohorts: Sequence[Rendered], report_json: bytes
) -> Markup:
    entries, members = {entry.place: entry for entry in plan.entries}, {p for job in plan.cohorts for p in job.places}
    rows, room = [], ROOM_FOR_THUMBNAILS - sum(len(part.thumbnails) for part in cohorts)
    for entry, rendered in zip(plan.entries, parts, strict=True):
        if entry.place in members:
            continue
        analyses = entry.chapter.analyses
        pictured = next((k for k, analysis in enumerate(analyses) if analysis.patterns), 0)
        room -= len(rendered[pictured].thumbnails)
        rows.append(
            {
                "link": plan.frame.link(entry.chapter.name, INDEX, entry.place),
                "source": entry.chapter.source,
                "regions": "" if entry.tracked else _regions(analyses[0]),
                "steps": len(entry.tracked),
                "pictured_step": entry.jobs[pictured].step,
                "thumbnails": rendered[pictured].thumbnails if room > 0 else None,
                "key": KeyFigures.of(analyses),
            }
        )
    return plan.frame.page(
        "index.html",
        INDEX,
        introduction=plan.introduction,
        rows=rows,
        cohorts=[
            _cohort_entry(job, entries) | {"number": number, "thumbnails": part.thumbnails}
            for number, (job, part) in enumerate(zip(plan.cohorts, cohorts, strict=True), 1)
        ],
        search=search_data(plan),
        failures=plan.failures,
        report_json=data_url("application/json", report_json) if plan.frame.single_file else "report.json",
    )


def _cohort_entry(job: CohortJob, entries: Mapping[Place, Entry]) -> dict[str, Any]:
    cohort, frame, outliers = job.cohort, job.typical.frame, set(job.cohort.outliers)
    compared = [cohort.comparison.design.attribute] if cohort.comparison else []
    return {
        "link": frame.link(cohort.name, INDEX, job.typical.place),
        "headline": cohort_words.headline(cohort) + (f" {cohort_words.outliers(cohort)}" if outliers else ""),
        "regions": _regions(cohort.typical),
        "typical": cohort.typical.graph,
        "attributes": list(dict.fromkeys([*compared, *attribute_names(cohort.members)]))[:MOST_ATTRIBUTES],
        "members": [
            {
                "link": frame.link(member.name, INDEX, place),
                "attributes": member.attributes,
                "key": KeyFigures.of(entries[place].chapter.analyses),
                "likeness": float(cohort.likeness[k]),
                "is_unusual": k in outliers,
            }
            for k, (member, place) in enumerate(zip(cohort.members, job.places, strict=True))
        ],
    }


def _regions(analysis: GraphAnalysis) -> str:
    """The largest by name and size, as in "2 regions: liberal (760) and conservative (730)"."""
    if not analysis.regions:
        return ""
    told = []
    for name, region in zip(analysis.names.regions[:REGIONS_NAMED], analysis.regions, strict=False):
        is_mixed = name.value and not name.text.startswith(name.value)
        words = f"mostly {name.value}" if is_mixed else name.value or f"around {name.leader}"
        told.append(f"{words} ({region.size:,})")
    if rest := len(analysis.regions) - len(told):
        told.append(f"{rest:,} more")
    return f"{counted(len(analysis.regions), 'region')}: {listed(told)}."
