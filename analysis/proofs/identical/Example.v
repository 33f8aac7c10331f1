(** * The example of trusted/SharedQueue.v, step by step *)

From Alphapoint Require Import identical.Run.

Local Notation I := three_coins.
Local Notation state := (state_at free_first (1 / 2) I).
Local Notation job := (job_at free_first (1 / 2) I).
Local Notation time := (time_at free_first (1 / 2) I).
Local Notation machine_of := (machine_at free_first (1 / 2) I).
Local Notation coin := (duration I 0 0).

Lemma coins_mean i j : mean I i j = 1.
Proof. unfold mean, average, sum. simpl. lra. Qed.

Lemma coin_nonneg s : 0 <= coin s.
Proof. destruct s as [| s]; simpl; lra. Qed.

Lemma coins_setting : setting I.
Proof.
  split; [split | now split | simpl; lia]; try (intros; unfold sum; simpl; lra).
  - intros j _. exists O. split; simpl; auto.
  - intros i j s _ _ _. apply coin_nonneg.
  - intros i j _ _. rewrite coins_mean. lra.
Qed.

(** All priorities are equal, so the jobs start in the order of their numbers. *)
Lemma coins_order o i : (i < 3)%nat -> job o i = i.
Proof.
  assert (rising : forall l, (S l < 3)%nat -> (job o l < job o (S l))%nat).
  { intros l inside. pose proof (job_at_distinct free_first (1 / 2) I o l (S l) ltac:(simpl; lia))
      as different.
    apply Nat.nle_gt. intros reversed.
    apply (Rlt_not_le 0 (time o l)); [| apply (time_at_bounds free_first (1 / 2) I)].
    apply (outranked_early free_first (1 / 2) I o l (S l)); [simpl; lia |].
    apply outranks_true. right. split; [apply Rle_refl | lia]. }
  pose proof (rising 0%nat) as first. pose proof (rising 1%nat) as second.
  pose proof (job_at_exists free_first (1 / 2) I o 2 (le_n 3) : (job o 2 < 3)%nat) as last.
  destruct i as [| [| [| i]]]; lia.
Qed.

(** One step, in terms of the two machines' free times. *)
Lemma coins_step o i : let s := state o i in
  time o i = Rmax (Rmax (last_start s) (Rmin (free_from s 0) (free_from s 1))) ((INR i + 1) / 4) /\
  machine_of o i = if at_most (free_from s 0) (free_from s 1) then 0%nat else 1%nat.
Proof.
  cbv zeta. split; [| reflexivity].
  unfold time_at, starting_time, ready, vacant_from, first_free.
  assert (half : forall j, pooled_mean I j = 1 / 2).
  { intros j. unfold pooled_mean. rewrite coins_mean. simpl. lra. }
  rewrite work_started_sum, (sum_ext _ _ (fun _ => 1 / 2)), sum_constant, half
    by (intros l _; apply half).
  pose proof (pos_INR i) as nonneg. generalize (state o i). intros s. simpl.
  destruct (at_most_spec (free_from s 0) (free_from s 1)) as [first | second]; piecewise.
Qed.

Lemma coins_times o :
  time o 0 = 1 / 4 /\ time o 1 = 1 / 2 /\
  time o 2 = Rmax (3 / 4) (Rmin (1 / 4 + coin (o 0%nat)) (1 / 2 + coin (o 1%nat))).
Proof.
  pose proof (coin_nonneg (o 0%nat)) as nonneg.
  assert (step_0 : time o 0 = 1 / 4 /\ machine_of o 0 = 0%nat).
  { destruct (coins_step o 0) as [-> ->]. simpl. split; [piecewise |].
    now rewrite (proj2 (at_most_true 0 0)) by lra. }
  destruct step_0 as [time_0 machine_0].
  assert (step_1 : time o 1 = 1 / 2 /\ machine_of o 1 = 1%nat).
  { destruct (coins_step o 1) as [-> ->]. rewrite state_at_succ. unfold end_at.
    rewrite time_0, machine_0, coins_order by lia. unfold update. simpl in nonneg |- *.
    split; [piecewise |]. unfold at_most.
    destruct (Rle_dec _ 0) as [early | _]; [lra | reflexivity]. }
  destruct step_1 as [time_1 machine_1]. repeat split; [assumption | assumption |].
  destruct (coins_step o 2) as [-> _]. rewrite (state_at_succ _ _ _ _ 1), (state_at_succ _ _ _ _ 0).
  unfold end_at. rewrite time_0, time_1, machine_0, machine_1, !coins_order by lia.
  unfold update. simpl. piecewise.
Qed.

Theorem shared_example_as_expected : claim_shared_example_as_expected.
Proof.
  pose proof coins_setting as HI. split; [apply HI |]. split; [apply HI |]. split.
  - intros i j _ _. rewrite coins_mean. unfold average, sum. simpl. lra.
  - unfold cost, paced_shared.
    rewrite (expect_ext I HI _ (fun o =>
      3 / 4 + Rmax (3 / 4) (Rmin (1 / 4 + coin (o 0%nat)) (1 / 2 + coin (o 1%nat)))
      + coin (o 0%nat) + coin (o 1%nat) + coin (o 2%nat))).
    + cbv -[Rplus Rmult Rdiv IZR Rmax Rmin]. piecewise.
    + intros o _. rewrite (sum_ext _ _ (fun j => time o j + coin (o j))).
      * destruct (coins_times o) as (time_0 & time_1 & time_2).
        change (jobs I) with 3%nat. rewrite !sum_succ, sum_empty. lra.
      * intros j exists_j. rewrite <- (start_of_step _ _ I o j exists_j), coins_order by assumption.
        apply Rmult_1_l.
Qed.
