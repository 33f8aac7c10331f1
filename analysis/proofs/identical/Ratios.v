(** * From the bounds above each threshold to ratios

    With the weights h, any other policy costs R + W + P: its releases, its waits and its means.
    A bound xR + yW + zP on our cost is the ratio max{x, y, z}. *)

From Alphapoint Require Export identical.UpperBounds identical.LowerBound.

(** An instance without machines has no jobs, and every policy costs 0. *)
Lemma within_ratio_setting I pi c : valid I -> identical_machines I ->
  (setting I -> within_ratio I pi c) -> within_ratio I pi c.
Proof.
  intros Hvalid Hidentical proved. destruct (jobs I) as [| last] eqn:count.
  - intros other _. unfold cost, expect. rewrite count. simpl. rewrite !sum_empty. lra.
  - apply proved, (setting_of_job I last); [assumption | assumption | lia].
Qed.

Section Ratios.
  Variables (prefer : preference) (alpha b c : R) (I : instance).
  Hypothesis HI : setting I.
  Hypothesis Hloss : loss_at_most I b.
  Local Notation m := (INR (machines I)).
  Local Notation ours := (one_queue prefer alpha I).

  Lemma ratio_of_parts x y z :
    (forall other theta, admissible I other ->
       weighted I theta (mean_start I ours) + weighted I theta (mean I 0)
       <= x * weighted I theta (release I)
          + y * (weighted I theta (mean_start I other) - weighted I theta (release I))
          + z * weighted I theta (mean I 0)) ->
    (forall j, (j < jobs I)%nat -> x * release I j <= c * release I j) -> y <= c -> z <= c ->
    within_ratio I ours c.
  Proof.
    intros bound on_releases on_waits on_means other Hother.
    rewrite !(cost_by_starts HI), <- sum_scale
      by (apply Hother || (apply one_queue_feasible; apply HI)).
    rewrite (sum_ext _ (fun j => c * _)
        (fun j => weight I j * (c * (mean_start I other j + mean I 0 j))))
      by (intros j _; lra).
    apply (by_thresholds I _ _ HI). intros theta. rewrite weighted_plus.
    apply (Rle_trans _ _ _ (bound other theta Hother)). clear bound.
    rewrite <- weighted_minus, <- !weighted_scale, <- !weighted_plus.
    apply (weighted_le I theta HI). intros j job. specialize (on_releases j job).
    pose proof (mean_start_released HI other j (proj1 Hother) job) as waits.
    pose proof (mean_pos I HI 0 j job (first_usable HI j job)) as positive. nra.
  Qed.

  Lemma on_releases x : x <= c -> forall j, (j < jobs I)%nat -> x * release I j <= c * release I j.
  Proof.
    intros ordered j job. apply Rmult_le_compat_r; [now apply (release_nonneg I HI) | assumption].
  Qed.

  (** Lemmas 2 and 3 together: each triple gives a ratio. *)
  Theorem ratio_of_triple mu gamma kappa :
    0 < alpha -> 0 <= mu -> 0 <= gamma -> triple alpha mu gamma kappa ->
    Rmax (1 + 1 / alpha) (2 + gamma) <= c -> 1 + mu + gamma <= c ->
    1 + kappa / m + (1 + mu + gamma) * b <= c -> within_ratio I ours c.
  Proof.
    intros pace mu_nonneg gamma_nonneg is_triple releases waits means.
    refine (ratio_of_parts _ _ _ _ (on_releases _ releases) waits means). intros other theta Hother.
    pose proof (starts_by_triple prefer alpha I theta HI ltac:(lra)
        mu gamma kappa pace gamma_nonneg is_triple)
      as upper.
    pose proof (virtual_le_other I other b HI Hother Hloss theta) as lower.
    apply (Rmult_le_compat_l (1 + mu + gamma)) in lower; [| lra].
    rewrite weighted_pooled in upper. clear means. lra.
  Qed.

  (** The common form of Theorems 3 and 4. *)
  Theorem ratio_of_busy_wait a e Delta : 0 <= alpha -> 1 <= a -> cv2_at_most I Delta ->
    blocking_at_most prefer alpha I e ->
    (forall j, (j < jobs I)%nat -> (1 + alpha + a + (a + 1) * e) * release I j
      <= c * release I j) ->
    alpha + a <= c -> 1 + alpha / m + alpha * b + (1 + Delta) / (4 * a - 2) <= c ->
      within_ratio I ours c.
  Proof.
    intros pace a_large cv2 blocked releases waits means.
    refine (ratio_of_parts _ _ _ _ releases waits means). intros other theta Hother.
    pose proof (starts_le_parts prefer alpha I theta HI pace) as parts.
    pose proof (idle_wait_bound prefer alpha I theta HI pace) as by_idle.
    pose proof (busy_wait_bound prefer alpha I theta HI pace
        other a Delta Hother a_large cv2 e blocked) as by_busy.
    pose proof (virtual_le_other I other b HI Hother Hloss theta) as lower.
    apply (Rmult_le_compat_l alpha) in lower; [| assumption].
    rewrite weighted_pooled in by_idle. unfold beta in by_busy. clear means. lra.
  Qed.
End Ratios.
