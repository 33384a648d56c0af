name: Test
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  everything:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: make test
      - run: make lowest

  # What a user does, and the tests that need no browser and none of POSIX's signals, users or links.
  installed:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        python: ["3.11", "3.13"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
      - run: pip install .
      - run: reportgen build sample_data --out site --jobs 2
      - run: reportgen build sample_data --out site --jobs 2 --theme paper
      - run: reportgen build sample_data --out report.html
      - run: python benchmarks/check_site.py site
      - run: pip install ".[dev]" && pip install --no-deps python-tsp
      - run: python -m pytest tests/method/ordering tests/method/patterns tests/method/motifs tests/api
