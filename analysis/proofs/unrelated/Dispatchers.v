(** * The three dispatchers use only what the jobs so far have announced *)

From Alphapoint Require Export common.Assignment.

Lemma same_priority I I' i j : same_job I I' j -> priority I i j = priority I' i j.
Proof. intros [_ _ Hweight _ Hmean]. unfold priority. now rewrite Hweight, Hmean. Qed.

Lemma same_eligible_from I I' i j : same_job I I' j -> eligible_from I i j = eligible_from I' i j.
Proof. intros [_ Hrelease _ _ Hmean]. unfold eligible_from. now rewrite Hrelease, Hmean. Qed.

Lemma shadow_order_permutation I i booked : Permutation (shadow_order I i booked) booked.
Proof. apply sorted_by_permutation. Qed.

Lemma backlog_ext r p rho r' p' rho' booked :
  (forall k, In k booked -> r k = r' k /\ p k = p' k /\ rho k = rho' k) ->
  forall x, backlog r p rho booked x = backlog r' p' rho' booked x.
Proof.
  induction booked as [| k rest IH]; intros Hsame x; simpl; [easy |].
  destruct (Hsame k (in_eq _ _)) as (-> & -> & ->). rewrite IH; auto with datatypes.
Qed.

Lemma insert_ext {A} (key key' : A -> R) x items :
  (forall y, In y (x :: items) -> key y = key' y) -> insert key x items = insert key' x items.
Proof.
  induction items as [| y rest IH]; simpl; intros Hsame; [easy |].
  rewrite (Hsame x), (Hsame y), IH; auto. intros z [Hz | Hz]; auto.
Qed.

Section SamePast.
  Variables (I I' : instance) (earlier : nat -> list nat) (j : nat).
  Hypothesis Hmachines : machines I = machines I'.
  Hypothesis Hnew : same_job I I' j.
  Hypothesis Hearlier : forall i k, In k (earlier i) -> same_job I I' k.

  Lemma same_candidates : candidates I j = candidates I' j.
  Proof. unfold candidates. rewrite Hmachines. apply filter_ext, Hnew. Qed.

  Lemma same_toll r r' i booked x : incl booked (earlier i) ->
    (forall k, same_job I I' k -> r k = r' k) ->
    toll r (mean I i) (priority I i) booked j x = toll r' (mean I' i) (priority I' i) booked j x.
  Proof.
    intros Hincl Hr. unfold toll. rewrite (same_mean _ _ _ Hnew), (same_priority _ _ _ _ Hnew).
    do 2 f_equal. apply backlog_ext. intros k Hk%Hincl%Hearlier.
    auto using same_mean, same_priority.
  Qed.

  Lemma same_virtual_toll i x : virtual_toll I i (earlier i) j x = virtual_toll I' i (earlier i) j x.
  Proof. apply same_toll; [easy | apply same_release]. Qed.

  Lemma same_greedy_price : greedy_price I earlier j = greedy_price I' earlier j.
  Proof.
    extensionality i. unfold greedy_price. rewrite same_virtual_toll.
    destruct Hnew as [_ -> -> _ ->]. reflexivity.
  Qed.

  Lemma same_lookahead_price : lookahead_price I earlier j = lookahead_price I' earlier j.
  Proof.
    extensionality i. unfold lookahead_price. rewrite !same_virtual_toll.
    destruct Hnew as [_ -> -> _ ->]. reflexivity.
  Qed.

  Lemma same_shifted_price : shifted_price I earlier j = shifted_price I' earlier j.
  Proof.
    extensionality i.
    assert (Hshadow : forall k, same_job I I' k -> shadow_release I i k = shadow_release I' i k).
    { intros k Hk. unfold shadow_release. f_equal. now apply same_eligible_from. }
    assert (Horder : shadow_order I i (earlier i) = shadow_order I' i (earlier i)).
    { generalize (Hearlier i). induction (earlier i) as [| k rest IH]; intros Hsame; [easy |].
      simpl. rewrite IH by auto with datatypes. apply insert_ext. intros l Hl.
      rewrite shadow_order_permutation in Hl. auto. }
    unfold shifted_price. rewrite Horder, (same_toll _ (shadow_release I' i)), Hshadow; try easy.
    - destruct Hnew as [_ -> -> _ ->]. reflexivity.
    - intros k. now rewrite shadow_order_permutation.
  Qed.
End SamePast.

(** The dispatcher chooses alike in two instances whose jobs so far have announced the same. *)
Definition uses_only_past (choose : instance -> dispatcher) : Prop :=
  forall I I' earlier j, machines I = machines I' -> same_job I I' j ->
    (forall i k, In k (earlier i) -> same_job I I' k) -> choose I earlier j = choose I' earlier j.

Lemma greedy_uses_only_past : uses_only_past greedy_choice.
Proof.
  intros I I' earlier j Hmachines Hnew Hearlier. unfold greedy_choice.
  now rewrite (same_greedy_price I I'), (same_candidates I I').
Qed.

Lemma lookahead_uses_only_past : uses_only_past lookahead_choice.
Proof.
  intros I I' earlier j Hmachines Hnew Hearlier. unfold lookahead_choice.
  now rewrite (same_lookahead_price I I'), (same_candidates I I').
Qed.

Lemma shifted_uses_only_past : uses_only_past shifted_choice.
Proof.
  intros I I' earlier j Hmachines Hnew Hearlier. unfold shifted_choice, tolerated.
  now rewrite (same_greedy_price I I'), (same_shifted_price I I'), (same_candidates I I'),
    (same_weight I I'), (same_release I I').
Qed.

Lemma assignment_agree choose I I' : uses_only_past choose -> machines I = machines I' ->
  forall j, (forall k, (k <= j)%nat -> same_job I I' k) ->
  assignment (choose I') j = assignment (choose I) j.
Proof.
  intros Hchoose Hmachines j. induction j as [j IH] using lt_wf_ind. intros Hsame.
  rewrite !assignment_eq, (jobs_on_ext _ (assignment (choose I))).
  - symmetry. apply Hchoose; auto. intros i k [Hk _]%in_jobs_on. apply Hsame. lia.
  - intros k Hk. apply IH; [easy |]. intros l Hl. apply Hsame. lia.
Qed.

(** The same for any job released by a time up to which the two instances agree. *)
Lemma assignment_agree_until choose I I' t j : uses_only_past choose -> valid I ->
  machines I = machines I' -> (forall k, released_by I t k -> same_job I I' k) ->
  released_by I t j -> assignment (choose I') j = assignment (choose I) j.
Proof.
  intros Hchoose Hvalid Hmachines Hsame [Hj Ht]. apply assignment_agree; [easy | easy |].
  intros k Hk. apply Hsame. split; [lia |].
  pose proof (release_sorted I Hvalid k j ltac:(lia)) as Hsorted. lra.
Qed.
