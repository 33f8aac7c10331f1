(** * The idle time of a machine that works whenever it can

    The paper's proof needs the virtual schedule in time. We get it from idle times, since
    these do not depend on the order in which the jobs are served. *)

From Alphapoint Require Export common.Lindley.

Section Idle.
  Variables r h : nat -> R.

  (** The idle time up to x. Job k takes its length out of the idle time after its release. *)
  Fixpoint idle (items : list nat) (x : R) : R :=
    match items with
    | [] => x
    | k :: rest => Rmax (idle rest (Rmin x (r k))) (idle rest x - h k)
    end.

  Lemma idle_nondecreasing items : nondecreasing (idle items).
  Proof.
    induction items as [| k rest IH]; intros x y Hxy; simpl; [easy |].
    pose proof (IH _ _ (Rle_min_compat_r x y (r k) Hxy)) as Hbefore.
    specialize (IH x y Hxy). piecewise.
  Qed.

  Lemma idle_permutation items items' : Permutation items items' -> forall x, idle items x = idle items' x.
  Proof.
    intros Hperm. induction Hperm as [| k rest rest' _ IH | j k rest | a b c _ IHab _ IHbc];
      intros x; simpl; [easy | now rewrite !IH | | congruence].
    rewrite <- !Rmin_assoc, (Rmin_comm (r k) (r j)).
    generalize (Rmin x (Rmin (r j) (r k))) (Rmin x (r j)) (Rmin x (r k)). intros both first second.
    piecewise.
  Qed.

  Lemma idle_unreleased k rest x : 0 <= h k -> x <= r k -> idle (k :: rest) x = idle rest x.
  Proof. intros Hk Hx. simpl. rewrite Rmin_left by easy. piecewise. Qed.

  Lemma idle_le items x : (forall k, In k items -> 0 <= h k) -> idle items x <= x.
  Proof.
    induction items as [| k rest IH]; simpl; intros Hh; [lra |].
    pose proof (idle_nondecreasing rest _ _ (Rmin_l x (r k))) as Hbefore.
    specialize (IH ltac:(auto)). specialize (Hh k ltac:(auto)). piecewise.
  Qed.

  (** After the last release, all time up to T(x) is either idle or spent on the jobs. *)
  Lemma idle_by_busy_until items : falling r items -> (forall k, In k items -> 0 <= h k) ->
    forall x, (forall k, In k items -> r k <= x) ->
    idle items x = busy_until r h items x - sum_over items h.
  Proof.
    induction items as [| k rest IH]; simpl; intros Hsorted Hh x Hx; [lra |].
    destruct Hsorted as [Hlast Hrest]. rewrite Rmin_right, !IH by auto.
    rewrite (busy_until_later r h rest (r k) x) by auto.
    specialize (Hh k ltac:(auto)). piecewise.
  Qed.

  (** The start F_j is the idle time before j's release, plus the jobs that came before. *)
  Lemma idle_at_release items j : falling r items -> (forall k, In k items -> 0 <= h k) ->
    In j items -> idle items (r j) = fcfs r h items j - sum_over (after items j) h.
  Proof.
    unfold fcfs. induction items as [| k rest IH]; [easy |]. intros [Hlast Hrest] Hh Hj.
    cbn [after]. destruct (Nat.eqb_spec k j) as [-> | Hne].
    - rewrite idle_unreleased by (auto; lra). apply idle_by_busy_until; auto with datatypes.
    - destruct Hj as [Heq | Hj]; [easy |]. rewrite idle_unreleased; auto with datatypes.
  Qed.
End Idle.

(** Leaving a job out is the same as giving it the length 0. *)
Lemma idle_filter r h test items : forall x,
  idle r h (filter test items) x = idle r (fun k => ind (test k) * h k) items x.
Proof.
  induction items as [| k rest IH]; intros x; simpl; [easy |].
  destruct (test k); simpl; rewrite <- !IH; [now rewrite Rmult_1_l |].
  pose proof (idle_nondecreasing r h (filter test rest) _ _ (Rmin_l x (r k))) as Hbefore. piecewise.
Qed.
