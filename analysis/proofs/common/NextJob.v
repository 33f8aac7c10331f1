(** * Which job paced WSEPT starts next *)

From Alphapoint Require Export common.Basics.

Section NextJob.
  Variables (r p rho : nat -> R) (alpha T K : R) (unstarted : list nat).
  Local Notation ready := (ready r p alpha T K).

  (** [leads], as a statement. *)
  Definition leader (j : nat) : Prop :=
    In j unstarted /\ forall k, In k unstarted -> outranks rho k j = true -> ready j < r k.

  (** The job is a leader, and no leader is ready earlier. *)
  Definition is_next (j : nat) : Prop := leader j /\ forall k, leader k -> ready j <= ready k.

  Lemma ready_bounds j : T <= ready j /\ r j <= ready j /\ alpha * (K + p j) <= ready j.
  Proof. unfold Policies.ready. piecewise. Qed.

  Lemma leader_iff j : In j (filter (leads r p rho alpha T K unstarted) unstarted) <-> leader j.
  Proof.
    unfold leader, leads. rewrite filter_In, forallb_forall.
    setoid_rewrite implb_true_iff. now setoid_rewrite less_true.
  Qed.

  (** Of the jobs that pass a test, one is outranked by no other. *)
  Lemma highest_passing test j : In j unstarted -> test j = true ->
    exists top, In top unstarted /\ test top = true /\ (j = top \/ outranks rho top j = true) /\
      forall k, In k unstarted -> outranks rho k top = true -> test k <> true.
  Proof.
    intros Hj Htest. assert (Hpasses : In j (filter test unstarted)) by now apply filter_In.
    destruct (highest_exists rho (filter test unstarted)) as (top & [Hin Htop]%filter_In & Hbest).
    { intros Hnone. now rewrite Hnone in Hpasses. }
    exists top. repeat split; auto. intros k Hk Habove Hk_passes. apply (outranks_irrefl rho top).
    destruct (Hbest k) as [-> | Hbelow]; [now apply filter_In | easy | eauto using outranks_trans].
  Qed.

  Lemma next_job_is_next j : In j unstarted -> is_next (next_job r p rho alpha T K unstarted).
  Proof.
    intros Hj. destruct (highest_passing (fun _ => true) j Hj eq_refl) as (top & Hin & _ & _ & Hbest).
    assert (Htop : leader top) by (split; [easy |]; intros k Hk Habove; now destruct (Hbest k)).
    split.
    - apply leader_iff, (first_least_in _ _ top), leader_iff, Htop.
    - intros k Hk. now apply first_least_le, leader_iff.
  Qed.

  (** If the machine idles while job j waits, it is because the pace holds back j or a job
      above j: namely the highest-ranking job released before the next start. *)
  Lemma is_next_held next j : is_next next -> In j unstarted -> T < ready next -> r j < ready next ->
    exists l, In l unstarted /\ (j = l \/ outranks rho l j = true) /\
      r l < ready next /\ ready next <= alpha * (K + p l).
  Proof.
    intros [_ Hfirst] Hj Hidle Hwaits%less_true.
    destruct (highest_passing (fun k => less (r k) (ready next)) j Hj Hwaits)
      as (l & Hl & Hreleased%less_true & Habove & Hbest).
    exists l. repeat split; auto. apply Rnot_lt_le. intros Hgate.
    assert (Hearlier : ready l < ready next) by (unfold Policies.ready at 1; piecewise).
    apply (Rlt_not_le _ _ Hearlier), Hfirst. split; [easy |]. intros k Hk Hkl.
    specialize (Hbest k Hk Hkl). rewrite less_true in Hbest. lra.
  Qed.
End NextJob.

(** The next start, if it is by time t, depends only on the jobs that are released by t. *)
Section Agreement.
  Variables (alpha T K t : R).

  (** The first queue's jobs that are released by t are in the second, with the same data. *)
  Definition shared_until (r p rho : nat -> R) (unstarted : list nat)
      (r' p' rho' : nat -> R) (unstarted' : list nat) : Prop :=
    forall k, In k unstarted -> r k <= t ->
      In k unstarted' /\ r' k = r k /\ p' k = p k /\ rho' k = rho k.

  Lemma leader_agree r p rho unstarted r' p' rho' unstarted' j :
    shared_until r p rho unstarted r' p' rho' unstarted' ->
    shared_until r' p' rho' unstarted' r p rho unstarted ->
    leader r p rho alpha T K unstarted j -> ready r p alpha T K j <= t ->
    leader r' p' rho' alpha T K unstarted' j /\ ready r' p' alpha T K j = ready r p alpha T K j.
  Proof.
    intros Hforth Hback [Hj Hleads] Ht. pose proof (ready_bounds r p alpha T K j) as Hbounds.
    destruct (Hforth j Hj ltac:(lra)) as (Hj' & Hr & Hp & Hrho).
    assert (Hready : ready r' p' alpha T K j = ready r p alpha T K j)
      by (unfold ready; now rewrite Hr, Hp).
    repeat split; auto. intros k Hk' Habove. rewrite Hready.
    destruct (Rle_lt_dec (r' k) t) as [Hearly | Hlate]; [| lra].
    destruct (Hback k Hk' Hearly) as (Hk & <- & _ & Hrho_k). apply Hleads; [easy |].
    unfold outranks in *. now rewrite Hrho_k, <- Hrho.
  Qed.

  Lemma is_next_agree r p rho unstarted r' p' rho' unstarted' j j' :
    shared_until r p rho unstarted r' p' rho' unstarted' ->
    shared_until r' p' rho' unstarted' r p rho unstarted ->
    is_next r p rho alpha T K unstarted j -> is_next r' p' rho' alpha T K unstarted' j' ->
    ready r p alpha T K j <= t ->
    j' = j /\ ready r' p' alpha T K j' = ready r p alpha T K j.
  Proof.
    intros Hforth Hback [Hj Hfirst] [Hj' Hfirst'] Ht.
    destruct (leader_agree _ _ _ _ _ _ _ _ j Hforth Hback Hj Ht) as [Hj_there%Hfirst' Hready].
    destruct (leader_agree _ _ _ _ _ _ _ _ j' Hback Hforth Hj' ltac:(lra)) as [Hj'_here Hready'].
    pose proof (Hfirst j' Hj'_here) as Hle. split; [| lra].
    pose proof (ready_bounds r p alpha T K j) as Hbounds.
    pose proof (ready_bounds r p alpha T K j') as Hbounds'.
    destruct (Nat.eq_dec j' j) as [Heq | [Habove | Hbelow]%(outranks_total rho)]; [easy | ..].
    - apply Hj in Habove; [lra | apply Hj'_here].
    - apply Hj'_here in Hbelow; [lra | apply Hj].
  Qed.
End Agreement.
