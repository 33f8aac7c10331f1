(** * The ratios of SOS(α)

    Each machine has the constants (a, d) = (c, d). Theorem A and Lemma 1 do the rest. *)

From Alphapoint Require Export paper.OneMachine paper.Kernels unrelated.Ratios.

Section Constants.
  Variables (I : instance) (k : R -> R) (alpha : R).
  Hypotheses (Hvalid : valid I) (Hcovers : kernel_covers k I) (Halpha : 0 < alpha <= 1).

  Let Hassign : usable_assignment I (greedy I) := greedy_usable I Hvalid.
  Local Notation own i := (jobs_on (greedy I) (jobs I) i).
  Local Notation bound i :=
    (completion_bound (release I) (mean I i) (priority I i) alpha (own i) (excess I i)).

  (** The expectation of Lemma 7. *)
  Lemma expected_completion j : (j < jobs I)%nat ->
    expect I (fun o => completion I (sos alpha I) o j) <= bound (greedy I j) j.
  Proof.
    intros Hj. unfold completion, time_taken, completion_bound. cbn [sos start machine].
    set (i := greedy I j). rewrite expect_plus, (expect_average I Hvalid j (duration I i j)) by easy.
    apply Rplus_le_compat_r. eapply Rle_trans.
    - apply expect_le; [easy |]. intros o Ho.
      apply start_bound; [now apply jobs_on_arrivals | easy | | now apply in_jobs_on].
      intros l [Hl Hil]%(jobs_on_usable I); auto using duration_nonneg.
    - rewrite expect_plus, expect_const, expect_sum_over by easy. apply Rplus_le_compat_l, sum_over_le.
      intros l [Hl _]%after_incl%in_sequence%in_jobs_on. right.
      now apply (expect_average I Hvalid l (fun s => Rmax 0 (duration I i l s - _))).
  Qed.

  (** Of the kernel we need one value, since x + E[(P − x)⁺] never falls. *)
  Lemma excess_bounds i j x : In j (own i) -> 0 <= x <= (1 - alpha) * mean I i j ->
    excess I i j x <= mean I i j /\ x + excess I i j x <= (1 - alpha + k (1 - alpha)) * mean I i j.
  Proof.
    intros [Hj Hij]%(jobs_on_usable I) [Hlow Hhigh]; try easy. split; [now apply excess_le_mean |].
    pose proof (excess_slope I i j Hvalid Hj _ _ Hhigh) as Hslope.
    pose proof (Hcovers (1 - alpha) i j ltac:(lra) Hj Hij) as Hkernel. unfold excess in *. lra.
  Qed.

  (** Theorem B for SOS(α). *)
  Theorem sos_constants : 0 <= k (1 - alpha) ->
    has_constants I (sos alpha I) (greedy I) (ratio_sos_single k alpha) (sos_d k alpha).
  Proof.
    intros Hk. set (a := ratio_sos_single k alpha). set (d := sos_d k alpha).
    unfold has_constants, cost, release_cost, Phi. rewrite expect_sum, <- !sum_scale, <- sum_plus by easy.
    apply Rle_trans with (sum (jobs I) (fun j => weight I j * bound (greedy I j) j)).
    { apply sum_le. intros j Hj. rewrite expect_scale.
      apply Rmult_le_compat_l; [now apply weight_nonneg | now apply expected_completion]. }
    apply (sum_le_by_machine I _ _ (fun i j => weight I j * bound i j)
      (fun i j => a * (weight I j * release I j)
                  + d * (weight I j * mean I i j + toll_after I (greedy I) i j (release I j))) Hassign Hassign).
    intros i. set (h := size_above (mean I i) (priority I i)).
    apply (mixes_le _ (fun theta => sum_over (own i) (fun j => h theta j * bound i j))
      _ (fun theta => sum_over (own i) (fun j => h theta j *
           (a * release I j + d * (fcfs (release I) (h theta) (own i) j - release I j + h theta j))))).
    - apply mixes_sum. intros j [Hj Hij]%(jobs_on_usable I); try easy.
      rewrite (weight_by_priority I Hvalid i j) by easy. now apply weight_mixes, priority_nonneg.
    - apply mixes_sum. intros j Hown.
      destruct (jobs_on_usable I _ _ _ _ Hassign (le_n _) Hown) as [Hj Hij].
      rewrite (weight_by_priority I Hvalid i j) by easy. eapply mixes_ext; [| reflexivity |].
      + apply mixes_plus; apply mixes_scale; [| apply mixes_plus; [| apply toll_mixes]];
          try apply weight_mixes; auto using jobs_on_nonneg, priority_nonneg with arith.
      + intros theta. unfold fcfs. rewrite after_jobs_on by easy.
        fold h. generalize (busy_until (release I) (h theta)). intros busy.
        unfold h, size_above, step. destruct (at_most theta (priority I i j)); simpl; ring.
    - intros theta.
      apply (top_set_bound _ _ _ _ _ (jobs_on_arrivals I _ i Hvalid Hassign) Halpha _ _ Hk (excess_bounds i)
               (fun j => at_most theta (priority I i j))); [| easy | | apply Rmax_r].
      + intros j l. rewrite !at_most_true, outranks_true. lra.
      + unfold a, ratio_sos_single. piecewise.
  Qed.

  (** A kernel is not negative, unless there is no job for it to cover. Then nothing costs anything. *)
  Lemma kernel_nonneg_or_empty : 0 <= k (1 - alpha) \/ forall pi, cost I pi = 0.
  Proof.
    destruct (Nat.eq_0_gt_0_cases (jobs I)) as [Hnone | Hj]; [right | left].
    - intros pi. unfold cost, expect. now rewrite Hnone.
    - pose proof (Hcovers (1 - alpha) _ _ ltac:(lra) Hj (Hassign _ Hj)) as Hkernel.
      apply (Rle_trans _ _ _ (excess_nonneg I _ _ Hvalid Hj _)) in Hkernel.
      pose proof (mean_pos I Hvalid _ _ Hj (Hassign _ Hj)) as Hmean. nra.
  Qed.
End Constants.

Theorem sos_kernel : claim_sos_kernel.
Proof.
  intros I k alpha Hvalid Hcovers Halpha Hone.
  destruct (kernel_nonneg_or_empty I k alpha) as [Hk | Hempty]; try easy;
    [| intros other _; rewrite !Hempty; lra].
  rewrite <- (Rmax_left (ratio_sos_single k alpha) (sos_d k alpha)) by apply Rmax_r.
  apply (single_machine_ratio I Hvalid _ (greedy I)); auto using greedy_usable, sos_constants.
  unfold sos_d. lra.
Qed.

Theorem sos_kernel_unrelated : claim_sos_kernel_unrelated.
Proof.
  intros I k Delta alpha Hvalid Hcovers HDelta Hcv2 Halpha.
  destruct (kernel_nonneg_or_empty I k alpha) as [Hk | Hempty]; try easy;
    [| intros other _; rewrite !Hempty; lra].
  apply greedy_ratio; auto using sos_constants.
  unfold sos_d. lra.
Qed.

Theorem sos_kernel_fixed_assignment : claim_sos_kernel_fixed_assignment.
Proof.
  intros I k alpha Hvalid Hcovers Halpha.
  destruct (kernel_nonneg_or_empty I k alpha) as [Hk | Hempty]; try easy;
    [| intros other _ _; rewrite !Hempty; lra].
  apply greedy_ratio_fixed; auto using sos_constants.
  unfold sos_d. lra.
Qed.

(** ** The paper's ratios follow, since d ≤ c *)

Lemma ratio_sos_single_bounds k alpha : 0 < alpha ->
  0 <= ratio_sos_single k alpha /\ sos_d k alpha <= ratio_sos_single k alpha.
Proof. intros Hinverse%Rinv_0_lt_compat. unfold ratio_sos_single. piecewise. Qed.

Lemma larger_ratio I pi other c c' : valid I -> admissible I other -> c <= c' ->
  cost I pi <= c * cost I other -> cost I pi <= c' * cost I other.
Proof.
  intros Hvalid Hother Hlarger Hratio.
  pose proof (parts_le_cost I Hvalid other 0 0 0 1 Hother Rle_0_1 Rle_0_1 Rle_0_1) as Hcost. nra.
Qed.

Lemma paper_kernel_covers k I : valid I -> paper_assumes k I -> kernel_covers k I.
Proof.
  intros (Hany & Hcv2 & Hnbue)%kernels_cover
    [(Delta & HDelta & Hclass & ->) | [(delta & Hdelta & Hclass & ->) | ->]];
    [now apply Hcv2 | now apply Hnbue | easy].
Qed.

Theorem sos_single : claim_sos_single.
Proof. intros I k alpha Hvalid Hassumed. apply sos_kernel; auto using paper_kernel_covers. Qed.

Theorem sos_unrelated : claim_sos_unrelated.
Proof.
  intros I k Delta alpha Hvalid Hassumed HDelta Hcv2 Halpha other Hother.
  apply (larger_ratio I _ _ (ratio_sos_kernel_unrelated k Delta alpha)); try easy.
  - pose proof (ratio_sos_single_bounds k alpha (proj1 Halpha)) as Hbounds.
    unfold ratio_sos_unrelated. apply Rmax_lub; nra.
  - apply sos_kernel_unrelated; auto using paper_kernel_covers.
Qed.

Theorem sos_fixed_assignment : claim_sos_fixed_assignment.
Proof.
  intros I k alpha Hvalid Hassumed Halpha other Hother Hfixed.
  apply (larger_ratio I _ _ (ratio_sos_kernel_fixed_assignment k alpha)); try easy.
  - pose proof (ratio_sos_single_bounds k alpha (proj1 Halpha)) as Hbounds.
    unfold ratio_sos_fixed_assignment. apply Rmax_lub; lra.
  - apply sos_kernel_fixed_assignment; auto using paper_kernel_covers.
Qed.
