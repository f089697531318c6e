# `make` builds an environment from the pinned versions and runs the replication.
#   make CORES=4 CONFIG="scale=quick only=als"

PYTHON ?= python3
# Empty means all the cores that the machine, its container or its scheduler grants.
CORES ?=
CONFIG ?=
# It draws the mutants of `make test-gate`.
SEED ?= 2
# The path of a uv to install with. If it is empty or fails, pip installs.
UV ?=

BIN := .venv/bin
READY := .venv/.ready
DEV := .venv/.dev
PINS := $$(cat .venv/.pins)
# $(call install,folder of the environment,arguments)
install = $(if $(UV),$(UV) pip install --quiet --python $(1)/bin/python $(2) || )$(1)/bin/python -m pip install --quiet $(2)
ON_CORES := $(if $(CORES),--cores $(CORES))
PYTEST := pytest -q --numprocesses auto --maxprocesses 4
SOLVER_TESTS := $(addprefix tests/,bounds linalg measurements solvers trials test_imputer.py)

.PHONY: run test lint check record docs site benchmark test-gate test-installs test-newest test-slurm

run: $(READY)
	@$(BIN)/lrrepro run $(ON_CORES) $(if $(CONFIG),--config $(CONFIG))

test: $(DEV)
	$(BIN)/$(PYTEST)

lint: $(DEV)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

# The accuracy gate, on the recorded report and its article.
check: $(READY)
	$(BIN)/lrrepro run check article $(ON_CORES) --config scale=recorded $(CONFIG)

# Record the trials that are new or have moved.
record: $(READY)
	$(BIN)/lrrepro run record $(ON_CORES) $(if $(CONFIG),--config $(CONFIG))

# Plant known bugs and random mutants, and count what the gate and the tests catch.
test-gate: $(DEV)
	$(BIN)/python -m scripts.mutants $(ON_CORES) --seed $(SEED)

# Every way to install the last commit, or those in INSTALLS. It needs git and micromamba.
test-installs: $(DEV)
	$(BIN)/python scripts/check_installs.py $(INSTALLS)

# The solvers' tests on the newest Python, without the pins.
test-newest:
	python=$$(scripts/newest_python.sh .venv-newest/python) && "$$python" -m venv --clear .venv-newest/env
	$(call install,.venv-newest/env,--editable '.[test]')
	.venv-newest/env/bin/python --version
	.venv-newest/env/bin/$(PYTEST) $(SOLVER_TESTS)

# Needs root on Debian or Ubuntu.
test-slurm: $(READY)
	$(call install,.venv,$(PINS) --editable '.[slurm]')
	PATH="$(CURDIR)/$(BIN):$$PATH" scripts/slurm_check.sh

# The peers have an environment of their own. Building cmfrec needs a C compiler and some minutes.
benchmark: .venv-peers/.ready
	.venv-peers/bin/python -m benchmarks $(PARTS)

.venv-peers/.ready: pyproject.toml constraints.txt benchmarks/requirements.txt
	$(PYTHON) -m venv .venv-peers
	.venv-peers/bin/python -m pip install --quiet --constraint constraints.txt --editable . -r benchmarks/requirements.txt
	.venv-peers/bin/python -m pip install --quiet --no-deps gemelli==0.0.13
	touch $@

# Refresh the parts of the docs that come from the record.
docs: $(READY)
	$(BIN)/python scripts/update_docs.py $(ON_CORES)

# The recorded report with all that it links to, as a web site. It is made only if the gate passes.
site: check
	rm -rf results/site && mkdir results/site
	cp -R $(addprefix results/recorded/,report.html article.pdf scoreboard.csv claims.csv notebooks figures curves trials) results/site/
	cp results/site/report.html results/site/index.html

$(READY): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit("lrrepro needs Python 3.11 or later: make PYTHON=..." if sys.version_info < (3, 11) else 0)'
	@command -v cc > /dev/null || $(PYTHON) -c 'import sys; sys.exit("From Python 3.14 on, installing Snakemake needs a C compiler. Install one, or: make PYTHON=python3.13" if sys.version_info >= (3, 14) else 0)'
	$(PYTHON) -m venv .venv
	@echo --constraint constraints.txt > .venv/.pins
	@$(BIN)/python -m pip install $(PINS) --dry-run --no-deps --only-binary :all: numba numpy scipy > /dev/null 2>&1 || { \
		echo "Found no wheels of the pinned versions for this Python and system; taking the newest that have them."; \
		echo --prefer-binary > .venv/.pins; }
	$(call install,.venv,$(PINS) --editable '.[workflow]')
	$(BIN)/python -m compileall -q src
	touch $@

$(DEV): $(READY)
	$(call install,.venv,$(PINS) --editable '.[dev]')
	touch $@
