# The benchmark. It alone needs Python; Debian's packages belong to the system's interpreter.
PYTHON ?= /usr/bin/python3

.PHONY: bench bench-deps
bench-deps:
	@sh mk/deps.sh build bench

$(BUILD)/probe: $(BUILD)/obj/analysis/bench/probe.o $(INTERNAL)
	$(LINK) $^ $(LIBS) $(if $(X86),-lsleef) -o $@

bench: $(COMMAND) $(BUILD)/probe
	$(PYTHON) -B analysis/bench/bench.py $(BUILD) $(PARTS)
