# The front door. CMake builds the program, and the program certifies the books.
JOBS ?= $(shell nproc)
ACL2 ?= acl2
export ACL2

SMTLINK := build/bin/smtlink
books_in = $(sort $(shell find $(1) -name '*.lisp' 2>/dev/null))

.PHONY: all program books unit-tests book-tests clean
.NOTPARALLEL:

all: books

build/build.ninja:
	@scripts/install-packages build
	cmake -S . -B build -G Ninja

program: build/build.ninja
	@cmake --build build -j $(JOBS) --target smtlink

books: program
	@$(SMTLINK) certify -j $(JOBS) $(call books_in,books)

unit-tests: build/build.ninja
	@cmake --build build -j $(JOBS) --target unit-tests
	build/bin/unit-tests --gtest_brief=1

book-tests: books
	@$(SMTLINK) certify -j $(JOBS) --keep-going $(call books_in,tests/books examples)

clean:
	rm -rf build
	find books examples tests \( -name '*.cert' -o -name '*.cert.out' -o -name '*.port' \
	  -o -name '*.o' -o -name '*.fasl' -o -name '*.lx64fsl' \) -delete
