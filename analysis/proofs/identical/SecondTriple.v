(** * The triple of Theorem 2

    In a phase, put L = Σ q, Q = √(Σ q²), γ = 1/α − 1 and g = α² − γ. The idle time before each
    step costs no more than the potential Π(t) = B(t) + H((t − τ)/α) falls during it. *)

From Alphapoint Require Export identical.Triples identical.Potentials.

Section OnePhase.
  Context {m alpha : R} {n : nat} {path : trace} {u k : nat} {F : nat -> R}.
  Hypothesis Hrun : run m alpha n path.
  Hypothesis Hphase : phase n path u k.
  Hypothesis Hslots : slots path F (seq u k).
  Variables gamma g : R.
  Hypothesis Hgamma : 0 <= gamma.
  Hypothesis Hg : 0 <= g < alpha.
  Hypothesis Hsquare : gamma + g = alpha * alpha.

  Local Notation G := (seq u k).
  Local Notation T := (vacant path).
  Local Notation t := (begins path).
  Local Notation r := (arrives path).
  Local Notation q := (share path).
  Local Notation tau := (alpha * sum u q).
  Local Notation L := (sum_over G q).
  Local Notation squares := (sum_over G (fun j => q j * q j)).
  Local Notation Q := (sqrt squares).

  (** The value of K − K_u at which the pace allows a start at the time x. *)
  Definition allowance (x : R) : R := (x - tau) / alpha.

  Definition potential (x : R) : R :=
    backlog_potential r q F G x + gate_potential alpha gamma g L Q (allowance x).

  (** What the idle time before step i costs the unstarted jobs of the phase. *)
  Definition step_cost (i : nat) : R :=
    sum_over G (fun j => ind (i <? S j)%nat * (q j * gap path j i)).

  Lemma allowance_time x : x = tau + alpha * allowance x.
  Proof. unfold allowance. field. lra. Qed.

  Lemma allowance_ordered x y : tau <= x <= y -> 0 <= allowance x <= allowance y.
  Proof.
    intros ordered. pose proof (allowance_time x) as at_x. pose proof (allowance_time y) as at_y.
    nra.
  Qed.

  Lemma length_nonneg : 0 <= L.
  Proof. apply sum_over_nonneg, (phase_share Hrun Hphase). Qed.

  Lemma share_le_norm l : In l G -> q l <= Q.
  Proof.
    intros member. rewrite <- (sqrt_square (q l)) by now apply (phase_share Hrun Hphase).
    apply sqrt_le_1_alt, Rle_trans with (sum_over [l] (fun j => q j * q j)); [simpl; lra |].
    apply sum_over_incl; [repeat constructor; intros [] | now intros j [<- | []] | intros j _; nra].
  Qed.

  Lemma slots_after_tau j : In j G -> tau <= r j <= F j.
  Proof. intros member. split; [now apply (tau_le_release Hrun Hphase) | now apply Hslots]. Qed.

  Lemma potential_nonneg x : tau <= x -> 0 <= potential x.
  Proof.
    intros late. apply Rplus_le_le_0_compat; [apply backlog_potential_nonneg, Hslots |].
    apply gate_potential_nonneg; auto using length_nonneg, sqrt_pos.
    apply (allowance_ordered x x). lra.
  Qed.

  Lemma potential_falls x y : tau <= x <= y -> potential y <= potential x.
  Proof.
    intros ordered. apply Rplus_le_compat; [apply backlog_potential_falls; [apply Hslots | lra] |].
    apply gate_potential_falls; auto using length_nonneg, sqrt_pos, allowance_ordered.
  Qed.

  Lemma idle_by_steps : sum_over G (fun j => q j * idle path j) = sum_over G step_cost.
  Proof.
    unfold step_cost. rewrite sum_over_swap. apply sum_over_ext. intros j member.
    destruct (phase_step Hphase j member) as [range step].
    rewrite (sum_until u k (S j) (fun i => q j * gap path j i)), !sum_scale, (sum_zero u) by
      (lia || (intros i before; pose proof (phase_fresh Hphase i j before member) as fresh;
               pose proof (run_order Hrun i ltac:(lia)) as order; unfold gap; piecewise)).
    unfold idle. lra.
  Qed.

  (** A started job has the whole gap t_i − T_i, and the started jobs have the length K_i − K_u. *)
  Lemma step_cost_by_all i : In i G ->
    step_cost i = sum_over G (fun j => q j * gap path j i) - (sum i q - sum u q) * (t i - T i).
  Proof.
    intros [range step]%(phase_step Hphase).
    rewrite <- (sum_until u k i), <- sum_over_scale_right, <- sum_over_minus by lia.
    apply sum_over_ext. intros j _.
    destruct (Nat.ltb_spec i (S j)) as [unstarted | started], (Nat.ltb_spec j i)
      as [before | after];
      try lia; simpl; [lra |].
    pose proof (run_released Hrun j ltac:(lia)) as released.
    pose proof (begins_le_vacant Hrun j i ltac:(lia)) as earlier.
    pose proof (run_order Hrun i step) as order. unfold gap. rewrite !Rmax_left; lra.
  Qed.

  (** A step costs nothing unless it is held back by a job of the phase. *)
  Lemma step_cost_unheld i : In i G -> Rmin (sum i q - sum u q + Q) L < allowance (t i) ->
    step_cost i = 0.
  Proof.
    intros [range step]%(phase_step Hphase) late.
    apply sum_over_zero. intros j [range_j step_j]%(phase_step Hphase).
    destruct (Nat.ltb_spec i (S j)) as [unstarted | started]; [| simpl; lra].
    destruct (gap_held Hrun i j ltac:(lia)) as [-> | (l & between & held)]; [lra | exfalso].
    pose proof (share_le_norm l ltac:(apply in_seq; lia)) as by_norm.
    pose proof (held_work_le Hrun i l (u + k) ltac:(lia) (phase_inside Hphase)) as by_length.
    rewrite sum_split in by_length. pose proof (allowance_time (t i)) as time.
    assert (beyond : sum i q + q l < sum u q + allowance (t i)) by piecewise. nra.
  Qed.

  (** Inequality (B), read in time. Here γ + g = α² is used. *)
  Lemma gate_pays_in_time N x y : 0 <= N -> tau <= x <= y -> allowance y <= Rmin (N + Q) L ->
    ((y - tau) ^ 2 - (x - tau) ^ 2) / 2 - N * (y - x)
    <= gate_potential alpha gamma g L Q (allowance x)
       - gate_potential alpha gamma g L Q (allowance y).
  Proof.
    intros nonneg ordered%allowance_ordered held.
    eapply Rle_trans; [| apply (gate_pays alpha gamma g L Q) with (N := N); auto; piecewise].
    apply Req_le. rewrite Hsquare. unfold allowance. field. lra.
  Qed.

  Lemma step_cost_paid i : In i G -> step_cost i <= potential (T i) - potential (t i).
  Proof.
    intros member. destruct (phase_step Hphase i member) as [range step].
    assert (ordered : tau <= T i <= t i).
    { split; [apply (tau_le_vacant Hrun); lia | now apply (run_order Hrun)]. }
    set (N := sum i q - sum u q).
    destruct (Rlt_le_dec (Rmin (N + Q) L) (allowance (t i))) as [unheld | held].
    - rewrite step_cost_unheld by assumption. pose proof (potential_falls _ _ ordered) as falls.
      lra.
    - rewrite step_cost_by_all by assumption. fold N. unfold gap, potential.
      pose proof (backlog_pays r q F G tau (slots_disjoint Hslots) slots_after_tau _ _ ordered)
        as by_backlog.
      pose proof (work_ordered Hrun u i ltac:(lia)) as grown.
      pose proof (gate_pays_in_time N _ _ ltac:(unfold N; lra) ordered held) as by_gate.
      lra.
  Qed.

  Lemma idle_le_potential : sum_over G (fun j => q j * idle path j) <= potential tau.
  Proof.
    pose proof (phase_inside Hphase) as inside. rewrite idle_by_steps.
    apply Rle_trans with (sum_over G (fun i => - potential (T (S i)) - - potential (T i))).
    - apply sum_over_le. intros i member. destruct (phase_step Hphase i member) as [range step].
      pose proof (step_cost_paid i member) as paid. pose proof (run_order Hrun i step) as order.
      pose proof (tau_le_vacant Hrun (u := u) i ltac:(lia)) as late.
      pose proof (potential_falls (t i) (T (S i)) ltac:(lra)) as falls. lra.
    - rewrite (sum_telescope (fun i => - potential (T i))).
      pose proof (potential_nonneg _ (tau_le_vacant Hrun (u := u) (u + k) ltac:(lia))) as at_end.
      pose proof (potential_falls _ _
          (conj (Rle_refl _) (tau_le_vacant Hrun (u := u) u ltac:(lia)))) as at_start.
      lra.
  Qed.

  Lemma potential_initial : potential tau =
    sum_over G (fun j => q j * (F j - r j)) + gamma * pairs q u k
    + (1 + gamma + alpha * g / (alpha - g)) / 2 * squares.
  Proof.
    unfold potential. replace (allowance tau) with 0 by (unfold allowance; field; lra).
    rewrite (backlog_potential_initial _ _ _ _ _ (slots_disjoint Hslots) slots_after_tau).
    rewrite gate_potential_initial, sqrt_sqrt; auto using length_nonneg, sqrt_pos.
    - pose proof (pairs_square q u k) as square.
      replace (L * L) with (2 * pairs q u k + squares) by lra. lra.
    - apply sum_over_nonneg. intros j _. nra.
  Qed.
End OnePhase.

Lemma second_triple alpha gamma g : 0 <= gamma -> 0 <= g < alpha -> gamma + g = alpha * alpha ->
  triple alpha 1 gamma ((1 + gamma + alpha * g / (alpha - g)) / 2).
Proof.
  intros Hgamma Hg Hsquare m n path u k F Hrun Hphase Hslots. cbv zeta.
  rewrite Rmult_1_l, <- (potential_initial Hrun Hphase Hslots) by assumption.
  now apply (idle_le_potential Hrun).
Qed.
