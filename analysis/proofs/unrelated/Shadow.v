(** * The shadow schedule: a job raises its value by at most the offer

    Jobs enter the shadow schedule in the order of their arrival, which is not that of their
    shadow releases r'. So a new job can go anywhere in the list. *)

From Alphapoint Require Export common.Backlog.

(** A new job j raises T by at most h_j. *)
Lemma busy_until_insert r' h j booked : 0 <= h j ->
  forall x, busy_until r' h (insert r' j booked) x <= busy_until r' h booked x + h j.
Proof.
  intros Hh.
  assert (Hhead : forall rest x, busy_until r' h (j :: rest) x <= busy_until r' h rest x + h j).
  { intros rest x. pose proof (busy_until_ge r' h rest x) as Hge.
    pose proof (busy_until_nondecreasing r' h rest _ _ (Rmin_l x (r' j))) as Hrises.
    simpl. apply Rmax_lub; lra. }
  induction booked as [| k rest IH]; intros x; [apply Hhead |]. cbn [insert].
  destruct (at_most (r' k) (r' j)); [apply Hhead |].
  specialize (IH (Rmin x (r' k))). clear Hhead. simpl. piecewise.
Qed.

(** Σ f(L, k) over the jobs k of a list, where L lists the jobs after k. *)
Fixpoint sum_tails (f : list nat -> nat -> R) (booked : list nat) : R :=
  match booked with
  | [] => 0
  | k :: rest => f rest k + sum_tails f rest
  end.

Lemma sum_tails_after f booked :
  NoDup booked -> sum_tails f booked = sum_over booked (fun k => f (after booked k) k).
Proof.
  intros Hdistinct. induction Hdistinct as [| k rest Hnew _ IH]; [easy |].
  now rewrite sum_over_after, <- IH.
Qed.

Section Shadow.
  Variables r r' p rho : nat -> R.

  (** The offer to job j: w_j (r'_j − 4 r_j + p_j) + B(r'_j). *)
  Definition offer (booked : list nat) (j : nat) : R :=
    rho j * p j * (r' j - 4 * r j + p j) + toll r' p rho booked j (r' j).

  (** V, the value of a shadow schedule: what the offers would be in the order of the r'. *)
  Definition shadow_value : list nat -> R := sum_tails offer.

  Definition offer_above (theta : R) (booked : list nat) (j : nat) : R :=
    size_above p rho theta j * (busy_until r' (size_above p rho theta) booked (r' j) - 4 * r j + p j).

  Lemma offer_mixes booked j : nonneg_jobs p rho booked -> 0 <= rho j ->
    mixes (offer booked j) (fun theta => offer_above theta booked j).
  Proof.
    intros Hjobs Hj. eapply mixes_ext;
      [apply mixes_plus; [apply weight_mixes | apply toll_mixes]; eassumption | reflexivity |].
    intros theta. unfold offer_above. ring.
  Qed.

  Lemma shadow_value_mixes booked : nonneg_jobs p rho booked ->
    mixes (shadow_value booked) (fun theta => sum_tails (offer_above theta) booked).
  Proof.
    induction booked as [| k rest IH]; intros Hjobs; [apply mixes_zero |].
    pose proof (nonneg_jobs_incl _ _ rest _ Hjobs ltac:(auto with datatypes)) as Hrest.
    apply mixes_plus; [apply offer_mixes; [easy | apply Hjobs, in_eq] | auto].
  Qed.

  (** Each job k with a later shadow release is delayed by at most h_j, and adds h_k to the
      work that j's offer counts. *)
  Lemma shadow_value_insert j booked : nonneg_jobs p rho (j :: booked) ->
    shadow_value (insert r' j booked) <= offer booked j + shadow_value booked.
  Proof.
    intros Hjobs. apply (mixes_le _ (fun theta => sum_tails (offer_above theta) (insert r' j booked))
                                  _ (fun theta => sum_tails (offer_above theta) (j :: booked))).
    - apply shadow_value_mixes. intros k Hk%in_insert. auto.
    - exact (shadow_value_mixes _ Hjobs).
    - intros theta. pose proof (fun k => size_above_nonneg p rho theta _ k Hjobs) as Hh. clear Hjobs.
      induction booked as [| k rest IH]; [apply Rle_refl |]. cbn [insert].
      destruct (at_most_spec (r' k) (r' j)) as [Hearlier | Hlater]; [apply Rle_refl |].
      specialize (IH ltac:(intros l [Hl | Hl]; apply Hh; simpl; auto)). cbn [sum_tails] in *.
      enough (offer_above theta (insert r' j rest) k + offer_above theta rest j
              <= offer_above theta rest k + offer_above theta (k :: rest) j) by lra.
      unfold offer_above. set (h := size_above p rho theta) in *.
      assert (Hj : 0 <= h j) by auto with datatypes. assert (Hk : 0 <= h k) by auto with datatypes.
      pose proof (busy_until_insert r' h j rest Hj (r' k)) as Hdelayed.
      assert (Hcounted : busy_until r' h rest (r' j) + h k <= busy_until r' h (k :: rest) (r' j))
        by (simpl; rewrite Rmin_left by lra; apply Rmax_r).
      clear - Hj Hk Hdelayed Hcounted. nra.
  Qed.
End Shadow.
