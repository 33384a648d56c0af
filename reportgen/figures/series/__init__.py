"""The figures of a series over time.

Start at timeline.py, or at chart.py for the measures of each step. Both stand on the steps of axis.py.
track_colours.py gives a pattern one colour for as long as it lasts.
"""

from reportgen.figures.series.chart import series_chart
from reportgen.figures.series.timeline import Timeline, series_timeline
from reportgen.figures.series.track_colours import series_colours

__all__ = ["Timeline", "series_chart", "series_colours", "series_timeline"]
