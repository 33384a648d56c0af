"""How a stage's work is done. A runner (runner.py) takes each task from the cache, or gives it to an executor.

Nothing is imported here, so that a worker process loads only what it uses.
"""
