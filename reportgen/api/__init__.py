"""The Python API. Users import these names from `reportgen` itself."""

from reportgen.api.functions import analyze, build
from reportgen.api.result import Analysis
from reportgen.pipeline.build import BuildResult

__all__ = ["Analysis", "BuildResult", "analyze", "build"]
