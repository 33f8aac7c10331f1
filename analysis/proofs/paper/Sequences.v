(** * Jobs that run one after the other

    The trusted [start_in] is Lindley's recursion. SOS uses it with the α-points as releases. *)

From Alphapoint Require Export trusted.Paper common.Lindley.

(** ** Sorted lists *)

Lemma falling_filter (key : nat -> R) test items : falling key items -> falling key (filter test items).
Proof.
  induction items as [| k rest IH]; simpl; [easy |]. intros [Htop Hrest].
  destruct (test k); [split |]; auto. intros j [Hj _]%filter_In. auto.
Qed.

(** A sorted list, cut at job j. *)
Lemma split_at (key : nat -> R) items j : falling key items -> In j items ->
  exists front, items = front ++ j :: after items j /\ falling key (j :: after items j) /\
    forall k, In k front -> key j <= key k.
Proof.
  induction items as [| first rest IH]; [easy |]. intros Hsorted Hj. cbn [after].
  destruct (Nat.eqb_spec first j) as [-> | Hne]; [now exists [] |].
  destruct Hj as [Heq | Hj]; [easy |]. destruct Hsorted as [Htop Hrest].
  destruct (IH Hrest Hj) as (front & Hsplit & Hback & Hfront). exists (first :: front).
  split; [simpl; congruence |]. split; [easy |]. intros k [<- | Hk]; auto.
Qed.

Lemma after_distinct items j : NoDup items -> NoDup (after items j).
Proof.
  intros Hdistinct. induction Hdistinct as [| k rest _ Hrest IH]; simpl; [constructor |].
  now destruct (k =? j)%nat.
Qed.

(** The sum of h_j h_k over all pairs does not depend on the order of the list. *)
Lemma sum_of_pairs (h : nat -> R) items : NoDup items ->
  sum_over items (fun j => h j * sum_over (after items j) h) =
  (sum_over items h ^ 2 - sum_over items (fun j => h j * h j)) / 2.
Proof.
  intros Hdistinct. induction Hdistinct as [| k rest Hnew _ IH]; [simpl; lra |].
  rewrite (sum_over_after (fun before j => h j * sum_over before h)), IH by easy. simpl. lra.
Qed.

(** ** Starts and ends *)

Section Sequence.
  Variables earliest length : nat -> R.

  Lemma start_in_after sequence j : In j sequence ->
    start_in earliest length sequence j = Rmax (end_of earliest length (after sequence j)) (earliest j).
  Proof.
    induction sequence as [| k before IH]; simpl; [easy |].
    destruct (Nat.eqb_spec k j) as [Heq | Hne]; [easy |]. intros [Heq | Hj]; [easy | auto].
  Qed.

  Lemma end_of_busy_until sequence : falling earliest sequence ->
    (forall k, In k sequence -> 0 <= earliest k) ->
    forall x, 0 <= x -> (forall k, In k sequence -> earliest k <= x) ->
    Rmax (end_of earliest length sequence) x = busy_until earliest length sequence x.
  Proof.
    induction sequence as [| k before IH]; simpl; intros Hsorted Hpos x Hx Hall; [piecewise |].
    destruct Hsorted as [Hlast Hbefore]. rewrite Rmin_right, <- IH by auto. apply Rmax_comm.
  Qed.

  Lemma start_in_fcfs sequence j : falling earliest sequence ->
    (forall k, In k sequence -> 0 <= earliest k) -> In j sequence ->
    start_in earliest length sequence j = fcfs earliest length sequence j.
  Proof.
    intros Hsorted Hpos Hj. destruct (split_at _ _ j Hsorted Hj) as (_ & _ & [Hlast Hbefore] & _).
    rewrite start_in_after by easy. apply end_of_busy_until; auto.
    intros k Hk%after_incl. auto.
  Qed.

  (** A job that comes before j in the sequence has an earlier turn, and has ended when j starts. *)
  Lemma before_has_ended sequence j k : NoDup sequence -> (forall l, In l sequence -> 0 <= length l) ->
    In j sequence -> In k (after sequence j) ->
    (List.length (after sequence k) < List.length (after sequence j))%nat /\
    start_in earliest length sequence k + length k <= start_in earliest length sequence j.
  Proof.
    intros Hdistinct Hlength Hj Hk.
    assert (Hwithin : forall before, (forall l, In l before -> 0 <= length l) -> In k before ->
      (List.length (after before k) < List.length before)%nat /\
      start_in earliest length before k + length k <= end_of earliest length before).
    { clear. intros before. induction before as [| l before IH]; simpl; intros Hlength Hk; [easy |].
      destruct (Nat.eqb_spec l k) as [-> | Hne]; [split; [lia | lra] |].
      destruct IH as [Hturn Hend]; [auto | tauto |].
      specialize (Hlength l ltac:(auto)). split; [lia | piecewise]. }
    induction Hdistinct as [| last before Hnew _ IH]; [easy |]. simpl in *.
    destruct (Nat.eqb_spec last k) as [-> | _].
    { destruct Hnew. destruct (k =? j)%nat; [easy | now apply after_incl in Hk]. }
    destruct (Nat.eqb_spec last j) as [-> | Hne]; [| apply IH; auto; tauto].
    destruct (Hwithin before) as [Hturn Hend]; auto. split; [easy | piecewise].
  Qed.
End Sequence.

Lemma end_of_ext earliest length earliest' length' sequence :
  (forall k, In k sequence -> earliest' k = earliest k /\ length' k = length k) ->
  end_of earliest' length' sequence = end_of earliest length sequence.
Proof.
  induction sequence as [| k before IH]; simpl; intros Hsame; [easy |].
  destruct (Hsame k) as [-> ->]; auto. now rewrite IH by auto.
Qed.
