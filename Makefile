# Every target sets up what it needs, in .venv.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
export PATH := $(abspath $(BIN)):$(PATH)

# Notebooks run in their own folders, so the path to the data must be absolute.
ifdef BENFORD_RDD_DATA
override BENFORD_RDD_DATA := $(if $(filter /%,$(firstword $(BENFORD_RDD_DATA))),,$(CURDIR)/)$(BENFORD_RDD_DATA)
export BENFORD_RDD_DATA
endif

.PHONY: demo test test-system test-oldest test-outputs lint export refresh docs serve lab benchmark benchmark-quick quarto actionlint

demo: $(VENV)/has-core
	$(BIN)/benford-rdd --example house

# Cells marked `#| download` would fetch their data.
test: $(VENV)/has-test
ifndef BENFORD_RDD_DATA
	@echo "Skipping the cells that need a download, since BENFORD_RDD_DATA is not set."
endif
	MPLBACKEND=agg $(BIN)/nbdev-test $(if $(BENFORD_RDD_DATA),--flags download)
	$(BIN)/pytest

# Needs Chromium, pdflatex, pdftotext, R's reticulate and git, and installs the package from a wheel and from git.
test-system: $(VENV)/has-dev docs
	$(BIN)/pytest -m system

# The same tests on the lowest versions that settings.ini allows (Python 3.11).
test-oldest:
	$(PYTHON) -m venv .venv-oldest
	grep -E '^(requirements|files|rddensity) =' settings.ini | tr ' ' '\n' | sed -n 's/>=/==/p' > .venv-oldest/bounds.txt
	.venv-oldest/bin/python -m pip install --quiet --constraint .venv-oldest/bounds.txt --editable '.[files,rddensity]' pytest hypothesis polars duckdb xlwt odfpy
	.venv-oldest/bin/pytest --quiet --ignore tests/sorting/test_error_rates.py --ignore tests/test_records.py

# The site and the README show stored outputs, so these must be what a fresh run prints.
test-outputs: $(VENV)/has-dev
	$(BIN)/python -m tools.stale $(NB)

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
	rm -rf index_files
	$(BIN)/nbdev-readme

# Re-run all notebooks, or NB=path, and store their outputs. Needs Chromium for the widgets.
refresh: export
	$(BIN)/python -m tools.refresh $(NB)
	$(MAKE) export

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
	OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/scoreboard.py
	OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/rounded_rates.py
	OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/error_rates.py
	OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/design_rates.py
	OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/further_checks.py
	OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/detectable.py
	OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/bounds.py
	OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/spread_ties.py
	$(BIN)/python benchmarks/real_scores.py
	$(BIN)/python benchmarks/speed.py

# For tuning: the scan alone, on fewer samples and another seed. Nothing is saved.
benchmark-quick: $(VENV)/has-core
	OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/scoreboard.py --quick
	OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/rounded_rates.py --quick
	OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/error_rates.py --quick
	OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/design_rates.py --quick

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
