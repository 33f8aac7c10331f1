# Everything in data/ and paper-figures/ that is computed.

# Each is POLICY_ASSUMPTION_PARAMETER, with the Δ or δ that the policy is tuned for and meets.
CERTIFICATES := rsos_cv2_inf dsos_cv2_inf rsos-tuned_cv2_0 sos-tuned_cv2_0 rsos-tuned_cv2_1 sos-tuned_cv2_1 \
	rsos-tuned_nbue_1 sos-tuned_nbue_1 rsos-sharp_nbue_1 sos-sharp_nbue_1 \
	rsos-tuned_cv2_0.25 sos-tuned_cv2_0.25 rsos-sharp_cv2_0.25 sos-sharp_cv2_0.25
# Each is POLICY_MACHINES, at Δ = 0.
WORST_CASES := rsos-tuned_2 rsos-tuned_4 rsos-tuned_16 rsos-tuned_512 sos-tuned_2 sos-tuned_16 sos-tuned_512

part = $(word $1,$(subst _, ,$2))
define newline


endef

.PHONY: reproduce figures certificates worst-cases

reproduce: figures
	$(COMMAND) claims
	$(foreach file,$(sort $(wildcard data/certificates/*.json)),@$(COMMAND) verify $(file)$(newline))
	$(COMMAND) simulate data/example.csv
	$(COMMAND) simulate data/attains-rsos-sharp.csv --policy rsos-sharp --runs 1e8
	$(COMMAND) validate --output paper-figures

figures: $(COMMAND)
	$(COMMAND) figures --output paper-figures --data data
	$(COMMAND) schedule data/example.csv --gantt docs/gantt.png > /dev/null

# The last two make their files afresh. Nothing else needs them run.
certificates: $(COMMAND)
	$(foreach c,$(CERTIFICATES),$(COMMAND) certify --policy $(call part,1,$c) \
		--$(call part,2,$c) $(call part,3,$c) --output data/certificates/$c.json$(newline))
	$(COMMAND) density --cv2 0 --steps 2000 --csv | \
		$(COMMAND) certify --cv2 inf --density - --output data/certificates/rsos-for-0_cv2_inf.json
	$(COMMAND) certify --cv2 inf --alpha 0.707106781186548 --output data/certificates/sos-for-0_cv2_inf.json

worst-cases: $(COMMAND)
	$(foreach w,$(WORST_CASES),$(COMMAND) worst-case --policy $(call part,1,$w) --cv2 0 \
		--machines $(call part,2,$w) --budget 400000 --output data/worst-cases/$w.csv$(newline))
