(** * How much of each job the virtual schedule has done by a given time *)

From Alphapoint Require Export paper.Idle.

(** Every job of the list is outranked by all that follow it. *)
Fixpoint rising_rank (rho : nat -> R) (items : list nat) : Prop :=
  match items with
  | [] => True
  | j :: rest => (forall k, In k rest -> outranks rho k j = true) /\ rising_rank rho rest
  end.

Lemma rising_rank_exists rho items : NoDup items ->
  exists ranked, Permutation items ranked /\ rising_rank rho ranked.
Proof.
  intros Hdistinct. induction Hdistinct as [| j rest Hnew _ (ranked & Hperm & Hranked)]; [now exists [] |].
  setoid_rewrite Hperm. rewrite Hperm in Hnew. clear Hperm.
  induction ranked as [| lowest others IH]; [now exists [j] |]. destruct Hranked as [Hlowest Hothers].
  destruct (outranks_total rho lowest j) as [Hbelow | Habove]; [intros ->; auto with datatypes | |].
  - exists (j :: lowest :: others). repeat split; auto. intros k [<- | Hk]; eauto using outranks_trans.
  - destruct IH as (merged & Hperm & Hmerged); auto with datatypes. exists (lowest :: merged).
    split; [rewrite <- Hperm; apply perm_swap |]. split; [| easy].
    intros k. rewrite <- Hperm. intros [<- | Hk]; auto.
Qed.

Section Progress.
  Variables (r p rho : nat -> R) (own : list nat).
  Hypothesis Hdistinct : NoDup own.
  Hypothesis Hp : forall k, In k own -> 0 <= p k.

  Definition above (j : nat) : list nat := filter (fun k => outranks rho k j) own.

  (** Job j runs, from its release on, in the time that the jobs above it leave idle. *)
  Definition done (j : nat) (x : R) : R := idle r p (above j) x - idle r p (j :: above j) x.

  Lemma done_eq j x : done j x = Rmin (idle r p (above j) x - idle r p (above j) (Rmin x (r j))) (p j).
  Proof. unfold done. simpl. piecewise. Qed.

  Lemma done_unreleased j x : In j own -> x <= r j -> done j x = 0.
  Proof. intros Hj Hx. unfold done. rewrite idle_unreleased by auto. ring. Qed.

  Lemma done_range j x : In j own -> 0 <= done j x <= p j.
  Proof.
    intros Hj%Hp. rewrite done_eq.
    pose proof (idle_nondecreasing r p (above j) _ _ (Rmin_l x (r j))) as Hbefore. piecewise.
  Qed.

  Lemma done_nondecreasing j : In j own -> nondecreasing (done j).
  Proof.
    intros Hj x y Hxy. destruct (Rle_dec x (r j)) as [Hearly | Hlate].
    - rewrite (done_unreleased j x) by easy. now apply done_range.
    - rewrite !done_eq, (Rmin_right x), (Rmin_right y) by lra.
      apply (idle_nondecreasing r p (above j)) in Hxy. piecewise.
  Qed.

  (** A top set holds, with each of its jobs, all jobs above that one. *)
  Definition top_set (top : list nat) : Prop :=
    NoDup top /\ incl top own /\ forall j, In j top -> incl (above j) top.

  Lemma top_set_all : top_set own.
  Proof. repeat split; [easy | easy |]. intros j _. apply incl_filter. Qed.

  Lemma top_set_filter test : (forall j k, test j = true -> outranks rho k j = true -> test k = true) ->
    top_set (filter test own).
  Proof.
    intros Hupward. repeat split; [now apply NoDup_filter | apply incl_filter |].
    intros j [_ Hj]%filter_In k [Hk Habove]%filter_In. apply filter_In. eauto.
  Qed.

  (** The virtual schedule works on a top set whenever it can. *)
  Lemma done_top_set top x : top_set top -> sum_over top (fun k => done k x) = x - idle r p top x.
  Proof.
    intros (Htop & Hown & Hclosed). destruct (rising_rank_exists rho top Htop) as (ranked & Hperm & Hranked).
    rewrite (sum_over_permutation _ _ _ Hperm), (idle_permutation _ _ _ _ Hperm).
    unfold incl in *. setoid_rewrite Hperm in Hclosed. setoid_rewrite Hperm in Hown.
    rewrite Hperm in Htop. clear Hperm.
    induction Htop as [| lowest others Hnew Hothers IH]; [simpl; lra |].
    destruct Hranked as [Hlowest Hranked].
    assert (Habove : Permutation (above lowest) others).
    { apply NoDup_Permutation; [now apply NoDup_filter | easy |]. intros k. split; intros Hk.
      - destruct (Hclosed lowest (in_eq _ _) k Hk) as [<- | Hin]; [| easy].
        now apply filter_In in Hk as [_ Hself%outranks_irrefl].
      - apply filter_In. auto with datatypes. }
    cbn [sum_over]. rewrite IH; auto with datatypes.
    - unfold done. simpl. rewrite !(idle_permutation _ _ _ _ Habove). ring.
    - intros j Hj k Hk. destruct (Hclosed j (in_cons _ _ _ Hj) k Hk) as [<- | Hin]; [| easy].
      apply filter_In in Hk as [_ Hk]. destruct (outranks_irrefl rho j). eauto using outranks_trans.
  Qed.

  (** Between two times, a part of a top set gets no more work than the whole. *)
  Lemma done_between top part x y : top_set top -> NoDup part -> incl part top -> x <= y ->
    sum_over part (fun k => done k y - done k x) <= y - x - (idle r p top y - idle r p top x).
  Proof.
    intros Htop Hpart Hincl Hxy. eapply Rle_trans; [apply (sum_over_incl part top); auto |].
    - intros k Hk%(proj1 (proj2 Htop)). pose proof (done_nondecreasing k Hk x y Hxy) as Hgrows. lra.
    - rewrite sum_over_minus, !done_top_set by easy. lra.
  Qed.

  (** The machine does at most one unit of work in a unit of time. *)
  Lemma done_at_unit_speed part x y : NoDup part -> incl part own -> x <= y ->
    sum_over part (fun k => done k y - done k x) <= y - x.
  Proof.
    intros Hpart Hincl Hxy. pose proof (done_between own part x y top_set_all Hpart Hincl Hxy) as Hwork.
    apply (idle_nondecreasing r p own) in Hxy. lra.
  Qed.
End Progress.
