(** * Lemma 2: the virtual schedule is a lower bound on every policy

    Above each threshold, Σ h_j F_j ≤ Σ h_j (E[S_j] + b p_j). *)

From Alphapoint Require Export identical.TopSets identical.Parallel.

(** The number b bounds (m − 1) E[P_j²]/(2m p_j²) for every job. *)
Definition loss_at_most (I : instance) (b : R) : Prop :=
  forall j, (j < jobs I)%nat ->
    (INR (machines I) - 1) / (2 * INR (machines I)) * average I j (fun s => duration I 0 j s ^ 2)
    <= b * mean I 0 j ^ 2.

Lemma loss_of_cv2 I Delta : setting I -> cv2_at_most I Delta ->
  loss_at_most I (pooling_loss (machines I) Delta).
Proof.
  intros HI cv2 j job. pose proof (machines_ge_1 HI) as positive.
  eapply Rle_trans; [apply Rmult_le_compat_l, cv2; auto using first_usable | unfold pooling_loss;
    lra].
  apply Rle_mult_inv_pos; lra.
Qed.

(** On one machine b is 0, whatever the variances are. *)
Lemma loss_of_single I Delta : machines I = 1%nat ->
  loss_at_most I (pooling_loss (machines I) Delta).
Proof. intros single j _. unfold pooling_loss. rewrite single. simpl. lra. Qed.

Section LowerBound.
  Variables (I : instance) (other : policy) (b : R).
  Hypothesis HI : setting I.
  Hypothesis Hother : admissible I other.
  Hypothesis Hloss : loss_at_most I b.
  Local Notation m := (INR (machines I)).
  Local Notation p := (mean I 0).
  Local Notation q := (pooled_mean I).
  Local Notation second_moment j := (average I j (fun s => duration I 0 j s ^ 2)).

  (** The load inequality in expectation, after Möhring, Schulz and Uetz. *)
  Lemma expected_parallel_load part x : NoDup part ->
    (forall j, In j part -> (j < jobs I)%nat /\ x <= release I j) ->
    x * sum_over part p + / (2 * m) *
        (sum_over part p ^ 2 + sum_over part (fun j => second_moment j - p j ^ 2))
    <= sum_over part (fun j => / 2 * second_moment j + 1 * (mean_start I other j * p j)).
  Proof.
    intros distinct inside. destruct Hother as [Hfeasible Hblind].
    assert (are_jobs : forall j, In j part -> (j < jobs I)%nat) by apply inside.
    unfold mean at 2 3. rewrite <- (expect_square_sum I HI part (duration I 0)) by assumption.
    rewrite (sum_over_ext part p (fun j => expect I (fun o => duration I 0 j (o j))))
      by (intros j member; rewrite (expect_average I HI); auto).
    erewrite (sum_over_ext part (fun j => / 2 * _ + _))
      by (intros j member; symmetry; apply (expect_blind_term HI); auto).
    rewrite <- !(expect_sum_over I HI), <- !expect_scale, <- expect_plus.
    apply (expect_le I HI). intros o Ho.
    apply parallel_load; [apply lt_0_INR, HI | now apply feasible_parallel |].
    intros j [job released]%inside. split; [| now apply (first_duration_nonneg HI)].
    apply (Rle_trans _ _ _ released). now apply Hfeasible.
  Qed.

  (** Divided by m, that is the load inequality of one machine with the lengths q. *)
  Lemma pooled_load part x : NoDup part ->
    (forall j, In j part -> (j < jobs I)%nat /\ x <= release I j) ->
    x * sum_over part q + sum_over part q ^ 2 / 2
    <= sum_over part (fun j => q j * (mean_start I other j + b * p j + q j / 2)).
  Proof.
    intros distinct inside. pose proof (machines_ge_1 HI) as positive.
    pose proof (expected_parallel_load part x distinct inside) as load.
    assert (by_job :
      sum_over part (fun j => / 2 * second_moment j + 1 * (mean_start I other j * p j))
      <= sum_over part (fun j => m * (q j * (mean_start I other j + b * p j + q j / 2))
                                 + / (2 * m) * (second_moment j - p j ^ 2))).
    { apply sum_over_le. intros j [job _]%inside. specialize (Hloss j job).
      replace (m * _ + _) with
        (/ 2 * second_moment j + mean_start I other j * p j
         + (b * p j ^ 2 - (m - 1) / (2 * m) * second_moment j)) by (unfold pooled_mean; field; lra).
      lra. }
    rewrite (sum_over_plus _ (fun j => m * _)), !sum_over_scale in by_job.
    apply (Rmult_le_reg_l m); [lra |].
    replace (m * (x * _ + _)) with (x * sum_over part p + / (2 * m) * sum_over part p ^ 2); [lra |].
    unfold pooled_mean, Rdiv. rewrite sum_over_scale_right. field. lra.
  Qed.

  Theorem virtual_le_other theta :
    weighted I theta (virtual_start I theta)
    <= weighted I theta (mean_start I other) + b * weighted I theta p.
  Proof.
    set (h := top_weight I theta).
    enough (least : weighted I theta (fun j => virtual_start I theta j + h j / 2)
                    <= weighted I theta (fun j => mean_start I other j + b * p j + h j / 2)).
    { rewrite !weighted_plus, weighted_scale in least. lra. }
    unfold weighted. rewrite <- !sum_over_arrivals.
    apply fcfs_least; [apply jobs_on_distinct | now apply (jobs_on_falling I HI) |].
    intros part x distinct are_jobs released.
    replace (sum_over part h) with (sum_over (filter (above I theta) part) q)
      by apply sum_over_filter.
    eapply Rle_trans; [apply pooled_load; [now apply NoDup_filter |] |].
    - intros j [member _]%filter_In. split; [now apply in_arrivals, are_jobs | auto].
    - rewrite sum_over_filter. apply sum_over_le. intros j _. unfold h. rewrite top_weight_eq.
      destruct (above I theta j); simpl; lra.
  Qed.
End LowerBound.
