"""From a report's content to the jobs that render it: addresses, notes and colours are settled here."""

import hashlib
from dataclasses import dataclass, replace
from pathlib import Path

from markupsafe import Markup

from reportgen.figures import series_colours
from reportgen.series import TrackedStep, track_patterns
from reportgen.site import wording
from reportgen.site.addresses import INDEX, PageLink, Place
from reportgen.site.cohort_page import CohortJob
from reportgen.site.content import Chapter, CohortChapter, Failure, Note, Report
from reportgen.site.frame import Frame
from reportgen.site.graph_page import Job, Neighbours
from reportgen.site.notes import render_note
from reportgen.site.slugs import chapter_slugs, cohort_slugs, graph_slugs
from reportgen.site.theme import load_theme
from reportgen.version import __version__


@dataclass(frozen=True)
class Entry:
    """A chapter as the index lists it. Only a series has `tracked`, and a page of its own."""

    chapter: Chapter
    place: Place
    note: Markup | None
    jobs: tuple[Job, ...]
    tracked: tuple[TrackedStep, ...]


@dataclass(frozen=True)
class SitePlan:
    frame: Frame
    introduction: Markup | None
    entries: tuple[Entry, ...]
    failures: tuple[Failure, ...]
    cohorts: tuple[CohortJob, ...]

    @property
    def jobs(self) -> tuple[Job, ...]:
        return tuple(job for entry in self.entries for job in entry.jobs)


def plan_site(report: Report) -> SitePlan:
    frame = Frame(report.title, load_theme(report.theme), report.single_file)
    places = [
        Place("series" if chapter.analyses[0].graph.step else "graphs", slug)
        for chapter, slug in zip(report.chapters, chapter_slugs(report.chapters), strict=True)
    ]
    cohort_places = [Place("cohorts", slug) for slug in cohort_slugs([each.cohort.name for each in report.cohorts])]
    cohorts = list(zip(report.cohorts, cohort_places, strict=True))
    pages = _pages_by_file(report, places, cohort_places)
    place_of = {chapter.source: place for chapter, place in zip(report.chapters, places, strict=True)}
    cohort_of = {
        member.source: frame.link(each.cohort.name, place_of[member.source], place)
        for each, place in cohorts
        for member in each.cohort.members
    }

    def rendered(note: Note | None, place: Place, title: str) -> Markup | None:
        def find_page(path: Path) -> str | None:
            return place.link_to(pages[path], frame.single_file) if path in pages else None

        return render_note(note, find_page, title) if note else None

    entries = (
        _entry(frame, chapter, place, rendered(chapter.note, place, chapter.name), cohort_of.get(chapter.source))
        for chapter, place in zip(report.chapters, places, strict=True)
    )
    cohort_jobs = tuple(_cohort_job(frame, each, place, place_of) for each, place in cohorts)
    introduction = rendered(report.introduction, INDEX, report.title)
    return SitePlan(frame, introduction, tuple(entries), report.failures, cohort_jobs)


def _pages_by_file(report: Report, places: list[Place], cohort_places: list[Place]) -> dict[Path, Place]:
    """A note may link to a page by the graph's file, by its note, or by the address that the page gets."""
    pages = {report.introduction.path.resolve(): INDEX} if report.introduction else {}
    notes = (report.introduction, *(chapter.note for chapter in report.chapters))
    roots = {note.root.resolve() for note in notes if note}
    for chapter, place in zip(report.chapters, places, strict=True):
        pages[chapter.path.resolve()] = place
        if chapter.note:
            pages.setdefault(chapter.note.path.resolve(), place)
        own = (place, *(Place("graphs", slug) for slug in graph_slugs(chapter, place.slug)))
        pages |= {root / page.path: page for root in roots for page in own}
    return pages | {root / page.path: page for root in roots for page in cohort_places}


def _entry(frame: Frame, chapter: Chapter, place: Place, note: Markup | None, cohort: PageLink | None) -> Entry:
    command = wording.command_line(chapter.command)
    jobs = [
        Job("", analysis, key, analysis.graph.name, chapter.source, frame, Place("graphs", slug), command, note)
        for analysis, key, slug in zip(chapter.analyses, chapter.keys, graph_slugs(chapter, place.slug), strict=True)
    ]
    jobs = [replace(job, cohort=cohort) for job in jobs]
    tracked = track_patterns(chapter.analyses) if place.section == "series" else ()
    colours = series_colours(chapter.analyses, tracked) if tracked else []
    for k, tracked_step in enumerate(tracked):
        neighbours = _neighbours(chapter, place, jobs, k, tracked_step)
        jobs[k] = replace(jobs[k], note=None, colours=colours[k], neighbours=neighbours)
    return Entry(chapter, place, note, tuple(map(_fingerprinted, jobs)), tracked)


def _neighbours(chapter: Chapter, series: Place, jobs: list[Job], k: int, tracked_step: TrackedStep) -> Neighbours:
    frame, here = jobs[k].frame, jobs[k].place
    previous, following = (
        frame.link(f"Step {jobs[j].step}", here, jobs[j].place) if 0 <= j < len(jobs) else None for j in (k - 1, k + 1)
    )
    changes = wording.changes_in_words(tracked_step.changes, jobs[k - 1].step)
    return Neighbours(frame.link(chapter.name, here, series), jobs[-1].step, previous, following, changes)


def _cohort_job(frame: Frame, chapter: CohortChapter, place: Place, place_of: dict[str, Place]) -> CohortJob:
    cohort, command = chapter.cohort, wording.command_line(chapter.command)
    places = tuple(place_of[member.source] for member in cohort.members)
    typical = Job("", cohort.typical, chapter.key, cohort.name, "", frame, place, command, None)
    return CohortJob(_fingerprinted(typical, places, chapter.tables), cohort, places, chapter.tables)


def _fingerprinted(job: Job, *more: object) -> Job:
    return replace(job, fingerprint=hashlib.sha256(ascii((__version__, job, more)).encode()).hexdigest())
