(** * Theorem A: from a machine rule's constants (a, d) to a ratio, for greedy and lookahead *)

From Alphapoint Require Export unrelated.Surrogate unrelated.Charging.

Section Ratios.
  Variable I : instance.
  Hypothesis Hvalid : valid I.

  (** ** Lemma C, added over the machines, for any assignment of ours *)

  Section AnyAssignment.
    Variable assign : nat -> nat.
    Hypothesis Hassign : usable_assignment I assign.

    (** B(2 r_j) on machine i. *)
    Definition late_toll (i j : nat) : R := toll_after I assign i j (2 * release I j).

    (** X = Σ (w_j p_j / 2 + B(2 r_j)), on our machines. *)
    Definition late_share (i j : nat) : R := weight I j * mean I i j / 2 + late_toll i j.
    Definition late_cost : R := sum (jobs I) (fun j => late_share (assign j) j).

    (** 2 E Σ B(2 r_j) ≤ X + 4W + (2 + 2Δ) P, on the other policy's machines. *)
    Definition charged (other : policy) (Delta : R) : Prop :=
      2 * along I other late_toll
      <= late_cost + 4 * wait_cost I other + (2 + 2 * Delta) * work_cost I other.

    (** B(2r) ≤ B(r) ≤ B(2r) + w r. *)
    Lemma late_toll_bounds i j : (j < jobs I)%nat -> usable I i j ->
      late_toll i j <= toll_after I assign i j (release I j) <= late_toll i j + weight I j * release I j.
    Proof.
      intros Hj Hij. pose proof (release_nonneg I Hvalid j Hj) as Hrelease.
      rewrite (weight_by_priority I Hvalid i j Hj Hij).
      replace (release I j) with (2 * release I j - release I j) at 3 by ring.
      apply toll_later; eauto using jobs_on_nonneg, priority_nonneg, Rlt_le, mean_pos,
        jobs_on_released with arith. lra.
    Qed.

    (** Lemma C applies with κ = σ = 2, and prices read at 2r. *)
    Lemma virtual_charging theirs i : usable_assignment I theirs ->
      charging_applies 2 2 (release I) (release I) (fun j => 2 * release I j) (mean I i) (priority I i)
        (jobs_on assign (jobs I) i) (jobs_on theirs (jobs I) i) (fun j => jobs_on assign j i).
    Proof.
      intros Htheirs. split; auto using jobs_on_distinct, jobs_on_falling, jobs_on_nonneg; [lra | ..].
      - intros k [Hk%(release_nonneg I Hvalid) _]%in_jobs_on. lra.
      - intros j [Hj Hij]%(jobs_on_usable I); auto using release_nonneg, priority_nonneg.
      - intros j [Hj _]%in_jobs_on.
        repeat split; eauto using jobs_on_distinct, jobs_on_falling, jobs_on_incl, jobs_on_released,
          Nat.lt_le_incl.
    Qed.

    (** What our jobs pay in Lemma C adds up to X. *)
    Lemma late_share_payment i :
      sum_over (jobs_on assign (jobs I) i) (late_share i) =
      sum_over (jobs_on assign (jobs I) i)
        (payment 2 (release I) (release I) (fun j => 2 * release I j) (mean I i) (priority I i)
           (jobs_on assign (jobs I) i)).
    Proof.
      apply sum_over_ext. intros k Hk. unfold payment. rewrite after_jobs_on by easy.
      apply (jobs_on_usable I) in Hk as [Hk Hik]; try easy.
      unfold late_share, late_toll, toll_after, virtual_toll.
      rewrite (weight_by_priority I Hvalid i k) by easy. lra.
    Qed.

    Lemma virtual_charge j level D t P :
      charge 2 2 (release I) (fun j => 2 * release I j) j level D t P =
      (2 * D - 4 * level * (t - release I j)) * P + -2 * level * P ^ 2.
    Proof. unfold charge. half_square_cases; nra. Qed.

    (** Against any policy: blindness turns P_j into p_j, and P_j² into at most (1 + Δ) p_j². *)
    Lemma charged_any other Delta : cv2_at_most I Delta -> admissible I other -> charged other Delta.
    Proof.
      intros Hcv2 [Hfeasible Hblind].
      set (term j i t s := charge 2 2 (release I) (fun j => 2 * release I j) j (priority I i j)
        (delay (release I) (mean I i) (priority I i) (jobs_on assign j i) j (2 * release I j))
        t (duration I i j s)).
      assert (Hpath : forall o, possible I o ->
        sum (jobs I) (fun j => term j (machine other o j) (start other o j) (o j)) <= late_cost).
      { intros o Ho. pose proof (feasible_usable I other o Hfeasible Ho) as Htheirs.
        apply (sum_le_by_machine I _ _ (fun i j => term j i (start other o j) (o j)) _ Htheirs Hassign).
        intros i. rewrite late_share_payment.
        apply (path_charged (virtual_charging _ i Htheirs) (feasible_disjoint I Hvalid _ o i Hfeasible Ho)).
        intros j [Hj _]%in_jobs_on. now apply Hfeasible. }
      apply (expect_le I Hvalid) in Hpath. rewrite expect_const, expect_sum in Hpath by easy.
      enough (2 * along I other late_toll - 4 * wait_cost I other - (2 + 2 * Delta) * work_cost I other
              <= late_cost) by (unfold charged; lra).
      eapply Rle_trans; [| exact Hpath]. unfold work_cost, along, wait_cost.
      rewrite !expect_sum, <- !sum_scale, <- !sum_minus by easy. apply sum_le. intros j Hj.
      rewrite (expect_blind I Hvalid other j (term j)), <- !expect_scale, <- !expect_minus by easy.
      apply expect_le; [easy |]. intros o Ho.
      pose proof (machine_usable I other Hfeasible o j Ho Hj) as Hij. set (i := machine other o j) in *.
      erewrite average_ext by (intros s _; apply virtual_charge).
      rewrite average_plus, !average_scale, (weight_by_priority I Hvalid i j) by easy.
      pose proof (Rmult_le_compat_l _ _ _ (priority_nonneg I Hvalid i j Hj Hij) (Hcv2 i j Hj Hij)) as Hsquare.
      change (average I j _) with (mean I i j) at 1.
      unfold late_toll, toll_after, virtual_toll, toll, delay. lra.
    Qed.

    (** Against a fixed assignment: for each threshold, charge the first-come-first-served
        schedule of its means. By Lemma 1, that waits no longer than the other policy. *)
    Lemma charged_fixed other : admissible I other -> fixed_assignment I other -> charged other 0.
    Proof.
      intros Hother [theirs Hfixed].
      pose proof (fixed_usable I Hvalid other theirs (proj1 Hother) Hfixed) as Htheirs.
      pose proof (tolls_le_wait I Hvalid other theirs Hother Hfixed) as Hwait.
      set (term i j := 2 * late_toll i j + -4 * toll_after I theirs i j (release I j)
                       + -2 * (weight I j * mean I i j)).
      enough (Hsum : sum (jobs I) (fun j => term (theirs j) j) <= late_cost).
      { unfold term in Hsum. rewrite !sum_plus, !sum_scale in Hsum.
        unfold charged, work_cost. rewrite !(along_fixed I Hvalid other theirs) by easy. lra. }
      apply (sum_le_by_machine I _ _ term _ Htheirs Hassign). intros i. rewrite late_share_payment.
      set (own := jobs_on theirs (jobs I) i). set (h := size_above (mean I i) (priority I i)).
      apply (mixture_charged (virtual_charging _ i Htheirs)
               (fun theta => fcfs (release I) (h theta) own) h).
      - intros theta. apply fcfs_disjoint; [apply jobs_on_distinct | now apply jobs_on_falling |].
        intros k. now apply size_above_nonneg, jobs_on_nonneg.
      - intros theta j _. apply fcfs_released.
      - apply mixes_sum. intros j Hown. destruct (jobs_on_usable I _ _ _ _ Htheirs (le_n _) Hown) as [Hj Hij].
        unfold term. rewrite (weight_by_priority I Hvalid i j) by easy. eapply mixes_ext; [| reflexivity |].
        + repeat apply mixes_plus; apply mixes_scale; [apply toll_mixes .. | apply weight_mixes];
            auto using jobs_on_nonneg, priority_nonneg with arith.
        + intros theta. rewrite virtual_charge. unfold fcfs, own. rewrite after_jobs_on by easy.
          fold h. generalize (busy_until (release I) (h theta)). intros busy.
          unfold h, size_above, step. destruct (at_most theta (priority I i j)); simpl; ring.
    Qed.
  End AnyAssignment.

  (** ** What each dispatcher makes of it *)

  (** Greedy: Φ ≤ 2R + 4W + (4 + 2Δ) P. *)
  Lemma greedy_bound other Delta : feasible I other -> charged (greedy I) other Delta ->
    Phi I (greedy I)
    <= 2 * release_cost I + 4 * wait_cost I other + (4 + 2 * Delta) * work_cost I other.
  Proof.
    intros Hother Hcharged. pose proof (greedy_usable I Hvalid) as Hassign.
    assert (Hlate : late_cost (greedy I) <= Phi I (greedy I)).
    { apply sum_le. intros j Hj. unfold late_share.
      pose proof (late_toll_bounds _ Hassign _ j Hj (Hassign j Hj)) as Htoll.
      pose proof (weighted_mean_nonneg I Hvalid _ j Hj (Hassign j Hj)) as Hwork. lra. }
    assert (Hprices : Phi I (greedy I) - release_cost I
                      <= work_cost I other + along I other (late_toll (greedy I))).
    { unfold Phi, release_cost, work_cost. rewrite <- sum_minus, <- along_plus.
      apply sum_le_along; [easy | easy |]. intros i j Hj Hij.
      pose proof (cheapest_le I (greedy_price I) i j Hij) as Hleast.
      pose proof (late_toll_bounds _ Hassign i j Hj Hij) as Htoll.
      change (cheapest I _) with (greedy I) in Hleast. unfold greedy_price, toll_after in *. lra. }
    unfold charged in Hcharged. lra.
  Qed.

  (** Lookahead's prices add up to Φ + X, so X cancels: Φ ≤ R + 4W + (7/2 + 2Δ) P. *)
  Lemma lookahead_bound other Delta : let assign := assignment (lookahead_choice I) in
    feasible I other -> charged assign other Delta ->
    Phi I assign <= release_cost I + 4 * wait_cost I other + (7 / 2 + 2 * Delta) * work_cost I other.
  Proof.
    intros assign Hother Hcharged.
    assert (Hprices : Phi I assign + late_cost assign - release_cost I
                      <= 3 / 2 * work_cost I other + 2 * along I other (late_toll assign)).
    { unfold Phi, late_cost, release_cost, work_cost.
      rewrite <- sum_plus, <- sum_minus, <- !along_scale, <- along_plus.
      apply sum_le_along; [easy | easy |]. intros i j Hj Hij.
      pose proof (cheapest_le I (lookahead_price I) i j Hij) as Hleast.
      pose proof (late_toll_bounds assign (lookahead_usable I Hvalid) i j Hj Hij) as Htoll.
      change (cheapest I _) with assign in Hleast.
      unfold lookahead_price, late_share, late_toll, toll_after in *. lra. }
    unfold charged in Hcharged. lra.
  Qed.

  (** ** The ratios *)

  (** Put a bound on Φ into aR + dΦ. The largest of the factors on R, W and P is a ratio. *)
  Lemma ratio_of_bound pi assign other a d x z c :
    0 <= d -> has_constants I pi assign a d -> admissible I other ->
    Phi I assign <= x * release_cost I + 4 * wait_cost I other + z * work_cost I other ->
    a + x * d <= c -> 4 * d <= c -> z * d <= c -> cost I pi <= c * cost I other.
  Proof.
    unfold has_constants. intros Hd Hcost Hother HPhi%(Rmult_le_compat_l d) Hx Hy Hz; [| easy].
    pose proof (parts_le_cost I Hvalid other _ _ _ c Hother Hx Hy Hz) as Hparts. lra.
  Qed.

  Theorem greedy_ratio pi a d Delta : 0 <= d -> 0 <= Delta -> cv2_at_most I Delta ->
    has_constants I pi (greedy I) a d -> within_ratio I pi (Rmax (a + 2 * d) ((4 + 2 * Delta) * d)).
  Proof.
    intros Hd HDelta Hcv2 Hcost other Hother.
    apply (ratio_of_bound pi _ other a d 2 (4 + 2 * Delta) _ Hd Hcost Hother); try (name_extrema; nra).
    apply greedy_bound, charged_any; auto using greedy_usable. apply Hother.
  Qed.

  Theorem greedy_ratio_fixed pi a d : 0 <= d ->
    has_constants I pi (greedy I) a d -> within_ratio_of_fixed I pi (Rmax (a + 2 * d) (4 * d)).
  Proof.
    intros Hd Hcost other Hother Hfixed.
    apply (ratio_of_bound pi _ other a d 2 (4 + 2 * 0) _ Hd Hcost Hother); try piecewise.
    apply greedy_bound, charged_fixed; auto using greedy_usable. apply Hother.
  Qed.

  Theorem lookahead_ratio pi a d Delta : 0 <= d -> cv2_at_most I Delta ->
    has_constants I pi (assignment (lookahead_choice I)) a d ->
    within_ratio I pi (Rmax (a + d) (Rmax 4 (7 / 2 + 2 * Delta) * d)).
  Proof.
    intros Hd Hcv2 Hcost other Hother. rewrite (Rmult_comm _ d), <- RmaxRmult by easy.
    apply (ratio_of_bound pi _ other a d 1 (7 / 2 + 2 * Delta) _ Hd Hcost Hother); try piecewise.
    rewrite Rmult_1_l. apply lookahead_bound, charged_any; auto using lookahead_usable. apply Hother.
  Qed.

  Theorem lookahead_ratio_fixed pi a d : 0 <= d ->
    has_constants I pi (assignment (lookahead_choice I)) a d ->
    within_ratio_of_fixed I pi (Rmax (a + d) (4 * d)).
  Proof.
    intros Hd Hcost other Hother Hfixed.
    apply (ratio_of_bound pi _ other a d 1 (7 / 2 + 2 * 0) _ Hd Hcost Hother); try piecewise.
    rewrite Rmult_1_l. apply lookahead_bound, charged_fixed; auto using lookahead_usable. apply Hother.
  Qed.
End Ratios.
