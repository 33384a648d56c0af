"""Small reports made without any file."""

import itertools
import re
from dataclasses import replace
from html import unescape
from pathlib import Path

from reportgen.describe import GraphAnalysis
from reportgen.graph import Graph, Step
from reportgen.method.analyze import analyze_graph
from reportgen.method.communities import Region
from reportgen.settings import Settings
from reportgen.site import Chapter, Report, assemble, plan_site, render_job
from tests.support import ROOT

PURE = Settings(order="input", sigma=1.0, tau=1.0)


def cliques(*groups):
    return [pair for group in groups for pair in itertools.combinations(group, 2)]


def analysed(n, edges, settings=PURE, ids=None, **details):
    graph = Graph.from_edges(ids or [f"v{k}" for k in range(n)], edges, **details)
    return GraphAnalysis.of(graph, settings, analyze_graph(graph, settings))


def two_cliques(**details):
    return analysed(10, [*cliques(range(6), range(6, 10)), (0, 9)], **details)


def in_regions(groups, edges, n=None, **details):
    regions = tuple(Region(((group[0], group[-1]),)) for group in groups)
    return replace(analysed(n or groups[-1].stop, edges, **details), regions=regions)


def steps(n, *edge_lists):
    return [analysed(n, edges, name=f"net {k}", step=Step(k)) for k, edges in enumerate(edge_lists, 1)]


def chapter(*analyses, source="net.csv", **details):
    keys = tuple(f"{source}{k}" for k in range(len(analyses)))
    command = ("reportgen", "build", source)
    return replace(Chapter(Path(source).stem, source, Path(source), command, analyses, keys), **details)


def report(*chapters, **details):
    return replace(Report("Trial", "default", chapters), **details)


def built(content):
    plan = plan_site(content)
    return assemble(plan, [render_job(job) for job in plan.jobs])


def files_of(analysis):
    prefix = "graphs/net/"
    files = built(report(chapter(analysis)))
    return {path.removeprefix(prefix): content for path, content in files.items() if path.startswith(prefix)}


def text_of(html):
    """What a reader sees outside the figures."""
    bare = re.sub(r"<(script|style|svg)\b.*?</\1>|<[^>]*>", " ", html.decode(), flags=re.DOTALL)
    return " ".join(unescape(bare).split())


def code_blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.DOTALL)
