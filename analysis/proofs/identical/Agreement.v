(** * The policy is non-anticipative and online

    Both follow from one lemma: two runs that cannot be told apart up to a time t take the
    same steps up to t. *)

From Alphapoint Require Export identical.Run.

(** Two times cannot be told apart at the time t: they are equal, or both still to come. *)
Definition alike (t x y : R) : Prop := y = x \/ (t < x /\ t < y).

Lemma first_least_alike t f g items : (forall c, alike t (f c) (g c)) ->
  first_least g items = first_least f items /\ f (first_least f items) <= t
  \/ t < f (first_least f items) /\ t < g (first_least g items).
Proof.
  intros close.
  assert (single : forall c, c = c /\ f c <= t \/ t < f c /\ t < g c).
  { intros c. destruct (Rle_dec (f c) t) as [seen | unseen]; [auto | right].
    destruct (close c) as [same | later]; lra. }
  induction items as [| c [| c' rest] IH]; [apply single | apply single |].
  change (first_least f (c :: c' :: rest)) with
    (if at_most (f c) (f (first_least f (c' :: rest))) then c else first_least f (c' :: rest)).
  change (first_least g (c :: c' :: rest)) with
    (if at_most (g c) (g (first_least g (c' :: rest))) then c else first_least g (c' :: rest)).
  revert IH. generalize (first_least f (c' :: rest)) (first_least g (c' :: rest)). intros x y IH.
  pose proof (close c) as close_c. pose proof (close x) as close_x.
  unfold alike in close_c, close_x.
  destruct (at_most_spec (f c) (f x)) as [f_head | f_tail], (at_most_spec (g c) (g y))
    as [g_head | g_tail];
    [apply single | | | assumption]; right; destruct IH as [[-> seen] | unseen]; lra.
Qed.

Lemma first_least_seen t f g items : (forall c, alike t (f c) (g c)) ->
  f (first_least f items) <= t ->
  first_least g items = first_least f items.
Proof.
  intros close seen. destruct (first_least_alike t f g items close)
    as [[same _] | unseen]; [assumption | lra].
Qed.

Section TwoRuns.
  Variables (prefer : preference) (alpha t : R) (I I' : instance) (o o' : outcome).
  Hypothesis Hmachines : machines I' = machines I.
  Local Notation state := (state_at prefer alpha I o).
  Local Notation state' := (state_at prefer alpha I' o').
  Local Notation job := (job_at prefer alpha I o).
  Local Notation time := (time_at prefer alpha I o).

  (** The jobs of the first list that are released by t are in the second, with the same data. *)
  Definition jobs_shared (J : instance) (items : list nat) (J' : instance) (items' : list nat) :
    Prop :=
    shared_until t (release J) (pooled_mean J) (priority J 0) items
                   (release J') (pooled_mean J') (priority J' 0) items'.

  Record states_alike (i : nat) : Prop := {
    alike_count : (i <= jobs I')%nat;
    alike_last : last_start (state' i) = last_start (state i);
    alike_work : work_started (state' i) = work_started (state i);
    alike_free : forall c, alike t (free_from (state i) c) (free_from (state' i) c);
    alike_forth : jobs_shared I (unstarted (state i)) I' (unstarted (state' i));
    alike_back : jobs_shared I' (unstarted (state' i)) I (unstarted (state i))
  }.

  Definition same_step (i : nat) : Prop :=
    (i < jobs I')%nat /\ job_at prefer alpha I' o' i = job i /\
    time_at prefer alpha I' o' i = time i /\
    machine_at prefer alpha I' o' i = machine_at prefer alpha I o i.

  Lemma same_first_free i : states_alike i -> time i <= t ->
    first_free (machines I) (state' i) = first_free (machines I) (state i) /\
    vacant_at prefer alpha I' o' i = vacant_at prefer alpha I o i /\
    free_from (state i) (first_free (machines I) (state i)) <= time i.
  Proof.
    intros Halike seen.
    assert (first : free_from (state i) (first_free (machines I) (state i)) <= time i).
    { apply Rle_trans with (vacant_at prefer alpha I o i); [apply Rmax_r | apply time_at_bounds]. }
    assert (same : first_free (machines I) (state' i) = first_free (machines I) (state i)).
    { apply (first_least_seen t); [apply Halike | exact (Rle_trans _ _ _ first seen)]. }
    repeat split; [assumption | | assumption].
    unfold vacant_at, vacant_from. rewrite Hmachines, same, (alike_last i Halike).
    destruct (alike_free i Halike (first_free (machines I) (state i)))
      as [-> | unseen]; [reflexivity | lra].
  Qed.

  Lemma alike_same_step i : states_alike i -> (i < jobs I)%nat -> time i <= t -> same_step i.
  Proof.
    intros Halike inside seen. destruct (same_first_free i Halike seen)
      as (same_first & same_vacant & is_free).
    pose proof (job_at_unstarted prefer alpha I o i inside) as member.
    destruct (alike_forth i Halike _ member) as [member' _].
    { apply Rle_trans with (time i); [apply time_at_bounds | assumption]. }
    pose proof (job_at_next prefer alpha I' o' i _ member') as next'.
    rewrite same_vacant, (alike_work i Halike) in next'.
    destruct (is_next_agree _ _ _ t _ _ _ _ _ _ _ _ _ _ (alike_forth i Halike) (alike_back i Halike)
                (job_at_next prefer alpha I o i _ member) next' seen) as [same_job same_ready].
    rewrite <- same_vacant, <- (alike_work i Halike) in same_ready at 1.
    change (time_at prefer alpha I' o' i = time i) in same_ready.
    repeat split; [apply (unstarted_some prefer alpha I' o');
      [apply Halike | eauto] | assumption | assumption |].
    unfold machine_at, starting_machine. cbv zeta.
    fold (time_at prefer alpha I' o' i) (time i). rewrite same_ready, Hmachines.
    assert (same_lowest :
      first_least (fun c => Rmax (time i) (free_from (state' i) c)) (seq 0 (machines I)) =
      first_least (fun c => Rmax (time i) (free_from (state i) c)) (seq 0 (machines I))).
    { destruct (machines I) as [| others] eqn:count; [reflexivity |]. apply (first_least_seen t).
      - intros c. destruct (alike_free i Halike c) as [-> | unseen]; [now left | right; piecewise].
      - eapply Rle_trans;
          [apply (first_least_le (fun c => Rmax (time i) (free_from (state i) c))) |].
        + apply (first_least_in (free_from (state i)) _ O). now left.
        + apply Rmax_lub; [assumption | exact (Rle_trans _ _ _ is_free seen)]. }
    destruct prefer; assumption.
  Qed.

  Lemma jobs_shared_remove J items J' items' j : jobs_shared J items J' items' ->
    jobs_shared J (remove Nat.eq_dec j items) J' (remove Nat.eq_dec j items').
  Proof.
    intros shared k [member other]%in_remove released.
    destruct (shared k member released) as [member' data].
    split; [now apply in_in_remove | assumption].
  Qed.

  (** The job of step i, started then, would end at times that are alike on the two outcomes. *)
  Definition ends_alike (i : nat) : Prop :=
    alike t (time i + duration I 0 (job i) (o (job i)))
        (time i + duration I' 0 (job i) (o' (job i))).

  Lemma alike_succ i : states_alike i -> (i < jobs I)%nat -> time i <= t -> ends_alike i ->
    states_alike (S i).
  Proof.
    intros Halike inside seen ends.
    destruct (alike_same_step i Halike inside seen)
      as (inside' & same_job & same_time & same_machine).
    destruct (alike_forth i Halike _ (job_at_unstarted prefer alpha I o i inside))
      as (_ & _ & same_share & _).
    { apply Rle_trans with (time i); [apply time_at_bounds | assumption]. }
    split; [assumption | ..]; rewrite !state_at_succ;
      cbn [last_start work_started free_from unstarted];
      unfold end_at; rewrite ?same_job, ?same_time, ?same_machine.
    - reflexivity.
    - now rewrite same_share, (alike_work i Halike).
    - intros c. unfold update. destruct (c =? _)%nat; [exact ends | apply Halike].
    - apply jobs_shared_remove, Halike.
    - apply jobs_shared_remove, Halike.
  Qed.

  Hypothesis Hforth : jobs_shared I (seq 0 (jobs I)) I' (seq 0 (jobs I')).
  Hypothesis Hback : jobs_shared I' (seq 0 (jobs I')) I (seq 0 (jobs I)).

  Lemma alike_until i : (i < jobs I)%nat -> time i <= t ->
    (forall l, (l < i)%nat -> ends_alike l) ->
    states_alike i.
  Proof.
    induction i as [| i IH]; intros inside seen ends.
    - split; [lia | reflexivity | reflexivity | now left | assumption | assumption].
    - pose proof (time_at_ordered prefer alpha I o i (S i) ltac:(lia)) as rising.
      apply alike_succ; [apply IH; [lia | lra | auto] | lia | lra | auto].
  Qed.

  Theorem runs_agree i : (i < jobs I)%nat -> time i <= t ->
    (forall l, (l < i)%nat -> ends_alike l) ->
    machine (one_queue prefer alpha I') o' (job i) = machine (one_queue prefer alpha I) o (job i) /\
    start (one_queue prefer alpha I') o' (job i) = start (one_queue prefer alpha I) o (job i).
  Proof.
    intros inside seen ends.
    destruct (alike_same_step i (alike_until i inside seen ends) inside seen)
      as (inside' & same_job & same_time & same_machine).
    rewrite (machine_of_step prefer alpha I), (start_of_step prefer alpha I), <- same_job
      by assumption.
    now rewrite machine_of_step, start_of_step.
  Qed.
End TwoRuns.

(** The jobs take their turns in the order of the steps. *)
Lemma turns_exist prefer alpha I o steps : (steps <= jobs I)%nat ->
  exists turn, forall i, (i < steps)%nat -> turn (job_at prefer alpha I o i) = i.
Proof.
  induction steps as [| last IH]; intros inside; [exists (fun _ => O); lia |].
  destruct (IH ltac:(lia)) as [turn inverse].
  exists (update turn (job_at prefer alpha I o last) last).
  intros i before. destruct (Nat.eq_dec i last) as [-> | earlier]; [apply update_same |].
  rewrite update_other; [apply inverse | apply job_at_distinct]; lia.
Qed.

Theorem one_queue_non_anticipative prefer alpha I :
  valid I -> identical_machines I -> non_anticipative I (one_queue prefer alpha I).
Proof.
  intros Hvalid Hidentical o Ho.
  destruct (turns_exist prefer alpha I o _ (le_n _)) as [turn inverse].
  exists turn. intros o' j Ho' (i & inside & <-)%(job_at_onto prefer alpha I o) looks.
  pose proof (setting_of_job I i Hvalid Hidentical inside) as HI.
  apply (runs_agree prefer alpha (time_at prefer alpha I o i));
    [reflexivity | now intros k | now intros k | assumption | apply Rle_refl |].
  intros l before. assert (inside_l : (l < jobs I)%nat) by lia.
  specialize (looks _ (job_at_exists prefer alpha I o l inside_l)).
  unfold looks_same, completion, time_taken in looks.
  rewrite !inverse, !start_of_step, machine_of_step in looks by assumption.
  rewrite !(duration_on HI (machine_at _ _ _ _ _)) in looks
    by now (apply machine_at_free || apply job_at_exists).
  specialize (looks before (time_at_ordered prefer alpha I o l i ltac:(lia))).
  unfold ends_alike, alike. lra.
Qed.

Theorem one_queue_online prefer alpha : online (one_queue prefer alpha).
Proof.
  intros I I' o o' t _ _ _ _ Hmachines announced j
      (i & inside & <-)%(job_at_onto prefer alpha I o) seen.
  rewrite start_of_step in seen by assumption.
  assert (data : forall k, released_by I t k \/ released_by I' t k ->
            In k (seq 0 (jobs I)) /\ In k (seq 0 (jobs I')) /\ release I k = release I' k /\
            pooled_mean I k = pooled_mean I' k /\ priority I 0 k = priority I' 0 k).
  { intros k [[[job job'] same_r same_w _ same_p] _]%announced. unfold pooled_mean, priority.
    rewrite !in_below, same_p, same_w, Hmachines. auto. }
  apply (runs_agree prefer alpha t); auto.
  - intros k job%in_below released. specialize (data k (or_introl (conj job released))).
    intuition congruence.
  - intros k job%in_below released. specialize (data k (or_intror (conj job released))).
    intuition congruence.
  - intros l before. left. f_equal. symmetry. apply announced. left.
    split; [apply job_at_exists; lia |].
    pose proof (time_at_ordered prefer alpha I o l i ltac:(lia)) as rising.
    pose proof (time_at_bounds prefer alpha I o l) as bounds. lra.
Qed.
