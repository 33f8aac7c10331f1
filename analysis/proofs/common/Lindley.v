(** * First come, first served: Lindley's recursion

    Jobs have the releases r and the lengths h, and are listed by falling release, so the last
    to arrive comes first. For one threshold θ, h is the mean of a job with ρ ≥ θ, and 0 otherwise. *)

From Alphapoint Require Export common.Intervals.

(** The jobs that follow k in the list, that is, those that are served before k. *)
Fixpoint after (items : list nat) (k : nat) : list nat :=
  match items with
  | [] => []
  | j :: rest => if (j =? k)%nat then rest else after rest k
  end.

Lemma after_head k rest : after (k :: rest) k = rest.
Proof. simpl. now rewrite Nat.eqb_refl. Qed.

Lemma after_tail j rest k : ~ In j rest -> In k rest -> after (j :: rest) k = after rest k.
Proof. intros Hj Hk. simpl. destruct (Nat.eqb_spec j k); congruence. Qed.

Lemma after_incl items k : incl (after items k) items.
Proof.
  induction items as [| j rest IH]; simpl; [easy |]. destruct (j =? k)%nat; auto with datatypes.
Qed.

Lemma sum_over_after (f : list nat -> nat -> R) j rest : ~ In j rest ->
  sum_over (j :: rest) (fun k => f (after (j :: rest) k) k) =
  f rest j + sum_over rest (fun k => f (after rest k) k).
Proof.
  intros Hj. cbn [sum_over]. rewrite after_head. f_equal.
  apply sum_over_ext. intros k Hk. now rewrite after_tail.
Qed.

Section Lindley.
  Variables r h : nat -> R.

  (** T(x): the time x plus the work that is left at time x. *)
  Fixpoint busy_until (items : list nat) (x : R) : R :=
    match items with
    | [] => x
    | k :: rest => Rmax x (busy_until rest (Rmin x (r k)) + h k)
    end.

  (** The start F_k of job k. *)
  Definition fcfs (items : list nat) (k : nat) : R := busy_until (after items k) (r k).

  Lemma busy_until_ge items x : x <= busy_until items x.
  Proof. destruct items as [| k rest]; simpl; piecewise. Qed.

  Lemma busy_until_nondecreasing items : nondecreasing (busy_until items).
  Proof.
    induction items as [| k rest IH]; intros x y Hxy; simpl; [easy |].
    specialize (IH (Rmin x (r k)) (Rmin y (r k)) ltac:(piecewise)). piecewise.
  Qed.

  (** After the last release, the work left only falls. *)
  Lemma busy_until_later items x y : (forall k, In k items -> r k <= x) -> x <= y ->
    busy_until items y = Rmax y (busy_until items x).
  Proof.
    intros Hx Hxy. destruct items as [| k rest]; simpl; [piecewise |].
    specialize (Hx k (in_eq _ _)). rewrite !Rmin_right by lra. piecewise.
  Qed.

  Lemma fcfs_released items k : r k <= fcfs items k.
  Proof. apply busy_until_ge. Qed.

  Lemma fcfs_ends items : falling r items -> (forall k, In k items -> 0 <= h k) ->
    forall k x, In k items -> r k <= x -> (forall j, In j items -> r j <= x) ->
    fcfs items k + h k <= busy_until items x.
  Proof.
    unfold fcfs. induction items as [| j rest IH]; [easy |]. intros [Hlast Hrest] Hh k x Hk _ Hx.
    simpl. rewrite Rmin_right by auto with datatypes.
    destruct (Nat.eqb_spec j k) as [<- | Hne]; [piecewise |]. destruct Hk as [Heq | Hk]; [easy |].
    specialize (IH Hrest ltac:(auto with datatypes) k (r j) Hk (Hlast k Hk) Hlast).
    specialize (Hh j (in_eq _ _)). piecewise.
  Qed.

  Lemma fcfs_disjoint items : NoDup items -> falling r items ->
    (forall k, In k items -> 0 <= h k) -> disjoint (fcfs items) h items.
  Proof.
    intros Hdistinct Hsorted Hh. split; [easy | easy |].
    induction Hdistinct as [| last rest Hnew _ IH]; [easy |]. destruct Hsorted as [Hlast Hrest].
    assert (Hends : forall k, In k rest -> fcfs rest k + h k <= busy_until rest (r last))
      by (intros k Hk; apply fcfs_ends; auto with datatypes).
    unfold fcfs in *. intros j k [<- | Hj] [<- | Hk] Hne; [easy | ..];
      rewrite ?after_head, ?after_tail by easy; auto with datatypes.
  Qed.

  (** T(x) is some time v ≤ x plus, at most, the work released from v on. *)
  Lemma busy_until_packed items : falling r items -> (forall k, In k items -> 0 <= h k) ->
    forall x, exists v, v <= x /\
      busy_until items x <= v + sum_over (filter (fun k => at_most v (r k)) items) h.
  Proof.
    induction items as [| k rest IH]; intros Hsorted Hh x; [exists x; simpl; lra |].
    cbn [busy_until].
    destruct (max_cases x (busy_until rest (Rmin x (r k)) + h k)) as [[_ ->] | [_ ->]].
    - destruct (IH (proj2 Hsorted) ltac:(auto with datatypes) (Rmin x (r k))) as (v & Hv & Hpacked).
      exists v. simpl. destruct (at_most_spec v (r k)); simpl; piecewise.
    - exists x. split; [lra |]. rewrite <- (Rplus_0_r x) at 1.
      apply Rplus_le_compat_l, sum_over_nonneg. intros j [Hj _]%filter_In. auto.
  Qed.

  (** ** First come, first served is best, among all that meet the load inequalities *)

  (** Σ y_k ≥ x L + L²/2 for every part of the jobs that is released from x on, where L = Σ h_k. *)
  Definition meets_loads (y : nat -> R) (items : list nat) : Prop :=
    forall part x, NoDup part -> incl part items -> (forall k, In k part -> x <= r k) ->
      x * sum_over part h + sum_over part h ^ 2 / 2 <= sum_over part y.

  (** Σ h_k (F_k + h_k/2). *)
  Definition fcfs_value (items : list nat) : R :=
    sum_over items (fun k => h k * (fcfs items k + h k / 2)).

  Lemma fcfs_value_cons k rest : ~ In k rest ->
    fcfs_value (k :: rest) = h k * (busy_until rest (r k) + h k / 2) + fcfs_value rest.
  Proof. exact (sum_over_after (fun l j => h j * (busy_until l (r j) + h j / 2)) k rest). Qed.

  (** The induction goes back in time, one busy period after the other. The jobs [block] are
      released from x on, and are served without a gap after the jobs [rest]. *)
  Lemma fcfs_blocks y items rest : meets_loads y items -> forall block x,
    NoDup (block ++ rest) -> incl (block ++ rest) items -> falling r rest ->
    (forall k, In k rest -> r k <= x) -> (forall k, In k block -> x <= r k) ->
    fcfs_value rest + busy_until rest x * sum_over block h + sum_over block h ^ 2 / 2
    <= sum_over rest y + sum_over block y.
  Proof.
    intros Hload. induction rest as [| k rest IH]; intros block x Hboth Hincl Hrest Hearly Hlate;
      destruct (distinct_parts _ _ Hboth) as [Hblock Hk];
      destruct (incl_app_inv _ _ Hincl) as [Hincl_block Hincl_rest];
      specialize (Hload block x Hblock Hincl_block Hlate).
    { unfold fcfs_value. cbn [sum_over busy_until]. lra. }
    destruct Hrest as [Hlast Hrest]. pose proof (Hearly k (in_eq _ _)) as Hkx.
    rewrite fcfs_value_cons by now apply NoDup_cons_iff.
    cbn [busy_until sum_over]. rewrite Rmin_right by easy.
    destruct (max_cases x (busy_until rest (r k) + h k)) as [[_ ->] | [_ ->]].
    - (* Job k is still under way at x, and joins the block. *)
      rewrite <- Permutation_middle in Hboth.
      assert (Hjoined : incl (k :: block ++ rest) items)
        by (intros j Hj; apply Hincl; now rewrite <- Permutation_middle).
      assert (Hfrom : forall j, In j (k :: block) -> r k <= r j) by (intros j [<- | Hj%Hlate]; lra).
      specialize (IH (k :: block) (r k) Hboth Hjoined Hrest Hlast Hfrom). cbn [sum_over] in IH. lra.
    - (* The block starts afresh at x, and job k ends the block before it. *)
      assert (Hfrom : forall j, In j [k] -> r k <= r j) by (intros j [<- | []]; lra).
      specialize (IH [k] (r k) Hk Hincl_rest Hrest Hlast Hfrom). cbn [sum_over] in IH. lra.
  Qed.

  (** The paper's Lemma 1, without probability. *)
  Lemma fcfs_least (y : nat -> R) items : NoDup items -> falling r items -> meets_loads y items ->
    sum_over items (fun k => h k * (fcfs items k + h k / 2)) <= sum_over items y.
  Proof.
    intros Hdistinct Hsorted Hload.
    assert (Hlast : exists x, forall k, In k items -> r k <= x).
    { destruct items as [| last rest]; [now exists 0 |].
      exists (r last). intros k [<- | Hk]; [lra | now apply Hsorted]. }
    destruct Hlast as [x Hx].
    pose proof (fcfs_blocks y items items Hload [] x Hdistinct (incl_refl _) Hsorted Hx ltac:(easy)) as Hall.
    unfold fcfs_value in Hall. cbn [sum_over] in Hall. lra.
  Qed.
End Lindley.
