(** * The policy's expected starts above one threshold

    This file adds the inequalities of the phases over a sample path, and takes expectations. *)

From Alphapoint Require Export identical.TopSets identical.Wald
    identical.Triples identical.BusyWait.

Section UpperBounds.
  Variables (prefer : preference) (alpha : R) (I : instance) (theta : R).
  Hypothesis HI : setting I.
  Hypothesis Hpace : 0 <= alpha.
  Local Notation n := (jobs I).
  Local Notation m := (INR (machines I)).
  Local Notation job := (job_at prefer alpha I).
  Local Notation path := (path_of prefer alpha I).
  Local Notation h := (top_weight I theta).
  Local Notation F := (virtual_start I theta).
  Local Notation ours := (mean_start I (one_queue prefer alpha I)).

  Let Hrun o (Ho : possible I o) : run m alpha n (path o) :=
    policy_runs prefer alpha I o HI Ho Hpace.

  (** ** Weighted sums over the steps *)

  (** E Σ_i h X_i, where h is the weight of the job of step i. *)
  Definition over_steps (X : outcome -> nat -> R) : R :=
    expect I (fun o => sum n (fun i => h (job o i) * X o i)).

  Lemma over_steps_le X Y : (forall o i, possible I o -> (i < n)%nat -> X o i <= Y o i) ->
    over_steps X <= over_steps Y.
  Proof.
    intros ordered. apply (expect_le I HI). intros o Ho. apply sum_le. intros i inside.
    apply Rmult_le_compat_l; [now apply top_weight_nonneg, job_at_exists | auto].
  Qed.

  Lemma over_steps_plus X Y : over_steps (fun o i => X o i + Y o i) = over_steps X + over_steps Y.
  Proof.
    unfold over_steps. rewrite <- expect_plus. apply (expect_ext I HI). intros o _.
    rewrite <- sum_plus. apply sum_ext. intros i _. lra.
  Qed.

  Lemma over_steps_scale c X : over_steps (fun o i => c * X o i) = c * over_steps X.
  Proof.
    unfold over_steps. rewrite <- expect_scale. apply (expect_ext I HI). intros o _.
    rewrite <- sum_scale. apply sum_ext. intros i _. lra.
  Qed.

  Lemma over_steps_by_job (X : outcome -> nat -> R) :
    over_steps (fun o i => X o (job o i)) = weighted I theta (fun j => expect I (fun o => X o j)).
  Proof.
    unfold over_steps.
    rewrite (expect_ext I HI _ (fun o => sum n (fun j => h j * X o j)))
      by (intros o _; apply (sum_by_steps prefer alpha I o (fun j => h j * X o j))).
    rewrite (expect_sum I HI). apply sum_ext. intros j _. apply expect_scale.
  Qed.

  Lemma over_steps_fixed (x : nat -> R) : over_steps (fun o i => x (job o i)) = weighted I theta x.
  Proof.
    rewrite (over_steps_by_job (fun _ => x)). apply sum_ext. intros j _.
    now rewrite (expect_const I HI).
  Qed.

  (** ** From phases to expectations *)

  (** The k steps from u on are a phase of the jobs above θ, on the outcome o. *)
  Definition top_phase (o : outcome) (u k : nat) : Prop :=
    phase n (path o) u k /\ forall i, In i (seq u k) -> above I theta (job o i) = true.

  Lemma expect_by_phases (X Y : outcome -> nat -> R) :
    (forall o u k, possible I o -> top_phase o u k ->
      sum_over (seq u k) (X o) <= sum_over (seq u k) (Y o)) ->
    expect I (fun o => sum n (fun i => ind (above I theta (job o i)) * X o i))
    <= expect I (fun o => sum n (fun i => ind (above I theta (job o i)) * Y o i)).
  Proof.
    intros in_phase. apply (expect_le I HI). intros o Ho. apply (by_phases (Hrun o Ho)).
    - intros i j ordered below high%at_most_true. apply outranked_early; [lia |].
      apply outranks_true. left. unfold above in below.
      destruct (at_most_spec theta (priority I 0 (job o i)))
        as [not_below | low]; [discriminate | lra].
    - intros u k is_phase all_above. now apply in_phase.
  Qed.

  Lemma top_phase_slots o u k : top_phase o u k -> slots (path o) (fun i => F (job o i)) (seq u k).
  Proof.
    intros [Hphase all_above]. pose proof (virtual_disjoint I theta HI) as apart.
    assert (member : forall i, In i (seq u k) ->
              (i < n)%nat /\ In (job o i) (arrivals I) /\ share (path o) i = h (job o i)).
    { intros i inside. destruct (phase_step Hphase i inside) as [_ exists_i].
      rewrite in_arrivals, top_weight_eq, all_above, Rmult_1_l by assumption.
      auto using job_at_exists. }
    split; [split |].
    - apply seq_NoDup.
    - intros i (_ & arrived & ->)%member. now apply apart.
    - intros i l (exists_i & arrived_i & ->)%member (exists_l & arrived_l & ->)%member different.
      apply apart; [assumption | assumption |].
      destruct (proj1 (Nat.lt_gt_cases i l) different) as [earlier | later];
        [| apply not_eq_sym]; now apply job_at_distinct.
    - intros i _. apply (fcfs_released (release I)).
  Qed.

  (** An inequality with the weights q holds in expectation if it holds in each phase. *)
  Lemma over_steps_by_phases X Y :
    (forall o u k, run m alpha n (path o) -> phase n (path o) u k ->
       slots (path o) (fun i => F (job o i)) (seq u k) ->
       sum_over (seq u k) (fun i => share (path o) i * X o i)
       <= sum_over (seq u k) (fun i => share (path o) i * Y o i)) ->
    over_steps X <= over_steps Y.
  Proof.
    intros in_phase.
    assert (regroup : forall Z, over_steps Z =
      expect I (fun o => sum n (fun i => ind (above I theta (job o i))
          * (share (path o) i * Z o i)))).
    { intros Z. apply (expect_ext I HI). intros o _. apply sum_ext. intros i _. apply Rmult_assoc. }
    rewrite !regroup. apply expect_by_phases. intros o u k Ho top.
    apply in_phase; [now apply Hrun | apply top | now apply top_phase_slots].
  Qed.

  (** ** The start is the release, the idle wait and the busy wait *)

  Definition idle_wait : R := over_steps (fun o => idle (path o)).
  Definition busy_wait : R := over_steps (fun o => busy (path o)).

  Lemma starts_le_parts : weighted I theta ours
    <= weighted I theta (release I) + idle_wait + busy_wait.
  Proof.
    unfold mean_start, idle_wait, busy_wait.
    rewrite <- over_steps_by_job, <- over_steps_fixed, <- !over_steps_plus.
    apply over_steps_le. intros o i Ho inside. rewrite start_of_step by assumption.
    apply Req_le, (start_split (Hrun o Ho) i inside).
  Qed.

  (** ** Lemma 3 *)

  (** By the cover and Wald's identity, the busy wait of step i may be replaced by K_i. *)
  Lemma busy_le_work_started : busy_wait <= over_steps (fun o i => sum i (share (path o))).
  Proof.
    (* The weight of the jobs that start after step i is settled at step i. *)
    set (later o i := sum n h - sum (S i) (fun l => h (job o l))).
    assert (Hsettled : settled prefer alpha I later).
    { intros o o' i past. unfold later. f_equal. apply sum_ext. intros l before.
      now rewrite (past_job past) by lia. }
    assert (regroup : forall size : outcome -> nat -> R,
      over_steps (fun o i => sum i (size o)) = expect I
          (fun o => sum n (fun i => later o i * size o i))).
    { intros size. apply (expect_ext I HI). intros o _. now rewrite sum_by_parts, sum_by_steps. }
    apply (Rmult_le_reg_l m); [apply lt_0_INR, HI |].
    rewrite regroup, <- (wald prefer alpha I HI later Hsettled), <- regroup.
    unfold busy_wait. rewrite <- over_steps_scale.
    apply over_steps_le. intros o i Ho. apply (busy_le_work (Hrun o Ho)).
  Qed.

  Theorem starts_by_triple mu gamma kappa :
    0 < alpha -> 0 <= gamma -> triple alpha mu gamma kappa ->
    weighted I theta ours
    <= Rmax (1 + 1 / alpha) (2 + gamma) * weighted I theta (release I)
       + (1 + mu + gamma) * (weighted I theta F - weighted I theta (release I))
       + kappa * weighted I theta (pooled_mean I).
  Proof.
    intros pace gamma_nonneg is_triple.
    apply (Rle_trans _ _ _ starts_le_parts),
        (Rle_trans _ _ _ (Rplus_le_compat_l _ _ _ busy_le_work_started)).
    rewrite <- weighted_minus, <- !weighted_scale, <- !weighted_plus, <- !over_steps_fixed.
    unfold idle_wait. rewrite <- !over_steps_plus.
    apply over_steps_by_phases. intros o u k is_run is_phase are_slots.
    now apply (triple_in_phase is_run is_phase are_slots).
  Qed.

  (** ** The two waits of Theorems 3 and 4 *)

  Lemma idle_wait_bound : idle_wait <= alpha *
      (weighted I theta F + weighted I theta (pooled_mean I)).
  Proof.
    rewrite <- weighted_plus, <- weighted_scale, <- over_steps_fixed.
    apply over_steps_by_phases. intros o u k is_run is_phase are_slots.
    apply (idle_in_phase is_run is_phase are_slots).
  Qed.

  (** D_i, the work that starts strictly before the release of the job of step i. *)
  Definition blocking (o : outcome) (i : nat) : R :=
    started_before (path o) (takes (path o)) i (arrives (path o) i).

  (** The sum of q over the jobs started before a release r is at most e r. *)
  Definition blocking_at_most (e : R) : Prop :=
    forall o j, possible I o -> (j < n)%nat ->
      started_before (path o) (share (path o)) n (release I j) <= e * release I j.

  Lemma blocking_paced : 0 < alpha -> blocking_at_most (/ alpha).
  Proof.
    intros pace o j Ho exists_j. apply (Rmult_le_reg_l alpha); [assumption |].
    rewrite <- Rmult_assoc, Rinv_r, Rmult_1_l by lra.
    apply (started_before_paced (Hrun o Ho)); [now apply (release_nonneg I HI) | lia].
  Qed.

  Lemma blocking_no_releases : (forall j, (j < n)%nat -> release I j = 0) -> blocking_at_most 0.
  Proof.
    intros at_once o j Ho exists_j.
    rewrite at_once, (started_before_origin (Hrun o Ho)) by assumption. lra.
  Qed.

  Lemma blocking_bound e : blocking_at_most e ->
    over_steps blocking <= m * e * weighted I theta (release I).
  Proof.
    intros bounded.
    apply Rle_trans with (over_steps
        (fun o i => started_before (path o) (takes (path o)) n (release I (job o i)))).
    { apply over_steps_le. intros o i Ho inside. apply (started_before_ordered (Hrun o Ho)). lia. }
    rewrite (over_steps_by_job
        (fun o j => started_before (path o) (takes (path o)) n (release I j))).
    rewrite <- weighted_scale. apply (weighted_le I theta HI). intros j exists_j.
    unfold started_before. rewrite (wald prefer alpha I HI), Rmult_assoc.
    - apply Rmult_le_compat_l; [apply pos_INR |]. rewrite <- (expect_const I HI (e * _)).
      apply (expect_le I HI). intros o Ho. now apply bounded.
    - intros o o' i past. now rewrite (past_begins past).
  Qed.

  Section AgainstOther.
    Variables (other : policy) (a Delta : R).
    Hypothesis Hother : admissible I other.
    Hypothesis Ha : 1 <= a.
    Hypothesis Hcv2 : cv2_at_most I Delta.

    (** What the busy wait exceeds (a + 1) D_i/m by, and what a job j is charged for it. *)
    Let excess (o : outcome) (i : nat) : R := busy (path o) i - (a + 1) / m * blocking o i.
    Let charge (o : outcome) (j : nat) : R :=
      duration I 0 j (o j) * (beta a * duration I 0 j (o j) + a * start other o j).

    Lemma excess_by_wald :
      m * over_steps excess
      = expect I (fun o => sum n (fun i => ind (above I theta (job o i))
          * (takes (path o) i * excess o i))).
    Proof.
      set (X o i := ind (above I theta (job o i)) * excess o i).
      assert (Hsettled : settled prefer alpha I X).
      { intros o o' i past. unfold X, excess, blocking.
        rewrite (past_busy past), (past_started_before past).
        cbn [arrives path_of]. now rewrite (past_job past). }
      transitivity (expect I (fun o => sum n (fun i => X o i * takes (path o) i)));
        [rewrite (wald prefer alpha I HI X Hsettled); f_equal |];
        apply (expect_ext I HI); intros o _; apply sum_ext; intros i _; unfold X;
        rewrite ?top_weight_eq; cbn [share path_of]; lra.
    Qed.

    Lemma excess_le_charges :
      m * over_steps excess <= sum n
          (fun j => ind (above I theta j) * expect I (fun o => charge o j)).
    Proof.
      rewrite excess_by_wald. eapply Rle_trans;
        [apply (expect_by_phases _ (fun o i => charge o (job o i))) |].
      - intros o u k Ho [is_phase _].
        assert (are_jobs : forall i, In i (seq u k) -> (job o i < n)%nat)
          by (intros i member; now apply job_at_exists, (phase_step is_phase)).
        apply (busy_in_phase (Hrun o Ho) is_phase a (fun i => start other o (job o i)) Ha).
        + apply (parallel_map m (start other o) (fun j => duration I 0 j (o j))), feasible_parallel;
            [assumption | apply Hother | assumption | apply jobs_at_distinct, is_phase |].
          intros j (i & <- & member)%in_map_iff. auto.
        + intros i exists_job%are_jobs.
          apply Rle_trans with (release I (job o i));
            [now apply (release_nonneg I HI) | now apply Hother].
      - rewrite (expect_ext I HI _ (fun o => sum n (fun j => ind (above I theta j) * charge o j)))
          by (intros o _; apply (sum_by_steps prefer alpha I o
              (fun j => ind (above I theta j) * charge o j))).
        rewrite (expect_sum I HI). apply sum_le. intros j _. apply Req_le, expect_scale.
    Qed.

    Lemma excess_bound :
      over_steps excess
      <= beta a * (1 + Delta) * weighted I theta (mean I 0) + a * weighted I theta
          (mean_start I other).
    Proof.
      apply (Rmult_le_reg_l m); [apply lt_0_INR, HI |]. apply (Rle_trans _ _ _ excess_le_charges).
      rewrite <- !weighted_scale, <- weighted_plus. unfold weighted. rewrite <- sum_scale.
      apply sum_le. intros j exists_j. unfold charge.
      rewrite (expect_blind_term HI), top_weight_eq by (apply Hother || assumption).
      pose proof (Hcv2 O j exists_j (first_usable HI j exists_j)) as spread.
      apply (Rmult_le_compat_l (beta a)) in spread; [| now apply Rlt_le, beta_pos].
      rewrite (mean_by_pooled HI) in *. destruct (above I theta j); cbn [ind]; lra.
    Qed.

    Theorem busy_wait_bound e : blocking_at_most e ->
      busy_wait <= beta a * (1 + Delta) * weighted I theta (mean I 0)
                   + a * weighted I theta (mean_start I other) + (a + 1) * e * weighted I theta
                         (release I).
    Proof.
      intros blocked%blocking_bound. pose proof (machines_ge_1 HI) as positive.
      apply Rle_trans with (over_steps (fun o i => excess o i + (a + 1) / m * blocking o i)).
      { apply over_steps_le. intros o i _ _. unfold excess. lra. }
      rewrite over_steps_plus, over_steps_scale. apply Rplus_le_compat; [apply excess_bound |].
      eapply Rle_trans; [apply Rmult_le_compat_l, blocked; apply Rle_mult_inv_pos; lra |].
      apply Req_le. field. lra.
    Qed.
  End AgainstOther.
End UpperBounds.
