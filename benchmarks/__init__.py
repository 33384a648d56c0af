"""Speed, memory and quality, measured against their targets. Run one as `python -m benchmarks.NAME`."""
