"""Finds the input files, and refuses all that can be refused before any work is done."""

from collections.abc import Sequence
from pathlib import Path

from reportgen.errors import UsageError
from reportgen.pipeline.progress import Progress
from reportgen.pipeline.publish import Destination
from reportgen.pipeline.reading import files_of
from reportgen.pipeline.request import Request, absolute, check_usable
from reportgen.readers import Discovery, Source
from reportgen.runtime import cache_folder
from reportgen.settings import BUILT_IN_THEMES
from reportgen.site import check_theme


def find_inputs(request: Request, destination: Destination, progress: Progress) -> Discovery:
    check_theme(request.settings.theme)
    destination.require_apart(request.inputs)
    destination.prepare()
    found = request.discover(_never_searched(request, destination))
    # Whether a side table is skipped is known only once the cohorts have had their pick.
    undecided = set(found.side_tables.values()) if found.sources else set()
    skipped = [line for line in found.skipped if line not in undecided]
    for line in (*skipped, *request.idle_patterns(source.path for source in found.sources)):
        progress.note(line)
    if not found.sources:
        raise UsageError(f"nothing to build: there is no graph file in {', '.join(map(str, request.inputs))}")
    destination.require_apart(
        path for source in found.sources for path in files_of(source, request.settings_for(source.path))
    )
    _require_none_hidden(found.sources, request.inputs, destination)
    for source in found.sources:
        check_usable(request.settings_for(source.path))
    return found


def _never_searched(request: Request, destination: Destination) -> list[Path]:
    """Our own places, which may lie inside an input. One that holds an input has to be searched all the same."""
    places = [folder] if (folder := cache_folder()) else []
    if request.settings.theme not in BUILT_IN_THEMES:
        places.append(Path(request.settings.theme).resolve())
    if destination.holds_report:
        places.append(destination.path)
    return [place for place in places if not any(path.resolve().is_relative_to(place) for path in request.inputs)]


def _require_none_hidden(sources: Sequence[Source], inputs: Sequence[Path], destination: Destination) -> None:
    """Once a folder holds a report it is no longer searched, so the next build would lose the graphs in it."""
    if any(destination.path.is_relative_to(absolute(path)) for path in inputs):
        for source in sources:
            if absolute(source.path).is_relative_to(destination.path):
                raise UsageError(f"the report's folder holds the input {source.path}. Choose another --out")
