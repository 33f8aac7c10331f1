(** * Instances with identical machines, and any policy's cost on them *)

From Alphapoint Require Export trusted.SharedQueue common.Assignment.

(** The instances that the proofs are about. An instance without machines has no jobs. *)
Record setting (I : instance) : Prop := {
  setting_valid :> valid I;
  setting_identical : identical_machines I;
  setting_machines : (0 < machines I)%nat
}.

Lemma setting_of_job I j : valid I -> identical_machines I -> (j < jobs I)%nat -> setting I.
Proof.
  intros Hvalid Hidentical job. destruct (some_usable I Hvalid j job) as (i & exists_i & _).
  split; [assumption | assumption | lia].
Qed.

(** E[S_j]. *)
Definition mean_start (I : instance) (pi : policy) (j : nat) : R :=
  expect I (fun o => start pi o j).

Section Setting.
  Context {I : instance}.
  Hypothesis HI : setting I.
  Local Notation m := (INR (machines I)).

  Lemma machines_ge_1 : 1 <= m.
  Proof. apply (le_INR 1), HI. Qed.

  Lemma all_usable i j : (i < machines I)%nat -> (j < jobs I)%nat -> usable I i j.
  Proof. intros exists_i job. split; [assumption | now apply (setting_identical I HI)]. Qed.

  Lemma first_usable j : (j < jobs I)%nat -> usable I 0 j.
  Proof. apply all_usable, HI. Qed.

  Lemma mean_by_pooled j : mean I 0 j = m * pooled_mean I j.
  Proof. pose proof machines_ge_1 as positive. unfold pooled_mean. field. lra. Qed.

  Lemma pooled_mean_pos j : (j < jobs I)%nat -> 0 < pooled_mean I j.
  Proof.
    intros job. pose proof machines_ge_1 as positive.
    apply Rdiv_lt_0_compat; [apply (mean_pos I HI); auto using first_usable | lra].
  Qed.

  Lemma first_duration_nonneg o j : possible I o -> (j < jobs I)%nat -> 0 <= duration I 0 j (o j).
  Proof. intros Ho job. apply (duration_nonneg I HI); auto using first_usable. Qed.

  Lemma duration_on i j s : (i < machines I)%nat -> (j < jobs I)%nat ->
    duration I i j s = duration I 0 j s.
  Proof. intros exists_i job. now apply (setting_identical I HI). Qed.

  Lemma cost_by_starts pi : feasible I pi ->
    cost I pi = sum (jobs I) (fun j => weight I j * (mean_start I pi j + mean I 0 j)).
  Proof.
    intros Hpi. unfold cost. rewrite (expect_sum I HI). apply sum_ext. intros j job.
    rewrite expect_scale. unfold completion. rewrite expect_plus. do 2 f_equal.
    unfold mean. rewrite <- (expect_average I HI) by assumption. apply (expect_ext I HI).
    intros o Ho. apply duration_on; [now apply Hpi | assumption].
  Qed.

  Lemma mean_start_released pi j : feasible I pi -> (j < jobs I)%nat ->
    release I j <= mean_start I pi j.
  Proof.
    intros Hpi job. rewrite <- (expect_const I HI (release I j)).
    apply (expect_le I HI). intros o Ho. now apply Hpi.
  Qed.

  (** A blind start is independent of the job's own duration. *)
  Lemma expect_blind_term pi j c d : blind I pi -> (j < jobs I)%nat ->
    expect I (fun o => duration I 0 j (o j) * (c * duration I 0 j (o j) + d * start pi o j))
    = c * average I j (fun s => duration I 0 j s ^ 2) + d * (mean_start I pi j * mean I 0 j).
  Proof.
    intros Hblind job. unfold mean_start, mean.
    rewrite <- (expect_own I HI), <- (expect_average I HI), <- !expect_scale, <- expect_plus; auto.
    - apply (expect_ext I HI). intros o _. lra.
    - intros o s Ho scenario. now apply Hblind.
  Qed.
End Setting.
