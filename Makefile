# Every target sets up what it needs; a machine with Python 3.11 or later and make is enough.
PYTHON ?= python3
export PYTHON
BIN = .venv/bin

.PHONY: demo test validate lint benchmark docs install clean

demo: install
	@mkdir -p out
	$(BIN)/trochoid example ring > out/ring.toml
	$(BIN)/trochoid stress out/ring.toml --plot out/ring.png

test: install
	@sh .ci/setup test-tools
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n auto --dist worksteal -m "not validation" $(ARGS)

# The slow checks against other programs.
validate: install
	@sh .ci/setup test-tools
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n auto --dist worksteal -m validation $(ARGS)

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/mypy --platform win32 --cache-dir .mypy_cache/win32
	$(BIN)/mypy --platform darwin --cache-dir .mypy_cache/darwin
	$(BIN)/lint-imports

# One benchmark alone: make benchmark ONLY=solve
benchmark:
	@sh .ci/setup environment --group benchmark
	$(BIN)/python -m tests.benchmarks $(ONLY)

docs:
	@sh .ci/setup environment --group docs
	$(BIN)/mkdocs build --quiet --strict
	@echo "Open out/manual/index.html. For the search, run $(BIN)/mkdocs serve"

install:
	@sh .ci/setup environment

clean:
	rm -rf .venv .tools build dist out *.egg-info
