"""Who is compared with whom, and which relabellings would be as likely if the groups did not differ."""

import itertools
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.cohorts.parameters import PERMUTATIONS
from reportgen.graph import Ints
from reportgen.settings import SettingError
from reportgen.text import natural_key, suggestion

_VALUES_NAMED = 5


@dataclass(frozen=True)
class Member:
    """A graph of a cohort, as a row of its table. Graphs with the same `subject` are of one person, animal or site."""

    name: str
    source: str
    subject: str
    attributes: dict[str, str]


@dataclass(frozen=True, eq=False)
class Design:
    """`graphs` are the members that have the attribute. Each has a label, its index in `groups`, and a subject."""

    attribute: str
    groups: tuple[str, ...]
    graphs: Ints
    labels: Ints
    subjects: Ints

    @classmethod
    def of(cls, members: Sequence[Member], attribute: str) -> "Design":
        """Raises `SettingError` where there is nothing to compare."""
        graphs = [k for k, member in enumerate(members) if attribute in member.attributes]
        if not graphs:
            raise _unknown(attribute, attribute_names(members))
        values = [members[k].attributes[attribute] for k in graphs]
        groups = tuple(sorted(set(values), key=natural_key))
        subjects = np.unique([members[k].subject for k in graphs], return_inverse=True)[1]
        design = cls(attribute, groups, np.array(graphs), np.array([groups.index(v) for v in values]), subjects)
        design._require_two_in_each_group()
        return design

    @property
    def subject_count(self) -> int:
        return int(self.subjects.max()) + 1

    @property
    def is_paired(self) -> bool:
        """Whether some subject has graphs in several groups, as before and after a treatment."""
        return len(np.unique(self.subjects * len(self.groups) + self.labels)) > self.subject_count

    def graphs_in(self, group: int) -> Ints:
        return self.graphs[self.labels == group]

    def relabellings(self, seed: int) -> Ints:
        """A row of labels for each: all but the true one where there are few, else a seeded sample.

        Whole subjects change groups. In a paired design, each subject's graphs change groups among themselves.
        """
        if self.is_paired:
            return _permuted_within(self.labels, self.subjects, seed)
        of_subjects = self.labels[np.unique(self.subjects, return_index=True)[1]]
        return _permuted_within(of_subjects, np.zeros_like(of_subjects), seed)[:, self.subjects]

    def _require_two_in_each_group(self) -> None:
        name, count = self.attribute, len(self.groups)
        if count < 2:
            raise SettingError(
                "compare", f"needs two groups or more, but {name!r} has only the value {self.groups[0]!r}"
            )
        lone = [repr(group) for k, group in enumerate(self.groups) if len(set(self.subjects[self.labels == k])) < 2]
        if lone:
            named = ", ".join(lone[:_VALUES_NAMED] + ["…"] * (len(lone) > _VALUES_NAMED))
            way_out = (
                "For a measure such as age, add a column that sorts its values into a few groups"
                if 2 * len(lone) > count > 2
                else "Join it to another group, or empty its cell in the table to leave it out"
            )
            raise SettingError(
                "compare", f"needs two subjects or more in each group, but only one has the {name} {named}. {way_out}"
            )


def attribute_names(members: Sequence[Member]) -> list[str]:
    return list(dict.fromkeys(name for member in members for name in member.attributes))


def _unknown(attribute: str, known: Sequence[str]) -> SettingError:
    if known:
        hint = suggestion(attribute, known)
        offer = f"{hint} The graphs have: {', '.join(known)}" if hint.endswith("?") else hint.removesuffix(".")
    else:
        offer = (
            "The graphs have no attributes. Put each group in a folder of its own and compare folder, or give a table "
            "such as participants.csv, with a column that names the files, as one more input"
        )
    return SettingError("compare", f"names {attribute!r}, which no graph of the cohort has. {offer}")


def _permuted_within(labels: Ints, blocks: Ints, seed: int) -> Ints:
    places = [np.flatnonzero(blocks == block) for block in range(int(blocks.max()) + 1)]
    count = math.prod(_arrangement_count(labels[own].tolist()) for own in places)
    rows = np.empty((min(count, PERMUTATIONS + 1), len(labels)), np.int64)
    if count == len(rows):
        choices = itertools.product(*(_arrangements(Counter(labels[own].tolist())) for own in places))
        rows[:, np.concatenate(places)] = [list(itertools.chain(*choice)) for choice in choices]
        return rows[(rows != labels).any(axis=1)]
    generator = np.random.default_rng(seed)
    for own in places:
        rows[:, own] = generator.permuted(np.tile(labels[own], (len(rows), 1)), axis=1)
    return rows[:PERMUTATIONS]


def _arrangement_count(labels: Sequence[int]) -> int:
    return math.factorial(len(labels)) // math.prod(map(math.factorial, Counter(labels).values()))


def _arrangements(copies: Counter[int]) -> Iterator[list[int]]:
    """Each distinct order of the labels, which are given with the number of each."""
    (label, count), *others = copies.items()
    if not others:
        yield [label] * count
        return
    for rest in _arrangements(Counter(dict(others))):
        for places in itertools.combinations(range(copies.total()), count):
            row = rest.copy()
            for place in places:
                row.insert(place, label)
            yield row
