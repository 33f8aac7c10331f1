(** * The idle wait: triples, and Lemma 3 in one phase

    A triple (μ, γ, κ) bounds the idle wait of every phase. Each triple gives a ratio. *)

From Alphapoint Require Export identical.Phases.

(** In every phase, Σ q_j idle_j ≤ μ Σ q_j (F_j − r_j) + γ Y + κ Σ q_j². *)
Definition triple (alpha mu gamma kappa : R) : Prop :=
  forall m n path u k F, run m alpha n path -> phase n path u k -> slots path F (seq u k) ->
    let q := share path in
    sum_over (seq u k) (fun j => q j * idle path j)
    <= mu * sum_over (seq u k) (fun j => q j * (F j - arrives path j))
       + gamma * pairs q u k + kappa * sum_over (seq u k) (fun j => q j * q j).

(** The triple of Theorem 1: idle_j ≤ (α K_(j+1) − r_j)⁺ ≤ α (K_j − K_u + q_j). *)
Lemma first_triple alpha : triple alpha 0 alpha alpha.
Proof.
  intros m n path u k F Hrun Hphase _ q. unfold pairs.
  rewrite Rmult_0_l, Rplus_0_l, <- !sum_over_scale, <- sum_over_plus.
  apply sum_over_le. intros j member. destruct (phase_step Hphase j member) as [range step].
  pose proof (idle_le_gate Hrun j step) as gate.
  pose proof (tau_le_release Hrun Hphase j member) as fresh.
  pose proof (Rmult_le_compat_l _ _ _ (run_pace_nonneg Hrun) (work_ordered Hrun u (S j) ltac:(lia)))
    as grown.
  rewrite sum_succ in gate, grown. fold q in gate, fresh, grown.
  assert (bound : idle path j <= alpha * (sum j q - sum u q + q j)) by piecewise.
  pose proof (phase_share Hrun Hphase j member) as nonneg. fold q in nonneg. nra.
Qed.

(** What a release r costs, in a phase that begins at τ = α K ≤ r. *)
Lemma release_factor alpha gamma r K : 0 < alpha -> 0 <= alpha * K <= r ->
  r + K + (1 + gamma) * (r - alpha * K) <= Rmax (1 + 1 / alpha) (2 + gamma) * r.
Proof.
  intros pace between. set (tau := alpha * K) in *.
  replace K with (1 / alpha * tau) by (unfold tau; field; lra).
  pose proof (Rmax_l (1 + 1 / alpha) (2 + gamma)) as before_tau.
  pose proof (Rmax_r (1 + 1 / alpha) (2 + gamma)) as after_tau. nra.
Qed.

Section OnePhase.
  Context {m alpha : R} {n : nat} {path : trace} {u k : nat} {F : nat -> R}.
  Hypothesis Hrun : run m alpha n path.
  Hypothesis Hphase : phase n path u k.
  Hypothesis Hslots : slots path F (seq u k).
  Local Notation G := (seq u k).
  Local Notation r := (arrives path).
  Local Notation q := (share path).

  (** Lemma 3 in one phase, with K_j in place of the busy wait. *)
  Lemma triple_in_phase mu gamma kappa : 0 < alpha -> 0 <= gamma -> triple alpha mu gamma kappa ->
    sum_over G (fun j => q j * (r j + idle path j + sum j q))
    <= sum_over G (fun j => q j * (Rmax (1 + 1 / alpha) (2 + gamma) * r j
                                   + (1 + mu + gamma) * (F j - r j) + kappa * q j)).
  Proof.
    intros pace gamma_nonneg is_triple.
    specialize (is_triple m n path u k F Hrun Hphase Hslots). cbv zeta in is_triple.
    pose proof (pairs_le_slots Hrun Hphase F Hslots) as paid.
    apply (Rmult_le_compat_l (1 + gamma)) in paid; [| lra].
    set (right := sum_over G (fun j => q j * (_ + kappa * q j))).
    assert (by_job :
      sum_over G (fun j => q j * (r j + sum u q) + (1 + gamma) * (q j * (F j - alpha * sum u q))
                           + mu * (q j * (F j - r j)) + kappa * (q j * q j)) <= right).
    { apply sum_over_le. intros j member.
      pose proof (release_factor alpha gamma (r j) (sum u q) pace
                    (conj (tau_nonneg Hrun Hphase) (tau_le_release Hrun Hphase j member)))
                      as factor.
      apply (Rmult_le_compat_l (q j)) in factor; [lra | now apply (phase_share Hrun Hphase)]. }
    rewrite (sum_over_ext _ _ (fun j => q j * (r j + sum u q) + q j * idle path j
                                        + q j * (sum j q - sum u q))) by (intros j _; lra).
    rewrite !sum_over_plus. rewrite !sum_over_plus, !sum_over_scale in by_job.
    fold (pairs q u k). lra.
  Qed.

  (** The idle wait alone, for Theorems 3 and 4. *)
  Lemma idle_in_phase :
    sum_over G (fun j => q j * idle path j) <= sum_over G (fun j => q j * (alpha * (F j + q j))).
  Proof.
    pose proof (first_triple alpha m n path u k F Hrun Hphase Hslots) as bound. cbv zeta in bound.
    assert (paid : pairs q u k <= sum_over G (fun j => q j * F j)).
    { apply (Rle_trans _ _ _ (pairs_le_slots Hrun Hphase F Hslots)), sum_over_le. intros j member.
      pose proof (tau_nonneg Hrun Hphase) as late.
      apply Rmult_le_compat_l; [now apply (phase_share Hrun Hphase) | lra]. }
    apply (Rmult_le_compat_l _ _ _ (run_pace_nonneg Hrun)) in paid.
    rewrite (sum_over_ext _ (fun j => q j * (alpha * _))
               (fun j => alpha * (q j * F j) + alpha * (q j * q j))) by (intros j _; lra).
    rewrite sum_over_plus, !sum_over_scale. lra.
  Qed.
End OnePhase.
