"""cohort.json and densities.csv."""

from reportgen.cohorts import Cohort, Comparison, attribute_names
from reportgen.site.results import FORMAT, Json, dump
from reportgen.site.tables import csv_field
from reportgen.text import distinct

_DIGITS = 10


def cohort_json(cohort: Cohort) -> str:
    content = {
        "format": FORMAT,
        "graphs": [member.source for member in cohort.members],
        "densities": cohort.densities.round(_DIGITS).tolist(),
        "comparison": cohort.comparison and _comparison(cohort.comparison),
        "attributes": [member.attributes for member in cohort.members],
        "likeness": cohort.likeness.round(_DIGITS).tolist(),
        "unusual": [cohort.members[member].source for member in cohort.outliers],
        "notes": cohort.notes,
    }
    lines = (f'"{key}": {dump(value, separators=(",", ":"))}' for key, value in content.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


def densities_csv(cohort: Cohort) -> str:
    attributes = attribute_names(cohort.members)
    patterns = [f"pattern_{number}" for number in range(1, len(cohort.typical.patterns) + 1)]
    # Our own columns keep their names, and an attribute of the same name gives way.
    own, renamed = ["graph", *patterns], distinct(["graph", *patterns, *attributes])
    rows = [["graph", *renamed[len(own) :], *patterns]]
    for member, densities in zip(cohort.members, cohort.densities.round(_DIGITS).tolist(), strict=True):
        rows.append([member.source, *(member.attributes.get(name, "") for name in attributes), *map(repr, densities)])
    return "".join(",".join(map(csv_field, row)) + "\n" for row in rows)


def _comparison(comparison: Comparison) -> Json:
    design = comparison.design
    patterns = zip(comparison.means.T.round(_DIGITS), comparison.p, comparison.explained.round(_DIGITS), strict=True)
    return {
        "attribute": design.attribute,
        "groups": design.groups,
        "permutations": comparison.permutations,
        "patterns": [{"means": means.tolist(), "p": float(p), "explained": float(r)} for means, p, r in patterns],
        "sizes": [len(design.graphs_in(group)) for group in range(len(design.groups))],
        "subjects": design.subject_count,
        "paired": design.is_paired,
        "mean_edges": comparison.mean_edges.round(_DIGITS).tolist(),
    }
