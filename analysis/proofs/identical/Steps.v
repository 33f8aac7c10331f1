(** * What the proofs use of one sample path

    Number the jobs in the order of their starts. At step i a machine is free from T_i on, and
    job i starts at t_i. This file lists the facts that such a run obeys, and splits each job's
    wait into idle and busy time. Run.v shows that the policy obeys those facts. *)

From Alphapoint Require Export identical.Ranges.

(** The times and the jobs' data, by step. *)
Record trace : Type := {
  vacant : nat -> R;    (* T_i *)
  begins : nat -> R;    (* t_i *)
  arrives : nat -> R;   (* r_i *)
  share : nat -> R;     (* q_i = p_i / m *)
  takes : nat -> R      (* P_i *)
}.

Section Steps.
  Variables (m alpha : R) (n : nat) (path : trace).
  Local Notation T := (vacant path).
  Local Notation t := (begins path).
  Local Notation r := (arrives path).
  Local Notation q := (share path).
  Local Notation P := (takes path).

  (** K_j is [sum j q]. The level L_j is the time before step j in which all machines were busy. *)
  Definition level (j : nat) : R := sum j (fun i => T (S i) - t i).

  Record run : Prop := {
    run_machines_pos : 0 < m;
    run_pace_nonneg : 0 <= alpha;
    run_share : forall i, (i < n)%nat -> 0 <= q i;
    run_takes : forall i, (i < n)%nat -> 0 <= P i;
    run_origin : T 0 = 0;
    run_order : forall i, (i < n)%nat -> T i <= t i <= T (S i);
    run_released : forall i, (i < n)%nat -> 0 <= r i <= t i;
    run_paced : forall i, (i < n)%nat -> alpha * sum (S i) q <= t i;
    (* If a machine idles while j waits, the pace holds back a job that starts no later than j. *)
    run_held : forall i j, (i <= j < n)%nat -> T i < t i -> r j < t i ->
      exists l, (i <= l <= j)%nat /\ t i <= alpha * (sum i q + q l);
    (* The intervals [L_i, L_i + P_i] cover [0, L_j] m times. *)
    run_cover : forall f j, nondecreasing f -> (j <= n)%nat ->
      m * (f (level j) - f 0) <= sum j (fun i => f (level i + P i) - f (level i))
  }.

  (** Job j waits for [gap j i] while a machine idles before step i. Its wait is [idle j] while
      some machine idles, and [busy j] while none does. *)
  Definition gap (j i : nat) : R := Rmax (t i) (r j) - Rmax (T i) (r j).
  Definition idle (j : nat) : R := sum (S j) (gap j).
  Definition busy (j : nat) : R := sum j (fun i => Rmax (T (S i)) (r j) - Rmax (t i) (r j)).

  (** The total size of those among the first steps that start strictly before the time x. *)
  Definition started_before (size : nat -> R) (steps : nat) (x : R) : R :=
    sum steps (fun i => ind (less (t i) x) * size i).
End Steps.

Arguments run_machines_pos {m alpha n path}.
Arguments run_pace_nonneg {m alpha n path}.
Arguments run_share {m alpha n path}.
Arguments run_takes {m alpha n path}.
Arguments run_origin {m alpha n path}.
Arguments run_order {m alpha n path}.
Arguments run_released {m alpha n path}.
Arguments run_paced {m alpha n path}.
Arguments run_held {m alpha n path}.
Arguments run_cover {m alpha n path}.

Section Consequences.
  Context {m alpha : R} {n : nat} {path : trace}.
  Hypothesis Hrun : run m alpha n path.
  Local Notation T := (vacant path).
  Local Notation t := (begins path).
  Local Notation r := (arrives path).
  Local Notation q := (share path).
  Local Notation P := (takes path).

  Lemma begins_le_vacant i j : (i < j <= n)%nat -> t i <= T j.
  Proof.
    induction j as [| j IH]; intros ordered; [lia |].
    pose proof (run_order Hrun j ltac:(lia)) as order.
    destruct (Nat.eq_dec i j) as [-> | earlier]; [lra |]. specialize (IH ltac:(lia)). lra.
  Qed.

  Lemma begins_ordered i j : (i <= j < n)%nat -> t i <= t j.
  Proof.
    intros ordered. destruct (Nat.eq_dec i j) as [-> | earlier]; [lra |].
    apply Rle_trans with (T j); [apply begins_le_vacant | apply (run_order Hrun)]; lia.
  Qed.

  Lemma work_ordered i j : (i <= j <= n)%nat -> sum i q <= sum j q.
  Proof. intros ordered. apply sum_prefix_le; [| intros l before; apply (run_share Hrun)]; lia. Qed.

  Lemma level_ordered i j : (i <= j <= n)%nat -> level path i <= level path j.
  Proof.
    intros ordered. apply sum_prefix_le; [lia |].
    intros l before. pose proof (run_order Hrun l ltac:(lia)) as order. lra.
  Qed.

  Lemma start_split j : (j < n)%nat -> t j = r j + idle path j + busy path j.
  Proof.
    intros step.
    assert (telescope : forall v,
      sum (S v) (gap path j) + sum v (fun i => Rmax (T (S i)) (r j) - Rmax (t i) (r j))
      = Rmax (t v) (r j) - Rmax (T 0) (r j)).
    { induction v as [| v IH].
      - rewrite sum_succ, !sum_empty. unfold gap. lra.
      - rewrite (sum_succ (S v)), (sum_succ v (fun i => _ - _)). unfold gap at 2. lra. }
    specialize (telescope j). pose proof (run_released Hrun j step) as released.
    rewrite (run_origin Hrun), (Rmax_left (t j)), (Rmax_right 0) in telescope by lra.
    unfold idle, busy. lra.
  Qed.

  (** A gap is 0 unless the pace holds back a job that starts no later than j. *)
  Lemma gap_held i j : (i <= j < n)%nat ->
    gap path j i = 0 \/ exists l, (i <= l <= j)%nat /\ t i <= alpha * (sum i q + q l).
  Proof.
    intros ordered. pose proof (run_order Hrun i ltac:(lia)) as order. unfold gap.
    destruct (Rlt_dec (T i) (t i)) as [idles | prompt]; [| left; piecewise].
    destruct (Rlt_dec (r j) (t i)) as [waits | absent]; [| left; piecewise].
    right. now apply (run_held Hrun).
  Qed.

  Lemma held_work_le i l v : (i <= l < v)%nat -> (v <= n)%nat -> sum i q + q l <= sum v q.
  Proof.
    intros ordered inside.
    pose proof (work_ordered i l ltac:(lia)) as before.
    pose proof (work_ordered (S l) v ltac:(lia)) as later. rewrite sum_succ in later. lra.
  Qed.

  (** No machine idles while j waits after the time α K_(j+1). *)
  Lemma idle_le_gate j : (j < n)%nat -> idle path j <= positive_part (alpha * sum (S j) q - r j).
  Proof.
    intros step. set (gate := alpha * sum (S j) q).
    enough (bound : forall v, (v <= S j)%nat ->
                      sum v (gap path j) <= positive_part (Rmin (T v) gate - r j)).
    { specialize (bound (S j) (le_n _)). unfold idle. piecewise. }
    induction v as [| v IH]; intros inside; [rewrite sum_empty; piecewise |].
    specialize (IH ltac:(lia)). rewrite sum_succ.
    pose proof (run_order Hrun v ltac:(lia)) as order.
    destruct (gap_held v j ltac:(lia)) as [-> | (l & between & held)]; [piecewise |].
    assert (gated : t v <= gate).
    { apply (Rle_trans _ _ _ held), Rmult_le_compat_l; [apply Hrun | apply held_work_le; lia]. }
    unfold gap at 2. piecewise.
  Qed.

  (** Busy time counts only from the first step v that ends after the release of j. *)
  Lemma busy_le_level v j : (v <= j < n)%nat -> (forall i, (i < v)%nat -> T (S i) <= r j) ->
    busy path j <= level path j - level path v.
  Proof.
    intros ordered early. unfold level. rewrite <- (sum_until v (j - v) j) by lia.
    unfold busy. replace j with (v + (j - v))%nat at 1 by lia.
    rewrite sum_split, sum_zero, Rplus_0_l.
    - apply sum_over_le. intros i inside%in_seq. pose proof (run_order Hrun i ltac:(lia)) as order.
      destruct (Nat.ltb_spec i j) as [before | after]; [simpl; piecewise | lia].
    - intros i before. pose proof (run_order Hrun i ltac:(lia)) as order.
      specialize (early i before). piecewise.
  Qed.

  (** The cover with f(z) = z. *)
  Lemma busy_le_work j : (j < n)%nat -> m * busy path j <= sum j P.
  Proof.
    intros step.
    pose proof (busy_le_level 0 j ltac:(lia) ltac:(lia)) as by_level.
    pose proof (run_cover Hrun (fun z => z) j (fun _ _ ordered => ordered) ltac:(lia)) as cover.
    rewrite (sum_ext _ _ P) in cover by (intros i _; lra).
    change (level path 0) with 0 in by_level. pose proof (run_machines_pos Hrun) as positive. nra.
  Qed.

  Lemma started_before_le size steps x : (forall i, (i < steps)%nat -> 0 <= size i) ->
    started_before path size steps x <= sum steps size.
  Proof.
    intros nonneg. apply sum_le. intros i before.
    specialize (nonneg i before). pose proof (ind_range (less (t i) x)) as range. nra.
  Qed.

  Lemma started_before_ordered u v x : (u <= v <= n)%nat ->
    started_before path P u x <= started_before path P v x.
  Proof.
    intros ordered. apply sum_prefix_le; [lia |].
    intros i before. apply Rmult_le_pos; [apply ind_range | apply (run_takes Hrun); lia].
  Qed.

  (** The pace lets the means started before the time x add up to m x/α at most. *)
  Lemma started_before_paced x steps : 0 <= x -> (steps <= n)%nat ->
    alpha * started_before path q steps x <= x.
  Proof.
    intros nonneg. induction steps as [| i IH]; intros inside.
    - unfold started_before. rewrite sum_empty. lra.
    - destruct (less_spec (t i) x) as [early | late].
      + pose proof (started_before_le q (S i) x) as all_of_them.
        specialize (all_of_them ltac:(intros l before; apply (run_share Hrun); lia)).
        pose proof (run_paced Hrun i inside) as paced. pose proof (run_pace_nonneg Hrun) as pace.
        nra.
      + specialize (IH ltac:(lia)). unfold started_before in *. rewrite sum_succ.
        destruct (less_spec (t i) x) as [early | _]; simpl; lra.
  Qed.

  Lemma started_before_origin size : started_before path size n 0 = 0.
  Proof.
    apply sum_zero. intros i step. pose proof (run_released Hrun i step) as released.
    destruct (less_spec (t i) 0) as [early | late]; simpl; lra.
  Qed.
End Consequences.
