"""Generated cohort studies for calibration.py. Their files' names and tables go through reportgen's own detection."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from pathlib import PurePath

import numpy as np
from numpy.random import Generator
from scipy.special import expit

from reportgen.cohorts import AlignedGraphs, Design, GraphTable, Member, compare, describe_members, match_table
from reportgen.cohorts.unusual import unusual_graphs
from reportgen.graph import Graph

# The patterns' numbers of pairs, and the log-odds of an edge in each. The effect lies in the first.
CELLS = np.array([66, 190, 120, 45, 28, 28, 15, 10, 6, 5])
LOG_ODDS = np.array([1.0, 0.5, 1.5, 1.0, 2.0, 0.5, 1.0, 2.5, 1.0, 1.5])
# In log-odds: the effect, from 73% of the pairs to 50%, and the standard deviations of subjects and of their sessions.
EFFECT, SUBJECT_SPREAD, SESSION_SPREAD = -1.0, 0.4, 0.25
# A twentieth of a build's. The level of a permutation test does not depend on their number.
SHUFFLES = 499
ROOT = PurePath("/study")


@dataclass(frozen=True)
class File:
    """`dose` is how much of the effect it gets. `bias` shifts all its patterns, and `spread` scales its noise."""

    name: str
    subject: object
    session: int
    dose: float
    row: dict[str, object] = field(default_factory=dict)
    bias: float = 0
    spread: float = 1


@dataclass(frozen=True)
class Study:
    files: list[File]
    compare: str
    adjust: tuple[str, ...] = ()
    in_weight: bool = False

    def members(self) -> list[Member]:
        names = [file.name for file in self.files]
        paths, rows = [ROOT / name for name in names], [(f.name, *map(str, f.row.values())) for f in self.files]
        table = GraphTable("participants.csv", ROOT, ("file", *self.files[0].row), rows)
        match = match_table(table, paths, []) if self.files[0].row else None
        return describe_members(names, names, paths, [match] if match else [])


def groups(sizes: tuple[int, ...], first_spread: float, _random: Generator) -> Study:
    """The first group has the effect."""
    labels = enumerate(np.repeat(range(len(sizes)), sizes))
    files = [File(f"sub-{k}.csv", k, 0, g == 0, {"group": f"g{g}"}, 0, 1 if g else first_spread) for k, g in labels]
    return Study(files, "group")


def sessions(visits: list[int], runs: int, _random: Generator) -> Study:
    """`visits` has each subject's number of sessions. The second has the effect."""
    scans = [(k, ses, run) for k, count in enumerate(visits) for ses in range(count) for run in range(runs)]
    return Study([File(f"sub-{k}_ses-{ses}_run-{run}.csv", k, ses, ses == 1) for k, ses, run in scans], "ses")


def repeated(_random: Generator) -> Study:
    scans = [(k, day) for k in range(16) for day in range(3)]
    files = [
        File(f"{3 * k + day}.csv", k, day, k % 2, {"patient_id": f"p{k}", "group": "ab"[k % 2]}) for k, day in scans
    ]
    return Study(files, "group")


def restarting(_random: Generator) -> Study:
    scans = [(group, k, ses) for group in "ab" for k in range(8) for ses in range(3)]
    return Study([File(f"{g}/sub-{k}_ses-{ses}.csv", (g, k), ses, g == "b") for g, k, ses in scans], "folder")


def converting(_random: Generator) -> Study:
    scans = [(k, ses, k >= 10 or (k, ses) == (0, 1)) for k in range(20) for ses in range(2)]
    return Study([File(f"sub-{k}_ses-{ses}.csv", k, ses, ill, {"group": ill}) for k, ses, ill in scans], "group")


def by_age(random: Generator) -> Study:
    ages = random.integers(20, 81, 30)
    return Study([File(f"sub-{k}.csv", k, 0, (age - 50) / 40, {"age": age}) for k, age in enumerate(ages)], "age")


def growing(random: Generator) -> Study:
    scans = [(k, ses, 8 + 2 * ses + start) for k, start in enumerate(random.random(12).round(1)) for ses in range(3)]
    return Study([File(f"sub-{k}_ses-{ses}.csv", k, ses, ses / 2, {"age": age}) for k, ses, age in scans], "age")


def confounded(random: Generator) -> Study:
    """Patients are older and more often at one site, and both change every pattern."""
    files = []
    for k in range(40):
        age, site = round(random.normal(45 + 12 * (k % 2), 10)), int(k // 2 < (14 if k % 2 else 6))
        row = {"group": "ab"[k % 2], "age": age, "site": site}
        files.append(File(f"sub-{k}.csv", k, 0, k % 2, row, (50 - age) / 30 + 0.4 * (site - 0.5)))
    return Study(files, "group", ("age", "site"))


def weighted(random: Generator) -> Study:
    return Study(groups((12, 12), 1, random).files, "group", in_weight=True)


DESIGNS: dict[str, Callable[[Generator], Study]] = {
    "independent subjects, 12 and 12": partial(groups, (12, 12), 1),
    "three unequal groups, 6, 12 and 24": partial(groups, (6, 12, 24), 1),
    "paired sessions, 12 subjects": partial(sessions, [2] * 12, 1),
    "4 runs in each of 2 sessions, 10 subjects": partial(sessions, [2] * 10, 4),
    "dropouts, 12 of 24 before the second session": partial(sessions, [2, 1] * 12, 1),
    "dropouts over three sessions, 18 subjects": partial(sessions, [3, 2, 1] * 6, 1),
    "repeated subjects, 16 with 3 files each, by `patient_id`": repeated,
    "repeated subjects, two folders that each count from `sub-0`": restarting,
    "one of 20 subjects changes group": converting,
    "a number, the age of 30 subjects": by_age,
    "a number within subjects, 12 at 3 ages": growing,
    "confounders given to `--adjust age,site`, 40 subjects": confounded,
    "weights too, with the effect only in those": weighted,
}


def differs(design: Callable[[Generator], Study], random: Generator, has_effect: bool) -> bool:
    study = design(random)
    effect = has_effect * EFFECT * np.outer([file.dose for file in study.files], np.arange(len(CELLS)) == 0)
    edges = random.binomial(CELLS, expit(LOG_ODDS + _noise(study, random) + effect * (not study.in_weight)))
    weights = edges / CELLS * np.exp(_noise(study, random) + effect) if study.in_weight else None
    chosen = Design.of(study.members(), study.compare, study.adjust)
    seed = int(random.integers(2**32))
    found = compare(edges / CELLS, edges.sum(axis=1), chosen, seed, weights, most_shuffles=SHUFFLES).differing
    return 0 in found if has_effect else bool(found)


def _noise(study: Study, random: Generator) -> np.ndarray:
    def draw() -> np.ndarray:
        """A fifth of the variance is common to all patterns."""
        return 0.8**0.5 * random.normal(size=len(CELLS)) + 0.2**0.5 * random.normal()

    subjects = {key: SUBJECT_SPREAD * draw() for key in dict.fromkeys(f.subject for f in study.files)}
    visits = {key: SESSION_SPREAD * draw() for key in dict.fromkeys((f.subject, f.session) for f in study.files)}
    return np.array([f.bias + f.spread * (subjects[f.subject] + visits[f.subject, f.session]) for f in study.files])


# The subjects, the graphs of each, the vertices, and how much subjects differ in the log-odds of their blocks.
COHORTS = {
    "4 graphs drawn alike": (4, 1, 30, 0.0),
    "6 graphs drawn alike": (6, 1, 18, 0.0),
    "10 graphs drawn alike": (10, 1, 30, 0.0),
    "40 graphs drawn alike": (40, 1, 30, 0.0),
    "12 subjects who vary": (12, 1, 30, SUBJECT_SPREAD),
    "60 subjects who vary": (60, 1, 30, SUBJECT_SPREAD),
    "8 subjects who vary, 3 graphs each": (8, 3, 30, SUBJECT_SPREAD),
}


def is_unusual(subjects: int, each: int, n: int, spread: float, random: Generator, has_effect: bool) -> bool:
    """Graphs of three blocks. The effect is that the first has its vertices in the wrong order."""
    block, graphs = np.arange(n) % 3, []
    for _ in range(subjects):
        chance = np.where(block[:, None] == block, expit(1.2 + spread * random.normal(size=3))[block], 0.08)
        graphs += [np.argwhere(np.triu(random.random((n, n)) < chance, 1)) for _ in range(each)]
    if has_effect:
        graphs[0] = random.permutation(n)[graphs[0]]
    aligned = AlignedGraphs.of([Graph.from_edges(list(map(str, range(n))), edges) for edges in graphs])
    found = unusual_graphs(aligned, [str(k // each) for k in range(len(graphs))])
    return 0 in found if has_effect else bool(found)
