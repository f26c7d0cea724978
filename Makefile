PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
READY := $(VENV)/.installed

# Kernels must start this environment's Python. The matrices are small, so threads only cost.
export PATH := $(abspath $(BIN)):$(PATH)
export OPENBLAS_NUM_THREADS := 1

.PHONY: book test lab refresh lint mutate bench clean

# Without --all and -W together, a build passes although a cell or a link is broken.
book: $(READY)
	$(BIN)/jupyter-book build . --all -W -n --keep-going

test: $(READY)
	$(BIN)/pytest --nbval -n 2

lab: $(READY)
	$(BIN)/jupyter lab notebooks $(if $(filter 0,$(shell id -u)),--allow-root)

refresh: $(READY)
	$(BIN)/python -m tools.refresh $(ONLY)
	$(BIN)/python -m tools.cover

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

mutate: $(READY)
	$(BIN)/python -m tools.mutate $(ONLY)

bench: $(READY)
	$(BIN)/pip install --quiet -c constraints.txt -e ".[bench]"
	$(BIN)/python -m benchmarks $(ONLY)

clean:
	rm -rf _build

$(READY): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or newer is needed: set PYTHON=...")'
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet -c constraints.txt -e ".[book,lab,test]"
	touch $@
