name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  # Lint, types, the tests, the bundle and the real editors.
  linux:
    runs-on: ubuntu-latest
    container: node:20-bookworm # Debian, whose Chromium is no snap
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: apt-get update && apt-get install -y --no-install-recommends libpython3.11 locales python3-venv
      - run: bash .ci/run

  tests:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        python: ["3.11", "3.14"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
          cache: pip
      # docs/install.md promises that no compiler is needed.
      - run: python -m pip install --only-binary ":all:" --editable .
      - run: python -m pip install --editable ".[dev]"
      - run: python -m pytest -ra
