(** * The virtual schedule, seen from one threshold

    The work left of priority at least θ obeys Lindley's recursion. That is all that the
    bounds need to know of the virtual schedule. *)

From Alphapoint Require Export common.Lindley common.Thresholds.

(** W^θ, the work of priority at least θ in a backlog. *)
Definition work_above (theta : R) (pending : list (R * R)) : R :=
  sum_over pending (fun entry => step theta (fst entry) * snd entry).

Definition well_formed (pending : list (R * R)) : Prop :=
  falling fst pending /\ forall entry, In entry pending -> 0 <= fst entry /\ 0 <= snd entry.

Lemma well_formed_tail entry rest : well_formed (entry :: rest) -> well_formed rest.
Proof. intros [[_ Hsorted] Hpos]. split; auto with datatypes. Qed.

Lemma work_above_nonneg theta pending : well_formed pending -> 0 <= work_above theta pending.
Proof.
  intros [_ Hpos]. apply sum_over_nonneg. intros entry [_ Hwork]%Hpos.
  apply Rmult_le_pos; [apply step_range | easy].
Qed.

Lemma serve_well_formed pending : forall time, well_formed pending -> well_formed (serve time pending).
Proof.
  induction pending as [| [level work] rest IH]; intros time Hpending; simpl; [easy |].
  destruct (at_most_spec work time) as [Hdone | Hleft]; [eauto using well_formed_tail |].
  destruct Hpending as [Hsorted Hpos]. split; [exact Hsorted |].
  intros entry [<- | Hentry]; [| auto with datatypes].
  specialize (Hpos _ (in_eq _ _)). simpl in *. lra.
Qed.

(** The work above a threshold is served first. *)
Lemma work_above_serve theta pending : forall time, well_formed pending -> 0 <= time ->
  work_above theta (serve time pending) = positive_part (work_above theta pending - time).
Proof.
  induction pending as [| [level work] rest IH]; intros time Hpending Htime.
  - unfold work_above. simpl. piecewise.
  - pose proof (well_formed_tail _ _ Hpending) as Hrest.
    pose proof (work_above_nonneg theta rest Hrest) as Hrest_pos.
    assert (Hlevel : step theta level = 1 \/ step theta level = 0 /\ work_above theta rest = 0).
    { unfold step. destruct (at_most_spec theta level) as [Habove | Hbelow]; [now left | right].
      split; [easy |]. apply sum_over_zero. intros entry Hentry%Hpending. simpl in Hentry.
      unfold step. destruct (at_most_spec theta (fst entry)); simpl; lra. }
    simpl serve. destruct (at_most_spec work time) as [Hdone | Hleft]; [rewrite IH by (easy || lra) |];
      unfold work_above in *; simpl; destruct Hlevel as [-> | [-> Hnone]]; piecewise.
Qed.

Section Backlog.
  Variables r p rho : nat -> R.

  (** h_k: the mean of job k if its priority is at least θ, and 0 otherwise. *)
  Definition size_above (theta : R) (k : nat) : R := step theta (rho k) * p k.

  (** No job of the list has a negative mean or priority. *)
  Definition nonneg_jobs (booked : list nat) : Prop :=
    forall k, In k booked -> 0 <= rho k /\ 0 <= p k.

  Lemma nonneg_jobs_incl part booked : nonneg_jobs booked -> incl part booked -> nonneg_jobs part.
  Proof. intros Hjobs Hincl k Hk. auto. Qed.

  Lemma size_above_nonneg theta booked k : nonneg_jobs booked -> In k booked -> 0 <= size_above theta k.
  Proof. intros Hjobs [_ Hk]%Hjobs. apply Rmult_le_pos; [apply step_range | easy]. Qed.

  Lemma backlog_spec booked : nonneg_jobs booked -> forall x,
    well_formed (backlog r p rho booked x) /\
    forall theta, work_above theta (backlog r p rho booked x) =
                  busy_until r (size_above theta) booked x - x.
  Proof.
    induction booked as [| k rest IH]; intros Hjobs x; simpl.
    - split; [easy |]. intros theta. unfold work_above. simpl. lra.
    - destruct (IH ltac:(intros j Hj; apply Hjobs; now right) (Rmin x (r k))) as [[Hsorted Hpos] Hwork].
      set (joined := insert fst _ _).
      assert (Hjoined : well_formed joined).
      { split; [now apply insert_falling |].
        intros entry [<- | Hentry]%in_insert; [apply Hjobs; now left | auto]. }
      split; [now apply serve_well_formed |]. intros theta.
      rewrite work_above_serve by (easy || (clear; piecewise)).
      unfold work_above, joined in *. rewrite (sum_over_permutation _ _ _ (insert_permutation _ _ _)).
      simpl. rewrite Hwork. fold (size_above theta k). clear. piecewise.
  Qed.

  (** D_j = Σ x_k min{ρ_j, ρ_k}, so that B(x) = p_j D_j. *)
  Definition delay (booked : list nat) (j : nat) (x : R) : R :=
    sum_over (backlog r p rho booked x) (fun entry => snd entry * Rmin (rho j) (fst entry)).

  Lemma delay_mixes booked j x : nonneg_jobs booked -> 0 <= rho j ->
    mixes (delay booked j x)
      (fun theta => step theta (rho j) * (busy_until r (size_above theta) booked x - x)).
  Proof.
    intros Hjobs Hj. destruct (backlog_spec booked Hjobs x) as [[_ Hpos] Hwork]. eapply mixes_ext.
    - apply (mixes_sum (backlog r p rho booked x)). intros entry [Hentry _]%Hpos.
      apply (mixes_step (Rmin (rho j) (fst entry)) (snd entry)). now apply Rmin_glb.
    - apply sum_over_ext. intros entry _. ring.
    - intros theta. rewrite <- Hwork. unfold work_above. rewrite <- sum_over_scale.
      apply sum_over_ext. intros entry _. rewrite step_min. ring.
  Qed.

  Lemma toll_mixes booked j x : nonneg_jobs booked -> 0 <= rho j ->
    mixes (toll r p rho booked j x)
      (fun theta => size_above theta j * (busy_until r (size_above theta) booked x - x)).
  Proof.
    intros Hjobs Hj. eapply mixes_ext; [apply (mixes_scale (p j)), delay_mixes; eassumption | easy |].
    intros theta. unfold size_above at 2. ring.
  Qed.

  (** The weight ρ_j p_j, times any number, is the mixture of h_j times that number. *)
  Lemma weight_mixes j c : 0 <= rho j -> mixes (rho j * p j * c) (fun theta => size_above theta j * c).
  Proof.
    intros Hj. eapply mixes_ext; [apply (mixes_step (rho j) (p j * c) Hj) | ring |].
    intros theta. unfold size_above. ring.
  Qed.

  Lemma toll_nonneg booked j x :
    nonneg_jobs booked -> 0 <= rho j -> 0 <= p j -> 0 <= toll r p rho booked j x.
  Proof.
    intros Hjobs Hrho Hp. destruct (backlog_spec booked Hjobs x) as [[_ Hpos] _].
    apply Rmult_le_pos, sum_over_nonneg; [easy |]. intros entry [Hlevel Hwork]%Hpos.
    now apply Rmult_le_pos, Rmin_glb.
  Qed.

  (** After the last release, B falls, and at the rate w_j at most. *)
  Lemma toll_later booked j x y : nonneg_jobs booked -> 0 <= rho j -> 0 <= p j ->
    (forall k, In k booked -> r k <= x) -> x <= y ->
    toll r p rho booked j y <= toll r p rho booked j x
    <= toll r p rho booked j y + rho j * p j * (y - x).
  Proof.
    intros Hjobs Hrho Hp Hx Hxy.
    assert (Hsize : forall theta, 0 <= size_above theta j)
      by (intros theta; apply Rmult_le_pos; [apply step_range | easy]).
    split; (eapply mixes_le;
      [now apply toll_mixes | try apply mixes_plus; now (apply toll_mixes || apply weight_mixes) |]);
      intros theta; cbv beta; rewrite (busy_until_later r _ booked x y), <- ?Rmult_plus_distr_l by easy;
      pose proof (busy_until_ge r (size_above theta) booked x) as Hge;
      (apply Rmult_le_compat_l; [easy | piecewise]).
  Qed.
End Backlog.
