"""What regions and patterns are called: after the value that most members share, else after the strongest ones."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.describe.attributes import NO_VALUE, Attribute, agreement, as_number, categorical
from reportgen.describe.members import MemberRanking
from reportgen.describe.parameters import (
    LEADERS,
    MAX_NAME_PART_LENGTH,
    MEMBERS_IN_A_NAME,
    MIN_AGREEMENT,
    MIN_ENRICHMENT,
    MIN_MEMBERS_WITH_VALUE,
    MIN_SHARE_FOR_PLAIN_NAME,
    MIN_SHARE_OF_SECOND_VALUE,
    MIN_SHARE_OF_TWO_VALUES,
    MIN_SHARE_OF_VALUE,
)
from reportgen.graph import Graph, Ints, Span
from reportgen.method.communities import Region
from reportgen.method.patterns import Pattern
from reportgen.settings import Settings

_EMPTY_HEADING = re.compile(r"value|group|label|type|kind|category|column \d+")
_ANSWERS = ("true", "false", "yes", "no")


@dataclass(frozen=True)
class Name:
    """`text` is for tables and files, and `short` for glyphs and outlines.

    Where an attribute gave the name, `value` is what was taken from it and `evidence` how many have that, as in
    "22 of 23". `leaders` are the positions of the best-tied members, and `leader` the first one's label. `sides` has
    short names for the rows and the columns of a biclique or star, and `sender` says from which of the
    two most of its edges run, if they do.
    """

    text: str
    short: str
    evidence: str = ""
    value: str | None = None
    leaders: tuple[int, ...] = ()
    leader: str = ""
    sides: tuple[str, ...] = ()
    sender: int | None = None

    @property
    def is_led_by_a_number(self) -> bool:
        return self.leader.removeprefix("#").isdigit()

    @property
    def has_leader(self) -> bool:
        """Whether the text names the best-tied member after the value."""
        return self.text.endswith(f", around {self.leader}")


@dataclass(frozen=True, eq=False)
class GroupNames:
    """`parts` has a tuple for each region.

    `attributes` are those with categories, by falling agreement; `agreeing` is the first, if it agrees clearly.
    """

    regions: tuple[Name, ...]
    parts: tuple[tuple[Name, ...], ...]
    patterns: tuple[Name, ...]
    attributes: tuple[Attribute, ...]
    agreeing: Attribute | None


def name_all(ordered: Graph, regions: Sequence[Region], patterns: Sequence[Pattern], settings: Settings) -> GroupNames:
    """Names come from `color_by` first, and then from the attributes that clearly agree with what was found."""
    solid = [pattern.sides for pattern in patterns if not pattern.weak]
    groups = _group_of_each(ordered.vertex_count, [region.spans for region in regions] or solid)
    scores = {attribute: agreement(attribute, groups) for attribute in categorical(ordered)}
    ranked = sorted(scores, key=lambda attribute: -round(scores[attribute], 9))
    clear = [attribute for attribute in ranked if scores[attribute] >= MIN_AGREEMENT]
    ranking = MemberRanking(ordered, weighted=settings.uses_weights)
    namer = _Namer(ordered, list(dict.fromkeys([*(a for a in ranked if a.name == settings.color_by), *clear])), ranking)
    return GroupNames(
        namer.of_regions(regions),
        tuple(namer.of_regions(region.parts) for region in regions),
        namer.of_patterns(patterns),
        tuple(attribute for attribute in ranked if attribute in clear or not attribute.from_labels),
        clear[0] if clear else None,
    )


def _group_of_each(vertex_count: int, groups: Sequence[Sequence[Span]]) -> Ints:
    """The first group that holds each position, or -1."""
    indices = np.full(vertex_count, -1, np.int64)
    for index, spans in reversed(list(enumerate(groups))):
        for first, last in spans:
            indices[first : last + 1] = index
    return indices


@dataclass(frozen=True, eq=False)
class _Majority:
    """One value or two: those `with_value` among a group's `size` members have it, and `everywhere` vertices do."""

    words: str
    says_little: bool
    with_value: Ints
    size: int
    everywhere: int

    @property
    def text(self) -> str:
        return self.words if len(self.with_value) >= MIN_SHARE_FOR_PLAIN_NAME * self.size else f"mostly {self.words}"


class _Namer:
    """Members are given best tied first. Groups of one value are told apart by a member that no other is named for."""

    def __init__(self, graph: Graph, attributes: Sequence[Attribute], ranking: MemberRanking) -> None:
        self.graph, self.ranking, self.prefix = graph, ranking, shared_prefix(graph.labels)
        self.modes = graph.vertex_modes
        self.totals = {a: np.bincount(a.codes[a.codes != NO_VALUE], minlength=len(a.values)) for a in attributes}
        self.eligible = {attribute: int(attribute.applies.sum()) for attribute in attributes}

    def of_regions(self, regions: Sequence[Region]) -> tuple[Name, ...]:
        names = []
        for region in regions:
            members = self._leaders_first(self.ranking.of_group(region.spans))
            name, majority = self._by_members(members), self._majority(members)
            if majority:
                name = self._after(majority)
            if majority and majority.says_little and not name.is_led_by_a_number:
                name = replace(_with_leader(name), short=f"{name.leader} ({name.short})")
            names.append(name)
        return self._disambiguated(names)

    def of_patterns(self, patterns: Sequence[Pattern]) -> tuple[Name, ...]:
        return self._disambiguated([self._of_pattern(pattern) for pattern in patterns])

    def _of_pattern(self, pattern: Pattern) -> Name:
        whole = self._as_one(self._leaders_first(self.ranking.of_group(pattern.sides)), pattern.kind == "star")
        if pattern.kind == "clique":
            return whole
        sides, sender = self.ranking.of_sides(pattern), self.ranking.sending_side(pattern)
        rows, columns = majorities = [self._majority(side, most_values=1) for side in sides]
        # A value that both sides have would not tell them apart.
        alike = rows and columns and rows.words == columns.words
        parts = [
            self._after(majority) if majority and not alike else self._by_members(side, named=1)
            for side, majority in zip(sides, majorities, strict=True)
        ]
        whole = replace(whole, sides=(parts[0].short, parts[1].short), sender=sender)
        if sender is None and (alike or not rows or not columns):
            return whole
        one, other = parts[::-1] if sender else parts
        between = " with " if sender is None else " → "
        whole = replace(whole, text=one.text + between + other.text, short=one.short + between + other.short)
        if alike or not rows or not columns:
            return replace(whole, evidence="", value=None)
        evidence = f"{len(rows.with_value) + len(columns.with_value):,} of {rows.size + columns.size:,}"
        return replace(whole, evidence=evidence, value=whole.short, leaders=one.leaders, leader=one.leader)

    def _as_one(self, members: Ints, is_star: bool) -> Name:
        by_members, majority = self._by_members(members), self._majority(members)
        if not majority:
            return by_members
        named = self._after(majority)
        if is_star:
            named = replace(named, leaders=by_members.leaders[:1], leader=by_members.leader)
        elif len(majority.with_value) >= MIN_SHARE_OF_VALUE * majority.everywhere:
            return named
        # A bare number says less than the value does.
        short = named.short if by_members.is_led_by_a_number else by_members.short
        return replace(_with_leader(named), short=short)

    def _disambiguated(self, names: Sequence[Name]) -> tuple[Name, ...]:
        uses, taken, told = Counter(name.value for name in names), set(), list(names)
        # A star has only its hub to be named for, so it chooses first.
        for index, name in sorted(enumerate(names), key=lambda item: len(item[1].leaders) > 1):
            if name.value and uses[name.value] > 1:
                unused = (label for label in map(self._label, name.leaders) if (name.value, label) not in taken)
                plain = name.text.removesuffix(f", around {name.leader}")
                told[index] = _with_leader(replace(name, text=plain, leader=next(unused, name.leader)))
                taken.add((name.value, told[index].leader))
        return tuple(told)

    def _leaders_first(self, members: Ints) -> Ints:
        """A group is led by its best member of each mode."""
        best = np.unique(self.modes[members], return_index=True)[1]
        return np.concatenate((members[best], np.delete(members, best)))

    def _by_members(self, members: Ints, named: int = MEMBERS_IN_A_NAME) -> Name:
        leaders = members[:LEADERS].tolist()

        def text(shown: int) -> str:
            rest = len(members) - shown
            return ", ".join(map(self._label, leaders[:shown])) + (f" +{rest:,}" if rest > 0 else "")

        return Name(text(named), text(1), leaders=tuple(leaders), leader=self._label(leaders[0]))

    def _after(self, majority: _Majority) -> Name:
        evidence, leaders = f"{len(majority.with_value):,} of {majority.size:,}", majority.with_value[:LEADERS].tolist()
        return Name(majority.text, majority.words, evidence, majority.words, tuple(leaders), self._label(leaders[0]))

    def _majority(self, members: Ints, most_values: int = 2) -> _Majority | None:
        for attribute, totals in self.totals.items():
            codes, size = attribute.codes[members], int(attribute.applies[members].sum())
            counts = np.bincount(codes[codes != NO_VALUE], minlength=len(totals))
            first, second = np.argsort(-counts, kind="stable")[:2].tolist()
            together = counts[first] < MIN_SHARE_OF_TWO_VALUES * size <= counts[first] + counts[second]
            are_two = (
                most_values > 1 and len(totals) > 2 and together and counts[second] >= MIN_SHARE_OF_SECOND_VALUE * size
            )
            for picked in [sorted((first, second))] * bool(are_two) + [[first]]:
                count, everywhere = int(counts[picked].sum()), int(totals[picked].sum())
                elsewhere = (everywhere - count) / max(self.eligible[attribute] - size, 1)
                if count >= MIN_MEMBERS_WITH_VALUE and 2 * count > size and count / size - elsewhere >= MIN_ENRICHMENT:
                    return _Majority(*_in_words(attribute, picked), members[np.isin(codes, picked)], size, everywhere)
        return None

    def _label(self, position: int) -> str:
        """A bare number is marked, or it would be taken for a count."""
        label = _part(self.graph.labels[position].removeprefix(self.prefix).strip() or self.graph.ids[position])
        return f"#{label}" if label.isdigit() else label


def _with_leader(name: Name) -> Name:
    return replace(name, text=f"{name.text}, around {name.leader}")


def _in_words(attribute: Attribute, codes: Sequence[int]) -> tuple[str, bool]:
    """A code such as 0 or R keeps its attribute's name. Also says whether even that tells a stranger nothing."""
    values = [_part(attribute.values[code]) for code in codes]
    words, name = " and ".join(values), _part(attribute.name)
    if attribute.from_labels:
        return words, False
    if values[0].lower() in _ANSWERS:
        return f"{name}: {words}", False
    if all(as_number(value) is not None for value in values):
        return f"{name} {words}", True
    if all(len(value) == 1 and value.isascii() for value in values):
        return f"{name} {words}", bool(_EMPTY_HEADING.fullmatch(name.lower()))
    return words, False


def shared_prefix(labels: Sequence[str]) -> str:
    """The whole parts with which all labels start, as in 7Networks_, unless they leave bare numbers."""
    first, last = min(labels, default=""), max(labels, default="")
    starts = (first[: mark.end()] for mark in re.finditer("[_.:/|]", first))
    prefix = max(filter(last.startswith, starts), key=len, default="")
    return prefix if prefix and any(as_number(label[len(prefix) :]) is None for label in labels) else ""


def _part(text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) <= MAX_NAME_PART_LENGTH else f"{text[: MAX_NAME_PART_LENGTH - 1]}…"
