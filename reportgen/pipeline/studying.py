"""Once its graphs are examined, a cohort gets its typical graph and its comparison."""

from collections import Counter
from collections.abc import Collection, Mapping

from reportgen.cohorts import MIN_COHORT_SIZE, AlignedGraphs, Cohort, Design, typical_graph
from reportgen.pipeline.cache import key_of
from reportgen.pipeline.examining import Examined, InputGraph, examine_all
from reportgen.pipeline.executor import Fault
from reportgen.pipeline.gathering import Roster, not_compared, some_files
from reportgen.pipeline.reading import Reading
from reportgen.pipeline.stages import Stages
from reportgen.settings import SettingError
from reportgen.site import CohortChapter


def study(
    roster: Roster, built: Mapping[Reading, Examined], command: tuple[str, ...], stages: Stages
) -> CohortChapter | Fault | None:
    """Of the files that were `built`. None if those are too few for a cohort."""
    members = {reading: member for reading, member in roster.members.items() if reading in built}
    if len(members) < MIN_COHORT_SIZE:
        return None
    notes, design = list(roster.notes), None
    if failed := [member.source for reading, member in roster.members.items() if reading not in built]:
        notes.append(f"Left out, since they could not be built: {some_files(failed)}.")
    try:
        design = Design.of(list(members.values()), roster.compare) if roster.compare else None
    except SettingError as error:
        notes.append(not_compared(error))
    examined = [built[reading] for reading in members]
    aligned = AlignedGraphs.of([each.analysis.graph for each in examined])
    typical = _examine_typical(roster.name, aligned, {reading: built[reading] for reading in members}, stages)
    if isinstance(typical, Fault):
        return typical
    cohort = Cohort.of(list(members.values()), aligned, typical.analysis, design, notes)
    key = key_of(
        typical.key, [each.key for each in examined], cohort.members, cohort.notes, design and design.attribute
    )
    return CohortChapter(cohort, key, roster.tables, command)


def _examine_typical(
    name: str, aligned: AlignedGraphs, members: Mapping[Reading, Examined], stages: Stages
) -> Examined | Fault:
    """With the settings that most members have, and in their shared order if they have one."""
    usual = _with_usual_settings(members)
    graph = typical_graph(aligned, name, usual.settings.seed)
    typical = InputGraph(usual, graph)
    order = members[usual].analysis.ordered.ids
    shared = {typical: order} if usual.settings.order == "shared" and set(order) == set(graph.ids) else {}
    return examine_all([typical], shared, stages, "Finding the typical graph's patterns")[typical]


def _with_usual_settings(readings: Collection[Reading]) -> Reading:
    usual = Counter(reading.settings for reading in readings).most_common(1)[0][0]
    return max((r for r in readings if r.settings == usual), key=lambda reading: reading.graphs[0].vertex_count)
