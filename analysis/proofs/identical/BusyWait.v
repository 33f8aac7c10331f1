(** * The busy wait of one phase, against the other policy's starts

    This holds on each sample path, and is the core of Theorems 3 and 4. Count the level from
    the step before the phase: x_j = L_j − L_(u−1). Let ℓ be its value after the phase, and let
    D be the work started before the phase. *)

From Alphapoint Require Export identical.Phases identical.Plateau identical.Parallel.

Section OnePhase.
  Context {m alpha : R} {n : nat} {path : trace} {u k : nat}.
  Hypothesis Hrun : run m alpha n path.
  Hypothesis Hphase : phase n path u k.
  Local Notation G := (seq u k).
  Local Notation P := (takes path).
  Local Notation D := (sum u P).

  (** The other policy starts the job of step j at the time [theirs j]. *)
  Variables (a : R) (theirs : nat -> R).
  Hypothesis Ha : 1 <= a.
  Hypothesis Htheirs : parallel m theirs P G.
  Hypothesis Htheirs_nonneg : forall j, In j G -> 0 <= theirs j.

  Definition height (j : nat) : R := level path j - level path (pred u).
  Local Notation l := (height (u + k)).

  Lemma phase_takes j : In j G -> 0 <= P j.
  Proof. intros member. now apply (run_takes Hrun), (phase_step Hphase). Qed.

  Lemma height_range j : (u <= j <= u + k)%nat -> 0 <= height j <= l.
  Proof.
    intros range. pose proof (phase_inside Hphase) as inside. unfold height.
    pose proof (level_ordered Hrun (pred u) j ltac:(lia)) as low.
    pose proof (level_ordered Hrun j (u + k) ltac:(lia)) as high. lra.
  Qed.

  Lemma top_nonneg : 0 <= l.
  Proof. apply height_range. lia. Qed.

  Lemma busy_le_height j : In j G -> busy path j <= height j.
  Proof.
    intros member. destruct (phase_step Hphase j member) as [range step].
    apply (busy_le_level Hrun); [lia |]. intros i before.
    pose proof (run_order Hrun (S i) ltac:(lia)) as order.
    pose proof (phase_fresh Hphase (S i) j ltac:(lia) member) as fresh. lra.
  Qed.

  (** The cover, for a function of the height that is 0 below 0 and has a slope in [0, c]. *)
  Lemma cover_in_phase (f : R -> R) c : (forall z, z <= 0 -> f z = 0) ->
    (forall y z, y <= z -> 0 <= f z - f y <= c * (z - y)) ->
    m * f l <= c * D + sum_over G (fun j => f (height j + P j) - f (height j)).
  Proof.
    intros vanishes slope. pose proof (phase_inside Hphase) as inside.
    set (base := level path (pred u)).
    assert (rises : nondecreasing (fun z => f (z - base))).
    { intros y z ordered. pose proof (slope (y - base) (z - base) ltac:(lra)) as bounds. lra. }
    pose proof (run_cover Hrun _ _ rises inside) as cover. cbv beta in cover.
    pose proof (level_ordered Hrun 0 (pred u) ltac:(lia) : 0 <= base) as base_nonneg.
    rewrite (vanishes (0 - base)), Rminus_0_r, sum_split in cover by lra.
    apply (Rle_trans _ _ _ cover), Rplus_le_compat.
    - rewrite <- sum_scale. apply sum_le. intros i before.
      pose proof (run_takes Hrun i ltac:(lia)) as nonneg.
      pose proof (slope (level path i - base) (level path i + P i - base) ltac:(lra)) as bounds.
      lra.
    - apply sum_over_le. intros j _. unfold height. fold base.
      replace (level path j + P j - base) with (level path j - base + P j) by lra. lra.
  Qed.

  (** Add the two inequalities for ψ over the phase. Our increments of ψ add up to at least
      m ψ(ℓ) − aℓD, and theirs to at most m ψ(ℓ). *)
  Lemma heights_by_plateau :
    sum_over G (fun j => P j * height j)
    <= sum_over G (fun j => P j * (beta a * P j + a * theirs j)) + a * l * D.
  Proof.
    pose proof top_nonneg as l_nonneg. set (psi := plateau a l).
    pose proof (cover_in_phase psi (a * l) (plateau_below a l l_nonneg)
        (plateau_slope a l Ha l_nonneg)) as ours.
    assert (others : sum_over G (fun j => (psi l - psi (theirs j)) - (psi l - psi (theirs j + P j)))
                     <= m * (psi l - psi 0)).
    { apply (Htheirs (fun y => psi l - psi y)); [assumption | |]; unfold psi.
      - intros y. pose proof (plateau_le_top a l Ha l_nonneg y) as top. lra.
      - intros y y' ordered. pose proof (plateau_slope a l Ha l_nonneg y y' ordered) as slope. lra.
        }
    replace (psi 0) with 0 in others by (symmetry; apply plateau_below; lra).
    assert (by_job :
      sum_over G (fun j => P j * height j + (psi (height j + P j) - psi (height j)))
      <= sum_over G (fun j => P j * (beta a * P j + a * theirs j)
                              + ((psi l - psi (theirs j)) - (psi l - psi (theirs j + P j))))).
    { apply sum_over_le. intros j member. destruct (phase_step Hphase j member) as [range step].
      pose proof (phase_takes j member) as nonneg.
      pose proof (plateau_ours a l Ha l_nonneg _ _ (height_range j ltac:(lia)) nonneg) as first.
      pose proof (plateau_theirs a l Ha l_nonneg _ _ (Htheirs_nonneg j member) nonneg) as second.
      unfold psi. lra. }
    rewrite !sum_over_plus in by_job. lra.
  Qed.

  (** The cover with f(z) = z⁺. *)
  Lemma top_le_work : m * l <= D + sum_over G P.
  Proof.
    pose proof (cover_in_phase positive_part 1 ltac:(intros z below; piecewise)
                  ltac:(intros y z ordered; piecewise)) as cover.
    replace (positive_part l) with l in cover
      by (clear cover; pose proof top_nonneg as nonneg; piecewise).
    apply (Rle_trans _ _ _ cover), Rplus_le_compat; [lra |].
    apply sum_over_le. intros j member%phase_takes. clear cover. piecewise.
  Qed.

  (** If mℓ ≤ (a + 1) D, then x_j ≤ ℓ is enough. Otherwise P(G) ≥ mℓ − D pays for aℓD. *)
  Lemma heights_bound :
    sum_over G (fun j => P j * height j)
    <= sum_over G (fun j => P j * (beta a * P j + a * theirs j)) + sum_over G P *
        ((a + 1) * (D / m)).
  Proof.
    pose proof (run_machines_pos Hrun) as m_pos. pose proof (phase_inside Hphase) as inside.
    pose proof top_le_work as work. pose proof heights_by_plateau as by_plateau.
    assert (D_nonneg : 0 <= D) by (apply sum_nonneg; intros i before; apply (run_takes Hrun); lia).
    set (d := D / m). replace D with (m * d) in work, by_plateau, D_nonneg
      by (unfold d; field; lra).
    destruct (Rle_dec l ((a + 1) * d)) as [low | high].
    - rewrite <- sum_over_scale_right, <- sum_over_plus. apply sum_over_le. intros j member.
      destruct (phase_step Hphase j member) as [range step].
      pose proof (phase_takes j member) as nonneg. pose proof (height_range j ltac:(lia)) as below.
      pose proof (Htheirs_nonneg j member) as late. pose proof (beta_pos a Ha) as positive.
      rewrite <- Rmult_plus_distr_l. apply Rmult_le_compat_l; [assumption |]. clear work by_plateau.
      nra.
    - enough (paid : a * l * (m * d) <= sum_over G P * ((a + 1) * d)) by lra. clear by_plateau.
      assert (d_nonneg : 0 <= d) by nra.
      assert (large : a * l * m <= sum_over G P * (a + 1)) by nra. nra.
  Qed.

  (** The work started before the release of j includes D. *)
  Lemma earlier_work_le j : In j G -> D <= started_before path P j (arrives path j).
  Proof.
    intros member. destruct (phase_step Hphase j member) as [range step].
    eapply Rle_trans; [| apply (started_before_ordered Hrun u j); lia].
    apply sum_le. intros i before.
    rewrite (proj2 (less_true _ _) (phase_fresh Hphase i j before member)). simpl. lra.
  Qed.

  Lemma busy_in_phase :
    sum_over G (fun j => P j * (busy path j - (a + 1) / m
        * started_before path P j (arrives path j)))
    <= sum_over G (fun j => P j * (beta a * P j + a * theirs j)).
  Proof.
    pose proof heights_bound as bound.
    apply Rle_trans with (sum_over G (fun j => P j * height j - P j * ((a + 1) * (D / m)))).
    - apply sum_over_le. intros j member. rewrite <- Rmult_minus_distr_l.
      apply Rmult_le_compat_l; [now apply phase_takes |]. clear bound.
      pose proof (busy_le_height j member) as by_height.
      pose proof (earlier_work_le j member) as earlier.
      apply (Rmult_le_compat_l ((a + 1) / m)) in earlier; [lra |].
      apply Rlt_le, Rdiv_lt_0_compat; [lra | apply Hrun].
    - rewrite sum_over_minus, sum_over_scale_right. lra.
  Qed.
End OnePhase.
