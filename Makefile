# The front door. CMake builds the program, and the program certifies the books.
JOBS ?= $(shell nproc)
PREFIX ?= /usr/local
ACL2 ?= acl2
CMAKE_FLAGS ?=
# Where missing packages come from. A checkout that has used conda-forge keeps to it.
PACKAGES ?= $(if $(wildcard build/conda/conda-meta),conda,debian)
export ACL2 JOBS PACKAGES

with_conda = --toolchain $(CURDIR)/cmake/conda.cmake -DSMTLINK_CONDA=$(CURDIR)/$(1)
ifeq ($(PACKAGES),conda)
CMAKE := build/conda/bin/cmake
TOOLCHAIN = $(if $(shell grep -s ^SMTLINK_CONDA build/CMakeCache.txt),,--fresh $(call with_conda,build/conda))
export PATH := $(PATH):$(CURDIR)/build/conda/bin
endif
CMAKE ?= cmake

SMTLINK := build/bin/smtlink
books_in = $(sort $(shell find $(1) -name '*.lisp'))
cmake_build = $(CMAKE) --build $(1) -j $(JOBS) --target

.PHONY: all help configure program books ready certified demo test unit-tests book-tests system-tests soak test-sbcl real \
  test-real test-stacks test-newest sanitize fuzz lint bench install uninstall package clean
.NOTPARALLEL:

all: books ## Build the program and certify the books

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-13s %s\n", $$1, $$2 }' Makefile

configure:
	@scripts/install-packages program
	@test -f build/build.ninja -a -z "$(CMAKE_FLAGS)$(TOOLCHAIN)" || \
	  $(CMAKE) -S . -B build -G Ninja $(TOOLCHAIN) $(CMAKE_FLAGS)

program: configure ## Build only build/bin/smtlink
	@$(call cmake_build,build) smtlink

# Each asks for its packages first and at once, so that one size is announced.
books:
	@scripts/install-packages program books
	@$(MAKE) --no-print-directory certified

ready: program
	@$(SMTLINK) doctor --libraries || true
	@scripts/community-books books

certified: ready
	@$(SMTLINK) certify -j $(JOBS) $(call books_in,books)

demo: ## Prove the paper's theorems, and refute a false one
	@scripts/install-packages program demo
	@$(MAKE) --no-print-directory certified
	@scripts/demo

test: unit-tests book-tests system-tests ## Run all the tests

unit-tests: configure
	@scripts/install-packages unit-tests
	@$(CMAKE) -S . -B build >/dev/null
	@$(call cmake_build,build) unit-tests
	scripts/unit-tests build/bin/unit-tests

book-tests: books
	@scripts/install-packages test
	@scripts/community-books tests/books examples
	@$(SMTLINK) certify -j $(JOBS) --keep-going $(call books_in,tests/books examples)

system-tests: books
	@scripts/install-packages test
	@scripts/system-tests

SOAK ?= 100000
soak: books ## Try to prove SOAK false goals, each built round a planted point
	@scripts/install-packages test
	python3 tests/system/planted.py --jobs $(JOBS) $(SOAK)

test-sbcl: program ## Build ACL2 on SBCL, and run the ACL2 tests there
	@scripts/install-packages books test sbcl
	@scripts/test-sbcl

real: program ## Certify the books for ACL2(r), in build/real. ACL2R may name your own
	@test -n "$(ACL2R)" || scripts/install-packages books sbcl
	@ACL2R="$(ACL2R)" scripts/real

test-real: real ## Run the ACL2 tests under ACL2(r)
	@scripts/install-packages test
	@ACL2R="$(ACL2R)" scripts/real --test

STACKS ?= debian-12 debian-13 debian-testing own-acl2
test-stacks: ## Make each system in STACKS, and run `make demo` and `make test` there. It needs root
	@for stack in $(STACKS); do echo "== $$stack"; \
	  scripts/stack $$stack sh -c 'make demo && make test' || failed="$$failed $$stack"; done; \
	  test -z "$$failed" || { echo "These stacks failed:$$failed"; exit 1; }

NEWEST := build/newest
test-newest: ## Run the C++ tests with conda-forge's newest compiler and libraries
	@PACKAGES=conda CONDA_DIR=$(CURDIR)/$(NEWEST)/conda scripts/install-packages program unit-tests
	@$(NEWEST)/conda/bin/cmake -S . -B $(NEWEST) -G Ninja $(CMAKE_FLAGS) $(call with_conda,$(NEWEST)/conda) >/dev/null
	$(NEWEST)/conda/bin/cmake --build $(NEWEST) -j $(JOBS) --target smtlink unit-tests
	scripts/unit-tests $(NEWEST)/bin/unit-tests

sanitize: ## Run the C++ tests under ASan and UBSan
	@scripts/install-packages program unit-tests
	@cmake -S . -B build/sanitize -G Ninja $(CMAKE_FLAGS) -DSMTLINK_SANITIZE=ON >/dev/null
	@$(call cmake_build,build/sanitize) unit-tests
	scripts/unit-tests build/sanitize/bin/unit-tests

FUZZ_SECONDS ?= 20
fuzz: ## Fuzz the parsers for FUZZ_SECONDS
	@scripts/install-packages program fuzz
	@mkdir -p build/fuzz/corpus
	clang++ -std=c++20 -g -O1 -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -Isrc \
	  tests/fuzz/parsers.cc src/wire/*.cc src/solve/messages.cc src/trusted/reader.cc \
	  src/trusted/channel.cc src/work/meter.cc -lgmpxx -lgmp -lfmt -o build/fuzz/parsers
	build/fuzz/parsers -seed=1 -max_total_time=$(FUZZ_SECONDS) -verbosity=0 -print_final_stats=1 \
	  -artifact_prefix=build/fuzz/ build/fuzz/corpus tests/fuzz/seeds 2>build/fuzz/log \
	  || { tail -60 build/fuzz/log; exit 1; }
	@grep executed_units build/fuzz/log

lint: configure ## Run clang-format, clang-tidy, shellcheck and mypy
	@scripts/install-packages unit-tests lint
	@scripts/lint

CASES ?= bench/goals.lsp
bench: books ## Measure speed and memory on the case files in CASES
	@scripts/install-packages bench
	python3 bench/run.py $(BENCH_FLAGS) $(CASES)

install: ## Install under PREFIX
	@scripts/install-packages program books
	@$(MAKE) --no-print-directory ready
	@DESTDIR="$(DESTDIR)" RELOCATABLE="$(RELOCATABLE)" scripts/install "$(DESTDIR)$(PREFIX)"

uninstall: ## Remove what install put there
	rm -rf "$(DESTDIR)$(PREFIX)/lib/smtlink" "$(DESTDIR)$(PREFIX)/share/doc/smtlink"
	rm -f "$(DESTDIR)$(PREFIX)/bin/smtlink" "$(DESTDIR)$(PREFIX)/share/man/man1/smtlink.1"

package: books ## Make a Debian package in build/
	@scripts/install-packages package
	@RELOCATABLE="$(RELOCATABLE)" scripts/package

clean: ## Remove everything that was built or certified
	rm -rf build
	find books examples tests \( -name '*.cert' -o -name '*.cert.out' -o -name '*.port' \
	  -o -name '*.cert.time' -o -name '*.o' -o -name '*.fasl' -o -name '*.lx64fsl' \) -delete
