(** * Phases

    Fix a threshold. The jobs above it start in stretches of consecutive steps. Such a stretch
    G is a phase: its jobs are all released after every earlier step has begun. An inequality
    holds for the jobs above the threshold if it holds in each phase. *)

From Alphapoint Require Export identical.Steps common.Intervals.

(** The k steps from u on are a phase. *)
Record phase (n : nat) (path : trace) (u k : nat) : Prop := {
  phase_inside : (u + k <= n)%nat;
  phase_fresh : forall i j, (i < u)%nat -> In j (seq u k) -> begins path i < arrives path j
}.
Arguments phase_inside {n path u k}.
Arguments phase_fresh {n path u k}.

(** The intervals [F_j, F_j + q_j] are a schedule on one machine that respects the releases. *)
Record slots (path : trace) (F : nat -> R) (G : list nat) : Prop := {
  slots_disjoint : disjoint F (share path) G;
  slots_released : forall j, In j G -> arrives path j <= F j
}.
Arguments slots_disjoint {path F G}.
Arguments slots_released {path F G}.

(** Y = Σ_G q_j (K_j − K_u), which is the sum of q_j q_l over the pairs in G. *)
Definition pairs (q : nat -> R) (u k : nat) : R :=
  sum_over (seq u k) (fun j => q j * (sum j q - sum u q)).

Lemma pairs_square q u k :
  pairs q u k + sum_over (seq u k) (fun j => q j * q j) / 2 = sum_over (seq u k) q ^ 2 / 2.
Proof.
  pose proof (sum_telescope (fun j => (sum j q - sum u q) ^ 2 / 2) k u) as telescope.
  rewrite (sum_over_ext _ _ (fun j => q j * (sum j q - sum u q) + / 2 * (q j * q j))) in telescope
    by (intros j _; rewrite sum_succ; lra).
  rewrite sum_over_plus, sum_over_scale, sum_split in telescope. unfold pairs. lra.
Qed.

Section Phases.
  Context {m alpha : R} {n : nat} {path : trace}.
  Hypothesis Hrun : run m alpha n path.
  Local Notation t := (begins path).
  Local Notation r := (arrives path).
  Local Notation q := (share path).

  (** Suppose that no job below the threshold starts while one above it waits. *)
  Lemma by_phases (above : nat -> bool) (f g : nat -> R) :
    (forall i j, (i < j < n)%nat -> above i = false -> above j = true -> t i < r j) ->
    (forall u k, phase n path u k -> (forall j, In j (seq u k) -> above j = true) ->
       sum_over (seq u k) f <= sum_over (seq u k) g) ->
    sum n (fun j => ind (above j) * f j) <= sum n (fun j => ind (above j) * g j).
  Proof.
    intros ranked in_phase.
    set (holds v := sum v (fun j => ind (above j) * f j) <= sum v (fun j => ind (above j) * g j)).
    (* The last stretch before the step v begins at some u, and the inequality holds up to u. *)
    set (last_stretch v := exists u k, (u + k = v)%nat /\ holds u /\
           (forall j, In j (seq u k) -> above j = true) /\ forall i, S i = u -> above i = false).
    assert (close : forall v, (v <= n)%nat -> last_stretch v -> holds v).
    { intros v inside (u & k & <- & earlier & all_above & boundary).
      assert (is_phase : phase n path u k).
      { split; [assumption |]. intros i j before member.
        pose proof (proj1 (in_seq _ _ _) member) as range.
        apply Rle_lt_trans with (t (pred u)); [apply (begins_ordered Hrun); lia |].
        apply ranked; [lia | apply boundary; lia | now apply all_above]. }
      specialize (in_phase u k is_phase all_above). unfold holds in *. rewrite !sum_split.
      rewrite (sum_over_ext _ (fun j => _ * f j) f), (sum_over_ext _ (fun j => _ * g j) g);
        [lra | |]; intros j ->%all_above; simpl; lra. }
    enough (stretch : forall v, (v <= n)%nat -> last_stretch v) by (apply close; auto).
    induction v as [| v IH]; intros inside.
    - exists O, O. repeat split; [apply Rle_refl | intros j [] | discriminate].
    - specialize (IH ltac:(lia)). destruct (above v) eqn:newest.
      + destruct IH as (u & k & <- & earlier & all_above & boundary).
        exists u, (S k). repeat split; auto. intros j member%in_seq.
        destruct (Nat.eq_dec j (u + k))
          as [-> | older]; [assumption | apply all_above, in_seq; lia].
      + apply close in IH; [| lia]. exists (S v), O.
        repeat split; [lia | | intros j [] | congruence].
        unfold holds in *. rewrite !sum_succ, newest. simpl. lra.
  Qed.

  (** ** One phase, which begins at the time τ = α K_u *)

  Context {u k : nat}.
  Hypothesis Hphase : phase n path u k.
  Local Notation G := (seq u k).
  Local Notation tau := (alpha * sum u q).

  Lemma phase_step j : In j G -> (u <= j < u + k)%nat /\ (j < n)%nat.
  Proof. intros member%in_seq. pose proof (phase_inside Hphase) as inside. lia. Qed.

  Lemma phase_share j : In j G -> 0 <= q j.
  Proof. intros member. now apply (run_share Hrun), phase_step. Qed.

  Lemma tau_nonneg : 0 <= tau.
  Proof.
    pose proof (phase_inside Hphase) as inside.
    apply Rmult_le_pos; [apply Hrun | apply (work_ordered Hrun 0 u); lia].
  Qed.

  Lemma tau_le_release j : In j G -> tau <= r j.
  Proof.
    intros member. pose proof (phase_step j member) as range.
    pose proof (phase_fresh Hphase (pred u) j) as fresh.
    destruct (Nat.eq_dec u 0) as [first | later].
    - rewrite first, sum_empty, Rmult_0_r. now apply (run_released Hrun).
    - pose proof (run_paced Hrun (pred u) ltac:(lia)) as paced.
      rewrite Nat.succ_pred in paced by assumption. specialize (fresh ltac:(lia) member). lra.
  Qed.

  Lemma tau_le_vacant j : (u <= j <= n)%nat -> tau <= vacant path j.
  Proof.
    intros range. apply Rle_trans with (alpha * sum j q).
    - apply Rmult_le_compat_l; [apply Hrun | now apply (work_ordered Hrun)].
    - destruct j as [| i]; [rewrite sum_empty, (run_origin Hrun); lra |].
      apply Rle_trans with (t i); [apply (run_paced Hrun) | apply (run_order Hrun)]; lia.
  Qed.

  (** The pairs are paid for by any schedule of the phase on one machine. *)
  Lemma pairs_le_slots F : slots path F G -> pairs q u k <= sum_over G (fun j => q j * (F j - tau)).
  Proof.
    intros [apart released].
    assert (late : forall j, In j G -> tau <= F j).
    { intros j member. apply Rle_trans with (r j); [now apply tau_le_release | now apply released].
      }
    pose proof (disjoint_load F q tau G apart late) as load.
    rewrite (sum_over_ext _ (fun j => q j * (F j + q j / 2))
               (fun j => q j * (F j - tau) + tau * q j + / 2 * (q j * q j))) in load
                 by (intros j _; lra).
    rewrite !sum_over_plus, !sum_over_scale in load.
    pose proof (pairs_square q u k) as square. lra.
  Qed.
End Phases.
