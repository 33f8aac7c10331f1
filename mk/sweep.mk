# The figure of docs/choosing.md: four sweeps, their table in data/practice.csv, and its picture.

PRACTICE := $(COMMAND) sweep --jobs 1000 --machines 8 --instances 20 --runs 100 --no-lower-bound --csv
ON_UNRELATED := --policy wsept,paced,rsos-unrelated,rsos-tuned,sos-tuned,gupta
ON_IDENTICAL := --identical $(ON_UNRELATED),megow,schulz-dsos,schulz-rsos,wsept-shared
OVER_LOAD := --cv2 1 --load 0.3,0.5,0.7,0.9,1.1,1.5,2,3,5
OVER_CV2 := --load 0.9 --cv2 0,0.25,1,2,4,8,16
PANELS := unrelated-load unrelated-cv2 identical-load identical-cv2

.PHONY: practice
reproduce: practice

$(BUILD)/draw-practice: $(BUILD)/obj/src/sweep/main.o $(INTERNAL)
	$(LINK) $^ $(LIBS) -o $@

# Four decimals leave out the last bits, which depend on the maths library.
practice: $(COMMAND) $(BUILD)/draw-practice
	$(PRACTICE) $(ON_UNRELATED) $(OVER_LOAD) > $(BUILD)/unrelated-load.csv
	$(PRACTICE) $(ON_UNRELATED) $(OVER_CV2) > $(BUILD)/unrelated-cv2.csv
	$(PRACTICE) $(ON_IDENTICAL) $(OVER_LOAD) > $(BUILD)/identical-load.csv
	$(PRACTICE) $(ON_IDENTICAL) $(OVER_CV2) > $(BUILD)/identical-cv2.csv
	LC_ALL=C awk -F, 'BEGIN { print "panel,load,cv2,policy,relative_flow,half_width" } \
		FNR > 1 { printf "%s,%s,%s,%s,%.4f,%.4f\n", panel, $$3, $$4, $$5, $$10, $$11 }' \
		$(foreach name,$(PANELS),panel=$(name) $(BUILD)/$(name).csv) > data/practice.csv
	$(BUILD)/draw-practice data/practice.csv paper-figures
