"""The packed layout: bodies with captions fill a frame, each group in a box of its own. Lengths are the figure's."""

from cmath import phase, rect
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import pi, sin, sqrt
from typing import NamedTuple

import numpy as np

from reportgen.figures.layout.annealing import LEAST_GAP, Placement, Problem, anneal, caption_centre
from reportgen.figures.layout.tiling import TOP, Demands, tile
from reportgen.graph import Floats
from reportgen.method.motifs import Link, Overlap, Points, Shape

# Boxes stand twice this far apart.
_GUTTER = 3.0
# More joins than these weigh less each, or they would heap the bodies up.
_MANY_JOINS = 16
_TRIALS = 5
# Few bodies are tried from several starts and tilings: so many divided by their number. Their scale counts too.
_ALL_STARTS, _MOST_STARTS, _WORTH_OF_SIZE = 56, 6, 450.0
# Several bodies in one box need this much more than their squares, and more again for each join to a body.
_LOOSENESS, _LOOSENESS_PER_JOIN, _MOST_LOOSENESS = 1.05, 0.4, 1.55
# Bodies grow no further beyond the estimated scale, since joins need room to pass between them.
# What shrinking by more does not cure is the fault of a caption, which can do without its place.
_MOST_GROWTH, _MOST_SHRINKAGE = 1.03, 0.78


class Body(NamedTuple):
    """A disc, or with `flat` a rounded square, at scale 1. `caption` is half the size of a text that does not scale."""

    radius: float
    caption: complex = 0j
    group: int = 0
    flat: float = 0.0
    rotation: float = 0.0


class Join(NamedTuple):
    """Two bodies by index that should lie close, with nothing between them. `Problem` explains the rest."""

    one: int
    other: int
    weight: float
    ports: tuple[complex, complex] = (0j, 0j)
    width: float = 0.0
    length: float = 20.0


@dataclass(frozen=True)
class Packing:
    """Where the bodies and their captions are, and each group's box as left, top, right and bottom."""

    scale: float
    centres: list[complex]
    rotations: list[float]
    captions: list[complex]
    boxes: Floats


def pack(
    bodies: Sequence[Body],
    joins: Sequence[Join],
    size: complex,
    largest_scale: float,
    seed: int,
    headings: Sequence[complex] = (0j,),
    sweeps: int = 80,
) -> Packing:
    """No two bodies overlap. `headings` has the width and height to keep free at the top of each group's box."""
    rng = np.random.default_rng(abs(seed))
    scale, demands = _demands(bodies, joins, np.array(headings), size, largest_scale)
    radii, captions, groups, flats, rotations = map(np.array, zip(*bodies, strict=True))
    problem = Problem(
        radii.astype(float),
        flats.astype(float),
        captions.astype(complex),
        np.empty((len(bodies), 4)),
        np.array([end for join in joins for end in (join.one, join.other)], np.int64),
        np.array([port for join in joins for port in join.ports], complex),
        np.array([join.weight for join in joins], float) * min(1, sqrt(_MANY_JOINS / max(len(joins), 1))),
        np.array([join.width for join in joins], float),
        np.array([join.length for join in joins], float),
    )
    low, high = problem.bounds[:, :2], problem.bounds[:, 2:]
    smallest, largest = _MOST_SHRINKAGE * scale, min(float(largest_scale), _MOST_GROWTH * scale)
    runs = []
    for _ in range(max(1, min(_ALL_STARTS // len(bodies), _MOST_STARTS, 1 + len(joins)))):
        boxes = tile(demands, size, rng) + _GUTTER * np.array([1, 1, -1, -1])
        problem.bounds[:] = boxes[groups]
        problem.bounds[:, TOP] += np.imag(headings)[groups]
        centres = (low + (high - low) * rng.uniform(0.2, 0.8, low.shape)) @ np.array([1, 1j])
        state = Placement(centres, np.exp(1j * rotations), np.zeros(len(bodies), np.int64))
        cost, scale = anneal(state, problem, smallest, largest, rng.random((sweeps, len(bodies), _TRIALS, 5)))
        runs.append((cost - _WORTH_OF_SIZE * len(bodies) * scale / largest, scale, state, boxes))
    _, scale, state, boxes = min(runs, key=lambda run: run[0])
    scale = min(scale, _clear_scale(state.centres, problem))
    places = [caption_centre(state, problem, body, scale) for body in range(len(bodies))]
    return Packing(scale, state.centres.tolist(), np.angle(state.turns).tolist(), places, boxes)


def join_of(link: Link | Overlap, shapes: Mapping[int, Shape], body_of: Mapping[int, int], weight: float) -> Join:
    """A link between shapes at scale 1, as the packing sees it."""
    ports, widths = [], []
    for index, side in link.ends:
        shape = shapes[index]
        start, end = shape.attachment(side, link.shared)
        if shape.is_ring:
            # The mean of the normals: a link round the whole ring may leave in any direction.
            angle = pi * (end - start)
            port = rect(sin(angle) / angle, shape.normal(side, (start + end) / 2))
            widths.append(shape.radius * sin(min(angle, pi / 2)))
        else:
            port = rect(1 / sqrt(2), phase(shape.point(side, 0.25 + (start + end) / 4) - shape.centre))
            widths.append(shape.radius * (end - start) / sqrt(2))
        ports.append(port * rect(1, -shape.rotation))
    (one, _), (other, _) = link.ends
    return Join(body_of[one], body_of[other], weight, (ports[0], ports[1]), (2 * max(widths) + min(widths)) / 3)


def _demands(
    bodies: Sequence[Body], joins: Sequence[Join], headings: Points, size: complex, largest_scale: float
) -> tuple[float, Demands]:
    """The scale at which the groups' estimated areas just fill the frame, and what they ask for at that scale."""
    radii, captions, groups, _, _ = map(np.array, zip(*bodies, strict=True))
    members = groups == np.arange(len(headings))[:, None]
    counts, ties = members.sum(axis=1), np.zeros((len(headings), len(headings)))
    for join in joins:
        ties[groups[join.one], groups[join.other]] += join.weight
    ties += ties.T
    looseness = np.minimum(_LOOSENESS + _LOOSENESS_PER_JOIN * ties.diagonal() / 2 / counts, _MOST_LOOSENESS)
    looseness[counts == 1] = 1
    scales = largest_scale * 0.96 ** np.arange(160)[:, None]
    sides = 2 * scales * radii + LEAST_GAP
    own = sides**2 + (2 * captions.real + LEAST_GAP) * 2.4 * captions.imag
    rim = 2 * _GUTTER + 2
    widths = np.maximum(
        (np.maximum(sides, 2 * captions.real + LEAST_GAP)[:, None] * members).max(axis=2), headings.real
    )
    heights = ((sides + 2.4 * captions.imag)[:, None] * members).max(axis=2) + headings.imag
    inner = np.sqrt(looseness * (own @ members.T))
    areas = np.maximum((inner + rim) * (inner + headings.imag + rim), 1.1 * (widths + rim) * (heights + rim))
    fits = (areas.sum(axis=1) <= size.real * size.imag) & (heights.max(axis=1) + rim <= size.imag)
    best = int(fits.argmax()) if fits.any() else len(fits) // 2
    np.fill_diagonal(ties, 0)
    demands = Demands(areas[best], widths[best] + rim, heights[best] + rim, 2 * ties / max(ties.sum(), 4))
    return float(scales[best, 0]), demands


def _clear_scale(centres: Points, problem: Problem) -> float:
    """The largest scale at which no two bodies touch."""
    one, other = np.triu_indices(len(centres), 1)
    apart = centres[one] - centres[other]
    distances = np.maximum(np.abs(apart.real), np.abs(apart.imag)) if problem.flats.any() else np.abs(apart)
    return float((0.98 * distances / (problem.radii[one] + problem.radii[other])).min(initial=np.inf))
