# `make` builds the command and the libraries in build/. It installs nothing.
# The other targets are in mk/, and docs/development.md lists them.

BUILD ?= build
CFLAGS ?= -O2 -g
OBJCOPY ?= objcopy

VERSION := $(shell sed -n 's/.*ALP_VERSION "\(.*\)"/\1/p' src/alphapoint.h)
SONAME := libalphapoint.so.$(firstword $(subst ., ,$(VERSION)))

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes \
	-Wformat=2 -Wvla -Wundef -Wcast-qual
# Without contraction into fused multiply-adds, every processor rounds alike.
REQUIRED := -std=c11 -pthread -fPIC -fvisibility=hidden -ffp-contract=off -fno-math-errno
INCLUDES = -D_XOPEN_SOURCE=700 -Isrc -I. $(ARB_FLAGS)
COMPILE = $(CC) $(INCLUDES) $(CPPFLAGS) $(WARNINGS) $(CFLAGS) $(REQUIRED)
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -pthread
LIBS = -lgsl -lgslcblas -lglpk $(ARB_LIBS) -lgmp -ljansson -lcsv -lz -lm

# Arb is part of FLINT 3, and a library of its own before that. Asked once, when first needed.
ARB_LIBS = $(eval ARB_LIBS := $$(shell sh mk/find-arb.sh $$(CC) $$(CPPFLAGS) $$(LDFLAGS)))$(ARB_LIBS)
ARB_FLAGS = $(if $(findstring arb,$(ARB_LIBS)),,-DARB_IN_FLINT)

X86 := $(findstring x86_64,$(shell $(CC) -dumpmachine 2>/dev/null))
sources = $(sort $(wildcard $(addsuffix /*.c,$1) $(addsuffix /*/*.c,$1)))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$1)

LIBRARY_SOURCES := $(filter-out src/cli/% $(if $(X86),,%/avx2.c %/avx512.c),$(call sources,$(wildcard src/*)))
COMMAND_SOURCES := $(filter-out src/cli/main.c analysis/bench/%,$(call sources,src/cli analysis))
LIBRARY_OBJECTS := $(call objects,$(LIBRARY_SOURCES))
# Everything but main, with the internal names visible: for the command, the tests and the benchmark.
INTERNAL := $(BUILD)/internal.a
COMMAND := $(BUILD)/alphapoint

.PHONY: all clean deps
.DELETE_ON_ERROR:
.SECONDARY:

all: $(COMMAND) $(BUILD)/libalphapoint.a $(BUILD)/$(SONAME)

# With `make deps test`, nothing is compiled before the packages are there, also under -j.
DEPS_FIRST := $(filter deps,$(MAKECMDGOALS))
deps:
	@sh mk/deps.sh build

$(BUILD)/obj/%.o: %.c Makefile | $(DEPS_FIRST)
	@mkdir -p $(@D)
	$(COMPILE) $(TUNING) -MMD -MP -c $< -o $@

if_accepted = $(shell $(CC) -Werror $1 -E -x c /dev/null >/dev/null 2>&1 && echo $1)
# GCC would undo the interleaving of the vectors in a strip.
KEEP_ORDER = $(call if_accepted,-fno-tree-ter)
# A strip does not fit into AVX2's 16 registers, and scheduling for that is faster on Zen 3.
FEW_REGISTERS = $(call if_accepted,-fschedule-insns -fsched-pressure)
$(BUILD)/obj/src/simulate/vector/portable.o: TUNING = $(KEEP_ORDER)
$(BUILD)/obj/src/simulate/vector/avx2.o: TUNING = $(KEEP_ORDER) $(FEW_REGISTERS) -mavx2
$(BUILD)/obj/src/simulate/vector/avx512.o: TUNING = $(KEEP_ORDER) -mavx512f -mavx512dq

$(BUILD)/obj/plots.o: mk/embed.sh $(sort $(wildcard plots/*.gp)) | $(DEPS_FIRST)
	@mkdir -p $(@D)
	sh $^ > $(@:.o=.c)
	$(COMPILE) -c $(@:.o=.c) -o $@

$(INTERNAL): $(LIBRARY_OBJECTS) $(call objects,$(COMMAND_SOURCES)) $(BUILD)/obj/plots.o
	@rm -f $@
	@$(AR) qcs $@ $^

$(COMMAND): $(BUILD)/obj/src/cli/main.o $(INTERNAL)
	$(LINK) $^ $(LIBS) -o $@

# One object whose internal names are local, so that they cannot clash with a program's own.
$(BUILD)/libalphapoint.a: $(LIBRARY_OBJECTS)
	@$(CC) -r -nostdlib $^ -o $(BUILD)/obj/alphapoint.o
	$(OBJCOPY) --localize-hidden $(BUILD)/obj/alphapoint.o
	@rm -f $@
	$(AR) rcs $@ $(BUILD)/obj/alphapoint.o

$(BUILD)/$(SONAME): $(LIBRARY_OBJECTS)
	@echo "linking $@"
	@$(LINK) -shared -Wl,-soname,$(SONAME) $^ $(LIBS) -o $@
	ln -sf $(SONAME) $(BUILD)/libalphapoint.so

clean:
	rm -rf $(BUILD)

include $(wildcard mk/*.mk)
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
