"""What a build is given: files (files.py) or graphs in memory (memory.py), with their settings.

Nothing is imported here, so that `reportgen inspect` loads only what it uses.
"""
