"""The last stage before writing: analyses become the report's files."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from reportgen.errors import UsageError
from reportgen.pipeline import work
from reportgen.pipeline.cache import key_of
from reportgen.pipeline.examining import Examined, Subject
from reportgen.pipeline.executor import Fault, Task
from reportgen.pipeline.reading import Reading
from reportgen.pipeline.runner import Runner
from reportgen.site import Chapter, Failure, Note, Report, assemble, plan_site

Outcomes = Mapping[Subject, Examined | Fault]
_MOST_FAILURES_NAMED = 20


@dataclass(frozen=True)
class Outline:
    """A report that has no chapters yet, and for each file that was read its graphs and its command."""

    report: Report
    subjects: Mapping[Reading, Sequence[Subject]]
    commands: Mapping[Reading, tuple[str, ...]]


def compose(outline: Outline, outcomes: Outcomes, runner: Runner) -> tuple[Report, dict[str, bytes]]:
    while True:
        report = _filled_in(outline, outcomes)
        plan = plan_site(report)
        shown = [each for own in outline.subjects.values() for each in own if isinstance(outcomes[each], Examined)]
        tasks = [
            Task(job.name, partial(work.render, job), subject.cost, key_of("page", job.fingerprint))
            for subject, job in zip(shown, plan.jobs, strict=True)
        ]
        pages = runner.run("Drawing pages", tasks)
        faults = {subject: page for subject, page in zip(shown, pages, strict=True) if isinstance(page, Fault)}
        if not faults:
            return report, assemble(plan, pages)
        outcomes = {**outcomes, **faults}  # Other pages link to the failed ones, so plan again without them.


def _filled_in(outline: Outline, outcomes: Outcomes) -> Report:
    chapters, failures = [], list(outline.report.failures)
    for reading, subjects in outline.subjects.items():
        failures += _failures(reading, subjects, outcomes)
        if examined := [outcome for subject in subjects if isinstance(outcome := outcomes[subject], Examined)]:
            chapters.append(_chapter(reading, outline.commands[reading], examined))
    if not chapters:
        lines = [failure.message for failure in failures[:_MOST_FAILURES_NAMED]]
        lines += [f"and {len(failures) - len(lines)} more"] if len(failures) > len(lines) else []
        raise UsageError("\n  ".join(["nothing was built, since every input failed:", *lines]))
    return replace(outline.report, chapters=tuple(chapters), failures=tuple(failures))


def _chapter(reading: Reading, command: tuple[str, ...], examined: Sequence[Examined]) -> Chapter:
    source = reading.source
    return Chapter(
        name=source.title,
        source=source.name,
        path=source.path,
        command=command,
        analyses=tuple(each.analysis for each in examined),
        keys=tuple(each.key for each in examined),
        note=None if source.note is None else Note(source.note, source.root),
    )


def _failures(reading: Reading, subjects: Sequence[Subject], outcomes: Outcomes) -> list[Failure]:
    """One for each cause, however many steps of a series it struck."""
    steps: dict[Fault, list[str]] = {}
    for subject in subjects:
        if isinstance(outcome := outcomes[subject], Fault):
            steps.setdefault(outcome, []).extend([str(subject.graph.step.number)] if subject.graph.step else [])
    name = reading.source.name
    return [
        Failure(name, f"{name}{_which(numbers, len(subjects))}: {fault.message}") for fault, numbers in steps.items()
    ]


def _which(steps: Sequence[str], total: int) -> str:
    if len(steps) in (0, total):
        return ""
    return f", step{'s' * (len(steps) > 1)} {', '.join(steps)}"
