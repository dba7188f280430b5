# Every target sets up what it needs, in .venv.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
export PATH := $(abspath $(BIN)):$(PATH)

# Tests and benchmarks use one process a core, so more threads would only get in their way.
export OPENBLAS_NUM_THREADS := 1
PARALLEL := --numprocesses auto --dist worksteal --failed-first

# Notebooks run in their own folders, so the path to the data must be absolute.
ifdef BENFORD_RDD_DATA
override BENFORD_RDD_DATA := $(if $(filter /%,$(firstword $(BENFORD_RDD_DATA))),,$(CURDIR)/)$(BENFORD_RDD_DATA)
export BENFORD_RDD_DATA
endif

.PHONY: demo test test-system test-oldest test-outputs lint export refresh animation docs serve lab benchmark benchmark-quick quarto actionlint

demo: $(VENV)/has-core
	$(BIN)/benford-rdd --example house

# With OUTPUTS=1 the notebooks' stored outputs, which the site shows, must also be what they print.
test: $(VENV)/has-test
	$(BIN)/python -m tools.check_notebooks $(if $(OUTPUTS),--outputs)
	$(BIN)/pytest $(PARALLEL)

# That comparison alone, for all notebooks or NB=path.
test-outputs: $(VENV)/has-test
	$(BIN)/python -m tools.check_notebooks --outputs $(NB)

# Needs Chromium, pdflatex, pdftotext, R's reticulate and git, and installs the package from a wheel and from git.
test-system: $(VENV)/has-dev docs
	$(BIN)/pytest -m system

# The same tests on the lowest versions that settings.ini allows (Python 3.11).
test-oldest: .venv-oldest/has-bounds
	.venv-oldest/bin/pytest --quiet $(PARALLEL) --ignore tests/sorting/test_error_rates.py --ignore tests/test_records.py

.venv-oldest/has-bounds: settings.ini setup.py pyproject.toml
	$(PYTHON) -m venv .venv-oldest
	grep -E '^(requirements|files|rddensity) =' settings.ini | tr ' ' '\n' | sed -n 's/>=/==/p' > .venv-oldest/bounds.txt
	.venv-oldest/bin/python -m pip install --quiet --constraint .venv-oldest/bounds.txt --editable '.[files,rddensity]' pytest pytest-xdist hypothesis polars duckdb xlwt odfpy
	@touch $@

lint: quarto actionlint $(VENV)/has-dev
	actionlint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/python -m tools.generate --check

export: quarto $(VENV)/has-dev
	$(BIN)/ruff format .
	$(BIN)/nbdev-clean
	$(BIN)/python -m tools.generate
	$(BIN)/nbdev-export
	$(BIN)/nbdev-readme

# Re-run all notebooks, or NB=path, and store their outputs. Needs Chromium for the widgets.
refresh: export
	$(BIN)/python -m tools.refresh $(NB)
	$(MAKE) export

# Film the explorer for the README. Needs Chromium.
animation: $(VENV)/has-dev
	$(BIN)/python -m tools.animation

# nbdev keeps the pages of unchanged notebooks in _proc, but their sliders depend on the package.
docs: quarto $(VENV)/has-docs
	rm -rf _proc
	$(BIN)/nbdev-docs
	@echo 'The site is in _docs. `make serve` opens it with a working search.'

# nbdev removes the notebooks to download from an earlier preview, so each starts from _docs.
serve: quarto $(VENV)/has-docs
	rm -rf _proc/_docs
	$(BIN)/nbdev-preview --port $(or $(PORT),8000) --no-browser

lab: $(VENV)/has-lab
	$(BIN)/jupyter lab $(if $(filter 0,$(shell id -u)),--allow-root) --notebook-dir . nbs/tutorials/start.ipynb

benchmark: $(VENV)/has-benchmark
	$(BIN)/python benchmarks/scoreboard.py
	$(BIN)/python benchmarks/rounded_rates.py
	$(BIN)/python benchmarks/coarse_rates.py
	$(BIN)/python benchmarks/error_rates.py
	$(BIN)/python benchmarks/design_rates.py
	$(BIN)/python benchmarks/further_checks.py
	$(BIN)/python benchmarks/detectable.py
	$(BIN)/python benchmarks/bounds.py
	$(BIN)/python benchmarks/spread_ties.py
	$(BIN)/python benchmarks/real_scores.py
	$(BIN)/python benchmarks/real_covariates.py
	$(BIN)/python benchmarks/public_scores.py
	$(BIN)/python benchmarks/plain_counts.py
	$(BIN)/python benchmarks/rules.py
	env -u OPENBLAS_NUM_THREADS $(BIN)/python benchmarks/speed.py

# For tuning: the scan alone, on fewer samples and another seed. Nothing is saved.
benchmark-quick: $(VENV)/has-core
	$(BIN)/python benchmarks/scoreboard.py --quick
	$(BIN)/python benchmarks/rounded_rates.py --quick
	$(BIN)/python benchmarks/coarse_rates.py --quick
	$(BIN)/python benchmarks/error_rates.py --quick
	$(BIN)/python benchmarks/design_rates.py --quick

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

# has-NAME marks that the package is installed with the extra NAME; has-core, with none.
$(VENV)/has-%: settings.ini setup.py pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.$(if $(filter core,$*),,[$*])'
	@touch $@

# These come from the PATH, or else from conda-forge.
quarto: | $(BIN)/python
	@bash tools/provide.sh quarto=1.9 $(BIN) https://quarto.org/docs/get-started/

actionlint: | $(BIN)/python
	@bash tools/provide.sh actionlint $(BIN) https://github.com/rhysd/actionlint
