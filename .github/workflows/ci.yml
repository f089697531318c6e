name: CI

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 4 * * 1"   # The unpinned installs can break without a commit.

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        id: newest
        with:
          python-version: "3.x"
          check-latest: true
          update-environment: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
          cache: pip
          cache-dependency-path: constraints.txt
      - run: .ci/run
        env:
          NEWEST_PYTHON: ${{ steps.newest.outputs.python-path }}
      - if: always()
        uses: actions/upload-artifact@v7
        with:
          name: report
          path: results/recorded

  installs:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        install: [make-newest, wheel, wheel-newest, git, git-newest, lowest, conda]
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0   # pip clones the checkout
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - uses: mamba-org/setup-micromamba@v3   # The runner's image need not have conda.
        with:
          init-shell: none
      # The pinned install goes first, so that the other one is compared with it.
      - run: make test-installs INSTALLS="make $INSTALL"
        env:
          INSTALL: ${{ matrix.install }}
