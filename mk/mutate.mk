# `make -j mutate` changes each comparison and constant in the code that we must trust, one at a time,
# and lists the changes that its tests do not notice. MUTATE=FILE narrows it.

PROOF_FILES := $(sort $(wildcard src/proof/*.[ch]))
BOUND_FILES := $(addprefix src/optimum/,dual.c lower_bound.c relaxation.c)
VERDICT_FILES := src/simulate/finding.c src/simulate/tally.c
CEILING_FILES := src/worst_case/verdict.c
MUTABLE := $(PROOF_FILES) $(BOUND_FILES) $(VERDICT_FILES) $(CEILING_FILES)
MUTATE ?= $(MUTABLE)
$(foreach file,$(filter-out $(MUTABLE),$(MUTATE)),$(error mk/mutate.mk names no tests for $(file)))

fates = $(patsubst %,$(BUILD)/mutants/%.fates,$1)

# The tests that each file's mutants face. They are the quick ones, so a slower one may catch more.
$(call fates,$(PROOF_FILES)): $(call objects,tests/proof/test_files.c tests/proof/test_named.c tests/proof/test_verify.c)
$(call fates,$(BOUND_FILES)): $(call objects,tests/optimum/test_lower_bound.c)
$(call fates,$(VERDICT_FILES)): $(call objects,tests/simulate/test_verdict.c)
$(call fates,$(CEILING_FILES)): $(call objects,tests/worst_case/test_verdict.c)

TEST_SUPPORT := $(call objects,tests/support.c)

$(call fates,$(MUTATE)): $(BUILD)/mutants/%.fates: % $(TEST_SUPPORT) $(INTERNAL) \
		tests/mutation/try.sh tests/mutation/mutants.awk
	@mkdir -p $(@D)
	@echo "mutating $*"
	@COMPILE='$(COMPILE)' LINK='$(LINK)' LIBRARIES='$(TEST_SUPPORT) $(INTERNAL) $(LIBS) $(CMOCKA_LIBS)' \
		bash tests/mutation/try.sh $* $(@:.fates=.work) $(filter-out $(TEST_SUPPORT),$(filter %.o,$^)) > $@

.PHONY: mutate
mutate: $(call fates,$(MUTATE))
	@awk -f tests/mutation/report.awk tests/mutation/harmless.txt $^
