(** * The order of the starts

    Step i of the policy starts one job, and after n steps each job has started exactly once.
    This file names what step i does, and reads the policy's answers off the steps. *)

From Alphapoint Require Export trusted.SharedQueue common.NextJob common.Sums.

(** The standard library has this under different names in different versions. *)
Lemma range_length count : forall first, length (seq first count) = count.
Proof. induction count as [| count IH]; intros first; simpl; auto. Qed.

Section Order.
  Variables (prefer : preference) (alpha : R) (I : instance) (o : outcome).
  Local Notation n := (jobs I).
  Local Notation m := (machines I).
  Local Notation r := (release I).
  Local Notation q := (pooled_mean I).
  Local Notation rho := (priority I 0).

  (** The state before step i, and that step's T_i, job, start and machine. *)
  Definition state_at (i : nat) : queue :=
    queue_after prefer m alpha r q rho n (fun j => duration I 0 j (o j)) i.
  Definition vacant_at (i : nat) : R := vacant_from m (state_at i).
  Definition job_at (i : nat) : nat := starter m alpha r q rho (state_at i).
  Definition time_at (i : nat) : R := starting_time m alpha r q rho (state_at i).
  Definition machine_at (i : nat) : nat := starting_machine prefer m alpha r q rho (state_at i).

  (** The time at which the job of step i ends. *)
  Definition end_at (i : nat) : R := time_at i + duration I 0 (job_at i) (o (job_at i)).

  Lemma state_at_succ i : state_at (S i) =
    {| last_start := time_at i;
       free_from := update (free_from (state_at i)) (machine_at i) (end_at i);
       work_started := work_started (state_at i) + q (job_at i);
       unstarted := remove Nat.eq_dec (job_at i) (unstarted (state_at i));
       placed := update (placed (state_at i)) (job_at i) (machine_at i, time_at i) |}.
  Proof. reflexivity. Qed.

  (** Step i takes the next job, provided that some job j is left. *)
  Lemma job_at_next i j : In j (unstarted (state_at i)) ->
    is_next r q rho alpha (vacant_at i) (work_started (state_at i)) (unstarted (state_at i))
        (job_at i).
  Proof. apply next_job_is_next. Qed.

  Lemma time_at_bounds i : vacant_at i <= time_at i /\ r (job_at i) <= time_at i /\
    alpha * (work_started (state_at i) + q (job_at i)) <= time_at i.
  Proof. apply ready_bounds. Qed.

  Lemma time_at_ordered l i : (l <= i)%nat -> time_at l <= time_at i.
  Proof.
    intros ordered. induction ordered as [| i _ IH]; [lra |].
    apply (Rle_trans _ _ _ IH), Rle_trans with (vacant_at (S i));
      [apply Rmax_l | apply time_at_bounds].
  Qed.

  Lemma unstarted_iff i j :
    In j (unstarted (state_at i)) <-> (j < n)%nat /\ ~ In j (map job_at (seq 0 i)).
  Proof.
    induction i as [| i IH]; [simpl; rewrite in_below; tauto |].
    rewrite state_at_succ, seq_S, map_app, in_app_iff. cbn [unstarted map In Nat.add]. split.
    - intros [member%IH other]%in_remove. intuition congruence.
    - intros [job absent]. apply in_in_remove; [| apply IH]; intuition congruence.
  Qed.

  Lemma unstarted_count i : (i <= n)%nat ->
    NoDup (unstarted (state_at i)) /\ (length (unstarted (state_at i)) + i = n)%nat.
  Proof.
    induction i as [| i IH]; intros inside.
    - split; [apply seq_NoDup |]. simpl. now rewrite range_length.
    - destruct (IH ltac:(lia)) as [distinct count].
      assert (member : In (job_at i) (unstarted (state_at i))).
      { apply (job_at_next i (hd O (unstarted (state_at i)))).
        destruct (unstarted (state_at i)) as [| j rest]; simpl in *; [lia | auto]. }
      pose proof (Permutation_sym (remove_permutation _ _ distinct member)) as removal.
      rewrite state_at_succ. cbn [unstarted]. split.
      + now apply (Permutation_NoDup removal), NoDup_cons_iff in distinct.
      + rewrite (Permutation_length removal) in count. cbn [length] in count. lia.
  Qed.

  Lemma unstarted_some i : (i <= n)%nat -> (i < n)%nat <-> exists j, In j (unstarted (state_at i)).
  Proof.
    intros [_ count]%unstarted_count.
    destruct (unstarted (state_at i))
      as [| j rest]; simpl in *; split; [lia | now intros [] | eauto | lia].
  Qed.

  Lemma job_at_unstarted i : (i < n)%nat -> In (job_at i) (unstarted (state_at i)).
  Proof.
    intros inside. destruct (proj1 (unstarted_some i ltac:(lia)) inside) as [j member].
    apply (job_at_next i j member).
  Qed.

  Lemma job_at_exists i : (i < n)%nat -> (job_at i < n)%nat.
  Proof. now intros member%job_at_unstarted%unstarted_iff. Qed.

  Lemma unstarted_later i l : (i <= l < n)%nat -> In (job_at l) (unstarted (state_at i)).
  Proof.
    intros [ordered [job absent]%job_at_unstarted%unstarted_iff]. apply unstarted_iff.
    split; [assumption |]. contradict absent. revert absent. apply incl_map.
    intros k. rewrite !in_below. lia.
  Qed.

  Lemma job_at_distinct i l : (i < l < n)%nat -> job_at i <> job_at l.
  Proof.
    intros [ordered [_ absent]%job_at_unstarted%unstarted_iff] same.
    apply absent. rewrite <- same. now apply in_map, in_below.
  Qed.

  Lemma job_at_onto j : (j < n)%nat -> exists i, (i < n)%nat /\ job_at i = j.
  Proof.
    intros job. destruct (in_dec Nat.eq_dec j (map job_at (seq 0 n))) as [started | absent].
    - apply in_map_iff in started as (i & same & inside%in_below). eauto.
    - destruct (Nat.lt_irrefl n). apply unstarted_some; [lia |]. exists j. now apply unstarted_iff.
  Qed.

  Lemma unstarted_step i j : In j (unstarted (state_at i)) ->
    exists l, (i <= l < n)%nat /\ job_at l = j.
  Proof.
    intros [(l & inside & <-)%job_at_onto absent]%unstarted_iff. exists l.
    repeat split; [| assumption].
    apply Nat.nlt_ge. contradict absent. now apply in_map, in_below.
  Qed.

  Lemma jobs_at_distinct k : forall u, (u + k <= n)%nat -> NoDup (map job_at (seq u k)).
  Proof.
    induction k as [| k IH]; intros u inside; simpl; constructor; [| apply IH; lia].
    intros (l & same & later%in_seq)%in_map_iff. apply (job_at_distinct u l); [lia | auto].
  Qed.

  (** A sum over the steps is a sum over the jobs. *)
  Lemma sum_by_steps f : sum n (fun i => f (job_at i)) = sum n f.
  Proof.
    unfold sum. rewrite <- sum_over_map. apply sum_over_permutation.
    apply NoDup_Permutation; [now apply jobs_at_distinct | apply seq_NoDup |].
    intros j. rewrite in_map_iff, in_below. split.
    - intros (i & <- & inside%in_below). now apply job_at_exists.
    - intros (i & inside%in_below & same)%job_at_onto. eauto.
  Qed.

  Lemma placed_at i l : (i < l <= n)%nat ->
    placed (state_at l) (job_at i) = (machine_at i, time_at i).
  Proof.
    induction l as [| l IH]; intros ordered; [lia |]. rewrite state_at_succ. cbn [placed].
    destruct (Nat.eq_dec i l) as [-> | earlier]; [apply update_same |].
    rewrite update_other; [apply IH | apply job_at_distinct]; lia.
  Qed.

  Lemma machine_of_step i : (i < n)%nat ->
    machine (one_queue prefer alpha I) o (job_at i) = machine_at i.
  Proof. intros inside. exact (f_equal fst (placed_at i n (conj inside (le_n n)))). Qed.

  Lemma start_of_step i : (i < n)%nat -> start (one_queue prefer alpha I) o (job_at i) = time_at i.
  Proof. intros inside. exact (f_equal snd (placed_at i n (conj inside (le_n n)))). Qed.
End Order.
