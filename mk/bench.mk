# The benchmark.

.PHONY: bench bench-deps
bench-deps:
	@sh mk/deps.sh build bench

$(BUILD)/probe: $(BUILD)/obj/analysis/bench/probe.o $(INTERNAL)
	$(LINK) $^ $(LIBS) $(if $(X86),-lsleef) -o $@

bench: $(COMMAND) $(BUILD)/probe python
	PYTHONPATH='$(abspath $(BUILD))/python' $(PYTHON) -B analysis/bench/bench.py $(BUILD) $(PARTS)
