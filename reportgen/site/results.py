"""result.json."""

import json
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from reportgen.describe import GraphAnalysis
from reportgen.describe.edge_stats import EdgeStats, pattern_edge_stats
from reportgen.method.motifs import Glyph
from reportgen.method.null_models import Chance
from reportgen.method.patterns import Pattern

FORMAT = 1
Json = dict[str, Any]


def result_json(analysis: GraphAnalysis, colours: Sequence[str]) -> str:
    graph, decomposition = analysis.ordered, analysis.decomposition
    ties = pattern_edge_stats(analysis)
    patterns = zip(analysis.patterns, analysis.layout.glyphs, colours, analysis.pattern_names, ties, strict=True)
    regions = zip(analysis.regions, analysis.region_names, strict=True)
    result = {
        "format": FORMAT,
        "name": graph.name,
        "vertices": graph.labels,
        "ids": graph.ids,
        "edges": graph.edges().tolist(),
        "morans_i": _morans_i(analysis),
        "parameters": _parameters(analysis),
        "weight": decomposition.weight,
        "bits_saved": round(decomposition.bits_saved, 3),
        "patterns": [_pattern(*parts) for parts in patterns],
        "precision": asdict(decomposition.precision),
        "chance": analysis.chance and _chance(analysis.chance),
        "notes": graph.notes,
        "net_bits": round(decomposition.net_bits, 3),
        "regions": [{"spans": region.spans, "name": name} for region, name in regions],
        "two_mode": None if analysis.row_count is None else {"rows": analysis.row_count},
    }
    lines = (f'"{key}": {dump(value, separators=(",", ":"))}' for key, value in result.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


def dump(value: Any, **layout: Any) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False, **layout)


def _morans_i(analysis: GraphAnalysis) -> Json | None:
    ordering = analysis.ordering
    if ordering.ordered_i is None:
        return None
    values = {"input": ordering.input_i, "ordered": ordering.ordered_i, "upper_bound": ordering.upper_bound}
    if ordering.own_i is not None:
        values["own"] = ordering.own_i
    rounded = {key: None if value is None else round(value, 12) for key, value in values.items()}
    return rounded | {"optimal": bool(ordering.optimal)}


def _parameters(analysis: GraphAnalysis) -> Json:
    model, settings, cut = analysis.decomposition.model, analysis.settings, analysis.graph.threshold
    given = ("min_weight", "min_share", "solver", "effort", "seed", "edge_threshold", "window")
    return {
        "model": model.name,
        "sigma": model.sigma,
        "tau": model.tau,
        "threshold": model.threshold,
        "chosen": analysis.choice is not None,
        "refined": analysis.decomposition.refined,
        "order": settings.used_order,
        "density": cut and cut.density,
        "distances": analysis.graph.distances,
    } | {name: getattr(settings, name) for name in given}


def _pattern(pattern: Pattern, glyph: Glyph | None, colour: str, name: str, ties: EdgeStats) -> Json:
    place = glyph and {key: round(getattr(glyph, key), 4) for key in ("x", "y", "radius", "rotation")}
    return {
        "kind": pattern.kind,
        "rows": pattern.rows,
        "columns": pattern.columns,
        "cells": pattern.cells,
        "edges": pattern.edges,
        "weight": pattern.weight,
        "bits_saved": round(pattern.bits_saved, 3),
        "weak": bool(pattern.weak),
        "color": colour,
        "glyph": place,
        "name": name,
        "mean_weight": None if ties.mean_weight is None else float(f"{ties.mean_weight:.12g}"),
        "direction": ties.direction and asdict(ties.direction),
    }


def _chance(chance: Chance) -> Json:
    return {
        "beyond_chance": bool(chance.beyond_chance),
        "copies": chance.copies,
        **({} if chance.p is None else {"p": chance.p}),
        "bits_saved": round(chance.bits_saved, 3),
        "copies_saved": [round(bits, 3) for bits in chance.copies_saved],
    }
