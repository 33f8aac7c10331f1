(** * What is claimed of paced, lookahead and shifted

    This file is trusted: it has definitions only. Each [claim_x] is a statement, and the
    theorem [x] proves it. Δ bounds CV², and α is the pace. *)

From Alphapoint Require Export trusted.Policies.

(** ** The policies play by the rules

    Each is admissible, non-anticipative and online, and assigns jobs on arrival. So every
    valid instance has an admissible policy, and no ratio below holds for want of one. *)

Definition claim_paced_legal : Prop := forall alpha, legal (paced alpha).
Definition claim_lookahead_legal : Prop := forall alpha, legal (lookahead alpha).
Definition claim_shifted_legal : Prop := legal shifted.

(** ** Paced *)

(** The constants of paced WSEPT: a = max{1 + 1/α, 2 + α} and d = 1 + α. *)
Definition paced_a (alpha : R) : R := Rmax (1 + 1 / alpha) (2 + alpha).
Definition paced_d (alpha : R) : R := 1 + alpha.

(** Against all policies: max{a + 2d, (4 + 2Δ) d}. At α = 1/2 that is 6 + 3Δ. *)
Definition ratio_paced_unrelated (alpha Delta : R) : R :=
  Rmax (paced_a alpha + 2 * paced_d alpha) ((4 + 2 * Delta) * paced_d alpha).

Definition claim_paced_unrelated : Prop :=
  forall I alpha Delta, valid I -> 0 < alpha -> 0 <= Delta -> cv2_at_most I Delta ->
    within_ratio I (paced alpha I) (ratio_paced_unrelated alpha Delta).

(** Against fixed assignments, whatever the distributions: max{a + 2d, 4d}. At α = 1/2 that is 6. *)
Definition ratio_paced_fixed_assignment (alpha : R) : R :=
  Rmax (paced_a alpha + 2 * paced_d alpha) (4 * paced_d alpha).

Definition claim_paced_fixed_assignment : Prop :=
  forall I alpha, valid I -> 0 < alpha ->
    within_ratio_of_fixed I (paced alpha I) (ratio_paced_fixed_assignment alpha).

(** On one machine, whatever the distributions: a. At α = 1/2 that is 3. *)
Definition ratio_paced_single (alpha : R) : R := paced_a alpha.

Definition claim_paced_single : Prop :=
  forall I alpha, valid I -> 0 < alpha -> machines I = 1%nat ->
    within_ratio I (paced alpha I) (ratio_paced_single alpha).

(** Tuned for Δ, with α = 1/(2 + 2Δ): 5 + 2Δ + 1/(1 + Δ). *)
Definition paced_tuned_alpha (Delta : R) : R := 1 / (2 + 2 * Delta).
Definition ratio_paced_tuned_unrelated (Delta : R) : R := 5 + 2 * Delta + 1 / (1 + Delta).

Definition claim_paced_tuned_unrelated : Prop :=
  forall I Delta, valid I -> 0 <= Delta -> cv2_at_most I Delta ->
    within_ratio I (paced (paced_tuned_alpha Delta) I) (ratio_paced_tuned_unrelated Delta).

(** ** Lookahead *)

(** c = max{4, 7/2 + 2Δ}. *)
Definition lookahead_c (Delta : R) : R := Rmax 4 (7 / 2 + 2 * Delta).

(** Against all policies: max{a + d, c d}. At α = 1/3 that is 4c/3. *)
Definition ratio_lookahead_unrelated (alpha Delta : R) : R :=
  Rmax (paced_a alpha + paced_d alpha) (lookahead_c Delta * paced_d alpha).

Definition claim_lookahead_unrelated : Prop :=
  forall I alpha Delta, valid I -> 0 < alpha -> cv2_at_most I Delta ->
    within_ratio I (lookahead alpha I) (ratio_lookahead_unrelated alpha Delta).

(** Against fixed assignments, whatever the distributions: max{a + d, 4d}. At α = 1/3 that is 16/3. *)
Definition ratio_lookahead_fixed_assignment (alpha : R) : R :=
  Rmax (paced_a alpha + paced_d alpha) (4 * paced_d alpha).

Definition claim_lookahead_fixed_assignment : Prop :=
  forall I alpha, valid I -> 0 < alpha ->
    within_ratio_of_fixed I (lookahead alpha I) (ratio_lookahead_fixed_assignment alpha).

(** Tuned for Δ, with α = 1/(c − 1): c²/(c − 1). *)
Definition lookahead_tuned_alpha (Delta : R) : R := 1 / (lookahead_c Delta - 1).
Definition ratio_lookahead_tuned_unrelated (Delta : R) : R :=
  lookahead_c Delta * lookahead_c Delta / (lookahead_c Delta - 1).

Definition claim_lookahead_tuned_unrelated : Prop :=
  forall I Delta, valid I -> cv2_at_most I Delta ->
    within_ratio I (lookahead (lookahead_tuned_alpha Delta) I) (ratio_lookahead_tuned_unrelated Delta).

(** Against fixed assignments the tuned policy has the same ratio, even if CV² exceeds the Δ
    that it was tuned for. *)
Definition ratio_lookahead_tuned_fixed_assignment (Delta : R) : R := ratio_lookahead_tuned_unrelated Delta.

Definition claim_lookahead_tuned_fixed_assignment : Prop :=
  forall I Delta, valid I ->
    within_ratio_of_fixed I (lookahead (lookahead_tuned_alpha Delta) I)
      (ratio_lookahead_tuned_fixed_assignment Delta).

(** On one machine there is nothing to choose, so lookahead has paced's cost and ratios. *)
Definition claim_lookahead_single : Prop :=
  forall I alpha, valid I -> machines I = 1%nat -> cost I (lookahead alpha I) = cost I (paced alpha I).

(** ** Shifted, for fixed durations *)

Definition ratio_shifted_unrelated : R := 49 / 12.

Definition claim_shifted_unrelated : Prop :=
  forall I, valid I -> cv2_at_most I 0 -> within_ratio I (shifted I) ratio_shifted_unrelated.
