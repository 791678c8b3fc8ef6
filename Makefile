# A short front for Meson; `make help` lists the targets.
BUILD ?= build
PREFIX ?= /usr/local
PYTHON ?= /usr/bin/python3
OPTIONS ?=
export PYTHON

# The tests run in the build folder.
ifneq ($(FCOVCP_DATA),)
override FCOVCP_DATA := $(shell realpath -m '$(FCOVCP_DATA)')
export FCOVCP_DATA
endif

RELEASE := libfcovcp-$(shell sed -n "s/^  version: '\(.*\)',/\1/p" meson.build)
NEED := bash .ci/packages install
FCOVCP := $(BUILD)/lib/cli/fcovcp

# Sets up the build folder, or changes its options to OPTIONS and $(1).
define configure
@if [ ! -f $(BUILD)/build.ninja ]; then \
    meson setup $(BUILD) $(if $(findstring -Dtests,$(1)),,-Dtests=disabled) $(1) $(OPTIONS) || \
        { bash .ci/packages list build; exit 1; }; \
elif [ -n "$(strip $(1) $(OPTIONS))" ]; then \
    meson configure $(BUILD) $(1) $(OPTIONS); \
fi
endef

.PHONY: all demo test bench study fuzz lint docs manual abi platforms install uninstall dist deb wheel windows clean help
.NOTPARALLEL:

all: ## Build the libraries, the command and the examples
	$(call configure)
	ninja -C $(BUILD)

demo: ## Simulate a recording that wanders, and scan it (*)
	@$(NEED) build
	$(call configure)
	ninja -C $(BUILD) lib/cli/fcovcp
	$(FCOVCP) simulate --eeg -o $(BUILD)/demo.npy
	$(FCOVCP) scan $(BUILD)/demo.npy --rate 250 --report $(BUILD)/demo.html
	@echo "The report is in $(BUILD)/demo.html"
	@echo "Use 'fcovcp scan' to explore a recording,"
	@echo "and 'fcovcp detect' for the paper's test of one change."

test: ## Run the tests (*)
	@$(NEED) build test
	$(call configure,-Dtests=enabled)
	ninja -C $(BUILD)
	meson test -C $(BUILD) --verbose

bench: ## Measure speed and memory, or the part named by PART (*)
	@$(NEED) build test bench
	$(call configure,-Dtests=enabled)
	ninja -C $(BUILD) bench-programs lib/cli/fcovcp
	$(PYTHON) tests/bench/run.py $(BUILD) $(PART)

study: ## Run the simulation studies, or the one named by PART (*)
	@$(NEED) build test study
	$(call configure,-Dtests=enabled)
	ninja -C $(BUILD) study-programs
	$(PYTHON) tests/study/run.py $(BUILD) $(PART)

fuzz: ## Fuzz the file readers (*)
	@$(NEED) build test fuzz
	FUZZ_DIR=$(BUILD)/fuzz tests/fuzz/run

lint: ## Check the format, the static analysis, the headers and the code in the docs (*)
	@$(NEED) build test lint
	$(call configure,-Dtests=enabled)
	ninja -C $(BUILD)
	bash .ci/lint $(BUILD)

docs: ## Write the C reference to BUILD/html (*)
	@$(NEED) docs
	@mkdir -p $(BUILD)
	OUTPUT='$(BUILD)' RELEASE=$(RELEASE) doxygen docs/Doxyfile

manual: ## Bring the lists of flags in the manual and the man page up to date (*)
	@$(NEED) build test
	$(call configure,-Dtests=enabled)
	ninja -C $(BUILD) manual

abi: ## Record the interface of a release: version scripts and ABI baselines (*)
	@$(NEED) build abi
	meson setup $(BUILD)/abi --buildtype=debug -Dtests=disabled
	$(PYTHON) tests/abi/record.py $(BUILD)/abi

platforms: ## Test on other systems, compilers and libraries, or on the one named by PART (*)
	@$(NEED) build test abi platforms windows deb
	bash .ci/platforms $(BUILD)/platforms $(PART)

install: ## Install under PREFIX, staged in DESTDIR if that is set
	$(call configure,--prefix='$(shell realpath -ms $(subst $() ,\ ,$(PREFIX)))')
	DESTDIR='$(if $(DESTDIR),$(shell realpath -ms '$(DESTDIR)'))' meson install -C $(BUILD)
	@if [ '$(DESTDIR)$(PREFIX)' = /usr/local ] && [ "$$(id -u)" = 0 ]; then ldconfig; fi

uninstall: ## Remove what the last `make install` from this build folder installed
	ninja -C $(BUILD) uninstall

dist: ## Pack the last commit as BUILD/libfcovcp-VERSION.tar.gz
	@mkdir -p $(BUILD)
	git archive --prefix=$(RELEASE)/ -o $(BUILD)/$(RELEASE).tar.gz HEAD

deb: ## Pack the libraries, headers and command as a .deb in BUILD/deb (*)
	@$(NEED) build deb
	bash .ci/deb $(BUILD)/deb

wheel: ## Pack the Python package as a wheel in BUILD/wheel (*)
	@$(NEED) build wheel
	$(PYTHON) -m pip wheel --no-index --no-deps --no-build-isolation --wheel-dir $(BUILD)/wheel .

windows: ## Cross-build a zip for Windows in BUILD/windows; needs micromamba (*)
	@$(NEED) build windows
	bash .ci/windows $(BUILD)/windows

clean: ## Remove the build folder
	rm -rf $(BUILD)

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z]+:.*## / { printf "  %-10s %s\n", $$1, $$2 }' Makefile
	@echo "(*) installs missing Debian or Ubuntu packages first, and says which."
	@echo "Variables: BUILD=$(BUILD) PREFIX=$(PREFIX) DESTDIR= OPTIONS='-Dfftw=disabled -Dio=disabled'"
