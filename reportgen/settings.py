"""The frozen settings of a build. Field names are the flags' names and the keys of reportgen.toml."""

from dataclasses import dataclass, field
from typing import Literal

ModelName = Literal["local", "global", "density", "moran"]
OrderName = Literal["moran", "input", "shared"]
SolverName = Literal["auto", "search", "exact", "python-tsp"]


@dataclass(frozen=True, kw_only=True)
class Forces:
    """The layout's constants: the paper's c_o, c_a, c_r, c_g and μ."""

    rotation: float = 0.8
    attraction: float = 1.0
    repulsion: float = 1.0
    gravity: float = 1.0
    margin: float = 3.0


@dataclass(frozen=True, kw_only=True)
class Settings:
    """What to compute and how. None means: detect or choose it."""

    sigma: float | None = None
    tau: float | None = None
    model: ModelName = "local"
    threshold: float | None = None
    refine: bool | None = None
    min_weight: int = 0
    min_share: float = 0.0

    order: OrderName = "moran"
    solver: SolverName = "auto"
    effort: float = 1.0
    null_models: int = 0
    seed: int = 0
    forces: Forces = field(default_factory=Forces)

    format: str | None = None
    encoding: str | None = None
    header: bool | None = None
    columns: str | None = None
    edge_threshold: float | None = None
    window: float | None = None

    color_by: str | None = None
    theme: str = "default"
    title: str | None = None

    jobs: int | None = None
    scheduler: str | None = None
    quiet: bool = False
    cache: bool = True
