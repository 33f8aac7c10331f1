(** * Wald's identity for the steps of the policy

    What is settled before the job of step i runs is independent of that job's duration. So in
    a product with it, that duration may be replaced by the job's mean, under the expectation. *)

From Alphapoint Require Export identical.Run.

Section Wald.
  Variables (prefer : preference) (alpha : R) (I : instance).
  Local Notation n := (jobs I).
  Local Notation job := (job_at prefer alpha I).
  Local Notation path := (path_of prefer alpha I).

  (** The jobs that start before step i on the outcome o draw the same scenarios on o'. *)
  Definition same_past (o o' : outcome) (i : nat) : Prop :=
    forall l, (l < i)%nat -> o' (job o l) = o (job o l).

  (** For each step i, the value X_i depends only on the jobs that start before step i. *)
  Definition settled (X : outcome -> nat -> R) : Prop :=
    forall o o' i, same_past o o' i -> X o' i = X o i.

  Section SamePast.
    Context {o o' : outcome} {i : nat}.
    Hypothesis Hpast : same_past o o' i.

    Lemma past_state l : (l <= i)%nat -> state_at prefer alpha I o' l = state_at prefer alpha I o l.
    Proof.
      induction l as [| l IH]; intros before; [reflexivity |].
      rewrite !state_at_succ. unfold end_at, time_at, machine_at, job_at. rewrite IH by lia.
      fold (job o l). now rewrite Hpast.
    Qed.

    Lemma past_job l : (l <= i)%nat -> job o' l = job o l.
    Proof. intros before. unfold job_at. now rewrite past_state. Qed.

    Lemma past_begins l : (l <= i)%nat -> begins (path o') l = begins (path o) l.
    Proof. intros before. cbn [begins path_of]. unfold time_at. now rewrite past_state. Qed.

    Lemma past_busy : busy (path o') i = busy (path o) i.
    Proof.
      apply sum_ext. intros l before. rewrite past_begins by lia.
      cbn [vacant arrives path_of]. unfold vacant_at. now rewrite past_state, past_job.
    Qed.

    Lemma past_started_before x :
      started_before (path o') (takes (path o')) i x = started_before (path o) (takes (path o)) i x.
    Proof.
      apply sum_ext. intros l before. rewrite past_begins by lia.
      cbn [takes path_of]. now rewrite past_job, Hpast by lia.
    Qed.
  End SamePast.

  (** Whether step i starts job j, and with which value of X_i, does not depend on job j. *)
  Lemma settled_ignores X i j : settled X -> (i < n)%nat ->
    ignores I j (fun o => ind (job o i =? j)%nat * X o i).
  Proof.
    intros Hsettled inside o s _ _.
    assert (keeps : forall o1 o2, job o1 i = j -> (forall k, k <> j -> o2 k = o1 k) ->
              ind (job o2 i =? j)%nat * X o2 i = ind (job o1 i =? j)%nat * X o1 i).
    { intros o1 o2 <- others.
      assert (past : same_past o1 o2 i) by (intros l before; apply others, job_at_distinct; lia).
      now rewrite (past_job past), (Hsettled _ _ _ past). }
    destruct (Nat.eq_dec (job o i) j) as [starts | other].
    { apply keeps; [assumption | intros k; apply update_other]. }
    destruct (Nat.eq_dec (job (update o j s) i) j) as [starts' | other'].
    { symmetry. apply keeps; [assumption | intros k different; now rewrite update_other]. }
    apply Nat.eqb_neq in other, other'. rewrite other, other'. simpl. lra.
  Qed.

  Hypothesis HI : setting I.

  Theorem wald X : settled X ->
    expect I (fun o => sum n (fun i => X o i * takes (path o) i))
    = INR (machines I) * expect I (fun o => sum n (fun i => X o i * share (path o) i)).
  Proof.
    intros Hsettled. rewrite !(expect_sum I HI), <- sum_scale. apply sum_ext. intros i inside.
    (* Split by which job it is that step i starts. *)
    assert (by_job : forall f : nat -> nat -> R,
      expect I (fun o => X o i * f (job o i) (o (job o i)))
      = sum n (fun j => expect I (fun o => ind (job o i =? j)%nat * X o i) * average I j (f j))).
    { intros f.
      rewrite (expect_ext I HI _
          (fun o => sum n (fun j => ind (job o i =? j)%nat * X o i * f j (o j)))).
      - rewrite (expect_sum I HI). apply sum_ext. intros j exists_j.
        apply (expect_own I HI); [assumption | now apply settled_ignores].
      - intros o _. rewrite <- (sum_single n (job o i) (fun j => X o i * f j (o j)))
          by now apply job_at_exists.
        apply sum_ext. intros j _. lra. }
    cbn [takes share path_of].
    rewrite (by_job (duration I 0)), (by_job (fun j _ => pooled_mean I j)), <- sum_scale.
    apply sum_ext. intros j exists_j. rewrite (average_const I HI) by assumption.
    fold (mean I 0 j). rewrite (mean_by_pooled HI). lra.
  Qed.
End Wald.

Arguments past_job {prefer alpha I o o' i}.
Arguments past_begins {prefer alpha I o o' i}.
Arguments past_busy {prefer alpha I o o' i}.
Arguments past_started_before {prefer alpha I o o' i}.
