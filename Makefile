# `make demo` and `make test` need only Python 3.11+, a C++20 compiler and make.
PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip --disable-pip-version-check --quiet
NATIVE := $(wildcard native/*.cpp native/*/*)
SOURCES := $(shell find src -name '*.py' -o -name '*.pyi' -o -path '*/static/*' -o -path '*/browser/*') $(NATIVE) CMakeLists.txt
TOOLS := PATH="$(CURDIR)/$(BIN):$$PATH"
# $(call listed,KEYS) prints a list from pyproject.toml. Asking pip would build the project each time.
listed = $(PYTHON) -c 'import tomllib; print(*tomllib.load(open("pyproject.toml", "rb"))$(1), sep="\n")'
BUILD_NEEDS := $(call listed,["build-system"]["requires"])
RUN_NEEDS := $(call listed,["project"]["dependencies"])
extra = $(call listed,["project"]["optional-dependencies"]["$(1)"])
ADD := $(PIP) install --no-compile -r /dev/stdin
PYTEST := -m pytest -n auto --maxprocesses 4 --dist worksteal
CHECKED := $(TOOLS) tests/sanitize.sh
KERNEL_TESTS := $(addprefix tests/,native questions topics/graphs engine/search engine/counting engine/line topics/duotaire topics/armies solving/test_solver.py core/test_triples.py)
PLATFORMS := clang standard aarch64 windows
TESTS_aarch64 := tests/native/test_triples.py tests/solving/test_solver.py
TESTS_clang := tests/native tests/solving/test_solver.py
TESTS_standard := $(TESTS_clang) tests/engine/counting tests/engine/search/test_front.py
# Under Wine, Dask waits for ever for Windows' coarse clock to tick.
TESTS_windows := $(TESTS_clang) tests/cli tests/algebra tests/engine/jobs --ignore tests/engine/jobs/test_cluster.py

.PHONY: demo test test-page test-long test-checked test-sanitizers test-platforms test-minimum
.PHONY: wheel docs lint format clean

demo: .venv/installed
	$(BIN)/pegwise solve english

test: .venv/needs
	$(MAKE) --no-print-directory --silent -j2 .venv/installed .venv/test-tools
	$(BIN)/python $(PYTEST)

test-page: .venv/installed .venv/test-tools
	$(BIN)/python $(PYTEST) -m "page and not long"

test-long: .venv/installed .venv/test-tools
	$(BIN)/python -m pytest -m long
	$(MAKE) test-checked test-sanitizers

test-checked: .venv/installed .venv/test-tools
	$(CHECKED) checked $(KERNEL_TESTS)
	$(if $(wildcard tests/test_budgets.py),$(CHECKED) checked -m "long or not long" tests/test_budgets.py)

test-sanitizers: .venv/installed .venv/test-tools
	$(CHECKED) asan tests/native
	$(CHECKED) tsan tests/native

test-platforms: .venv/installed .venv/test-tools .venv/release-tools
	$(foreach each,$(PLATFORMS),$(TOOLS) tests/platforms.sh $(each) $(TESTS_$(each)) &&) true

test-minimum: .venv/release-tools
	$(BIN)/uv venv -q --clear -p $(BIN)/python build/minimum
	($(BUILD_NEEDS); $(RUN_NEEDS); $(call extra,test); $(call extra,cone); echo "cmake>=3.18"; echo "ninja>=1.11") | \
	  $(BIN)/uv pip install -q -p build/minimum --resolution lowest-direct --only-binary :all: -r -
	PATH="$(CURDIR)/build/minimum/bin:$$PATH" $(BIN)/uv pip install -q -p build/minimum \
	  --no-build-isolation --no-deps -Cbuild-dir=build/minimum-objects .
	build/minimum/bin/python $(PYTEST)

wheel: .venv/release-tools
	$(TOOLS) .ci/wheel

docs: .venv/installed
	$(BIN)/python tests/api_reference.py > docs/api.md

lint: .venv/lint-tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/mypy --platform win32 --cache-dir .mypy_cache/win32 src
	PYTHONPATH=src $(BIN)/lint-imports
	$(BIN)/clang-format --dry-run --Werror $(NATIVE) benchmarks/*.cpp

format: .venv/lint-tools
	$(BIN)/ruff format .
	$(BIN)/clang-format -i $(NATIVE) benchmarks/*.cpp

clean:
	rm -rf .venv build

.venv/needs: pyproject.toml
	$(PYTHON) -m venv .venv
	($(BUILD_NEEDS); $(RUN_NEEDS); echo "pip>=23.1"; echo cmake; echo ninja) | $(ADD)
	touch $@

# Building in place, rather than in a fresh environment, recompiles only what has changed.
.venv/installed: .venv/needs $(SOURCES)
	$(TOOLS) $(PIP) install --no-build-isolation --no-deps -Cbuild-dir=build .
	touch $@

.venv/test-tools: .venv/needs
	$(call extra,test) | $(ADD)
	$(call extra,cone) | $(ADD) || echo "PyNormaliz will not install here, so the cone's tests will skip."
	touch $@

.venv/lint-tools: .venv/needs
	$(call extra,lint) | $(ADD)
	touch $@

.venv/release-tools: .venv/needs
	$(PIP) install abi3audit auditwheel build patchelf twine uv
	touch $@
