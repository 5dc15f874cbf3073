PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# A file's tests stay on one worker, so that they share its fixtures and its browser page.
# Files start in the order of their paths, which keeps the long browser tests from coming last.
PYTEST := $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile --no-loadscope-reorder

.PHONY: run test quick lint bench

run: $(VENV)/.run
	$(BIN)/fiedlerlab $(ARGS)

test: $(VENV)/.test
	$(PYTEST) $(ARGS)

quick: $(VENV)/.test
	$(PYTEST) -m "not slow" --ignore tests/browser $(ARGS)

# mypy and import-linter need the checkout under the package's name, hence the link.
lint: $(VENV)/.test $(VENV)/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	folder=$$(mktemp -d) && ln -s "$(CURDIR)" "$$folder/fiedlerlab" && \
	PYTHONPATH="$$folder" $(BIN)/lint-imports --no-cache && \
	MYPYPATH="$$folder" $(BIN)/mypy -p fiedlerlab; status=$$?; rm -r "$$folder"; exit $$status

bench: $(VENV)/.test
	$(BIN)/python -m benchmarks $(ARGS)

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.run: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/.test $(VENV)/.lint: $(VENV)/.%: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@
