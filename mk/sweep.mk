# The measurements of docs/choosing.md: some sweeps, their table in data/practice.csv, and its picture.

# $(call measure,PANEL,OPTIONS) runs a sweep, and adds its rows to the table under that panel's name.
# A row holds a policy's flow time over that of the sweep's first policy. Four decimals leave out the
# last bits, which depend on the maths library.
define measure
$(COMMAND) sweep --runs 100 --no-lower-bound --csv $2 > $(BUILD)/sweep.csv
@LC_ALL=C awk -F, 'NR > 1 { printf "$1,%s,%s,%s,%s,%.4f,%.4f\n", $$1, $$3, $$4, $$5, $$10, $$11 }' \
	$(BUILD)/sweep.csv >> $(BUILD)/practice.csv
endef

# The policies on long workloads.
LONG := --jobs 1000 --machines 8 --instances 20
ON_UNRELATED := --policy wsept,paced,lookahead,lookahead-tuned,shifted,rsos-unrelated,rsos-tuned,sos-tuned,gupta
ON_IDENTICAL := --identical \
	--policy wsept,paced,rsos-tuned,gupta,megow,schulz-dsos,schulz-rsos,mohring,wsept-shared,paced-shared
OVER_LOAD := --cv2 1 --load 0.3,0.5,0.7,0.9,1.1,1.5,2,3,5
OVER_CV2 := --load 0.9 --cv2 0,0.25,1,2,4,8,16

# What it costs to hold jobs back, by the number of jobs. Small instances vary more, so there are more of them.
BRAKE := --machines 4 --cv2 1 --load 0.9,inf
ASSIGNING := --policy wsept,paced,lookahead,lookahead-tuned,shifted
SHARING := --identical --policy wsept-shared,paced-shared
FEW_JOBS := --jobs 10,20,50,200 --instances 400
MANY_JOBS := --jobs 1000,5000 --instances 20

.PHONY: practice
reproduce: practice

$(BUILD)/draw-practice: $(BUILD)/obj/analysis/figures/main.o $(INTERNAL)
	$(LINK) $^ $(LIBS) -o $@

practice: $(COMMAND) $(BUILD)/draw-practice
	@echo panel,jobs,load,cv2,policy,relative_flow,half_width > $(BUILD)/practice.csv
	$(call measure,unrelated-load,$(LONG) $(ON_UNRELATED) $(OVER_LOAD))
	$(call measure,unrelated-cv2,$(LONG) $(ON_UNRELATED) $(OVER_CV2))
	$(call measure,identical-load,$(LONG) $(ON_IDENTICAL) $(OVER_LOAD))
	$(call measure,identical-cv2,$(LONG) $(ON_IDENTICAL) $(OVER_CV2))
	$(call measure,brake,$(BRAKE) $(ASSIGNING) $(FEW_JOBS))
	$(call measure,brake,$(BRAKE) $(ASSIGNING) $(MANY_JOBS))
	$(call measure,brake,$(BRAKE) $(SHARING) $(FEW_JOBS))
	$(call measure,brake,$(BRAKE) $(SHARING) $(MANY_JOBS))
	cp $(BUILD)/practice.csv data/practice.csv
	$(BUILD)/draw-practice data/practice.csv paper-figures
