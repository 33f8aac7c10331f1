(** * The policy makes a schedule, and its steps obey the facts of Steps.v *)

From Alphapoint Require Export identical.Order identical.Setting identical.Steps.

Section Run.
  Variables (prefer : preference) (alpha : R) (I : instance) (o : outcome).
  Local Notation n := (jobs I).
  Local Notation m := (machines I).
  Local Notation state := (state_at prefer alpha I o).
  Local Notation free i := (free_from (state i)).
  Local Notation job := (job_at prefer alpha I o).
  Local Notation T := (vacant_at prefer alpha I o).
  Local Notation t := (time_at prefer alpha I o).
  Local Notation machine_of := (machine_at prefer alpha I o).

  (** The sample path of the policy on the outcome o. *)
  Definition path_of : trace := {|
    vacant := T;
    begins := t;
    arrives := fun i => release I (job i);
    share := fun i => pooled_mean I (job i);
    takes := fun i => duration I 0 (job i) (o (job i))
  |}.

  Local Notation q := (share path_of).
  Local Notation P := (takes path_of).
  Local Notation L := (level path_of).

  Lemma work_started_sum i : work_started (state i) = sum i q.
  Proof. induction i as [| i IH]; [reflexivity |]. now rewrite sum_succ, <- IH. Qed.

  (** No job starts while a higher-ranking one waits. *)
  Lemma outranked_early i j : (i <= j < n)%nat ->
    outranks (priority I 0) (job j) (job i) = true -> t i < release I (job j).
  Proof.
    intros member%(unstarted_later prefer alpha I o).
    now apply (job_at_next prefer alpha I o i _ member).
  Qed.

  Lemma held_by_earlier i j : (i <= j < n)%nat -> T i < t i -> release I (job j) < t i ->
    exists l, (i <= l <= j)%nat /\ t i <= alpha * (sum i q + q l).
  Proof.
    intros ordered idles waits. pose proof (unstarted_later prefer alpha I o i j ordered) as member.
    destruct (is_next_held _ _ _ _ _ _ _ _ _
        (job_at_next prefer alpha I o i _ member) member idles waits)
      as (held & (l & range & <-)%unstarted_step & rank & released & gate).
    exists l. rewrite <- work_started_sum. split; [| exact gate].
    split; [lia |]. apply Nat.nlt_ge. intros later. destruct rank as [same | above].
    - now apply (job_at_distinct prefer alpha I o j l).
    - apply outranked_early in above; [| lia].
      change (release I (job l) < t i) in released.
      pose proof (time_at_ordered prefer alpha I o i j ltac:(lia)) as rising. lra.
  Qed.

  Hypothesis HI : setting I.
  Hypothesis Ho : possible I o.

  Lemma takes_nonneg i : (i < n)%nat -> 0 <= P i.
  Proof. intros inside. now apply (first_duration_nonneg HI), job_at_exists. Qed.

  (** ** The machines *)

  Lemma first_free_least s c : (c < m)%nat -> free_from s (first_free m s) <= free_from s c.
  Proof. intros exists_c. now apply first_least_le, in_below. Qed.

  Lemma machine_at_free i : (machine_of i < m)%nat /\ free i (machine_of i) <= t i.
  Proof.
    assert (some_machine : In O (seq 0 m)) by apply in_below, HI.
    assert (first : free i (first_free m (state i)) <= t i).
    { apply Rle_trans with (T i); [apply Rmax_r | apply time_at_bounds]. }
    assert (choice : machine_of i = first_free m (state i) \/
                     machine_of i = first_least (fun c => Rmax (t i) (free i c)) (seq 0 m))
      by (destruct prefer; auto).
    destruct choice as [-> | ->]; (split; [apply in_below, (first_least_in _ _ _ some_machine) |]);
      [assumption |].
    pose proof (first_least_le (fun c => Rmax (t i) (free i c)) _ _
                  (first_least_in (free i) _ _ some_machine)) as least.
    cbv beta in least. unfold first_free in first. piecewise.
  Qed.

  Lemma end_le_free i j : (i < j <= n)%nat -> t i + P i <= free j (machine_of i).
  Proof.
    induction j as [| j IH]; intros ordered; [lia |]. rewrite state_at_succ. cbn [free_from].
    destruct (Nat.eq_dec i j) as [-> | earlier]; [rewrite update_same; apply Rle_refl |].
    specialize (IH ltac:(lia)).
    destruct (Nat.eq_dec (machine_of i) (machine_of j))
      as [same | other]; [| now rewrite update_other].
    rewrite same in *. rewrite update_same. change (end_at _ _ _ _ j) with (t j + P j).
    pose proof (proj2 (machine_at_free j)) as is_free.
    pose proof (takes_nonneg j ltac:(lia)) as nonneg. lra.
  Qed.

  Lemma steps_apart i j : (i < j < n)%nat -> machine_of i = machine_of j -> t i + P i <= t j.
  Proof.
    intros ordered same. apply (Rle_trans _ _ _ (end_le_free i j ltac:(lia))).
    rewrite same. apply machine_at_free.
  Qed.

  (** ** The cover *)

  (** A machine's load is the level plus the time for which it is still busy after T_i. *)
  Definition load (i c : nat) : R := L i + Rmax (free i c) (T i) - T i.

  (** Step i takes one load from at least L_i to L_i + P_i, and raises no other. *)
  Lemma load_step f i c : nondecreasing f -> (i < n)%nat -> (c < m)%nat ->
    f (load (S i) c) <= f (load i c) + ind (machine_of i =? c)%nat * (f (L i + P i) - f (L i)).
  Proof.
    intros rises inside exists_c.
    assert (new_load : load (S i) c = L i + Rmax (free (S i) c) (t i) - t i).
    { pose proof (first_free_least (state (S i)) c exists_c) as least.
      assert (next : T (S i) = Rmax (t i) (free (S i) (first_free m (state (S i))))) by reflexivity.
      unfold load, level. rewrite sum_succ. cbn [vacant begins path_of]. piecewise. }
    rewrite new_load, state_at_succ. cbn [free_from]. clear new_load.
    pose proof (proj1 (time_at_bounds prefer alpha I o i)) as order.
    destruct (Nat.eqb_spec (machine_of i) c) as [-> | other]; cbn [ind].
    - rewrite update_same. change (end_at _ _ _ _ i) with (t i + P i).
      pose proof (takes_nonneg i inside) as nonneg.
      replace (L i + Rmax (t i + P i) (t i) - t i) with (L i + P i) by piecewise.
      pose proof (rises (L i) (load i c) ltac:(unfold load; piecewise)) as above. lra.
    - rewrite update_other, Rmult_0_l, Rplus_0_r by auto. apply rises. unfold load. piecewise.
  Qed.

  Lemma vacant_origin : T 0 = 0.
  Proof. apply Rmax_left, Rle_refl. Qed.

  Lemma cover f j : nondecreasing f -> (j <= n)%nat ->
    INR m * (f (L j) - f 0) <= sum j (fun i => f (L i + P i) - f (L i)).
  Proof.
    intros rises inside.
    assert (below : sum m (fun _ => f (L j)) <= sum m (fun c => f (load j c))).
    { apply sum_le. intros c _. apply rises. unfold load. piecewise. }
    rewrite sum_constant in below.
    enough (above : sum m (fun c => f (load j c))
      <= INR m * f 0 + sum j (fun i => f (L i + P i) - f (L i)))
      by lra.
    clear below. induction j as [| j IH].
    - rewrite sum_empty, Rplus_0_r, <- sum_constant. apply sum_le. intros c _. apply rises.
      unfold load, level. rewrite vacant_origin, sum_empty. simpl. piecewise.
    - specialize (IH ltac:(lia)). rewrite sum_succ.
      eapply Rle_trans; [apply sum_le; intros c exists_c; now apply load_step |].
      rewrite sum_plus, (sum_single m _ (fun _ => f (L j + P j) - f (L j)))
        by apply machine_at_free. lra.
  Qed.

  Theorem policy_runs : 0 <= alpha -> run (INR m) alpha n path_of.
  Proof.
    intros pace. split.
    - apply lt_0_INR, HI.
    - assumption.
    - intros i inside. now apply Rlt_le, (pooled_mean_pos HI), job_at_exists.
    - exact takes_nonneg.
    - exact vacant_origin.
    - intros i _. split; [apply time_at_bounds | apply Rmax_l].
    - intros i inside. split; [now apply (release_nonneg I HI), job_at_exists |
        apply time_at_bounds].
    - intros i _. rewrite sum_succ, <- work_started_sum. apply time_at_bounds.
    - exact held_by_earlier.
    - exact cover.
  Qed.
End Run.

Theorem one_queue_feasible prefer alpha I :
  valid I -> identical_machines I -> feasible I (one_queue prefer alpha I).
Proof.
  intros Hvalid Hidentical. pose proof (fun j => setting_of_job I j Hvalid Hidentical) as HI. split.
  - intros o j Ho job. destruct (job_at_onto prefer alpha I o j job) as (i & inside & <-).
    rewrite machine_of_step by assumption. apply (all_usable (HI _ job)); [| assumption].
    apply machine_at_free; eauto.
  - intros o j Ho (i & inside & <-)%(job_at_onto prefer alpha I o).
    rewrite start_of_step by assumption. apply time_at_bounds.
  - intros o j k Ho (i & inside_i & <-)%(job_at_onto prefer alpha I o)
      (l & inside_l & <-)%(job_at_onto prefer alpha I o) different.
    specialize (HI i inside_i). unfold completion, time_taken.
    rewrite !machine_of_step, !start_of_step by assumption. intros same.
    rewrite !(duration_on HI (machine_at _ _ _ _ _))
      by now (apply machine_at_free || apply job_at_exists).
    destruct (Nat.lt_trichotomy i l) as [earlier | [equal | later]]; [left | congruence | right];
      now apply (steps_apart prefer alpha I o HI Ho).
Qed.
