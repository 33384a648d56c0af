"""Cohorts on two cores, through the command line: python -m benchmarks.cohorts [mice] [many]"""

import csv
import json
import sys
import tempfile
from pathlib import Path

import numpy as np

from benchmarks.builds import LARGEST_PAGE_MB, SAMPLE, build
from benchmarks.support import SHARED, Table, has_shared
from reportgen.cohorts import Design, Member, compare

MICE = SHARED / "fields" / "mice"
RELABELLINGS = 200
SUBJECTS, REGIONS, TIME_POINTS = 500, 116, 150
SYSTEM_SIZES = (24, 20, 18, 16, 14, 12, 12)


def write_subjects(folder: Path, count: int = SUBJECTS) -> None:
    """Correlation matrices of noisy signals from seven systems. In patients, the last system holds together less."""
    rng = np.random.default_rng(0)
    systems = rng.permutation(np.repeat(np.arange(len(SYSTEM_SIZES)), SYSTEM_SIZES))
    loadings = rng.uniform(0.5, 1.1, REGIONS)
    folder.mkdir()
    rows = ["participant_id\tgroup\tsex"]
    for k in range(count):
        own = loadings * rng.uniform(0.7, 1.3, REGIONS) * np.where(systems == systems.max(), 1 - 0.2 * (k % 2), 1)
        common = rng.normal(size=(len(SYSTEM_SIZES), TIME_POINTS)) + 0.6 * rng.normal(size=TIME_POINTS)
        signals = own[:, None] * common[systems] + rng.normal(size=(REGIONS, TIME_POINTS))
        np.savetxt(folder / f"sub-{k:03}.csv", np.corrcoef(signals), "%.4f", ",")
        rows.append(f"sub-{k:03}\t{('control', 'patient')[k % 2]}\t{'FM'[k // 2 % 2]}")
    (folder / "participants.tsv").write_text("\n".join(rows) + "\n")


def cohort_of(site: Path) -> tuple[dict, Path]:
    (entry,) = json.loads((site / "report.json").read_bytes())["cohorts"]
    return json.loads((site / entry["data"]).read_bytes()), site / entry["page"]


def two_builds(
    name: str, data: Path, attribute: str, limits: tuple[float, float | None], scratch: Path, table: Table
) -> None:
    """By an attribute that matters, and then from the cache by sex, which does not."""
    site, usages, counts = scratch / name, [], []
    for compared in (attribute, "sex"):
        usages.append(build((data, "--density", "0.1", "--compare", compared), site, scratch / "cache"))
        cohort, page = cohort_of(site)
        counts.append(sum(pattern["p"] <= 0.05 for pattern in cohort["comparison"]["patterns"]))
    (first, again), total = usages, len(cohort["densities"][0])
    table.row(name, "time", table.at_most(first.seconds, limits[0], "s"))
    table.row(name, "peak memory", table.at_most(first.megabytes, limits[1], "MB", 0))
    share = table.at_most(again.seconds / first.seconds, 0.2, "times", 2)
    table.row(name, f"rebuild with another --compare, {again.seconds:.1f} s", share)
    for kind, path in (("index", site / "index.html"), ("cohort page", page)):
        table.row(name, kind, table.at_most(path.stat().st_size / 1e6, LARGEST_PAGE_MB, "MB", 2))
    least = 40 if name == "mice" else 1
    table.row(name, f"of {total} patterns, differ by {attribute}", table.at_least(counts[0], least, digits=0))
    table.row(name, "differ by sex", table.at_most(counts[1], 0, digits=0))


def false_alarms(densities: np.ndarray, groups: list[str]) -> float:
    """The share of random relabellings in which some pattern differs."""
    rng, alarms = np.random.default_rng(0), 0
    for seed in range(RELABELLINGS):
        members = [Member("", "", str(k), {"lot": str(group)}) for k, group in enumerate(rng.permutation(groups))]
        alarms += bool(compare(densities, np.ones(len(groups), int), Design.of(members, "lot"), seed).differing)
    return alarms / RELABELLINGS


def mice(scratch: Path, table: Table) -> None:
    if not has_shared():
        return
    two_builds("mice", MICE, "genotype", (90, None), scratch, table)
    with (MICE / "participants.csv").open() as file:
        genotypes = [row["genotype"] for row in csv.DictReader(file)]
    alarms = false_alarms(np.array(cohort_of(scratch / "mice")[0]["densities"]), genotypes)
    table.row("mice", f"of {RELABELLINGS} random relabellings, give any p ≤ 0.05", table.at_most(100 * alarms, 8, "%"))


def many(scratch: Path, table: Table) -> None:
    write_subjects(scratch / "subjects")
    two_builds(f"{SUBJECTS} graphs", scratch / "subjects", "group", (240, 1500), scratch, table)


CASES = {"mice": mice, "many": many}


def main(names: list[str]) -> int:
    if unknown := set(names) - set(CASES):
        sys.exit(f"There is no case {', '.join(sorted(unknown))}. Choose from: {', '.join(CASES)}.")
    with tempfile.TemporaryDirectory() as folder:
        build(SAMPLE, Path(folder) / "compiling")
        table = Table("cohort", "measure", "result")
        for name in names or CASES:
            CASES[name](Path(folder), table)
    return int(bool(table.misses))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
