(** * Expectation is linear and monotone, and jobs are independent

    These are the only facts of probability that the proofs use. *)

From Alphapoint Require Export common.Sums.

Section Expectation.
  Variable I : instance.
  Implicit Types (X Y : outcome -> R) (o : outcome).

  (** ** Linearity *)

  Lemma average_ext j f g :
    (forall s, (s < scenarios I j)%nat -> f s = g s) -> average I j f = average I j g.
  Proof. intros Heq. apply sum_ext. now intros s ->%Heq. Qed.

  Lemma average_plus j f g : average I j (fun s => f s + g s) = average I j f + average I j g.
  Proof. unfold average. rewrite <- sum_plus. apply sum_ext. intros s _. ring. Qed.

  Lemma average_scale j c f : average I j (fun s => c * f s) = c * average I j f.
  Proof. unfold average. rewrite <- sum_scale. apply sum_ext. intros s _. ring. Qed.

  Lemma expect_first_scale n c X : expect_first I n (fun o => c * X o) = c * expect_first I n X.
  Proof.
    revert X. induction n as [| n IH]; intros X; simpl; [easy |].
    rewrite <- average_scale. apply average_ext. intros s _. apply IH.
  Qed.

  Lemma expect_scale c X : expect I (fun o => c * X o) = c * expect I X.
  Proof. apply expect_first_scale. Qed.

  Lemma expect_plus X Y : expect I (fun o => X o + Y o) = expect I X + expect I Y.
  Proof.
    unfold expect. revert X Y. induction (jobs I) as [| n IH]; intros X Y; simpl; [easy |].
    rewrite <- average_plus. apply average_ext. intros s _. apply IH.
  Qed.

  Lemma expect_minus X Y : expect I (fun o => X o - Y o) = expect I X - expect I Y.
  Proof.
    replace (expect I X - expect I Y) with (expect I X + -1 * expect I Y) by ring.
    rewrite <- expect_scale, <- expect_plus. f_equal. extensionality o. ring.
  Qed.

  Hypothesis Hvalid : valid I.

  Lemma average_const j c : (j < jobs I)%nat -> average I j (fun _ => c) = c.
  Proof. intros Hj. unfold average. rewrite sum_scale_right, probability_total by easy. ring. Qed.

  Lemma expect_const c : expect I (fun _ => c) = c.
  Proof.
    enough (Hfirst : forall n, (n <= jobs I)%nat -> expect_first I n (fun _ => c) = c)
      by now apply Hfirst.
    intros n. induction n as [| n IH]; intros Hn; simpl; [easy |].
    rewrite IH by lia. now apply average_const.
  Qed.

  Lemma expect_sum_over {A} (items : list A) (X : outcome -> A -> R) :
    expect I (fun o => sum_over items (X o)) = sum_over items (fun x => expect I (fun o => X o x)).
  Proof.
    induction items as [| x rest IH]; simpl; [apply expect_const | now rewrite expect_plus, IH].
  Qed.

  Lemma expect_sum n (X : outcome -> nat -> R) :
    expect I (fun o => sum n (X o)) = sum n (fun j => expect I (fun o => X o j)).
  Proof. apply expect_sum_over. Qed.

  (** ** Monotonicity *)

  Lemma average_le j f g : (j < jobs I)%nat ->
    (forall s, (s < scenarios I j)%nat -> f s <= g s) -> average I j f <= average I j g.
  Proof.
    intros Hj Hle. apply sum_le. intros s Hs.
    apply Rmult_le_compat_l; [now apply Rlt_le, probability_pos | auto].
  Qed.

  Lemma expect_le X Y : (forall o, possible I o -> X o <= Y o) -> expect I X <= expect I Y.
  Proof.
    unfold expect, possible. generalize (le_n (jobs I)). generalize (jobs I) at 1 3 4 5.
    intros n. revert X Y. induction n as [| n IH]; intros X Y Hn Hle; simpl.
    - apply Hle. lia.
    - apply average_le; [easy |]. intros s Hs. apply IH; [lia |]. intros o Ho.
      apply Hle. intros j Hj. unfold update.
      destruct (Nat.eqb_spec j n) as [-> | Hne]; [easy | apply Ho; lia].
  Qed.

  Lemma expect_ext X Y : (forall o, possible I o -> X o = Y o) -> expect I X = expect I Y.
  Proof. intros Heq. apply Rle_antisym; apply expect_le; intros o ->%Heq; lra. Qed.

  Lemma expect_nonneg X : (forall o, possible I o -> 0 <= X o) -> 0 <= expect I X.
  Proof. intros HX. rewrite <- (expect_const 0). now apply expect_le. Qed.

  (** ** Independence *)

  Lemma possible_update o j s :
    possible I o -> (s < scenarios I j)%nat -> possible I (update o j s).
  Proof. intros Ho Hs k Hk. unfold update. destruct (Nat.eqb_spec k j) as [-> | Hne]; auto. Qed.

  Lemma average_swap j k (f : nat -> nat -> R) :
    average I j (fun s => average I k (f s)) = average I k (fun s' => average I j (fun s => f s s')).
  Proof.
    unfold average. erewrite sum_ext by (intros s _; symmetry; apply sum_scale). rewrite sum_swap.
    apply sum_ext. intros s' _. rewrite <- sum_scale. apply sum_ext. intros s _. ring.
  Qed.

  (** The scenario of any job can be averaged last. *)
  Lemma expect_condition j X : (j < jobs I)%nat ->
    expect I X = average I j (fun s => expect I (fun o => X (update o j s))).
  Proof.
    intros Hj. unfold expect. generalize Hj. generalize (jobs I). intros n. revert X.
    induction n as [| n IH]; intros X Hjn; [lia |]. cbn [expect_first].
    destruct (Nat.eq_dec j n) as [<- | Hne].
    - apply average_ext. intros s _. rewrite <- (average_const j _ Hj) at 1.
      apply average_ext. intros s' _. f_equal. extensionality o. f_equal.
      extensionality k. unfold update. now destruct (k =? j)%nat.
    - rewrite average_swap. apply average_ext. intros s _. rewrite IH by lia.
      apply average_ext. intros s' _. f_equal. extensionality o. f_equal. extensionality k.
      unfold update. destruct (Nat.eqb_spec k n), (Nat.eqb_spec k j); congruence.
  Qed.

  (** The value X does not depend on the scenario of job j. *)
  Definition ignores {A} (j : nat) (X : outcome -> A) : Prop :=
    forall o s, possible I o -> (s < scenarios I j)%nat -> X (update o j s) = X o.

  (** If X ignores job j, then a function of X and of j's scenario can be averaged over that
      scenario with X held fixed. *)
  Lemma expect_independent {A} j (X : outcome -> A) (f : A -> nat -> R) :
    (j < jobs I)%nat -> ignores j X ->
    expect I (fun o => f (X o) (o j)) = expect I (fun o => average I j (f (X o))).
  Proof.
    intros Hj HX. rewrite (expect_condition j) by easy. unfold average. rewrite expect_sum.
    apply sum_ext. intros s Hs. rewrite expect_scale. f_equal.
    apply expect_ext. intros o Ho. now rewrite HX, update_same.
  Qed.

  Lemma expect_own j X f : (j < jobs I)%nat -> ignores j X ->
    expect I (fun o => X o * f (o j)) = expect I X * average I j f.
  Proof.
    intros Hj HX. rewrite (expect_independent j X (fun x s => x * f s)) by easy.
    rewrite Rmult_comm, <- expect_scale. apply expect_ext. intros o _. rewrite average_scale. ring.
  Qed.

  Lemma expect_average j f : (j < jobs I)%nat -> expect I (fun o => f (o j)) = average I j f.
  Proof.
    intros Hj. rewrite (expect_independent j (fun _ => tt) (fun _ => f)) by easy.
    apply expect_const.
  Qed.

  (** The variances of independent terms add up. *)
  Lemma expect_square_sum items (f : nat -> nat -> R) :
    NoDup items -> (forall j, In j items -> (j < jobs I)%nat) ->
    expect I (fun o => sum_over items (fun j => f j (o j)) ^ 2) =
    sum_over items (fun j => average I j (f j)) ^ 2 +
    sum_over items (fun j => average I j (fun s => f j s ^ 2) - average I j (f j) ^ 2).
  Proof.
    intros Hdistinct. induction Hdistinct as [| j rest Hnew _ IH]; intros Hjobs; cbn [sum_over].
    - rewrite expect_const. ring.
    - assert (Hj : (j < jobs I)%nat) by auto with datatypes.
      set (Y o := sum_over rest (fun k => f k (o k))) in *.
      assert (Hignores : ignores j Y).
      { intros o s _ _. apply sum_over_ext. intros k Hk. rewrite update_other; congruence. }
      assert (Hmean : expect I Y = sum_over rest (fun k => average I k (f k))).
      { unfold Y. rewrite expect_sum_over. apply sum_over_ext. intros k Hk.
        apply expect_average. auto with datatypes. }
      rewrite (expect_ext _ (fun o => f j (o j) ^ 2 + 2 * (Y o * f j (o j)) + Y o ^ 2))
        by (intros o _; unfold Y; ring).
      rewrite !expect_plus, expect_scale, expect_own, Hmean by easy.
      rewrite (expect_average j (fun s => f j s ^ 2)) by easy.
      unfold Y. rewrite IH by auto with datatypes. ring.
  Qed.

  (** ** Blind policies *)

  (** A blind policy settles a job's machine and start independently of that job's scenario. *)
  Lemma expect_blind pi j (f : nat -> R -> nat -> R) : blind I pi -> (j < jobs I)%nat ->
    expect I (fun o => f (machine pi o j) (start pi o j) (o j)) =
    expect I (fun o => average I j (f (machine pi o j) (start pi o j))).
  Proof.
    intros Hblind Hj.
    apply (expect_independent j (fun o => (machine pi o j, start pi o j))
             (fun choice => f (fst choice) (snd choice)) Hj).
    intros o s Ho Hs. now destruct (Hblind o j s Ho Hj Hs) as [-> ->].
  Qed.

  Lemma non_anticipative_blind pi : non_anticipative I pi -> blind I pi.
  Proof.
    intros Hpi o j s Ho Hj Hs. destruct (Hpi o Ho) as [turn Hturn].
    apply Hturn; [now apply possible_update | easy |]. intros k _ Hbefore _.
    unfold looks_same. rewrite update_other by (intros ->; lia). now split.
  Qed.

  Lemma time_taken_nonneg pi o j :
    feasible I pi -> possible I o -> (j < jobs I)%nat -> 0 <= time_taken I pi o j.
  Proof. intros Hpi Ho Hj. apply duration_nonneg; auto. now apply machine_usable. Qed.

  (** ** Priorities *)

  Lemma priority_nonneg i j : (j < jobs I)%nat -> usable I i j -> 0 <= priority I i j.
  Proof.
    intros Hj Hij. apply Rmult_le_pos; [now apply weight_nonneg |].
    now apply Rlt_le, Rinv_0_lt_compat, mean_pos.
  Qed.

  Lemma weight_by_priority i j : (j < jobs I)%nat -> usable I i j ->
    weight I j = priority I i j * mean I i j.
  Proof. intros Hj Hij. unfold priority. field. now apply Rgt_not_eq, mean_pos. Qed.
End Expectation.
