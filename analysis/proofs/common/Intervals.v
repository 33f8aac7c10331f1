(** * Sums over disjoint intervals

    Each job j of a list has the interval from [from j] to [from j + size j]. *)

From Alphapoint Require Export common.Sums.

Section Intervals.
  Variables from size : nat -> R.

  (** The jobs are distinct, and of any two one ends before the other starts. *)
  Record disjoint (items : list nat) : Prop := {
    disjoint_distinct : NoDup items;
    disjoint_size : forall j, In j items -> 0 <= size j;
    disjoint_apart : forall j k, In j items -> In k items -> j <> k ->
      from j + size j <= from k \/ from k + size k <= from j
  }.

  Lemma disjoint_incl part items : disjoint items -> NoDup part -> incl part items -> disjoint part.
  Proof. intros [_ Hsize Hapart] Hdistinct Hincl. split; auto. Qed.

  Lemma disjoint_filter test items : disjoint items -> disjoint (filter test items).
  Proof.
    intros Hitems. apply (disjoint_incl _ _ Hitems); [apply NoDup_filter, Hitems | apply incl_filter].
  Qed.

  (** The intervals follow each other in the order of the list, from time x on. *)
  Fixpoint chain (x : R) (items : list nat) : Prop :=
    match items with
    | [] => True
    | j :: rest => x <= from j /\ 0 <= size j /\ chain (from j + size j) rest
    end.

  Lemma chain_insert k items : 0 <= size k ->
    (forall j, In j items -> from j + size j <= from k \/ from k + size k <= from j) ->
    forall x, x <= from k -> chain x items ->
    exists sorted, Permutation (k :: items) sorted /\ chain x sorted.
  Proof.
    intros Hsize. induction items as [| j rest IH]; intros Hapart x Hx; [now exists [k] |].
    intros (Hxj & Hj & Hrest). destruct (Hapart j (in_eq _ _)) as [Hlater | Hearlier].
    - destruct (IH ltac:(auto with datatypes) _ Hlater Hrest) as (sorted & Hperm & Hchain).
      exists (j :: sorted). split; [rewrite <- Hperm; apply perm_swap | easy].
    - now exists (k :: j :: rest).
  Qed.

  Lemma disjoint_chain x items : disjoint items -> (forall j, In j items -> x <= from j) ->
    exists sorted, Permutation items sorted /\ chain x sorted.
  Proof.
    induction items as [| k rest IH]; intros Hitems Hx; [now exists [] |].
    pose proof Hitems as [[Hnew Hdistinct]%NoDup_cons_iff Hsize Hapart].
    destruct IH as (sorted & Hperm & Hchain); eauto using disjoint_incl with datatypes.
    setoid_rewrite Hperm. apply chain_insert; auto with datatypes.
    intros j Hj. rewrite <- Hperm in Hj. apply Hapart; auto with datatypes. congruence.
  Qed.

  (** Disjoint drops: if f ≥ 0 never rises after x, then over disjoint intervals after x it
      falls by at most f(x) in all. *)
  Lemma disjoint_drops (f : R -> R) x items :
    disjoint items -> (forall j, In j items -> x <= from j) ->
    (forall t, x <= t -> 0 <= f t) -> (forall t t', x <= t <= t' -> f t' <= f t) ->
    sum_over items (fun j => f (from j) - f (from j + size j)) <= f x.
  Proof.
    intros Hitems Hx Hpos Hfalls.
    destruct (disjoint_chain x items Hitems Hx) as (sorted & Hperm & Hchain).
    rewrite (sum_over_permutation _ _ _ Hperm). clear Hitems Hx Hperm. revert x Hpos Hfalls Hchain.
    induction sorted as [| j rest IH]; simpl; intros x Hpos Hfalls; [intros _; apply Hpos; lra |].
    intros (Hxj & Hj & Hrest). pose proof (Hfalls x (from j) ltac:(lra)) as Hfirst.
    apply IH in Hrest; [lra | intros t Ht; apply Hpos; lra | intros t t' Ht; apply Hfalls; lra].
  Qed.

  (** A convex function rises least over disjoint intervals if they are slid down to x. *)
  Lemma disjoint_slide (f : R -> R) x items :
    disjoint items -> (forall j, In j items -> x <= from j) -> convex f ->
    f (x + sum_over items size) - f x <= sum_over items (fun j => f (from j + size j) - f (from j)).
  Proof.
    intros Hitems Hx Hconvex.
    destruct (disjoint_chain x items Hitems Hx) as (sorted & Hperm & Hchain).
    rewrite !(sum_over_permutation _ _ _ Hperm). clear Hitems Hx Hperm.
    generalize (Rle_refl x). revert Hchain. generalize x at 1 3. revert x.
    induction sorted as [| j rest IH]; simpl; intros x y Hchain Hxy; [rewrite Rplus_0_r; lra |].
    destruct Hchain as (Hyj & Hj & Hrest). rewrite <- Rplus_assoc.
    specialize (IH (x + size j) _ Hrest ltac:(lra)).
    specialize (Hconvex x (from j) (size j) ltac:(lra) Hj). lra.
  Qed.

  (** The load inequality: Σ P_j (S_j + P_j/2) ≥ x L + L²/2, where L = Σ P_j. *)
  Lemma disjoint_load x items : disjoint items -> (forall j, In j items -> x <= from j) ->
    x * sum_over items size + sum_over items size ^ 2 / 2
    <= sum_over items (fun j => size j * (from j + size j / 2)).
  Proof.
    intros Hitems Hx.
    assert (Hconvex : convex (fun t => t ^ 2 / 2)) by (intros y z h Hyz Hh; nra).
    pose proof (disjoint_slide _ x items Hitems Hx Hconvex) as Hslide. cbv beta in Hslide.
    eapply Rle_trans; [| eapply Rle_trans; [exact Hslide |]]; [lra |].
    apply sum_over_le. intros j _. lra.
  Qed.
End Intervals.

(** Intervals stay disjoint if each is cut to a share of its length. *)
Lemma disjoint_shrink from size share items : (forall j, 0 <= share j <= 1) ->
  disjoint from size items -> disjoint from (fun j => share j * size j) items.
Proof.
  intros Hshare [Hdistinct Hsize Hapart].
  assert (Hshorter : forall j, In j items -> 0 <= share j * size j <= size j)
    by (intros j Hj%Hsize; specialize (Hshare j); nra).
  split; [easy | apply Hshorter |]. intros j k Hj Hk Hne. specialize (Hapart j k Hj Hk Hne).
  apply Hshorter in Hj, Hk. lra.
Qed.
