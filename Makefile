BIN := .venv/bin
export QT_QPA_PLATFORM ?= offscreen

.PHONY: setup demo test lint zip validation reference models pictures benchmark

setup: .venv/ready

.venv/ready: pyproject.toml scripts/setup.sh
	bash scripts/setup.sh

demo: setup
	$(BIN)/python scripts/demo.py demo

test: setup
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	MYPYPATH=.venv/mypy $(BIN)/mypy -m risicontour -m risicontour.api -p risicontour.engine -p risicontour.processing -p risicontour.plugin
	$(BIN)/lint-imports --no-cache

zip:
	python3 scripts/make_zip.py dist/risicontour.zip

validation: setup
	$(BIN)/python scripts/make_validation.py

reference: setup
	$(BIN)/python scripts/make_reference.py

models: setup
	$(BIN)/python scripts/make_models.py

pictures: setup
	$(BIN)/python scripts/make_pictures.py
	$(BIN)/python scripts/make_example_pictures.py

benchmark: setup
	for name in peers direct_sum recalculation scaling province; do \
		OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/$$name.py || exit 1; \
	done
	OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/province.py 0.1 --varied
