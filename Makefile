PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
FLOORS := $(VENV)/floors
SCREEN_TESTS := tests/browser/test_accessibility.py tests/browser/test_layout.py \
	tests/browser/test_lecture_walks.py

.PHONY: run test test-quick test-screens test-floors lint lint-js bench

run: $(VENV)/has-app
	$(BIN)/npp

test: $(VENV)/has-dev
	$(BIN)/pytest -n auto --maxprocesses 4 --dist loadfile $(addprefix --ignore ,$(SCREEN_TESTS))

test-quick: $(VENV)/has-dev
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist loadfile -m quick

# Accessibility on every page, and the layout at every stop of the lectures. They are slow, and
# axe-core comes from npm.
test-screens: $(VENV)/has-dev node_modules/.package-lock.json
	$(BIN)/pytest -n 2 $(SCREEN_TESTS)

# The library's quick tests, on the oldest versions that requirements.txt admits.
test-floors: $(VENV)/has-dev
	$(BIN)/uv venv --quiet --clear --python $(BIN)/python $(FLOORS)
	$(BIN)/uv pip install --quiet --python $(FLOORS) --resolution lowest-direct --only-binary :all: \
		--requirement requirements.txt
	$(BIN)/uv pip install --quiet --python $(FLOORS) --editable . \
		hypothesis pytest pytest-xdist 'dask[distributed]'
	$(BIN)/uv pip list --quiet --python $(FLOORS) | grep -E '^(numba|numpy|pandas|scipy) '
	NUMBA_CACHE_DIR=$(abspath $(FLOORS))/numba $(FLOORS)/bin/pytest -q -n auto --maxprocesses 4 \
		--dist loadfile -m quick --ignore tests/pages --ignore tests/browser npp_core tests

lint: $(VENV)/has-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports --no-cache --no-logo
	$(BIN)/mypy

lint-js: node_modules/.package-lock.json
	npm run --silent lint

node_modules/.package-lock.json: package-lock.json
	npm ci --silent

bench: $(VENV)/has-bench
	$(BIN)/python -m benchmarks

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Needs Python 3.11 or newer: try make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/has-app: pyproject.toml requirements.txt | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

$(VENV)/has-%: pyproject.toml requirements.txt | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[$*]'
	touch $@
