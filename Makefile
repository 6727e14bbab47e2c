PYTHON ?= python3
FILE ?= docs/sample.txt
DATA ?= ../shared/data
BIN := .venv/bin
LANGUAGES := $(patsubst grammars/%/recipe.py,%,$(wildcard grammars/*/recipe.py))

.PHONY: all $(LANGUAGES) run test lint bench clean

# The compiler compares file contents itself, and redoes only the steps that a change affects.
all: .venv/installed
	@$(BIN)/python -m grammars.build

$(LANGUAGES): .venv/installed
	@$(BIN)/python -m grammars.build $@

run: fr
	@$(BIN)/fst-pipe convert "$(FILE)"

test: all .venv/installed-dev
	$(BIN)/pytest -q -n auto -rs

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: all .venv/installed-bench
	$(BIN)/python -m benchmarks --data "$(DATA)" $(ARGS)

clean:
	rm -rf build/*/

.venv/installed: setup.cfg
	test -d .venv || $(PYTHON) -m venv .venv
	$(BIN)/pip install -q -e '.[lexicons]' >&2
	@touch $@

.venv/installed-%: .venv/installed
	$(BIN)/pip install -q -e '.[$*]' >&2
	@touch $@
