# `make` builds an environment from the pinned versions and runs the replication.
#   make CORES=4 CONFIG="scale=quick only=als"

PYTHON ?= python3
CORES ?= 8
CONFIG ?=

BIN := .venv/bin
READY := .venv/.ready

.PHONY: run test lint check docs

run: $(READY)
	$(BIN)/snakemake --cores $(CORES) $(if $(CONFIG),--config $(CONFIG))

test: $(READY)
	$(BIN)/pytest -q

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# The accuracy gate.
check: $(READY)
	$(BIN)/snakemake check --cores $(CORES) --config scale=quick

# Refresh the parts of the docs that come from the default run.
docs: $(READY)
	$(BIN)/snakemake --cores $(CORES)
	cp results/standard/findings.md docs/findings.md
	cp results/standard/figures/svls_fig4.svg docs/svls_fig4.svg

$(READY): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit("lrrepro needs Python 3.11 or later: make PYTHON=..." if sys.version_info < (3, 11) else 0)'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[workflow,dev]'
	touch $@
