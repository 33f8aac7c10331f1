(** * On one machine, paced-shared is paced

    Both take the same next job at the same time. They only keep their lists in different orders. *)

From Alphapoint Require Export identical.Run.

Lemma single_setting I : valid I -> machines I = 1%nat -> setting I.
Proof.
  intros Hvalid single. split; [assumption | | lia]. intros i j exists_i job.
  destruct (some_usable I Hvalid j job) as (only & exists_only & allows).
  replace i with O by lia. replace only with O in allows by lia. auto.
Qed.

Section OneMachine.
  Variables (alpha : R) (I : instance).
  Hypothesis HI : setting I.
  Hypothesis Hsingle : machines I = 1%nat.
  Local Notation state := (state_at free_first alpha I).
  Local Notation T := (vacant_at free_first alpha I).
  Local Notation job := (job_at free_first alpha I).
  Local Notation time := (time_at free_first alpha I).

  Lemma single_pooled_mean : pooled_mean I = mean I 0.
  Proof. extensionality j. unfold pooled_mean. rewrite Hsingle. simpl. lra. Qed.

  Lemma single_greedy j : (j < jobs I)%nat -> greedy I j = O.
  Proof. intros [exists_machine _]%(greedy_usable I HI). lia. Qed.

  Lemma single_vacant o i : possible I o -> (i < jobs I)%nat ->
    T o (S i) = end_at free_first alpha I o i.
  Proof.
    intros Ho inside. unfold vacant_at, vacant_from. rewrite state_at_succ.
    unfold machine_at, starting_machine, first_free. rewrite Hsingle. apply Rmax_right.
    pose proof (takes_nonneg free_first alpha I o HI Ho i inside) as nonneg.
    unfold update, end_at. simpl in *. lra.
  Qed.

  Lemma single_next o i items : (i < jobs I)%nat ->
    (forall j, In j items <-> In j (unstarted (state o i))) ->
    next_job (release I) (pooled_mean I) (priority I 0) alpha (T o i)
        (work_started (state o i)) items
    = job o i.
  Proof.
    intros member%(job_at_unstarted free_first alpha I o) same.
    eapply (is_next_agree alpha _ _ (time o i));
      [| | apply (job_at_next free_first alpha I o i _ member)
       | apply (next_job_is_next _ _ _ _ _ _ items (job o i)), same, member | apply Rle_refl];
      intros k listed%same _; auto.
  Qed.

  Lemma single_steps o l steps : possible I o -> (l < jobs I)%nat ->
    forall i items, (i <= l < i + steps)%nat ->
    (forall j, In j items <-> In j (unstarted (state o i))) ->
    paced_start (release I) (pooled_mean I) (priority I 0) alpha (fun j => duration I 0 j (o j))
      steps (T o i) (work_started (state o i)) items (job o l) = time o l.
  Proof.
    intros Ho inside. induction steps as [| steps IH]; intros i items range same; [lia |].
    cbn [paced_start]. rewrite (single_next o i items) by (assumption || lia).
    destruct (Nat.eq_dec i l) as [-> | earlier]; [now rewrite Nat.eqb_refl |].
    rewrite (proj2 (Nat.eqb_neq _ _)) by (apply job_at_distinct; lia).
    rewrite <- (IH (S i) (remove Nat.eq_dec (job o i) items)), single_vacant; try easy; try lia.
    intros j. rewrite state_at_succ.
    split; intros [listed%same other]%in_remove; now apply in_in_remove.
  Qed.

  Lemma single_start o j : possible I o -> (j < jobs I)%nat ->
    start (paced alpha I) o j = start (paced_shared alpha I) o j.
  Proof.
    intros Ho exists_j. cbn [paced run_machines start]. rewrite (single_greedy j exists_j).
    destruct (job_at_onto free_first alpha I o j exists_j) as (l & inside & <-).
    unfold paced_shared. rewrite start_of_step, <- single_pooled_mean by assumption.
    set (own := jobs_on (greedy I) (jobs I) 0).
    assert (all_jobs : forall k, In k own <-> In k (seq 0 (jobs I))).
    { intros k. unfold own. rewrite in_jobs_on, in_below. intuition auto using single_greedy. }
    rewrite <- (single_steps o l (length own) Ho inside O own), vacant_origin; try easy.
    rewrite (Permutation_length (NoDup_Permutation (jobs_on_distinct _ _ _)
        (seq_NoDup _ _) all_jobs)
             : length own = _), range_length. lia.
  Qed.

  Theorem single_cost : cost I (paced alpha I) = cost I (paced_shared alpha I).
  Proof.
    apply (expect_ext I HI). intros o Ho. apply sum_ext. intros j exists_j.
    unfold completion, time_taken. rewrite single_start by assumption.
    destruct (machine_usable I _ (one_queue_feasible free_first alpha I HI (setting_identical I HI))
                o j Ho exists_j) as [exists_machine _].
    unfold paced_shared. rewrite (duration_on HI _ j _ exists_machine exists_j).
    cbn [paced run_machines machine]. now rewrite single_greedy.
  Qed.
End OneMachine.
