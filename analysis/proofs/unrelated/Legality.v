(** * Paced WSEPT after any assignment is feasible, non-anticipative and online *)

From Alphapoint Require Export unrelated.Run unrelated.Dispatchers.

(** ** One instance *)

Section OneInstance.
  Variables (I : instance) (from : nat -> nat -> R) (alpha : R) (assign : nat -> nat).
  Local Notation pi := (run_machines I from alpha assign).
  Local Notation own i := (jobs_on assign (jobs I) i).

  (** The order in which machine i starts its jobs on the outcome o. *)
  Definition machine_order (i : nat) (o : outcome) : list nat :=
    start_order (from i) (mean I i) (priority I i) alpha (fun k => duration I i k (o k))
      (length (own i)) 0 0 (own i).

  Lemma machine_run i o : Permutation (machine_order i o) (own i) /\
    is_run (from i) (mean I i) (priority I i) alpha (fun k => duration I i k (o k)) (start pi o) 0 0
      (machine_order i o).
  Proof. apply start_order_is_run; [apply jobs_on_distinct | easy |]. now intros j [_ <-]%in_jobs_on. Qed.

  Lemma in_machine_order i o k : In k (machine_order i o) <-> (k < jobs I)%nat /\ assign k = i.
  Proof. rewrite (proj1 (machine_run i o)). apply in_jobs_on. Qed.

  Lemma machine_order_distinct i o : NoDup (machine_order i o).
  Proof. rewrite (proj1 (machine_run i o)). apply jobs_on_distinct. Qed.

  Hypotheses (Hvalid : valid I) (Hassign : usable_assignment I assign).

  Lemma machine_order_durations i o : possible I o ->
    forall k, In k (machine_order i o) -> 0 <= duration I i k (o k).
  Proof. intros Ho k [Hk <-]%in_machine_order. apply duration_nonneg; auto. Qed.

  Lemma starts_from o j : possible I o -> (j < jobs I)%nat -> from (assign j) j <= start pi o j.
  Proof.
    intros Ho Hj. eapply run_start_bounds;
      [apply (machine_order_durations (assign j) o Ho) | apply machine_run | now apply in_machine_order].
  Qed.

  (** The jobs ahead of j on its machine have ended when j starts. *)
  Lemma ahead_completed o j k : possible I o -> (j < jobs I)%nat ->
    In k (ahead (machine_order (assign j) o) j) ->
    (k < jobs I)%nat /\ assign k = assign j /\ start pi o k <= completion I pi o k <= start pi o j.
  Proof.
    intros Ho Hj Hahead. pose proof (ahead_incl _ _ _ Hahead) as Hin.
    pose proof (machine_order_durations _ o Ho k Hin) as Hduration.
    apply in_machine_order in Hin as [Hk Hsame]. unfold completion, time_taken. cbn [machine run_machines].
    rewrite Hsame. repeat split; [easy | lra |].
    apply (run_ahead_ends (machine_order_durations _ o Ho) j k (proj2 (machine_run _ o)));
      [now apply in_machine_order | easy].
  Qed.

  Lemma run_machines_feasible : (forall i j, release I j <= from i j) -> feasible I pi.
  Proof.
    intros Hfrom. split.
    - intros o j _. apply Hassign.
    - intros o j Ho Hj. now apply (Rle_trans _ _ _ (Hfrom (assign j) j)), starts_from.
    - intros o j k Ho Hj Hk Hne Hsame. cbn [machine run_machines] in Hsame.
      destruct (ahead_total (machine_order (assign j) o) j k) as [Hahead | Hahead];
        [now apply in_machine_order | easy | right | left; rewrite Hsame in Hahead];
        now apply ahead_completed.
  Qed.

  (** A job's start, and the jobs ahead of it, depend only on the durations of those jobs. *)
  Lemma same_durations_ahead o o' j : let i := assign j in possible I o -> (j < jobs I)%nat ->
    (forall k, In k (ahead (machine_order i o) j) -> duration I i k (o' k) = duration I i k (o k)) ->
    start pi o' j = start pi o j /\ ahead (machine_order i o') j = ahead (machine_order i o) j.
  Proof.
    intros i Ho Hj.
    apply (runs_agree (start pi o j) j (proj2 (machine_run i o)) (proj2 (machine_run i o')));
      auto using machine_order_distinct, machine_order_durations, Rle_refl;
      [intros k Hk _ .. |]; now rewrite in_machine_order in *.
  Qed.

  Lemma run_machines_non_anticipative : non_anticipative I pi.
  Proof.
    intros o Ho. exists (fun j => length (ahead (machine_order (assign j) o) j)).
    intros o' j _ Hj Hseen. split; [easy |]. apply same_durations_ahead; [easy | easy |].
    intros k Hahead. destruct (ahead_completed o j k Ho Hj Hahead) as (Hk & Hsame & Hends).
    destruct (Hseen k Hk) as [Hended _]; [rewrite Hsame; now apply ahead_shorter | lra |].
    specialize (Hended (proj2 Hends)). unfold completion, time_taken in Hended.
    cbn [machine run_machines] in Hended. rewrite Hsame in Hended. lra.
  Qed.
End OneInstance.

(** ** Two instances with the same past *)

Section Algorithm.
  Variables (from : instance -> nat -> nat -> R) (alpha : R) (choose : instance -> dispatcher).
  Hypothesis Hfrom : forall I i j, release I j <= from I i j.
  Hypothesis Hsame_from : forall I I' i j, same_job I I' j -> from I i j = from I' i j.
  Hypothesis Hchoose : uses_only_past choose.
  Hypothesis Husable : forall I, valid I -> usable_assignment I (assignment (choose I)).

  Let algorithm (I : instance) : policy := run_machines I (from I) alpha (assignment (choose I)).
  Let order (I : instance) := machine_order I (from I) alpha (assignment (choose I)).

  Lemma same_job_sym I I' j : same_job I I' j -> same_job I' I j.
  Proof. intros [Hpresent Hrelease Hweight Hallowed Hmean]. now split. Qed.

  (** Two instances that agree up to time t put the same jobs on each machine by then. *)
  Lemma orders_shared I I' o o' t i : valid I -> machines I = machines I' ->
    (forall k, released_by I t k -> same_job I I' k) ->
    shared_until t (from I i) (mean I i) (priority I i) (order I i o)
                   (from I' i) (mean I' i) (priority I' i) (order I' i o').
  Proof.
    intros Hvalid Hmachines Hsame k [Hk Hi]%in_machine_order Ht.
    assert (Hreleased : released_by I t k) by (split; [easy | apply (Rle_trans _ _ _ (Hfrom I i k) Ht)]).
    pose proof (Hsame k Hreleased) as Hjob%same_job_sym.
    split; [| auto using same_mean, same_priority]. apply in_machine_order.
    split; [apply Hjob | now rewrite (assignment_agree_until choose I I' t)].
  Qed.

  Lemma run_machines_online : online algorithm.
  Proof.
    intros I I' o o' t Hvalid Hvalid' Ho Ho' Hmachines Hagree j Hj Ht.
    pose proof (Husable I Hvalid) as Hassign.
    assert (Hreleased : forall k, (k < jobs I)%nat -> start (algorithm I) o k <= t -> released_by I t k).
    { intros k Hk Hstart. split; [easy |]. eapply Rle_trans; [| exact Hstart].
      apply run_machines_feasible; auto. }
    assert (Hforth : forall k, released_by I t k -> same_job I I' k) by (intros k Hk; apply Hagree; auto).
    assert (Hback : forall k, released_by I' t k -> same_job I' I k)
      by (intros k Hk; apply same_job_sym, Hagree; auto).
    split; [apply (assignment_agree_until choose I I' t); auto |].
    set (i := assignment (choose I) j).
    destruct (machine_run I (from I) alpha (assignment (choose I)) i o) as [_ Hrun].
    destruct (machine_run I' (from I') alpha (assignment (choose I')) i o') as [_ Hrun'].
    apply (runs_agree t j Hrun Hrun'); auto using machine_order_distinct;
      [now apply machine_order_durations | now apply orders_shared .. | now apply in_machine_order |].
    intros k (Hk & _ & Hends)%ahead_completed; try easy.
    symmetry. apply Hagree. left. apply Hreleased; [easy | unfold algorithm in *; lra].
  Qed.

  Theorem run_machines_legal : legal algorithm.
  Proof.
    split; [| split; [exact run_machines_online |]].
    - intros I Hvalid.
      pose proof (run_machines_non_anticipative I (from I) alpha _ Hvalid (Husable I Hvalid)) as Hsees.
      split; [split; [apply run_machines_feasible; auto | now apply non_anticipative_blind] | easy].
    - intros I I' o o' j Hmachines. now apply assignment_agree.
  Qed.
End Algorithm.
