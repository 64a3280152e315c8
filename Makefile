# `make deps demo` builds the program and runs two examples; `make deps check` runs the tests.
VERSION := 0.3.0
PREFIX ?= /usr/local
BUILD ?= build
CFLAGS ?= -O3 -g
PROGRAM := $(BUILD)/ephold-predict

# `deps` must finish before anything compiles, also under -j.
ifneq ($(filter deps,$(MAKECMDGOALS)),)
ifneq ($(filter-out deps,$(MAKECMDGOALS)),)
AFTER_DEPS := $(filter-out deps,$(MAKECMDGOALS))
endif
endif

.DEFAULT_GOAL := all
.PHONY: deps
deps:
	@sh scripts/deps.sh

ifdef AFTER_DEPS
.PHONY: $(AFTER_DEPS) after-deps
$(AFTER_DEPS): after-deps
	@:
after-deps: deps
	@$(MAKE) --no-print-directory $(if $(filter -j%,$(MAKEFLAGS)),,-j$$(getconf _NPROCESSORS_ONLN)) $(AFTER_DEPS)
else

MPI_PACKAGE ?= $(firstword $(foreach p,mpi-c ompi-c mpich,$(shell pkg-config --exists $p 2>/dev/null && echo $p)))
PACKAGES := gsl igraph libcjson zlib libzstd expat libutf8proc $(MPI_PACKAGE)
package = $(shell pkg-config $1 2>/dev/null)
as_system = $(patsubst -I%,-isystem %,$1)

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wformat=2 \
    -Wno-missing-field-initializers \
    -Wstrict-prototypes -Wmissing-prototypes -Wundef -Wvla -Wwrite-strings $(STRICT)
# No fused multiply-add, so that a seed gives one digest whatever the optimiser does.
LANGUAGE := -std=c11 -D_GNU_SOURCE -DVERSION='"$(VERSION)"' -fopenmp -ffp-contract=off -fno-math-errno -Isrc \
    $(call as_system,$(call package,--cflags $(PACKAGES))) -isystem /usr/include/suitesparse
LIBRARIES := -Wl,--as-needed $(call package,--libs $(PACKAGES)) -lmetis -lamd -lm

SOURCES := $(sort $(shell find src -name '*.c'))
OBJECTS := $(SOURCES:%.c=$(BUILD)/%.o) $(or $(BORROWED),$(BUILD)/adapter_sources.o)
CORE := $(filter-out $(BUILD)/src/cli/main.o,$(OBJECTS))
TESTS := $(patsubst %.c,$(BUILD)/%.o,$(filter-out tests/fuzz/main.c,$(sort $(shell find tests -name '*.c'))))
BENCHES := $(patsubst %.c,$(BUILD)/%,$(wildcard bench/*.c))
LINK = $(CC) -fopenmp $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBRARIES) $(LDLIBS)

.PHONY: all demo check check-mpich check-tcp check-docs check-ns3 check-simulators check-slurm check-install benches fuzzer flags install uninstall deb dist clean
EXAMPLE := $(BUILD)/queues
all: $(PROGRAM) $(EXAMPLE)

$(PROGRAM): $(OBJECTS)
	@echo "link $@"
	@$(LINK)

$(BUILD)/%.o: %.c Makefile
	@mkdir -p $(@D)
	@echo "cc $<"
	@$(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

# The program carries the adapters' sources, and builds each against the user's simulator.
ADAPTER_SOURCES := $(sort $(shell find adapters -name '*.[ch]' -o -name '*.cc'))
$(BUILD)/adapter_sources.o: $(ADAPTER_SOURCES) scripts/embed.sh
	@mkdir -p $(@D)
	@sh scripts/embed.sh $(ADAPTER_SOURCES) >$(@:.o=.c)
	@$(CC) -Isrc $(CPPFLAGS) $(CFLAGS) -c -o $@ $(@:.o=.c)

# It is a user's program, so it is built plainly whatever CFLAGS says.
$(EXAMPLE): examples/queues.c adapters/ephold_trace.h
	@mkdir -p $(@D)
	@$(CC) -std=c11 -O2 $(WARNINGS) -Iadapters $(call as_system,$(call package,--cflags $(MPI_PACKAGE))) \
	    -o $@ $< $(call package,--libs $(MPI_PACKAGE)) -lm

# Both front doors: a prediction from a graph, and a faster run of the example simulator.
demo: export XDG_CACHE_HOME := $(abspath $(BUILD))/cache
demo: $(PROGRAM) $(EXAMPLE)
	$(PROGRAM) examples/hub.json
	@echo; rm -rf $(BUILD)/recorded
	$(PROGRAM) tune --np 2 -o $(BUILD)/recorded -- $(EXAMPLE) end=4 work=4000

$(TESTS) $(BUILD)/tests/fuzz/main.o: WARNINGS := -Wall -Itests $(call package,--cflags check)
$(BUILD)/run-tests: $(TESTS) $(CORE)
	@echo "link $@"
	@$(LINK) $(call package,--libs check) -Wl,--wrap=calloc,--wrap=realloc

check: $(PROGRAM) $(EXAMPLE) $(BUILD)/run-tests
	XDG_CACHE_HOME=$(abspath $(BUILD))/cache EPHOLD_PROGRAM=$(abspath $(PROGRAM)) $(BUILD)/run-tests

# Every command that the manual shows.
check-docs: $(PROGRAM) $(EXAMPLE)
	XDG_CACHE_HOME=$(abspath $(BUILD))/cache EPHOLD_PROGRAM=$(abspath $(PROGRAM)) tests/docs/run.py

# The tests of real jobs again: under MPICH, for which only what includes mpi.h is compiled anew,
# and over TCP on loopback, as between machines.
MPI_SOURCES = $(shell grep -l '<mpi.h>' $(SOURCES))
CHECK_JOBS = CK_RUN_CASE=tests/sim/test_mpi.c $(BUILD)/run-tests
check-mpich: $(PROGRAM) $(BUILD)/run-tests
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/mpich MPI_PACKAGE=mpich SOURCES="$(MPI_SOURCES)" \
	    BORROWED="$(filter-out $(MPI_SOURCES:%.c=$(BUILD)/%.o),$(OBJECTS))"
	EPHOLD_PROGRAM=$(abspath $(BUILD))/mpich/ephold-predict EPHOLD_MPIRUN=mpirun.mpich \
	    EPHOLD_FOREIGN_MPIRUN=mpirun.openmpi $(CHECK_JOBS)

check-tcp: $(PROGRAM) $(BUILD)/run-tests
	EPHOLD_PROGRAM=$(abspath $(PROGRAM)) OMPI_MCA_btl=self,tcp OMPI_MCA_btl_tcp_if_include=lo $(CHECK_JOBS)

# The ns-3 recorder from end to end; it needs libns3-dev.
C_ONLY_WARNINGS := -Wstrict-prototypes -Wmissing-prototypes
check-ns3: $(PROGRAM)
	EPHOLD_PROGRAM=$(abspath $(PROGRAM)) CXXFLAGS="$(filter-out $(C_ONLY_WARNINGS),$(WARNINGS))" tests/adapters/ns3.sh

# Simulators that Debian lacks; each runs where a variable names its installation.
check-simulators: $(PROGRAM)
	@for test in ns3_mpi sst omnetpp omnetpp_export ross; do EPHOLD_PROGRAM=$(abspath $(PROGRAM)) tests/adapters/$$test.sh || exit; done

# Three hosts under Slurm, in namespaces of their own; it needs root.
check-slurm: $(PROGRAM) $(EXAMPLE)
	EPHOLD_PROGRAM=$(abspath $(PROGRAM)) tests/slurm/run.sh

benches: $(PROGRAM) $(BENCHES)
$(BENCHES): %: %.o $(CORE)
	@$(LINK)

# Built by tests/fuzz/run.sh, with clang and its sanitizers.
fuzzer: $(BUILD)/fuzzer
$(BUILD)/fuzzer: $(BUILD)/tests/fuzz/main.o $(BUILD)/tests/fuzz/targets.o $(CORE)
	@$(LINK) -fsanitize=fuzzer

flags:
	@printf '%s\n' $(LANGUAGE) -Itests -Iadapters

SHARE = $(DESTDIR)$(PREFIX)/share
install: $(PROGRAM)
	install -D -m 755 $(PROGRAM) "$(DESTDIR)$(PREFIX)/bin/ephold-predict"
	install -D -m 644 man/ephold-predict.1 "$(SHARE)/man/man1/ephold-predict.1"
	$(PROGRAM) --completion bash >$(BUILD)/completion
	install -D -m 644 $(BUILD)/completion "$(SHARE)/bash-completion/completions/ephold-predict"
	$(PROGRAM) --completion zsh >$(BUILD)/completion
	install -D -m 644 $(BUILD)/completion "$(SHARE)/zsh/site-functions/_ephold-predict"
	rm $(BUILD)/completion
	install -d "$(SHARE)/ephold-predict"
	cp -RP README.md data docs examples adapters recorders "$(SHARE)/ephold-predict"

uninstall:
	rm -f "$(DESTDIR)$(PREFIX)/bin/ephold-predict" "$(SHARE)/man/man1/ephold-predict.1" \
	    "$(SHARE)/bash-completion/completions/ephold-predict" "$(SHARE)/zsh/site-functions/_ephold-predict"
	rm -rf "$(SHARE)/ephold-predict"

deb: $(PROGRAM)
	@rm -rf $(BUILD)/deb
	@$(MAKE) -s install DESTDIR=$(abspath $(BUILD))/deb/debian/root PREFIX=/usr
	@scripts/deb.sh $(BUILD)/deb $(VERSION) $(BUILD)

# The tarball, the Debian package and completion; it needs zsh, and root or sudo.
check-install: $(PROGRAM)
	VERSION=$(VERSION) tests/install/run.sh

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/ephold-predict-$(VERSION).tar.gz --owner=0 --group=0 --sort=name \
	    --transform 's,^,ephold-predict-$(VERSION)/,S' \
	    Makefile README.md adapters bench data docs examples man recorders scripts src tests

clean:
	rm -rf $(BUILD)

-include $(OBJECTS:.o=.d) $(TESTS:.o=.d) $(BENCHES:=.d)
endif
