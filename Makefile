# `make` builds an environment from the pinned versions and runs the replication.
#   make CORES=4 CONFIG="scale=quick only=als"

PYTHON ?= python3
CORES ?= 8
CONFIG ?=

BIN := .venv/bin
READY := .venv/.ready
PIP := $(BIN)/python -m pip install --quiet --constraint constraints.txt

.PHONY: run test lint check docs benchmark test-gate test-slurm

run: $(READY)
	$(BIN)/snakemake --cores $(CORES) $(if $(CONFIG),--config $(CONFIG))

test: $(READY)
	$(BIN)/pytest -q --numprocesses auto --maxprocesses 4

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# The accuracy gate.
check: $(READY)
	$(BIN)/snakemake check --cores $(CORES) --config scale=quick

# Plant a bug in each solver in turn, and see the gate fail.
test-gate: $(READY)
	$(BIN)/python scripts/plant_bugs.py --cores $(CORES)

# Needs root on Debian or Ubuntu.
test-slurm: $(READY)
	$(PIP) --editable '.[slurm]'
	PATH="$(CURDIR)/$(BIN):$$PATH" scripts/slurm_check.sh

# The peers have an environment of their own. Building cmfrec needs a C compiler and some minutes.
benchmark: .venv-peers/.ready
	.venv-peers/bin/python -m benchmarks $(PARTS)

.venv-peers/.ready: pyproject.toml constraints.txt benchmarks/requirements.txt
	$(PYTHON) -m venv .venv-peers
	.venv-peers/bin/python -m pip install --quiet --constraint constraints.txt --editable . -r benchmarks/requirements.txt
	.venv-peers/bin/python -m pip install --quiet --no-deps gemelli==0.0.13
	touch $@

# Refresh the parts of the docs that come from the paper scale.
docs: $(READY)
	$(BIN)/snakemake check --cores $(CORES) --config scale=paper
	cp -R $(addprefix results/paper/,findings.md verdicts.md claims.csv figures) docs/

$(READY): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit("lrrepro needs Python 3.11 or later: make PYTHON=..." if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv .venv
	$(PIP) --editable '.[workflow,dev]'
	$(BIN)/python -m compileall -q src
	touch $@
