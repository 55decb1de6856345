PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin

# Every worker and command is a new process, and starts much sooner with its bytecode cached.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test install lint

run: install
	$(BIN)/mvportal serve --demo --port $(PORT)

test: install
	scripts/system-packages chromium
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadgroup --no-loadscope-reorder $(TESTS)

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/python manage.py makemigrations --check --dry-run --settings tests.settings

install: .venv/.installed
	@scripts/system-packages pango

.venv/.installed: requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "mvportal needs Python 3.11 or later: make PYTHON=python3.11")'
	@PYTHON=$(PYTHON) scripts/system-packages venv
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --no-compile --requirement requirements.lock
	$(BIN)/python -m pip install --quiet --no-deps --editable .
	@touch $@
