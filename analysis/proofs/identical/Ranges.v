(** * Sums over a range of steps

    [seq u k] is the list of the k steps u, ..., u + k − 1. *)

From Alphapoint Require Export common.Sums.

Lemma sum_split u k f : sum (u + k) f = sum u f + sum_over (seq u k) f.
Proof. unfold sum. rewrite seq_app. apply sum_over_app. Qed.

Lemma sum_empty f : sum 0 f = 0.
Proof. reflexivity. Qed.

Lemma sum_constant n c : sum n (fun _ => c) = INR n * c.
Proof.
  induction n as [| n IH]; [rewrite sum_empty; simpl; lra |]. rewrite sum_succ, S_INR, IH. lra.
Qed.

Lemma sum_telescope (f : nat -> R) k : forall u,
  sum_over (seq u k) (fun i => f (S i) - f i) = f (u + k)%nat - f u.
Proof.
  induction k as [| k IH]; intros u; simpl.
  - rewrite Nat.add_0_r. lra.
  - rewrite IH, Nat.add_succ_comm. lra.
Qed.

Lemma sum_prefix_le u v f : (u <= v)%nat -> (forall i, (i < v)%nat -> 0 <= f i) ->
  sum u f <= sum v f.
Proof.
  intros ordered nonneg. apply sum_over_incl; [apply seq_NoDup | intros i | intros i];
    rewrite !in_below; [lia | apply nonneg].
Qed.

(** The part of a range that lies before the step v. *)
Lemma sum_until u k v f : (u <= v <= u + k)%nat ->
  sum_over (seq u k) (fun i => ind (i <? v)%nat * f i) = sum v f - sum u f.
Proof.
  intros inside.
  replace k with ((v - u) + (u + k - v))%nat by lia.
  rewrite seq_app, sum_over_app, (sum_over_ext (seq u (v - u)) _ f),
      (sum_over_zero (seq (u + _) _)).
  - pose proof (sum_split u (v - u) f) as split. replace (u + (v - u))%nat with v in split by lia.
    lra.
  - intros i late%in_seq. destruct (Nat.ltb_spec i v) as [before | after]; [lia | simpl; lra].
  - intros i early%in_seq. destruct (Nat.ltb_spec i v) as [before | after]; [simpl; lra | lia].
Qed.

(** Two ways to add up a_j x_i over the pairs i < j. *)
Lemma sum_by_parts n a x :
  sum n (fun j => a j * sum j x) = sum n (fun i => (sum n a - sum (S i) a) * x i).
Proof.
  induction n as [| n IH]; [reflexivity |].
  rewrite (sum_succ n (fun j => a j * _)), (sum_succ n (fun i => _ * x i)), IH.
  rewrite Rminus_diag_eq, Rmult_0_l, Rplus_0_r, <- sum_scale, <- sum_plus by reflexivity.
  apply sum_ext. intros i _. rewrite (sum_succ n). lra.
Qed.
