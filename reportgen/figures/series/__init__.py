"""A series over time: which patterns persist, and the chart and timeline that show it."""

from reportgen.figures.series.chart import series_chart
from reportgen.figures.series.history import Change, Moment, follow_patterns
from reportgen.figures.series.timeline import Timeline, series_timeline

__all__ = ["Change", "Moment", "Timeline", "follow_patterns", "series_chart", "series_timeline"]
