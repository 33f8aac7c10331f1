(** * The claims about paced, lookahead and shifted *)

From Alphapoint Require Import trusted.Claims unrelated.Ratios unrelated.Paced unrelated.Shifted.

Theorem paced_legal : claim_paced_legal.
Proof.
  intros alpha. apply (run_machines_legal (fun I _ => release I) alpha greedy_choice);
    auto using Rle_refl, same_release, greedy_uses_only_past. exact greedy_usable.
Qed.

Theorem lookahead_legal : claim_lookahead_legal.
Proof.
  intros alpha. apply (run_machines_legal (fun I _ => release I) alpha lookahead_choice);
    auto using Rle_refl, same_release, lookahead_uses_only_past, lookahead_usable.
Qed.

Theorem shifted_legal : claim_shifted_legal.
Proof.
  apply (run_machines_legal eligible_from 0 shifted_choice);
    auto using same_eligible_from, shifted_uses_only_past, shifted_usable.
  intros I i j. apply Rmax_l.
Qed.

Theorem paced_unrelated : claim_paced_unrelated.
Proof.
  intros I alpha Delta Hvalid Halpha HDelta Hcv2. apply greedy_ratio; try easy; [unfold paced_d; lra |].
  now apply paced_constants, greedy_usable.
Qed.

Theorem paced_fixed_assignment : claim_paced_fixed_assignment.
Proof.
  intros I alpha Hvalid Halpha. apply greedy_ratio_fixed; [easy | unfold paced_d; lra |].
  now apply paced_constants, greedy_usable.
Qed.

Theorem paced_single : claim_paced_single.
Proof.
  intros I alpha Hvalid Halpha Hone. pose proof (greedy_usable I Hvalid) as Hassign.
  replace (ratio_paced_single alpha) with (Rmax (paced_a alpha) (1 + alpha))
    by (unfold ratio_paced_single, paced_a; piecewise).
  apply (single_machine_ratio I Hvalid _ (greedy I)); try easy; [lra | now apply paced_constants].
Qed.

(** With α = 1/x and x ≥ 2, the constant a is 1 + x. *)
Lemma tuned_constants x : 2 <= x -> 0 < 1 / x <= 1 / 2 /\ paced_a (1 / x) = 1 + x.
Proof.
  intros Hx. assert (Hinverse : 1 / x * x = 1) by (field; lra).
  assert (Hrange : 0 < 1 / x <= 1 / 2) by nra. split; [easy |].
  unfold paced_a. replace (1 / (1 / x)) with x by (field; lra). piecewise.
Qed.

Theorem paced_tuned_unrelated : claim_paced_tuned_unrelated.
Proof.
  intros I Delta Hvalid HDelta Hcv2. destruct (tuned_constants (2 + 2 * Delta)) as [Halpha Ha]; [lra |].
  replace (ratio_paced_tuned_unrelated Delta) with (ratio_paced_unrelated (paced_tuned_alpha Delta) Delta);
    [now apply paced_unrelated |].
  unfold ratio_paced_unrelated, ratio_paced_tuned_unrelated, paced_tuned_alpha, paced_d.
  rewrite Ha, Rmax_left; [| right]; field; lra.
Qed.

Theorem lookahead_unrelated : claim_lookahead_unrelated.
Proof.
  intros I alpha Delta Hvalid Halpha Hcv2. apply lookahead_ratio; try easy; [unfold paced_d; lra |].
  now apply paced_constants, lookahead_usable.
Qed.

Theorem lookahead_fixed_assignment : claim_lookahead_fixed_assignment.
Proof.
  intros I alpha Hvalid Halpha. apply lookahead_ratio_fixed; [easy | unfold paced_d; lra |].
  now apply paced_constants, lookahead_usable.
Qed.

(** At the tuned α, a + d and c d are both c²/(c − 1). *)
Lemma lookahead_tuned_terms Delta : let alpha := lookahead_tuned_alpha Delta in
  0 < alpha /\ paced_a alpha + paced_d alpha = ratio_lookahead_tuned_unrelated Delta /\
  lookahead_c Delta * paced_d alpha = ratio_lookahead_tuned_unrelated Delta.
Proof.
  assert (Hc : 4 <= lookahead_c Delta) by apply Rmax_l.
  unfold lookahead_tuned_alpha, ratio_lookahead_tuned_unrelated, paced_d.
  destruct (tuned_constants (lookahead_c Delta - 1)) as [Halpha ->]; [lra |].
  split; [easy | split; field; lra].
Qed.

Theorem lookahead_tuned_unrelated : claim_lookahead_tuned_unrelated.
Proof.
  intros I Delta Hvalid Hcv2. destruct (lookahead_tuned_terms Delta) as (Halpha & Hfirst & Hsecond).
  pose proof (lookahead_unrelated I _ Delta Hvalid Halpha Hcv2) as Hratio.
  unfold ratio_lookahead_unrelated in Hratio. now rewrite Hfirst, Hsecond, Rmax_left in Hratio by lra.
Qed.

Theorem lookahead_tuned_fixed_assignment : claim_lookahead_tuned_fixed_assignment.
Proof.
  intros I Delta Hvalid. destruct (lookahead_tuned_terms Delta) as (Halpha & Hfirst & Hsecond).
  pose proof (lookahead_fixed_assignment I _ Hvalid Halpha) as Hratio.
  unfold ratio_lookahead_fixed_assignment in Hratio. rewrite Hfirst, Rmax_left in Hratio; [easy |].
  rewrite <- Hsecond. apply Rmult_le_compat_r; [unfold paced_d; lra | apply Rmax_l].
Qed.

Theorem lookahead_single : claim_lookahead_single.
Proof.
  intros I alpha Hvalid Hone.
  assert (Hsame : forall j, (j < jobs I)%nat -> assignment (lookahead_choice I) j = greedy I j).
  { intros j Hj. destruct (lookahead_usable I Hvalid j Hj) as [Hlookahead _].
    destruct (greedy_usable I Hvalid j Hj) as [Hgreedy _]. lia. }
  apply expect_ext; [easy |]. intros o _. apply sum_ext. intros j Hj.
  unfold completion, time_taken. cbn [start machine lookahead paced run_machines].
  now rewrite (jobs_on_ext _ _ _ Hsame), Hsame.
Qed.

Theorem shifted_unrelated : claim_shifted_unrelated.
Proof. intros I Hvalid Hcv2 other [Hother _]. now apply shifted_ratio. Qed.
