"""From rendered graphs and cohorts to the files of the whole site."""

from collections.abc import Sequence
from itertools import islice

from reportgen.site.addresses import INDEX, utf8
from reportgen.site.graph_page import Rendered
from reportgen.site.index_page import index_page
from reportgen.site.overview import series_page
from reportgen.site.plan import SitePlan
from reportgen.site.report_file import cohort_entry, report_entry, report_json


def assemble(plan: SitePlan, rendered: Sequence[Rendered], cohorts: Sequence[Rendered] = ()) -> dict[str, bytes]:
    """Each file's content by its path within the site. What was rendered is in the order of the plan."""
    frame, remaining = plan.frame, iter(rendered)
    parts = [list(islice(remaining, len(entry.jobs))) for entry in plan.entries]
    graphs = [report_entry(job.analysis.graph, job.source, job.place) for job in plan.jobs]
    cohort_entries = [cohort_entry(job.cohort.name, job.typical.place) for job in plan.cohorts]
    report = utf8(report_json(graphs, cohort_entries, plan.failures))
    index = index_page(plan, parts, cohorts, report)
    series = [(e, series_page(plan, e, part)) for e, part in zip(plan.entries, parts, strict=True) if e.tracked]
    if frame.single_file:
        pages = [index, *(page for _, page in series), *(part.page for part in (*cohorts, *rendered))]
        return {INDEX.path: frame.document(INDEX, frame.title, pages)}
    return {
        INDEX.path: frame.document(INDEX, frame.title, [index]),
        "report.json": report,
        **{f"assets/{name}": content for name, content in frame.theme.assets.items()},
        **{entry.place.path: frame.document(entry.place, entry.chapter.name, [page]) for entry, page in series},
        **{path: content for part in (*cohorts, *rendered) for path, content in part.files.items()},
    }
