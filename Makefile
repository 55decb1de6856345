PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
PYTEST := $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadgroup --no-loadscope-reorder
AREAS = $(sort $(patsubst tests/%/,%,$(dir $(wildcard tests/*/test_*.py tests/*/*/test_*.py))))

# Every worker and command is a new process, and starts much sooner with its bytecode cached.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test test-area install lint

run: install
	$(BIN)/mvportal serve --demo --port $(PORT)

test: install
	scripts/system-packages chromium
	$(PYTEST) $(TESTS)

# One folder of tests/, as in: make test-area AREA=programmes/isone
test-area: install
	@test -n "$(AREA)" -a -d "tests/$(AREA)" || { echo "Give AREA one of:" $(AREAS); exit 2; }
	$(PYTEST) tests/$(AREA) $(TESTS)

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/python manage.py makemigrations --check --dry-run --settings tests.settings

install: .venv/.installed
	@scripts/system-packages pango
	@scripts/system-packages fonts || true # Without them, only Chinese, Korean, Hindi and Thai text is missed in PDFs.

.venv/.installed: requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "mvportal needs Python 3.11 or later: make PYTHON=python3.11")'
	@PYTHON=$(PYTHON) scripts/system-packages venv
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --no-compile --requirement requirements.lock
	$(BIN)/python -m pip install --quiet --no-deps --editable .
	@touch $@
