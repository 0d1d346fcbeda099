# A front for CMake. Each target first installs the packages that it lacks (scripts/setup.sh);
# NO_INSTALL=1 forbids that.
BUILD ?= build
PREFIX ?= /usr/local
RESULTS ?= results/local
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
CMAKE_FLAGS ?=

SETUP = scripts/setup.sh $(if $(filter-out 0,$(NO_INSTALL)),--no-install)
CONFIGURE = cmake -S . -B "$(BUILD)" --log-level=WARNING $(CMAKE_FLAGS)
COMPILE = cmake --build "$(BUILD)" --parallel $(JOBS)

MAKEFLAGS += --no-print-directory
.NOTPARALLEL:
.PHONY: all test bench bench-full install package clean

all:
	@$(SETUP) build
	$(CONFIGURE)
	$(COMPILE) --target bisbench_program

test:
	@$(SETUP) test
	$(CONFIGURE) -DBISBENCH_TESTS=ON
	$(COMPILE)
	cd "$(BUILD)" && ctest --parallel 2 --output-on-failure --no-tests=error

# An interrupted run resumes. Results of another build or sweep are set aside, never mixed in.
bench: SWEEP = quick
bench-full: SWEEP = full
bench bench-full:
	@$(SETUP) bench
	@$(MAKE) all
	"$(BUILD)/bisbench" bench $(SWEEP) -o "$(RESULTS)/$(SWEEP)" --on-change restart
	"$(BUILD)/bisbench" report "$(RESULTS)/$(SWEEP)"

install: all
	cmake --install "$(BUILD)" --prefix "$(PREFIX)"

package:
	@$(SETUP) package
	@$(MAKE) all
	cd "$(BUILD)" && cpack

clean:
	rm -rf "$(BUILD)"
