PYTHON ?= python3
FILE ?= docs/sample.txt
DATA ?= ../shared/data
TARGET ?= fst
SECONDS ?= 600
BIN := .venv/bin
LANGUAGES := $(filter-out shared,$(patsubst lexicon/%/language.toml,%,$(wildcard lexicon/*/language.toml)))
KERNEL := $(wildcard fst_pipe/kernel/*/*.h fst_pipe/kernel/*/*.cc)
UNITS := $(filter %.cc,$(KERNEL))
# libstdc++ 12 calls a function that it has itself deprecated.
CXXFLAGS = -std=c++17 -Wall -Wextra -Werror -Wno-deprecated-declarations -Ifst_pipe/kernel \
	$(patsubst -I%,-isystem %,$(shell $(BIN)/python -m pybind11 --includes))
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS

.PHONY: all $(LANGUAGES) run test test-sanitized fuzz lint docs wheel bench quality clean

# The compiler compares file contents itself, and redoes only the steps that a change affects.
all: .venv/kernel
	@$(BIN)/python -m grammars.build

$(LANGUAGES): .venv/kernel
	@$(BIN)/python -m grammars.build $@

run: fr
	@$(BIN)/fst-pipe convert "$(FILE)"

# A file stays with one worker, so that its slow fixtures are made once.
test: all .venv/installed-dev
	$(BIN)/pytest -q -n auto --dist loadfile -rs

test-sanitized: all .venv/installed-dev
	$(MAKE) -s -j2 build/sanitized/_native.so
	SANITIZED_KERNEL=build/sanitized/_native.so ASAN_OPTIONS=detect_leaks=0 PYTHONMALLOC=malloc \
	LD_PRELOAD="$$($(CXX) -print-file-name=libasan.so) $$($(CXX) -print-file-name=libstdc++.so)" \
	$(BIN)/pytest -q -n auto --capture=sys tests/kernel tests/fuzz

# TARGET is one of tests/fuzz/targets.py. It needs clang.
fuzz: all .venv/installed-dev .venv/installed-fuzz
	$(MAKE) -s -j2 build/fuzzed/_native.so
	SANITIZED_KERNEL=build/fuzzed/_native.so ASAN_OPTIONS=detect_leaks=0 PYTHONPATH=tests \
	LD_PRELOAD="$$($(BIN)/python -c 'import atheris; print(atheris.path())')/asan_with_fuzzer.so" \
	$(BIN)/python -m fuzz $(TARGET) -max_total_time=$(SECONDS) -rss_limit_mb=4000 -artifact_prefix=build/fuzzed/

lint: .venv/installed-dev .venv/installed-docs
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	@$(BIN)/clang-format --dry-run -Werror $(KERNEL)
	@printf '%s\n' $(UNITS) | xargs -P2 -I{} $(BIN)/clang-tidy --quiet {} -- $(CXXFLAGS)

docs: .venv/kernel .venv/installed-docs
	$(BIN)/mkdocs build

wheel: all .venv/installed-wheel
	.ci/build-wheel dist

bench: all .venv/installed-bench build/nemo/installed
	$(BIN)/python -m benchmarks --data "$(DATA)" $(ARGS)

quality: all .venv/installed-bench
	@$(BIN)/python -m benchmarks.quality --data "$(DATA)" $(ARGS)

clean:
	rm -rf build/*/ fst_pipe/kernel/*.so .venv/kernel

.venv/installed: setup.cfg
	@command -v $(firstword $(CXX)) >/dev/null || \
		{ echo 'fst-pipe needs a C++17 compiler: apt install g++ python3-dev' >&2; exit 1; }
	test -d .venv || $(PYTHON) -m venv .venv
	$(BIN)/pip install -q -e '.[kernel,lexicons]' >&2
	@touch $@

.venv/installed-%: .venv/installed
	$(BIN)/pip install -q -e '.[$*]' >&2
	@touch $@

# NeMo-text-processing pins another pynini.
build/nemo/installed:
	$(PYTHON) -m venv build/nemo
	build/nemo/bin/pip install -q nemo-text-processing >&2
	@touch $@

.venv/kernel: .venv/installed $(KERNEL)
	@$(BIN)/python setup.py -q build_ext --inplace >&2
	@touch $@

objects = $(patsubst fst_pipe/kernel/bindings/%.cc,build/$(1)/%.o,$(UNITS))
INSTRUMENTED = $(CXXFLAGS) $(SANITIZERS) -O1 -g1 -fPIC -fvisibility=hidden

build/sanitized/_native.so: $(call objects,sanitized)
	$(CXX) -shared $(SANITIZERS) $^ -o $@

build/sanitized/%.o: fst_pipe/kernel/bindings/%.cc $(KERNEL)
	@mkdir -p $(@D)
	$(CXX) $(INSTRUMENTED) -c $< -o $@

build/fuzzed/_native.so: $(call objects,fuzzed)
	clang++ -shared $^ -o $@

build/fuzzed/%.o: fst_pipe/kernel/bindings/%.cc $(KERNEL)
	@mkdir -p $(@D)
	clang++ $(INSTRUMENTED) -fsanitize=fuzzer-no-link -fno-sanitize=vptr,function -c $< -o $@
