# `make demo` and `make test` need only Python 3.11+, a C++20 compiler and make.
PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip --disable-pip-version-check --quiet
NATIVE := $(wildcard native/*.cpp native/*/*)
SOURCES := $(shell find src -name '*.py' -o -name '*.pyi' -o -path '*/static/*') $(NATIVE) CMakeLists.txt
# Building in place, rather than in a fresh environment, recompiles only what has changed.
INSTALL := PATH="$(CURDIR)/$(BIN):$$PATH" $(PIP) install --no-build-isolation -Cbuild-dir=build
CHECKED := PATH="$(CURDIR)/$(BIN):$$PATH" tests/sanitize.sh
KERNEL_TESTS := $(addprefix tests/,native engine/search engine/counting engine/line topics/duotaire topics/armies solving/test_solver.py core/test_triples.py)

.PHONY: demo test test-page test-long test-checked test-sanitizers docs lint format clean

demo: .venv/installed
	$(BIN)/pegwise solve english

test: .venv/installed .venv/test-tools
	$(BIN)/python -m pytest -n auto --maxprocesses 4 --dist worksteal

test-page: .venv/installed .venv/test-tools
	$(BIN)/python -m pytest -n auto --maxprocesses 4 -m "page and not long"

test-long: .venv/installed .venv/test-tools
	$(BIN)/python -m pytest -m long
	$(MAKE) test-checked test-sanitizers

test-checked: .venv/installed .venv/test-tools
	$(CHECKED) checked $(KERNEL_TESTS)
	$(if $(wildcard tests/test_budgets.py),$(CHECKED) checked -m "long or not long" tests/test_budgets.py)

test-sanitizers: .venv/installed .venv/test-tools
	$(CHECKED) asan tests/native
	$(CHECKED) tsan tests/native

docs: .venv/installed
	$(BIN)/python tests/api_reference.py > docs/api.md

lint: .venv/lint-tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	PYTHONPATH=src $(BIN)/lint-imports
	$(BIN)/clang-format --dry-run --Werror $(NATIVE) benchmarks/*.cpp

format: .venv/lint-tools
	$(BIN)/ruff format .
	$(BIN)/clang-format -i $(NATIVE) benchmarks/*.cpp

clean:
	rm -rf .venv build

.venv/build-tools: pyproject.toml
	$(PYTHON) -m venv .venv
	$(PIP) install "pip>=23.1" scikit-build-core nanobind cmake ninja
	touch $@

.venv/installed: .venv/build-tools $(SOURCES)
	$(INSTALL) .
	touch $@

.venv/test-tools: .venv/build-tools
	$(INSTALL) --no-compile ".[test]"
	$(INSTALL) ".[cone]" || echo "PyNormaliz will not install here, so the cone's tests will skip."
	touch $@

.venv/lint-tools: .venv/build-tools
	$(INSTALL) ".[lint]"
	touch $@
