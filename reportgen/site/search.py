"""What the index's search works from: each graph's vertices in matrix order, with its patterns and regions."""

import base64
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from reportgen.figures import region_letter
from reportgen.site.addresses import INDEX, utf8
from reportgen.site.graph_page import Job
from reportgen.site.plan import SitePlan
from reportgen.site.results import dump

# Room on the page, in characters.
ROOM_FOR_SEARCH = 1_500_000


@dataclass(frozen=True)
class SearchData:
    """`packed` is JSON, deflated and in base64. The graphs named in `left_out` were too large for it."""

    packed: str
    left_out: list[str]


def search_data(plan: SitePlan, room: int = ROOM_FOR_SEARCH) -> SearchData:
    """Graphs of one cohort or series have its name as their `within`, and are listed together."""
    cohort_of = {place: job.cohort.name for job in plan.cohorts for place in job.places}
    jobs = [(job.typical, "") for job in plan.cohorts]
    for entry in plan.entries:
        jobs += [(job, entry.chapter.name if entry.tracked else cohort_of.get(job.place, "")) for job in entry.jobs]
    by_size = sorted(range(len(jobs)), key=lambda k: (jobs[k][0].analysis.graph.vertex_count, k))
    kept, named = len(jobs), True
    while len(packed := _packed([jobs[k] for k in sorted(by_size[:kept])], named)) > room and kept:
        # The patterns' names go first, and then the largest graphs.
        sizes = np.cumsum([jobs[k][0].analysis.graph.vertex_count for k in by_size[:kept]])
        kept = kept if named else min(int(sizes.searchsorted(0.95 * sizes[-1] * room / len(packed))), kept - 1)
        named = False
    return SearchData(packed, [jobs[k][0].name for k in sorted(by_size[kept:])])


def _packed(jobs: Sequence[tuple[Job, str]], named: bool) -> str:
    vertices: dict[tuple[str, str], int] = {}
    graphs = []
    for job, within in jobs:
        ordered = job.analysis.ordered
        numbers = [vertices.setdefault(pair, len(vertices)) for pair in zip(ordered.ids, ordered.labels, strict=True)]
        graphs.append({"within": within, "steps": np.diff(numbers, prepend=0).tolist()} | _findings(job, named))
    content = {
        "ids": [own_id for own_id, _ in vertices],
        "labels": [0 if label == own_id else label for own_id, label in vertices],
        "graphs": graphs,
    }
    return base64.b64encode(zlib.compress(utf8(dump(content, separators=(",", ":"))))).decode()


def _findings(job: Job, named: bool) -> dict[str, Any]:
    analysis = job.analysis
    return {
        "name": f"{job.name}, the typical graph" if job.place.section == "cohorts" else job.name,
        "href": INDEX.link_to(job.place, job.frame.single_file),
        "patterns": [(*pattern.rows, *pattern.columns) for pattern in analysis.patterns],
        "names": analysis.pattern_names if named else (),
        "regions": [
            (f"{region_letter(index)} ({name})", region.spans)
            for index, (region, name) in enumerate(zip(analysis.regions, analysis.region_names, strict=True))
        ],
    }
