# Everything in data/ and paper-figures/ that is computed, but for the certificates.

# Each is POLICY_MACHINES at Δ = 0, or POLICY_MACHINES_cv2_Δ.
WORST_CASES := rsos-tuned_2 rsos-tuned_4 rsos-tuned_16 rsos-tuned_512 sos-tuned_2 sos-tuned_16 sos-tuned_512 \
	paced_4 paced_16 paced_512 rsos-unrelated_16 rsos-unrelated_512 paced_16_cv2_1 paced_512_cv2_1 \
	paced-tuned_64_cv2_1 paced-tuned_512_cv2_1 rsos-unrelated_512_cv2_1 \
	lookahead_16 lookahead_16_cv2_1 shifted_1 paced-shared_1 paced-shared_2_cv2_1 paced-shared_8_cv2_1 \
	mohring_2 mohring_2_cv2_1
# These are searched with the default budget, and the others with ten times as much.
BRIEF_CASES := lookahead_512 lookahead-tuned_512_cv2_1 skutella_2

part = $(word $1,$(subst _, ,$2))
define newline


endef

.PHONY: reproduce figures worst-cases

reproduce: figures
	$(COMMAND) claims
	$(foreach file,$(sort $(wildcard data/certificates/*.json)),@$(COMMAND) verify $(file)$(newline))
	$(COMMAND) simulate data/example.csv
	$(COMMAND) simulate data/attains-rsos-sharp.csv --policy rsos-sharp --runs 1e8
	$(COMMAND) validate --output paper-figures

figures: $(COMMAND)
	$(COMMAND) figures --output paper-figures --data data
	$(COMMAND) schedule data/example.csv --gantt docs/gantt.png > /dev/null

# Makes its files afresh. Nothing else needs it run.
worst-cases: $(COMMAND)
	$(foreach w,$(WORST_CASES) $(BRIEF_CASES),$(COMMAND) worst-case --policy $(call part,1,$w) --cv2 $(or $(call part,4,$w),0) \
		--machines $(call part,2,$w) $(if $(filter $w,$(WORST_CASES)),--budget 400000) --output data/worst-cases/$w.csv$(newline))
