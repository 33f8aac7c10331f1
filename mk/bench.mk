# The benchmark. docs/performance.md describes PARTS, BASELINE and CLOCK.

.PHONY: bench bench-deps
bench-deps:
	@sh mk/deps.sh build bench

$(BUILD)/probe: $(BUILD)/obj/analysis/bench/probe.o $(INTERNAL)
	$(LINK) $^ $(LIBS) $(if $(X86),-lsleef) -o $@

$(BUILD)/callback: $(addprefix $(BUILD)/obj/analysis/bench/,callback.o wsept_rule.o) $(BUILD)/libalphapoint.a
	$(LINK) $^ $(LIBS) -o $@

bench: $(COMMAND) $(BUILD)/probe $(BUILD)/callback python
	@BUILD='$(BUILD)' BASELINE='$(BASELINE)' CLOCK='$(CLOCK)' PYTHONPATH='$(abspath $(BUILD))/python' \
		$(PYTHON) -B analysis/bench/bench.py $(PARTS)
