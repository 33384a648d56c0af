"""A cohort's page and files. Like a graph's, they are rendered by a worker and kept in the cache."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import isqrt
from typing import Any

import numpy as np
from markupsafe import Markup

from reportgen import figures
from reportgen.cohorts import Cohort
from reportgen.figures import FEWER, MORE, CohortMatrices, likeness_plot
from reportgen.site import cohort_words
from reportgen.site.addresses import PageLink, Place, data_url, utf8
from reportgen.site.cohort_files import cohort_json, densities_csv
from reportgen.site.comparison_section import comparison_section
from reportgen.site.graph_page import Job, Rendered, archive, graph_view

UNUSUAL_SHOWN = 5
MOST_HEAT_CELLS = 40_000
# A cell of the heat table gets a step stronger with each so much of density above or below its pattern's mean.
HEAT_STEP, HEAT_STEPS = 0.08, 5
# For all members' matrices together, which keeps them to about a megabyte.
MINIATURE_PIXELS = 5_000_000
LARGEST_MINIATURE, SMALLEST_MINIATURE = 170, 32
MOST_MINIATURES = 1000


@dataclass(frozen=True)
class CohortJob:
    """`typical` is the job for the typical graph, whose fingerprint stands for all here. `places` are the members'."""

    typical: Job
    cohort: Cohort
    places: tuple[Place, ...]
    tables: tuple[str, ...]


def render_cohort(job: CohortJob) -> Rendered:
    cohort, frame, place = job.cohort, job.typical.frame, job.typical.place
    view, colours = graph_view(job.typical), figures.assign_colours(cohort.typical)
    matrices = CohortMatrices(cohort, colours)
    section = cohort.comparison and comparison_section(cohort, cohort.comparison, matrices, colours)
    texts = {"cohort.json": cohort_json(cohort), "densities.csv": densities_csv(cohort)}
    texts |= section.downloads if section else {}
    downloads = {name: utf8(text) for name, text in texts.items()} | view.downloads
    links = [frame.link(member.name, place, own) for member, own in zip(cohort.members, job.places, strict=True)]
    groups = _by_group(cohort)
    page = frame.page(
        "cohort.html",
        place,
        **view.values,
        cohort=cohort,
        colours=colours,
        links=links,
        tables=job.tables,
        headline=cohort_words.headline(cohort),
        is_numbered=all(label.isdecimal() for label in cohort.typical.graph.labels),
        comparison=section,
        groups=groups,
        heat=_heat(cohort),
        unusual=_unusual(cohort, links, matrices),
        miniatures=_miniatures(cohort, groups, matrices),
        downloads=list(downloads),
        archive=data_url("application/zip", archive(downloads)) if frame.single_file else None,
    )
    if frame.single_file:
        return Rendered({}, page, view.thumbnails, Markup(), ())
    own = {"index.html": frame.document(place, cohort.name, [page])} | downloads
    return Rendered({place.folder + name: text for name, text in own.items()}, Markup(), view.thumbnails, Markup(), ())


def _by_group(cohort: Cohort) -> list[tuple[str, list[int]]]:
    """The members under the headings of their groups, or all under none."""
    everyone = range(len(cohort.members))
    if cohort.comparison is None:
        return [("", list(everyone))]
    design = cohort.comparison.design
    groups = [(name, design.graphs_in(k).tolist()) for k, name in enumerate(design.groups)]
    lacking = sorted(set(everyone) - set(design.graphs.tolist()))
    return [*groups, (f"No {design.attribute}", lacking)] if lacking else groups


def _heat(cohort: Cohort) -> dict[str, Any]:
    """Each row's cells as HTML: a template's loop would take seconds over them."""
    densities = cohort.densities[:, : max(MOST_HEAT_CELLS // len(cohort.members), 1)]
    means = densities.mean(axis=0)
    steps = np.clip(np.rint((densities - means) / HEAT_STEP), -HEAT_STEPS, HEAT_STEPS).astype(int)
    tags = {
        step: f"<td class={'up' if step > 0 else 'down'}{abs(step)}>" for step in range(-HEAT_STEPS, HEAT_STEPS + 1)
    }
    tags[0] = "<td>"
    rows = [
        Markup("".join(f"{tags[step]}{100 * density:.0f}</td>" for step, density in zip(*row, strict=True)))
        for row in zip(steps.tolist(), densities.tolist(), strict=True)
    ]
    key = [(tags[step], round(100 * HEAT_STEP * step)) for step in sorted(tags)]
    differing = set(cohort.comparison.differing) if cohort.comparison else set()
    return {"rows": rows, "means": means.tolist(), "differing": differing, "key": [(Markup(t), v) for t, v in key]}


def _unusual(cohort: Cohort, links: Sequence[PageLink], matrices: CohortMatrices) -> dict[str, Any]:
    outliers, edges = cohort.outliers, cohort.aligned.edge_counts
    shown = cohort.least_alike[: min(UNUSUAL_SHOWN, max(len(links) // 2, len(outliers)))]
    return {
        "sentence": cohort_words.outliers(cohort),
        "outliers": outliers,
        "plot": Markup(likeness_plot(cohort, FEWER, MORE)),
        "usual_likeness": float(np.median(cohort.likeness)),
        "usual_edges": float(np.median(edges)),
        "edges": edges.tolist(),
        "graphs": [(member, Markup(matrices.member(member, 2 * LARGEST_MINIATURE))) for member in shown],
    }


def _miniatures(cohort: Cohort, groups: Sequence[tuple[str, list[int]]], matrices: CohortMatrices) -> dict[int, Markup]:
    members = [member for _, own in groups for member in own[: MOST_MINIATURES * len(own) // len(cohort.members) + 1]]
    pixels = min(max(isqrt(MINIATURE_PIXELS // len(members)), SMALLEST_MINIATURE), LARGEST_MINIATURE)
    return {member: Markup(matrices.member(member, pixels)) for member in members}
