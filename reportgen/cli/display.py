"""Live progress on a terminal: a bar for the stage, over a line for each graph in hand. It clears itself at the end."""

import sys

from rich import progress
from rich.console import Console, Group
from rich.live import Live
from rich.text import Text

from reportgen.cli.terminal import FIRST_RUN, printable
from reportgen.pipeline.progress import Progress

_MAX_LINES = 8
_COMPILER = -1


class Display(Progress):
    def __init__(self) -> None:
        self._activities: dict[int, str] = {}
        self._bar = progress.Progress(
            progress.SpinnerColumn("line"),
            progress.TextColumn("{task.description}", markup=False),
            progress.BarColumn(),
            progress.TextColumn("{task.fields[count]}"),
            progress.TimeElapsedColumn(),
        )
        self._row = self._bar.add_task("Looking for graphs", total=None, count="")
        self._total = self._done = 0
        self._live = Live(console=Console(stderr=True), transient=True, get_renderable=self._picture)
        self._live.start()

    def close(self) -> None:
        self._live.stop()

    def note(self, line: str) -> None:
        self._live.console.print(Text(printable(line, sys.stderr)), soft_wrap=True)

    def stage(self, title: str, tasks: int) -> None:
        self._activities.clear()
        self._total, self._done = tasks, 0
        self._bar.remove_task(self._row)
        # A bar of one task would stand still, so it pulses instead.
        self._row = self._bar.add_task(printable(title, sys.stderr), total=tasks if tasks > 1 else None, count="")
        self._count()
        self._live.refresh()

    def working(self, task: int, activity: str) -> None:
        self._activities.pop(_COMPILER, None)
        self._activities[task] = printable(activity, sys.stderr)

    def finished(self, task: int) -> None:
        self._activities.pop(task, None)
        self._done += 1
        self._count()

    def compiling(self) -> None:
        self._activities[_COMPILER] = FIRST_RUN

    def _count(self) -> None:
        if self._total > 1:
            self._bar.update(self._row, completed=self._done, count=f"{self._done:,} of {self._total:,}")

    def _picture(self) -> Group:
        lines = list(self._activities.values())[:_MAX_LINES]
        return Group(self._bar, *(Text(f"  {line}", no_wrap=True, overflow="ellipsis") for line in lines))
