PYTHON ?= python3
VENV := .venv
BIN := $(CURDIR)/$(VENV)/bin

.PHONY: demo server test test-bundle test-editors bundle translations wheel

# The manuscript has typos on purpose, so exit status 1 is the right answer.
demo: $(VENV)/installed
	$(BIN)/zhubi check examples || test $$? -eq 1

server: $(VENV)/installed

test: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/zhubi check README.zh-CN.md docs/guide.zh-CN.md
	PATH="$(BIN):$$PATH" $(BIN)/pytest

test-bundle: $(VENV)/installed-dev bundle
	$(BIN)/pytest tests/bundle/try_bundle.py

test-editors: bundle
	tests/editors/run.sh

bundle:
	$(PYTHON) -m bundle

translations: $(VENV)/installed-dev
	$(BIN)/python -m tests.translation.catalogues

wheel: $(VENV)/installed
	$(BIN)/pip wheel --quiet --no-deps --wheel-dir dist .

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	touch $@

$(VENV)/installed-dev: $(VENV)/installed
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@
