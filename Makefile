PYTHON ?= python3
PORT ?= 8000
JOBS ?= 2
BIN := $(CURDIR)/.venv/bin
# Most installed files are never imported, so compiling them all would only cost time.
PIP := $(BIN)/python -m pip install --quiet --no-compile
export NO_MKDOCS_2_WARNING := 1
export PATH := $(BIN):$(PATH)
KERNEL := setup.py $(wildcard rmcore/_kernel/c/*)
# Without a C compiler of the system, the one that builds the site's WebAssembly does.
COMPILER := $(if $(shell command -v $(firstword $(CC))),,CC="$(BIN)/python -m ziglang cc" LDSHARED="$(BIN)/python -m ziglang cc -shared")

.PHONY: serve site test sanitize quick lint workflows format bench browser clean

serve: .build/site
	$(BIN)/python -m mkdocs serve --dev-addr 127.0.0.1:$(PORT)

site: .build/site
	$(BIN)/python -m mkdocs build --strict

test: site browser .build/kernel .build/node
	$(BIN)/python -m pytest -n $(JOBS) --dist worksteal $(ARGS)
	$(if $(ARGS),,RMCORE_KERNEL=off $(BIN)/python -m pytest -q -n $(JOBS) --dist worksteal -m "not kernel_free" tests/search tests/bounds tests/quantum)

sanitize: .venv/installed
	$(BIN)/python -m tests.kernel.sanitized

quick: .build/kernel
	$(BIN)/python -m pytest -q -n $(JOBS) --dist worksteal -m "not slow" --ignore tests/browser --ignore tests/site $(ARGS)

lint: .build/node
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	cd site_src && $(BIN)/npm run --silent check

workflows:
	actionlint

format: .build/node
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .
	cd site_src && $(BIN)/npm run --silent format

bench: site browser .build/kernel
	$(BIN)/python -m tests.benchmarks $(ARGS)

browser: .venv/installed
	$(BIN)/python -m tests.browser.chromium
	$(BIN)/python -m tests.browser.firefox

clean:
	rm -rf .build .venv site site_src/node_modules *.egg-info rmcore/_kernel/_native.*

.venv/site: pyproject.toml
	$(PYTHON) -m venv .venv
	$(PIP) "pip>=25.1"
	$(PIP) --group site
	touch $@

.venv/installed: .venv/site
	$(PIP) --group dev
	touch $@

.build/kernel: .venv/installed $(KERNEL)
	$(COMPILER) RMCORE_KERNEL=require $(PIP) --no-build-isolation --editable .
	mkdir -p .build && touch $@

# Once the checkers are installed, leaving them out would remove them.
.build/site: .venv/site site_src/package.json
	cd site_src && $(BIN)/npm install --no-audit --no-fund $(if $(wildcard .build/node),,--omit=dev)
	mkdir -p .build && touch $@

.build/node: .venv/installed .build/site
	cd site_src && $(BIN)/npm install --no-audit --no-fund
	touch $@
